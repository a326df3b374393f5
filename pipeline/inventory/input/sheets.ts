// A workbook's sheets as rows of cells, and a table found among them.

import { type CellObject, SSF } from "@e965/xlsx";
import { readSheets } from "../../sources/files/workbook/open.ts";
import { groupBy, pluck } from "../../support/collections.ts";
import { locate } from "../../support/errors.ts";
import { foldName } from "../../support/names.ts";
import { cellPlace, type Sheet } from "../../support/sheet.ts";
import type { Log } from "../log.ts";
import { isSpellingOf, likelyFields, suggestField } from "./decode.ts";
import type { Field } from "./fields.ts";
import { BadValue, isEmpty, quoted } from "./values.ts";

/** A filled-in template unpacks to less than one. */
const MAX_UNPACKED_BYTES = 64 * 2 ** 20;
/** Marks a column, row or sheet that is the user's own and is not read. */
export const COMMENT = "#";

export interface SheetCell {
  readonly row: number;
  readonly column: number;
  readonly value: unknown;
  /** Shown as a percentage, so 0.05 stands for 5. */
  readonly isPercent: boolean;
}

export interface TownSheet {
  readonly name: string;
  /** Without empty rows and cells. */
  readonly rows: readonly (readonly [SheetCell, ...SheetCell[]])[];
}

type Column = Pick<Field, "name" | "required">;

export interface TableRow {
  readonly cells: ReadonlyMap<string, SheetCell>;
  /** `Plants!C7`, or the row if the sheet has no such column. */
  placeOf(column?: string): string;
}

function contentOf(cell: CellObject): unknown {
  if (cell.t === "e") return new BadValue(`the cell shows the error ${cell.w ?? ""}`.trim(), "Fix its formula.");
  if (cell.f !== undefined && (cell.t === "z" || cell.v === undefined)) {
    return new BadValue("the cell's formula has no saved result", "Open the file in a spreadsheet and save it again.");
  }
  if (cell.t === "d" || (cell.t === "n" && SSF.is_date(String(cell.z ?? "")))) {
    const remedy = "Spreadsheets turn entries such as 1.5 into dates. Format the cell as a number and type it again.";
    return new BadValue("the cell holds a date", remedy, cell.w);
  }
  return cell.t === "z" ? undefined : cell.v;
}

/** Quoted and escaped signs in a number format are only text. */
const showsPercent = ({ t, z }: CellObject): boolean =>
  t === "n" && /%/.test(String(z ?? "").replace(/"[^"]*"|\\./g, ""));

function cellsOf(sheet: Sheet): SheetCell[] {
  const cells = sheet.rows.flatMap(({ number, formatted = [] }) =>
    formatted.flatMap((cell, column) => {
      const value = contentOf(cell);
      return isEmpty(value) ? [] : { row: number - 1, column, value, isPercent: showsPercent(cell) };
    }),
  );
  // A name or a year merged down a column holds for each of its rows. An amount does not: it would count twice.
  const rows = [...new Set(cells.map((cell) => cell.row))];
  const byAddress = new Map(cells.map((cell) => [`${cell.row} ${cell.column}`, cell]));
  const yearColumns = new Set(cells.filter((cell) => foldName(textOf(cell)) === "year").map((cell) => cell.column));
  for (const { s: start, e: end } of sheet.merges ?? []) {
    const top = byAddress.get(`${start.r} ${start.c}`);
    if (!top) continue;
    const isLabel = /^\D/.test(String(top.value)) || yearColumns.has(top.column);
    const value = isLabel ? top.value : new BadValue("a number is merged over several rows", "Give each row its own.");
    for (const row of rows.filter((each) => each > start.r && each <= end.r)) cells.push({ ...top, row, value });
  }
  return cells.sort((a, b) => a.row - b.row || a.column - b.column);
}

export async function readTownSheets(bytes: Buffer, file: string): Promise<TownSheet[]> {
  try {
    const sheets = await readSheets(bytes, { mostBytes: MAX_UNPACKED_BYTES, withFormats: true });
    return sheets.map((sheet) => ({
      name: sheet.name,
      rows: [...groupBy(cellsOf(sheet), (cell) => cell.row).values()],
    }));
  } catch (error) {
    throw locate(error, { file });
  }
}

export function textOf(cell: SheetCell | undefined): string {
  return cell === undefined || cell.value instanceof BadValue ? "" : String(cell.value).trim();
}

/** The row that names most of these columns, and how many it names. */
export function findHeader(sheet: TownSheet, names: readonly string[]): { index: number; matches: number } {
  const folded = new Set(names.map(foldName));
  const counts = sheet.rows.slice(0, 50).map((row) => row.filter((cell) => folded.has(foldName(textOf(cell)))).length);
  const matches = Math.max(0, ...counts);
  return { index: counts.indexOf(matches), matches };
}

/** Where each column is. An unknown one is a problem, and leads to no other. */
function readHeader(
  sheet: TownSheet,
  header: readonly SheetCell[],
  known: readonly Column[],
  log: Log,
): Map<string, number> {
  const names = pluck(known, "name");
  const nameOf = (cell: SheetCell): string | undefined => names.find((name) => isSpellingOf(textOf(cell), name));
  const absent = names.filter((name) => !header.some((cell) => nameOf(cell) === name));
  const columns = new Map<string, number>();
  const cells = header.filter((each) => !textOf(each).startsWith(COMMENT));
  for (const cell of cells) {
    const [title, name, here] = [textOf(cell), nameOf(cell), cellPlace(sheet, { number: cell.row + 1 }, cell.column)];
    if (name === undefined) {
      const remedy = `${suggestField(title, names)} Start a column of your own with ${COMMENT}.`;
      log.problem(here, `the column ${quoted(title)} is unknown`, remedy);
      const meant = likelyFields(title, names).find((each) => absent.includes(each));
      if (meant) columns.set(meant, cell.column);
    } else if (columns.has(name)) log.problem(here, `the column ${name} is there twice`, "Keep one.");
    else columns.set(name, cell.column);
  }
  // Every row would seem to lack what may well be in the unknown column.
  const lacksOne = known.some(({ name, required }) => required && !columns.has(name));
  if (lacksOne && cells.some((cell) => !nameOf(cell))) log.stopOnProblems();
  return columns;
}

/** The rows below the header. Titles above it, comments, repeated headers and a row of totals are passed over. */
export function readTable(sheet: TownSheet, known: readonly Column[], log: Log): TableRow[] {
  const names = pluck(known, "name");
  const place = (row: number, column: number): string => cellPlace(sheet, { number: row + 1 }, column);
  const { index, matches } = findHeader(sheet, names);
  if (matches === 0) {
    if (index >= 0) log.problem(sheet.name, "no row names the columns", `Add one with: ${names.join(", ")}.`);
    return [];
  }
  const header = sheet.rows[index] ?? [];
  const columns = readHeader(sheet, header, known, log);
  for (const row of sheet.rows.slice(0, index)) {
    // A title may have a year beside it; a row of the table has a figure and several names.
    const figures = row.filter((cell) => /^\d[\d\s.,]*$/.test(textOf(cell))).length;
    if (figures < (row.length > 3 ? 1 : 2)) continue;
    log.problem(place(row[0].row, row[0].column), "this row of figures is above the columns' names", "Move it below.");
  }

  return sheet.rows.slice(index + 1).flatMap((row): TableRow[] => {
    if (row.map(textOf).join() === header.map(textOf).join()) return [];
    const first = textOf(row[0]);
    if (first.startsWith(COMMENT) || /^(total|sum)s?:?$/i.test(first)) {
      // It could also be a plant of that name, so figures are never passed over without a word.
      if (row.length > 1)
        log.warn(`${sheet.name}, row ${row[0].row + 1} starts with ${quoted(first)}, and is not read.`);
      return [];
    }
    const stray = row.find((cell) => !header.some(({ column }) => column === cell.column));
    if (stray) log.warn(`${place(stray.row, stray.column)} is under no column's name, and is not read.`);
    const cells = new Map<string, SheetCell>();
    for (const [name, column] of columns) for (const cell of row) if (cell.column === column) cells.set(name, cell);
    const placeOf = (name = ""): string => {
      const column = columns.get(name);
      return column === undefined ? `${sheet.name}, row ${row[0].row + 1}` : place(row[0].row, column);
    };
    return cells.size > 0 ? [{ cells, placeOf }] : [];
  });
}
