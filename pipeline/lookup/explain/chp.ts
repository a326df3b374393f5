import type { ChpSplit } from "../../../schemas/answers.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { Carrier } from "../../../schemas/terms.ts";
import type { Working } from "./working.ts";

const PLANTS = { main: "main-activity", auto: "autoproducer" } as const;
const SHARE_ROUNDING = 1e-4;

type Formula = readonly [share: number, arithmetic: string];

/** The ways in which the recipe may have found the carrier's share, from the outputs for each unit of input. */
function formulas({ chp }: Recipe, carrier: Carrier, heat: number, electricity: number): Formula[] {
  const weighed = (forHeat: Formula, forElectricity: Formula): Formula => {
    const own = carrier === "heat" ? forHeat : forElectricity;
    return [own[0] / (forHeat[0] + forElectricity[0]), `${own[1]} / (${forElectricity[1]} + ${forHeat[1]})`];
  };
  const output = (value: number): Formula => [value, value.toFixed(4)];
  const fuel = (value: number, efficiency: number): Formula => [
    value / efficiency,
    `${value.toFixed(4)}/${efficiency}`,
  ];
  const byEnergy = weighed(output(heat), output(electricity));
  const heatFuel = fuel(heat, chp.heat_efficiency);
  switch (chp.rule) {
    case "fixed-heat-efficiency":
      return [carrier === "heat" ? heatFuel : [1 - heatFuel[0], `1 - ${heatFuel[1]}`], byEnergy];
    case "efficiency":
      return [weighed(heatFuel, fuel(electricity, chp.electrical_efficiency))];
    case "energy":
      return [byEnergy];
    case "electricity-only":
      return [];
  }
}

export function chpSplits({ steps, recipe }: Working, carrier: Carrier): ChpSplit[] {
  if (!steps) return [];
  return (["main", "auto"] as const).flatMap((plant): ChpSplit[] => {
    const input = steps[`${plant}_chp_input_mwh_per_mwh`];
    const share = steps[`${plant}_chp_share`];
    if (!input || share === null) return [];
    const heat = steps[`${plant}_chp_heat_per_input`];
    const electricity = steps[`${plant}_chp_electricity_per_input`];
    const candidates = heat === null ? [] : formulas(recipe, carrier, heat, electricity ?? 0);
    const formula = candidates.find(([value]) => Math.abs(value - share) < SHARE_ROUNDING)?.[1] ?? null;
    return [{ plants: PLANTS[plant], input, heat_per_input: heat, electricity_per_input: electricity, share, formula }];
  });
}
