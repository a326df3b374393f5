// UNSD's fuel against its output by fuel. A fuel that is left out or in a wrong unit hides in the efficiency of all
// fuels, but not in its own.

import type { Account, EnergySystem } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { OUTPUT_FLOW, UNSD } from "../../../schemas/statistics.ts";
import { CARRIERS, eachCarrier } from "../../../schemas/terms.ts";
import { pluck, sumOf } from "../../support/collections.ts";
import { hasFactor } from "../account.ts";
import { referenceFactors, referenceGeneration } from "../allocate/link.ts";
import {
  fuelMwh,
  inputsOf,
  isBurnt,
  knownProducts,
  type ProductMwh,
  totalMwh,
  usualEfficiency,
} from "../allocate/plants.ts";
import { tonnesOf } from "../emissions.ts";
import { factorFor } from "../fuels/factors.ts";
import { type Anomaly, type Effect, gwh } from "./finding.ts";

/** Groups of fuels, each before its main members. UNSD books some or all of a member's output under another member. */
const FUEL_GROUPS: ReadonlyArray<Readonly<Record<string, RegExp>>> = [
  { "solid fossil fuels": /^(C0[12]|C03[1-4]|[PS])/, "hard coal": /^C01/, "brown coal": /^C02/ },
  { "manufactured gases": /^C03[5-7]/ },
  { "natural gas": /^G/ },
  { oil: /^O/, diesel: /^O4671/, "fuel oil": /^O4680/ },
  { "non-renewable waste": /^W6(100|220)/ },
];

const within = (group: RegExp, cells: readonly ProductMwh[]): ProductMwh[] =>
  cells.filter(([code]) => group.test(code));

/** The CO2 that a carrier would gain or lose if these fuels were burnt at their usual efficiency. */
function misfitT(system: EnergySystem, { carrier, terms }: Account, fuels: RegExp, parameters: Parameters): number {
  const factors = referenceFactors(system, parameters);
  const usualT = sumOf(within(fuels, knownProducts(system.balance, OUTPUT_FLOW[carrier])), ([product, mwh]) => {
    const usual =
      carrier === "heat" ? parameters.thresholds.link_heat_efficiency : usualEfficiency(product, parameters);
    return (mwh / usual) * factorFor(factors, product).perMwh.co2;
  });
  return Math.abs(usualT - tonnesOf(terms.filter(({ item }) => fuels.test(item))).co2);
}

export function fuelAgainstOutput(system: EnergySystem, parameters: Parameters): Anomaly[] {
  const [{ balance, plants }, limits] = [system, parameters.thresholds];
  if (balance.provider !== UNSD) return [];
  const outputs = eachCarrier((carrier) => knownProducts(balance, OUTPUT_FLOW[carrier]));
  if (fuelMwh(outputs.electricity, parameters, isBurnt) === 0) return [];
  const inputs = inputsOf(plants);

  function misfit(subject: string, fuels: RegExp, group: RegExp): Anomaly[] {
    const inputMwh = totalMwh(within(fuels, inputs));
    const { electricity, heat } = eachCarrier((carrier) => totalMwh(within(fuels, outputs[carrier])));
    const best = subject.includes("gas") ? limits.max_fired_efficiency : limits.max_non_gas_efficiency;
    const leastMwh = electricity / best + heat / limits.max_plant_efficiency;
    const mostMwh = electricity / limits.min_fuel_efficiency + heat / limits.min_heat_efficiency;
    // A member must be far off, and says nothing without an output of its own.
    const slack = fuels === group ? 1 : mostMwh > 0 ? limits.max_side_ratio : Number.POSITIVE_INFINITY;
    if (!(Math.max(leastMwh / inputMwh, inputMwh / mostMwh) > slack)) return [];

    // It is a caution only where it matters to the factor.
    const isAbsent = within(group, inputs).length === 0;
    const allowed = isAbsent ? limits.max_unfuelled_output_share : limits.max_output_beyond_fuel_share;
    const generation = referenceGeneration(system, parameters);
    const effects = CARRIERS.flatMap((carrier): Effect[] => {
      const account = generation[carrier];
      if (!hasFactor(account)) return [];
      const gapT = Math.min(...[fuels, group].map((some) => misfitT(system, account, some, parameters)));
      if (gapT <= Math.max(account.tonnes.co2 * allowed, account.energyMwh * limits.min_misfit_t_per_mwh)) return [];
      const share = Math.min(1, gapT / account.tonnes.co2);
      return [{ flag: "efficiency_implausible", carriers: [carrier], basis: "generation", share }];
    });
    const made = `${gwh(electricity)} of electricity${heat > 0 ? ` and ${gwh(heat)} of heat` : ""}`;
    const message = `Plants make ${made} from ${subject}, but burn ${gwh(inputMwh)} of that fuel. Is some left out, or in a wrong unit?`;
    return effects.length > 0 ? [{ subject, size: Math.max(...pluck(effects, "share")), message, effects }] : [];
  }
  return FUEL_GROUPS.map((group) => Object.entries(group)).flatMap((named) =>
    named.flatMap(([subject, fuels]) => misfit(subject, fuels, named[0]?.[1] ?? fuels)).slice(0, 1),
  );
}
