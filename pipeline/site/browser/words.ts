// How values, measures and the dataset are named on the page.

import type { SiteIndex } from "../../../schemas/site.ts";
import { type FactorMeasure, isGas, MEASURE_TERMS } from "../../../schemas/terms.ts";
import { HEAT_NOTICE } from "../../factors/words/caveats.ts";
import { unitParts, unitText, valueText } from "../../factors/words/units.ts";
import { grouped } from "../../support/format.ts";
import type { Scale, State } from "./state.ts";

const subscripted = (text: string): string =>
  text.replaceAll("CO2", "CO₂").replaceAll("CH4", "CH₄").replaceAll("N2O", "N₂O");

export const unitWords = ({ measure, unit }: Scale): string => subscripted(unitText(unit, measure));

/** With the gases' subscripts. `unit` is that of the CSV files. */
export function measureWords(measure: FactorMeasure): { name: string; unit: string; meaning: string } {
  const { name, meaning } = MEASURE_TERMS[measure];
  return { name: subscripted(name), unit: unitWords({ measure, unit: "t/MWh" }), meaning: subscripted(meaning) };
}

/** Three decimals; more where three would make a small value look like zero. */
export function rounded(value: number): string {
  const tiny = value !== 0 && Math.abs(value) < 0.001;
  return grouped(value, tiny ? Math.min(6, 1 - Math.floor(Math.log10(Math.abs(value)))) : 3).replace("-", "−");
}

/** As `factors get` prints it. */
export const printed = (value: number, { measure, unit }: Scale): string => valueText(value, unit, measure);

/** With every decimal that the CSV files have. */
export function exact(value: number, { measure, unit }: Scale): string {
  return value.toFixed(unitParts(unit).decimals + (isGas(measure) ? 8 : 2));
}

export function datasetName({ version, sample }: SiteIndex): string {
  if (sample) return "sample build";
  return version === null ? "unreleased build" : `release ${version}`;
}

export function nameOf(index: SiteIndex, geo: string): string {
  return index.countries.find((country) => country.geo === geo)?.name ?? geo;
}

export function flagLabel(flag: string): string {
  return flag.replaceAll("_", " ").replace("chp", "CHP");
}

export function heatNote({ carrier }: Pick<State, "carrier">): string | undefined {
  return carrier === "heat" ? HEAT_NOTICE : undefined;
}
