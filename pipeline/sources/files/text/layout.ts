// A look ahead at the first rows of a text that is too large to read whole.

import { type HeaderRow, LINE_END, splitRow } from "../../../support/header.ts";
import { NumberReader } from "../../../support/numbers.ts";

/** Empty, or what R, Python, spreadsheets, databases and the World Bank's DataBank write for that. */
export const isBlank = (cell: string): boolean => /^(|NA|NaN|#?N\/A|NULL|\.\.)$/i.test(cell);

/** The rows of `head` below the header, for a look ahead. */
export function* headRows(head: string, layout: HeaderRow): Generator<string[]> {
  for (const line of head.split(LINE_END).slice(layout.line)) if (line) yield splitRow(line, layout.delimiter);
}

/** A reader for the numbers in `columns`, with the decimal mark that the head shows. Flags after a number are left aside. */
export function numbersIn(head: string, layout: HeaderRow, columns: readonly number[]): NumberReader {
  function* samples(): Generator<string> {
    for (const cells of headRows(head, layout)) {
      for (const column of columns) yield (cells[column] ?? "").replace(/ ?[a-z@|]{1,12}$/i, "");
    }
  }
  return new NumberReader(samples(), { pointByDefault: layout.delimiter !== ";" });
}
