// An answer as a row of the long form, and such rows as CSV. Free of Node modules, so that the explorer writes the same.

import Papa from "papaparse";
import type { Factor, NoFactor } from "../../../schemas/answers.ts";
import { LONG_COLUMNS, type TableResultRow } from "../../../schemas/factor-table.ts";
import { oneLine } from "../../support/format.ts";

export function rowOf(answer: Factor | NoFactor, release: string): TableResultRow {
  const { geo, country, method, carrier, basis, measure, unit, value, tier, notes } = answer;
  const [found, cause] = answer.value === null ? [undefined, answer.cause] : [answer, null];
  const { provider = null, estimate = null, fallback_share = null, range = null } = found ?? {};
  const year = answer.year === "latest" ? null : answer.year;
  const flags = cause ? [cause, ...answer.flags] : answer.flags;
  const key = { geo, country, year, method, carrier, basis, measure, unit };
  return { ...key, value, tier, flags, release, cause, provider, estimate, fallback_share, range, notes };
}

/** Every digit, and never an exponent, which some tools read as text. */
const DECIMAL = new Intl.NumberFormat("en", { useGrouping: false, maximumFractionDigits: 20 });

/** Not papaparse's guard against formulas, which would also take a negative number for one. */
export function csvCell(value: string | number | null): string {
  if (typeof value === "number") return /e/.test(`${value}`) ? DECIMAL.format(value) : `${value}`;
  return (value ?? "").replace(/^(?!-[\d.,]+$)[=+\-@]/, "'$&");
}

export function cell(row: TableResultRow, column: (typeof LONG_COLUMNS)[number]): string {
  const value = column === "flags" ? row.flags.join(";") : row[column];
  return csvCell(typeof value === "string" ? oneLine(value) : value);
}

/** It tells a spreadsheet that a file is UTF-8. */
export const BYTE_ORDER_MARK = "\uFEFF";

export const csvOf = (cells: string[][]): string => `${Papa.unparse(cells, { newline: "\n" })}\n`;

export function longCsv(rows: readonly TableResultRow[]): string {
  return csvOf([[...LONG_COLUMNS], ...rows.map((row) => LONG_COLUMNS.map((column) => cell(row, column)))]);
}
