// Saying that a value is an estimate: from which year, and how far off such estimates have been.

import type { EstimateError, FactorEstimate } from "../../../schemas/factor-record.ts";
import { type Basis, type FactorMeasure, isAggregate, isPart, TIER_TERMS, type Tier } from "../../../schemas/terms.ts";
import { counted, grouped, percent } from "../../support/format.ts";
import { LEAST_CASES } from "../stored.ts";

interface Estimated {
  readonly geo: string;
  readonly year: number;
  readonly basis: Basis;
  readonly tier: Tier;
}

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
  return TIER_TERMS[tier].origin?.(year, anchorYear) ?? `${TIER_TERMS[tier].from}.`;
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
