// What `factors verify` reads and gives.

import { z } from "zod";
import type { KnownCause } from "./jrc-gaps.ts";
import { numberCell, optionalNumberCell, sourced } from "./reference.ts";
import type { Row } from "./tables.ts";
import type { Carrier, Measure } from "./terms.ts";

/** A row of LBNL's Appendix C, in the units that it prints. */
export const lbnlFactorSchema = sourced.extend({
  geo: z.string().min(1),
  year: numberCell,
  electricity_g_per_kwh: numberCell,
  heat_t_per_tj: optionalNumberCell,
});

/** The result of `factors verify`, as a release records it. */
export const verdictSchema = z.object({
  passed: z.boolean().describe("False also with nothing to compare"),
  method: z.string().describe("The method that is compared with the JRC's EU tables"),
  cells: z.int().describe("The published cells that were compared; 0 with nothing to compare"),
  matched: z.int().describe("Those of them that are within the tolerance"),
  tolerance_t_per_mwh: z.number(),
  required_share: z.number(),
  default_matched: z.int().optional().describe("For information: the same cells that the default method matches"),
});
export type Verdict = z.infer<typeof verdictSchema>;

export interface Agreement {
  /** Published cells for which the dataset has a row. */
  readonly cells: number;
  readonly matched: number;
  /** Cells whose value the dataset withholds. Each counts as a miss. */
  readonly withheld: number;
  /** Null with no cells. */
  readonly share: number | null;
  /** Over the cells that have a value. */
  readonly median_gap_t_per_mwh: number | null;
  /** 9 in 10 of those gaps are at most this. */
  readonly p90_gap_t_per_mwh: number | null;
}

export interface ComparedCell {
  readonly geo: string;
  readonly year: number;
  readonly measure: Measure;
  readonly published_t_per_mwh: number;
  readonly ours_t_per_mwh: number | null;
  /** Ours less the published value. */
  readonly gap_t_per_mwh: number | null;
  readonly warning: string;
}

export interface CellCounts {
  readonly matched: number;
  /** By an experiment. */
  readonly explained: number;
  /** Traced to a revision of the statistics. */
  readonly revised: number;
  readonly unexplained: number;
}

export interface SortedMiss extends ComparedCell {
  readonly outcome: Exclude<keyof CellCounts, "matched">;
  readonly cause: string | null;
}

/** By country and year. The experiments are not run again on the dataset. */
export interface SortedCells extends CellCounts {
  readonly by_measure: readonly (CellCounts & { readonly measure: Measure })[];
  /** Every cell that is not matched. */
  readonly misses: readonly SortedMiss[];
  /** Those that apply to some of these cells. */
  readonly causes: readonly (KnownCause & { readonly cells: number })[];
}

export interface JrcComparison extends Agreement {
  readonly title: string;
  readonly method: string;
  /** Published cells for which the dataset has no row. */
  readonly not_covered: number;
  /** Published cells whose row lacks the trade tables, or a partner's balance, for its year. They are not compared. */
  readonly left_out: readonly Pick<ComparedCell, "geo" | "year" | "measure">[];
  /** Published cells that the workbook itself contradicts. They are not compared. */
  readonly refused: readonly (Pick<ComparedCell, "geo" | "year" | "measure"> & { readonly reason: string })[];
  readonly countries: readonly string[];
  readonly years: readonly number[];
  readonly by_measure: readonly (Agreement & { readonly measure: Measure })[];
  readonly misses_by_country: readonly { readonly geo: string; readonly misses: number }[];
  /** Withheld cells first, then the largest gaps. Misses only. */
  readonly worst: readonly ComparedCell[];
  readonly warnings: readonly { readonly countries: readonly string[]; readonly warning: string }[];
  /** Only for balances against the edition of 2024, which the known causes are about. */
  readonly sorted?: SortedCells;
}

export interface LbnlComparison {
  readonly carrier: Carrier;
  readonly method: string;
  /** The median of the gaps, without their signs. A withheld value counts as larger than any gap. */
  readonly median_relative_gap: number | null;
  /** The same without the countries whose published factor is so low that a relative gap says little. */
  readonly without_low: {
    readonly under_t_per_mwh: number;
    readonly countries: number;
    readonly median_relative_gap: number | null;
  };
  /** The largest gap first. */
  readonly countries: readonly {
    readonly geo: string;
    readonly year: number;
    readonly published_t_per_mwh: number;
    readonly ours_t_per_mwh: number | null;
    readonly relative_gap: number | null;
  }[];
}

/** LBNL's own check for one country: the sectors' indirect CO2 over the CO2 of its power and heat plants. */
export interface AllocationCheck {
  readonly geo: string;
  /** The last year for which both are known. */
  readonly year: number;
  readonly indirect_co2_t: number;
  readonly plants_co2_t: number;
  readonly ratio: number;
  /** The same for each carrier alone; null if its plants emit nothing. */
  readonly electricity_ratio: number | null;
  readonly heat_ratio: number | null;
  /** Of `ratio`, over all such years. */
  readonly lowest_ratio: number;
  readonly highest_ratio: number;
}

export interface Verification {
  readonly format_version: 1;
  readonly dataset: string;
  readonly sample: boolean;
  /** Decided by `eu` alone, which has only balances. With nothing to compare it is false. */
  readonly passed: boolean;
  readonly tolerance_t_per_mwh: number;
  readonly required_share: number;
  /** How a workbook of another edition than 2024 was compared. */
  readonly notes?: readonly string[];
  readonly eu: JrcComparison;
  /** The default method against the same cells as `eu`, in the edition of 2024. It does not decide the result. */
  readonly default_method?: Agreement & Pick<JrcComparison, "method" | "by_measure">;
  readonly other: JrcComparison;
  readonly lbnl: readonly LbnlComparison[];
  readonly allocation: readonly AllocationCheck[];
  /** The comparisons above leave the estimates out. Null if the dataset has none. */
  readonly estimates: {
    readonly eu: JrcComparison;
    readonly other: JrcComparison;
    readonly accuracy: readonly Row<"accuracy">[];
  } | null;
}
