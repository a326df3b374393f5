// The first page: the map and table of all countries, how recent they are, and the answer for one.

import type { NoValueCause } from "../../../schemas/answers.ts";
import { dataName, type SiteIndex, type TierReach } from "../../../schemas/site.ts";
import { isAggregate, TIER_TERMS } from "../../../schemas/terms.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { distinct } from "../../support/collections.ts";
import { counted } from "../../support/format.ts";
import { answerCard } from "./answer.ts";
import { stepOf, tierPaint } from "./colours.ts";
import { csvButton } from "./csv-file.ts";
import { askerOf, load, type Reading } from "./data.ts";
import { type Child, div, h, list, note, section, small, stack, strong } from "./dom.ts";
import { mapFigure } from "./map.ts";
import { type Context, countryView, link } from "./state.ts";
import { barScale, type TableColumn, table } from "./table.ts";
import { errorBand, hasBand, readingNotes, tierLabel, valueOrGap } from "./values.ts";
import { flagEntry, heatCaution, nameOf, seriesName, unitWords } from "./words.ts";

function extent({ firstYear, lastYear, countries, countriesInLastYear }: TierReach): string {
  const years = firstYear === lastYear ? `${lastYear}` : `${firstYear} to ${lastYear}`;
  const partly = countriesInLastYear < countries ? ` (${countriesInLastYear} in ${lastYear})` : "";
  return `${years}, for ${counted(countries, "country", "countries")}${partly}`;
}

/** Each tier's years and countries. */
function reachSection({ reach }: SiteIndex): HTMLElement {
  const electricity = reach.filter(({ carrier }) => carrier === "electricity");
  const lines = electricity.map((of) => [
    strong(tierLabel(of.tier), ": "),
    extent(of),
    note(TIER_TERMS[of.tier].meaning),
  ]);
  const heat = reach
    .filter(({ carrier }) => carrier === "heat")
    .map((of) => [strong(of.tier === "balance" ? "Heat: " : "Heat, held as an estimate: "), extent(of)]);
  const heatLines = heat.length > 0 ? heat : ["There are no factors for heat."];
  return section(
    "reach",
    "How recent the factors are",
    list([...lines, ...heatLines]),
    small("This counts the values under any method and on either basis."),
  );
}

type SortKey = "name" | "year" | "value";

/** With one of these, no country has a value. */
const OF_EVERY_COUNTRY: readonly NoValueCause[] = ["not_on_generation_basis", "not_in_release", "method_has_no_parts"];

/** `readings` come in the order of their names. Those with no number go last either way: they are not low values. */
function sorted(readings: readonly Reading[], key: SortKey, descending: boolean): Reading[] {
  if (key === "name") return descending ? readings.toReversed() : [...readings];
  const rank = ({ answer, factor }: Reading): number => (!factor ? 2 : answer[key] === null ? 1 : 0);
  const size = (reading: Reading): number => (rank(reading) === 0 ? Number(reading.answer[key]) : 0);
  return readings.toSorted((a, b) => rank(a) - rank(b) || (descending ? -1 : 1) * (size(a) - size(b)));
}

function countryTable(context: Context, all: readonly Reading[]): HTMLElement {
  const { state } = context;
  // Most countries sell no heat. For electricity, a missing row is worth seeing.
  const readings = all.filter(({ factor }) => factor || state.carrier !== "heat");
  const leftOut = counted(
    all.filter((one) => !readings.includes(one) && !isAggregate(one.answer.geo)).length,
    "country",
    "countries",
  );
  const descending = state.sort.startsWith("-");
  const sortKey = state.sort.replace("-", "") as SortKey;
  const sortable = (key: SortKey, title: string): Pick<TableColumn<Reading>, "title" | "sorted"> => {
    const sorter = link(context, { sort: state.sort === key ? `-${key}` : key }, title, { id: `sort-${key}` });
    return { title: sorter, sorted: key === sortKey && (descending ? "descending" : "ascending") };
  };
  const scaled = barScale(readings.map((reading) => errorBand(reading)?.high ?? reading.answer.value ?? 0));
  const bar = ({ answer }: Reading): Child =>
    answer.value !== null &&
    scaled(answer.value, tierPaint(answer.tier, stepOf(answer)).background, errorBand({ answer }));
  const name = ({ answer }: Reading): Child => link(context, { page: "country", geo: answer.geo }, answer.country);
  const columns: Array<TableColumn<Reading>> = [
    { ...sortable("name", "Country"), cell: (reading) => [name(reading), readingNotes(reading)] },
    { ...sortable("year", "Year"), class: "number quiet", cell: ({ factor }) => factor?.year.toString() },
    { ...sortable("value", unitWords(state)), class: "number", cell: valueOrGap },
    { title: "", class: "bars", cell: bar },
  ];
  const flags = distinct(readings.flatMap(({ answer }) => answer.flags));
  const rows = sorted(readings, sortKey, descending);
  const ofBars = "The line across an estimate's bar is its error band, which holds 9 in 10 measured errors.";
  return section(
    "countries",
    `${seriesName(state)}, by country`,
    csvButton(context, { geos: rows.map(({ answer }) => answer.geo), years: [state.year], measures: [state.measure] }),
    heatCaution(state),
    state.carrier === "heat" &&
      small(`Countries that sell no heat, or have no figure for it, are left out: ${leftOut}.`),
    readings.some(hasBand) && h("p", { class: "small of-bars" }, ofBars),
    table("Factors by country", columns, rows, ({ answer: { geo, tier } }) => ({
      "data-geo": geo,
      "data-tier": tier ?? undefined,
      class: geo === state.geo && "chosen",
    })),
    list(flags.map(flagEntry), "small"),
  );
}

/** Nothing if some country has a value. */
function whyEmpty(context: Context, readings: readonly Reading[]): Child {
  const { index, state } = context;
  const first = readings[0]?.answer;
  if (!first || readings.some(({ factor, answer }) => answer.value !== null || (factor && answer.cause === "withheld")))
    return undefined;
  if (first.value === null && OF_EVERY_COUNTRY.includes(first.cause)) return !state.geo && first.notes.join(" ");
  const { method, year } = countryView(index).state;
  const when = state.year === "latest" ? "" : ` in ${state.year}`;
  const hasOthers = index.carriers[state.carrier].years.length > 0 && (state.method !== method || state.year !== year);
  return [
    `No country has a value for ${energyWords(state)}${when} under the method ${state.method}. `,
    hasOthers && link(context, { method, year }, `Show the latest values under ${method}.`),
  ];
}

export async function factorsPage(context: Context): Promise<Child> {
  const { index, state } = context;
  const [view, shapes, country] = await Promise.all([
    load(dataName.view(index, state, state.year)),
    index.frames.length > 0 ? load(dataName.map(state.map)) : undefined,
    state.geo ? load(dataName.country(state.geo)) : undefined,
  ]);
  const ask = askerOf(context, view);
  const readings = index.countries.map(({ geo }) => ask({ geo }));
  const refusal = whyEmpty(context, readings);
  const onward = `${nameOf(index, state.geo)}: trend, fuels, imports and sectors`;
  const more = link(context, { page: "country" }, onward, { class: "onward" });
  const card = country && answerCard(context, askerOf(context, country), more);
  const map = shapes
    ? mapFigure(context, shapes, readings)
    : h("div", { id: "map" }, small("There is no map, since none of these countries has a shape."));
  return [
    refusal && h("p", { id: "refusal", class: "banner" }, refusal),
    div("overview", stack(card, reachSection(index)), stack(map, countryTable(context, readings))),
  ];
}
