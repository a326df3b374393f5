import type { InventoryResult } from "../../../schemas/inventory-result.ts";
import { columns } from "../../support/format.ts";
import { allYears, basis, heading, type ResultTable, summaryTables, textRows } from "./tables.ts";

/** The town's own text must not start a line that looks like ours. */
const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");

function tableLines(table: ResultTable): string[] {
  if (table.rows.length === 0) return [];
  const align = table.columns.map(([, decimals]) => (decimals === undefined ? "l" : "r")).join("");
  const rows = [table.columns.map(([name]) => name), ...textRows(table)].map((row) => row.map(oneLine));
  return ["", table.title, ...columns(rows, align)];
}

function listLines(title: string, items: readonly string[]): string[] {
  return items.length === 0 ? [] : ["", title, ...items.map((item) => `  - ${oneLine(item)}`)];
}

/** The result as text for a terminal. */
export function inventorySummary(result: InventoryResult): string {
  const tables = summaryTables(result);
  const leftOut = allYears(result).flatMap(({ year, plants }) =>
    plants
      .filter((plant) => plant.electricity_mwh > 0 && !plant.in_local_production)
      .map((plant) => `${year}: ${plant.name}, ${plant.reason}`),
  );
  return [
    `Emission inventory of ${oneLine(heading(result))}`,
    ...columns(basis(result).map((row) => row.map(oneLine))),
    ...tables.flatMap(tableLines),
    ...listLines("Plants whose electricity does not count as local production", leftOut),
    ...listLines("Notes", result.notes),
    ...listLines("Warnings", result.warnings),
  ].join("\n");
}
