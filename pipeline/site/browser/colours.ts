// Every colour that stands for data.

import type { Factor } from "../../../schemas/answers.ts";
import type { Carrier, FactorMeasure, SectorSource } from "../../../schemas/terms.ts";
import { inUnit } from "../../factors/words/units.ts";

export const INK = "#1f2328";
export const ACCENT = "#a8420a";
export const GREY = "#59636e";
export const ERROR_BAND = "#3d6a8a";
export const NO_DATA = "#e4e6e9";

/** ColorBrewer's YlOrBr. It darkens steadily, so it reads with any colour vision, and even zero is yellow, not grey. */
export const STEP_COLOURS = [
  "#fff7bc",
  "#fee391",
  "#fec44f",
  "#fe9929",
  "#ec7014",
  "#cc4c02",
  "#993404",
  "#662506",
] as const;

/** In t/MWh. Fixed, so that one colour means the same in every year and method. */
const STEP_LIMITS: Readonly<Record<Carrier, readonly number[]>> = {
  electricity: [0.1, 0.2, 0.3, 0.4, 0.6, 0.8, 1],
  heat: [0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5],
};

/** These parts are much smaller than the whole, and so are their steps. */
const STEP_SCALES: Partial<Record<FactorMeasure, number>> = { losses: 0.1, upstream: 0.2, ch4: 1e-4, n2o: 2e-5 };

type Mapped = { readonly carrier: Carrier; readonly measure: FactorMeasure };

export function stepLimits({ carrier, measure }: Mapped): number[] {
  return STEP_LIMITS[carrier].map((limit) => Number((limit * (STEP_SCALES[measure] ?? 1)).toPrecision(3)));
}

export const stepOf = (factor: Factor): number =>
  stepLimits(factor).filter((limit) => factor.value >= inUnit(limit, factor.unit, factor.measure)).length;

/** For a pattern on a step's colour: dark on the pale steps, and white on the dark ones. */
export const inkOn = (step: number): string => (step < STEP_COLOURS.length / 2 ? "#662506a0" : "#ffffffc0");

/** After Okabe and Ito's palette for colour-blind readers. */
const METHOD_COLOURS = [ACCENT, "#e69f00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#6b7280"];

export function methodColour(position: number): string {
  return METHOD_COLOURS[position % METHOD_COLOURS.length] ?? INK;
}

export const TERM_COLOURS = { fuel: ACCENT, import: "#0072b2", export: "#8b929b" } as const;

export const SOURCE_COLOURS: Readonly<Record<SectorSource, string>> = {
  direct: "#4a3728",
  electricity: "#56b4e9",
  heat: "#e69f00",
};
