// The world's picture: its CO2 by end-use sector, and its electricity factors over time. It follows no choice.

import * as Plot from "@observablehq/plot";
import { dataName, type RegionYear, type WorldData } from "../../../schemas/site.ts";
import { WORLD } from "../../../schemas/terms.ts";
import { distinct, pluck } from "../../support/collections.ts";
import { linesChart, overTime } from "./charts.ts";
import { lineSwatch, methodColour } from "./colours.ts";
import { everyYear } from "./country-page.ts";
import { askerOf, load, seriesOf } from "./data.ts";
import { type Child, div, folded, h, keyEntry, paragraph, section, small } from "./dom.ts";
import { type Context, countryView, link } from "./state.ts";
import { table } from "./table.ts";
import { amount, readingNotes, valueOrGap } from "./values.ts";
import { seriesName, unitWords } from "./words.ts";
import { regionName, worldSectors } from "./world-sectors.ts";

const SERIES = [
  { basis: "consumption", measure: "ghg" },
  { basis: "generation", measure: "ghg" },
  { basis: "consumption", measure: "lca" },
] as const;

const AS_TABLE = "Show the chart's values as a table";

async function worldFactors({ index, state }: Context): Promise<Child> {
  const country = await load(dataName.country(WORLD));
  const context = { index, state: { ...state, geo: WORLD } };
  const [ask, years] = [askerOf(context, country), everyYear(seriesOf(country, state))];
  const lines = SERIES.map((series, at) => {
    const [id, colour] = [seriesName({ ...state, ...series }), methodColour(2 * at)];
    return { id, colour, series, timeline: years.map((year) => ask({ ...series, year })) };
  });
  const columns = [
    { title: "Year", cell: (year: number) => [`${year}`, readingNotes(ask({ year }))] },
    ...lines.map(({ id, series }) => ({
      title: id,
      class: "number",
      cell: (year: number) => valueOrGap(ask({ ...series, year })),
    })),
  ];
  return section("world-factors", `The world's electricity factors, in ${unitWords(state)}`, [
    div(
      "key",
      lines.map(({ id, colour, series }) => keyEntry(lineSwatch(colour, 3), link(context, series, id))),
    ),
    linesChart(state, "The world's factors by year. The table has the same values.", lines, seriesName(state)),
    small(
      `Method ${state.method}. It is all countries' emissions over all their electricity, and includes estimates for some.`,
    ),
    folded(
      AS_TABLE,
      table("The world's factors", columns, years.toReversed(), (year) => ({ "data-year": year })),
    ),
  ]);
}

function regionFactors(regions: WorldData): Child {
  const scale = { measure: "co2", unit: "t/MWh" } as const;
  const lines = regions.map(({ region, years }, at) => ({
    name: regionName(region),
    years,
    stroke: methodColour(at),
    strokeWidth: at === 0 ? 3 : 1.5,
  }));
  const years = distinct(regions.flatMap((region) => pluck(region.years, "year")));
  const marks = lines.map(({ name: _, years: own, ...look }) =>
    Plot.line(own, { x: "year", y: "co2TPerMwh", ...look }),
  );
  const highest = Math.max(...regions.flatMap((region) => region.years.map((of) => of.co2TPerMwh ?? 0)));
  const cell = (own: readonly RegionYear[], year: number): Child => {
    const value = own.find((of) => of.year === year)?.co2TPerMwh ?? null;
    return value === null ? h("span", { class: "missing" }, "no data") : amount(value, scale);
  };
  const columns = [
    { title: "Year", class: "name", cell: (year: number) => `${year}` },
    ...lines.map((line) => ({ title: line.name, class: "number", cell: (year: number) => cell(line.years, year) })),
  ];
  const rows = table("The regions' factors", columns, years.toReversed(), (year) => ({ "data-year": year }));
  return section("region-factors", `The electricity factors behind the indirect CO₂, in ${unitWords(scale)}`, [
    div(
      "key",
      lines.map(({ name, stroke }) => keyEntry(lineSwatch(stroke, 3), name)),
    ),
    overTime(unitWords(scale), "The regions' factors by year. The table has the same values.", years, highest, marks),
    small(
      "Fossil CO₂ only, by LBNL's method and from balances alone. A year is left out where large countries have no figure.",
    ),
    folded(AS_TABLE, h("div", { class: "wide", tabindex: 0 }, rows)),
  ]);
}

export async function worldPage({ index }: Context): Promise<Child> {
  if (!index.hasWorld) return paragraph("This dataset does not cover the world.");
  const [context, regions] = [countryView(index), await load(dataName.world)];
  const factors = pluck(index.countries, "geo").includes(WORLD) && (await worldFactors(context));
  return [worldSectors(context, regions), div("pair", factors, regions.length > 0 && regionFactors(regions))];
}
