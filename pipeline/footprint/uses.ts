// Each row of the company's table as a use of energy. Every fault of every row is told, so that one run finds them all.

import type { FootprintRow, SiteColumn } from "../../schemas/footprint.ts";
import { CARRIERS, type Carrier } from "../../schemas/terms.ts";
import { countryHint, findPlace } from "../reference/countries.ts";
import { thresholdsIn } from "../reference/table.ts";
import { ENERGY_UNITS, type EnergyUnit, findEnergyUnit, MWH_PER_UNIT, tPerMwhIn } from "../reference/units.ts";
import { LIMITS, refuseAsTooLarge } from "../sources/files/limits.ts";
import { entryOf, remembered } from "../support/collections.ts";
import { InputError, type Problem, refuse } from "../support/errors.ts";
import { listed } from "../support/format.ts";
import { chooseName } from "../support/names.ts";
import { parseNumber } from "../support/numbers.ts";
import { textOf } from "../support/sheet.ts";
import type { RawRow, SavedRow } from "../support/table.ts";
import type { SiteTable } from "./sheet.ts";
import { tidy } from "./totals.ts";
import { placeOf } from "./words.ts";

export const rule = thresholdsIn<"most_years_older" | "most_t_per_mwh" | "most_times_below">("footprint.csv");

type Row = SavedRow<SiteColumn>;
type Typed = { readonly tPerMwh: number; readonly source: string } | undefined;
type Given = "line" | "site" | "geo" | "country" | "year" | "carrier" | "energy_mwh" | "cells";
export type Use = Pick<FootprintRow, Given> & { readonly own: Typed; readonly market: Typed };

/** A hint takes a search of all names, and a column of something else has very many. */
const MOST_HINTS = 100;
const SUM_LABEL = /^(grand |sub-?)?(totals?|sum)( \d{4})?:?$|. total$/i;
const OTHER_CARRIER = /^((district )?(heat|heating|cooling)|steam|(natural )?gas)$/i;

const [countryNamed, unitNamed, factorUnit] = [
  remembered(findPlace),
  remembered(findEnergyUnit),
  remembered(tPerMwhIn),
];
const calendarYear = remembered((text): number => {
  const year = [parseNumber(text, "."), parseNumber(text, ",")].find((each) => /^(19|20)\d\d$/.test(`${each}`));
  if (/^fy|fy$|^(\d\d)?\d\d ?[/–-] ?(20)?[1-9]\d$/i.test(text))
    refuse(`"${text}" is a fiscal year`, "Give the calendar year that holds most of it.");
  return year ?? refuse(`"${text}" is not a year`, "Give the calendar year in four digits, such as 2025.");
});

function siteOf({ cells: { site } }: Row): string {
  return SUM_LABEL.test(site)
    ? refuse(`"${site}" may be a site or a sum`, "Rename the site, or delete the sum.")
    : site;
}

function unitOf({ cells: { unit: text } }: Row, ofTitle: EnergyUnit | undefined): EnergyUnit {
  const unit = unitNamed(text) ?? ofTitle;
  if (ofTitle && unit !== ofTitle) refuse(`it says ${unit}, but the title says ${ofTitle}`, "Name that column amount.");
  return unit ?? refuse(`"${text}" is not a unit of energy`, `Choose from ${listed(ENERGY_UNITS)}.`);
}

function amountOf(row: Row): number {
  const amount = row.number("amount");
  if (amount > LIMITS.amountMwh) refuseAsTooLarge(`the amount is ${amount}`);
  if (amount < 0) refuse("the amount is negative", "Take a correction off its row, and leave out what you export.");
  return amount;
}

/** Without a column `carrier`, another one must not say that the row is of something else. */
function carrierOf({ all, cells }: Row, hasColumn: boolean): Carrier {
  const other = hasColumn ? undefined : all.find((cell) => typeof cell === "string" && OTHER_CARRIER.test(cell));
  if (other) refuse(`it says "${other}", but would count as electricity`, "Name that column carrier, or add one.");
  return chooseName(cells.carrier.replace(/^district heat(ing)?$/i, "heat") || "electricity", CARRIERS, "a carrier");
}

function typedFactor(row: Row, kind: "own_factor" | "market_factor"): Typed {
  if (row.cells[kind] === "") return undefined;
  const [value, unit, source] = [row.number(kind), row.cells[`${kind}_unit`], row.cells[`${kind}_source`]];
  const units = "Give a mass of CO2e per energy, such as kg/kWh, g/kWh, t/MWh or lb/MWh.";
  const tPerMwh = value && value * (factorUnit(unit) ?? refuse(`${kind}_unit "${unit}" is not known`, units));
  if (tPerMwh < 0 || tPerMwh > rule("most_t_per_mwh"))
    refuse(`${value} ${unit} is not from 0 to ${rule("most_t_per_mwh")} t/MWh`, "Check its unit and its decimal mark.");
  if (kind === "own_factor" && !source) refuse("own_factor_source is empty", "Say who published the factor.");
  return { tPerMwh: Number(tPerMwh.toPrecision(12)), source: source || "not given" };
}

/** It has a label such as "Total", and lacks a country or a year. */
const isSum = ({ all, cells }: Row): boolean =>
  !(countryNamed(cells.country) && /^[\d .,]+$/.test(cells.year)) && all.some((cell) => SUM_LABEL.test(textOf(cell)));

export function readUses({ table: { header, rows, named, notes }, columns, lineWord, ...sites }: SiteTable) {
  const faults = new Map<string, { problem: Problem; column: string; rows: Row[] }>();
  const hint = remembered((text) => (faults.size < MOST_HINTS ? countryHint(text) : ""));
  const countryOf = ({ cells: { country } }: Row) =>
    countryNamed(country) ?? refuse(`"${country}" is not a country`, `${hint(country)}Give a code or an English name.`);

  /** Null after a fault. */
  function attempt<T>(row: Row, name: SiteColumn, read: (row: Row) => T, isNeeded = false): T | null {
    try {
      if (row.misfit) throw new InputError(row.misfit);
      if (isNeeded && row.cells[name] === "") refuse("the cell is empty", "Fill it in, or delete the row.");
      return read(row);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const column = row.misfit || header.at[name] < 0 ? "" : `, column "${columns[header.at[name]]}"`;
      for (const problem of error.problems)
        entryOf(faults, column + problem.cause, () => ({ problem, column, rows: [] })).rows.push(row);
      return null;
    }
  }

  const sums: RawRow[] = [];
  const uses = rows.flatMap((raw): Use | [] => {
    const row = named(raw);
    if (isSum(row) && sums.push(raw)) return [];
    const [site, place] = [attempt(row, "site", siteOf), attempt(row, "country", countryOf, true)];
    const year = attempt(row, "year", ({ cells }) => calendarYear(cells.year), true);
    const amount = attempt(row, "amount", amountOf, true);
    const unit = attempt(row, "unit", () => unitOf(row, sites.unit), !sites.unit);
    const carrier = attempt(row, "carrier", () => carrierOf(row, header.at.carrier >= 0));
    const own = attempt(row, "own_factor", () => typedFactor(row, "own_factor"));
    const market = attempt(row, "market_factor", () => typedFactor(row, "market_factor"));
    if (!place || !year || !unit || !carrier || site === null || amount === null || own === null || market === null)
      return [];
    const cells = columns.map((_, at) => (row.all[at] === "" ? null : (row.all[at] ?? null)));
    [cells[header.at.year], cells[header.at.amount]] = [year, amount];
    const [{ geo, name: country }, energy_mwh] = [place, tidy(amount * MWH_PER_UNIT[unit])];
    return { line: row.line, site, geo, country, year, carrier, cells, energy_mwh, own, market };
  });
  if (uses.length + faults.size === 0) refuse("the table has no rows", "Add one row for each site and year.");

  const leftOut = Object.entries({ sum: sums, note: notes }).filter(([, { length }]) => length > 0);
  const told = leftOut.map(([kind, all]) => `Not counted, since it reads as a ${kind}: ${placeOf(lineWord, all)}.`);
  const problems = [...faults.values()].map((of) => ({ ...of.problem, place: placeOf(lineWord, of.rows) + of.column }));
  return { uses, columns, yearColumn: header.at.year, lineWord, problems, cautions: [...sites.cautions, ...told] };
}
