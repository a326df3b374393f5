// Finding stored rows, and reading their cells.

import type { FactorEstimate, FactorKey, FactorStore, StoredFactor } from "../../schemas/factor-record.ts";
import type { JrcElectricity } from "../../schemas/reference.ts";
import type { Row } from "../../schemas/tables.ts";
import {
  type FactorMeasure,
  factorColumn,
  isGas,
  isPart,
  type Measure,
  type Measures,
  type PartMeasure,
} from "../../schemas/terms.ts";
import { KG_PER_T } from "../reference/units.ts";
import { groupBy } from "../support/collections.ts";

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
  isGas(part) ? `${part}_kg_per_mwh` : `${part}_t_per_mwh`;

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

export const gwpOf = ({ methods }: Pick<FactorStore, "methods">, method: string): string =>
  methods.find(({ id }) => id === method)?.gwp ?? "";

export const countryNameIn = (store: FactorStore, geo: string): string => store.findCountry(geo)?.name ?? geo;

/** Null for a balance. Of several measured errors, it takes the largest. */
export function estimateOf(
  { tier, year }: Pick<StoredFactor, "tier" | "year">,
  anchorYear: number | null | undefined,
  accuracy: readonly Row<"accuracy">[],
): FactorEstimate | null {
  if (tier === "balance") return null;
  const yearsAhead = anchorYear ? year - anchorYear : null;
  const errors = accuracy.flatMap(({ median_error, p90_error, cases, against, ...of }) => {
    const fits = of.tier === tier && of.years_ahead === yearsAhead && isMeasured(cases);
    return fits && median_error !== null && p90_error !== null ? [{ median_error, p90_error, cases, against }] : [];
  });
  return { anchor_year: anchorYear ?? null, error: errors.sort((a, b) => b.median_error - a.median_error)[0] ?? null };
}

/** Above this `fallback_share`, a value has a caution. */
export const LARGE_FALLBACK_SHARE = 0.1;
export const isLargeFallback = (share: number | null | undefined): boolean => (share ?? 0) > LARGE_FALLBACK_SHARE;
