// How a combined heat and power (CHP) plant's fuel is divided. The share applies to each fuel alike.

import type { Plant } from "../../../schemas/accounts.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { Flag } from "../../../schemas/terms.ts";

/** Heat's share of the fuel that two separate plants would need for the same output. */
export function heatShareByEfficiency(
  heatMwh: number,
  electricityMwh: number,
  heatEfficiency: number,
  electricalEfficiency: number,
): number {
  const heatFuelMwh = heatMwh / heatEfficiency;
  return heatMwh > 0 ? heatFuelMwh / (heatFuelMwh + electricityMwh / electricalEfficiency) : 0;
}

function heatShareByEnergy({ outputMwh }: Plant): number {
  return heatShareByEfficiency(outputMwh.heat, outputMwh.electricity, 1, 1);
}

function heatShareByRule(plant: Plant, chp: Recipe["chp"]): number {
  const { heat, electricity } = plant.outputMwh;
  switch (chp.rule) {
    case "fixed-heat-efficiency":
      return heat / chp.heat_efficiency / plant.inputMwh;
    case "efficiency":
      return heatShareByEfficiency(heat, electricity, chp.heat_efficiency, chp.electrical_efficiency);
    case "energy":
      return heatShareByEnergy(plant);
    case "electricity-only":
      return 0;
  }
}

/** Keeps a plant that is exactly at a limit from being pushed over it by the unit's conversion. */
const FLOAT_MARGIN = 1 + 1e-9;

/** For a plant with some input. */
export function splitChp(plant: Plant, chp: Recipe["chp"]): { electricityShare: number; flags: Flag[] } {
  const byRule = heatShareByRule(plant, chp);
  const fallsBack = byRule > FLOAT_MARGIN && chp.negative_share === "by-energy";
  const electricityShare = 1 - (fallsBack ? heatShareByEnergy(plant) : byRule);
  const flags: Flag[] = fallsBack ? ["chp_by_energy"] : [];
  if (plant.outputMwh.electricity / plant.inputMwh > electricityShare * FLOAT_MARGIN) flags.push("chp_implausible");
  return { electricityShare, flags };
}
