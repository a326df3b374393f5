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

function putDigits(buffer: Buffer, start: number, whole: number, count: number): number {
  let rest = whole;
  for (let at = start + count - 1; at >= start; at--) {
    const next = Math.floor(rest / 10);
    buffer[at] = DIGIT_ZERO + rest - next * 10;
    rest = next;
  }
  return start + count;
}

function putNumber(buffer: Buffer, start: number, value: number, decimals: number, scale: number): number {
  if (!Number.isFinite(value)) throw new Error(`A table holds ${value}`);
  const units = Math.round(Math.abs(value) * scale);
  if (units > 2 ** 50) return start + buffer.write(value.toFixed(decimals), start);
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

/** A column, with the bytes of the texts that it has met: most repeat thousands of times. */
interface Writer extends Column {
  readonly scale: number;
  readonly texts: Map<string, Buffer>;
}

function textBytes(column: Writer, text: string): Buffer {
  let bytes = column.texts.get(text);
  if (!bytes) {
    bytes = Buffer.from(textCell(text));
    column.texts.set(text, bytes);
  }
  return bytes;
}

/** Hands the table to `write` in chunks, each valid only during that call. */
export function writeCsv<T extends TableName>(table: T, rows: Iterable<Row<T>>, write: (chunk: Buffer) => void): void {
  const columns: Writer[] = columnsOf(table).map((column) => ({
    ...column,
    scale: 10 ** column.decimals,
    texts: new Map(),
  }));
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let at = buffer.write(`${columns.map((column) => column.name).join(",")}\n`);
  for (const row of rows as Iterable<Record<string, string | number | null>>) {
    for (const column of columns) {
      const value = row[column.name];
      const text = typeof value === "string" ? textBytes(column, value) : undefined;
      if (at + (text?.length ?? 0) + NUMBER_BYTES > CHUNK_BYTES) {
        write(buffer.subarray(0, at));
        at = 0;
      }
      if (typeof value === "number") at = putNumber(buffer, at, value, column.decimals, column.scale);
      else if (text && text.length + NUMBER_BYTES > CHUNK_BYTES) write(text);
      else if (text) for (let index = 0; index < text.length; index++) buffer[at++] = text[index] as number;
      buffer[at++] = COMMA;
    }
    buffer[at - 1] = NEWLINE;
  }
  write(buffer.subarray(0, at));
}
