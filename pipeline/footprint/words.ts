// What is said of a footprint: its cautions, its statement of method, and its summary for a terminal.

import type { Descriptor } from "../../schemas/datapackage.ts";
import {
  FIGURES,
  type FOOTPRINT_FLAGS,
  type Footprint,
  type FootprintRow,
  type FootprintTotal,
  SUMMED,
} from "../../schemas/footprint.ts";
import { providerName } from "../../schemas/terms.ts";
import { citationOf } from "../dataset/descriptor.ts";
import type { AnsweredTable } from "../factors/table/query.ts";
import { citationText } from "../render/citation.ts";
import { asText } from "../render/document.ts";
import { valueCautions } from "../render/table/text.ts";
import { distinct, groupBy, pluck, sortedGroups } from "../support/collections.ts";
import type { Problem } from "../support/errors.ts";
import { capitalised, counted, grouped, listed, percent, yearRanges } from "../support/format.ts";

type Rows = readonly FootprintRow[];

export const TITLE = "Scope 2 and Scope 3, category 3, of purchased energy";
export const UNITS_NOTICE = "The figures are tonnes of CO2e. Biogenic CO2 is in no scope, and is reported apart.";
export const WITHHELD = "withheld";
const [MOST_ROWS_SHOWN, MOST_SOURCES] = [100, 10];

/** `line 2, 5-9`. `lineWord` is "row" for a workbook. */
export const placeOf = (lineWord: string, rows: ReadonlyArray<{ readonly line: number }>): string =>
  `${lineWord} ${yearRanges(pluck(rows, "line"))}`;

const flagged = (rows: Rows, flag: keyof typeof FOOTPRINT_FLAGS): Rows =>
  rows.filter(({ flags }) => flags.includes(flag));
const byCause = (rows: Rows) => [...groupBy(rows, ({ cause }) => cause).values()].filter(([{ cause }]) => cause);
const yearsOf = (rows: Rows): string => yearRanges(pluck(rows, "year"));
/** A share that is nearly none or all does not read as that. */
const shareText = (share: number): string => percent(share, share % 1 > 0 && Math.abs(share - 0.5) > 0.49 ? 2 : 0);

export const withoutFactor = (rows: Rows, lineWord: string): Problem[] =>
  byCause(rows.filter(({ scope2_t }) => scope2_t === null)).map((all) => ({
    place: placeOf(lineWord, all),
    cause: `there is no factor, so there is no total for ${yearsOf(all)}`,
    remedy: `${all[0].cause} You can give a published factor as own_factor.`,
  }));

export function cautionsOn(
  rows: Rows,
  lacking: readonly Problem[],
  tables: readonly AnsweredTable[],
  lineWord: string,
): string[] {
  const partial = byCause(rows.filter(({ scope2_t }) => scope2_t !== null)).map((all) => {
    const lacks = listed(FIGURES.filter((figure) => all[0][figure] === null));
    return `${placeOf(lineWord, all)}: these figures are not known, so their totals for ${yearsOf(all)} are withheld: ${lacks}. ${all[0].cause}`;
  });
  const taken = (row: FootprintRow): string => `for ${row.carrier} in ${row.year}, that of ${row.factor_year}`;
  const earlier = sortedGroups(flagged(rows, "earlier_year"), taken);
  const years = earlier.map(([text, all]) => `${text} (${listed(distinct(pluck(all, "geo")))})`).join("; ");
  const low = flagged(rows, "low_factor");
  const older = tables.find(({ table }) => table.rows.some(({ cause }) => cause === "not_in_release"));
  const cautions = [
    ...lacking.map(({ place, cause, remedy }) => `${place}: ${cause}. ${remedy}`),
    ...partial,
    years && `A year after the dataset's last takes an earlier year's national factors (flag earlier_year): ${years}.`,
    low.length > 0 && `${placeOf(lineWord, low)}: your factor is far below the national one. Check its unit.`,
    older && `${older.table.dataset} has no factors for biogenic CO2. Releases from 3.0.0 have them.`,
    ...tables.flatMap(valueCautions),
  ];
  return [...new Set(cautions.flatMap((caution) => (caution ? capitalised(caution) : [])))];
}

export function statementOf(
  rows: Rows,
  totals: readonly FootprintTotal[],
  tables: readonly [AnsweredTable, ...AnsweredTable[]],
  descriptor: Descriptor,
): string[] {
  const [{ dataset, gwp }, { method }] = [tables[0].table, tables[0].choices];
  const earlier = flagged(rows, "earlier_year");
  const [own, market] = [flagged(rows, "own_factor"), flagged(rows, "market_factor")];
  const carriers = tables.map(({ choices }) => choices.carrier).join(" and ");
  const providers = distinct(tables.flatMap(({ table }) => table.rows.flatMap(({ provider }) => provider ?? [])));
  const of = (some: Rows): string => `${grouped(some.length)} of ${counted(rows.length, "row")}`;
  const sources = (texts: readonly unknown[]): string =>
    listed(distinct(texts.flatMap((text) => (text ? `"${text}"` : []))), MOST_SOURCES);
  const shares = totals.flatMap(({ year, scope2_estimated_share: scope2, scope3_estimated_share: scope3 }) => {
    const ofScope3 = scope3 === null ? "" : ` and ${shareText(scope3)} of Scope 3`;
    return scope2 === null ? [] : `in ${year}, ${shareText(scope2)} of Scope 2${ofScope3}`;
  });
  const [gaps, citation] = [yearsOf(rows.filter(({ scope2_t }) => scope2_t === null)), citationOf(descriptor)];
  return [
    descriptor.grid_factors.sample && "These factors are invented, and must not be reported.",
    `Scope 2 is location-based, under the GHG Protocol: the purchased ${carriers} times the average factor of its grid${own.length < rows.length ? ", by default the national one of its calendar year" : ""}. Scope 3, category 3 has the upstream emissions of that energy (activity B) and its grid losses (activity C).`,
    `The national factors are those of grid-factors ${dataset}, by the method ${method}. They count CO2, CH4 and N2O with the GWP set ${gwp}. They are computed from energy statistics${providers.length > 0 ? ` of ${providers.map(providerName).join(" and ")}` : ""}, and are not official figures.`,
    shares.length > 0 &&
      `Where there is no energy balance, a factor is an estimate. These shares of the tonnes rest on estimates: ${shares.join("; ")}.`,
    earlier.length > 0 &&
      `For ${of(earlier)}, there are no national factors for the year yet, so the newest earlier ones are used.`,
    own.length > 0 &&
      `For ${of(own)}, Scope 2 takes no national factor of grid-factors, but one from ${sources(pluck(own, "factor_source"))}.`,
    market.length > 0 &&
      `Market-based Scope 2 takes a market factor for ${of(market)} (source: ${sources(pluck(market, "market_source")) || "not given"}). ${counted(rows.length - market.length, "row")} without one took the location-based factor.`,
    gaps && `There is no total for ${gaps}, since some rows have no factor.`,
    citation && `Source: ${citationText(descriptor.version ?? "", citation)}`,
  ].flatMap((sentence) => sentence || []);
}

export function footprintText({ rows, totals, totals_by_country, dataset, cautions, statement }: Footprint): string {
  const summed = SUMMED.filter((name) => totals[0]?.[name] !== undefined);
  function grid<T extends FootprintTotal | FootprintRow>(items: readonly T[], ...names: Array<keyof T & string>) {
    const figure = (value: number | null = null): string => (value === null ? WITHHELD : grouped(value, 2));
    const cells = (item: T) => [...names.map((name) => `${item[name]}`), ...summed.map((name) => figure(item[name]))];
    return { header: [...names, ...summed], rows: items.map(cells), align: "l".repeat(names.length).padEnd(20, "r") };
  }
  const shown = rows.slice(0, MOST_ROWS_SHOWN).map((row) => {
    const marks = [
      row.flags.includes("own_factor") && "own",
      row.flags.includes("earlier_year") && `of ${row.factor_year}`,
    ];
    return { ...row, factor: [...marks, row.tier].filter(Boolean).join(", ") };
  });
  const tooMany = `There are ${grouped(rows.length)}: see --out or --json.`;
  return asText([
    `${TITLE}, from ${dataset}`,
    UNITS_NOTICE,
    { heading: "Rows", list: [shown.length < rows.length ? tooMany : grid(shown, "site", "geo", "year", "factor")] },
    { heading: "Totals by country", list: [grid(totals_by_country, "year", "country")] },
    { heading: "Totals", list: [grid(totals, "year")] },
    { heading: "Cautions", list: cautions },
    { heading: "Statement of method", list: statement },
  ]);
}
