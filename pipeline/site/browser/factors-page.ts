// The first page: the answer for one country, and the map and table of all.

import { dataName, type SiteFactor, type ViewData } from "../../../schemas/site.ts";
import { flagMeaning } from "../../dataset/words/caveats.ts";
import { energyWords } from "../../dataset/words/labels.ts";
import { distinct, indexBy } from "../../support/collections.ts";
import { capitalised } from "../../support/format.ts";
import { answerCard, emptyCard } from "./answer.ts";
import { colourOf } from "./colours.ts";
import { barScale, type Child, caution, h, list, section, small, type TableColumn, table } from "./dom.ts";
import { load } from "./load.ts";
import { mapFigure } from "./map.ts";
import { type Context, choose, linkTo } from "./state.ts";
import { measured, rowNotes, valueOrGap } from "./values.ts";
import { flagLabel, heatNote, measureWords, nameOf } from "./words.ts";

type SortKey = "name" | "year" | "value";

type Line = { geo: string; name: string; factor?: SiteFactor; year?: number; value?: number | null };

/** `lines` come in the order of their names. Those with no number go last either way: they are not low values. */
function sorted(lines: readonly Line[], key: SortKey, descending: boolean): Line[] {
  if (key === "name") return descending ? [...lines].reverse() : [...lines];
  const ranked = lines.filter((line) => typeof line[key] === "number");
  ranked.sort((a, b) => (descending ? -1 : 1) * (Number(a[key]) - Number(b[key])));
  return [...ranked, ...lines.filter((line) => line[key] === null), ...lines.filter((line) => line[key] === undefined)];
}

function countryTable(context: Context, view: ViewData): HTMLElement {
  const { index, state } = context;
  const factors = indexBy(view.factors, ({ geo }) => geo);
  const lines = index.countries.map(({ geo, name }): Line => {
    const factor = factors.get(geo);
    return { geo, name, factor, year: factor?.year, value: measured(factor, state.measure) };
  });
  const descending = state.sort.startsWith("-");
  const sortKey = state.sort.replace("-", "") as SortKey;
  const sortable = (key: SortKey, title: string): Pick<TableColumn<Line>, "title" | "sorted"> => {
    const click = (): void => choose(index, { sort: state.sort === key ? `-${key}` : key });
    const order = descending ? "descending" : "ascending";
    return {
      title: h("button", { id: `sort-${key}`, type: "button", click }, title),
      sorted: key === sortKey ? order : undefined,
    };
  };
  const bar = barScale(lines.map(({ value }) => value ?? 0));
  const columns: Array<TableColumn<Line>> = [
    {
      ...sortable("name", "Country"),
      cell: ({ geo, name, factor }) => [
        h("a", { href: linkTo(context, { page: "country", geo }) }, name),
        rowNotes(context, factor, view.jrc),
      ],
    },
    { ...sortable("year", "Year"), class: "number quiet", cell: ({ year }) => year?.toString() },
    {
      ...sortable("value", measureWords(state.measure).unit),
      class: "number",
      cell: ({ value }) => valueOrGap(value),
    },
    {
      title: "",
      class: "bars",
      cell: ({ value }) => typeof value === "number" && bar(value, colourOf(state.carrier, value)),
    },
  ];
  const flags = distinct(view.factors.flatMap((factor) => factor.flags));

  return section(
    "countries",
    `${capitalised(energyWords(state))}, by country`,
    caution(heatNote(state)),
    table("Factors by country", columns, sorted(lines, sortKey, descending), ({ geo }) => ({
      "data-geo": geo,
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
  const href = linkTo(context, { page: "country" });
  const more = h("a", { class: "onward", href }, `${nameOf(index, state.geo)}: trend, fuels and imports`);
  return h(
    "div",
    { class: "overview" },
    country ? answerCard(context, country, more) : emptyCard(context),
    shapes
      ? mapFigure(context, shapes, view)
      : h("div", { id: "map" }, small("There is no map, since none of these countries has a shape.")),
    countryTable(context, view),
  );
}
