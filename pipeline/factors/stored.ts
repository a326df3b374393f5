// Finding stored rows, and reading their cells.

import type {
  EstimateError,
  FactorEstimate,
  FactorKey,
  FactorStore,
  MeasuredError,
  StoredFactor,
} from "../../schemas/factor-record.ts";
import type { DescribedMethod } from "../../schemas/factors-json.ts";
import type { JrcElectricity } from "../../schemas/reference.ts";
import type { Row } from "../../schemas/tables.ts";
import {
  type FactorMeasure,
  factorColumn,
  isGas,
  isPart,
  LARGE_INFERRED_SHARE,
  LINES_TESTED,
  linkedProvider,
  type Measure,
  type Measures,
  type PartMeasure,
} from "../../schemas/terms.ts";
import { KG_PER_T } from "../reference/units.ts";
import { flatMapped, groupBy, oncePer } from "../support/collections.ts";

type Columns = Pick<FactorStore, "breakdownColumns">;
type BreakdownColumn = Exclude<keyof Row<"breakdown">, keyof FactorKey>;

/** With fewer cases, an estimate's error is not known. */
export const LEAST_CASES = 30;
export const isMeasured = (cases: number): boolean => cases >= LEAST_CASES;

export function hasKey(key: Omit<FactorKey, "geo">): (row: Omit<FactorKey, "geo">) => boolean {
  return (row) =>
    row.year === key.year && row.method === key.method && row.carrier === key.carrier && row.basis === key.basis;
}

/** The part of a store whose rows are all in memory. */
export function listedRows(
  rows: readonly StoredFactor[],
  figures: readonly JrcElectricity[],
): Pick<FactorStore, "factors" | "jrc"> {
  const [factors, jrc] = [groupBy(rows, (row) => `${row.carrier} ${row.geo}`), groupBy(figures, ({ geo }) => geo)];
  return { factors: (carrier, geo) => factors.get(`${carrier} ${geo}`) ?? [], jrc: (geo) => jrc.get(geo) ?? [] };
}

export const partColumn = (part: PartMeasure): BreakdownColumn =>
  isGas(part) ? `${part}_kg_per_mwh` : `${part === "biogenic" ? "biogenic_co2" : part}_t_per_mwh`;

export function breakdownCell(store: Columns, row: StoredFactor, column: BreakdownColumn): number | null {
  return row.breakdown?.[store.breakdownColumns.indexOf(column)] ?? null;
}

/** Null if the row has no value of this measure. It is for choosing and comparing rows: to show one, take its record. */
export function tPerMwhOf(store: Columns, row: StoredFactor | undefined, measure: FactorMeasure): number | null {
  if (!row) return null;
  if (!isPart(measure)) return row[factorColumn(measure)];
  const cell = breakdownCell(store, row, partColumn(measure));
  return cell !== null && isGas(measure) ? cell / KG_PER_T : cell;
}

/** Of the parts, only the supply chain has terms of its own. The others follow from those of ghg. */
export const termsMeasureOf = (measure: FactorMeasure): Measure | "upstream" =>
  isPart(measure) && measure !== "upstream" ? "ghg" : measure;

export const termValue = (values: Measures, measure: Measure | "upstream"): number =>
  measure === "upstream" ? values.lca - values.ghg : values[measure];

export const rowAt = (store: FactorStore, key: FactorKey): StoredFactor | undefined =>
  store.factors(key.carrier, key.geo).find(hasKey(key));

export const methodOf = ({ methods }: Pick<FactorStore, "methods">, method: string): DescribedMethod | undefined =>
  methods.find(({ id }) => id === method);

export const gwpOf = (store: Pick<FactorStore, "methods">, method: string): string =>
  methodOf(store, method)?.gwp ?? "";

export const countryNameIn = (store: FactorStore, geo: string): string => store.findCountry(geo)?.name ?? geo;

type Judged = Pick<StoredFactor, "carrier" | "tier" | "year" | "co2_t_per_mwh" | "anchor_year" | "provider"> & {
  readonly flags: readonly string[];
};

const byTier = oncePer((accuracy: readonly Row<"accuracy">[]) => groupBy(accuracy, ({ tier }) => tier));

/** The rows of accuracy.csv for this kind of factor. A sum has no provider, and those of every provider fit it. */
export function accuracyOf(row: Judged, accuracy: readonly Row<"accuracy">[]): Row<"accuracy">[] {
  const { carrier, tier, year, anchor_year: anchorYear, provider } = row;
  if (tier === "balance" && !provider) return [];
  const own = provider && tier === "balance" && row.flags.includes("linked") ? linkedProvider(provider) : provider;
  const yearsAhead = anchorYear ? year - anchorYear : null;
  // The factors.json of release 2.0.0 names no carrier.
  const fits = (of: Row<"accuracy">): boolean =>
    (of.carrier ?? "electricity") === carrier && (!own || of.provider === own);
  return (byTier(accuracy).get(tier) ?? []).filter((of) => of.years_ahead === yearsAhead && fits(of));
}

/** The two errors in a row of accuracy.csv. One with too few cases is not known. */
export function errorsIn(row: Row<"accuracy">): Record<"relative" | "nearZero", EstimateError | undefined> {
  const known = (cases: number, median_error: number | null, p90_error: number | null) =>
    isMeasured(cases) && median_error !== null && p90_error !== null
      ? { median_error, p90_error, cases, against: row.against }
      : undefined;
  return {
    relative: known(row.cases, row.median_error, row.p90_error),
    nearZero: known(row.low_cases, row.low_median_error_t_per_mwh, row.low_p90_error_t_per_mwh),
  };
}

/** Of several measured errors, it takes the largest. */
export function errorAmong(row: Judged, fitting: readonly Row<"accuracy">[]): MeasuredError {
  // A share of zero is no error at all, also in a dataset that measured none near zero.
  const co2 = row.co2_t_per_mwh ?? Infinity;
  const isLow = co2 === 0 || fitting.some((of) => co2 < (of.low_under_t_per_mwh ?? 0));
  const errors = flatMapped(fitting, (of) => errorsIn(of)[isLow ? "nearZero" : "relative"] ?? []);
  const [largest] = errors.sort((a, b) => b.median_error - a.median_error);
  return isLow && largest ? { error: null, error_t_per_mwh: largest } : { error: largest ?? null };
}

export const errorOf = (row: Judged, accuracy: readonly Row<"accuracy">[]): MeasuredError =>
  errorAmong(row, accuracyOf(row, accuracy));

export const isLargeInferred = ({ inferred_share = 0 }: StoredFactor): boolean => inferred_share > LARGE_INFERRED_SHARE;

/** The rows of accuracy.csv on partners from the lines that fit such a factor. */
export const lineAccuracyOf = (row: StoredFactor, accuracy: readonly Row<"accuracy">[]): Row<"accuracy">[] =>
  accuracy.filter(({ against }) => against === LINES_TESTED[isLargeInferred(row) ? "large" : "all"]);

/** Null for a balance. */
export function estimateOf(row: Judged, accuracy: readonly Row<"accuracy">[]): FactorEstimate | null {
  return row.tier === "balance" ? null : { anchor_year: row.anchor_year ?? null, ...errorOf(row, accuracy) };
}

/** Above this `fallback_share`, a value has a caution. */
export const LARGE_FALLBACK_SHARE = 0.1;
export const isLargeFallback = (share: number | null | undefined): boolean => (share ?? 0) > LARGE_FALLBACK_SHARE;
