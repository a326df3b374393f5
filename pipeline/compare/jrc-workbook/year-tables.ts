// Walks a sheet whose tables have a title, countries down and years across.

import { type Cell, cellPlace, type Sheet, textOf } from "../../support/sheet.ts";

export interface CountryRow<Table> {
  readonly table: Table;
  /** The row's first cell. */
  readonly country: string;
  readonly place: string;
  /** Only the filled ones. */
  readonly cells: ReadonlyArray<{ readonly year: number; readonly cell: Cell; readonly place: string }>;
}

const isFilled = (cell: Cell): boolean => cell !== undefined;

const isYear = (cell: Cell): boolean => /^(19|20)\d\d$/.test(textOf(cell));

/** A header row's years, by column. */
function yearsOf(cells: readonly Cell[]): Map<number, number> | undefined {
  const first = cells.find(isFilled);
  if (!/^country/i.test(textOf(first)) && !(isYear(first) && cells.filter(isFilled).every(isYear))) return undefined;
  return new Map(cells.flatMap((cell, column) => (isYear(cell) ? [[column, Number(cell)] as const] : [])));
}

/** NaN if it is none. No factor reaches a thousand, so a comma in a text cell can only be a decimal mark. */
export function factorIn(cell: Cell): number {
  const isNumber = typeof cell === "number" || /^\d+([.,]\d+)?$/.test(textOf(cell));
  return isNumber ? Number(textOf(cell).replace(",", ".")) : Number.NaN;
}

/** `tableOf` gives undefined for a text that is no title, and null for a table to pass over. */
export function* countryRows<Table>(
  sheet: Sheet,
  tableOf: (title: string) => Table | null | undefined,
): Generator<CountryRow<Table>> {
  let table: Table | null | undefined;
  let years = new Map<number, number>();
  for (const row of sheet.rows) {
    const all = row.cells();
    const first = all.findIndex(isFilled);
    const titled = tableOf(textOf(all[first]));
    if (titled !== undefined) table = titled;
    const header = yearsOf(all);
    years = header ?? years;
    const cells = [...years]
      .filter(([column]) => column > first && isFilled(all[column]))
      .map(([column, year]) => ({ year, cell: all[column], place: cellPlace(sheet, row, column) }));
    if (table && !header && cells.length > 0)
      yield { table, country: textOf(all[first]), place: cellPlace(sheet, row, first), cells };
  }
}
