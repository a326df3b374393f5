// Splits bytes into rows and cells. Statistics come in runs of rows that differ only in their last cells, so the
// leading cells are compared with the row before, eight bytes at a time, and are split only where they change.

import { InputError } from "../../common/errors.ts";
import type { Layout } from "./layout.ts";
import { ByteRow } from "./row.ts";

const [TAB, LF, CR, BLANK, QUOTE] = [0x09, 0x0a, 0x0d, 0x20, 0x22];
/** The row goes on beyond the bytes at hand. */
const UNFINISHED = -1;

export interface SplitHandler {
  /** A row whose leading cells are new. Returns whether rows that start like it are wanted. */
  first(row: ByteRow): boolean;
  /** A further row of a wanted run. */
  next(row: ByteRow): void;
}

export class RowSplitter {
  readonly row = new ByteRow();
  /** The line that the next row starts on. */
  line = 1;
  private readonly delimiter: number;
  private readonly keyCells: number;
  private readonly handler: SplitHandler;
  private linesToSkip: number;
  /** Line ends inside the quotes of the row that was split last. */
  private innerLines = 0;

  constructor(layout: Layout, keyCells: number, handler: SplitHandler) {
    this.delimiter = layout.delimiter.charCodeAt(0);
    this.linesToSkip = layout.skipLines;
    this.keyCells = keyCells;
    this.handler = handler;
  }

  /** Takes the rows from `start` to `end`, which follows a line end. Returns where an unfinished row starts, else `end`. */
  feed(bytes: Buffer, start: number, end: number): number {
    const { row, keyCells } = this;
    row.bytes = bytes;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = start;
    for (; this.linesToSkip > 0 && at < end; this.linesToSkip--, this.line++) {
      while (bytes[at] !== LF && bytes[at] !== CR) at++;
      at = afterLineEnd(bytes, at, end);
    }
    while (at < end) {
      const rowStart = at;
      at = this.split(bytes, at, end, 0);
      if (at === UNFINISHED) return rowStart;
      const wanted = this.handler.first(row);
      if (keyCells === 0 || row.length <= keyCells || this.innerLines > 0) continue;
      // In a blank-separated row the key ends after one blank, however many follow.
      const keySize = (row.bounds[2 * keyCells - 1] as number) + 1 - rowStart;
      at = this.run(bytes, view, rowStart, keySize, at, end, wanted);
    }
    return end;
  }

  /** Takes the rows from `start` on that begin with the same bytes as the one at `key`. Returns where they end. */
  private run(
    bytes: Buffer,
    view: DataView,
    key: number,
    size: number,
    start: number,
    end: number,
    wanted: boolean,
  ): number {
    let at = start;
    while (at + size < end && sameBytes(view, key, at, size)) {
      let next = wanted ? UNFINISHED : skipPlainLine(bytes, at + size, end);
      if (next !== UNFINISHED) this.line++;
      else {
        next = this.split(bytes, at + size, end, this.keyCells);
        if (next === UNFINISHED) break;
        if (wanted) this.handler.next(this.row);
      }
      at = next;
    }
    return at;
  }

  /** Finds the cells from `firstCell` on. Returns where the next row starts. */
  private split(bytes: Buffer, start: number, end: number, firstCell: number): number {
    const { row, delimiter } = this;
    row.line = this.line;
    this.innerLines = 0;
    let at = start;
    let cell = firstCell;
    let byte = bytes[at] as number;
    if (delimiter === BLANK) {
      for (;;) {
        while (byte === BLANK || byte === TAB) byte = bytes[++at] as number;
        if (byte === LF || byte === CR) break;
        const cellStart = at;
        while (byte !== BLANK && byte !== TAB && byte !== LF && byte !== CR) byte = bytes[++at] as number;
        row.setCell(cell++, cellStart, at);
      }
    } else {
      for (;;) {
        const cellStart = at;
        while (byte === BLANK) byte = bytes[++at] as number;
        if (byte === QUOTE) {
          at = this.afterQuotes(bytes, at, end);
          if (at === UNFINISHED) return UNFINISHED;
          byte = bytes[at] as number;
        }
        while (byte !== delimiter && (byte > CR || (byte !== LF && byte !== CR))) byte = bytes[++at] as number;
        row.setCell(cell++, cellStart, at);
        if (byte !== delimiter) break;
        byte = bytes[++at] as number;
      }
    }
    row.length = cell;
    this.line += 1 + this.innerLines;
    return afterLineEnd(bytes, at, end);
  }

  private afterQuotes(bytes: Buffer, opening: number, end: number): number {
    const linesBefore = this.innerLines;
    for (let at = opening + 1; at < end; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && (at + 1 === end || bytes[at + 1] !== LF))) this.innerLines++;
      if (byte !== QUOTE || bytes[++at] === QUOTE) continue;
      // A stray quote would swallow every row up to the next one.
      while (bytes[at] === BLANK) at++;
      const closed = bytes[at] === this.delimiter || bytes[at] === LF || bytes[at] === CR;
      if (closed || this.innerLines === linesBefore) return at;
      throw unclosedQuote();
    }
    return UNFINISHED;
  }
}

export function unclosedQuote(): InputError {
  const remedy = "Close or remove the quote. If the file is cut off, download it again.";
  return new InputError({ cause: "a double quote opens a cell and is not closed", remedy });
}

function afterLineEnd(bytes: Buffer, at: number, end: number): number {
  return bytes[at] === CR && at + 1 < end && bytes[at + 1] === LF ? at + 2 : at + 1;
}

/** Where the next line starts, unless a quote comes first. */
function skipPlainLine(bytes: Buffer, start: number, end: number): number {
  for (let at = start; ; at++) {
    const byte = bytes[at] as number;
    if (byte > QUOTE) continue;
    if (byte === LF || byte === CR) return afterLineEnd(bytes, at, end);
    if (byte === QUOTE) return UNFINISHED;
  }
}

function sameBytes(view: DataView, a: number, b: number, size: number): boolean {
  if (size < 8) {
    for (let at = 0; at < size; at++) if (view.getUint8(a + at) !== view.getUint8(b + at)) return false;
    return true;
  }
  // Doubles are the widest quick comparison. Bytes that spell NaN merely end a run early; only NULs spell 0 and -0.
  for (let at = size - 8; at > 0; at -= 8)
    if (view.getFloat64(a + at, true) !== view.getFloat64(b + at, true)) return false;
  return view.getFloat64(a, true) === view.getFloat64(b, true);
}
