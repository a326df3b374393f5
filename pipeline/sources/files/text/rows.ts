// Streams the rows of a text of any size. Empty rows and repeated headers are left out; a cut-off end is refused.

import { InputError, locate, refuse } from "../../../support/errors.ts";
import { type HeaderRow, LINE_END, splitRow } from "../../../support/header.ts";
import { NumberReader } from "../../../support/numbers.ts";
import { CUT_OFF, UNCLOSED_QUOTE } from "../../../support/table.ts";
import type { Figures } from "../../cells/series.ts";
import type { Input } from "../input.ts";
import { LIMITS, megabytes } from "../limits.ts";
import type { TextRow } from "./row.ts";
import type { YearAndValue } from "./run.ts";
import { RowSplitter } from "./splitter.ts";

interface RowVisitor<T> {
  /** How many leading cells `select` looks at. While they stay the same it may not be asked again. 0: ask on every row. */
  readonly keyCells: number;
  /** A selected row with fewer cells is refused. By default the header's width. */
  readonly leastCells?: number;
  /** What the row belongs to, or undefined to skip it, as for an unused flow or a footnote. */
  select(row: TextRow): T | undefined;
  use(row: TextRow, selected: T): void;
  /** A quick way for plain rows. Says how many it took; the first that it leaves goes to `use`. Never throws. */
  readonly bulk?: YearAndValue & { take(figures: Figures, count: number, selected: T): number };
  /** For a table whose cells are mostly numbers: they are then read while the row is split. */
  readonly numbers?: NumberReader;
  /** Whether a last row with all its cells but no line end shows that it was cut. `text` is the row as it stands. */
  isCut?(text: string): boolean;
}

const [LF, CR] = [0x0a, 0x0d];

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

/** InputErrors from the visitor get the file and line. */
export async function scanRows<T>(input: Input, layout: HeaderRow, visitor: RowVisitor<T>): Promise<void> {
  const width = layout.titles.length;
  const leastCells = visitor.leastCells ?? width;
  let selected: T | undefined;
  /** The last row, if it has no line end. */
  let openEnd: string | undefined;
  let previousStart = "";
  let shortestUsed = Math.max(width, leastCells);

  function use(row: TextRow): void {
    if (row.length !== width) {
      checkWidth(row, leastCells, width);
      shortestUsed = Math.min(shortestUsed, row.length);
    }
    visitor.use(row, selected as T);
  }

  function first(row: TextRow): boolean | undefined {
    const start = row.initials();
    if (start === "" && row.cells().every((cell) => cell === "")) return undefined;
    if (openEnd !== undefined) {
      // A footnote neither starts like the row before nor has most of its cells.
      const isData = previousStart.startsWith(start) || row.length > shortestUsed / 2;
      if (isData && (row.length < shortestUsed || visitor.isCut?.(openEnd))) throw new InputError(CUT_OFF);
    }
    previousStart = start;
    if (layout.titles[0]?.startsWith(start) && row.text(0) === layout.titles[0] && isRepeatedHeader(row, layout))
      return undefined;
    selected = visitor.select(row);
    if (start !== "") return selected !== undefined;
    // Rows that start empty are looked at one by one, since the next may be empty throughout.
    if (selected !== undefined) use(row);
    return undefined;
  }

  const { bulk, keyCells, numbers } = visitor;
  const take = (figures: Figures, count: number): number => bulk?.take(figures, count, selected as T) ?? 0;
  const splitter = new RowSplitter(layout, keyCells, { first, next: use, numbers, bulk: bulk && { ...bulk, take } });
  try {
    const rest = await feedLines(input.chunks, splitter);
    if (rest.length === 0) return;
    if (rest.at(-1) !== CR) openEnd = rest.toString("latin1");
    const last = Buffer.concat([rest, Buffer.of(LF)]);
    if (splitter.feed(last, 0, last.length) < last.length) throw new InputError(UNCLOSED_QUOTE);
  } catch (error) {
    throw locate(error, { file: input.name, place: `line ${splitter.row.line}` });
  }
}

/** Feeds whole lines, copying only those that straddle two chunks. Returns what follows the last. */
async function feedLines(chunks: AsyncIterable<Buffer>, splitter: RowSplitter): Promise<Buffer> {
  let rest = Buffer.alloc(0);
  for await (const whole of chunks) {
    // No piece is longer than the limit, so that every line that is longer straddles two.
    for (let offset = 0; offset < whole.length; offset += LIMITS.lineBytes) {
      let chunk = whole.subarray(offset, offset + LIMITS.lineBytes);
      let start = 0;
      if (rest.length > 0) {
        start = chunk.indexOf(LF) + 1;
        const joined = Buffer.concat([rest, chunk.subarray(0, start)]);
        checkLength(joined, splitter);
        const taken = start > 0 ? splitter.feed(joined, 0, joined.length) : 0;
        if (taken < joined.length) [chunk, start] = [Buffer.concat([joined.subarray(taken), chunk.subarray(start)]), 0];
      }
      // A CR at the very end may be half of a CRLF.
      const end = Math.max(start, chunk.lastIndexOf(LF) + 1, chunk.subarray(0, -1).lastIndexOf(CR) + 1);
      rest = Buffer.from(chunk.subarray(splitter.feed(chunk, start, end)));
      checkLength(rest, splitter);
    }
  }
  return rest;
}

function checkLength(row: Buffer, splitter: RowSplitter): void {
  if (row.length <= LIMITS.lineBytes) return;
  const cause = `a row is longer than the limit of ${megabytes(LIMITS.lineBytes)}`;
  refuse(cause, "Check that this is the right file, and that no quote is left open.", {
    place: `line ${splitter.line}`,
  });
}

function checkWidth(row: TextRow, leastCells: number, width: number): void {
  let length = row.length;
  while (length > width && row.isEmpty(length - 1)) length--;
  if (row.length >= leastCells && (width === 0 || length <= width)) return;
  const cause = `the row has ${row.length} cells where ${Math.max(width, leastCells)} are expected`;
  if (row.length < leastCells) refuse(cause, "Complete the row. If the file is cut off, download it again.");
  refuse(cause, "Put quotes round any cell that holds the separator, such as a number with a comma.");
}

/** Files that were joined repeat their header. Under another header the columns would be misread. */
function isRepeatedHeader(row: TextRow, { titles: header }: HeaderRow): boolean {
  const cells = row.cells();
  if (header.every((name, column) => cells[column] === name) && row.isEmpty(header.length)) return true;
  const names = header.filter((name) => /^\D/.test(name));
  if (cells.length < 2 || names.filter((name) => cells.includes(name)).length <= names.length / 2) return false;
  return refuse("a second header with other columns starts here", "Keep each table in a file of its own.");
}
