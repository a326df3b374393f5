// What `factors footprint` is asked and what it answers.

import type { NoValueCause } from "./answers.ts";
import type { Carrier, Flag, Tier } from "./terms.ts";

/** The columns that are read. */
export const SITE_COLUMNS = [
  ...(["site", "country", "year", "amount", "unit", "carrier"] as const),
  ...(["own_factor", "market_factor"] as const).flatMap((kind) => [kind, `${kind}_unit`, `${kind}_source`] as const),
];
export type SiteColumn = (typeof SITE_COLUMNS)[number];

export const FIGURES = ["scope2_t", "losses_t", "upstream_t", "biogenic_co2_t"] as const;
type Figure = (typeof FIGURES)[number];
export const SUMMED = ["energy_mwh", ...FIGURES, "scope2_market_t"] as const;
export type Summed = (typeof SUMMED)[number];

/** What a result's CSV and workbook add to the user's columns. Those of the market are there only with a market factor. */
export const RESULT_COLUMNS = [
  ...(["line", "geo", "energy_mwh", ...FIGURES.map((figure) => `${figure}_per_mwh` as const), ...FIGURES] as const),
  ...(["scope2_market_t_per_mwh", "scope2_market_t", "market_source"] as const),
  ...(["factor_year", "tier", "flags", "factor_source", "cause"] as const),
];

export const FOOTPRINT_FLAGS = {
  earlier_year: "The dataset ends before the row's year, so the row takes the national factors of factor_year.",
  own_factor: "Scope 2 takes the row's own factor. The other figures, factor_year and tier are the national ones.",
  market_factor: "Market-based Scope 2 takes the row's market factor. Other rows take the location-based one.",
  low_factor: "The row's own or market factor is far below the national one, so its unit may be wrong.",
};

/** The path of a CSV file or a workbook, or rows whose keys are the columns. */
export type FootprintInput = string | ReadonlyArray<Readonly<Record<string, string | number | null | undefined>>>;

export interface FootprintOptions {
  /** By default `com-2024`. */
  readonly method?: string;
  /** Needed only if several sheets of a workbook have the columns. */
  readonly sheet?: string;
}

/** Null is never zero: the figure is withheld. The market-based one is there only if some row has a market factor. */
type Tonnes = Readonly<Record<Figure, number | null>> & { readonly scope2_market_t?: number | null };

export interface FootprintRow extends Tonnes, Readonly<Record<`${Figure}_per_mwh`, number | null>> {
  /** In the file, or the row's number in its sheet. */
  readonly line: number;
  readonly site: string;
  readonly geo: string;
  readonly country: string;
  readonly year: number;
  readonly carrier: Carrier;
  readonly energy_mwh: number;
  /** Of the national factors, as is the tier. Null if there are none. */
  readonly factor_year: number | null;
  readonly tier: Tier | null;
  readonly flags: ReadonlyArray<keyof typeof FOOTPRINT_FLAGS | NoValueCause | Flag>;
  /** Of the factor for Scope 2. */
  readonly factor_source: string;
  /** The location-based factor, if the row has no market factor. */
  readonly scope2_market_t_per_mwh?: number | null;
  readonly market_source?: string;
  /** Why a figure is null. */
  readonly cause: string | null;
  /** All of the user's own cells, in the order of `columns`. */
  readonly cells: ReadonlyArray<string | number | null>;
}

export interface FootprintTotal extends Tonnes {
  readonly year: number;
  readonly energy_mwh: number;
  /** Of the tonnes of Scope 2, and of `losses_t` with `upstream_t`. */
  readonly scope2_estimated_share: number | null;
  readonly scope3_estimated_share: number | null;
}

export interface Footprint {
  readonly format_version: 1;
  /** "release 2.0.0", or "build" and the start of its hash. */
  readonly dataset: string;
  readonly method: string;
  readonly gwp: string;
  /** The titles of the user's columns. One that is taken gets a number. */
  readonly columns: readonly string[];
  readonly rows: readonly FootprintRow[];
  /** One for each year. */
  readonly totals: readonly FootprintTotal[];
  readonly totals_by_country: ReadonlyArray<FootprintTotal & Pick<FootprintRow, "geo" | "country">>;
  /** What a reader must know before using the totals, each once. */
  readonly cautions: readonly string[];
  /** The method and its sources, in sentences for a report. */
  readonly statement: readonly string[];
  /** The dataset's credits and limits on reuse. */
  readonly notices: readonly string[];
}
