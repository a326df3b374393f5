// The tier `generation-mix`: generation by fuel at default efficiencies, for a country with no balance.
// Weak point: the real efficiency of a country's plants can be far from the default, above all where they also make heat.

import type { FromMix } from "../../../schemas/estimates.ts";
import type { EstimateRules, Parameters } from "../../../schemas/parameters.ts";
import type { GenerationMix, GridLoss } from "../../../schemas/statistics.ts";
import { nearestYear } from "../../support/collections.ts";
import { mwhOf } from "./mixes.ts";

/** A blank takes the share of generation of the country's nearest year that has a figure. */
function netImportsOf(mix: GenerationMix, years: readonly GenerationMix[]): number {
  if (mix.netImportsMwh !== null) return mix.netImportsMwh;
  const stated = years.filter(({ netImportsMwh }) => netImportsMwh !== null);
  const nearest = nearestYear(stated, mix.year);
  return nearest ? ((nearest.netImportsMwh ?? 0) / nearest.totalMwh) * mix.totalMwh : 0;
}

function useOf(generationMwh: number, supplyMwh: number, lossShare: number, rules: EstimateRules): FromMix["use"] {
  const lossesMwh = Math.min(lossShare * generationMwh, supplyMwh * rules.max_losses_share_of_supply);
  const plantUseMwh = rules.plant_use_share * generationMwh;
  // Of an importer's losses, only the part that falls on its own generation counts against that generation.
  const ownLossesMwh = (lossesMwh * generationMwh) / Math.max(generationMwh, supplyMwh);
  const denominatorMwh = {
    "final-consumption": supplyMwh - lossesMwh - plantUseMwh - rules.energy_sector_use_share * generationMwh,
    "net-of-own-use-and-losses": generationMwh - plantUseMwh - ownLossesMwh,
  };
  return { denominatorMwh, lossesMwh, ownLossesMwh, weakFor: lossShare > rules.max_loss_share ? ["high_losses"] : [] };
}

/** `years` are the country's mixes, and `losses` its grid losses, or the world's if it has none. */
export function fromMix(
  mix: GenerationMix,
  years: readonly GenerationMix[],
  losses: readonly GridLoss[] | undefined,
  { families, estimates: rules }: Parameters,
): Omit<FromMix, "geo" | "year" | "flags" | "weakFor"> {
  const { totalMwh: generationMwh } = mix;
  const scalings = families.map((family) => {
    const mwh = mwhOf(mix, family.family);
    return { family, share: mwh / generationMwh, addedMwh: mwh / family.default_efficiency };
  });
  const [netMwh, loss] = [netImportsOf(mix, years), nearestYear(losses, mix.year)];
  return {
    tier: "generation-mix",
    generationMwh,
    scalings: scalings.filter(({ share }) => share > 0),
    importsMwh: Math.max(0, netMwh),
    exportsMwh: Math.max(0, -netMwh),
    use: loss && useOf(generationMwh, generationMwh + netMwh, loss.share ?? Number.NaN, rules),
  };
}
