// How a combined heat and power (CHP) plant's fuel is divided. The share applies to each fuel alike.

import type { Plant } from "../../../schemas/accounts.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { Carrier, ChpRule, Flag } from "../../../schemas/terms.ts";
import { FLOAT_MARGIN } from "../../reference/units.ts";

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

type Chp = Recipe["chp"];
type Amounts = Pick<Plant, "inputMwh" | "outputMwh">;

interface Rule {
  heatShare(plant: Amounts, chp: Chp): number;
  /** The same as text, from the outputs for each unit of input. */
  arithmetic(outputs: Readonly<Record<Carrier, string>>, chp: Chp): Record<Carrier, string> | undefined;
}

const inProportion = (electricity: string, heat: string): Record<Carrier, string> => ({
  electricity: `${electricity} / (${electricity} + ${heat})`,
  heat: `${heat} / (${electricity} + ${heat})`,
});

const FIXED_HEAT_EFFICIENCY: Rule = {
  heatShare: ({ outputMwh, inputMwh }, chp) => outputMwh.heat / chp.heat_efficiency / inputMwh,
  arithmetic: ({ heat }, { heat_efficiency: efficiency }) => ({
    electricity: `1 - ${heat}/${efficiency}`,
    heat: `${heat}/${efficiency}`,
  }),
};

export const CHP_FORMULAS: Readonly<Record<ChpRule, Rule>> = {
  "fixed-heat-efficiency": FIXED_HEAT_EFFICIENCY,
  efficiency: {
    heatShare: ({ outputMwh: { heat, electricity } }, chp) =>
      heatShareByEfficiency(heat, electricity, chp.heat_efficiency, chp.electrical_efficiency),
    arithmetic: ({ electricity, heat }, chp) =>
      inProportion(`${electricity}/${chp.electrical_efficiency}`, `${heat}/${chp.heat_efficiency}`),
  },
  energy: {
    heatShare: ({ outputMwh }) => heatShareByEfficiency(outputMwh.heat, outputMwh.electricity, 1, 1),
    arithmetic: ({ electricity, heat }) => inProportion(electricity, heat),
  },
  "electricity-only": { heatShare: () => 0, arithmetic: () => undefined },
  // The same formula, for the reactors and for the other plants, each by themselves.
  "nuclear-apart": FIXED_HEAT_EFFICIENCY,
};

/** For a plant with some input. */
export function splitChp(plant: Amounts, chp: Chp): { rule: ChpRule; electricityShare: number; flags: Flag[] } {
  const fallsBack = chp.negative_share === "by-energy" && CHP_FORMULAS[chp.rule].heatShare(plant, chp) > FLOAT_MARGIN;
  const rule = fallsBack ? "energy" : chp.rule;
  const electricityShare = 1 - CHP_FORMULAS[rule].heatShare(plant, chp);
  const flags: Flag[] = fallsBack ? ["chp_by_energy"] : [];
  if (plant.outputMwh.electricity / plant.inputMwh > electricityShare * FLOAT_MARGIN) flags.push("chp_implausible");
  return { rule, electricityShare, flags };
}
