import type { Plant } from "../../../schemas/accounts.ts";
import type { ChpSplit } from "../../../schemas/answers.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { Carrier, ChpRule } from "../../../schemas/terms.ts";
import { CHP_FORMULAS, splitChp } from "../../method/allocate/chp.ts";
import type { Working } from "./working.ts";

const PLANTS = { main: "main-activity", auto: "autoproducer" } as const;
const SHARE_ROUNDING = 1e-4;

/** Null if the rule does not give the share from these outputs, as for a sum over the EU27's members. */
function formulaOf(
  recorded: string,
  plant: Pick<Plant, "inputMwh" | "outputMwh">,
  share: number,
  { chp }: Recipe,
  carrier: Carrier,
): string | null {
  // Older datasets record no rule, so the method chooses it again.
  const rule = CHP_FORMULAS[(recorded || splitChp(plant, chp).rule) as ChpRule];
  const heatShare = carrier === "heat" ? share : 1 - share;
  if (!(Math.abs(rule?.heatShare(plant, chp) - heatShare) < SHARE_ROUNDING)) return null;
  const { electricity, heat } = plant.outputMwh;
  return rule.arithmetic({ electricity: electricity.toFixed(4), heat: heat.toFixed(4) }, chp)?.[carrier] ?? null;
}

export function chpSplits({ steps, recipe }: Working, carrier: Carrier): ChpSplit[] {
  if (!steps) return [];
  return (["main", "auto"] as const).flatMap((plant): ChpSplit[] => {
    const input = steps[`${plant}_chp_input_mwh_per_mwh`];
    const share = steps[`${plant}_chp_share`];
    if (!input || share === null) return [];
    const heat = steps[`${plant}_chp_heat_per_input`];
    const electricity = steps[`${plant}_chp_electricity_per_input`];
    const outputMwh = { heat: heat ?? 0, electricity: electricity ?? 0 };
    const formula = formulaOf(steps[`${plant}_chp_rule`], { inputMwh: 1, outputMwh }, share, recipe, carrier);
    return [
      {
        plants: PLANTS[plant],
        input,
        heat_per_input: heat,
        electricity_per_input: electricity,
        share,
        formula,
        without_reactors: recipe.chp.rule === "nuclear-apart",
      },
    ];
  });
}
