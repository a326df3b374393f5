// Each row of the company's table as a use of energy. Every fault of every row is told, so that one run finds them all.

import type { FootprintRow } from "../../schemas/footprint.ts";
import { MWH_PER_UNIT } from "../reference/units.ts";
import { entryOf } from "../support/collections.ts";
import { InputError, type Problem, refuse } from "../support/errors.ts";
import { cellReaders, type SiteRow, type TypedFactor } from "./cells.ts";
import type { SiteTable } from "./sheet.ts";
import { tidy } from "./totals.ts";
import { placeOf } from "./words.ts";

type Given = "line" | "site" | "geo" | "country" | "year" | "carrier" | "energy_mwh" | "cells";
export type Use = Pick<FootprintRow, Given> & { readonly own: TypedFactor; readonly market: TypedFactor };
type Fault = Problem & { readonly place: string };

const SUM_WORD = /^(grand |sub-?)?totals?\b|\btotal$|^(sum|all sites):?$/i;
/** A sum may be of figures that were rounded afterwards. */
const SUM_TOLERANCE = 1e-3;
const MAY_BE_SUM = {
  place: "",
  cause: "the row may be a sum of other rows",
  remedy: "Delete it, or give the site another name.",
};

/** The row's use, unless it has a fault. */
function readRow(row: SiteRow, read: ReturnType<typeof cellReaders>, { table: { header }, columns }: SiteTable) {
  if (row.misfit) return { faults: [{ ...row.misfit, place: "" }] };
  const faults: Fault[] = [];
  function cell<Name extends keyof typeof read>(name: Name, isNeeded = false) {
    try {
      if (isNeeded && row.cells[name] === "") refuse("the cell is empty", "Give each row its own, or delete the row.");
      return read[name](row) as ReturnType<(typeof read)[Name]>;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const place = header.at[name] < 0 ? "" : `, column "${columns[header.at[name]]}"`;
      faults.push(...error.problems.map((problem) => ({ ...problem, place })));
    }
  }
  const [place, year, amount] = [cell("country", true), cell("year", true), cell("amount", true)];
  const [unit, carrier, own, market] = [cell("unit"), cell("carrier"), cell("own_factor"), cell("market_factor")];
  if (!place || !year || amount === undefined || !unit || !carrier || faults.length > 0) return { faults, amount };
  const cells = columns.map((_, at) => (row.all[at] === "" ? null : (row.all[at] ?? null)));
  [cells[header.at.year], cells[header.at.amount]] = [year, amount];
  const [{ geo, name: country }, energy_mwh] = [place, tidy(amount * MWH_PER_UNIT[unit])];
  const use: Use = {
    line: row.line,
    site: row.cells.site,
    geo,
    country,
    year,
    carrier,
    cells,
    energy_mwh,
    own,
    market,
  };
  return { faults, amount, use };
}

/** As "Total" or "Total Germany", but not "Total Fitness". */
const isNamedAsSum = ({ cells: { site, country } }: SiteRow): boolean =>
  SUM_WORD.test(site) && !/\p{L}/u.test(site.replace(SUM_WORD, "").replace(country, ""));
const hasSumWord = ({ all }: SiteRow): boolean => all.some((cell) => typeof cell === "string" && SUM_WORD.test(cell));
/** A row with both may be a site whose supplier is called Total. */
const lacksPlaceOrYear = ({ cells }: SiteRow): boolean =>
  [cells.country, cells.year].some((text) => text === "" || SUM_WORD.test(text));

/** Give it each row's amount in turn. It tells whether a labelled one sums those since the start, or since another sum. */
function sumFinder(): (amount: number, isLabelled: boolean) => boolean {
  let running = 0;
  const starts = [0];
  return (amount, isLabelled) => {
    const isSum = isLabelled && starts.some((start) => Math.abs(running - start - amount) < amount * SUM_TOLERANCE);
    if (isSum) starts.unshift(running);
    else running += amount;
    return isSum;
  };
}

export function readUses(sites: SiteTable) {
  const [{ table, columns, lineWord }, read, sumsUp] = [sites, cellReaders(sites), sumFinder()];
  const [uses, sums] = [[] as Use[], [] as SiteRow[]];
  const found = new Map<string, { fault: Fault; rows: SiteRow[] }>();
  for (const raw of table.rows) {
    const [row, isFormula] = [table.named(raw), sites.summedRows.has(raw.line)];
    const { faults, amount = 0, use } = readRow(row, read, sites);
    const isSum = sumsUp(amount, isFormula || hasSumWord(row));
    if (isSum && lacksPlaceOrYear(row)) sums.push(row);
    else if (use && !(isSum || isFormula || isNamedAsSum(row))) uses.push(use);
    else
      for (const fault of use ? [MAY_BE_SUM] : faults)
        entryOf(found, fault.place + fault.cause, () => ({ fault, rows: [] })).rows.push(row);
  }
  if (uses.length + found.size === 0) refuse("the table has no rows", "Add one row for each site and year.");

  const leftOut = Object.entries({ sum: sums, note: table.notes }).filter(([, { length }]) => length > 0);
  const told = leftOut.map(([kind, all]) => `Not counted, since it reads as a ${kind}: ${placeOf(lineWord, all)}.`);
  const problems = [...found.values()].map(({ fault, rows }) => ({
    ...fault,
    place: placeOf(lineWord, rows) + fault.place,
  }));
  const cautions = [...sites.cautions, ...told];
  return { uses, columns, yearColumn: table.header.at.year, lineWord, problems, cautions };
}
