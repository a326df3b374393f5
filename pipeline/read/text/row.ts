// One row, as places in a buffer. A cell becomes a string or a number only when it is asked for.

import type { NumberReader } from "../../common/numbers.ts";
import { decodeText } from "../../common/text-file.ts";

/** Valid only during the call that it is passed to. Cells are trimmed; a column past the end, or -1, is empty. */
export interface Row {
  /** Where the row starts, from 1. */
  readonly line: number;
  readonly length: number;
  /** Quick for codes and labels that recur. */
  text(column: number): string;
  isEmpty(column: number): boolean;
  /** The cell if it is plain digits with at most the file's decimal mark, else NaN. Quick, and never throws. */
  plainNumber(column: number, numbers: NumberReader): number;
  /** The cell as a number in any spelling, or an InputError. */
  number(column: number, numbers: NumberReader): number;
  cells(): string[];
}

const [BLANK, QUOTE, MINUS, ZERO] = [0x20, 0x22, 0x2d, 0x30];
/** Up to here the digits and the power of ten are exact, so their quotient is what `Number` gives. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const CACHE_SIZE = 4096;
const LONGEST_CACHED = 200;

export class ByteRow implements Row {
  line = 0;
  length = 0;
  bytes: Buffer = Buffer.alloc(0);
  /** Cell `n` runs from `bounds[2n]` to `bounds[2n + 1]`, with its quotes. */
  bounds = new Int32Array(256);
  private readonly cachedBytes = new Array<Uint8Array>(CACHE_SIZE).fill(new Uint8Array());
  private readonly cachedText = new Array<string>(CACHE_SIZE).fill("");

  setCell(column: number, start: number, end: number): void {
    if (2 * column >= this.bounds.length) {
      const wider = new Int32Array(4 * column);
      wider.set(this.bounds);
      this.bounds = wider;
    }
    this.bounds[2 * column] = start;
    this.bounds[2 * column + 1] = end;
  }

  text(column: number): string {
    if (column < 0 || column >= this.length) return "";
    const { bytes } = this;
    const start = this.bounds[2 * column] as number;
    const size = (this.bounds[2 * column + 1] as number) - start;
    if (size === 0) return "";
    if (size > LONGEST_CACHED) return decodeCell(bytes.subarray(start, start + size));
    let hash = 0;
    for (let at = 0; at < size; at++) hash = (Math.imul(hash, 31) + (bytes[start + at] as number)) | 0;
    const slot = Math.imul(hash, 0x9e3779b1) >>> 20;
    const cached = this.cachedBytes[slot] as Uint8Array;
    let same = 0;
    if (cached.length === size) while (same < size && cached[same] === bytes[start + same]) same++;
    if (same < size) {
      const cell = bytes.subarray(start, start + size);
      this.cachedBytes[slot] = new Uint8Array(cell);
      this.cachedText[slot] = decodeCell(cell);
    }
    return this.cachedText[slot] as string;
  }

  isEmpty(column: number): boolean {
    if (column < 0 || column >= this.length) return true;
    return this.bounds[2 * column] === this.bounds[2 * column + 1] || this.text(column) === "";
  }

  plainNumber(column: number, numbers: NumberReader): number {
    if (column < 0 || column >= this.length) return Number.NaN;
    const { bytes } = this;
    let at = this.bounds[2 * column] as number;
    let end = this.bounds[2 * column + 1] as number;
    if (end - at > 2 && bytes[at] === QUOTE && bytes[end - 1] === QUOTE) {
      at++;
      end--;
    }
    if (end > at && bytes[end - 1] === BLANK) end--;
    const negative = at < end && bytes[at] === MINUS;
    if (negative) at++;
    if (at === end || end - at > EXACT_DIGITS) return Number.NaN;
    let digits = 0;
    let decimals = 0;
    for (; at < end; at++) {
      const digit = (bytes[at] as number) - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (decimals === 0 && at + 1 < end && digit + ZERO === numbers.mark?.charCodeAt(0)) decimals = end - at - 1;
      else return Number.NaN;
    }
    const value = digits / (POWERS_OF_TEN[decimals] as number);
    return negative ? -value : value;
  }

  number(column: number, numbers: NumberReader): number {
    const plain = this.plainNumber(column, numbers);
    return Number.isNaN(plain) ? numbers.read(this.text(column)) : plain;
  }

  cells(): string[] {
    return Array.from({ length: this.length }, (_, column) => this.text(column));
  }
}

function decodeCell(cell: Buffer): string {
  const text = (cell.every((byte) => byte < 0x80) ? cell.toString("latin1") : decodeText(cell)).trim();
  const quoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  return (quoted ? text.slice(1, -1).replaceAll('""', '"') : text).replaceAll("\u200b", "").trim();
}
