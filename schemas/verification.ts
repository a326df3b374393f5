// What `factors verify` reads and gives.

import { z } from "zod";
import type { KnownCause } from "./jrc-gaps.ts";
import { code, codeList, numberCell, optionalNumberCell, sourced } from "./reference.ts";
import type { Row } from "./tables.ts";
import type { Carrier, Measure } from "./terms.ts";

/** A row of LBNL's Appendix C, in the units that it prints. */
export const lbnlFactorSchema = sourced.extend({
  geo: z.string().min(1),
  year: numberCell,
  electricity_g_per_kwh: numberCell,
  heat_t_per_tj: optionalNumberCell,
});

/** One of LBNL's figures for the world: its electricity factor, or the direct and indirect CO2 of some sectors. */
export const lbnlWorldSchema = sourced
  .extend({
    name: code,
    year: numberCell,
    sectors: codeList,
    co2_t_per_tj: optionalNumberCell,
    co2_gt: optionalNumberCell,
  })
  .refine(
    (row) => (row.sectors.length > 0 ? row.co2_gt : row.co2_t_per_tj),
    "needs co2_gt, or co2_t_per_tj if it has no sectors",
  );

/** The result of `factors verify`, as a release records it. */
export const verdictSchema = z.object({
  passed: z.boolean().describe("False also with nothing to compare"),
  method: z.string().describe("The method that is compared with the JRC's EU tables"),
  cells: z.int().describe("The published cells that were compared; 0 with nothing to compare"),
  matched: z.int().describe("Those of them that are within the tolerance"),
  tolerance_t_per_mwh: z.number(),
  required_share: z.number(),
  default_matched: z.int().optional().describe("For information: the same cells that the default method matches"),
  without_eurostat: z
    .boolean()
    .optional()
    .describe("True if other balances were counted, because no cell rests on one of Eurostat's"),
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

/** The cells of one set of the JRC's tables that rest on the balances of one provider, such as `unsd`. */
export type ProviderComparison = JrcComparison & { readonly provider: string };

export interface WorldFigure {
  readonly name: string;
  readonly year: number;
  readonly unit: "t/MWh" | "Gt";
  readonly published: number;
  /** Null if the dataset covers too little of the world. */
  readonly ours: number | null;
  readonly relative_gap: number | null;
  /** How many countries' balances the figure holds in full. */
  readonly countries: number;
  /** Their share of the CO2 of the world's electricity. Null if the dataset has no WORLD row to tell it. */
  readonly world_share: number | null;
  /** Their share of the countries of LBNL's Appendix C. It decides in place of a `world_share` that is null. */
  readonly lbnl_countries_share: number;
  /** The rest of LBNL's countries. */
  readonly lacking: readonly string[];
}

export interface WorldComparison {
  /** The one that gives the sectors. Null, with no figures, if the dataset has none. */
  readonly method: string | null;
  readonly required_share: number;
  readonly figures: readonly WorldFigure[];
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
  /** Decided by `eu` alone. With nothing to compare it is false. */
  readonly passed: boolean;
  readonly tolerance_t_per_mwh: number;
  readonly required_share: number;
  /** How a workbook of another edition than 2024 was compared. */
  readonly notes?: readonly string[];
  /** No cell of the EU tables rests on a balance of Eurostat, so `eu` has the other balances. */
  readonly without_eurostat?: boolean;
  /** The cells of the EU tables that rest on Eurostat's balances. */
  readonly eu: JrcComparison;
  /** The default method against the same cells as `eu`, in the edition of 2024. It does not decide the result. */
  readonly default_method?: Agreement & Pick<JrcComparison, "method" | "by_measure">;
  /** The cells of the tables for other countries that rest on any balance. */
  readonly other: JrcComparison;
  /** All cells that rest on a balance, apart for each provider. */
  readonly by_provider: Readonly<Record<"eu" | "other", readonly ProviderComparison[]>>;
  readonly lbnl: readonly LbnlComparison[];
  readonly lbnl_world: WorldComparison;
  readonly allocation: readonly AllocationCheck[];
  /** The comparisons above leave the estimates out. Null if the dataset has none. */
  readonly estimates: {
    readonly eu: JrcComparison;
    readonly other: JrcComparison;
    readonly accuracy: readonly Row<"accuracy">[];
  } | null;
}
