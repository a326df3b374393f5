// The hot loops. A run is a stretch of rows that begin with the same bytes: one series, a row for each year.
// Nothing here reports a fault. A row that is not perfectly plain is left to the splitter.

import type { NumberReader } from "../../../support/numbers.ts";
import type { Figures } from "../../cells/series.ts";
import { EXACT_DIGITS, POWERS_OF_TEN, type TextRow } from "./row.ts";

const [LF, CR, BLANK, QUOTE, MINUS, ZERO] = [0x0a, 0x0d, 0x20, 0x22, 0x2d, 0x30];
const MOST_ROWS = 256;

/** Rows whose cells after the key are all empty but for a year and, further right, a number. */
export interface YearAndValue {
  readonly yearColumn: number;
  readonly valueColumn: number;
  readonly numbers: NumberReader;
}

/** How many separators stand round the year and the value. */
export interface Gaps {
  readonly beforeYear: number;
  readonly beforeValue: number;
  readonly afterValue: number;
}

export function afterLineEnd(bytes: Buffer, at: number, end: number): number {
  return bytes[at] === CR && at + 1 < end && bytes[at + 1] === LF ? at + 2 : at + 1;
}

export class Run {
  /** How many rows the last call took. */
  rows = 0;
  /** The same for `parseCells`. */
  cells = 0;
  readonly figures: Figures = { years: new Int32Array(MOST_ROWS), amounts: new Float64Array(MOST_ROWS) };
  /** Where each row of `figures` starts, and where the last ends. */
  readonly starts = new Int32Array(MOST_ROWS + 1);
  /** Where the key stands, and its size. 0 if there is none. */
  key = 0;
  keySize = 0;
  private readonly view: DataView;

  constructor(
    readonly bytes: Buffer,
    readonly end: number,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** How many of the key's bytes the row at `start` begins with. */
  shared(start: number): number {
    const { view, key } = this;
    const size = Math.min(this.keySize, this.end - start);
    let same = 0;
    while (same + 4 <= size && view.getInt32(key + same, true) === view.getInt32(start + same, true)) same += 4;
    while (same < size && view.getUint8(key + same) === view.getUint8(start + same)) same++;
    return same;
  }

  /** Whether the row at `start` begins with the key. */
  has(start: number): boolean {
    const { view, key, keySize } = this;
    if (start + keySize >= this.end) return false;
    if (keySize < 8) return this.shared(start) === keySize;
    // Doubles are the widest quick comparison. Bytes that spell NaN merely end a run early; only NULs spell 0 and -0.
    if (keySize >= 32) {
      // Four to a turn, since the loop itself costs as much as a comparison. The last turn may overlap the one before.
      for (let at = keySize - 32; ; at = at > 32 ? at - 32 : 0) {
        const a = key + at;
        const b = start + at;
        if (view.getFloat64(a + 24, true) !== view.getFloat64(b + 24, true)) return false;
        if (view.getFloat64(a + 16, true) !== view.getFloat64(b + 16, true)) return false;
        if (view.getFloat64(a + 8, true) !== view.getFloat64(b + 8, true)) return false;
        if (view.getFloat64(a, true) !== view.getFloat64(b, true)) return false;
        if (at === 0) return true;
      }
    }
    for (let at = keySize - 8; at > 0; at -= 8) {
      if (view.getFloat64(key + at, true) !== view.getFloat64(start + at, true)) return false;
    }
    return view.getFloat64(key, true) === view.getFloat64(start, true);
  }

  /** Passes the run's rows from `start` on, up to one with a quote. Returns where they end. */
  skip(start: number): number {
    const { bytes, view, end, keySize } = this;
    let row = start;
    let rows = 0;
    while (this.has(row)) {
      let at = row + keySize;
      // Four bytes at a time, to the first that is a quote or below: the test sets the top bit of such a byte.
      for (; at + 4 <= end; at += 4) {
        const word = view.getInt32(at, true);
        const low = (word - 0x23232323) & ~word & 0x80808080;
        if (low === 0) continue;
        at += (31 - Math.clz32(low & -low)) >> 3;
        break;
      }
      let byte = bytes[at] as number;
      while (byte !== CR && byte !== LF && byte !== QUOTE) byte = bytes[++at] as number;
      if (byte === QUOTE) break;
      row = afterLineEnd(bytes, at, end);
      rows++;
    }
    this.rows = rows;
    return row;
  }

  /** Whether the `size` bytes at `at`, up to eight, are those before it. */
  private repeats(at: number, size: number): boolean {
    const { view } = this;
    if (size > 8 || at + 8 > this.end) return false;
    const first = view.getInt32(at, true) ^ view.getInt32(at - size, true);
    if (size <= 4) return first << (32 - 8 * size) === 0;
    return first === 0 && view.getInt32(at + size - 4, true) === view.getInt32(at - 4, true);
  }

  /** Parses cells into `row` from `first` on, while they are plain numbers and not the last. Returns where they end. */
  parseCells(start: number, delimiter: number, mark: number, row: TextRow, first: number): number {
    const { bytes } = this;
    let cell = first;
    let from = start;
    for (;;) {
      let at = from;
      let value = 0;
      let point = -1;
      for (; ; at++) {
        const digit = (bytes[at] as number) - ZERO;
        if (digit >= 0 && digit <= 9) value = value * 10 + digit;
        else if (digit + ZERO === mark && point < 0) point = at;
        else break;
      }
      if (at === from || at === point + 1 || at - from > EXACT_DIGITS) break;
      if (point >= 0) value /= POWERS_OF_TEN[at - point - 1] as number;
      if (bytes[at] === BLANK) at++;
      if (bytes[at] !== delimiter) break;
      const size = at + 1 - from;
      row.setCell(cell++, from, at, value);
      // Most cells are zeros, with the very bytes of the cell before.
      for (from = at + 1; this.repeats(from, size); from += size) row.setCell(cell++, from, from + size - 1, value);
    }
    this.cells = cell - first;
    return from;
  }

  /** Parses the run's plain rows from `start` on into `figures`. */
  parse(start: number, delimiter: number, mark: number, gaps: Gaps): void {
    const { bytes, end, keySize, starts } = this;
    const { years, amounts } = this.figures;
    const { beforeYear, beforeValue, afterValue } = gaps;
    let row = start;
    let rows = 0;
    plain: while (rows < MOST_ROWS && this.has(row)) {
      let at = row + keySize;
      for (let gap = beforeYear; gap > 0; gap--) if (bytes[at++] !== delimiter) break plain;
      const yearStart = at;
      let year = 0;
      let digit = (bytes[at] as number) - ZERO;
      for (; digit >= 0 && digit <= 9; digit = (bytes[++at] as number) - ZERO) year = (year * 10 + digit) | 0;
      if (at - yearStart !== 4) break;
      for (let gap = beforeValue; gap > 0; gap--) if (bytes[at++] !== delimiter) break plain;

      const negative = bytes[at] === MINUS;
      if (negative) at++;
      const valueStart = at;
      let value = 0;
      for (digit = (bytes[at] as number) - ZERO; digit >= 0 && digit <= 9; digit = (bytes[++at] as number) - ZERO) {
        value = value * 10 + digit;
      }
      if (at === valueStart) break;
      if (digit + ZERO === mark) {
        const fraction = ++at;
        for (digit = (bytes[at] as number) - ZERO; digit >= 0 && digit <= 9; digit = (bytes[++at] as number) - ZERO) {
          value = value * 10 + digit;
        }
        if (at - valueStart > EXACT_DIGITS) break;
        value /= POWERS_OF_TEN[at - fraction] as number;
      } else if (at - valueStart > EXACT_DIGITS) break;

      for (let gap = afterValue; gap > 0; gap--) if (bytes[at++] !== delimiter) break plain;
      if (bytes[at] !== CR && bytes[at] !== LF) break;
      years[rows] = year;
      amounts[rows] = negative ? -value : value;
      starts[rows++] = row;
      row = afterLineEnd(bytes, at, end);
    }
    starts[rows] = row;
    this.rows = rows;
  }
}
