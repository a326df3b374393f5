// Rows to CSV bytes: UTF-8, LF, fixed decimals. Digits go straight into a buffer, since a build writes some two
// million numbers and making a string of each would take longer than all the calculation.

import type { Row, TableName } from "../../schemas/tables.ts";
import { type Column, columnsOf } from "./columns.ts";

const CHUNK_BYTES = 1 << 20;
/** Room for the longest number and its separator. */
const NUMBER_BYTES = 400;
const [COMMA, NEWLINE, MINUS, POINT, DIGIT_ZERO] = [44, 10, 45, 46, 48];

/** One line of text that no spreadsheet takes for a formula. */
function textCell(text: string): string {
  const safe = text.replace(/\p{Cc}+/gu, " ").replace(/^\s*[=+\-@]/, "'$&");
  return /[",]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** `whole` is below 2^31, so that the arithmetic stays in integers. */
function putDigits(buffer: Buffer, start: number, whole: number, count: number): number {
  let rest = whole | 0;
  for (let at = start + count - 1; at >= start; at--) {
    const next = (rest / 10) | 0;
    buffer[at] = DIGIT_ZERO + rest - next * 10;
    rest = next;
  }
  return start + count;
}

function putNumber(buffer: Buffer, start: number, value: number, decimals: number, scale: number): number {
  if (!Number.isFinite(value)) throw new Error(`A table holds ${value}`);
  if (Math.abs(value) > 1e9) return start + buffer.write(value.toFixed(decimals), start);
  const units = Math.round(Math.abs(value) * scale);
  let at = start;
  if (value < 0 && units > 0) buffer[at++] = MINUS;
  const whole = Math.floor(units / scale);
  let digits = 1;
  for (let limit = 10; limit <= whole; limit *= 10) digits++;
  at = putDigits(buffer, at, whole, digits);
  if (decimals === 0) return at;
  buffer[at++] = POINT;
  return putDigits(buffer, at, units - whole * scale, decimals);
}

type Cell = string | number | null | undefined;

/** Writes one column's cells. It remembers the bytes of the texts that it has met, since most repeat. */
class ColumnWriter {
  readonly name: string;
  readonly #decimals: number;
  readonly #scale: number;
  readonly #texts = new Map<string, Buffer>();
  #lastText = "";
  #lastBytes: Buffer = Buffer.alloc(0);

  constructor({ name, decimals }: Column) {
    this.name = name;
    this.#decimals = decimals;
    this.#scale = 10 ** decimals;
  }

  /** Gives the position after the cell, or -1 if the buffer has no room for it. */
  put(buffer: Buffer, at: number, cell: Cell): number {
    if (at + NUMBER_BYTES > buffer.length) return -1;
    if (typeof cell === "number") return putNumber(buffer, at, cell, this.#decimals, this.#scale);
    if (!cell) return at;
    if (cell !== this.#lastText) {
      this.#lastText = cell;
      this.#lastBytes = this.#texts.get(cell) ?? this.#encode(cell);
    }
    const bytes = this.#lastBytes;
    if (at + bytes.length >= buffer.length) return -1;
    for (let index = 0; index < bytes.length; index++) buffer[at + index] = bytes[index] as number;
    return at + bytes.length;
  }

  #encode(text: string): Buffer {
    const bytes = Buffer.from(textCell(text));
    this.#texts.set(text, bytes);
    return bytes;
  }
}

/** Gives the position after the row, or -1 if the buffer has no room for it. */
function putRow(buffer: Buffer, start: number, row: Record<string, Cell>, columns: readonly ColumnWriter[]): number {
  let at = start;
  let index = 0;
  // A row's own fields are read several times faster than the same fields by name, and usually come in this order.
  for (const name in row) {
    const column = columns[index];
    if (column?.name !== name) break;
    at = column.put(buffer, at, row[name]);
    if (at < 0) return at;
    buffer[at++] = COMMA;
    index++;
  }
  for (; index < columns.length; index++) {
    const column = columns[index] as ColumnWriter;
    at = column.put(buffer, at, row[column.name]);
    if (at < 0) return at;
    buffer[at++] = COMMA;
  }
  buffer[at - 1] = NEWLINE;
  return at;
}

/** Hands the table to `write` in chunks, each valid only during that call. */
export function writeCsv<T extends TableName>(table: T, rows: Iterable<Row<T>>, write: (chunk: Buffer) => void): void {
  const columns = columnsOf(table).map((column) => new ColumnWriter(column));
  let buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let at = buffer.write(`${columns.map((column) => column.name).join(",")}\n`);
  for (const row of rows as Iterable<Record<string, Cell>>) {
    let end = putRow(buffer, at, row, columns);
    while (end < 0) {
      if (at === 0) buffer = Buffer.allocUnsafe(buffer.length * 2);
      else write(buffer.subarray(0, at));
      at = 0;
      end = putRow(buffer, at, row, columns);
    }
    at = end;
  }
  write(buffer.subarray(0, at));
}
