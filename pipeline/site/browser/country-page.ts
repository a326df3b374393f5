// One country: its series, the terms of one year, its sectors, the methods side by side, and its flags.

import type { JrcFigure } from "../../../schemas/answers.ts";
import { type CountryData, dataName } from "../../../schemas/site.ts";
import { isPart, measuresIn } from "../../../schemas/terms.ts";
import { jrcFigures } from "../../factors/jrc-comparison.ts";
import { flagMeaning, RANGE_NOTICE } from "../../factors/words/caveats.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { figureInUnit, jrcValueText } from "../../factors/words/units.ts";
import { distinct, pluck } from "../../support/collections.ts";
import { capitalised, yearRanges } from "../../support/format.ts";
import { answerCard } from "./answer.ts";
import { methodsChart, rangeOf, restsOnFallback, seriesChart } from "./charts.ts";
import { methodColour } from "./colours.ts";
import { type Child, caution, h, keyEntry, list, note, section, small, type TableColumn, table } from "./dom.ts";
import { jrcSection } from "./jrc-section.ts";
import { load } from "./load.ts";
import { sectorSection } from "./sectors.ts";
import { type Ask, askerOf, type Reading, seriesOf } from "./source.ts";
import { type Context, linkTo } from "./state.ts";
import { csvButton } from "./take-away.ts";
import { termSections } from "./terms.ts";
import { errorBand, TIER_LOOKS, tierSign, tiersIn } from "./tiers.ts";
import { readingNotes, valueOrGap } from "./values.ts";
import { flagLabel, heatNote, printed, unitWords } from "./words.ts";

/** What the sections of the page share. `timeline` has a reading for every year from the first to the last. */
interface CountryView {
  readonly country: CountryData;
  readonly ask: Ask;
  readonly timeline: readonly Reading[];
  readonly jrc: readonly JrcFigure[];
}

function everyYear(rows: ReadonlyArray<{ readonly year: number }>): number[] {
  const first = Math.min(...pluck(rows, "year"));
  return Array.from({ length: Math.max(...pluck(rows, "year")) - first + 1 }, (_, step) => first + step);
}

const bandOf = ({ answer }: Reading) => errorBand(answer);
const warnings = (jrc: readonly JrcFigure[]): Child => [...new Set(pluck(jrc, "warning"))].map(caution);

function tierKey(readings: readonly Reading[], banded = readings): Child {
  return [
    tiersIn(readings).map((tier) => keyEntry(`line ${tier}`, [tierSign(tier), TIER_LOOKS[tier].name])),
    banded.some(bandOf) && keyEntry("error", "Error band: median, and 9 in 10"),
  ];
}

function trend(context: Context, { timeline, jrc }: CountryView, chosenYear?: number): Child {
  const { state } = context;
  const lacksBand = timeline.some(({ answer }) => answer.value !== null && answer.estimate && !errorBand(answer));
  return section(
    "trend",
    `${capitalised(energyWords(state))}, by year`,
    h(
      "div",
      { class: "key" },
      tierKey(timeline),
      timeline.some(rangeOf) && keyEntry("band", "Fuel-factor range"),
      jrc[0] && keyEntry("diamond", `Published: ${jrc[0].source}`),
      timeline.some(restsOnFallback) && keyEntry("ring", "Hollow: rests on fallback factors"),
      timeline.some(({ factor }) => factor && !measuresIn(factor)) && keyEntry("rule", "Withheld"),
    ),
    seriesChart(context, timeline, jrc, chosenYear),
    caution(heatNote(state)),
    warnings(jrc),
    small(
      `Method ${state.method}. `,
      timeline.some(bandOf) && "An error band shows how far off such estimates have been. ",
      lacksBand &&
        `An estimate without a band is one whose error ${isPart(state.measure) ? `of ${state.measure} ` : ""}is not known. `,
      timeline.some(rangeOf) && `The range comes from the IPCC's 95% bounds on fuel factors. ${RANGE_NOTICE}`,
    ),
  );
}

function methodsSideBySide(context: Context, { country, ask }: CountryView, year: number): Child {
  const { index, state } = context;
  const years = everyYear(index.methods.flatMap(({ id }) => seriesOf(country, { ...state, method: id })));
  const methods = index.methods.map(({ id, title }, at) => {
    const timeline = years.map((each) => ask({ method: id, year: each }));
    return { id, title, timeline, colour: methodColour(at), reading: ask({ method: id, year }) };
  });
  const columns: Array<TableColumn<(typeof methods)[number]>> = [
    {
      title: "Method",
      cell: ({ id, title, colour, reading }) => [
        keyEntry("stroke", h("a", { href: linkTo(context, { method: id }) }, id), colour),
        note(title),
        readingNotes(reading),
      ],
    },
    { title: `${year}, ${unitWords(state)}`, class: "number", cell: ({ reading }) => valueOrGap(reading) },
  ];
  const rows = table("Factors by method", columns, methods, ({ id }) => ({
    "data-method": id,
    class: id === state.method && "chosen",
  }));
  const chosen = methods.find(({ id }) => id === state.method)?.timeline;
  const key = h("div", { class: "key" }, tierKey(pluck(methods, "timeline").flat(), chosen));
  const both = h("div", { class: "pair" }, rows, h("div", {}, key, methodsChart(context, methods)));
  return section("methods", "The methods side by side", both);
}

function flagsInWords({ timeline }: CountryView): Child {
  const series = timeline.flatMap(({ factor }) => factor ?? []);
  const items = distinct(series.flatMap((factor) => factor.flags)).map((flag) => [
    h("strong", {}, `${capitalised(flagLabel(flag))}. `),
    flagMeaning(flag),
    note(yearRanges(series.filter((factor) => factor.flags.includes(flag)).map(({ year }) => year))),
  ]);
  return section("flags", "Flags on this series", list(items) || h("p", {}, "No year of this series carries a flag."));
}

function yearTable(context: Context, { timeline, jrc }: CountryView): Child {
  const { index, state } = context;
  const published = ({ answer }: Reading): JrcFigure | undefined => jrc.find(({ year }) => year === answer.year);
  const rows = timeline.filter((reading) => reading.factor ?? published(reading));
  const yearLink = ({ answer: { year } }: Reading): Child =>
    index.years.includes(Number(year)) ? h("a", { href: linkTo(context, { year }) }, String(year)) : String(year);
  const span = (label: string, ends?: { low: number; high: number } | null): Child =>
    ends && note(`${label}: ${printed(ends.low, state)} to ${printed(ends.high, state)}`);
  const columns: Array<TableColumn<Reading>> = [
    {
      title: "Year",
      cell: (reading) => [
        yearLink(reading),
        readingNotes(reading),
        span("Error band, 9 in 10", bandOf(reading)),
        span("Fuel-factor range", rangeOf(reading)),
      ],
    },
    { title: unitWords(state), class: "number", cell: valueOrGap },
  ];
  const jrcCell = (reading: Reading): Child =>
    [published(reading) ?? []].flat().map(({ value }) => jrcValueText(value, state.unit));
  if (jrc.length > 0) columns.push({ title: "JRC", class: "number quiet", cell: jrcCell });
  return section(
    "years",
    "Every year",
    csvButton(index, rows, state.geo, state.carrier, state.measure),
    h(
      "details",
      { id: "year-table" },
      h("summary", {}, "Show the chart's values as a table"),
      warnings(jrc),
      table("Factors by year", columns, rows.toReversed(), ({ answer }) => ({ "data-year": answer.year })),
      rows.some(rangeOf) && small(`The range covers fuel factors only. ${RANGE_NOTICE}`),
    ),
  );
}

export async function countryPage(context: Context): Promise<Child> {
  const { index, state } = context;
  const country = await load(dataName.country(state.geo));
  const ask = askerOf(context, country);
  const [card, sectors] = [answerCard(context, ask), sectorSection(context, country)];
  const last = ask({ year: "latest" }).factor;
  const year = state.year === "latest" ? (last?.year ?? Math.max(...index.years)) : state.year;
  const beside = jrcSection(context, country, ask, year);
  if (!last) return [h("div", { class: "lead" }, card), beside, sectors];

  const { factor } = ask();
  // The JRC publishes only electricity consumed.
  const jrc =
    state.basis === "consumption"
      ? jrcFigures(country.jrc, state).map((figure) => figureInUnit(figure, state.unit))
      : [];
  const timeline = everyYear([...seriesOf(country, state), ...jrc]).map((each) => ask({ year: each }));
  const view = { country, ask, timeline, jrc };
  return [
    h("div", { class: "lead" }, card, h("div", {}, trend(context, view, factor?.year), beside)),
    factor && termSections(context, factor, await load(dataName.terms(index, state, state.geo))),
    sectors,
    methodsSideBySide(context, view, year),
    h("div", { class: "pair" }, flagsInWords(view), yearTable(context, view)),
  ];
}
