// The map and its key. The table under it holds the same values for keyboards and screen readers.

import * as Plot from "@observablehq/plot";
import type { MapData } from "../../../schemas/site.ts";
import { TIER_TERMS, TIERS, type Tier } from "../../../schemas/terms.ts";
import { indexBy } from "../../support/collections.ts";
import { capitalised, yearRanges } from "../../support/format.ts";
import { chart } from "./charts.ts";
import { GREY, INK, NO_DATA, STEP_COLOURS, stepLimits, stepOf, tierPaint, WITHHELD_PAINT } from "./colours.ts";
import type { Reading } from "./data.ts";
import { type Child, div, fill, h, keyEntry, strong } from "./dom.ts";
import { type Context, link, linkTo, type State } from "./state.ts";
import { readingNotes, tierLabel, tiersIn, valueOrGap } from "./values.ts";
import { seriesName, unitWords } from "./words.ts";

type Shape = MapData["shapes"][number];
type Readings = ReadonlyMap<string | null, Reading>;

/** The step on whose colour the key shows each tier's pattern. */
const KEY_STEP = 2;

function patterns(pixel: number): SVGElement {
  const paints = TIERS.flatMap((tier) => STEP_COLOURS.map((_, step) => tierPaint(tier, step)));
  const defs = document.createElementNS("http://www.w3.org/2000/svg", "defs");
  defs.innerHTML = [WITHHELD_PAINT, ...paints].map((paint) => paint.definition(pixel)).join("");
  return defs;
}

/** A sign is too small for a pattern: its shape shows the tier. */
function fillOf(answer: Reading["answer"] | undefined, isSign: boolean): string {
  if (!answer || answer.value === null) return answer?.cause === "withheld" ? WITHHELD_PAINT.fill : NO_DATA;
  return tierPaint(isSign ? "balance" : answer.tier, stepOf(answer)).fill;
}

function mapKey(state: State, tiers: readonly Tier[]): Child {
  const limits = stepLimits(state);
  // The limits of a gas would have too many zeros to fit under their steps.
  const zeros = [0, 3, 6].find((power) => Math.max(...limits) * 10 ** power >= 0.05) ?? 9;
  const domain = limits.map((limit) => Number((limit * 10 ** zeros).toPrecision(3)));
  const times = zeros > 0 ? `× ${(10 ** -zeros).toFixed(zeros)} ` : "";
  const color = { type: "threshold", domain, range: STEP_COLOURS, label: times + unitWords(state) } as const;
  const scale = Plot.legend({ color, width: 350, tickFormat: String, style: { font: "inherit" } });
  const ofTiers = tiers.map((tier) => keyEntry(tierPaint(tier, KEY_STEP).background, tierLabel(tier)));
  const gaps = [keyEntry(WITHHELD_PAINT.background, "Withheld"), keyEntry(NO_DATA, "No data")];
  return [div("key", scale), div("key", tiers.some((tier) => tier !== "balance") && ofTiers, gaps)];
}

/** `pixel` is in the map's units. */
function mapOptions(
  context: Context,
  { shapes, ...size }: MapData,
  readings: Readings,
  pixel: number,
): Plot.PlotOptions {
  const { state } = context;
  const paint = (isSign: boolean) => ({
    fill: ({ geo }: Shape) => fillOf(readings.get(geo)?.answer, isSign),
    href: ({ geo }: Shape) => (geo && readings.has(geo) ? linkTo(context, { page: "country", geo }) : null),
    ariaLabel: ({ geo }: Shape) => geo ?? "",
  });
  const geometry = ({ rings }: Shape) => ({ type: "Polygon", coordinates: rings });
  const sign = {
    x: (shape: Shape) => shape.dot?.[0],
    y: (shape: Shape) => shape.dot?.[1],
    r: state.map === "world" ? 8 : 13,
    symbol: ({ geo }: Shape) => TIER_TERMS[readings.get(geo)?.answer.tier ?? "balance"].look.symbol,
  };
  const known = shapes.filter(({ geo }) => readings.get(geo)?.factor);
  const specks = shapes.filter((shape) => shape.dot && readings.has(shape.geo));
  const chosen = (shape: Shape): boolean => shape.geo === state.geo;
  const outline = { fill: "none", stroke: INK, strokeWidth: 2 * pixel, pointerEvents: "none" };
  const marks = [
    () => patterns(pixel),
    // A coastline under the countries, so that the palest stand out from the sea.
    Plot.geo(known, { geometry, stroke: "#c9b98f", strokeWidth: 4 }),
    Plot.geo(shapes, { geometry, ...paint(false), stroke: "#fff", strokeWidth: 1.8 }),
    Plot.dot(specks, { ...sign, ...paint(true), stroke: GREY, strokeWidth: 2 }),
    Plot.geo(shapes.filter(chosen), { geometry, ...outline }),
    Plot.dot(specks.filter(chosen), { ...sign, ...outline }),
  ];
  return { ...size, margin: 0, projection: "identity", marks };
}

export function mapFigure(context: Context, map: MapData, all: readonly Reading[]): HTMLElement {
  const { index, state } = context;
  const readings: Readings = indexBy(all, ({ answer }) => answer.geo);
  const readout = h("div", { class: "readout", "aria-hidden": "true" });
  const point = (event: Event): void => {
    const geo = (event.target as Element).closest("a")?.firstElementChild?.getAttribute("aria-label");
    const reading = readings.get(geo ?? null);
    fill(readout);
    if (!reading) return;
    const name = strong(reading.answer.country, reading.factor && `, ${reading.factor.year}`);
    fill(readout, name, " ", valueOrGap(reading), readingNotes(reading));
    // It stays out of the pointer's way.
    const { left, width } = drawn.getBoundingClientRect();
    readout.classList.toggle("right", (event as PointerEvent).clientX < left + width / 2);
  };
  const label = "Map of the factors. The table has the same values.";
  const size = `aspect-ratio:${map.width}/${map.height}`;
  const drawn = chart(label, size, (width) => mapOptions(context, map, readings, map.width / width));
  const frames = index.frames.map((map) =>
    link(context, { map }, capitalised(map), { id: `map-${map}`, "aria-current": map === state.map && "true" }),
  );
  const years = yearRanges(all.flatMap(({ factor }) => factor?.year ?? []));
  const when = state.year === "latest" ? `Each country's latest year${years && ` (${years})`}` : `Year ${state.year}`;
  return h("figure", { id: "map" }, [
    frames.length > 1 && h("nav", { class: "frames", "aria-label": "Map area" }, frames),
    h("div", { class: "canvas", pointerover: point, pointerleave: () => fill(readout) }, drawn, readout),
    mapKey(state, tiersIn(all)),
    h("figcaption", { class: "small" }, `${seriesName(state)}. ${when}. Select a country to open its page.`),
  ]);
}
