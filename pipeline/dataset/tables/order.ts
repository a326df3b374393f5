import { keyColumns, type Row, type TableName } from "../../../schemas/tables.ts";

/** By the table's key columns from left to right: text by code unit, years by number, an empty year first. */
export function sortedRows<T extends TableName>(table: T, rows: readonly Row<T>[]): Row<T>[] {
  const keys = keyColumns(table) as Array<keyof Row<T>>;
  return rows.toSorted((a, b) => {
    const key = keys.find((column) => a[column] !== b[column]);
    return key === undefined ? 0 : (a[key] ?? 0) < (b[key] ?? 0) ? -1 : 1;
  });
}
