// The factor of a partner's electricity.
// Weak point: published defaults are per MWh consumed, so they overstate, and BY and RU rest on a single year.

import type { Account, Emissions } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { eachMeasure, factorColumn } from "../../../schemas/terms.ts";
import { groupBy, nearestYear } from "../../support/collections.ts";
import { hasFactor, perMwhOf } from "../account.ts";
import { fromMeasures } from "../emissions.ts";

export interface PartnerFactor {
  readonly perMwh: Emissions;
  /** The partner's generation in that very year. Without it, the factor is a fallback factor. */
  readonly generation?: Account;
}

export type PartnerFactors = (partner: string, year: number) => PartnerFactor | undefined;

export function partnerFactors(
  generation: readonly Account[],
  useFallbacks: boolean,
  defaults: Parameters["partnerDefaults"],
): PartnerFactors {
  const series = groupBy(generation.filter(hasFactor), (account) => account.geo);
  const years = new Map(
    [...series].map(([geo, accounts]) => [
      geo,
      new Map(accounts.map((own) => [own.year, { perMwh: perMwhOf(own), generation: own }])),
    ]),
  );
  return (partner, year) => {
    const current = years.get(partner)?.get(year);
    if (current) return current;
    if (!useFallbacks) return undefined;
    const own = nearestYear(series.get(partner), year);
    if (own) return { perMwh: perMwhOf(own) };
    const published = nearestYear(defaults.get(partner), year);
    return published && { perMwh: fromMeasures(eachMeasure((measure) => published[factorColumn(measure)])) };
  };
}
