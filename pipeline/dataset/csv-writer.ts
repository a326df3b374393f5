// Rows to CSV bytes: UTF-8, LF, fixed decimals. Digits go straight into a buffer, since a worldwide build writes
// seven million numbers and making a string of each would take longer than all the calculation.

import type { Row, TableName } from "../../schemas/tables.ts";
import { pluck, remembered } from "../support/collections.ts";
import { type Column, columnsOf } from "./columns.ts";

/** With its last row, a chunk is still one write for Node. */
const CHUNK_BYTES = 7 << 16;
/** Far more than a row has, but for its texts. */
const ROW_BYTES = 1 << 16;
const [COMMA, NEWLINE, MINUS, POINT] = [44, 10, 45, 46];

type Cell = string | number | null | undefined;

/** Bytes in fours, which are copied as quickly as one. What is copied beyond `length` is overwritten by the next cell. */
interface Text {
  readonly words: Int32Array;
  readonly length: number;
}

interface CellFormat extends Pick<Column, "name" | "decimals"> {
  readonly scale: number;
  /** Remembered, since most texts repeat. */
  readonly textOf: (text: string) => Text;
  /** The text of the row before, which is the most likely. */
  last: string;
  lastText: Text;
}

/** One line of text that no spreadsheet takes for a formula. */
function textCell(text: string): Text {
  const safe = text.replace(/\p{Cc}+/gu, " ").replace(/^\s*[=+\-@]/, "'$&");
  const cell = /[",]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  const [bytes, length] = [Buffer.from(`${cell}   `), Buffer.byteLength(cell)];
  return { words: Int32Array.from({ length: (length + 3) >> 2 }, (_, at) => bytes.readInt32LE(4 * at)), length };
}

const THREE_DIGITS = Int32Array.from({ length: 1000 }, (_, n) => Buffer.from(`${1000 + n} `).readInt32LE(1));

class Chunk {
  private size = CHUNK_BYTES + 2 * ROW_BYTES;
  private view = new DataView(new ArrayBuffer(this.size));
  at = 0;

  putText({ words, length }: Text): void {
    if (this.at + length + ROW_BYTES > this.size) {
      this.size = 2 * (this.at + length + ROW_BYTES);
      const larger = new Uint8Array(this.size);
      larger.set(this.bytes());
      this.view = new DataView(larger.buffer);
    }
    const { view, at } = this;
    for (let word = 0; word < words.length; word++) view.setInt32(at + 4 * word, words[word] as number, true);
    this.at = at + length;
  }

  /** `whole` is below 2^31, so that the arithmetic stays in integers. */
  private putDigits(whole: number, count: number): void {
    if (count > 3) this.putDigits((whole / 1000) | 0, count - 3);
    const last = Math.min(count, 3);
    this.view.setInt32(this.at, (THREE_DIGITS[whole % 1000] as number) >> (24 - 8 * last), true);
    this.at += last;
  }

  putNumber(value: number, { decimals, scale }: CellFormat): void {
    if (!(Math.abs(value) <= 1e9)) {
      if (!Number.isFinite(value)) throw new Error(`A table holds ${value}`);
      for (const letter of value.toFixed(decimals)) this.view.setUint8(this.at++, letter.charCodeAt(0));
      return;
    }
    const units = Math.round(Math.abs(value) * scale);
    if (value < 0 && units > 0) this.view.setUint8(this.at++, MINUS);
    const whole = units < scale ? 0 : (units / scale) | 0;
    let digits = 1;
    for (let limit = 10; limit <= whole; limit *= 10) digits++;
    this.putDigits(whole, digits);
    if (decimals === 0) return;
    this.view.setUint8(this.at++, POINT);
    this.putDigits((units - whole * scale) | 0, decimals);
  }

  putCell(cell: Cell, column: CellFormat): void {
    if (typeof cell === "number") this.putNumber(cell, column);
    else if (cell) {
      if (cell !== column.last) {
        column.lastText = column.textOf(cell);
        column.last = cell;
      }
      this.putText(column.lastText);
    }
    this.view.setUint8(this.at++, COMMA);
  }

  putRow(row: Record<string, Cell>, columns: readonly CellFormat[]): void {
    let index = 0;
    // A row's own fields are read several times faster than the same fields by name, and usually come in this order.
    for (const name in row) {
      const column = columns[index];
      if (column?.name !== name) break;
      this.putCell(row[name], column);
      index++;
    }
    for (; index < columns.length; index++) {
      const column = columns[index] as CellFormat;
      this.putCell(row[column.name], column);
    }
    this.view.setUint8(this.at - 1, NEWLINE);
  }

  /** False if there was no row left. */
  fill(rows: Iterator<Record<string, Cell>>, columns: readonly CellFormat[]): boolean {
    while (this.at < CHUNK_BYTES) {
      const next = rows.next();
      if (next.done) return false;
      this.putRow(next.value, columns);
    }
    return true;
  }

  bytes(): Buffer {
    return Buffer.from(this.view.buffer, 0, this.at);
  }
}

/** The table in chunks. Each stays as it is while the next is made, and is overwritten by the one after that. */
export function* csvChunks<T extends TableName>(table: T, rows: Iterable<Row<T>>): Generator<Buffer> {
  const columns = columnsOf(table).map(({ name, decimals }): CellFormat => {
    return { name, decimals, scale: 10 ** decimals, textOf: remembered(textCell), last: "", lastText: textCell("") };
  });
  yield Buffer.from(`${pluck(columns, "name").join(",")}\n`);
  const left = (rows as Iterable<Record<string, Cell>>)[Symbol.iterator]();
  let [chunk, other] = [new Chunk(), new Chunk()];
  for (let hasMore = true; hasMore; [chunk, other] = [other, chunk]) {
    chunk.at = 0;
    hasMore = chunk.fill(left, columns);
    yield chunk.bytes();
  }
}
