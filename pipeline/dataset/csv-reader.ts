// CSV that this product wrote, back to rows.

import Papa from "papaparse";
import { type Row, TABLES, type TableName } from "../../schemas/tables.ts";
import { InputError } from "../support/errors.ts";
import { jsonPath } from "../support/json-file.ts";
import { columnsOf } from "./columns.ts";

/** The header and the lines that mention a country. The writer keeps each row on one line. */
function linesMentioning(bytes: Buffer, geo: string, isFirstColumn: boolean): string {
  const lines = [bytes.toString("utf8", 0, bytes.indexOf("\n") + 1)];
  const needle = Buffer.from(`${isFirstColumn ? "\n" : ","}${geo},`);
  for (let at = bytes.indexOf(needle); at >= 0; ) {
    const end = bytes.indexOf("\n", at + 1);
    if (end < 0) break;
    lines.push(bytes.toString("utf8", bytes.lastIndexOf("\n", at) + 1, end + 1));
    at = bytes.indexOf(needle, end);
  }
  return lines.join("");
}

export function readCsv<T extends TableName>(table: T, bytes: Buffer, file: string, geo?: string): Row<T>[] {
  const columns = columnsOf(table);
  const geoAt = geo === undefined ? -1 : columns.findIndex((column) => column.name === "geo");
  const text = geo !== undefined && geoAt >= 0 ? linesMentioning(bytes, geo, geoAt === 0) : bytes.toString("utf8");
  const [header = [], ...lines] = Papa.parse<string[]>(text, {
    delimiter: ",",
    newline: "\n",
    skipEmptyLines: true,
  }).data;
  const positions = columns.map((column) => header.indexOf(column.name));
  const rows = lines.map((cells) => {
    const row: Record<string, string | number | null | undefined> = {};
    for (const [index, { name, type }] of columns.entries()) {
      const cell = cells[positions[index] ?? -1];
      row[name] = type === "string" ? cell : cell === "" ? null : Number(cell);
    }
    const result = TABLES[table].row.safeParse(row);
    if (result.success) return result.data as Row<T>;
    const cause = result.error.issues.map(({ path, message }) => `${jsonPath(path)}: ${message}`).join("; ");
    const place = `the row "${cells.slice(0, TABLES[table].keys).join(",")}"`;
    throw new InputError({ file, place, cause, remedy: "Build it again, or get a fresh copy of the release." });
  });
  return geoAt < 0 ? rows : rows.filter((row) => "geo" in row && row.geo === geo);
}
