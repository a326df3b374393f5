// The table as a file: CSV, JSON or a workbook.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { TableQuery, TableResultRow } from "../../../schemas/factor-table.ts";
import type { AnsweredTable } from "../../factors/table/query.ts";
import { cell, csvOf, longCsv } from "../../factors/table/rows.ts";
import { answerTable } from "../../factors/table/table.ts";
import { jsonText } from "../../support/json-file.ts";
import { isLatest, yearsAcross } from "./wide.ts";

const LINE_COLUMNS = ["geo", "country", "method", "carrier", "basis", "measure", "unit"] as const;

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
  return wide ? csvOf(wideCells(answered)) : longCsv(answered.table.rows);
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

/** The same table as an .xlsx file, with a sheet of sources and caveats. `wide` puts the years across. */
export async function tableWorkbook(
  dataset: Dataset,
  query: TableQuery = {},
  { wide = false }: { readonly wide?: boolean } = {},
): Promise<Uint8Array> {
  const { workbookOf } = await import("./workbook.ts");
  return workbookOf(answerTable(dataset, query), dataset.descriptor, wide);
}
