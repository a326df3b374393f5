// CSV that this product wrote, back to rows. The writer keeps each row on one line, and the rows sorted.
// It reads the bytes a country at a time, so that a diff or a release never holds a long table as rows.

import type { StoredField } from "../../schemas/datapackage.ts";
import type { Row, TableName } from "../../schemas/tables.ts";
import { interned } from "../../schemas/terms.ts";
import { entryOf, once, pluck, remembered } from "../support/collections.ts";
import { InputError } from "../support/errors.ts";
import { columnsOf } from "./columns.ts";
import { DESCRIPTOR_FILE, RESTORE } from "./descriptor.ts";

const [NEWLINE, QUOTE, COMMA, MINUS, POINT, ZERO] = [0x0a, 0x22, 0x2c, 0x2d, 0x2e, 0x30];
/** For more countries, finding the lines of all at once is quicker than searching for each. */
const MOST_SEARCHES = 5;
const oneCopy = remembered(interned);

/** Whole lines, from one byte to before another. */
type Stretch = readonly [start: number, end: number];

const afterLine = (bytes: Buffer, at: number): number => bytes.indexOf(NEWLINE, at) + 1 || bytes.length;

function linesMentioning(bytes: Buffer, geo: string): Stretch[] {
  const found: Stretch[] = [];
  // The search stops at each byte like the needle's first, so a leading comma would make it many times slower.
  const needle = Buffer.from(`${geo},`);
  for (let at = bytes.indexOf(needle, afterLine(bytes, 0)); at >= 0; at = bytes.indexOf(needle, afterLine(bytes, at)))
    found.push([bytes.lastIndexOf(NEWLINE, at) + 1, afterLine(bytes, at)]);
  return found;
}

/** Splits one line into cells, and reads them straight from the bytes. Strings of them all would take five times as long. */
class Line {
  private readonly starts: Int32Array;
  count = 0;

  constructor(
    private readonly bytes: Buffer,
    width: number,
  ) {
    this.starts = new Int32Array(width + 1);
  }

  /** Returns where the next line starts. */
  moveTo(start: number): number {
    const { bytes, starts } = this;
    let at = start;
    let cell = 0;
    let isQuoted = false;
    starts[0] = start;
    for (; at < bytes.length && bytes[at] !== NEWLINE; at++) {
      if ((bytes[at] as number) > COMMA) continue;
      if (bytes[at] === QUOTE) isQuoted = !isQuoted;
      else if (bytes[at] === COMMA && !isQuoted) starts[++cell] = at + 1;
    }
    starts[++cell] = at + 1;
    this.count = cell;
    return at + 1;
  }

  /** With its comma. */
  endOf(cell: number): number {
    return this.starts[cell + 1] as number;
  }

  /** `last` is the cell of the row before, which is the most likely. */
  text(cell: number, last = ""): string {
    const start = this.starts[cell] as number;
    const size = this.endOf(cell) - 1 - start;
    let same = 0;
    // With its sign, a byte beyond ASCII equals no letter.
    while (
      same < size &&
      size === last.length &&
      last.charCodeAt(same) === ((this.bytes[start + same] as number) << 24) >> 24
    )
      same++;
    if (same === size && this.bytes[start] !== QUOTE) return size === 0 ? "" : last;
    const text = this.bytes.toString("utf8", start, start + size);
    return oneCopy(text.startsWith('"') ? text.slice(1, -1).replaceAll('""', '"') : text);
  }

  /** Null for an empty cell. */
  number(cell: number): number | null {
    const { bytes } = this;
    const start = this.starts[cell] as number;
    const end = this.endOf(cell) - 1;
    if (start === end) return null;
    const sign = bytes[start] === MINUS ? -1 : 1;
    let digits = 0;
    let scale = 1;
    let isFraction = false;
    for (let at = sign < 0 ? start + 1 : start; at < end; at++) {
      const digit = (bytes[at] as number) - ZERO;
      if (digit >= 0 && digit <= 9) {
        digits = digits * 10 + digit;
        if (isFraction) scale *= 10;
      } else if (bytes[at] === POINT && !isFraction) isFraction = true;
      else return Number(this.text(cell));
    }
    // Up to there the digits are exact, so their quotient is what `Number` gives.
    return digits < 1e15 && (bytes[end - 1] as number) >= ZERO ? (sign * digits) / scale : Number(this.text(cell));
  }
}

/** A stretch lasts while its lines start with the same cells, up to the country. */
function linesByCountry(bytes: Buffer, line: Line, geoAt: number): Map<string, Stretch[]> {
  const found = new Map<string, Stretch[]>();
  for (let start = afterLine(bytes, 0), end = start; start < bytes.length; start = end) {
    end = line.moveTo(start);
    const size = line.endOf(geoAt) - start;
    const startsAlike = (other: number): boolean => {
      for (let at = size - 1; at >= 0; at--) if (bytes[other + at] !== bytes[start + at]) return false;
      return true;
    };
    while (end < bytes.length && startsAlike(end)) end = afterLine(bytes, end);
    entryOf(found, line.text(geoAt), () => []).push([start, end]);
  }
  return found;
}

/** `fields` are the table's own, from the dataset's descriptor. Gives all rows, or with `geo` only that country's. */
export function csvReader<T extends TableName>(
  table: T,
  fields: readonly StoredField[],
  bytes: Buffer,
  file: string,
): (geo?: string) => Row<T>[] {
  const damaged = (place: string, cause: string): InputError => new InputError({ file, place, cause, remedy: RESTORE });
  const names = pluck(fields, "name");
  if (bytes.toString("utf8", 0, afterLine(bytes, 0)).trimEnd() !== names.join())
    throw damaged("line 1", `the columns are not those that ${DESCRIPTOR_FILE} lists`);
  const today = columnsOf(table);
  const absent = today.flatMap(({ name, ifAbsent }) => (names.includes(name) ? [] : { name, ifAbsent: ifAbsent() }));
  const needed = absent.find(({ name, ifAbsent }) => ifAbsent === undefined || name === "geo");
  if (needed) throw damaged("line 1", `there is no column ${needed.name}`);

  const columns = fields.map(({ name, type }) => ({
    name: interned(name),
    type,
    isNumber: type === "number" || type === "integer",
    mayBeEmpty: today.find((column) => column.name === name)?.mayBeEmpty ?? true,
    last: "",
  }));
  // A copy of a parsed object holds its fields compactly. One that grows field by field becomes a hash table.
  const entries = [...names.map((name) => [name, null]), ...absent.map(({ name, ifAbsent }) => [name, ifAbsent])];
  const blank: Record<string, unknown> = JSON.parse(JSON.stringify(Object.fromEntries(entries)));

  const line = new Line(bytes, names.length);

  function readRow(): Row<T> {
    const row = { ...blank };
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at] as (typeof columns)[number];
      const value = at >= line.count ? Number.NaN : column.isNumber ? line.number(at) : line.text(at, column.last);
      if (Number.isNaN(value) || (value === null && !column.mayBeEmpty)) {
        const cells = names.slice(0, Math.min(5, line.count)).map((_, cell) => line.text(cell));
        throw damaged(`the row "${cells}"`, `${column.name} is not a ${column.type}`);
      }
      if (typeof value === "string") column.last = value;
      row[column.name] = value;
    }
    return row as Row<T>;
  }

  const geoAt = names.indexOf("geo");
  const byCountry = once(() => linesByCountry(bytes, line, geoAt));
  let searches = 0;
  const linesOf = (geo: string): Stretch[] =>
    ++searches > MOST_SEARCHES ? (byCountry().get(geo) ?? []) : linesMentioning(bytes, geo);
  return (geo) => {
    const isWhole = geo === undefined || geoAt < 0;
    const rows: Row<T>[] = [];
    for (const [start, end] of isWhole ? [[afterLine(bytes, 0), bytes.length] as const] : linesOf(geo)) {
      for (let at = start; at < end; ) {
        const isEmpty = bytes[at] === NEWLINE;
        at = line.moveTo(at);
        if (!isEmpty && (isWhole || line.text(geoAt, geo) === geo)) rows.push(readRow());
      }
    }
    return rows;
  };
}
