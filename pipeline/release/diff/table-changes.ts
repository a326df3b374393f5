// Changes in the tables other than electricity and heat.

import type { Dataset } from "../../../schemas/dataset.ts";
import type { FuelChange, TableChange } from "../../../schemas/diff.ts";
import { type Finding, type Row, TABLES, type TableName } from "../../../schemas/tables.ts";
import { groupBy } from "../../support/collections.ts";
import { yearRanges } from "../../support/format.ts";
import { pairRows } from "./pair-rows.ts";

type Tables = Pick<Dataset, "rows">;
type AnyRow = Readonly<Record<string, string | number | null>>;

/** These say how the factors arise. Their rows come and go with the fuel mix, which is no loss, so their bytes alone are compared. */
const EXPLAINING_TABLES = ["emissions", "contributions", "workings"] as const;
/** These hold results of their own, each for a place and a year. */
const RESULT_TABLES = ["sectors", "regions", "uncertainty"] as const;

function differingColumns(old: AnyRow, next: AnyRow): string[] {
  return Object.keys(next).filter((column) => old[column] !== next[column]);
}

function isEmptied(old: AnyRow, next: AnyRow): boolean {
  return differingColumns(old, next).some((column) => next[column] === null);
}

export function compareFuels(old: Tables, next: Tables): FuelChange[] {
  // A product is known by its code, so that a new name for it is not a loss.
  const keyOf = (row: Row<"fuels">): string =>
    [row.fuel_set, row.gwp, row.kind, row.item, row.kind === "secap" ? row.name : ""].join("\n");
  return pairRows(old.rows("fuels"), next.rows("fuels"), keyOf).flatMap((pair): FuelChange[] => {
    const { item, name, fuel_set, gwp } = pair.row;
    const fuel = `${name} (${name === item ? "" : `${item}, `}${fuel_set}, ${gwp})`;
    const [was, is]: (AnyRow | undefined)[] = [pair.old, pair.new];
    if (!was || !is) return [{ fuel, change: is ? "added" : "lost", columns: [] }];
    const columns = differingColumns(was, is).flatMap((column) => {
      const [before = null, now = null] = [was[column], is[column]];
      return typeof before === "string" || typeof now === "string" ? [] : [{ column, old: before, new: now }];
    });
    return columns.length > 0 ? [{ fuel, change: isEmptied(was, is) ? "lost" : "revised", columns }] : [];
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
  const coverage = (row: AnyRow): string => [row.method, row.carrier, row.basis, placeOf(row), row.year].join();
  const covered = new Set(others.map(coverage));
  return rows.filter((row) => !covered.has(coverage(row)));
}

function compareTable(table: TableName, old: readonly AnyRow[], next: readonly AnyRow[]): TableChange[] {
  const keys = Object.keys(TABLES[table].row.shape).slice(0, TABLES[table].keys);
  const pairs = pairRows(old, next, (row) => keys.map((key) => row[key]).join());
  const revised = pairs.filter((pair) => pair.old && pair.new && differingColumns(pair.old, pair.new).length > 0);
  const emptied = revised.filter(({ old: was = {}, row }) => isEmptied(was, row)).map(({ row }) => row);
  const rows = {
    added: pairs.filter((pair) => !pair.old).length,
    removed: pairs.filter((pair) => !pair.new).length,
    revised: revised.length,
  };
  if (rows.added + rows.removed + rows.revised === 0) return [];
  return [
    {
      table,
      rows,
      gained: placesAndYears(uncovered(next, old)),
      lost: placesAndYears([...uncovered(old, next), ...emptied]),
    },
  ];
}

/** The same for a build's CSV and for a release's gzip of it. */
function contentHash({ descriptor }: Dataset, table: TableName): unknown {
  const resource = descriptor.resources.find(({ name }) => name === table);
  return resource?.uncompressed_hash ?? resource?.hash;
}

export function compareOtherTables(old: Dataset, next: Dataset): TableChange[] {
  const explaining = EXPLAINING_TABLES.filter((table) => contentHash(old, table) !== contentHash(next, table));
  return [
    ...explaining.map((table) => ({ table, rows: null, gained: [], lost: [] })),
    ...RESULT_TABLES.flatMap((table) => compareTable(table, old.rows(table), next.rows(table))),
  ];
}

/** A finding whose figures were only revised is not new. */
export function newFindings(old: Tables, next: Tables): Finding[] {
  const keyOf = ({ severity, geo, year, check }: Finding): string => [severity, geo, year, check].join();
  const known = new Set(old.rows("findings").map(keyOf));
  return next.rows("findings").filter((finding) => finding.severity !== "info" && !known.has(keyOf(finding)));
}
