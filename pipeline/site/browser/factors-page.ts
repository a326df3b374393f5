// The first page: the map and table of all countries, how recent they are, and the answer for one.

import type { NoValueCause } from "../../../schemas/answers.ts";
import { dataName } from "../../../schemas/site.ts";
import { flagMeaning } from "../../factors/words/caveats.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { distinct } from "../../support/collections.ts";
import { capitalised } from "../../support/format.ts";
import { answerCard } from "./answer.ts";
import { inkOn, STEP_COLOURS, stepOf } from "./colours.ts";
import { barScale, type Child, caution, h, list, section, small, type TableColumn, table } from "./dom.ts";
import { load } from "./load.ts";
import { mapFigure } from "./map.ts";
import { reachSection } from "./reach.ts";
import { askerOf, type Reading } from "./source.ts";
import { type Context, choose, linkTo } from "./state.ts";
import { csvButton } from "./take-away.ts";
import { errorBand, tierPaint } from "./tiers.ts";
import { readingNotes, valueOrGap } from "./values.ts";
import { flagLabel, heatNote, nameOf, unitWords } from "./words.ts";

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

function countryTable(context: Context, readings: readonly Reading[]): HTMLElement {
  const { index, state } = context;
  const descending = state.sort.startsWith("-");
  const sortKey = state.sort.replace("-", "") as SortKey;
  const sortable = (key: SortKey, title: string): Pick<TableColumn<Reading>, "title" | "sorted"> => {
    const click = (): void => choose(index, { sort: state.sort === key ? `-${key}` : key });
    const order = descending ? "descending" : "ascending";
    return {
      title: h("button", { id: `sort-${key}`, type: "button", click }, title),
      sorted: key === sortKey ? order : undefined,
    };
  };
  const scaled = barScale(readings.map(({ answer }) => errorBand(answer)?.high ?? answer.value ?? 0));
  const bar = ({ answer }: Reading): Child => {
    if (answer.value === null) return undefined;
    const step = stepOf(answer);
    const paint = tierPaint(answer.tier, `${STEP_COLOURS[step]}`, inkOn(step));
    return scaled(answer.value, { paint, band: errorBand(answer) });
  };
  const columns: Array<TableColumn<Reading>> = [
    {
      ...sortable("name", "Country"),
      cell: (reading) => [
        h("a", { href: linkTo(context, { page: "country", geo: reading.answer.geo }) }, reading.answer.country),
        readingNotes(reading),
      ],
    },
    { ...sortable("year", "Year"), class: "number quiet", cell: ({ factor }) => factor?.year.toString() },
    { ...sortable("value", unitWords(state)), class: "number", cell: valueOrGap },
    { title: "", class: "bars", cell: bar },
  ];
  const flags = distinct(readings.flatMap(({ answer }) => answer.flags));
  const rows = sorted(readings, sortKey, descending);

  return section(
    "countries",
    `${capitalised(energyWords(state))}, by country`,
    csvButton(index, rows, state.carrier, state.measure, state.year),
    caution(heatNote(state)),
    readings.some(({ answer }) => errorBand(answer)) &&
      h(
        "p",
        { class: "small of-bars" },
        "The line across an estimate's bar is its error band, which holds 9 in 10 measured errors.",
      ),
    table("Factors by country", columns, rows, ({ answer: { geo, tier } }) => ({
      "data-geo": geo,
      "data-tier": tier ?? undefined,
      class: geo === state.geo && "chosen",
    })),
    list(
      flags.map((flag) => [h("strong", {}, `${capitalised(flagLabel(flag))}. `), flagMeaning(flag)]),
      "notes",
    ),
  );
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
  const first = readings[0]?.answer;
  const refusal = !country && first?.value === null && OF_EVERY_COUNTRY.includes(first.cause) && first.notes.join(" ");
  const href = linkTo(context, { page: "country" });
  const more = h("a", { class: "onward", href }, `${nameOf(index, state.geo)}: trend, fuels, imports and sectors`);
  const map = shapes
    ? mapFigure(context, shapes, readings)
    : h("div", { id: "map" }, small("There is no map, since none of these countries has a shape."));
  return [
    refusal && h("p", { id: "refusal", class: "banner" }, refusal),
    h(
      "div",
      { class: "overview" },
      h("div", {}, country && answerCard(context, askerOf(context, country), more), reachSection(index)),
      h("div", {}, map, countryTable(context, readings)),
    ),
  ];
}
