// UNSD's fuel against its output by fuel. A fuel that is left out or in a wrong unit hides in the efficiency of all
// fuels, but not in its own.

import type { Account, EnergySystem } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { OUTPUT_FLOW, UNSD } from "../../../schemas/statistics.ts";
import { CARRIERS, type Carrier, eachCarrier } from "../../../schemas/terms.ts";
import { flatMapped, groupBy, oncePer, pluck, remembered, sumOf } from "../../support/collections.ts";
import { hasFactor } from "../account.ts";
import { referenceFactors, referenceGeneration } from "../allocate/link.ts";
import { fuelMwh, inputsOf, isBurnt, knownProducts, type ProductMwh, usualEfficiency } from "../allocate/plants.ts";
import { tonnesOf } from "../emissions.ts";
import { factorFor } from "../fuels/factors.ts";
import { type Anomaly, type Effect, gwh, isLasting } from "./finding.ts";

/** Groups of fuels, each before its main members. UNSD books some or all of a member's output under another member. */
const FUEL_GROUPS: ReadonlyArray<Readonly<Record<string, RegExp>>> = [
  { "solid fossil fuels": /^(C0[12]|C03[1-4]|[PS])/, "hard coal": /^C01/, "brown coal": /^C02/ },
  { "manufactured gases": /^C03[5-7]/ },
  { "natural gas": /^G/ },
  { oil: /^O/, "crude oil": /^O4[1-5]/, diesel: /^O4671/, "fuel oil": /^O4680/ },
  { "non-renewable waste": /^W6(100|220)/ },
];

/** Whether a product is among the fuels. */
type Fuels = (product: string) => boolean;

const SUBJECTS = FUEL_GROUPS.flatMap((named) => {
  const tests = Object.values(named).map((codes) => remembered((product) => codes.test(product)));
  return Object.keys(named).map((subject, at) => ({ subject, fuels: tests[at] as Fuels, group: tests[0] as Fuels }));
});

const within = (fuels: Fuels, cells: readonly ProductMwh[]): ProductMwh[] => cells.filter(([code]) => fuels(code));

function mwhOf(fuels: Fuels, cells: readonly ProductMwh[]): number {
  let mwh = 0;
  for (const cell of cells) if (fuels(cell[0])) mwh += cell[1];
  return mwh;
}

/** The CO2 that a carrier would gain or lose if these fuels were burnt at their usual efficiency. */
function misfitT(system: EnergySystem, { carrier, terms }: Account, fuels: Fuels, parameters: Parameters): number {
  const factors = referenceFactors(system, parameters);
  const usualT = sumOf(within(fuels, knownProducts(system.balance, OUTPUT_FLOW[carrier])), ([product, mwh]) => {
    const usual =
      carrier === "heat" ? parameters.thresholds.link_heat_efficiency : usualEfficiency(product, parameters);
    return (mwh / usual) * factorFor(factors, product).perMwh.co2;
  });
  return Math.abs(usualT - tonnesOf(terms.filter(({ item }) => fuels(item))).co2);
}

interface Use {
  readonly year: number;
  readonly subject: string;
  readonly fuels: Fuels;
  readonly group: Fuels;
  readonly inputMwh: number;
  readonly madeMwh: Readonly<Record<Carrier, number>>;
  readonly isUnfit: boolean;
}

/** Each group and member that the year has. */
function usesOf({ balance, plants }: EnergySystem, parameters: Parameters): Use[] {
  const limits = parameters.thresholds;
  if (balance.provider !== UNSD) return [];
  const outputs = eachCarrier((carrier) => knownProducts(balance, OUTPUT_FLOW[carrier]));
  if (fuelMwh(outputs.electricity, parameters, isBurnt) === 0) return [];
  const inputs = inputsOf(plants);
  return flatMapped(SUBJECTS, ({ subject, fuels, group }) => {
    const inputMwh = mwhOf(fuels, inputs);
    const madeMwh = { electricity: mwhOf(fuels, outputs.electricity), heat: mwhOf(fuels, outputs.heat) };
    const best = subject.includes("gas") ? limits.max_fired_efficiency : limits.max_non_gas_efficiency;
    const leastMwh = madeMwh.electricity / best + madeMwh.heat / limits.max_plant_efficiency;
    const mostMwh = madeMwh.electricity / limits.min_fuel_efficiency + madeMwh.heat / limits.min_heat_efficiency;
    // A member says nothing without an output of its own, and must be far off.
    if (mostMwh === 0 && (inputMwh === 0 || fuels !== group)) return [];
    const isUnfit = Math.max(leastMwh / inputMwh, inputMwh / mostMwh) > (fuels === group ? 1 : limits.max_side_ratio);
    return { year: balance.year, subject, fuels, group, inputMwh, madeMwh, isUnfit };
  });
}

/** A misfit is a caution only where it matters to the factor. */
function effectsOf(system: EnergySystem, { fuels, group }: Use, parameters: Parameters): Effect[] {
  const limits = parameters.thresholds;
  const isAbsent = within(group, inputsOf(system.plants)).length === 0;
  const allowed = isAbsent ? limits.max_unfuelled_output_share : limits.max_output_beyond_fuel_share;
  const generation = referenceGeneration(system, parameters);
  return flatMapped(CARRIERS, (carrier): Effect[] => {
    const account = generation[carrier];
    if (!hasFactor(account)) return [];
    const gapT = Math.min(...[fuels, group].map((some) => misfitT(system, account, some, parameters)));
    if (gapT <= Math.max(account.tonnes.co2 * allowed, account.energyMwh * limits.min_misfit_t_per_mwh)) return [];
    const share = Math.min(1, gapT / account.tonnes.co2);
    return [{ flag: "efficiency_implausible", carriers: [carrier], basis: "generation", share }];
  });
}

const usesIn = oncePer((series: readonly EnergySystem[], parameters: Parameters) => {
  const uses = flatMapped(series, (system) => usesOf(system, parameters));
  return { byYear: groupBy(uses, ({ year }) => year), bySubject: groupBy(uses, ({ subject }) => subject) };
});

export function fuelAgainstOutput(
  system: EnergySystem,
  parameters: Parameters,
  series: readonly EnergySystem[],
): Anomaly[] {
  const { byYear, bySubject } = usesIn(series, parameters);
  const found = flatMapped(byYear.get(system.balance.year) ?? [], (use) => {
    const { subject, group, inputMwh, madeMwh } = use;
    const years = bySubject.get(subject) ?? [];
    const isUnfit = use.isUnfit || isLasting(years, use.year, parameters.thresholds);
    const effects = isUnfit ? effectsOf(system, use, parameters) : [];
    if (effects.length === 0) return [];
    const made = `${gwh(madeMwh.electricity)} of electricity${madeMwh.heat > 0 ? ` and ${gwh(madeMwh.heat)} of heat` : ""}`;
    const message = `Plants make ${made} from ${subject}, but burn ${gwh(inputMwh)} of that fuel. Is some left out, or in a wrong unit?`;
    return { group, anomaly: { subject, size: Math.max(...pluck(effects, "share")), message, effects } };
  });
  return [...groupBy(found, ({ group }) => group).values()].map(([first]) => first.anomaly);
}
