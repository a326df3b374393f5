// Finds the table in a text or a sheet: its header below any title rows, its separator and its columns.

import Papa from "papaparse";
import { remembered } from "./collections.ts";
import { foldName } from "./names.ts";
import { type Sheet, textOf } from "./sheet.ts";

export interface ColumnNames<C extends string> {
  readonly required: readonly C[];
  readonly optional?: readonly C[];
  /** Other titles that a column may have. Letter case, spacing and punctuation never matter. */
  readonly aliases?: Partial<Record<C, ReadonlyArray<string | RegExp>>>;
  /** For titles that hold more than a name, such as `geo: Country`. */
  nameIn?(title: string): string;
}

export interface HeaderRow {
  /** A blank stands for any run of blanks and tabs. A sheet has none. */
  readonly delimiter: string;
  /** Trimmed. Empty for a file that has no header. */
  readonly titles: readonly string[];
  /** The line or row on which it ends, from 1. */
  readonly line: number;
  /** Its cells, with the empty ones at its end, which `titles` leaves out. */
  readonly width?: number;
}

export interface Header<C extends string = string> extends HeaderRow {
  /** Every column that has the name or one of its aliases, from 0. */
  readonly columns: Readonly<Record<C, readonly number[]>>;
  /** The first of these, or -1. */
  readonly at: Readonly<Record<C, number>>;
  /** The required columns that it does not have. */
  readonly lacking: readonly C[];
}

export type HeaderOf<Names> = Names extends ColumnNames<infer C> ? Header<C> : never;

const DELIMITERS = ["\t", ";", ",", "|"];
const MOST_TITLE_LINES = 50;
export const LINE_END = /\r\n|\r|\n/;

/** Every reader asks about the same first rows of a file. */
const fold = remembered(foldName);

export function splitRow(text: string, delimiter: string): string[] {
  if (delimiter === " ") return text.trim().split(/[ \t]+/);
  const cells = text.includes('"')
    ? Papa.parse<string[]>(text, { delimiter, newline: "\n" }).data[0]
    : text.split(delimiter);
  return (cells ?? []).map((cell) => cell.replace(/^[\s\u200b]+/, "").trimEnd());
}

function headerRow(cells: readonly string[], delimiter: string, line: number): HeaderRow {
  return { delimiter, titles: cells.slice(0, cells.findLastIndex(Boolean) + 1), line, width: cells.length };
}

/** The first rows; those of a text under each separator that they hold. */
function* candidates(source: string | Sheet): Generator<HeaderRow> {
  if (typeof source !== "string") {
    for (const row of source.rows.slice(0, MOST_TITLE_LINES))
      yield headerRow(Array.from(row.cells(), textOf), "", row.number);
    return;
  }
  const lines = source.split(LINE_END, MOST_TITLE_LINES);
  for (const [first, start] of lines.entries()) {
    // A quoted title may wrap onto further lines.
    let [text, line] = [start, first + 1];
    const isOpen = (): boolean => text.split('"').length % 2 === 0;
    while (isOpen() && line < Math.min(lines.length, first + 10)) text += `\n${lines[line++]}`;
    if (isOpen()) [text, line] = [start, first + 1];
    for (const delimiter of DELIMITERS)
      if (text.includes(delimiter)) yield headerRow(splitRow(text, delimiter), delimiter, line);
  }
}

/** For a header that no list of names describes: the first row that `isHeader` accepts. */
export function findHeaderRow(
  source: string | Sheet,
  isHeader: (titles: readonly string[]) => boolean,
): HeaderRow | undefined {
  for (const row of candidates(source)) if (isHeader(row.titles)) return row;
  return undefined;
}

/** The first column with one of these names, whatever its letter case, spacing and punctuation; else -1. */
export function findColumn(titles: readonly string[], ...names: readonly string[]): number {
  const folded = titles.map((title) => fold(title));
  return names.map((name) => folded.indexOf(fold(name))).find((column) => column >= 0) ?? -1;
}

function headerAt<C extends string>(row: HeaderRow, names: ColumnNames<C>): Header<C> {
  const { titles } = row;
  const folded = titles.map((title) => fold(names.nameIn?.(title) ?? title));
  const titled = (name: string | RegExp): number[] => {
    const wanted = typeof name === "string" ? fold(name) : name;
    const isIt = (title: string, at: number): boolean =>
      typeof wanted === "string" ? folded[at] === wanted : wanted.test(title);
    return titles.flatMap((title, at) => (isIt(title, at) ? at : []));
  };
  const [columns, at] = [{} as Record<C, number[]>, {} as Record<C, number>];
  for (const name of [...names.required, ...(names.optional ?? [])]) {
    columns[name] = [...new Set([name, ...(names.aliases?.[name] ?? [])].flatMap(titled))];
    at[name] = columns[name][0] ?? -1;
  }
  const lacking = names.required.filter((name) => at[name] < 0);
  return { ...row, columns, at, lacking };
}

export const countFound = (header?: Header): number =>
  Object.values(header?.at ?? {}).filter((column) => column >= 0).length;

/** The first row that has all required columns; else the first of those that have the most columns, if any has one. */
export function nearestHeader<C extends string>(source: string | Sheet, names: ColumnNames<C>): Header<C> | undefined {
  let best: Header<C> | undefined;
  for (const row of candidates(source)) {
    const header = headerAt(row, names);
    if (header.lacking.length === 0 && names.required.length > 0) return header;
    if (countFound(header) > countFound(best)) best = header;
  }
  return best;
}

/** The first row that has all required columns. */
export function findHeader<C extends string>(source: string | Sheet, names: ColumnNames<C>): Header<C> | undefined {
  const header = nearestHeader(source, names);
  return header?.lacking.length === 0 ? header : undefined;
}
