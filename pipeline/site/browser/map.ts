// The map and its key. The table beside it holds the same values for keyboards and screen readers.

import { dot, geo as geoMark, plot } from "@observablehq/plot";
import type { MapData, ViewData } from "../../../schemas/site.ts";
import { indexBy } from "../../support/collections.ts";
import { capitalised, yearRanges } from "../../support/format.ts";
import { colourOf, INK, NO_DATA, STEP_COLOURS, STEP_LIMITS } from "./colours.ts";
import { type Child, fill, h } from "./dom.ts";
import { type Context, linkTo } from "./state.ts";
import { measured, rowNotes, valueOrGap } from "./values.ts";
import { measureWords, nameOf } from "./words.ts";

type Shape = MapData["shapes"][number];

function hatching(): SVGElement {
  const make = (tag: string, attributes: Record<string, string>, ...children: SVGElement[]): SVGElement => {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children);
    return element;
  };
  const tile = { width: "14", height: "14" };
  return make(
    "pattern",
    { id: "withheld", ...tile, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
    make("rect", { ...tile, fill: "#fff" }),
    make("rect", { ...tile, width: "5", fill: "#59636e" }),
  );
}

function mapKey({ state }: Context): HTMLElement {
  const starts = [0, ...STEP_LIMITS[state.carrier]].map((limit) => h("span", {}, String(limit)));
  const steps = STEP_COLOURS.map((colour, at) =>
    h("span", { class: "step", style: `border-color:${colour}` }, starts[at]),
  );
  return h(
    "div",
    { class: "key" },
    h("span", { class: "steps" }, steps),
    h("span", {}, measureWords(state.measure).unit),
    h("span", {}, h("span", { class: "swatch hatched" }), "withheld"),
    h("span", {}, h("span", { class: "swatch", style: `background:${NO_DATA}` }), "no data"),
  );
}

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

export function mapFigure(context: Context, { width, height, shapes }: MapData, view: ViewData): HTMLElement {
  const { index, state } = context;
  const factors = indexBy<ViewData["factors"][number], string | null>(view.factors, ({ geo }) => geo);
  const known = new Set<string | null>(index.countries.map(({ geo }) => geo));
  const paint = {
    fill: ({ geo }: Shape): string => {
      const value = measured(factors.get(geo), state.measure);
      if (value === undefined) return NO_DATA;
      return value === null ? "url(#withheld)" : colourOf(state.carrier, value);
    },
    href: ({ geo }: Shape) => (geo && known.has(geo) ? linkTo(context, { page: "country", geo }) : null),
    ariaLabel: ({ geo }: Shape) => geo ?? "",
  };
  const geometry = ({ rings }: Shape) => ({ type: "Polygon", coordinates: rings });
  const centre = {
    x: (shape: Shape) => shape.dot?.[0],
    y: (shape: Shape) => shape.dot?.[1],
    r: state.map === "world" ? 9 : 13,
  };
  const specks = shapes.filter((shape) => shape.dot && known.has(shape.geo));
  const chosen = (shape: Shape): boolean => shape.geo === state.geo;
  const outline = { fill: "none", stroke: INK, strokeWidth: 6, pointerEvents: "none" };
  const svg = plot({
    width,
    height,
    margin: 0,
    projection: "identity",
    color: { type: "identity" },
    marks: [
      hatching,
      // A coastline under the countries, so that the palest stand out from the sea.
      geoMark(
        shapes.filter(({ geo }) => factors.has(geo)),
        { geometry, stroke: "#c9b98f", strokeWidth: 5 },
      ),
      geoMark(shapes, { geometry, ...paint, stroke: "#fff", strokeWidth: 1.8 }),
      dot(specks, { ...centre, ...paint, stroke: "#59636e", strokeWidth: 2 }),
      geoMark(shapes.filter(chosen), { geometry, ...outline }),
      dot(specks.filter(chosen), { ...centre, ...outline }),
    ],
  });
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", "Map of the factors. The table has the same values.");
  for (const link of svg.querySelectorAll("a")) link.setAttribute("tabindex", "-1");

  const readout = h("div", { class: "readout", "aria-hidden": "true" });
  const point = ({ target }: Event): void => {
    const geo = (target as Element).closest("a")?.firstElementChild?.getAttribute("aria-label");
    fill(readout);
    if (!geo) return;
    const factor = factors.get(geo);
    const name = h("strong", {}, nameOf(index, geo), factor && `, ${factor.year}`);
    fill(readout, name, " ", valueOrGap(measured(factor, state.measure)), rowNotes(context, factor, view.jrc));
  };
  const years = yearRanges(view.factors.map(({ year }) => year));
  const when = state.year === "latest" ? `Each country's latest year${years && ` (${years})`}` : `Year ${state.year}`;
  return h(
    "figure",
    { id: "map" },
    frameLinks(context),
    mapKey(context),
    h("div", { class: "canvas", pointerover: point, pointerleave: () => fill(readout) }, svg, readout),
    h("figcaption", { class: "small" }, `${when}. Select a country to open its page.`),
  );
}
