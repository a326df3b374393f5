// Changes in the tables other than electricity and heat.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { FuelChange, MethodPair, TableChange } from "../../../schemas/diff.ts";
import { type Finding, keyColumns, type Row, TABLES, type TableName } from "../../../schemas/tables.ts";
import { FACTOR_KEY } from "../../../schemas/terms.ts";
import { storedColumns } from "../../dataset/descriptor.ts";
import { distinct, groupBy, once, pluck } from "../../support/collections.ts";
import { yearRanges } from "../../support/format.ts";
import { difference, pairRows } from "../pairs.ts";
import type { FactorChange } from "./factors.ts";
import { fuelBlocks, pairFuelBlocks } from "./methods.ts";

type AnyRow = Readonly<Record<string, string | number | null>>;

/** These hold results of their own, each for a place and a year. */
const RESULT_TABLES = ["breakdown", "sectors", "regions", "uncertainty"] as const;
/** Rows come and go with the fuel mix, which is no loss, or are no results at all. So only the bytes are compared. */
const EXPLAINING_FILES = ["emissions", "contributions", "workings", "applied", "scaling", "accuracy", "reference-json"];

/** A column that only one side has is a change of columns, and not of values. */
function comparer(table: TableName, ...sides: Dataset[]): (old: AnyRow, next: AnyRow) => string[] {
  const isShared = (name: string): boolean =>
    sides.every(({ descriptor }) => storedColumns(descriptor, table)?.includes(name) ?? true);
  const shared = Object.keys(TABLES[table].row.shape).filter(isShared);
  return (old, next) => shared.filter((column) => old[column] !== next[column]);
}

/** Every block of fuels.csv against its namesake and against those of paired methods, or else against nothing. */
export function compareFuels(old: Dataset, next: Dataset, pairs: readonly MethodPair[]): FuelChange[] {
  const [oldBlocks, newBlocks, paired] = [fuelBlocks(old), fuelBlocks(next), pairFuelBlocks(old, next, pairs)];
  const isPlain = (label: string) => (oldBlocks.has(label) && newBlocks.has(label)) || !paired.flat().includes(label);
  const plain = [...new Set([...oldBlocks.keys(), ...newBlocks.keys()])].filter(isPlain);
  // A product is known by its code, so that a new name for it is not a loss.
  const keyed = (rows: Row<"fuels">[] = []) =>
    rows.map((row) => ({ ...row, part: row.kind === "secap" ? row.name : "" }));
  const differingColumns = comparer("fuels", old, next);
  return [...plain.map((label) => [label, label] as const), ...paired].flatMap(([fromLabel, toLabel]) => {
    const [from, to] = [keyed(oldBlocks.get(fromLabel)), keyed(newBlocks.get(toLabel))];
    const label = (key: "fuel_set" | "gwp"): string => [...new Set(pluck([...from, ...to], key))].join(" to ");
    const sets = `${label("fuel_set")}, ${label("gwp")}`;
    return pairRows(from, to, ["kind", "item", "part"]).flatMap((pair): FuelChange[] => {
      const { item, name } = pair.row;
      const fuel = `${name} (${name === item ? "" : `${item}, `}${sets})`;
      const [was, is]: (AnyRow | undefined)[] = [pair.old, pair.new];
      if (!was || !is) return [{ fuel, change: is ? "added" : "lost", columns: [] }];
      const columns = differingColumns(was, is).flatMap((column) => {
        const [before = null, now = null] = [was[column], is[column]];
        return typeof before === "string" || typeof now === "string" ? [] : [{ column, old: before, new: now }];
      });
      const change = columns.some((column) => column.new === null) ? "lost" : "revised";
      return columns.length > 0 ? [{ fuel, change, columns }] : [];
    });
  });
}

const placeOf = (row: AnyRow): string => String(row.geo ?? row.region);

/** `UK 1990-2019` */
function placesAndYears(rows: readonly AnyRow[]): string[] {
  return [...groupBy(rows, placeOf)].map(
    ([place, own]) => `${place} ${yearRanges(own.map((row) => Number(row.year)))}`,
  );
}

/** The rows of `rows` whose series and year `others` does not cover. A sector that falls to zero loses only its row. */
function uncovered(rows: readonly AnyRow[], others: readonly AnyRow[]): AnyRow[] {
  if (rows.length === 0) return [];
  const coverage = (row: AnyRow): string => `${row.method} ${row.carrier} ${row.basis} ${placeOf(row)} ${row.year}`;
  const years = new Set(pluck(others, "year"));
  const covered = once(() => new Set(others.map(coverage)));
  return rows.filter((row) => !years.has(row.year ?? null) || !covered().has(coverage(row)));
}

/** Each with its factors. */
type Countries = ReadonlyMap<string, readonly FactorChange[]>;

function compareTable(
  table: TableName,
  before: Dataset,
  after: Dataset,
  countries: Countries,
  rounding: number,
): TableChange[] {
  const differingColumns = comparer(table, before, after);
  const rows = { added: 0, removed: 0, revised: 0, rounding: 0 };
  const [gained, lost]: [string[], string[]] = [[], []];
  // Each cell in its own unit, so that a change of a few grams of methane is still a revision.
  const isRevised = (was: unknown, is: unknown): boolean =>
    typeof was !== "number" || typeof is !== "number" || Math.abs(difference(was, is)) >= rounding;
  // Country by country, since the whole tables would take hundreds of megabytes.
  for (const geo of table === "regions" ? [undefined] : countries.keys()) {
    const [old = [], next = []] = [before, after].map((side) => side.rows(table, geo === undefined ? geo : { geo }));
    const [added, removed, emptied]: [AnyRow[], AnyRow[], AnyRow[]] = [[], [], []];
    for (const { old: was, new: is, row } of pairRows<AnyRow>(old, next, keyColumns(table))) {
      const columns = was && is ? differingColumns(was, is) : [];
      if (!was || !is) (is ? added : removed).push(row);
      else if (columns.length > 0) rows[columns.some((one) => isRevised(was[one], is[one])) ? "revised" : "rounding"]++;
      if (columns.some((column) => row[column] === null)) emptied.push(row);
    }
    rows.added += added.length;
    rows.removed += removed.length;
    // A breakdown that goes with its factor is that factor's loss, which the gates judge by rules of their own.
    const hasFactor = (row: AnyRow): boolean =>
      (countries.get(geo ?? "") ?? []).some(
        ({ new: is }) => is && is.ghg_t_per_mwh !== null && FACTOR_KEY.every((key) => is[key] === row[key]),
      );
    gained.push(...placesAndYears(uncovered(added, old)));
    lost.push(
      ...placesAndYears(
        [...uncovered(removed, next), ...emptied].filter((row) => table !== "breakdown" || hasFactor(row)),
      ),
    );
  }
  return Object.values(rows).some(Boolean) ? [{ table, rows, gained, lost }] : [];
}

/** The same for a build's CSV and for a release's gzip of it. */
function contentHash({ descriptor }: Dataset, table: string): unknown {
  const resource = descriptor.resources.find(({ name }) => name === table);
  return resource?.uncompressed_hash ?? resource?.hash;
}

export function compareOtherTables(
  old: Dataset,
  next: Dataset,
  factors: readonly FactorChange[],
  roundingTPerMwh: number,
): TableChange[] {
  const differs = (table: string): boolean => contentHash(old, table) !== contentHash(next, table);
  const ofCountry = groupBy(factors, ({ row }) => row.geo);
  // A balance may give sectors and no factor.
  const geos = distinct([...ofCountry.keys(), ...[old, next].flatMap((side) => pluck(side.rows("origins"), "geo"))]);
  const countries = new Map(geos.map((geo) => [geo, ofCountry.get(geo) ?? []]));
  return [
    ...EXPLAINING_FILES.filter(differs).map((table) => ({ table, rows: null, gained: [], lost: [] })),
    ...RESULT_TABLES.filter((table) => differs(table) || !contentHash(next, table)).flatMap((table) =>
      compareTable(table, old, next, countries, roundingTPerMwh),
    ),
  ];
}

/** A finding whose figures were only revised is not new. */
export function newFindings(old: Dataset, next: Dataset): Finding[] {
  const keyOf = ({ severity, geo, year, check }: Finding): string => [severity, geo, year, check].join();
  const known = new Set(old.rows("findings").map(keyOf));
  return next.rows("findings").filter((finding) => finding.severity !== "info" && !known.has(keyOf(finding)));
}
