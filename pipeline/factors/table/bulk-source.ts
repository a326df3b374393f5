// The source of `get`, made quick for thousands of lookups.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Row, TableName } from "../../../schemas/tables.ts";
import { entryOf, groupBy } from "../../support/collections.ts";
import { newSource } from "../get.ts";
import type { FactorKey, FactorSource } from "../source.ts";

/** With more countries, reading a table once is quicker than searching it for each. */
const MOST_SEARCHES = 25;

function splitByCountry(dataset: Dataset): Dataset {
  const tables = new Map<TableName, Map<unknown, readonly Row<TableName>[]>>();
  const split = (table: TableName) => groupBy(dataset.rows(table), (row) => "geo" in row && row.geo);
  const rows: Dataset["rows"] = (table, only) =>
    only
      ? ((entryOf(tables, table, () => split(table)).get(only.geo) ?? []) as Row<typeof table>[])
      : dataset.rows(table);
  return { ...dataset, rows };
}

/** A lookup passes a stored row as the key, so the same key is the same object. */
function byKey<T>(find: (key: FactorKey) => T): (key: FactorKey) => T {
  const known = new Map<FactorKey, T>();
  return (key) => entryOf(known, key, () => find(key));
}

export function bulkSource(dataset: Dataset, countries: number): FactorSource {
  const source = newSource(countries > MOST_SEARCHES ? splitByCountry(dataset) : dataset);
  return { ...source, steps: byKey(source.steps), breakdown: byKey(source.breakdown) };
}
