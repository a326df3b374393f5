// Every colour that stands for data.

import type { Carrier } from "../../../schemas/terms.ts";

export const INK = "#1f2328";
export const ACCENT = "#a8420a";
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
export const STEP_LIMITS: Readonly<Record<Carrier, readonly number[]>> = {
  electricity: [0.1, 0.2, 0.3, 0.4, 0.6, 0.8, 1],
  heat: [0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5],
};

export function colourOf(carrier: Carrier, tPerMwh: number): string {
  return STEP_COLOURS[STEP_LIMITS[carrier].filter((limit) => tPerMwh >= limit).length] ?? INK;
}

/** After Okabe and Ito's palette for colour-blind readers. */
const METHOD_COLOURS = [ACCENT, "#e69f00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#6b7280"];

export function methodColour(position: number): string {
  return METHOD_COLOURS[position % METHOD_COLOURS.length] ?? INK;
}

export const TERM_COLOURS = { fuel: ACCENT, import: "#0072b2", export: "#8b929b" } as const;
