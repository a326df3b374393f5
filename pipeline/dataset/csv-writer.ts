// Rows to CSV bytes: UTF-8, LF, fixed decimals. Digits go straight into a buffer, since a build writes some two
// million numbers and making a string of each would take longer than all the calculation.

import type { Row, TableName } from "../../schemas/tables.ts";
import { pluck, remembered } from "../support/collections.ts";
import { type Column, columnsOf } from "./columns.ts";

const CHUNK_BYTES = 1 << 18;
const [COMMA, NEWLINE, MINUS, POINT, DIGIT_ZERO] = [44, 10, 45, 46, 48];

type Cell = string | number | null | undefined;

interface CellFormat extends Pick<Column, "name" | "decimals"> {
  readonly scale: number;
  /** Remembered, since most texts repeat. */
  readonly bytesOf: (text: string) => Buffer;
  /** The text of the row before, which is the most likely. */
  last?: string;
  lastBytes?: Buffer;
}

/** One line of text that no spreadsheet takes for a formula. */
function textCell(text: string): Buffer {
  const safe = text.replace(/\p{Cc}+/gu, " ").replace(/^\s*[=+\-@]/, "'$&");
  return Buffer.from(/[",]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe);
}

/** For a few bytes, a loop is faster than `copy`. */
function putBytes(buffer: Buffer, start: number, bytes: Buffer): number {
  for (let index = 0; index < bytes.length; index++) buffer[start + index] = bytes[index] as number;
  return start + bytes.length;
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

function putNumber(buffer: Buffer, start: number, value: number, { decimals, scale }: CellFormat): number {
  if (!Number.isFinite(value)) throw new Error(`A table holds ${value}`);
  if (Math.abs(value) > 1e9) return putBytes(buffer, start, Buffer.from(value.toFixed(decimals)));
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

function putCell(buffer: Buffer, start: number, cell: Cell, column: CellFormat): number {
  let at = start;
  if (typeof cell === "number") at = putNumber(buffer, at, cell, column);
  else if (cell) {
    if (cell !== column.last) column.lastBytes = column.bytesOf(cell);
    column.last = cell;
    at = putBytes(buffer, at, column.lastBytes as Buffer);
  }
  buffer[at] = COMMA;
  return at + 1;
}

/** Gives the position after the row. If that is past the buffer's end, the row is not all there. */
function putRow(buffer: Buffer, start: number, row: Record<string, Cell>, columns: readonly CellFormat[]): number {
  let at = start;
  let index = 0;
  // A row's own fields are read several times faster than the same fields by name, and usually come in this order.
  for (const name in row) {
    const column = columns[index];
    if (column?.name !== name) break;
    at = putCell(buffer, at, row[name], column);
    index++;
  }
  if (index < columns.length)
    for (const column of columns.slice(index)) at = putCell(buffer, at, row[column.name], column);
  buffer[at - 1] = NEWLINE;
  return at;
}

/** Hands the table to `write` in chunks, each valid only during that call. */
export function writeCsv<T extends TableName>(table: T, rows: Iterable<Row<T>>, write: (chunk: Buffer) => void): void {
  const columns = columnsOf(table).map(
    ({ name, decimals }): CellFormat => ({ name, decimals, scale: 10 ** decimals, bytesOf: remembered(textCell) }),
  );
  // The second half is for the row that ends a chunk.
  let buffer = Buffer.allocUnsafe(2 * CHUNK_BYTES);
  let at = buffer.write(`${pluck(columns, "name").join(",")}\n`);
  for (const row of rows as Iterable<Record<string, Cell>>) {
    const end = putRow(buffer, at, row, columns);
    if (end > buffer.length) {
      buffer = Buffer.concat([buffer], end);
      putRow(buffer, at, row, columns);
    }
    if (end >= CHUNK_BYTES) write(buffer.subarray(0, end));
    at = end >= CHUNK_BYTES ? 0 : end;
  }
  write(buffer.subarray(0, at));
}
