// Saying that a value is an estimate: from which year, and how far off such estimates have been.

import type { EstimateError, FactorEstimate } from "../../../schemas/answers.ts";
import type { Row } from "../../../schemas/tables.ts";
import { type Basis, type FactorMeasure, isAggregate, isPart, type Tier } from "../../../schemas/terms.ts";
import { counted, grouped, percent } from "../../support/format.ts";

/** With fewer cases, the error is not known. */
const LEAST_CASES = 30;
export const isMeasured = (cases: number): boolean => cases >= LEAST_CASES;

interface Estimated {
  readonly geo: string;
  readonly year: number;
  readonly basis: Basis;
  readonly tier: Tier;
}

/** Null for a balance. Of several measured errors, it takes the largest. */
export function estimateOf(
  { tier, year }: Pick<Estimated, "tier" | "year">,
  anchorYear: number | null | undefined,
  accuracy: readonly Row<"accuracy">[],
): FactorEstimate | null {
  if (tier === "balance") return null;
  const yearsAhead = anchorYear ? year - anchorYear : null;
  const errors = accuracy.flatMap(({ median_error, p90_error, cases, against, ...of }): EstimateError[] => {
    const fits = of.tier === tier && of.years_ahead === yearsAhead && isMeasured(cases);
    return fits && median_error !== null && p90_error !== null ? [{ median_error, p90_error, cases, against }] : [];
  });
  return { anchor_year: anchorYear ?? null, error: errors.sort((a, b) => b.median_error - a.median_error)[0] ?? null };
}

/** What tables and workbooks write after a value. */
export const TIER_MARKS = { balance: "", "carried-forward": "c", "generation-mix": "m" } as const;

/** `458 generation factors against later balances; none near zero` */
export function casesText({ cases, against }: Pick<EstimateError, "cases" | "against">): string {
  const compared = against === "balance" ? "generation factors against later balances" : `factors against ${against}`;
  return `${grouped(cases)} ${compared}; none near zero`;
}

/** `3.7%`, `17%` */
export const errorText = (share: number): string => percent(share, share < 0.0995 ? 1 : 0);

export const errorsText = (median: number, p90: number): string =>
  `a median of ${errorText(median)}, and 9 in 10 by at most ${errorText(p90)}`;

function originText({ geo, year, tier }: Estimated, anchorYear: number | null): string {
  if (isAggregate(geo)) {
    const since = anchorYear ? `, from balances of ${anchorYear} or later` : "";
    return `a sum over countries, whose weakest tier is ${tier}${since}.`;
  }
  return anchorYear
    ? `the balance of ${anchorYear}, carried forward with open data on generation by fuel in ${year}.`
    : `generation by fuel in ${year} at default efficiencies (generation-mix). It rests on no energy balance.`;
}

export function estimateText(
  row: Estimated,
  { anchor_year: anchorYear, error }: FactorEstimate,
  measure: FactorMeasure = "co2",
): string {
  const origin = `This is an estimate: ${originText(row, anchorYear)}`;
  if (!error) return `${origin} Its error is not known: the dataset has under ${LEAST_CASES} cases to measure it.`;
  const which = `Such estimates${isAggregate(row.geo) ? " for one country" : ""}${anchorYear ? `, ${counted(row.year - anchorYear, "year")} ahead,` : ""}`;
  const size = errorsText(error.median_error, error.p90_error);
  const trade = anchorYear && row.basis === "consumption" ? " Trade and losses add to this error." : "";
  const part = isPart(measure) ? ` That error is measured for co2; the error of ${measure} is not known.` : "";
  return `${origin} ${which} have been off by ${size} (${casesText(error)}).${trade}${part}`;
}
