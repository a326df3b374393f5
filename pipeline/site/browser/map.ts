// The map. The table under it holds the same values for keyboards and screen readers.

import { dot, geo as geoMark, plot } from "@observablehq/plot";
import type { MapData } from "../../../schemas/site.ts";
import { indexBy } from "../../support/collections.ts";
import { capitalised, yearRanges } from "../../support/format.ts";
import { GREY, INK } from "./colours.ts";
import { type Child, fill, fitted, h } from "./dom.ts";
import { mapKey, paintOf, patterns } from "./map-key.ts";
import type { Reading } from "./source.ts";
import { type Context, linkTo } from "./state.ts";
import { TIER_LOOKS, tiersIn } from "./tiers.ts";
import { readingNotes, valueOrGap } from "./values.ts";

type Shape = MapData["shapes"][number];
type Readings = ReadonlyMap<string | null, Reading>;

function frameLinks(context: Context): Child {
  const { frames } = context.index;
  const links = frames.map((map) =>
    h(
      "a",
      { id: `map-${map}`, href: linkTo(context, { map }), "aria-current": map === context.state.map && "true" },
      capitalised(map),
    ),
  );
  return frames.length > 1 && h("nav", { class: "frames", "aria-label": "Map area" }, links);
}

/** `pixel` is in the map's units. */
function drawn(context: Context, { width, height, shapes }: MapData, readings: Readings, pixel: number): Element {
  const { state } = context;
  const paint = (isSign: boolean) => ({
    fill: ({ geo }: Shape) => paintOf(readings.get(geo), isSign),
    href: ({ geo }: Shape) => (geo && readings.has(geo) ? linkTo(context, { page: "country", geo }) : null),
    ariaLabel: ({ geo }: Shape) => geo ?? "",
  });
  const geometry = ({ rings }: Shape) => ({ type: "Polygon", coordinates: rings });
  const sign = {
    x: (shape: Shape) => shape.dot?.[0],
    y: (shape: Shape) => shape.dot?.[1],
    r: state.map === "world" ? 8 : 13,
    symbol: ({ geo }: Shape) => TIER_LOOKS[readings.get(geo)?.answer.tier ?? "balance"].symbol,
  };
  const specks = shapes.filter((shape) => shape.dot && readings.has(shape.geo));
  const chosen = (shape: Shape): boolean => shape.geo === state.geo;
  const outline = { fill: "none", stroke: INK, strokeWidth: 2 * pixel, pointerEvents: "none" };
  const svg = plot({
    width,
    height,
    margin: 0,
    projection: "identity",
    color: { type: "identity" },
    marks: [
      () => patterns(pixel),
      // A coastline under the countries, so that the palest stand out from the sea.
      geoMark(
        shapes.filter(({ geo }) => readings.get(geo)?.factor),
        { geometry, stroke: "#c9b98f", strokeWidth: 4 },
      ),
      geoMark(shapes, { geometry, ...paint(false), stroke: "#fff", strokeWidth: 1.8 }),
      dot(specks, { ...sign, ...paint(true), stroke: GREY, strokeWidth: 2 }),
      geoMark(shapes.filter(chosen), { geometry, ...outline }),
      dot(specks.filter(chosen), { ...sign, ...outline }),
    ],
  });
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", "Map of the factors. The table has the same values.");
  for (const link of svg.querySelectorAll("a")) link.setAttribute("tabindex", "-1");
  return svg;
}

export function mapFigure(context: Context, map: MapData, all: readonly Reading[]): HTMLElement {
  const { state } = context;
  const readings: Readings = indexBy(all, ({ answer }) => answer.geo);
  const readout = h("div", { class: "readout", "aria-hidden": "true" });
  const point = (event: Event): void => {
    const geo = (event.target as Element).closest("a")?.firstElementChild?.getAttribute("aria-label");
    const reading = readings.get(geo ?? null);
    fill(readout);
    if (!reading) return;
    const name = h("strong", {}, reading.answer.country, reading.factor && `, ${reading.factor.year}`);
    fill(readout, name, " ", valueOrGap(reading), readingNotes(reading));
    // It stays out of the pointer's way.
    const { left, width } = chart.getBoundingClientRect();
    readout.classList.toggle("right", (event as PointerEvent).clientX < left + width / 2);
  };
  const chart = fitted(`aspect-ratio:${map.width}/${map.height}`, (width) =>
    drawn(context, map, readings, map.width / width),
  );
  const years = yearRanges(all.flatMap(({ factor }) => factor?.year ?? []));
  const when = state.year === "latest" ? `Each country's latest year${years && ` (${years})`}` : `Year ${state.year}`;
  return h(
    "figure",
    { id: "map" },
    frameLinks(context),
    h("div", { class: "canvas", pointerover: point, pointerleave: () => fill(readout) }, chart, readout),
    mapKey(state, tiersIn(all)),
    h("figcaption", { class: "small" }, `${when}. Select a country to open its page.`),
  );
}
