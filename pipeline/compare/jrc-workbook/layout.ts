// The format of a release's jrc-layout.xlsx, and its reader. Released files never change, so a change here needs a new
// format version, and the old one must still be read. Spreadsheets may rename sheets and drop formats, so only values count.

import type { FactorEstimate } from "../../../schemas/factor-record.ts";
import { MEASURES, type Measure, type Tier } from "../../../schemas/terms.ts";
import { compareText, groupBy } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { sha256 } from "../../support/hash.ts";
import { type Cell, type Sheet, textOf } from "../../support/sheet.ts";
import { countryRows, factorIn } from "./year-tables.ts";

export const LAYOUT_VERSION = 1;

/** Each kind of remark, with the weight of its caveats. */
export const REMARK_WEIGHTS = { Withheld: "heavy", Caution: "heavy", Note: "medium" } as const;

export interface LayoutRemark {
  readonly kind: keyof typeof REMARK_WEIGHTS;
  readonly text: string;
}

export interface LayoutFigure {
  readonly geo: string;
  readonly year: number;
  readonly measure: Measure;
  /** Null if withheld. */
  readonly tPerMwh: number | null;
  readonly tier: Tier;
  readonly estimate: FactorEstimate | null;
  readonly remarks: readonly LayoutRemark[];
}

export interface ReleaseLayout {
  readonly version: string;
  readonly method: string;
  readonly gwp: string;
  readonly figures: readonly LayoutFigure[];
}

export const [WITHHELD, NO_DATA] = ["withheld", "no data"];

/** The labels of the Read me's last lines. */
export const LAYOUT_LABELS = {
  version: "Release",
  method: "Method",
  gwp: "GWP set",
  format: "Format version",
  checksum: "Checksum",
} as const;

/** After the error of a factor near zero. Any other error is a share. */
export const LOW_ERROR_UNIT = " t/MWh";

export const REMARK_COLUMNS = ["Code", "Country", "Years", "Measures", "Kind", "Text"] as const;
export const ESTIMATE_COLUMNS = [
  "Code",
  "Country",
  "Years",
  "Tier",
  "Balance of",
  "Median error",
  "9 in 10 within",
  "Cases",
  "Compared with",
] as const;

/** In the first cell of every sheet. */
export const ownMark = (version: string): string => `grid-factors release ${version}, not the JRC's figures`;
const OWN_MARK = /grid-factors release (\S+), not the JRC's figures/;

/** Of the content and not of the bytes, so that it holds after a spreadsheet has saved the file again. */
export function layoutChecksum({ version, method, gwp, figures }: ReleaseLayout): string {
  const lines = figures.map(({ geo, year, measure, tPerMwh, tier, estimate, remarks }) => {
    const { median_error, p90_error, cases, against } = estimate?.error ?? estimate?.error_t_per_mwh ?? {};
    // A spreadsheet keeps only 15 digits.
    const numbers = [tPerMwh, median_error, p90_error].map((value) => value?.toFixed(9));
    const said = remarks.map(({ kind, text }) => `${kind} ${text}`).sort(compareText);
    return JSON.stringify([geo, year, measure, tier, estimate?.anchor_year, cases, against, numbers, said]);
  });
  // The UK is in both sets of tables.
  return sha256([version, method, gwp, ...[...new Set(lines)].sort(compareText)].join("\n"));
}

type Listed<Columns extends readonly string[]> = Record<Columns[number], Cell>;

const REMEDY =
  "Use jrc-layout.xlsx as the release has it, with all its sheets. Give a factor of your own as national_electricity_factor.";
/** Someone may have put rows above the title. */
const TITLE_ROWS = 10;

const filledIn = (cells: readonly Cell[]): string[] => cells.map(textOf).filter(Boolean);

function markOn(sheet: Sheet): string | undefined {
  const top = sheet.rows.slice(0, TITLE_ROWS).flatMap((row) => filledIn(row.cells()));
  return OWN_MARK.exec(top.join("\n"))?.[1];
}

/** The version, if any sheet says that it is a release's. */
export const markedRelease = (sheets: readonly Sheet[]): string | undefined => sheets.map(markOn).find(Boolean);

function measureOf(title: string): Measure | undefined {
  const number = OWN_MARK.test(title) ? /^Table ([1-6]):/.exec(title)?.[1] : undefined;
  return number ? MEASURES[(Number(number) - 1) % MEASURES.length] : undefined;
}

/** `1990-1993, 2005` */
function yearsIn(cell: Cell): number[] {
  return [...textOf(cell).matchAll(/(\d{4})(?:-(\d{4}))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Number(last) - Number(first) + 1 }, (_, at) => Number(first) + at),
  );
}

/** The rows under these headings, by `geo year`. */
function listIn<Columns extends typeof REMARK_COLUMNS | typeof ESTIMATE_COLUMNS>(
  sheets: readonly Sheet[],
  columns: Columns,
): Map<string, Listed<Columns>[]> {
  const rows = sheets.flatMap((sheet) => {
    const all = sheet.rows.map((row) => row.cells());
    const start = all.findIndex((cells) => columns.every((name) => cells.includes(name)));
    const header = all[start];
    return (header ? all.slice(start + 1) : []).flatMap((cells) => {
      const under = (name: string): Cell => cells[header?.indexOf(name) ?? -1];
      const row = Object.fromEntries(columns.map((name) => [name, under(name)])) as Listed<Columns>;
      return yearsIn(under("Years")).map((year) => ({ ...row, key: `${under("Code")} ${year}` }));
    });
  });
  return groupBy(rows, ({ key }) => key);
}

function estimateIn(row: Listed<typeof ESTIMATE_COLUMNS> | undefined): Pick<LayoutFigure, "tier" | "estimate"> {
  if (!row) return { tier: "balance", estimate: null };
  const isLow = textOf(row["Median error"]).endsWith(LOW_ERROR_UNIT);
  const sizeIn = (cell: Cell): number => (isLow ? Number.parseFloat(textOf(cell)) : factorIn(cell));
  const error = {
    median_error: sizeIn(row["Median error"]),
    p90_error: sizeIn(row["9 in 10 within"]),
    cases: Number(row.Cases),
    against: textOf(row["Compared with"]),
  };
  const measured = isLow ? { error: null, error_t_per_mwh: error } : { error: row.Cases === undefined ? null : error };
  const estimate = { anchor_year: Number(row["Balance of"]) || null, ...measured };
  return { tier: row.Tier as Tier, estimate };
}

/** Nothing here is checked but the numbers: the checksum vouches for the rest. */
function figuresIn(sheets: readonly Sheet[], file: string): LayoutFigure[] {
  const [remarks, estimates] = [listIn(sheets, REMARK_COLUMNS), listIn(sheets, ESTIMATE_COLUMNS)];
  const rows = sheets.flatMap((sheet) => [...countryRows(sheet, measureOf)]);
  return rows.flatMap(({ table: measure, country: geo, cells }) =>
    cells.flatMap(({ year, cell, place }): LayoutFigure[] => {
      if (cell === NO_DATA) return [];
      const tPerMwh = cell === WITHHELD ? null : factorIn(cell);
      if (Number.isNaN(tPerMwh))
        throw new InputError({ file, place, cause: `"${cell}" is not a factor in t/MWh`, remedy: REMEDY });
      const said = (remarks.get(`${geo} ${year}`) ?? [])
        .filter((row) => textOf(row.Measures).includes(measure.toUpperCase()))
        .map((row) => ({ kind: row.Kind as LayoutRemark["kind"], text: textOf(row.Text) }));
      return [{ geo, year, measure, tPerMwh, ...estimateIn(estimates.get(`${geo} ${year}`)?.[0]), remarks: said }];
    }),
  );
}

/** Refuses a copy that has lost or changed anything, since its figures would go under the release's name. */
export function layoutIn(all: readonly Sheet[], file: string): ReleaseLayout {
  const sheets = all.filter(markOn);
  const lines = sheets.flatMap((sheet) => sheet.rows.map((row) => filledIn(row.cells())));
  const stated = (name: keyof typeof LAYOUT_LABELS): string =>
    lines.find(([label]) => label === LAYOUT_LABELS[name])?.[1] ?? "";
  if (Number(stated("format")) > LAYOUT_VERSION) {
    const cause = `it has format version ${stated("format")}, but this version of grid-factors reads ${LAYOUT_VERSION}`;
    throw new InputError({ file, cause, remedy: "Update grid-factors." });
  }
  const figures = figuresIn(sheets, file);
  const layout = { version: stated("version"), method: stated("method"), gwp: stated("gwp"), figures };
  if (layoutChecksum(layout) === stated("checksum")) return layout;
  const fault = stated("checksum")
    ? "a figure, an estimate or a caution was changed or removed"
    : "the sheet Read me, or its checksum, is missing";
  const cause = `it is a changed copy of the workbook of grid-factors release ${markedRelease(sheets)}: ${fault}`;
  throw new InputError({ file, cause, remedy: REMEDY });
}
