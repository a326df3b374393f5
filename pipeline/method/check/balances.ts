// Checks of each balance against itself. What one of them finds is also a doubt on the rows that it touches.

import type { EnergySystem, Quality } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { CARRIER_PRODUCT, countryYear } from "../../../schemas/statistics.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { CARRIERS, type Carrier, eachCarrier } from "../../../schemas/terms.ts";
import { flatMapped, groupBy } from "../../support/collections.ts";
import { doubted, withheld } from "../account.ts";
import { grossOutputMwh } from "../allocate/plants.ts";
import { type Anomaly, type Effect, findingsOf, type Hit, hitsAt } from "./finding.ts";
import { fuelAgainstOutput } from "./output-by-fuel.ts";
import { ownUseVanishes } from "./own-use.ts";
import {
  efficiencyJump,
  impossibleFactor,
  inputsAgainstTotal,
  outputsAgainstGross,
  plantEfficiencies,
} from "./plants.ts";
import { supplyAgainstUse, wrongScale, wrongSigns } from "./supply.ts";
import { impossibleEfficiency, mostYearsUnfit, poorBoilers, poorCoal } from "./unsd.ts";

/** `series` are all the years of the country. */
type Check = (system: EnergySystem, parameters: Parameters, series: readonly EnergySystem[]) => Anomaly[];

const SUPPLY_FLOWS = [
  { figure: "importsMwh", flow: "IMP" },
  { figure: "exportsMwh", flow: "EXP" },
  { figure: "ownUseMwh", flow: "NRG_EHG_E" },
  { figure: "lossesMwh", flow: "DL" },
] as const;

/** These are judged where they are found, in allocate/. */
function blankFigures({ balance, blanks, supply }: EnergySystem): Anomaly[] {
  const inSupply = flatMapped(CARRIERS, (carrier) =>
    flatMapped(SUPPLY_FLOWS, ({ figure, flow }) => {
      if (!Number.isNaN(supply[carrier][figure])) return [];
      const isBlank = balance.amount(flow, CARRIER_PRODUCT[carrier]) === "missing" && !balance.absentFlows.has(flow);
      if (!isBlank || grossOutputMwh(balance, carrier) === 0) return [];
      const message = `${flow} of ${carrier} is blank, but supply and use, or the years around, show that it is not zero. What rests on it is withheld.`;
      return [{ subject: `${flow} ${carrier}`, size: 0, message }];
    }),
  );
  return [...blanks.map(({ plant, mwh, message }) => ({ subject: plant.type, size: mwh, message })), ...inSupply];
}

type Checks = ReadonlyArray<[name: string, Check]>;

export const BEFORE_LINKING: Checks = [
  ["wrong_scale", wrongScale],
  ["blank_figure", blankFigures],
  ["inputs_against_total", inputsAgainstTotal],
  ["outputs_against_gross", outputsAgainstGross],
  ["balance_does_not_close", supplyAgainstUse],
  ["wrong_sign", wrongSigns],
  ["own_use_vanishes", ownUseVanishes],
  ["impossible_efficiency", impossibleEfficiency],
  ["plant_efficiency", plantEfficiencies],
  ["fuel_against_output", fuelAgainstOutput],
  ["poor_boilers", poorBoilers],
  ["efficiency_jump", efficiencyJump],
  ["impossible_factor", impossibleFactor],
];
export const AFTER_LINKING: Checks = [
  ["most_years_unfit", mostYearsUnfit],
  ["poor_coal", poorCoal],
];

const ON_ALL = { flag: "incomplete_input", carriers: CARRIERS, basis: "generation", share: 1 } as const;
/** The readers' warnings that a figure which they keep may be wrong. A reader reports no excess under 1% of the input. */
const READERS_EFFECTS = new Map<string, Effect>([
  ["inputs_against_total", { ...ON_ALL, withholds: true }],
  ["repeated_row", ON_ALL],
]);

function withEffects(system: EnergySystem, effects: readonly Effect[]): EnergySystem {
  const apply = (quality: Quality, carrier: Carrier, basis: Effect["basis"]): Quality =>
    effects
      .filter((effect) => effect.basis === basis && effect.carriers.includes(carrier))
      .reduce((soFar, { flag, share, cause, withholds }) => {
        // The first reason for withholding is the cause. What follows from it would only hide it.
        if (soFar.withheldFor) return soFar;
        return withholds ? withheld(soFar, flag) : doubted(soFar, [{ flag, share, cause }]);
      }, quality);
  const quality = eachCarrier((carrier) => apply(system.quality[carrier], carrier, "generation"));
  const useQuality = eachCarrier((carrier) => apply(system.useQuality[carrier], carrier, "consumption"));
  return { ...system, quality, useQuality };
}

/** `ofReaders` are the findings that came with the statistics. */
export function checkBalances(
  checks: Checks,
  unchecked: readonly EnergySystem[],
  ofReaders: readonly Finding[],
  parameters: Parameters,
): { systems: EnergySystem[]; findings: Finding[] } {
  const countries = groupBy(unchecked, ({ balance }) => balance.geo);
  const hits = checks.map(([name, check]) => ({ name, check, hits: [] as Hit[] }));
  // All checks of one balance together, while its figures are in the processor's cache.
  for (const system of unchecked) {
    const series = countries.get(system.balance.geo) ?? [];
    for (const one of hits) one.hits.push(...hitsAt(system.balance, one.check(system, parameters, series)));
  }
  const fromReaders = ofReaders.flatMap(({ geo, year, check }) => {
    const effect = READERS_EFFECTS.get(check);
    return effect ? { geo, year, effects: [effect] } : [];
  });
  const byYear = groupBy([...hits.flatMap((check) => check.hits), ...fromReaders], ({ geo, year }) =>
    countryYear({ geo, year: year ?? 0 }),
  );
  const systems = unchecked.map((system) => {
    const own = byYear.get(countryYear(system.balance));
    const effects = own?.flatMap((hit) => hit.effects ?? []);
    return effects ? withEffects(system, effects) : system;
  });
  return { systems, findings: flatMapped(hits, (check) => findingsOf(check.name, "warning", check.hits)) };
}
