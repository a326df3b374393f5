// Mistakes of a whole file that only its figures show: the wrong scale, and imports that are exports.

import { isDeepStrictEqual } from "node:util";
import {
  type Balance,
  CARRIER_PRODUCT,
  countryYear,
  OUTPUT_FLOW,
  orZero,
  TOTAL,
  type TradeReport,
} from "../../schemas/statistics.ts";
import { loadParameters } from "../reference/parameters.ts";
import { sourceCheck } from "../reference/shared-tables.ts";
import { groupBy, indexBy, sumOf } from "../support/collections.ts";
import { InputError, type Problem, refuse } from "../support/errors.ts";
import { grouped } from "../support/format.ts";
import { type Direction, TRADE_FLOW } from "./cells/grid.ts";
import { isMost } from "./withhold.ts";

export const grossMwh = (balance: Balance): number => orZero(balance.amount(OUTPUT_FLOW.electricity, TOTAL));
export const tradedMwh = (balance: Balance | undefined, side: Direction): number =>
  orZero(balance?.amount(TRADE_FLOW[side], CARRIER_PRODUCT.electricity) ?? 0);
export const SCALE_REMEDY =
  "Check the unit. If a spreadsheet saved the file, it has probably dropped the decimal points, so use the file as it was downloaded.";
const gwh = (mwh: number): string => `${grouped(mwh / 1000)} GWh`;

/**
 * Balances close at any scale, so only their size shows a wrong one. A small country stays under the limit, so two
 * large ones speak for the file.
 */
export function checkScale(balances: readonly Balance[]): void {
  const limitMwh = loadParameters().thresholds.max_generation_mwh;
  const isBeyond = (balance: Balance): boolean => grossMwh(balance) > limitMwh;
  const beyond = balances.filter(isBeyond);
  const [first] = beyond;
  if (!first) return;
  const countries = [...groupBy(balances, ({ geo }) => geo).values()];
  if (!isMost(beyond, balances) && countries.filter((years) => isMost(years.filter(isBeyond), years)).length < 2)
    return;
  refuse(
    `its figures have the wrong scale: gross electricity output is ${gwh(grossMwh(first))} in ${countryYear(first)}, and more than any country makes in ${grouped(beyond.length)} of ${grouped(balances.length)} country-years`,
    SCALE_REMEDY,
  );
}

export interface TradeTable {
  readonly file: string;
  readonly direction: Direction;
  readonly reports: readonly TradeReport[];
}

const OPPOSITE = { imports: "exports", exports: "imports" } as const;
const REMEDY =
  "Imports need nrg_ti_eh in the file's name and exports nrg_te_eh, so rename the file or download the other one. In a plain table, fix the flows.";

export const totalMwh = (report: TradeReport): number =>
  orZero(report.amount(TOTAL)) || sumOf(report.partners, ([, mwh]) => mwh);
const agree = (a: number, b: number): boolean => Math.abs(a - b) <= sourceCheck("trade_match_share") * Math.max(a, b);

/** Only its name says whether a Eurostat TSV holds imports or exports. The balances show whether the name is right. */
function wrongDirection({ file, direction, reports }: TradeTable, balances: ReadonlyMap<string, Balance>): Problem[] {
  const opposite = OPPOSITE[direction];
  const mwh = (report: TradeReport, side: Direction): number => tradedMwh(balances.get(countryYear(report)), side);
  const telling = reports.filter(
    (report) => totalMwh(report) > 0 && !agree(mwh(report, "imports"), mwh(report, "exports")),
  );
  const reversed = telling.filter(
    (report) => agree(totalMwh(report), mwh(report, opposite)) && !agree(totalMwh(report), mwh(report, direction)),
  );
  if (reversed.length < sourceCheck("least_swapped_years") || !isMost(reversed, telling)) return [];
  const cause = `imports and exports are swapped: it is read as ${direction}, but its totals are the balances' ${opposite} (${TRADE_FLOW[opposite]}) in ${grouped(reversed.length)} of ${grouped(telling.length)} country-years`;
  return [{ file, cause, remedy: REMEDY }];
}

/** This needs no balance. Trade is never the same both ways, with every partner and in every year. */
function sameBothWays(tables: readonly TradeTable[]): Problem[] {
  const trading = (reports: readonly TradeReport[]): TradeReport[] => reports.filter((one) => one.partners.length > 0);
  const figures = (report: TradeReport): unknown => [countryYear(report), report.partners];
  return tables.flatMap(({ file, direction, reports }) => {
    if (direction !== "imports" || trading(reports).length < sourceCheck("least_swapped_years")) return [];
    const isTwin = (other: TradeTable): boolean =>
      isDeepStrictEqual(trading(other.reports).map(figures), trading(reports).map(figures));
    const twin = tables.find((other) => other.direction === "exports" && other.file !== file && isTwin(other));
    return twin
      ? { file, cause: `its imports are the same figures as the exports in ${twin.file}`, remedy: REMEDY }
      : [];
  });
}

/** Judges each table as a whole, so that no single country-year refuses it. */
export function checkDirections(tables: readonly TradeTable[], balances: readonly Balance[]): void {
  const byYear = indexBy(balances, countryYear);
  const problems = [...tables.flatMap((table) => wrongDirection(table, byYear)), ...sameBothWays(tables)];
  if (problems.length > 0) throw new InputError(problems);
}
