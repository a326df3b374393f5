// One country: its series, the terms of one year, its sectors, the methods side by side, and its flags.

import type { JrcFigure } from "../../../schemas/answers.ts";
import { type CountryData, dataName } from "../../../schemas/site.ts";
import { DEFAULT_METHOD, type Flag, isPart, measuresIn } from "../../../schemas/terms.ts";
import { jrcCaveat, jrcFigures } from "../../factors/jrc-comparison.ts";
import { caveatText, RANGE_NOTICE } from "../../factors/words/caveats.ts";
import { figureInUnit, inUnit, jrcValueText } from "../../factors/words/units.ts";
import { JRC_SETS, jrcSetOf } from "../../reference/jrc-gaps.ts";
import { distinct, nearestYear, pluck } from "../../support/collections.ts";
import { yearRanges } from "../../support/format.ts";
import { answerCard } from "./answer.ts";
import { linesChart, rangeOf, seriesChart } from "./charts.ts";
import { lineSwatch, methodColour } from "./colours.ts";
import { csvButton } from "./csv-file.ts";
import { type Ask, askerOf, load, type Reading, seriesOf, siteStore } from "./data.ts";
import { type Child, caution, div, folded, keyEntry, list, note, paragraph, section, small, stack } from "./dom.ts";
import { sectorSection } from "./sectors.ts";
import { type Context, link, type State } from "./state.ts";
import { type TableColumn, table } from "./table.ts";
import { termSections } from "./terms.ts";
import { bandNote, hasBand, readingNotes, spanNote, tierNote, valueOrGap } from "./values.ts";
import { flagEntry, heatCaution, seriesName, unitWords } from "./words.ts";

export function everyYear(rows: ReadonlyArray<{ readonly year: number }>): number[] {
  const first = Math.min(...pluck(rows, "year"));
  return Array.from({ length: Math.max(...pluck(rows, "year")) - first + 1 }, (_, step) => first + step);
}

const warnings = (jrc: readonly JrcFigure[]): Child => [...new Set(pluck(jrc, "warning"))].map(caution);

/** `timeline` has a reading for every year from the first to the last. */
function trend(state: State, timeline: readonly Reading[], jrc: readonly JrcFigure[], chosenYear?: number): Child {
  const lacksBand = timeline.some((reading) => tierNote(reading) && !hasBand(reading));
  const ofPart = isPart(state.measure) ? `of ${state.measure} ` : "";
  return section("trend", `${seriesName(state)}, by year`, [
    seriesChart(state, timeline, jrc, chosenYear),
    heatCaution(state),
    warnings(jrc),
    small(
      `Method ${state.method}. `,
      timeline.some(hasBand) && "An error band shows how far off such estimates have been. ",
      lacksBand && `An estimate without a band is one whose error ${ofPart}is not known. `,
      timeline.some(rangeOf) && `The range comes from the IPCC's 95% bounds on fuel factors. ${RANGE_NOTICE}`,
    ),
  ]);
}

/**
 * Why the JRC prints another figure, in the nearest year in which both have one. An answer does not say so after the
 * JRC's last year. Nothing if they agree there, and no imports are left out. Beside a gas, a scope or the generation
 * basis, which the JRC lacks, there is only a link: a second number would be taken for the chosen one.
 */
function jrcSection(context: Context, country: CountryData, ask: Ask, shownYear: number): Child {
  const { index, state } = context;
  if (state.carrier !== "electricity") return undefined;
  const measure = isPart(state.measure) ? "ghg" : state.measure;
  const asked = { measure, unit: state.unit, basis: "consumption" } as const;
  const own = seriesOf(country, { ...state, ...asked }).filter(measuresIn);
  const figures = jrcFigures(country.jrc, { ...state, ...asked });
  const shared = figures.filter(({ year }) => pluck(own, "year").includes(year));
  const figure = nearestYear(shared, shownYear);
  const factor = own.find(({ year }) => year === figure?.year);
  const caveat = factor && jrcCaveat(siteStore(index, country), factor, measure);
  if (!figure || !factor || !caveat || caveat.weight === "light") return undefined;

  const { year } = figure;
  const compared = seriesName({ ...state, ...asked });
  if (state.basis !== asked.basis || state.measure !== measure) {
    const onward = link(context, { ...asked, year }, `${compared} in ${year}`);
    return section(
      "jrc",
      "The JRC's figure",
      small(`The JRC publishes nothing for ${seriesName(state)}. Compare `, onward, "."),
    );
  }
  const followed: string = JRC_SETS[jrcSetOf(figure)].method;
  const built = pluck(index.methods, "id");
  const methods = [...new Set([state.method, DEFAULT_METHOD, followed])].filter((id) => built.includes(id));
  const rows = methods.map((method): [Child, Child] => {
    const change = { ...asked, method, year };
    const remarks = [method === followed && note("It follows the JRC's table."), tierNote(ask(change))];
    return [[link(context, change, method), remarks], valueOrGap(ask(change))];
  });
  rows.push([["The JRC", note(figure.source)], jrcValueText(inUnit(figure.t_per_mwh, state.unit), state.unit)]);
  const columns = [
    { title: compared, cell: ([name]: [Child, Child]) => name },
    { title: `${year}, ${unitWords(asked)}`, class: "number", cell: ([, value]: [Child, Child]) => value },
  ];
  const title =
    caveat.code === "jrc_gap" ? `Why the JRC's figure for ${year} differs` : `Beside the JRC's figure for ${year}`;
  // Seen from the year on the card, the text says that its figures are of another one.
  const seenFrom = pluck(figures, "year").includes(shownYear) ? year : shownYear;
  const why = paragraph(caveatText(caveat, { ...factor, ...asked, year: seenFrom }));
  return section("jrc", title, why, table("Beside the JRC's figure", columns, rows));
}

function methodsSideBySide(context: Context, country: CountryData, ask: Ask, year: number): Child {
  const { index, state } = context;
  const years = everyYear(index.methods.flatMap(({ id }) => seriesOf(country, { ...state, method: id })));
  const methods = index.methods.map(({ id, title }, at) => {
    const [colour, reading] = [methodColour(at), ask({ method: id, year })];
    const name = keyEntry(lineSwatch(colour, 3), link(context, { method: id }, id));
    const timeline = years.map((each) => ask({ method: id, year: each }));
    return { id, colour, reading, timeline, label: [name, note(title), readingNotes(reading)] };
  });
  const columns: Array<TableColumn<(typeof methods)[number]>> = [
    { title: "Method", cell: ({ label }) => label },
    { title: `${year}, ${unitWords(state)}`, class: "number", cell: ({ reading }) => valueOrGap(reading) },
  ];
  const marks = ({ id }: { id: string }) => ({ "data-method": id, class: id === state.method && "chosen" });
  const rows = table("Factors by method", columns, methods, marks);
  return section(
    "methods",
    `${seriesName(state)}, by method`,
    div("pair", rows, linesChart(state, "Each method's factor by year.", methods, state.method)),
  );
}

function flagsInWords(timeline: readonly Reading[]): Child {
  const series = timeline.flatMap(({ factor }) => factor ?? []);
  const yearsWith = (flag: Flag): number[] => series.flatMap(({ flags, year }) => (flags.includes(flag) ? year : []));
  const items = distinct(pluck(series, "flags").flat()).map((flag) => [
    flagEntry(flag),
    note(yearRanges(yearsWith(flag))),
  ]);
  return section("flags", "Flags on this series", list(items) || paragraph("No year of this series carries a flag."));
}

function yearTable(context: Context, timeline: readonly Reading[], jrc: readonly JrcFigure[]): Child {
  const { index, state } = context;
  const published = ({ answer }: Reading): string | undefined =>
    jrc.flatMap(({ year, value }) => (year === answer.year ? jrcValueText(value, state.unit) : []))[0];
  const rows = timeline.filter((reading) => reading.factor ?? published(reading));
  const yearCell = (reading: Reading): Child => {
    const year = Number(reading.answer.year);
    const name = index.years.includes(year) ? link(context, { year }, `${year}`) : `${year}`;
    return [name, readingNotes(reading), bandNote(reading), spanNote("Fuel-factor range", rangeOf(reading), state)];
  };
  const columns = [
    { title: "Year", cell: yearCell },
    { title: unitWords(state), class: "number", cell: valueOrGap },
    ...(jrc.length > 0 ? [{ title: "JRC", class: "number quiet", cell: published }] : []),
  ];
  const content = [
    warnings(jrc),
    table("Factors by year", columns, rows.toReversed(), ({ answer }) => ({ "data-year": answer.year })),
    rows.some(rangeOf) && small(`The range covers fuel factors only. ${RANGE_NOTICE}`),
  ];
  const years = rows.map(({ answer }) => answer.year);
  const csv = csvButton(context, { geos: [state.geo], years, measures: [state.measure] });
  return section(
    "years",
    `${seriesName(state)}, every year`,
    csv,
    folded("Show the chart's values as a table", content, { id: "year-table" }),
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
  if (!last) return [div("lead", card), beside, sectors];

  const { factor } = ask();
  // The JRC publishes only electricity consumed.
  const published = state.basis === "consumption" ? jrcFigures(country.jrc, state) : [];
  const jrc = published.map((figure) => figureInUnit(figure, state.unit));
  const timeline = everyYear([...seriesOf(country, state), ...jrc]).map((each) => ask({ year: each }));
  return [
    div("lead", card, stack(trend(state, timeline, jrc, factor?.year), beside)),
    factor && termSections(context, factor, country.factors.indexOf(factor), await load(dataName.terms(state.geo))),
    sectors,
    methodsSideBySide(context, country, ask, year),
    div("pair", flagsInWords(timeline), yearTable(context, timeline, jrc)),
  ];
}
