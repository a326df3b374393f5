// The factor of a partner's electricity.
// Weak point: published defaults are per MWh consumed, so they overstate, and BY and RU rest on a single year.

import type { Account } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { factorColumn, type Measures } from "../../../schemas/terms.ts";
import { groupBy } from "../../support/collections.ts";
import { eachMeasure, factorOf, hasFactor } from "../measures.ts";

export interface PartnerFactor {
  readonly tPerMwh: Measures;
  /** The partner's generation in that very year. Without it, the factor is a stand-in. */
  readonly generation?: Account;
}

export type PartnerFactors = (partner: string, year: number) => PartnerFactor | undefined;

/** The earlier on a tie. */
function nearest<T extends { readonly year: number }>(rows: readonly T[] | undefined, year: number): T | undefined {
  const order = (a: T, b: T): number => Math.abs(a.year - year) - Math.abs(b.year - year) || a.year - b.year;
  return rows?.reduce((best, row) => (order(row, best) < 0 ? row : best));
}

export function partnerFactors(
  generation: readonly Account[],
  useStandIns: boolean,
  defaults: Parameters["partnerDefaults"],
): PartnerFactors {
  const series = groupBy(generation.filter(hasFactor), (account) => account.geo);
  const years = new Map(
    [...series].map(([geo, accounts]) => [
      geo,
      new Map(accounts.map((own) => [own.year, { tPerMwh: factorOf(own), generation: own }])),
    ]),
  );
  return (partner, year) => {
    const current = years.get(partner)?.get(year);
    if (current) return current;
    if (!useStandIns) return undefined;
    const own = nearest(series.get(partner), year);
    if (own) return { tPerMwh: factorOf(own) };
    const published = nearest(defaults.get(partner), year);
    return published && { tPerMwh: eachMeasure((measure) => published[factorColumn(measure)]) };
  };
}
