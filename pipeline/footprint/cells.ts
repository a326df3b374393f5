// What the cells of a company's table say. A cell that could give a wrong total is refused.

import type { SiteColumn } from "../../schemas/footprint.ts";
import { CARRIERS, type Carrier } from "../../schemas/terms.ts";
import { countryHint, findPlace } from "../reference/countries.ts";
import { thresholdsIn } from "../reference/table.ts";
import { ENERGY_UNITS, type EnergyUnit, findEnergyUnit, tPerMwhIn } from "../reference/units.ts";
import { LIMITS, refuseAsTooLarge } from "../sources/files/limits.ts";
import { remembered } from "../support/collections.ts";
import { refuse } from "../support/errors.ts";
import { listed } from "../support/format.ts";
import { foldName } from "../support/names.ts";
import { NumberReader, parseNumber } from "../support/numbers.ts";
import { textOf } from "../support/sheet.ts";
import type { SavedRow } from "../support/table.ts";
import { CALENDAR_YEAR, namesEnergyUnit, type SiteTable } from "./sheet.ts";

export const rule = thresholdsIn<"most_years_older" | "most_t_per_mwh" | "most_times_below">("footprint.csv");

export type SiteRow = SavedRow<SiteColumn>;
export type TypedFactor = { readonly tPerMwh: number; readonly source: string } | undefined;

/** A hint takes a search of all names, and a column of something else has very many. */
const MOST_HINTS = 100;
const CARRIER_WORD = /^(electricity|(district )?heat(ing)?|natural gas|steam)$/i;

const countryNamed = remembered(findPlace);
const unitNamed = remembered(findEnergyUnit);
const factorUnit = remembered(tPerMwhIn);

const calendarYear = remembered((text): number => {
  const year = [parseNumber(text, "."), parseNumber(text, ",")].find((each) => /^(19|20)\d\d$/.test(`${each}`));
  return year ?? refuse(`"${text}" is not a calendar year`, CALENDAR_YEAR);
});

const carrierNamed = remembered((text): Carrier => {
  const name = foldName(text).replace(/^districtheat(ing)?$/, "heat") || "electricity";
  const remedy = "Write electricity or heat. Bought steam is heat, and fuel that you burn is Scope 1.";
  return CARRIERS.find((carrier) => carrier === name) ?? refuse(`"${text}" is not a carrier`, remedy);
});

function typedFactor(row: SiteRow, kind: "own_factor" | "market_factor"): TypedFactor {
  const [unit, source, isOwn] = [row.cells[`${kind}_unit`], row.cells[`${kind}_source`], kind === "own_factor"];
  if (row.cells[kind] === "" && !(isOwn && source)) return undefined;
  const value = row.number(kind);
  const units = "Give a mass of CO2e per energy, such as kg/kWh, g/kWh, t/MWh or lb/MWh.";
  const tPerMwh =
    value && value * (factorUnit(unit) ?? refuse(`${kind}_unit is ${unit ? `"${unit}"` : "empty"}`, units));
  if (tPerMwh < 0 || tPerMwh > rule("most_t_per_mwh"))
    refuse(`${value} ${unit} is not from 0 to ${rule("most_t_per_mwh")} t/MWh`, "Check its unit and its decimal mark.");
  if (isOwn && !source) refuse("own_factor_source is empty", "Say who published the factor.");
  return { tPerMwh: Number(tPerMwh.toPrecision(12)), source };
}

/** A reader for each column. Some cells mean what the rest of their column shows. */
export function cellReaders({ table: { header, rows }, columns, unit: ofTitle }: SiteTable) {
  const cellsAt = (at: number): string[] => rows.map(({ all }) => all[at]).filter((cell) => typeof cell === "string");
  const amounts = new NumberReader(cellsAt(header.at.amount), { pointByDefault: header.delimiter === "," });
  // Beside a column kWh, one named unit may hold business units.
  const hasUnits = !ofTitle || [...new Set(cellsAt(header.at.unit))].some(namesEnergyUnit);
  const namesCarriers = (at: number): boolean =>
    at !== header.at.site && cellsAt(at).some((cell) => CARRIER_WORD.test(cell));
  const kindAt = header.at.carrier < 0 ? columns.findIndex((_, at) => namesCarriers(at)) : -1;
  let hints = 0;
  const hint = remembered((text) => (++hints > MOST_HINTS ? "" : countryHint(text)));
  return {
    country: ({ cells: { country } }: SiteRow) =>
      countryNamed(country) ??
      refuse(`"${country}" is not a country`, `${hint(country)}Give a code or an English name.`),
    year: ({ cells }: SiteRow): number => calendarYear(cells.year),
    amount(row: SiteRow): number {
      const [amount, cell] = [row.number("amount"), row.all[header.at.amount]];
      // The point of a pasted factor must not turn 120.000 into 120.
      if (typeof cell === "string" && amount < 1000 && /\.\d{3}$/.test(cell)) amounts.read(cell);
      if (amount > LIMITS.amountMwh) refuseAsTooLarge(`the amount is ${amount}`);
      if (amount < 0) refuse("the amount is negative", "Take a correction off its row, and leave out what you export.");
      return amount;
    },
    unit({ cells: { unit: text } }: SiteRow): EnergyUnit {
      const unit = hasUnits && text ? unitNamed(text) : ofTitle;
      if (ofTitle && unit !== ofTitle)
        refuse(`it says ${text}, but the amounts' title says ${ofTitle}`, "Name the column of the amounts amount.");
      return unit ?? refuse(`"${text}" is not a unit of energy`, `Choose from ${listed(ENERGY_UNITS)}.`);
    },
    carrier({ all, cells }: SiteRow): Carrier {
      const kind = textOf(all[kindAt]);
      const remedy = "If that column names the energy, call it carrier. If not, add one.";
      if (!/^$|electric/i.test(kind))
        refuse(`"${columns[kindAt]}" says "${kind}", but the row would count as electricity`, remedy);
      return carrierNamed(cells.carrier);
    },
    own_factor: (row: SiteRow) => typedFactor(row, "own_factor"),
    market_factor: (row: SiteRow) => typedFactor(row, "market_factor"),
  };
}
