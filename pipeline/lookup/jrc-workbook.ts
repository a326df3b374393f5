// The JRC's dataset "CoM emission factors for national electricity": the report's tables, for every year and unrounded.

import { basename } from "node:path";
import type { JrcElectricity } from "../../schemas/reference.ts";
import type { Measure } from "../../schemas/terms.ts";
import { findCountry } from "../reference/countries.ts";
import { groupBy } from "../support/collections.ts";
import { InputError } from "../support/errors.ts";
import { readBytes } from "../support/text-file.ts";

/** The report's table numbers, which the rows carry; the workbook numbers the same tables 1 to 6. */
const REPORT_TABLES = {
  eu: { co2: 7, ghg: 8, lca: 9 },
  other: { co2: 10, ghg: 11, lca: 12 },
} as const;

/** Well above any published factor: a larger number is in another unit, or has lost its decimal point. */
const MAX_T_PER_MWH = 10;
const NO_FIGURE = /^([-–—:]|n\.?\/?a\.?)?$/i;
const REPEAT_WARNING =
  "The JRC's GHG table repeats its life-cycle table for this country, so this figure is probably too high.";
const REMEDY = 'Use the JRC\'s workbook "CoM emission factors for national electricity" as it is published.';

interface Cell {
  readonly address: string;
  readonly column: number;
  readonly value: unknown;
}

interface Sheet {
  readonly name: string;
  /** Without empty rows and cells. */
  readonly rows: readonly (readonly Cell[])[];
}

async function readSheets(file: string): Promise<Sheet[]> {
  const bytes = readBytes(file);
  const { read, utils } = await import("@e965/xlsx");
  let book: ReturnType<typeof read>;
  try {
    book = read(bytes, { cellFormula: false, cellHTML: false });
  } catch {
    throw new InputError({ file, cause: "this is not a workbook, or it is damaged or locked", remedy: REMEDY });
  }
  return Object.entries(book.Sheets).map(([name, sheet]) => {
    const cells = Object.entries(sheet)
      .filter(([address]) => !address.startsWith("!"))
      .map(([address, cell]) => {
        const { r: row, c: column } = utils.decode_cell(address);
        // An error cell's value is a numeric code.
        return { address, row, column, value: (cell.t === "e" ? (cell.w ?? "#ERROR") : cell.v) as unknown };
      })
      .filter((cell) => textOf(cell) !== "")
      .sort((a, b) => a.row - b.row || a.column - b.column);
    return { name, rows: [...groupBy(cells, (cell) => cell.row).values()] };
  });
}

function textOf(cell: Cell | undefined): string {
  return String(cell?.value ?? "").trim();
}

/** By its title, since sheets may be renamed or reordered. */
function tableOf(title: string): { table: number; measure: Measure } | undefined {
  if (!/emission factors for national electricity.*approach/is.test(title)) return undefined;
  const measure = /life.?cycle/i.test(title) ? "lca" : /\bGHG\b/.test(title) ? "ghg" : "co2";
  return { table: REPORT_TABLES[/\bEU\b/.test(title) ? "eu" : "other"][measure], measure };
}

/** A header row's years, by column. */
function yearsOf(row: readonly Cell[]): Map<number, number> | undefined {
  if (!/^country/i.test(textOf(row[0]))) return undefined;
  const years = row.filter((cell) => /^(19|20)\d\d$/.test(textOf(cell)));
  return new Map(years.map((cell) => [cell.column, Number(textOf(cell))]));
}

function figuresOf(sheet: Sheet, file: string): JrcElectricity[] {
  const figures = new Map<string, JrcElectricity>();
  const fault = (cell: Cell | undefined, cause: string): InputError =>
    new InputError({ file, place: `${sheet.name}!${cell?.address}`, cause, remedy: REMEDY });
  let kind: ReturnType<typeof tableOf>;
  let years = new Map<number, number>();
  for (const row of sheet.rows) {
    kind = tableOf(textOf(row[0])) ?? kind;
    const header = yearsOf(row);
    years = header ?? years;
    const cells = row.slice(1).filter((cell) => years.has(cell.column));
    if (!kind || header || cells.length === 0) continue;
    const geo = findCountry(textOf(row[0]))?.geo;
    if (!geo) throw fault(row[0], `"${textOf(row[0])}" is not a country`);
    for (const cell of cells.filter((each) => !NO_FIGURE.test(textOf(each)))) {
      const year = years.get(cell.column) ?? 0;
      // No factor reaches a thousand, so a comma in a text cell can only be a decimal mark.
      const isNumber = typeof cell.value === "number" || /^\d+([.,]\d+)?$/.test(textOf(cell));
      const value = isNumber ? Number(textOf(cell).replace(",", ".")) : Number.NaN;
      if (!(value >= 0 && value <= MAX_T_PER_MWH)) throw fault(cell, `"${textOf(cell)}" is not a factor in t/MWh`);
      const key = `${kind.table} ${geo} ${year}`;
      if (figures.has(key)) throw fault(cell, `${geo} ${year} is given twice`);
      figures.set(key, { ...kind, geo, year, t_per_mwh: value, warning: "", source: `JRC workbook ${basename(file)}` });
    }
  }
  return [...figures.values()];
}

/** Found from the figures, so that the warning ends once the JRC mends its table. */
function withWarnings(rows: readonly JrcElectricity[]): JrcElectricity[] {
  const series = groupBy(rows, (row) => `${row.table} ${row.geo}`);
  const repeats = (row: JrcElectricity): boolean => {
    const lca = series.get(`${row.table + 1} ${row.geo}`)?.find(({ year }) => year === row.year);
    return row.measure === "ghg" && row.t_per_mwh > 0 && lca?.t_per_mwh === row.t_per_mwh;
  };
  return rows.map((row) => (repeats(row) ? { ...row, warning: REPEAT_WARNING } : row));
}

/** The workbook's figures, as rows like those of `jrcElectricity()`: tables 7 to 9 for the EU, 10 to 12 for the rest. */
export async function readJrcWorkbook(file: string): Promise<JrcElectricity[]> {
  const rows = (await readSheets(file)).flatMap((sheet) => figuresOf(sheet, file));
  if (rows.length === 0) {
    throw new InputError({ file, cause: "it holds no table of national electricity factors", remedy: REMEDY });
  }
  const twice = [...groupBy(rows, (row) => `${row.table} ${row.geo} ${row.year}`).values()].find((same) => same[1]);
  if (twice) {
    const { geo, year, measure } = twice[0];
    throw new InputError({ file, cause: `two sheets give the ${measure} factor of ${geo} ${year}`, remedy: REMEDY });
  }
  return withWarnings(rows);
}
