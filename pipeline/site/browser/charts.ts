// The two charts over time. A year with no value breaks the line: nothing is drawn at zero for it, or across it.

import { areaY, dot, gridY, line, type Markish, plot, pointerX, rect, ruleX, ruleY, tip } from "@observablehq/plot";
import type { JrcFigure } from "../../../schemas/answers.ts";
import { measuresIn, TIERS } from "../../../schemas/terms.ts";
import { isLargeFallback } from "../../factors/stored.ts";
import { decimalsFor, jrcValueText } from "../../factors/words/units.ts";
import { ACCENT, ERROR_BAND, GREY, INK } from "./colours.ts";
import { fitted } from "./dom.ts";
import type { Reading } from "./source.ts";
import type { Context } from "./state.ts";
import { errorBand, TIER_LOOKS, tierText } from "./tiers.ts";
import { valueOrGap } from "./values.ts";
import { flagLabel, unitWords } from "./words.ts";

export const CHART_STYLE = { fontFamily: "inherit", fontSize: "12px", color: GREY, overflow: "visible" };

/** One for each year of the chart, also where there is no value. */
type Timeline = readonly Reading[];

const x = ({ answer }: Reading): number => Number(answer.year);
const y = ({ answer }: Reading): number | null => answer.value;
export const rangeOf = ({ answer }: Reading) => (answer.value === null ? null : answer.range);
export const restsOnFallback = ({ factor }: Reading): boolean => isLargeFallback(factor?.fallback_share);

function overTime(
  { state }: Context,
  label: string,
  timeline: Timeline,
  highest: number,
  marks: () => Markish[],
): HTMLElement {
  const years = timeline.map(x);
  const [first, last] = [Math.min(...years), Math.max(...years)];
  // The ticks of a gas have many zeros, which need room and must not become an exponent.
  const tickFormat = (tick: number): string => tick.toLocaleString("en", { maximumFractionDigits: 15 });
  const decimals = highest > 0 && highest < 0.01 ? decimalsFor(highest, "t/MWh", "ch4") - 2 : 3;
  return fitted("height:300px", (width, height) => {
    const step = [1, 2, 5, 10].find((every) => ((last - first) / every) * 55 < width) ?? 20;
    const svg = plot({
      width,
      height,
      marginTop: 30,
      marginLeft: 22 + 7 * decimals,
      marginRight: 10,
      style: CHART_STYLE,
      color: { type: "identity" },
      x: {
        domain: [first - 0.5, last + 0.5],
        ticks: years.filter((year) => year % step === 0),
        tickFormat: "d",
        label: null,
      },
      y: {
        // A series of zeros would otherwise sit in mid-air.
        ...(highest > 0 ? { zero: true, nice: true } : { domain: [0, 0.1] }),
        ticks: 5,
        tickSize: 0,
        tickFormat,
        label: unitWords(state),
        labelArrow: "none",
      },
      marks: [gridY({ ticks: 5, strokeOpacity: 0.15 }), ruleY([0]), ...marks()],
    });
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", label);
    return svg;
  });
}

function errorMarks(timeline: Timeline): Markish[] {
  return (["p90_error", "median_error"] as const).map((which) =>
    rect(
      timeline.flatMap((reading) => {
        const band = errorBand(reading.answer, which);
        return band ? { ...band, from: x(reading) - 0.5, to: x(reading) + 0.5 } : [];
      }),
      {
        x1: "from",
        x2: "to",
        y1: "low",
        y2: "high",
        fill: ERROR_BAND,
        fillOpacity: 0.15,
        shapeRendering: "crispEdges",
        className: which,
      },
    ),
  );
}

/** A balance that is carried forward joins its estimates. The generation mix joins no other tier: the series breaks. */
function lineMarks(
  timeline: Timeline,
  colour: string,
  strokeWidth: number,
  isHollow = (_: Reading) => false,
): Markish[] {
  return TIERS.flatMap((tier) => {
    const { symbol, dashes } = TIER_LOOKS[tier];
    const isOwn = (reading?: Reading): boolean => reading?.answer.tier === tier && y(reading) !== null;
    const joins = (reading: Reading, at: number): boolean =>
      isOwn(reading) || (tier === "carried-forward" && reading.answer.tier === "balance" && isOwn(timeline[at + 1]));
    const own = timeline.filter(isOwn);
    if (own.length === 0) return [];
    const joined = timeline.map((reading, at) => (joins(reading, at) ? y(reading) : null));
    const fill = (reading: Reading): string => (isHollow(reading) ? "#fff" : colour);
    return [
      line(timeline, { x, y: joined, stroke: colour, strokeWidth, strokeDasharray: dashes }),
      dot(own, {
        x,
        y,
        symbol,
        r: strokeWidth * 1.2,
        fill,
        stroke: colour,
        strokeWidth: 1,
        className: `values-${tier}`,
      }),
    ];
  });
}

/** The chosen series with its range, its estimates' errors and the JRC's points. */
export function seriesChart(
  context: Context,
  timeline: Timeline,
  jrc: readonly JrcFigure[],
  chosenYear?: number,
): HTMLElement {
  const points = timeline.map((reading) => {
    const { answer } = reading;
    const published = jrc.find(({ year }) => year === answer.year);
    const lines = [
      `${answer.year}: ${valueOrGap(reading).textContent}`,
      tierText(answer),
      answer.flags.map(flagLabel).join(", "),
      published && `The JRC's figure is ${jrcValueText(published.value, answer.unit)}.`,
    ];
    return {
      year: answer.year,
      anchor: answer.value ?? published?.value ?? 0,
      title: lines.filter(Boolean).join("\n"),
    };
  });
  const withheld = timeline.filter(({ factor }) => factor && !measuresIn(factor));
  const chosen = timeline.filter((reading) => x(reading) === chosenYear);
  const highest = Math.max(...points.map(({ anchor }) => anchor));
  const [y1, y2] = (["low", "high"] as const).map((end) => timeline.map((reading) => rangeOf(reading)?.[end]));
  return overTime(context, "The factor by year. The table of years has the same values.", timeline, highest, () => [
    ruleX(withheld, { x, stroke: GREY, strokeDasharray: "2 3", className: "gaps" }),
    areaY(timeline, { x, y1, y2, fill: ACCENT, fillOpacity: 0.16, className: "range" }),
    errorMarks(timeline),
    lineMarks(timeline, ACCENT, 2, restsOnFallback),
    dot(chosen, { x, y, r: 7.5, stroke: INK, strokeWidth: 1 }),
    dot(jrc, { x: "year", y: "value", symbol: "diamond2", r: 3.6, stroke: INK, strokeWidth: 1.3, className: "jrc" }),
    tip(points, pointerX({ x: "year", y: "anchor", title: "title", lineWidth: 18, textOverflow: null })),
  ]);
}

export interface MethodSeries {
  readonly id: string;
  readonly colour: string;
  readonly timeline: Timeline;
}

/** Only the chosen method has its error band, since the bands would cover each other. */
export function methodsChart(context: Context, methods: readonly MethodSeries[]): HTMLElement {
  const { method } = context.state;
  const highest = Math.max(...methods.flatMap(({ timeline }) => timeline.map((reading) => y(reading) ?? 0)));
  const chosenLast = methods.toSorted((a, b) => Number(a.id === method) - Number(b.id === method));
  const chosen = chosenLast.at(-1)?.timeline ?? [];
  return overTime(context, "Each method's factor by year.", chosen, highest, () => [
    errorMarks(chosen),
    chosenLast.map(({ id, colour, timeline }) => lineMarks(timeline, colour, id === method ? 2.2 : 1.4)),
  ]);
}
