import type { Account, Doubt, Emissions, Quality } from "../../schemas/accounts.ts";
import type { Thresholds } from "../../schemas/parameters.ts";
import { type Flag, FROM_LINES, type Measures, type Weakness } from "../../schemas/terms.ts";
import { isNegative, measuresOf, scaled, tonnesOf } from "./emissions.ts";

/**
 * The generation basis: the emissions of the fuel in `terms`, over gross output. It has every field that later steps set,
 * since a copy that adds a field is slow to make and to read.
 */
export function generationAccount(
  of: Omit<Account, "basis" | "energyMwh" | "tonnes" | "lossesMwh" | "suppliedMwh" | "trade" | "weakFor">,
): Account {
  const { carrier, geo, year, terms, generationMwh, chp, flags, withheldFor, doubts, tier } = of;
  return {
    carrier,
    geo,
    year,
    basis: "generation",
    energyMwh: generationMwh,
    terms,
    tonnes: tonnesOf(terms),
    generationMwh,
    lossesMwh: undefined,
    suppliedMwh: undefined,
    chp,
    trade: undefined,
    flags,
    withheldFor,
    doubts,
    tier,
    anchorYear: of.anchorYear,
    provider: of.provider,
    linkRatio: of.linkRatio,
    weakFor: undefined,
    nuclearApart: undefined,
  };
}

export const accountKey = ({ carrier, geo, year, basis }: Account): string => `${carrier} ${geo} ${year} ${basis}`;

export const isOfBalance = ({ tier }: Account): boolean => tier === "balance";

/** A sum can have the tier `balance` and still hold estimates. */
export const hasNoEstimate = (account: Account): boolean => isOfBalance(account) && !account.estimatedShare;

/** That of its own year or an earlier one. Without any, a country's trade partners are not known. */
export const restsOnBalance = (account: Account): boolean => isOfBalance(account) || account.anchorYear !== undefined;

export function hasFactor(account: Account): boolean {
  return account.energyMwh > 0 && !account.withheldFor;
}

/** In t/MWh, by gas. Only for an account that `hasFactor`. */
export function perMwhOf(account: Account): Emissions {
  return scaled(account.tonnes, 1 / account.energyMwh);
}

/** The same in each measure. */
export function factorOf({ tonnes, energyMwh }: Account): Measures {
  const { co2, ghg, lca } = measuresOf(tonnes);
  const perMwh = 1 / energyMwh;
  return { co2: co2 * perMwh, ghg: ghg * perMwh, lca: lca * perMwh };
}

/** Its `co2` over the highest that usual fuels explain. */
export const timesPlausible = (account: Account, limits: Thresholds): number =>
  factorOf(account).co2 / limits[`max_${account.carrier}_co2_t_per_mwh`];

/** For a factor with partners from the lines: the part of its CO2 that the imports give. */
export function inferredShare({ flags, terms, tonnes }: Account): number | undefined {
  if (!flags.includes(FROM_LINES)) return undefined;
  const importedT = tonnesOf(terms.filter(({ kind }) => kind === "import")).co2;
  return importedT > 0 ? importedT / Math.max(importedT, tonnes.co2) : 0;
}

export function flagged<T extends Quality>(value: T, flag: Flag): T {
  return { ...value, flags: [...value.flags, flag] };
}

export function withheld<T extends Quality>(value: T, reason: Flag): T {
  return { ...flagged(value, reason), withheldFor: [...(value.withheldFor ?? []), reason] };
}

export const withheldIfNegative = (account: Account): Account =>
  isNegative(account.tonnes) ? withheld(account, "negative") : account;

export function doubted<T extends Quality>(value: T, doubts: readonly Doubt[] = []): T {
  if (doubts.length === 0) return value;
  const flags = [...value.flags, ...doubts.map(({ flag }) => flag)];
  return { ...value, flags, doubts: [...(value.doubts ?? []), ...doubts] };
}

export function weakened(account: Account, reasons: readonly Weakness[]): Account {
  if (reasons.length === 0) return account;
  return { ...flagged(account, "weak_input"), weakFor: [...(account.weakFor ?? []), ...reasons] };
}
