// One row, as places in a buffer. A cell becomes a string or a number only when it is asked for.

import { interned } from "../../../../schemas/terms.ts";
import { remembered } from "../../../support/collections.ts";
import type { NumberReader } from "../../../support/numbers.ts";
import { decodeText } from "../../../support/text-file.ts";

const [BLANK, QUOTE, COMMA, MINUS, ZERO] = [0x20, 0x22, 0x2c, 0x2d, 0x30];
/** Up to here the digits and the power of ten are exact, so their quotient is what `Number` gives. */
export const EXACT_DIGITS = 15;
export const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const CACHE_BITS = 12;
const LONGEST_CACHED = 200;
/** As many as a small integer has bits. */
const REMEMBERED_COLUMNS = 30;
const NEEDS_DECODING = /[^ !#-~]/;

/** Valid only during the call that it is passed to. Cells are trimmed; a column past the end, or -1, is empty. */
export class TextRow {
  /** Where the row starts, from 1. */
  line = 0;
  length = 0;
  bytes: Buffer = Buffer.alloc(0);
  /** Cell `n` runs from `bounds[2n]` to `bounds[2n + 1]`, with its quotes. */
  bounds = new Int32Array(256);
  /** Cell `n` as a number, if the splitter has read it on its way; else NaN. */
  values = new Float64Array(128);
  /** Cells seen before, by a hash of their bytes: the bytes as Latin-1, and the text. */
  private readonly cachedRaw = new Array<string>(2 ** CACHE_BITS).fill("");
  private readonly cachedText = new Array<string>(2 ** CACHE_BITS).fill("");
  /** This row's texts so far, with a bit for each in `known`. */
  private readonly texts = new Array<string>(REMEMBERED_COLUMNS).fill("");
  private known = 0;
  private readonly split = remembered((text) => text.split(",").map(interned));

  /** The cells before `column` stay as they were in the last row. */
  forgetFrom(column: number): void {
    if (column < REMEMBERED_COLUMNS) this.known &= (1 << column) - 1;
  }

  private widen(): void {
    this.bounds = Int32Array.from([...this.bounds, ...this.bounds]);
    this.values = Float64Array.from([...this.values, ...this.values]);
  }

  setCell(column: number, start: number, end: number, value = Number.NaN): void {
    if (column >= this.values.length) this.widen();
    this.values[column] = value;
    this.bounds[2 * column] = start;
    this.bounds[2 * column + 1] = end;
  }

  /** Quick for codes and labels that recur. */
  text(column: number): string {
    if (column < 0 || column >= this.length) return "";
    if (column >= REMEMBERED_COLUMNS) return this.lookUp(column);
    if (!(this.known & (1 << column))) {
      this.texts[column] = this.lookUp(column);
      this.known |= 1 << column;
    }
    return this.texts[column] as string;
  }

  /** The first two letters of the first cell. */
  initials(): string {
    const start = this.bounds[0] as number;
    const isPlain = (this.bounds[1] as number) > start + 2 && this.isPlainAt(start) && this.isPlainAt(start + 1);
    return isPlain ? this.textBetween(start, start + 2) : this.text(0).slice(0, 2);
  }

  /** A cell of codes with commas between them. Quick where the cell is new but its beginning recurs. */
  codes(column: number): string[] {
    const start = this.bounds[2 * column] as number;
    const end = column < this.length && this.isPlainAt(start) ? (this.bounds[2 * column + 1] as number) : start;
    let comma = end - 1;
    while (comma > start && this.bytes[comma] !== COMMA) comma--;
    if (comma <= start) return this.text(column).split(",");
    return [...this.split(this.textBetween(start, comma)), this.textBetween(comma + 1, end)];
  }

  private isPlainAt(at: number): boolean {
    return (this.bytes[at] as number) > QUOTE && (this.bytes[at] as number) < 0x7f;
  }

  private lookUp(column: number): string {
    return this.textBetween(this.bounds[2 * column] as number, this.bounds[2 * column + 1] as number);
  }

  private textBetween(start: number, end: number): string {
    const { bytes } = this;
    const size = end - start;
    if (size === 0) return "";
    let hash = 0;
    for (let at = 0; at < size; at++) hash = (Math.imul(hash, 31) + (bytes[start + at] as number)) | 0;
    const slot = Math.imul(hash, 0x9e3779b1) >>> (32 - CACHE_BITS);
    const cached = this.cachedRaw[slot] as string;
    let same = 0;
    if (cached.length === size)
      while (same < size && cached.charCodeAt(size - 1 - same) === bytes[start + size - 1 - same]) same++;
    if (same === size) return this.cachedText[slot] as string;
    const raw = bytes.toString("latin1", start, start + size);
    const text = NEEDS_DECODING.test(raw) ? decodeCell(raw) : raw.trim();
    if (size <= LONGEST_CACHED) {
      this.cachedRaw[slot] = raw;
      this.cachedText[slot] = text;
    }
    return text;
  }

  isEmpty(column: number): boolean {
    if (column < 0 || column >= this.length) return true;
    return this.bounds[2 * column] === this.bounds[2 * column + 1] || this.text(column) === "";
  }

  /** The cell if it is plain digits with at most the file's decimal mark, else NaN. Quick, and never throws. */
  plainNumber(column: number, numbers: NumberReader): number {
    if (column < 0 || column >= this.length) return Number.NaN;
    const known = this.values[column] as number;
    return Number.isNaN(known) ? this.parse(column, numbers) : known;
  }

  private parse(column: number, numbers: NumberReader): number {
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
    const mark = numbers.mark?.charCodeAt(0);
    let digits = 0;
    let decimals = 0;
    for (; at < end; at++) {
      const digit = (bytes[at] as number) - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (decimals === 0 && at + 1 < end && digit + ZERO === mark) decimals = end - at - 1;
      else return Number.NaN;
    }
    const value = digits / (POWERS_OF_TEN[decimals] as number);
    return negative ? -value : value;
  }

  /** The cell as a number in any spelling, or an InputError. */
  number(column: number, numbers: NumberReader): number {
    const plain = this.plainNumber(column, numbers);
    return Number.isNaN(plain) ? numbers.read(this.text(column)) : plain;
  }

  cells(): string[] {
    return Array.from({ length: this.length }, (_, column) => this.text(column));
  }
}

function decodeCell(raw: string): string {
  const text = (/[\x80-\xff]/.test(raw) ? decodeText(Buffer.from(raw, "latin1")) : raw).trim();
  const quoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  return (quoted ? text.slice(1, -1).replaceAll('""', '"') : text).replaceAll("\u200b", "").trim();
}
