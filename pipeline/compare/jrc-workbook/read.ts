// The JRC's workbooks of national electricity factors: the edition of 2024, and that of 2022, which has no trade.

import { basename } from "node:path";
import type { JrcElectricity } from "../../../schemas/reference.ts";
import { findCountry } from "../../reference/countries.ts";
import { readSheets } from "../../sources/files/workbook/open.ts";
import { groupBy } from "../../support/collections.ts";
import { InputError, locate } from "../../support/errors.ts";
import { type Sheet, textOf } from "../../support/sheet.ts";
import { readBytes } from "../../support/text-file.ts";
import { contradicted } from "./cross-check.ts";
import type { ReleaseLayout } from "./layout-format.ts";
import { layoutIn, markedRelease } from "./layout-reader.ts";
import { countryRows, factorIn } from "./year-tables.ts";

export type WorkbookFigure = Omit<JrcElectricity, "t_per_mwh"> & {
  /** Null if the workbook contradicts itself there. `warning` then says how. */
  readonly t_per_mwh: number | null;
  /** Absent for the edition of 2024. */
  readonly edition?: 2022;
};
type Figure = JrcElectricity & WorkbookFigure;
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
const REPEAT_WARNING =
  "The JRC's GHG table repeats its life-cycle table for this country, so this figure is probably too high.";
const UNCHECKED_WARNING =
  "This copy has no CO2 figure to check this one against. Some GHG rows of the 2022 workbook are those of another country.";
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

function figuresOf(sheet: Sheet, file: string): Figure[] {
  const figures = new Map<string, Figure>();
  const fault = (place: string, cause: string): InputError => new InputError({ file, place, cause, remedy: REMEDY });
  for (const { table, country, place: start, cells } of countryRows(sheet, tableOf)) {
    if (UNUSED_SUM.test(country)) continue;
    const geo = findCountry(country)?.geo;
    if (!geo) throw fault(start, `"${country}" is not a country`);
    for (const { year, cell, place } of cells) {
      if (NO_FIGURE.test(textOf(cell))) continue;
      const value = factorIn(cell);
      if (!(value >= 0 && value <= MAX_T_PER_MWH)) throw fault(place, `"${textOf(cell)}" is not a factor in t/MWh`);
      const key = `${table.table} ${geo} ${year}`;
      if (figures.has(key)) throw fault(place, `${geo} ${year} is given twice`);
      figures.set(key, {
        ...table,
        geo,
        year,
        t_per_mwh: value,
        warning: "",
        source: `JRC workbook ${basename(file)}`,
      });
    }
  }
  return [...figures.values()];
}

/** Found from the figures, so that the warning ends once the JRC corrects its table. */
function withWarnings(rows: readonly Figure[]): WorkbookFigure[] {
  const series = groupBy(rows, (row) => `${row.table} ${row.geo}`);
  const repeats = (row: JrcElectricity): boolean => {
    const lca = series.get(`${row.table + 1} ${row.geo}`)?.find(({ year }) => year === row.year);
    return row.measure === "ghg" && row.t_per_mwh > 0 && lca?.t_per_mwh === row.t_per_mwh;
  };
  const refusals = contradicted(rows.filter(({ edition }) => edition === 2022));
  return rows.map((row) => {
    const refusal = refusals.get(row);
    if (refusal) return { ...row, t_per_mwh: null, warning: refusal };
    const co2 = series.get(`${row.table - 1} ${row.geo}`)?.find(({ year }) => year === row.year);
    if (row.edition === 2022 && row.measure === "ghg" && !co2) return { ...row, warning: UNCHECKED_WARNING };
    return repeats(row) ? { ...row, warning: REPEAT_WARNING } : row;
  });
}

function jrcFiguresIn(sheets: readonly Sheet[], file: string): WorkbookFigure[] {
  const rows = sheets.flatMap((sheet) => figuresOf(sheet, file));
  if (rows.length === 0) {
    throw new InputError({ file, cause: "it holds no table of national electricity factors", remedy: REMEDY });
  }
  if (rows.some(({ edition }) => edition !== rows[0]?.edition)) {
    throw new InputError({ file, cause: "it mixes tables of 2022 and of 2024, whose methods differ", remedy: REMEDY });
  }
  const twice = [...groupBy(rows, (row) => `${row.table} ${row.geo} ${row.year}`).values()].find((same) => same[1]);
  if (twice) {
    const { geo, year, measure } = twice[0];
    throw new InputError({ file, cause: `two sheets give the ${measure} factor of ${geo} ${year}`, remedy: REMEDY });
  }
  return withWarnings(rows);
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
