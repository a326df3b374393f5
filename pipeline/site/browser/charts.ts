// The frame of every chart, and the two charts over time. A year with no value breaks the line: nothing is drawn at
// zero for it, or across it.

import * as Plot from "@observablehq/plot";
import type { JrcFigure } from "../../../schemas/answers.ts";
import { measuresIn, TIER_TERMS } from "../../../schemas/terms.ts";
import { isLargeFallback } from "../../factors/stored.ts";
import { jrcValueText } from "../../factors/words/units.ts";
import { pluck } from "../../support/collections.ts";
import { ACCENT, drawing, ERROR_BAND, GREY, INK, lineSwatch } from "./colours.ts";
import type { Reading } from "./data.ts";
import { type Child, div, fill, h, keyEntry } from "./dom.ts";
import type { Scale } from "./state.ts";
import { errorBand, hasBand, tierLabel, tierNote, tiersIn, valueOrGap } from "./values.ts";
import { flagLabel, unitWords } from "./words.ts";

/** A box whose chart is drawn at the box's width, so that text and patterns keep their size on a phone. `size` is CSS. */
export function chart(label: string, size: string, optionsAt: (width: number) => Plot.PlotOptions): HTMLElement {
  const box = h("div", { class: "chart", style: size });
  const style = { fontFamily: "inherit", fontSize: "12px", color: GREY, overflow: "visible" };
  const draw = (width: number, height: number): void => {
    const svg = Plot.plot({ width, height, style, ariaLabel: label, color: { type: "identity" }, ...optionsAt(width) });
    svg.setAttribute("role", "img");
    // The table beside a chart has the same links.
    for (const link of svg.querySelectorAll("a")) link.setAttribute("tabindex", "-1");
    fill(box, svg);
  };
  const observer = new ResizeObserver(() => {
    if (box.clientWidth > 0) draw(box.clientWidth, box.clientHeight);
    // Drawn once and now gone. Before that, it may still be waiting for the rest of its page.
    else if (!box.isConnected && box.hasChildNodes()) observer.disconnect();
  });
  observer.observe(box);
  return box;
}

/** One for each year of the chart, also where there is no value. */
type Timeline = readonly Reading[];

const x = ({ answer }: Reading): number => Number(answer.year);
const y = ({ answer }: Reading): number | null => answer.value;
export const rangeOf = ({ answer }: Reading) => (answer.value === null ? null : answer.range);
const restsOnFallback = ({ factor }: Reading): boolean => isLargeFallback(factor?.fallback_share);
const isWithheld = ({ factor }: Reading): boolean => factor !== undefined && !measuresIn(factor);

/** `unit` labels the upright axis. */
export function overTime(
  unit: string,
  label: string,
  years: readonly number[],
  highest: number,
  marks: Plot.Markish,
  pixels = 300,
): HTMLElement {
  const [first, last] = [Math.min(...years), Math.max(...years)];
  // The ticks of a gas have many zeros, which need room and must not become an exponent.
  const tickFormat = (tick: number): string => tick.toLocaleString("en", { maximumFractionDigits: 15 });
  const decimals = highest > 0 && highest < 0.01 ? Math.min(10, 1 - Math.floor(Math.log10(highest))) : 3;
  // A series of zeros would otherwise sit in mid-air.
  const extent = highest > 0 ? { zero: true, nice: true } : { domain: [0, 0.1] };
  return chart(label, `height:${pixels}px`, (width) => {
    const step = [1, 2, 5, 10].find((every) => ((last - first) / every) * 55 < width) ?? 20;
    const ticks = years.filter((year) => year % step === 0);
    return {
      marginTop: 30,
      marginLeft: 22 + 7 * decimals,
      marginRight: 10,
      x: { domain: [first - 0.5, last + 0.5], ticks, tickFormat: "d", label: null },
      y: { ...extent, ticks: 5, tickSize: 0, tickFormat, label: unit, labelArrow: "none" },
      marks: [Plot.gridY({ ticks: 5, strokeOpacity: 0.15 }), Plot.ruleY([0]), marks],
    };
  });
}

function errorMarks(timeline: Timeline): Plot.Markish {
  const look = { fill: ERROR_BAND, fillOpacity: 0.15, shapeRendering: "crispEdges" };
  return (["p90_error", "median_error"] as const).map((className) => {
    const bands = timeline.flatMap((reading) => {
      const band = errorBand(reading, className);
      return band ? { ...band, from: x(reading) - 0.5, to: x(reading) + 0.5 } : [];
    });
    return Plot.rect(bands, { x1: "from", x2: "to", y1: "low", y2: "high", ...look, className });
  });
}

/** The line breaks between two tiers, unless the later one goes on from the last balance. */
function lineMarks(
  timeline: Timeline,
  stroke: string,
  strokeWidth: number,
  isHollow?: (reading: Reading) => boolean,
): Plot.Markish {
  return tiersIn(timeline).map((tier) => {
    const { look, continuesBalance } = TIER_TERMS[tier];
    const isOwn = (reading?: Reading): boolean => reading?.answer.tier === tier && y(reading) !== null;
    const joined = timeline.map((reading, at) => {
      const isStart = continuesBalance && reading.answer.tier === "balance" && isOwn(timeline[at + 1]);
      return isOwn(reading) || isStart ? y(reading) : null;
    });
    const fill = (reading: Reading): string => (isHollow?.(reading) ? "#fff" : stroke);
    const sign = { symbol: look.symbol, r: strokeWidth * 1.2, fill, stroke, strokeWidth: 1 };
    return [
      Plot.line(timeline, { x, y: joined, stroke, strokeWidth, strokeDasharray: look.dashes }),
      Plot.dot(timeline.filter(isOwn), { x, y, ...sign, className: `values-${tier}` }),
    ];
  });
}

/** The key to `lineMarks` and `errorMarks`. */
function keyOfTiers(readings: Timeline, banded: Timeline): Child {
  const shades = `linear-gradient(${ERROR_BAND}26 30%, ${ERROR_BAND}47 30% 70%, ${ERROR_BAND}26 70%)`;
  return [
    tiersIn(readings).map((tier) => keyEntry(lineSwatch(GREY, 2, TIER_TERMS[tier].look.dashes), tierLabel(tier))),
    banded.some(hasBand) && keyEntry(shades, "Error band: median, and 9 in 10"),
  ];
}

function keyOfSeries(timeline: Timeline, [published]: readonly JrcFigure[]): Child {
  const outline = (shape: string, colour: string): string =>
    drawing(`<${shape} fill="none" stroke="${colour}" stroke-width="1.3"/>`);
  return [
    keyOfTiers(timeline, timeline),
    timeline.some(rangeOf) && keyEntry(`${ACCENT}29`, "Fuel-factor range"),
    published && keyEntry(outline('path d="M16 2l4.5 4.5L16 11l-4.5-4.5z"', INK), `Published: ${published.source}`),
    timeline.some(restsOnFallback) &&
      keyEntry(outline('circle cx="17" cy="6.5" r="3.5"', ACCENT), "Hollow: rests on fallback factors"),
    timeline.some(isWithheld) && keyEntry(outline('path d="M20 0V13" stroke-dasharray="2 3"', GREY), "Withheld"),
  ];
}

/** The chosen series with its range, its estimates' errors and the JRC's points, under its key. */
export function seriesChart(scale: Scale, timeline: Timeline, jrc: readonly JrcFigure[], chosenYear?: number): Child {
  const points = timeline.map((reading) => {
    const { year, value, flags, unit } = reading.answer;
    const published = jrc.find((figure) => figure.year === year);
    const lines = [
      `${year}: ${valueOrGap(reading).textContent}`,
      tierNote(reading)?.textContent,
      flags.map(flagLabel).join(", "),
      published && `The JRC's figure is ${jrcValueText(published.value, unit)}.`,
    ];
    return { year, anchor: value ?? published?.value ?? 0, title: lines.filter(Boolean).join("\n") };
  });
  const chosen = timeline.filter((reading) => x(reading) === chosenYear);
  const [y1, y2] = (["low", "high"] as const).map((end) => timeline.map((reading) => rangeOf(reading)?.[end]));
  const label = "The factor by year. The table of years has the same values.";
  const drawn = overTime(unitWords(scale), label, timeline.map(x), Math.max(...pluck(points, "anchor")), [
    Plot.ruleX(timeline.filter(isWithheld), { x, stroke: GREY, strokeDasharray: "2 3", className: "gaps" }),
    Plot.areaY(timeline, { x, y1, y2, fill: ACCENT, fillOpacity: 0.16, className: "range" }),
    errorMarks(timeline),
    lineMarks(timeline, ACCENT, 2, restsOnFallback),
    Plot.dot(chosen, { x, y, r: 7.5, stroke: INK, strokeWidth: 1 }),
    Plot.dot(jrc, {
      x: "year",
      y: "value",
      symbol: "diamond2",
      r: 3.6,
      stroke: INK,
      strokeWidth: 1.3,
      className: "jrc",
    }),
    Plot.tip(points, Plot.pointerX({ x: "year", y: "anchor", title: "title", lineWidth: 18, textOverflow: null })),
  ]);
  return [div("key", keyOfSeries(timeline, jrc)), drawn];
}

type Line = { readonly id: string; readonly colour: string; readonly timeline: Timeline };

/** Only the chosen line has its error band, since the bands would cover each other. */
export function linesChart(scale: Scale, label: string, lines: readonly Line[], chosenId: string): Child {
  const all = pluck(lines, "timeline").flat();
  const highest = Math.max(...all.map((reading) => y(reading) ?? 0));
  const chosenLast = lines.toSorted((a, b) => Number(a.id === chosenId) - Number(b.id === chosenId));
  const chosen = chosenLast.at(-1)?.timeline ?? [];
  const drawn = overTime(unitWords(scale), label, chosen.map(x), highest, [
    errorMarks(chosen),
    chosenLast.map(({ id, colour, timeline }) => lineMarks(timeline, colour, id === chosenId ? 2.2 : 1.4)),
  ]);
  return h("div", {}, div("key", keyOfTiers(all, chosen)), drawn);
}
