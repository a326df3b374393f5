// Every colour and pattern that stands for data.

import type { Factor } from "../../../schemas/answers.ts";
import { type Carrier, MEASURE_TERMS, TIER_TERMS, type Tier } from "../../../schemas/terms.ts";
import { inUnit } from "../../factors/words/units.ts";

export const INK = "#1f2328";
export const ACCENT = "#a8420a";
export const GREY = "#59636e";
export const ERROR_BAND = "#3d6a8a";
export const NO_DATA = "#e4e6e9";
export const TERM_COLOURS = { fuel: ACCENT, import: "#0072b2", export: "#8b929b" } as const;

/** After Okabe and Ito's palette for colour-blind readers. */
const METHOD_COLOURS = [ACCENT, "#e69f00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#6b7280"];
export const methodColour = (position: number): string => METHOD_COLOURS[position % METHOD_COLOURS.length] ?? INK;

/** ColorBrewer's YlOrBr. It darkens steadily, so it reads with any colour vision, and even zero is yellow, not grey. */
export const STEP_COLOURS = ["#fff7bc", "#fee391", "#fec44f", "#fe9929", "#ec7014", "#cc4c02", "#993404", "#662506"];

/** In t/MWh. Fixed, so that one colour means the same in every year and method. */
const STEP_LIMITS: Readonly<Record<Carrier, readonly number[]>> = {
  electricity: [0.1, 0.2, 0.3, 0.4, 0.6, 0.8, 1],
  heat: [0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5],
};

/** In the unit that is shown. */
export function stepLimits({ carrier, measure, unit }: Pick<Factor, "carrier" | "measure" | "unit">): number[] {
  return STEP_LIMITS[carrier].map((limit) => inUnit(limit * (MEASURE_TERMS[measure].scale ?? 1), unit, measure));
}

export const stepOf = (factor: Factor): number => stepLimits(factor).filter((limit) => factor.value >= limit).length;

/** What each pattern draws on a tile of 5 by 5 pixels. */
const PATTERNS = {
  dots: '<circle cx="2.5" cy="2.5" r="1"/>',
  stripes: '<rect width="0.6" height="5"/>',
  mesh: '<path d="M0 0H5V1.2H1.2V5H0z"/>',
};

/** SVG marks as a CSS background. A turned pattern repeats after 99 pixels. */
export function drawing(marks: string): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="99" height="99">${marks}</svg>`;
  return `url("data:image/svg+xml,${encodeURIComponent(svg)}")`;
}

/** A colour with any pattern on it, for SVG and for CSS. */
interface Paint {
  readonly fill: string;
  /** What `fill` needs in the `defs` of a drawing in whose units a pixel is `pixel` long. */
  readonly definition: (pixel: number) => string;
  readonly background: string;
}

function paint(id: string, colour: string, ink: string, pattern?: keyof typeof PATTERNS): Paint {
  if (!pattern) return { fill: colour, definition: () => "", background: colour };
  const tile = (name: string, ground: string, pixel: number): string => {
    const size = `width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="scale(${pixel}) rotate(45)"`;
    const marks = `<rect width="5" height="5" fill="${ground}"/><g fill="${ink}">${PATTERNS[pattern]}</g>`;
    return `<pattern id="${name}" ${size}>${marks}</pattern>`;
  };
  // The colour lies behind the image, since a browser takes long over each different image.
  const image = drawing(`${tile("tile", "none", 1)}<rect width="99" height="99" fill="url(#tile)"/>`);
  return { fill: `url(#${id})`, definition: (pixel) => tile(id, colour, pixel), background: `${image} ${colour}` };
}

export const WITHHELD_PAINT = paint("withheld", "#fff", GREY, "mesh");

/** The ink is dark on the pale steps, and white on the dark ones. */
export function tierPaint(tier: Tier, step: number): Paint {
  const ink = step < STEP_COLOURS.length / 2 ? "#662506a0" : "#ffffffc0";
  return paint(`${tier}-${step}`, `${STEP_COLOURS[step]}`, ink, TIER_TERMS[tier].look.pattern);
}

/** A line's swatch in a key. */
export const lineSwatch = (colour: string, width: number, dashes = "none"): string =>
  drawing(`<path d="M0 7H22" stroke="${colour}" stroke-width="${width}" stroke-dasharray="${dashes}"/>`);
