// The factor of a partner's electricity.
// Weak point: published defaults are per MWh consumed, so they overstate, and BY and RU rest on a single year.

import type { Account, Doubt, Emissions } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { eachMeasure, factorColumn } from "../../../schemas/terms.ts";
import { groupBy, indexBy, nearestYear, remembered } from "../../support/collections.ts";
import { hasFactor, isOfBalance, perMwhOf, restsOnBalance } from "../account.ts";
import { fromMeasures } from "../emissions.ts";

export interface PartnerFactor {
  readonly perMwh: Emissions;
  /** The partner's generation in that very year, from its balance or estimated. */
  readonly generation?: Account;
  /** It is another year's, a published one, or a `generation-mix`. */
  readonly isFallback: boolean;
  readonly isEstimate: boolean;
}

export type PartnerFactors = (partner: string, importer: Account) => PartnerFactor | undefined;

/**
 * The first of: the partner's own factor for that year, its nearest year's, and a published one. An importer with a
 * balance takes no estimate of another year. `generation` has one account for each country-year.
 */
export function partnerFactors(
  generation: readonly Account[],
  useFallbacks: boolean,
  defaults: Parameters["partnerDefaults"],
): PartnerFactors {
  const series = groupBy(generation, (account) => account.geo);
  // Only few of the world's countries are anyone's partner.
  const yearsOf = remembered((geo) => {
    const factors = (series.get(geo) ?? []).filter(hasFactor).map((own) => {
      const [isFallback, isEstimate] = [!restsOnBalance(own), !isOfBalance(own)];
      return { year: own.year, perMwh: perMwhOf(own), generation: own, isFallback, isEstimate };
    });
    return indexBy(factors, ({ year }) => year);
  });
  return (partner, { year, tier }) => {
    const current = yearsOf(partner).get(year);
    if (current && (useFallbacks || !current.isFallback)) return current;
    if (!useFallbacks) return undefined;
    const usable = [...yearsOf(partner).values()].filter(({ isEstimate }) => !isEstimate || tier !== "balance");
    const own = nearestYear(usable, year);
    if (own) return { perMwh: own.perMwh, isFallback: true, isEstimate: own.isEstimate };
    const published = nearestYear(defaults.get(partner), year);
    const perMwh = published && fromMeasures(eachMeasure((measure) => published[factorColumn(measure)]));
    return perMwh && { perMwh, isFallback: true, isEstimate: false };
  };
}

export type PartnerDoubts = (partner: string, importer: Account) => readonly Doubt[];

/**
 * The doubts about the year that a partner's factor should come from. If that year is withheld, the doubt is that a
 * needed figure is missing. `due` are the partners on whose balance the method counts.
 */
export function partnerDoubts(
  generation: readonly Account[],
  useFallbacks: boolean,
  due: ReadonlySet<string>,
): PartnerDoubts {
  const series = groupBy(generation, (account) => account.geo);
  return (partner, { year, tier }) => {
    const years = series.get(partner) ?? [];
    const usable = (): Account[] => years.filter((own) => own.tier === "balance" || tier !== "balance");
    const own = years.find((one) => one.year === year) ?? (useFallbacks ? nearestYear(usable(), year) : undefined);
    if (!own) return due.has(partner) ? [{ flag: "partner_missing", share: 1 }] : [];
    return own.withheldFor ? [{ flag: "incomplete_input", share: 1 }] : (own.doubts ?? []);
  };
}
