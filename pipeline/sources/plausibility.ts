// Mistakes of a whole file that only its figures show: the wrong scale, and imports that are exports.

import { isDeepStrictEqual } from "node:util";
import {
  type Balance,
  CARRIER_PRODUCT,
  countryYear,
  type GenerationMix,
  type GeoYear,
  OUTPUT_FLOW,
  orZero,
  TOTAL,
  type TradeReport,
} from "../../schemas/statistics.ts";
import { loadParameters } from "../reference/parameters.ts";
import { sourceCheck } from "../reference/shared-tables.ts";
import { groupBy, indexBy, quantile, sumOf } from "../support/collections.ts";
import { InputError, type Problem, refuse } from "../support/errors.ts";
import { grouped } from "../support/format.ts";
import { DIRECTIONS, type Direction, TRADE_FLOW } from "./cells/grid.ts";
import type { FinishedSource } from "./source.ts";
import { isMost } from "./withhold.ts";

const grossMwh = (balance: Balance): number => orZero(balance.amount(OUTPUT_FLOW.electricity, TOTAL));
const tradedMwh = (balance: Balance | undefined, side: Direction): number =>
  orZero(balance?.amount(TRADE_FLOW[side], CARRIER_PRODUCT.electricity) ?? 0);
const median = (values: readonly number[]): number => quantile(values, 0.5) ?? 1;
const SCALE_REMEDY =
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

/** A figure of a file, and the same figure in the balances. */
type Pair = GeoYear & { readonly mwh: number; readonly balanceMwh: number };

/**
 * Each country counts once, by its median year, since the open data covers another territory in a few of them.
 * `what` completes "its ... are".
 */
function wrongScale(file: string, what: string, pairs: readonly Pair[], leastCountries: number): Problem[] {
  const telling = pairs.filter(({ mwh, balanceMwh }) => mwh / balanceMwh > 0 && balanceMwh !== 0);
  const ratios = [...groupBy(telling, ({ geo }) => geo).values()].map((years) =>
    median(years.map(({ mwh, balanceMwh }) => mwh / balanceMwh)),
  );
  if (ratios.length < leastCountries || telling.length < sourceCheck("least_swapped_years")) return [];
  const ratio = median(ratios);
  const times = Math.max(ratio, 1 / ratio);
  if (times <= loadParameters().thresholds.max_side_ratio) return [];
  const size = `${grouped(Number(times.toPrecision(2)), times < 10 ? 1 : 0)} times ${ratio > 1 ? "larger" : "smaller"}`;
  const cause = `it has the wrong scale, or the balances have: its ${what} are about ${size} than theirs in the ${grouped(telling.length)} country-years that both have`;
  return [{ file, cause, remedy: SCALE_REMEDY }];
}

/** Every file that shares figures with the balances must have their scale. */
export function checkScales(sources: readonly FinishedSource[], balances: readonly Balance[]): void {
  const byYear = indexBy(balances, countryYear);
  const pairs = <T extends GeoYear>(
    rows: readonly T[],
    mwh: (row: T) => number,
    inBalance: (balance: Balance) => number,
  ): Pair[] =>
    rows.flatMap((row) => {
      const balance = byYear.get(countryYear(row));
      return balance ? { geo: row.geo, year: row.year, mwh: mwh(row), balanceMwh: inBalance(balance) } : [];
    });
  const netMwh = (balance: Balance): number => tradedMwh(balance, "imports") - tradedMwh(balance, "exports");
  const several = loadParameters().thresholds.min_scale_countries;
  const problems = sources.flatMap(({ mixes, tradeTotals, tradeTables, filesWith }) => [
    ...wrongScale(
      filesWith("generation"),
      "totals of generation",
      pairs(mixes, ({ totalMwh }) => totalMwh, grossMwh),
      several,
    ),
    ...wrongScale(
      filesWith("generation"),
      "net imports",
      pairs(mixes, ({ netImportsMwh }) => netImportsMwh ?? 0, netMwh),
      several,
    ),
    ...DIRECTIONS.flatMap((side) =>
      wrongScale(
        filesWith("trade-totals"),
        side,
        pairs(
          tradeTotals,
          (row) => orZero(row[`${side}Mwh`]),
          (one) => tradedMwh(one, side),
        ),
        1,
      ),
    ),
    ...tradeTables.flatMap(({ file, direction, reports }) =>
      wrongScale(
        file,
        direction,
        pairs(reports, totalMwh, (one) => tradedMwh(one, direction)),
        several,
      ),
    ),
    ...exportsBeyondOutput(filesWith("generation"), mixes, several),
  ]);
  if (problems.length > 0) throw new InputError(problems);
}

/** This needs no balance. */
function exportsBeyondOutput(file: string, mixes: readonly GenerationMix[], leastYears: number): Problem[] {
  const exporting = mixes.filter(({ netImportsMwh }) => (netImportsMwh ?? 0) < 0);
  const beyond = exporting.filter(({ netImportsMwh, totalMwh }) => -(netImportsMwh ?? 0) > totalMwh);
  if (beyond.length < leastYears || !isMost(beyond, exporting)) return [];
  const cause = `its net imports have the wrong scale: ${grouped(beyond.length)} of ${grouped(exporting.length)} country-years with net exports export more than they generate`;
  return [{ file, cause, remedy: SCALE_REMEDY }];
}

export interface TradeTable {
  readonly file: string;
  readonly direction: Direction;
  readonly reports: readonly TradeReport[];
}

const OPPOSITE = { imports: "exports", exports: "imports" } as const;
const REMEDY =
  "Imports need nrg_ti_eh in the file's name and exports nrg_te_eh, so rename the file or download the other one. In a plain table, fix the flows.";

const totalMwh = (report: TradeReport): number =>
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
