// What every reader produces and the calculating stages consume. Codes are Eurostat's, whatever the source.

import type { SourceRecord } from "./datapackage.ts";
import type { Finding } from "./tables.ts";
import type { Family } from "./terms.ts";

/** Net calorific MWh. Zero, missing and confidential are three things; a cell that a file leaves out is missing. */
export type Amount = number | "missing" | "confidential";

/** For sums. The caller answers for what a missing or confidential figure means. */
export function orZero(amount: Amount): number {
  return typeof amount === "number" ? amount : 0;
}

/** For flows that cannot be below zero: such a figure tells no more than a confidential one. */
export function isUnusable(amount: Amount): boolean {
  return amount === "confidential" || orZero(amount) < 0;
}

/** The provider whose balances need rules of their own, since they are made from commodity statistics. */
export const UNSD = "unsd";
export const TOTAL = "TOTAL";
export const UNSPECIFIED_PARTNER = "NSP";
export const CARRIER_PRODUCT = { electricity: "E7000", heat: "H8000" } as const;
export const NUCLEAR_HEAT = "N900H";
export const OUTPUT_FLOW = { electricity: "GEP", heat: "GHP" } as const;

/**
 * One country's energy balance for one year, whole from one source. Inputs, exports, own use and losses are positive.
 * `raw/reference/flows.csv` lists the flows and which products each needs. Gross output (`GEP`, `GHP`, `GEP_MAPCHP`...)
 * is by input fuel, with the total under `TOTAL`.
 */
export interface Balance extends GeoYear {
  /** The id of a `SourceRecord`. */
  readonly source: string;
  /** That source's provider, such as `eurostat`. */
  readonly provider: string;
  /** Flows that the source has for no country and no year. */
  readonly absentFlows: ReadonlySet<string>;
  /** `product` is a detailed product or `TOTAL`. */
  amount(flow: string, product: string): Amount;
  /** The detailed products whose amount is confidential or a number other than zero, in the order of `products.csv`. */
  products(flow: string): ReadonlyArray<readonly [product: string, amount: number | "confidential"]>;
  /** Whether the cell, or without `product` any cell of the flow, is marked provisional or estimated. */
  isProvisional(flow: string, product?: string): boolean;
}

/** One reporter's electricity trade by partner, in one direction and one year. */
export interface TradeReport extends GeoYear {
  readonly direction: "imports" | "exports";
  /** `partner` is a geo code, `TOTAL`, `NSP` or a residual group such as `EUR_OTH`. */
  amount(partner: string): Amount;
  /** The partners, `NSP` too but not `TOTAL`, with a number above zero, sorted by code. */
  readonly partners: ReadonlyArray<readonly [partner: string, mwh: number]>;
  readonly provisional: boolean;
}

export interface GeoYear {
  readonly geo: string;
  readonly year: number;
}

/** Gives `PREFIX GEO YEAR`, each text made once: a map finds a text that it has met far sooner than a new one. */
export function keysByYear(prefix: string): (place: GeoYear) => string {
  const known = new Map<string, Map<number, string>>();
  return ({ geo, year }) => {
    const years = known.get(geo) ?? (known.set(geo, new Map()).get(geo) as Map<number, string>);
    return years.get(year) ?? (years.set(year, `${prefix}${geo} ${year}`).get(year) as string);
  };
}

export const countryYear = keysByYear("");

/** Gross generation by fuel, with a total above zero. Null is a blank cell, and no amount is negative but net imports. */
export interface GenerationMix extends GeoYear {
  readonly totalMwh: number;
  readonly familyMwh: Readonly<Record<Family, number | null>>;
  readonly netImportsMwh: number | null;
  /** For findings: the file's name without its folder, and the line. */
  readonly place: string;
}

/** Grid losses over output: above 0, and at most 1. Null is a figure that is there, but cannot be right. */
export interface GridLoss extends GeoYear {
  readonly share: number | null;
}

/** A country's electricity imports and exports, without partners. */
export interface TradeTotals extends GeoYear {
  readonly importsMwh: Amount;
  readonly exportsMwh: Amount;
}

/** What only the estimates use. Each list is sorted by geo, then year. The only aggregate is `WORLD`. */
export interface EstimateInputs {
  readonly mixes: readonly GenerationMix[];
  readonly losses: readonly GridLoss[];
  readonly tradeTotals: readonly TradeTotals[];
}

export const NO_ESTIMATE_INPUTS: EstimateInputs = { mixes: [], losses: [], tradeTotals: [] };

export interface Statistics {
  /** Sorted by geo, then year. No aggregates. */
  readonly balances: readonly Balance[];
  /** UNSD's balances of the country-years that a better source gives. They show how the two sources differ. */
  readonly overruled?: readonly Balance[];
  /** Sorted by direction, geo, then year. A reporter-year with no figure at all has no report. */
  readonly trade: readonly TradeReport[];
  readonly forEstimates?: EstimateInputs;
  /** What the readers noticed, and the assumptions that they had to make. */
  readonly findings?: readonly Finding[];
}

/** Files to read as one source, or as one source for each provider among them. */
export interface SourceInput {
  /** Files, folders or snapshot folders. */
  readonly paths: readonly string[];
  /** Of a snapshot that holds several sources, the one to read. By default all. */
  readonly fetcher?: string;
  /** By default the provider's name. */
  readonly id?: string;
  /** By default as the provider's record says. */
  readonly republish?: boolean;
  /** For files that name no unit. */
  readonly inputUnit?: string;
  /** For files that carry no date. */
  readonly edition?: string;
  /** The same by file name, in place of `edition`. */
  readonly editions?: Readonly<Record<string, string>>;
}

export interface ReadResult extends Statistics {
  readonly forEstimates: EstimateInputs;
  /** In order of precedence. */
  readonly sources: readonly SourceRecord[];
  readonly passedOver: ReadonlyArray<{ readonly file: string; readonly reason: string }>;
  readonly findings: readonly Finding[];
}
