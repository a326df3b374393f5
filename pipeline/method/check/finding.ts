import type { Doubt } from "../../../schemas/accounts.ts";
import type { Thresholds } from "../../../schemas/parameters.ts";
import type { Finding } from "../../../schemas/tables.ts";
import type { Basis, Carrier } from "../../../schemas/terms.ts";
import { distinct, groupBy, nearestYears, pluck, sumOf } from "../../support/collections.ts";
import { grouped, yearRanges } from "../../support/format.ts";

/** What a hit means for the country-year's rows. */
export interface Effect extends Doubt {
  readonly carriers: readonly Carrier[];
  /** The consumption basis rests on the generation basis, and so shares what touches that. */
  readonly basis: Basis;
  readonly withholds?: boolean;
}

export const SLIP_ADVICE =
  "The likely cause is a wrong unit, or a lost decimal point: a spreadsheet that expects decimal commas reads 7.125 as 7125.";

/** What a check objects to. */
export interface Anomaly {
  /** Hits of one country with the same subject become one finding. */
  readonly subject: string;
  /** Picks the year that the finding quotes. */
  readonly size: number;
  readonly message: string;
  readonly effects?: readonly Effect[];
}

/** An anomaly with its country-year. */
export type Hit = Anomaly & { readonly geo: string; readonly year: number };

/** Places what a check found. */
export const hitsAt = ({ geo, year }: Pick<Hit, "geo" | "year">, anomalies: readonly Anomaly[]): Hit[] =>
  anomalies.map((anomaly) => ({ geo, year, ...anomaly }));

export function gwh(mwh: number): string {
  return `${grouped(mwh / 1000, Math.abs(mwh) < 10_000 ? 3 : 0)} GWh`;
}

/** A fault of several years is reported once, under its worst year, so that the list stays readable. */
export function findingsOf(check: string, severity: Finding["severity"], hits: readonly Hit[]): Finding[] {
  return [...groupBy(hits, ({ geo, subject }) => `${geo} ${subject}`).values()].map((same) => {
    const { geo, year, message } = same.reduce((worst, hit) => (hit.size > worst.size ? hit : worst));
    const years = distinct(pluck(same, "year"));
    const lead = same.some(({ size }) => size !== same[0].size) ? "This is the worst year of" : "The years are";
    const span = years.length > 1 ? ` ${lead} ${yearRanges(years)}.` : "";
    return { severity, geo, year, check, message: message + span };
  });
}

/** A wrong unit runs through a country's years, and in a few of them it happens to give figures that can be. */
export function isLasting(
  years: ReadonlyArray<{ year: number; isUnfit: boolean }>,
  year: number,
  limits: Thresholds,
): boolean {
  const areMost = (some: typeof years): boolean => sumOf(some, ({ isUnfit }) => (isUnfit ? 1 : 0)) > some.length / 2;
  return areMost(years) && areMost(nearestYears(years, year, limits.lasting_fault_years));
}
