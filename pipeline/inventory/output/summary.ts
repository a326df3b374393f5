import type { InventoryResult } from "../../../schemas/inventory-result.ts";
import { pluck } from "../../support/collections.ts";
import { columns } from "../../support/format.ts";
import { allYears, cellsOf, type ResultTable, summaryTables } from "./tables.ts";
import { verdictOf } from "./verdict.ts";
import { basis, heading, keysFor } from "./words.ts";

/** The town's own text must not start a line that looks like ours. */
const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");

function tableLines(table: ResultTable): string[] {
  if (table.rows.length === 0) return [];
  const align = table.columns.map(([, decimals]) => (decimals === undefined ? "l" : "r")).join("");
  const rows = cellsOf(table).map((row) => row.map(({ text }) => oneLine(text)));
  return ["", table.title, ...columns([pluck(table.columns, 0), ...rows], align)];
}

const sentenceLines = (text: string): string[] =>
  text.split(/(?<=\.) /).map((sentence, at) => `${at === 0 ? "  " : "    "}${sentence}`);

function listLines(title: string, items: readonly string[]): string[] {
  return items.length === 0 ? [] : ["", title, ...items.map((item) => `  - ${oneLine(item)}`)];
}

/** The result as text for a terminal. */
export function inventorySummary(result: InventoryResult): string {
  const tables = Object.values(summaryTables(result)).flat();
  const leftOut = allYears(result).flatMap(({ year, plants }) =>
    plants
      .filter((plant) => plant.electricity_mwh > 0 && !plant.in_local_production)
      .map((plant) => `${year}: ${plant.name}, ${plant.reason}`),
  );
  const { headline, paragraphs, alerts, otherWarnings } = verdictOf(result);
  const verdict = [headline, ...paragraphs.flatMap(({ text }) => sentenceLines(text))];
  const parts = [
    [`Emission inventory of ${oneLine(heading(result))}`, "", ...verdict],
    alerts.flatMap(({ title, items }) => listLines(title, items)),
    ["", "What the result rests on", ...columns(basis(result).map((row) => row.map(oneLine)))],
    ...tables.map(tableLines),
    listLines("Plants whose electricity does not count as local production", leftOut),
    listLines("Notes", result.notes),
    listLines("Warnings", otherWarnings),
  ];
  const keys = keysFor(parts.map((lines) => lines.join("\n")));
  return parts.flatMap((lines, at) => (keys[at] ? [...lines, `  (${keys[at]})`] : lines)).join("\n");
}
