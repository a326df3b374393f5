// How the map paints a country, and the key that explains it.

import { TIERS, type Tier } from "../../../schemas/terms.ts";
import { inUnit } from "../../factors/words/units.ts";
import { GREY, inkOn, NO_DATA, STEP_COLOURS, stepLimits, stepOf } from "./colours.ts";
import { h, keyEntry } from "./dom.ts";
import type { Reading } from "./source.ts";
import type { State } from "./state.ts";
import { TIER_LOOKS, tierPaint, tierSign } from "./tiers.ts";
import { unitWords } from "./words.ts";

/** In pixels. */
const TILE = 5;
const KEY_STEP = 2;

function svg(tag: string, attributes: Record<string, string | number>, ...children: SVGElement[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** The patterns of `tierPaint` on each step's colour, and a mesh for withheld values. `pixel` is in the map's units. */
export function patterns(pixel: number): SVGElement {
  const tile = { width: TILE, height: TILE };
  const pattern = (id: string, fill: string, ...marks: SVGElement[]): SVGElement =>
    svg(
      "pattern",
      { id, ...tile, patternUnits: "userSpaceOnUse", patternTransform: `scale(${pixel}) rotate(45)` },
      svg("rect", { ...tile, fill }),
      ...marks,
    );
  const ofEstimates = STEP_COLOURS.flatMap((colour, step) => [
    pattern(`carried-forward-${step}`, colour, svg("circle", { cx: TILE / 2, cy: TILE / 2, r: 1, fill: inkOn(step) })),
    pattern(`generation-mix-${step}`, colour, svg("rect", { ...tile, width: 0.6, fill: inkOn(step) })),
  ]);
  const mesh = ["width", "height"].map((side) => svg("rect", { ...tile, [side]: 1.2, fill: GREY }));
  return svg("defs", {}, pattern("withheld", "#fff", ...mesh), ...ofEstimates);
}

/** A sign is too small for a pattern: its shape shows the tier. */
export function paintOf(reading: Reading | undefined, isSign: boolean): string {
  if (!reading) return NO_DATA;
  const { answer } = reading;
  if (answer.value === null) return answer.cause === "withheld" ? "url(#withheld)" : NO_DATA;
  const step = stepOf(answer);
  return isSign || answer.tier === "balance" ? `${STEP_COLOURS[step]}` : `url(#${answer.tier}-${step})`;
}

export function mapKey(state: State, tiers: readonly Tier[]): HTMLElement {
  const limits = [0, ...stepLimits(state)].map((limit) => inUnit(limit, state.unit, state.measure));
  // The limits of a gas would have too many zeros to fit under their steps.
  const zeros = [0, 3, 6].find((power) => Math.max(...limits) * 10 ** power >= 0.05) ?? 9;
  const steps = STEP_COLOURS.map((colour, at) => {
    const limit = Number(((limits[at] ?? 0) * 10 ** zeros).toPrecision(3));
    return h("span", { class: "step", style: `border-color:${colour}` }, h("span", {}, String(limit)));
  });
  const times = zeros > 0 ? `× ${(10 ** -zeros).toFixed(zeros)} ` : "";
  const ofTier = (tier: Tier): HTMLElement =>
    keyEntry("", [tierSign(tier), TIER_LOOKS[tier].name], tierPaint(tier, STEP_COLOURS[KEY_STEP], inkOn(KEY_STEP)));
  const hasEstimates = tiers.some((tier) => tier !== TIERS[0]);
  return h(
    "div",
    { class: "key" },
    h("span", { class: "scale" }, h("span", { class: "steps" }, steps), h("span", {}, times + unitWords(state))),
    hasEstimates && tiers.map(ofTier),
    keyEntry("hatched", "Withheld"),
    keyEntry("", "No data", NO_DATA),
  );
}
