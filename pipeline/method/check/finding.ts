import type { Doubt } from "../../../schemas/accounts.ts";
import type { Finding } from "../../../schemas/tables.ts";
import type { Basis, Carrier } from "../../../schemas/terms.ts";
import { groupBy } from "../../support/collections.ts";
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
  /** Hits of one country with the same subject, in consecutive years, become one finding. */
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

function consecutiveRuns(hits: readonly Hit[]): Array<[Hit, ...Hit[]]> {
  const runs: Array<[Hit, ...Hit[]]> = [];
  for (const hit of hits.toSorted((a, b) => a.year - b.year)) {
    const run = runs.at(-1);
    if (run && run[0].year + run.length === hit.year) run.push(hit);
    else runs.push([hit]);
  }
  return runs;
}

/** A fault that lasts for years is reported once, under its worst year, so that the list stays readable. */
export function findingsOf(check: string, severity: Finding["severity"], hits: readonly Hit[]): Finding[] {
  const subjects = groupBy(hits, ({ geo, subject }) => `${geo} ${subject}`);
  return [...subjects.values()].flatMap(consecutiveRuns).map((run) => {
    const { geo, year, message } = run.reduce((worst, hit) => (hit.size > worst.size ? hit : worst));
    const span = run.length > 1 ? ` This is the worst year of ${yearRanges(run.map((hit) => hit.year))}.` : "";
    return { severity, geo, year, check, message: message + span };
  });
}
