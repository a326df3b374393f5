import type { CellObject, Range } from "@e965/xlsx";
import { InputError } from "./errors.ts";

/** Text is trimmed; an empty cell is undefined. */
export type Cell = string | number | undefined;

export interface SheetRow {
  /** From 1, as a spreadsheet shows it. */
  readonly number: number;
  /** All, or the first `count`. Each call may parse them anew. */
  cells(count?: number): readonly Cell[];
  /** With their formats and formulas, if the workbook was read `withFormats`. */
  readonly formatted?: readonly CellObject[];
}

export interface Sheet {
  readonly name: string;
  /** Empty rows may be left out. */
  readonly rows: readonly SheetRow[];
  readonly merges?: readonly Range[];
}

/** Excel's own limits. */
export const MOST_ROWS = 2 ** 20;
export const MOST_COLUMNS = 2 ** 14;

export function textOf(cell: Cell): string {
  return cell === undefined ? "" : String(cell);
}

/** A cell that is merged down holds for each row that has an amount. The amount itself does not: it would count twice. */
export function unmerged(sheet: Sheet, amountColumn: number): Sheet {
  const { name, rows, merges = [] } = sheet;
  if (merges.length === 0) return sheet;
  const byNumber = new Map(rows.map((row) => [row.number, [...row.cells()]]));
  const last = rows.at(-1)?.number ?? 0;
  for (const { s: start, e: end } of merges)
    for (let number = start.r + 2; number <= Math.min(end.r + 1, last); number++) {
      const cells = byNumber.get(number);
      if (cells?.[amountColumn] !== undefined) cells[start.c] ??= byNumber.get(start.r + 1)?.[start.c];
    }
  return { name, rows: [...byNumber].map(([number, cells]) => ({ number, cells: () => cells })) };
}

/** `column` counts from 0. */
export const columnLetter = (column: number): string =>
  (column >= 26 ? columnLetter(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

/** `2019!H12` */
export function cellPlace(sheet: Pick<Sheet, "name">, row: Pick<SheetRow, "number">, column: number): string {
  return `${sheet.name}!${columnLetter(column)}${row.number}`;
}

export function damagedWorkbook(detail: string): InputError {
  const cause = `the workbook is damaged or locked (${detail})`;
  return new InputError({ cause, remedy: "Download it again, or open it and save it as xlsx with no password." });
}
