// Lets the reader of a CSV layout read the same table saved as a workbook.

import Papa from "papaparse";
import { type Cell, type Sheet, textOf } from "../../../support/sheet.ts";
import { findReader, type Provider, type Reader, type RecognisedInput } from "../../provider.ts";
import type { Chunks, Input } from "../input.ts";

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

function sheetInput({ name, unit }: Input, { name: sheet, rows }: Sheet): Input {
  async function* chunks(): Chunks {
    yield Buffer.from(csvOf(rows));
  }
  const head = csvOf(rows.filter((row) => row.number <= HEAD_ROWS));
  return { name: `${name}, sheet "${sheet}"`, head, chunks: chunks(), unit };
}

/** Each sheet goes to the first of the provider's readers that knows it; other sheets, such as notes, are left alone. */
export function inWorkbook({ id, readers }: Provider): Reader<RecognisedInput[]> {
  return {
    format: `${id}-workbook`,
    recognise(input) {
      const tables = input.sheets?.flatMap((sheet) => findReader(readers, sheetInput(input, sheet)) ?? []);
      return tables?.length ? tables : undefined;
    },
    async read(_, sink, tables) {
      for (const table of tables) await table.read(sink);
    },
  };
}
