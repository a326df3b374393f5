// A country's series must not step where its source changes. So the fuel of a UNSD year is multiplied by the ratio of
// the better source's factor to UNSD's, in the nearest years that both have.
// Weak point: one ratio stands for all fuels, though the difference is often in one of them.

import type { EnergySystem, Generation } from "../../../schemas/accounts.ts";
import type { Parameters, Thresholds } from "../../../schemas/parameters.ts";
import { countryYear, type GeoYear, UNSD } from "../../../schemas/statistics.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { CARRIERS, type Carrier } from "../../../schemas/terms.ts";
import {
  groupBy,
  indexBy,
  nearestYear,
  nearestYears,
  oncePer,
  pluck,
  quantile,
  timesApart,
} from "../../support/collections.ts";
import { grouped } from "../../support/format.ts";
import { factorOf, hasFactor, withheld } from "../account.ts";
import { findingsOf, type Hit } from "../check/finding.ts";
import { type FactorsByCountry, type FuelFactors, fuelFactorsByCountry } from "../fuels/factors.ts";
import { isMostlyUnmetered } from "./electric-heat.ts";
import { allocate } from "./generation.ts";
import { grossOutputMwh } from "./plants.ts";
import { flowsOf } from "./supply.ts";

/** A year in which UNSD and a better source both give a `co2` generation factor. */
export interface SharedYear extends GeoYear {
  readonly carrier: Carrier;
  /** The better source's. */
  readonly provider: string;
  readonly betterTPerMwh: number;
  readonly unsdTPerMwh: number;
  /** Gross output for each MWh that is delivered or lost: UNSD's over the better source's. NaN if either is not known. */
  readonly grossRatio: number;
}

const defaultFactors = oncePer((parameters: Parameters): FactorsByCountry => {
  // Only CO2 is compared, so any GWP set will do.
  const [gwp = ""] = parameters.gwpSets.keys();
  return fuelFactorsByCountry({ fuel_factors: "ipcc-2006", gwp, fuel_factor_decimals: null }, parameters);
});

export const referenceFactors = ({ balance }: EnergySystem, parameters: Parameters): FuelFactors =>
  defaultFactors(parameters)(balance);

/** The same for every method. Reactors are kept apart, since two sources may put them under different plant types. */
export function referenceGeneration(system: EnergySystem, parameters: Parameters): Generation {
  const heat_efficiency = parameters.thresholds.link_heat_efficiency;
  const chp = {
    rule: "nuclear-apart",
    heat_efficiency,
    electrical_efficiency: 1,
    negative_share: "by-energy",
  } as const;
  return allocate(system, chp, referenceFactors(system, parameters));
}

function grossPerUse({ balance, supply }: EnergySystem, carrier: Carrier): number {
  const { energySectorMwh, lossesMwh } = supply[carrier];
  return grossOutputMwh(balance, carrier) / (flowsOf(balance, carrier)("FC_E") + energySectorMwh + (lossesMwh || 0));
}

function sharedYears(systems: readonly EnergySystem[], overruled: readonly EnergySystem[], parameters: Parameters) {
  const used = indexBy(systems, ({ balance }) => countryYear(balance));
  return overruled.flatMap((system): SharedYear[] => {
    const { geo, year } = system.balance;
    const better = used.get(countryYear(system.balance));
    if (!better) return [];
    const [theirs, own] = [referenceGeneration(better, parameters), referenceGeneration(system, parameters)];
    return CARRIERS.filter((carrier) => hasFactor(theirs[carrier]) && hasFactor(own[carrier])).map((carrier) => {
      const [betterTPerMwh, unsdTPerMwh] = [factorOf(theirs[carrier]).co2, factorOf(own[carrier]).co2];
      const grossRatio = grossPerUse(system, carrier) / grossPerUse(better, carrier);
      return { geo, year, carrier, provider: better.balance.provider, betterTPerMwh, unsdTPerMwh, grossRatio };
    });
  });
}

/**
 * UNSD's gross heat includes recovered process heat, and Eurostat's does not. The link then raises the fuel to make up
 * for a larger output, and the heat delivered must rise with it.
 */
function useLinkRatio(shared: readonly SharedYear[], year: number, limits: Thresholds): number | undefined {
  const ratios = pluck(nearestYears(shared, year, limits.link_years), "grossRatio").filter(
    (one) => one > 0 && Number.isFinite(one),
  );
  return quantile(ratios, 0.5) ?? undefined;
}

/** `shared` are one country's and one carrier's, in rising order. None if there is no ratio that means anything. */
export function linkRatio(shared: readonly SharedYear[], year: number, limits: Thresholds): number | undefined {
  const nearest = nearestYears(shared, year, limits.link_years);
  if (nearest.some((one) => Math.min(one.betterTPerMwh, one.unsdTPerMwh) < limits.min_link_t_per_mwh)) return undefined;
  const ratios = nearest.map(({ betterTPerMwh, unsdTPerMwh }) => betterTPerMwh / unsdTPerMwh);
  return quantile(ratios, 0.5) ?? undefined;
}

export const isSamePlants = (ratio: number, limits: Thresholds): boolean =>
  timesApart(ratio, 1) <= limits.max_link_ratio;

export function linkSources(
  unlinked: readonly EnergySystem[],
  overruled: readonly EnergySystem[],
  parameters: Parameters,
): { systems: EnergySystem[]; shared: SharedYear[]; findings: Finding[] } {
  const shared = sharedYears(unlinked, overruled, parameters);
  const series = groupBy(shared, ({ geo, carrier }) => `${geo} ${carrier}`);
  const [linked, apart]: [Hit[], Hit[]] = [[], []];

  function link(system: EnergySystem, carrier: Carrier): EnergySystem {
    const { balance, quality, links } = system;
    const { geo, year } = balance;
    if (balance.provider !== UNSD || quality[carrier].withheldFor || grossOutputMwh(balance, carrier) === 0)
      return system;
    const own = series.get(`${geo} ${carrier}`) ?? [];
    const ratio = linkRatio(own, year, parameters.thresholds);
    if (ratio === undefined) return system;
    const hit = { geo, year, subject: carrier, size: Math.abs(Math.log(ratio)) };
    const found = `In the nearest years that both have, the better source's factor for ${carrier} is ${grouped(ratio, 3)} times UNSD's`;
    if (isSamePlants(ratio, parameters.thresholds)) {
      linked.push({ ...hit, message: `${found}, so UNSD's fuel is multiplied by that.` });
      const use = carrier === "heat" && { useLinkRatio: useLinkRatio(own, year, parameters.thresholds) };
      return { ...system, ...use, links: { ...links, [carrier]: ratio } };
    }
    apart.push({ ...hit, message: `${found}. They do not describe the same plants, so UNSD's is withheld.` });
    return { ...system, quality: { ...quality, [carrier]: withheld(quality[carrier], "sources_disagree") } };
  }

  // UNSD works out the boilers' electricity from their heat. That does not make up for a better source that has none.
  const better = groupBy(
    unlinked.flatMap((system) => (system.balance.provider === UNSD ? [] : { year: system.balance.year, system })),
    ({ system }) => system.balance.geo,
  );
  function unmetered(system: EnergySystem): EnergySystem {
    const { balance, electricHeat } = system;
    const nearest = nearestYear(better.get(balance.geo), balance.year)?.system;
    const follows = nearest && isMostlyUnmetered(nearest, parameters.thresholds);
    return follows ? { ...system, electricHeat: { ...electricHeat, isMetered: false } } : system;
  }

  const systems = unlinked.map((system) => CARRIERS.reduce(link, unmetered(system)));
  const findings = [...findingsOf("linked", "info", linked), ...findingsOf("sources_disagree", "warning", apart)];
  return { systems, shared, findings };
}
