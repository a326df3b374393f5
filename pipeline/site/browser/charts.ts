// The two charts over time. A year with no value breaks the line: nothing is drawn at zero for it, or across it.

import { areaY, dot, gridY, line, type Markish, plot, pointerX, ruleX, ruleY, text, tip } from "@observablehq/plot";
import type { JrcElectricity } from "../../../schemas/reference.ts";
import type { CountryFactor } from "../../../schemas/site.ts";
import { ACCENT, INK } from "./colours.ts";
import { fitted } from "./dom.ts";
import type { Context } from "./state.ts";
import { caveats, flagLabel, measureWords, rounded } from "./words.ts";

const GREY = "#59636e";

function everyYear(years: readonly number[]): number[] {
  const first = Math.min(...years);
  return Array.from({ length: Math.max(...years) - first + 1 }, (_, step) => first + step);
}

function overTime(
  context: Context,
  label: string,
  years: readonly number[],
  highest: number,
  marks: () => Markish[],
): HTMLElement {
  const [first, last] = [Math.min(...years), Math.max(...years)];
  return fitted(300, (width, height) => {
    const step = [1, 2, 5, 10].find((every) => ((last - first) / every) * 55 < width) ?? 20;
    const svg = plot({
      width,
      height,
      marginTop: 30,
      marginLeft: 48,
      style: { fontFamily: "inherit", fontSize: "12px", color: GREY, overflow: "visible" },
      color: { type: "identity" },
      x: {
        domain: [first - 0.5, last + 0.5],
        ticks: everyYear(years).filter((year) => year % step === 0),
        tickFormat: "d",
        label: null,
      },
      y: {
        // A series of zeros would otherwise sit in mid-air.
        ...(highest > 0 ? { zero: true, nice: true } : { domain: [0, 0.1] }),
        ticks: 5,
        tickSize: 0,
        label: measureWords(context.state.measure).unit,
        labelArrow: "none",
      },
      marks: [gridY({ ticks: 5, strokeOpacity: 0.15 }), ruleY([0]), ...marks()],
    });
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", label);
    return svg;
  });
}

/** The chosen series with its range and the JRC's points. */
export function seriesChart(
  context: Context,
  series: readonly CountryFactor[],
  jrc: readonly JrcElectricity[],
  chosenYear?: number,
): HTMLElement {
  const { measure } = context.state;
  const years = everyYear([...series, ...jrc].map(({ year }) => year));
  const points = years.map((year) => {
    const factor = series.find((row) => row.year === year);
    const range = factor?.ranges?.[measure];
    const value = factor?.tPerMwh?.[measure];
    const published = jrc.find((point) => point.year === year);
    const lines = [
      `${year}: ${value === undefined ? (factor ? "withheld" : "no data") : rounded(value)}`,
      factor?.flags.map(flagLabel).join(", "),
      ...(factor
        ? caveats(context, factor, jrc, "gap", "fallback", "jrc").map(({ text }) => text)
        : [published && `The JRC's figure is ${rounded(published.t_per_mwh)}.`]),
    ];
    const anchor = value ?? published?.t_per_mwh ?? 0;
    return { year, factor, value, anchor, low: range?.low, high: range?.high, title: lines.filter(Boolean).join("\n") };
  });
  const withheld = points.filter(({ factor }) => factor && !factor.tPerMwh);
  const onFallback = points.filter(({ factor }) => factor?.fallbackShare !== undefined);
  const at = { x: "year", y: "value" };
  const highest = Math.max(...points.map(({ anchor }) => anchor));
  return overTime(context, "The factor by year. The table of years has the same values.", years, highest, () => [
    ruleX(withheld, { x: "year", stroke: GREY, strokeDasharray: "2 3" }),
    text(withheld, {
      x: "year",
      text: () => "withheld",
      frameAnchor: "top",
      rotate: -90,
      textAnchor: "end",
      dy: 4,
      fontSize: 10,
      fill: GREY,
      stroke: "#fff",
    }),
    areaY(points, { x: "year", y1: "low", y2: "high", fill: ACCENT, fillOpacity: 0.16, className: "range" }),
    line(points, { ...at, stroke: ACCENT, strokeWidth: 2 }),
    dot(points, { ...at, r: 2, fill: ACCENT, className: "values" }),
    dot(
      points.filter(({ year }) => year === chosenYear),
      { ...at, r: 5.5, fill: ACCENT, stroke: "#fff" },
    ),
    dot(onFallback, { ...at, r: 2.8, fill: "#fff", stroke: ACCENT }),
    dot(jrc, {
      x: "year",
      y: "t_per_mwh",
      symbol: "diamond2",
      r: 3.6,
      stroke: INK,
      strokeWidth: 1.3,
      className: "jrc",
    }),
    tip(points, pointerX({ x: "year", y: "anchor", title: "title", lineWidth: 18, textOverflow: null })),
  ]);
}

export interface MethodSeries {
  readonly id: string;
  readonly colour: string;
  readonly series: readonly CountryFactor[];
}

export function methodsChart(context: Context, methods: readonly MethodSeries[]): HTMLElement {
  const { measure, method } = context.state;
  const factors = methods.flatMap(({ series }) => series);
  const years = everyYear(factors.map(({ year }) => year));
  const highest = Math.max(...factors.map(({ tPerMwh }) => tPerMwh?.[measure] ?? 0));
  const chosenLast = [...methods].sort((a, b) => Number(a.id === method) - Number(b.id === method));
  return overTime(context, "Each method's factor by year.", years, highest, () =>
    chosenLast.flatMap(({ id, colour, series }) => {
      const at = { x: years, y: years.map((year) => series.find((row) => row.year === year)?.tPerMwh?.[measure]) };
      const width = id === method ? 2.5 : 1.4;
      return [
        line(years, { ...at, stroke: colour, strokeWidth: width }),
        dot(years, { ...at, fill: colour, r: width * 0.8 }),
      ];
    }),
  );
}
