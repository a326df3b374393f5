// One country: its series, the methods side by side, the terms of one year, and its flags.

import type { FactorRange } from "../../../schemas/answers.ts";
import type { JrcElectricity } from "../../../schemas/reference.ts";
import { type CountryData, type CountryFactor, dataName, factorIn } from "../../../schemas/site.ts";
import { flagMeaning, RANGE_NOTICE } from "../../dataset/words/caveats.ts";
import { energyWords } from "../../dataset/words/labels.ts";
import { distinct } from "../../support/collections.ts";
import { capitalised, yearRanges } from "../../support/format.ts";
import { answerCard, seriesOf } from "./answer.ts";
import { methodsChart, seriesChart } from "./charts.ts";
import { methodColour } from "./colours.ts";
import { type Child, caution, h, list, note, section, small, type TableColumn, table } from "./dom.ts";
import { load } from "./load.ts";
import { type Context, linkTo } from "./state.ts";
import { termSections } from "./terms.ts";
import { measured, number, rowNotes, valueOrGap } from "./values.ts";
import { comparablePoints, flagLabel, heatNote, measureWords, rounded } from "./words.ts";

function span(low: number | null | undefined, high: number | null | undefined): string | undefined {
  return typeof low === "number" && typeof high === "number" ? `${rounded(low)} to ${rounded(high)}` : undefined;
}

function trend(
  context: Context,
  series: readonly CountryFactor[],
  jrc: readonly JrcElectricity[],
  chosen?: CountryFactor,
): Child {
  const { state } = context;
  const hasRange = series.some(({ ranges }) => ranges);
  const entry = (mark: string, label: string): Child => h("span", {}, h("span", { class: `swatch ${mark}` }), label);

  return section(
    "trend",
    `${capitalised(energyWords(state))}, by year`,
    h(
      "div",
      { class: "key" },
      entry("line", state.method),
      hasRange && entry("band", "fuel-factor range"),
      jrc[0] && entry("diamond", `published: ${jrc[0].source}`),
      series.some(({ fallbackShare }) => fallbackShare) && entry("ring", "rests on fallback factors"),
    ),
    seriesChart(context, series, jrc, chosen?.year),
    [...new Set([heatNote(state), ...jrc.map(({ warning }) => warning)])].map(caution),
    small(
      hasRange
        ? `The range comes from the IPCC's 95% bounds on fuel factors. ${RANGE_NOTICE}`
        : "No range is calculated for this method.",
    ),
  );
}

function methodsSideBySide(context: Context, country: CountryData, year: number): Child {
  const { index, state } = context;
  const methods = index.methods.map((method, at) => {
    const series = seriesOf(country, { ...state, method: method.id });
    return { ...method, series, colour: methodColour(at), factor: factorIn(series, year) };
  });
  const columns: Array<TableColumn<(typeof methods)[number]>> = [
    {
      title: "Method",
      cell: ({ id, title, colour, factor }) => [
        h("span", { class: "swatch line", style: `background:${colour}` }),
        h("a", { href: linkTo(context, { method: id }) }, id),
        note(title),
        rowNotes(context, factor && { ...factor, flags: factor.tPerMwh ? [] : factor.flags }, country.jrc),
      ],
    },
    {
      title: `${year}, ${measureWords(state.measure).unit}`,
      class: "number",
      cell: ({ factor }) => valueOrGap(measured(factor, state.measure)),
    },
  ];
  const rows = table("Factors by method", columns, methods, ({ id }) => ({
    "data-method": id,
    class: id === state.method && "chosen",
  }));
  const both = h("div", { class: "lead" }, rows, methodsChart(context, methods));
  return section("methods", "The methods side by side", both);
}

function flagsInWords(series: readonly CountryFactor[]): Child {
  const flags = distinct(series.flatMap((factor) => factor.flags));
  const items = flags.map((flag) => [
    h("strong", {}, `${capitalised(flagLabel(flag))}. `),
    flagMeaning(flag),
    note(yearRanges(series.filter((factor) => factor.flags.includes(flag)).map(({ year }) => year))),
  ]);
  return section("flags", "Flags on this series", list(items) || h("p", {}, "No year of this series carries a flag."));
}

function yearTable(context: Context, series: readonly CountryFactor[], jrc: readonly JrcElectricity[]): Child {
  const { measure } = context.state;
  const years = [...new Set([...series, ...jrc].map(({ year }) => year))].sort((a, b) => b - a);
  const rangeIn = (year: number): FactorRange | undefined => factorIn(series, year)?.ranges?.[measure];
  const hasRange = years.some(rangeIn);
  const yearLink = (year: number): Child =>
    context.index.years.includes(year) ? h("a", { href: linkTo(context, { year }) }, String(year)) : String(year);
  const published = (year: number): Child =>
    jrc.filter((point) => point.year === year).map((point) => number(point.t_per_mwh));
  const columns: Array<TableColumn<number> | false> = [
    { title: "Year", cell: (year) => [yearLink(year), rowNotes(context, factorIn(series, year), jrc)] },
    {
      title: measureWords(measure).unit,
      class: "number",
      cell: (year) => valueOrGap(measured(factorIn(series, year), measure)),
    },
    hasRange && {
      title: "Fuel-factor range",
      class: "number quiet wraps",
      cell: (year) => span(rangeIn(year)?.low, rangeIn(year)?.high),
    },
    jrc.length > 0 && { title: "JRC", class: "number quiet", cell: published },
  ];
  return section(
    "years",
    "Every year",
    h(
      "details",
      { id: "year-table" },
      h("summary", {}, "Show the chart's values as a table"),
      [...new Set(jrc.map(({ warning }) => warning))].map(caution),
      table(
        "Factors by year",
        columns.filter((column) => column !== false),
        years,
        (year) => ({ "data-year": year }),
      ),
      hasRange && small(`The range covers fuel factors only. ${RANGE_NOTICE}`),
    ),
  );
}

export async function countryPage(context: Context): Promise<Child> {
  const { index, state } = context;
  const country = await load(dataName.country(state.geo));
  const series = seriesOf(country, state);
  const last = factorIn(series, "latest");
  if (!last) return h("div", { class: "lead" }, answerCard(context, country));
  const factor = factorIn(series, state.year);
  const jrc = comparablePoints(context, country.jrc);
  return [
    h("div", { class: "lead" }, answerCard(context, country), trend(context, series, jrc, factor)),
    factor && termSections(context, factor, await load(dataName.terms(index, state, state.geo))),
    methodsSideBySide(context, country, state.year === "latest" ? last.year : state.year),
    h("div", { class: "pair" }, flagsInWords(series), yearTable(context, series, jrc)),
  ];
}
