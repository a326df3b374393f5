// Finds the template's sheets in a workbook, and the table on each.

import { type CellObject, SSF } from "@e965/xlsx";
import { readSheets } from "../../sources/files/workbook/open.ts";
import { distinct, groupBy, indexBy, pluck } from "../../support/collections.ts";
import { locate, refuse } from "../../support/errors.ts";
import { countFound, type Header, nearestHeader } from "../../support/header.ts";
import { foldName, nearestName } from "../../support/names.ts";
import { cellPlace, type Sheet, textOf } from "../../support/sheet.ts";
import type { Log } from "../log.ts";
import { type Field, FROM_TEMPLATE, findField, guessField, LIST_SHEETS, SHEET, TOWN_COLUMNS } from "./fields.ts";
import { BadValue, isEmpty, quoted } from "./values.ts";

/** A filled-in template unpacks to less than one. */
const MAX_UNPACKED_BYTES = 64 * 2 ** 20;
/** Marks a column, row or sheet that is the user's own and is not read. */
const COMMENT = "#";

export interface SheetCell {
  /** From 1, as a spreadsheet shows it. */
  readonly number: number;
  readonly column: number;
  readonly value: unknown;
  /** Trimmed; empty for a value that cannot be used. */
  readonly text: string;
  /** Shown as a percentage, so 0.05 stands for 5. */
  readonly isPercent: boolean;
}

export interface TownSheet extends Sheet {
  /** Without empty rows and cells. */
  readonly filled: ReadonlyArray<readonly [SheetCell, ...SheetCell[]]>;
}

type Columns = ReadonlyArray<Pick<Field, "name" | "required">>;

export interface TableRow {
  readonly cells: ReadonlyMap<string, SheetCell>;
  /** `Plants!C7`, or the row if the sheet has no such column. */
  placeOf(column?: string): string;
}

function contentOf(cell: CellObject, shown: string): unknown {
  if (cell.t === "e") return new BadValue(`the cell shows the error ${shown}`, "Fix its formula.");
  if (cell.f !== undefined && (cell.t === "z" || cell.v === undefined)) {
    return new BadValue("the cell's formula has no saved result", "Open the file in a spreadsheet and save it again.");
  }
  if (cell.t === "d" || (cell.t === "n" && SSF.is_date(String(cell.z ?? "")))) {
    const remedy = "Spreadsheets turn entries such as 1.5 into dates. Format the cell as a number and type it again.";
    return new BadValue("the cell holds a date", remedy, shown);
  }
  return cell.t === "z" ? undefined : cell.v;
}

function filledCells(sheet: Sheet): SheetCell[] {
  const cells = sheet.rows.flatMap(({ number, cells, formatted = [] }) =>
    formatted.flatMap((cell, column) => {
      const value = contentOf(cell, textOf(cells()[column]));
      // Quoted and escaped signs in a number format are only text.
      const isPercent = cell.t === "n" && /%/.test(String(cell.z ?? "").replace(/"[^"]*"|\\./g, ""));
      const text = value instanceof BadValue ? "" : String(value).trim();
      return isEmpty(value) ? [] : { number, column, value, text, isPercent };
    }),
  );
  // A name or a year merged down a column holds for each of its rows. An amount does not: it would count twice.
  const numbers = distinct(pluck(cells, "number"));
  const byAddress = indexBy(cells, (cell) => `${cell.number} ${cell.column}`);
  const yearColumns = new Set(cells.filter((cell) => foldName(cell.text) === "year").map((cell) => cell.column));
  const merged = { text: "", value: new BadValue("a number is merged over several rows", "Give each row its own.") };
  for (const { s: start, e: end } of sheet.merges ?? []) {
    const top = byAddress.get(`${start.r + 1} ${start.c}`);
    if (!top) continue;
    const below = /^\D/.test(String(top.value)) || yearColumns.has(top.column) ? top : { ...top, ...merged };
    for (const number of numbers) if (number > top.number && number <= end.r + 1) cells.push({ ...below, number });
  }
  return cells.sort((a, b) => a.number - b.number || a.column - b.column);
}

/** The row that has the most of these columns. */
const headerOf = (sheet: Sheet, known: Columns): Header | undefined =>
  nearestHeader(sheet, { required: [], optional: pluck(known, "name") });

/** A sheet that is passed over must not be a table under a wrong name. Gives the sheet that it takes the place of. */
function checkOtherSheet(sheet: TownSheet, absent: readonly string[], log: Log): string | undefined {
  const tables = [{ title: SHEET.town, columns: TOWN_COLUMNS }, ...LIST_SHEETS];
  const fits = tables.map(({ title, columns }) => ({ title, matches: countFound(headerOf(sheet, columns)) }));
  const byName = fits.find(({ title }) => title === nearestName(sheet.name, pluck(fits, "title")));
  const [byColumns] = fits
    .filter(({ title, matches }) => matches >= 3 && (title !== SHEET.town || absent.includes(title)))
    .sort((a, b) => b.matches - a.matches);
  const near = (byName && (byName.matches > 0 || absent.includes(byName.title)) ? byName : byColumns)?.title;
  const unknown = `sheet ${quoted(sheet.name)} is unknown`;
  const own = `Start the name of a sheet of your own with ${COMMENT}.`;
  if (near === undefined) log.warn(`The ${unknown}, and is not read. ${own}`);
  else if (absent.includes(near)) log.problem(sheet.name, `the ${unknown}`, `Did you mean "${near}"? ${own}`);
  else log.problem(sheet.name, `the ${unknown}`, `If its rows should count, move them to the sheet "${near}". ${own}`);
  return absent.find((title) => title === near);
}

/** The sheet Town, and a way to the others by their titles. An empty sheet, or the user's own, counts as absent. */
export async function readTownSheets(bytes: Buffer, file: string, log: Log) {
  const all = await readSheets(bytes, { mostBytes: MAX_UNPACKED_BYTES, withFormats: true }).catch((error) => {
    throw locate(error, { file });
  });
  const sheets = all.flatMap((sheet): TownSheet[] => {
    const filled = [...groupBy(filledCells(sheet), (cell) => cell.number).values()];
    const rows = sheet.rows.filter((row) => row.cells().some((cell) => cell !== undefined));
    return filled.length > 0 && !sheet.name.startsWith(COMMENT) ? [{ name: sheet.name, rows, filled }] : [];
  });
  const titles = [...Object.values(SHEET), ...pluck(LIST_SHEETS, "title")];
  const named = (title: string): TownSheet | undefined => sheets.find(({ name }) => foldName(name) === foldName(title));
  const [read, absent] = [titles.map(named), titles.filter((title) => !named(title))];
  const misnamed = sheets.filter((each) => !read.includes(each)).map((sheet) => checkOtherSheet(sheet, absent, log));
  // Rows that belong to those of a misnamed sheet would seem to have no year or plant.
  if (misnamed.some(Boolean)) log.stopOnProblems();

  const cause = `the workbook has no sheet "${SHEET.town}", so it is no inventory`;
  const townSheet = named(SHEET.town) ?? refuse(cause, `Start from the template: ${FROM_TEMPLATE}`, { file });
  return { townSheet, named };
}

/** Where each column is. An unknown one is a problem, and leads to no other. */
function readHeader(sheet: Sheet, header: readonly SheetCell[], known: Columns, log: Log): Map<string, number> {
  const columns = new Map<string, number>();
  const cells = header.filter(({ text }) => !text.startsWith(COMMENT));
  const named = cells.map(({ text }) => findField(known, text)?.name);
  for (const [at, cell] of cells.entries()) {
    const [name, here] = [named[at], cellPlace(sheet, cell, cell.column)];
    if (name === undefined) {
      const { likely, remedy } = guessField(cell.text, pluck(known, "name"));
      const cause = `the column ${quoted(cell.text)} is unknown`;
      log.problem(here, cause, `${remedy} Start a column of your own with ${COMMENT}.`);
      const meant = likely.find((each) => !named.includes(each));
      if (meant) columns.set(meant, cell.column);
    } else if (columns.has(name)) log.problem(here, `the column ${name} is there twice`, "Keep one.");
    else columns.set(name, cell.column);
  }
  // Every row would seem to lack what may well be in the unknown column.
  const lacksOne = known.some(({ name, required }) => required && !columns.has(name));
  if (lacksOne && named.includes(undefined)) log.stopOnProblems();
  return columns;
}

/** The rows below the header. Titles above it, comments, repeated headers and a row of totals are passed over. */
export function readRows(sheet: TownSheet, known: Columns, log: Log): TableRow[] {
  const line = headerOf(sheet, known)?.line;
  const index = sheet.filled.findIndex(([{ number }]) => number === line);
  const header = sheet.filled[index];
  if (!header) log.problem(sheet.name, "no row names the columns", `Add one with: ${pluck(known, "name").join(", ")}.`);
  if (!header) return [];
  const columns = readHeader(sheet, header, known, log);
  const place = (cell: SheetCell): string => cellPlace(sheet, cell, cell.column);
  for (const row of sheet.filled.slice(0, index)) {
    // A title may have a year beside it; a row of the table has a figure and several names.
    const figures = row.filter(({ text }) => /^\d[\d\s.,]*$/.test(text)).length;
    if (figures < (row.length > 3 ? 1 : 2)) continue;
    log.problem(place(row[0]), "this row of figures is above the columns' names", "Move it below.");
  }

  return sheet.filled.slice(index + 1).flatMap((row): TableRow[] => {
    if (pluck(row, "text").join() === pluck(header, "text").join()) return [];
    const [first, wholeRow] = [row[0], `${sheet.name}, row ${row[0].number}`];
    if (first.text.startsWith(COMMENT) || /^(total|sum)s?:?$/i.test(first.text)) {
      // It could also be a plant of that name, so figures are never passed over without a word.
      if (row.length > 1) log.warn(`${wholeRow} starts with ${quoted(first.text)}, and is not read.`);
      return [];
    }
    const stray = row.find((cell) => !header.some(({ column }) => column === cell.column));
    if (stray) log.warn(`${place(stray)} is under no column's name, and is not read.`);
    const cells = new Map<string, SheetCell>();
    for (const [name, column] of columns) for (const cell of row) if (cell.column === column) cells.set(name, cell);
    const placeOf = (name = ""): string =>
      columns.has(name) ? cellPlace(sheet, first, columns.get(name) ?? 0) : wholeRow;
    return cells.size > 0 ? [{ cells, placeOf }] : [];
  });
}
