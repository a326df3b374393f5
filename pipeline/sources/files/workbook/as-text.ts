// Lets the reader of a CSV layout read the same table saved as a workbook.

import Papa from "papaparse";
import { type Cell, type Sheet, textOf } from "../../../support/sheet.ts";
import type { Input, Reader } from "../../reader.ts";
import { sheetsOf } from "./open.ts";

const HEAD_ROWS = 200;
/** Far more than a column for each year. A stray far cell must not widen every line. */
const MOST_COLUMNS = 300;

/** A number is written with no decimal mark, 1.25 as `125e-2`, so that only cells of text show which mark they use. */
function csvCell(cell: Cell): string {
  if (typeof cell !== "number" || Number.isInteger(cell)) return textOf(cell).replace(/\s+/g, " ");
  const [digits = "", exponent] = cell.toExponential().split("e");
  return `${digits.replace(".", "")}e${Number(exponent) - (digits.split(".")[1] ?? "").length}`;
}

/** Line numbers are the sheet's row numbers. With semicolons, no reader takes a decimal point for granted. */
function csvOf(rows: Sheet["rows"]): string {
  const table = rows.map((row) => ({ number: row.number, cells: row.cells(MOST_COLUMNS) }));
  const width = table.reduce(
    (most, { cells }) => Math.max(most, cells.findLastIndex((cell) => cell !== undefined) + 1),
    0,
  );
  const lines: string[] = [];
  for (const { number, cells } of table) {
    lines[number - 1] = Papa.unparse([Array.from({ length: width }, (_, column) => csvCell(cells[column]))], {
      delimiter: ";",
    });
  }
  return `${lines.join("\n")}\n`;
}

function sheetInput(workbook: Input, sheet: Sheet): Input {
  const text = async (): Promise<string> => csvOf(sheet.rows);
  const bytes = async (): Promise<Buffer> => Buffer.from(await text());
  return {
    name: `${workbook.name}, sheet "${sheet.name}"`,
    kind: "text",
    head: csvOf(sheet.rows.filter((row) => row.number <= HEAD_ROWS)),
    unit: workbook.unit,
    async *chunks() {
      yield await bytes();
    },
    bytes,
    text,
  };
}

/** `readers` are one provider's. Each sheet goes to the first that knows it; other sheets, such as notes, are left alone. */
export function inWorkbook(format: string, readers: readonly Reader[]): Reader {
  async function tablesOf(input: Input): Promise<[Reader, Input][]> {
    const tables: [Reader, Input][] = [];
    for (const sheet of await sheetsOf(input)) {
      const table = sheetInput(input, sheet);
      const answers = await Promise.all(readers.map((reader) => reader.recognises(table)));
      const reader = readers[answers.indexOf(true)];
      if (reader) tables.push([reader, table]);
    }
    return tables;
  }
  return {
    format,

    recognises: async (input) => (await tablesOf(input)).length > 0,
    async read(input, sink) {
      for (const [reader, table] of await tablesOf(input)) await reader.read(table, sink);
    },
  };
}
