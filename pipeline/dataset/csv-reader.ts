// CSV that this product wrote, back to rows.

import Papa from "papaparse";
import type { StoredField } from "../../schemas/datapackage.ts";
import type { Row, TableName } from "../../schemas/tables.ts";
import { InputError } from "../support/errors.ts";
import { columnsOf } from "./columns.ts";
import { DESCRIPTOR_FILE, RESTORE } from "./descriptor.ts";

const NEWLINE = 0x0a;

/** The header and the lines that mention a country. The writer keeps each row on one line. */
function linesMentioning(bytes: Buffer, geo: string): string {
  const headerEnd = bytes.indexOf(NEWLINE) + 1;
  const lines = [bytes.toString("utf8", 0, headerEnd)];
  // The search stops at each byte like the needle's first, so a leading comma would make it many times slower.
  const needle = Buffer.from(`${geo},`);
  for (let at = bytes.indexOf(needle, headerEnd); at >= 0; ) {
    const end = bytes.indexOf(NEWLINE, at);
    if (end < 0) break;
    lines.push(bytes.toString("utf8", bytes.lastIndexOf(NEWLINE, at) + 1, end + 1));
    at = bytes.indexOf(needle, end);
  }
  return lines.join("");
}

/** `fields` are the table's own, from the dataset's descriptor. With `geo`, only that country's rows. */
export function readCsv<T extends TableName>(
  table: T,
  fields: readonly StoredField[],
  bytes: Buffer,
  file: string,
  geo?: string,
): Row<T>[] {
  const damaged = (place: string, cause: string): InputError => new InputError({ file, place, cause, remedy: RESTORE });
  const names = fields.map(({ name }) => name);
  const geoAt = geo === undefined ? -1 : names.indexOf("geo");
  const text = geo !== undefined && geoAt >= 0 ? linesMentioning(bytes, geo) : bytes.toString("utf8");
  const { data } = Papa.parse<string[]>(text, { delimiter: ",", newline: "\n", skipEmptyLines: true });
  const [header = [], ...lines] = data;
  if (header.join() !== names.join())
    throw damaged("line 1", `the columns are not those that ${DESCRIPTOR_FILE} lists`);

  const today = columnsOf(table);
  const absent = today.flatMap(({ name, ifAbsent }) => (names.includes(name) ? [] : { name, ifAbsent: ifAbsent() }));
  const needed = absent.find(({ name, ifAbsent }) => ifAbsent === undefined || name === "geo");
  if (needed) throw damaged("line 1", `there is no column ${needed.name}`);
  const mayBeEmpty = names.map((name) => today.find((column) => column.name === name)?.mayBeEmpty ?? true);

  return lines
    .filter((cells) => geoAt < 0 || cells[geoAt] === geo)
    .map((cells) => {
      const row: Record<string, unknown> = {};
      fields.forEach(({ name, type }, at) => {
        const cell = cells[at];
        const isNumber = type === "number" || type === "integer";
        const value = !isNumber ? cell : cell === "" && mayBeEmpty[at] ? null : Number(cell || Number.NaN);
        if (cell === undefined || Number.isNaN(value))
          throw damaged(`the row "${cells.slice(0, 5)}"`, `${name} is not a ${type}`);
        row[name] = value;
      });
      for (const { name, ifAbsent } of absent) row[name] = ifAbsent;
      return row as Row<T>;
    });
}
