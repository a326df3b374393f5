// The tier `generation-mix`: generation by fuel at default efficiencies, for a country with no balance.
// Weak point: the real efficiency of a country's plants can be far from the default, above all where they also make heat.

import type { EnergySystem } from "../../../schemas/accounts.ts";
import type { FromMix, Scaling } from "../../../schemas/estimates.ts";
import type { EstimateRules, Parameters } from "../../../schemas/parameters.ts";
import type { GenerationMix, GridLoss } from "../../../schemas/statistics.ts";
import { WORLD } from "../../../schemas/terms.ts";
import { groupBy, nearestYear, nearestYears, quantile, sumOf } from "../../support/collections.ts";
import { grossOutputMwh } from "../allocate/plants.ts";
import { mwhOf } from "./mixes.ts";

/** A blank takes the share of generation of the country's nearest year that has a figure. */
function netImportsOf(mix: GenerationMix, years: readonly GenerationMix[]): number {
  if (mix.netImportsMwh !== null) return mix.netImportsMwh;
  const stated = years.filter(({ netImportsMwh }) => netImportsMwh !== null);
  const nearest = nearestYear(stated, mix.year);
  return nearest ? ((nearest.netImportsMwh ?? 0) / nearest.totalMwh) * mix.totalMwh : 0;
}

/** A balance's losses are a share of supply, so that they also fit a territory that imports more, or less. */
type Loss = GridLoss & { readonly isOfSupply?: true };

/** Those of each balance that reports some, and of all such balances together as the world's. */
export function lossesOfBalances(systems: readonly EnergySystem[]): Loss[] {
  const reported = systems.flatMap(({ balance, supply, useQuality }) => {
    const { lossesMwh, importsMwh, exportsMwh } = supply.electricity;
    const supplyMwh = grossOutputMwh(balance, "electricity") + importsMwh - exportsMwh;
    const isSound = lossesMwh > 0 && supplyMwh > lossesMwh && !useQuality.electricity.withheldFor;
    return isSound ? { geo: balance.geo, year: balance.year, lossesMwh, supplyMwh } : [];
  });
  const lossOf = (geo: string, year: number, parts: typeof reported): Loss => {
    const share = sumOf(parts, ({ lossesMwh }) => lossesMwh) / sumOf(parts, ({ supplyMwh }) => supplyMwh);
    return { geo, year, share, isOfSupply: true };
  };
  const world = [...groupBy(reported, ({ year }) => year)].map(([year, parts]) => lossOf(WORLD, year, parts));
  return [...reported.map((one) => lossOf(one.geo, one.year, [one])), ...world];
}

function useOf(generationMwh: number, supplyMwh: number, loss: Loss, rules: EstimateRules): FromMix["use"] {
  const lossShare = loss.share ?? Number.NaN;
  const lossesMwh = Math.min(
    lossShare * (loss.isOfSupply ? supplyMwh : generationMwh),
    supplyMwh * rules.max_losses_share_of_supply,
  );
  const plantUseMwh = rules.plant_use_share * generationMwh;
  // Of an importer's losses, only the part that falls on its own generation counts against that generation.
  const ownLossesMwh = (lossesMwh * generationMwh) / Math.max(generationMwh, supplyMwh);
  const denominatorMwh = {
    "final-consumption": supplyMwh - lossesMwh - plantUseMwh - rules.energy_sector_use_share * generationMwh,
    "net-of-own-use-and-losses": generationMwh - plantUseMwh - ownLossesMwh,
  };
  const weakFor = lossShare > rules.max_loss_share ? (["high_losses"] as const) : [];
  return { denominatorMwh, lossesMwh, ownLossesMwh, suppliedMwh: supplyMwh - plantUseMwh, weakFor };
}

export function fuelOfMix(mix: GenerationMix, { families }: Parameters): Scaling[] {
  return families.flatMap((family) => {
    const mwh = mwhOf(mix, family.family);
    return mwh > 0 ? { family, share: mwh / mix.totalMwh, addedMwh: mwh / family.default_efficiency } : [];
  });
}

/** `years` are the country's mixes, and `losses` its grid losses, or the world's if it has none. */
export function fromMix(
  mix: GenerationMix,
  years: readonly GenerationMix[],
  losses: readonly Loss[] | undefined,
  parameters: Parameters,
): Omit<FromMix, "geo" | "year" | "flags" | "weakFor"> {
  const { totalMwh: generationMwh } = mix;
  const [netMwh, loss] = [netImportsOf(mix, years), nearestYear(losses, mix.year)];
  const others = years.filter((one) => one !== mix);
  const around = nearestYears(others, mix.year, parameters.estimates.compared_years);
  const supplies = around.map((one) => one.totalMwh + netImportsOf(one, years));
  // The median, since the next year may have the same fault.
  const usualMwh = quantile(supplies, 0.5) ?? Number.NaN;
  return {
    tier: "generation-mix",
    generationMwh,
    supplyRatio: (generationMwh + netMwh) / usualMwh,
    scalings: fuelOfMix(mix, parameters),
    importsMwh: Math.max(0, netMwh),
    exportsMwh: Math.max(0, -netMwh),
    use: loss && useOf(generationMwh, generationMwh + netMwh, loss, parameters.estimates),
  };
}
