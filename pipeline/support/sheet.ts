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

/** `2019!H12`. `column` counts from 0. */
export function cellPlace(sheet: Pick<Sheet, "name">, row: Pick<SheetRow, "number">, column: number): string {
  let letters = "";
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return `${sheet.name}!${letters}${row.number}`;
}

export function damagedWorkbook(detail: string): InputError {
  const cause = `the workbook is damaged or locked (${detail})`;
  return new InputError({ cause, remedy: "Download it again, or open it and save it as xlsx with no password." });
}
