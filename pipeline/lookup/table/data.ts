// The table for programs: CSV and JSON.

import Papa from "papaparse";
import { LONG_COLUMNS, type TableResultRow } from "../../../schemas/factor-table.ts";
import { oneLine } from "../../support/format.ts";
import { jsonText } from "../../support/json-file.ts";
import type { AnsweredTable } from "./query.ts";
import { isLatest, yearsAcross } from "./wide.ts";

const LINE_COLUMNS = ["geo", "country", "method", "carrier", "basis", "measure", "unit"] as const;
/** Every digit, and never an exponent, which some tools read as text. */
const DECIMAL = new Intl.NumberFormat("en", { useGrouping: false, maximumFractionDigits: 20 });

function cell(row: TableResultRow, column: (typeof LONG_COLUMNS)[number]): string {
  const value = column === "flags" ? row.flags.join(";") : (row[column] ?? "");
  // Not papaparse's guard against formulas, which would also take a negative number for one.
  return typeof value === "number" ? DECIMAL.format(value) : oneLine(value).replace(/^[=+\-@]/, "'$&");
}

function wideCells(answered: AnsweredTable): string[][] {
  const { years } = answered;
  const keys = [...LINE_COLUMNS, ...(isLatest(answered) ? (["year"] as const) : [])];
  const header = [
    ...keys,
    ...["", "tier_", "flags_"].flatMap((prefix) => years.map((year) => prefix + year)),
    "release",
  ];
  const lines = yearsAcross(answered).map((line) => [
    ...keys.map((column) => cell(line[0], column)),
    ...(["value", "tier", "flags"] as const).flatMap((column) => line.map((row) => cell(row, column))),
    cell(line[0], "release"),
  ]);
  return [header, ...lines];
}

export function tableCsv(answered: AnsweredTable, wide: boolean): string {
  const cells = wide
    ? wideCells(answered)
    : [[...LONG_COLUMNS], ...answered.table.rows.map((row) => LONG_COLUMNS.map((column) => cell(row, column)))];
  return `${Papa.unparse(cells, { newline: "\n" })}\n`;
}

export function tableJson(answered: AnsweredTable, wide: boolean): string {
  if (!wide) return jsonText(answered.table);
  const ofYear = ({ geo, country, method, carrier, basis, measure, unit, release, ...rest }: TableResultRow) => rest;
  const rows = yearsAcross(answered).map((line) => ({
    ...Object.fromEntries([...LINE_COLUMNS, "release" as const].map((column) => [column, line[0][column]])),
    years: Object.fromEntries(line.map((row, at) => [answered.years[at], ofYear(row)])),
  }));
  return jsonText({ ...answered.table, rows });
}
