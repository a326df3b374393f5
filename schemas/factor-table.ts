// What `factors table` is asked and what it answers.

import type { FactorQuery, FactorUnit, NoValueCause } from "./answers.ts";
import type { FactorEstimate, FactorRange } from "./factor-record.ts";
import type { Basis, Carrier, FactorMeasure, Flag, Tier } from "./terms.ts";

export const TABLE_FORMATS = ["text", "csv", "json", "xlsx"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** The columns of the long form. */
export const LONG_COLUMNS = [
  "geo",
  "country",
  "year",
  "method",
  "carrier",
  "basis",
  "measure",
  "unit",
  "value",
  "tier",
  "flags",
  "release",
] as const;

type OneOrMore<T> = T | readonly T[];

export interface TableQuery extends Omit<FactorQuery, "geo" | "year" | "measure"> {
  /** Codes or English names. By default `all`: every country of the dataset, without EU27 and WORLD. */
  readonly geo?: OneOrMore<string>;
  /** Years, ranges such as `2019-2021`, or `all`. By default `latest`: each country's last year with a value. */
  readonly years?: OneOrMore<number | string>;
  /** By default `ghg`. */
  readonly measure?: OneOrMore<FactorMeasure | "all">;
}

/** One value that was asked for, whether or not the dataset has it. */
export interface TableResultRow {
  readonly geo: string;
  readonly country: string;
  /** Null if the latest year was asked for, and there is none. */
  readonly year: number | null;
  readonly method: string;
  readonly carrier: Carrier;
  readonly basis: Basis;
  readonly measure: FactorMeasure;
  readonly unit: FactorUnit;
  /** In `unit`. Null if it is absent. */
  readonly value: number | null;
  /** For an absent value, that of the row which lacks it or is refused. Null with no row. */
  readonly tier: Tier | null;
  /** For an absent value, the first is its cause. */
  readonly flags: ReadonlyArray<NoValueCause | Flag>;
  /** The release's version. For a build, `build` or `sample` and the start of the hash of its datapackage.json. */
  readonly release: string;
  /** Why the value is absent. Null if it is there. */
  readonly cause: NoValueCause | null;
  readonly provider: string | null;
  readonly estimate: FactorEstimate | null;
  readonly fallback_share: number | null;
  readonly range: FactorRange | null;
  /** All that `factors get` says of the value, or of its absence. */
  readonly notes: readonly string[];
}

export interface TableResult {
  readonly format_version: 1;
  /** "release 1.0.0", or "build" and the start of its hash: never a path. */
  readonly dataset: string;
  /** Whether the dataset holds invented countries. */
  readonly sample: boolean;
  /** The method's GWP set. */
  readonly gwp: string;
  /** What a reader should know of the table as a whole. */
  readonly notes: readonly string[];
  /** The dataset's credits and limits on reuse. */
  readonly notices: readonly string[];
  /** By country, then year, then measure. */
  readonly rows: readonly TableResultRow[];
}
