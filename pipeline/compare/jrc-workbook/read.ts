// The JRC's workbooks of national electricity factors: the edition of 2024, and that of 2022, which has no trade.

import { basename } from "node:path";
import { findCountry } from "../../reference/countries.ts";
import { readSheets } from "../../sources/files/workbook/open.ts";
import { InputError, locate } from "../../support/errors.ts";
import { type Sheet, textOf } from "../../support/sheet.ts";
import { readBytes } from "../../support/text-file.ts";
import { crossChecked, type Figure, type WorkbookFigure } from "./cross-check.ts";
import { layoutIn, markedRelease, type ReleaseLayout } from "./layout.ts";
import { countryRows, factorIn } from "./year-tables.ts";

export type { WorkbookFigure };

type Table = Pick<Figure, "table" | "measure" | "edition">;

/** The 2024 report's table numbers, which the rows of both editions carry. Each workbook has numbers of its own. */
const REPORT_TABLES = {
  eu: { co2: 7, ghg: 8, lca: 9 },
  other: { co2: 10, ghg: 11, lca: 12 },
} as const;

/** Well above any published factor: a larger number is in another unit, or has lost its decimal point. */
const MAX_T_PER_MWH = 10;
const NO_FIGURE = /^([-–—:]|n\.?\/?a\.?|NaN)?$/i;
/** Sums in the edition of 2022 that have no geo code. China and Hong Kong also have a row each. */
const UNUSED_SUM = /^(EU.?28|China.*Hong ?Kong\))$/i;
const REMEDY =
  'Use the JRC\'s workbook "CoM emission factors for national electricity" (2024) or "NEEFE" (2022) as it is published.';

/** By its title, since sheets may be renamed or reordered. Null for a table that is not read. */
function tableOf(title: string): Table | null | undefined {
  if (/emission factors for national electricity.*approach/is.test(title)) {
    const measure = /life.?cycle/i.test(title) ? "lca" : /\bGHG\b/.test(title) ? "ghg" : "co2";
    return { table: REPORT_TABLES[/\bEU\b/.test(title) ? "eu" : "other"][measure], measure };
  }
  if (!/emission factors for electricity consumption.*\btCO2/is.test(title)) return undefined;
  // Table 9 claims to be Table 8 under the GWPs of SAR, but its figures are those of CO2 alone.
  if (/\bSAR\b/.test(title)) return null;
  const measure = /\bLCA\b/.test(title) ? "lca" : /CO2.?eq/i.test(title) ? "ghg" : "co2";
  return { table: REPORT_TABLES[/european/i.test(title) ? "eu" : "other"][measure], measure, edition: 2022 };
}

function jrcFiguresIn(sheets: readonly Sheet[], file: string): WorkbookFigure[] {
  const fault = (cause: string, place?: string): InputError => new InputError({ file, place, cause, remedy: REMEDY });
  const rows = sheets.flatMap((sheet) => [...countryRows(sheet, tableOf)].map((row) => ({ ...row, sheet })));
  if (rows.some(({ table }) => table.edition !== rows[0]?.table.edition))
    throw fault("it mixes tables of 2022 and of 2024, whose methods differ");
  const [figures, sheetOf] = [[] as Figure[], new Map<string, Sheet>()];
  for (const { sheet, table, country, place: start, cells } of rows) {
    if (UNUSED_SUM.test(country)) continue;
    const geo = findCountry(country)?.geo;
    if (!geo) throw fault(`"${country}" is not a country`, start);
    for (const { year, cell, place } of cells) {
      if (NO_FIGURE.test(textOf(cell))) continue;
      const value = factorIn(cell);
      if (!(value >= 0 && value <= MAX_T_PER_MWH)) throw fault(`"${textOf(cell)}" is not a factor in t/MWh`, place);
      const key = `${table.table} ${geo} ${year}`;
      if (sheetOf.get(key) === sheet) throw fault(`${geo} ${year} is given twice`, place);
      if (sheetOf.has(key)) throw fault(`two sheets give the ${table.measure} factor of ${geo} ${year}`, place);
      sheetOf.set(key, sheet);
      figures.push({ ...table, geo, year, t_per_mwh: value, warning: "", source: `JRC workbook ${basename(file)}` });
    }
  }
  if (figures.length === 0) throw fault("it holds no table of national electricity factors");
  return crossChecked(figures);
}

const sheetsIn = (file: string): Promise<Sheet[]> =>
  readSheets(readBytes(file)).catch((error: unknown) => Promise.reject(locate(error, { file })));

/** The JRC's figures, or those of a release's jrc-layout.xlsx. The types differ, so that none passes for the other. */
export async function readFactorWorkbook(file: string): Promise<WorkbookFigure[] | ReleaseLayout> {
  const sheets = await sheetsIn(file);
  return markedRelease(sheets) ? layoutIn(sheets, file) : jrcFiguresIn(sheets, file);
}

/** The workbook's figures, as rows like those of `jrcElectricity()`: tables 7 to 9 for the EU, 10 to 12 for the rest. */
export async function readJrcWorkbook(file: string): Promise<WorkbookFigure[]> {
  const sheets = await sheetsIn(file);
  const version = markedRelease(sheets);
  if (!version) return jrcFiguresIn(sheets, file);
  const cause = `it holds the factors of grid-factors release ${version} in the JRC's layout, and not the JRC's figures`;
  throw new InputError({ file, cause, remedy: `${REMEDY} To compare with that release, use factors diff.` });
}
