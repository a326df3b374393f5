// Which of a recipe's own figures a fuel takes. A national factor wins over a changed parameter.

import { type FuelFigure, NATIONAL_FIGURES, type NationalFuelFactor } from "../../../schemas/own-figures.ts";
import type { Product } from "../../../schemas/reference.ts";
import { asChanged, type FactorSets, isGwp } from "../../reference/own-figures.ts";

export const GASES = ["co2", "ch4", "n2o"] as const;
export type Gas = (typeof GASES)[number];

/** The supply chains for which the JRC gives life-cycle figures. */
export type Scope = "europe" | "global";

export interface Sourced {
  readonly value: number;
  readonly source: string;
}

/** The upstream figure of the scope in question stands under `upstream_t_per_mwh`. */
export type Replacements = Partial<Record<FuelFigure, Sourced>>;

export function replacementsFor(
  { product, ipcc_fuel }: Pick<Product, "product" | "ipcc_fuel">,
  scope: Scope,
  { parameters }: FactorSets,
  national?: NationalFuelFactor,
): Replacements {
  const replaced: Replacements = {};
  for (const { item, parameter, value, source } of parameters?.rows ?? []) {
    if (isGwp({ parameter }) || (item !== product && item !== ipcc_fuel)) continue;
    replaced[parameter.replace(`_${scope}`, "") as FuelFigure] = { value, source: asChanged(source) };
  }
  for (const figure of NATIONAL_FIGURES) {
    const value = national?.[figure] ?? null;
    if (value !== null) replaced[figure] = { value, source: `${national?.source} (national factor)` };
  }
  return replaced;
}
