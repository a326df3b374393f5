import type { Account, Doubt, Emissions, Quality } from "../../schemas/accounts.ts";
import type { Thresholds } from "../../schemas/parameters.ts";
import { keysByYear } from "../../schemas/statistics.ts";
import { eachCarrier, type Flag, FROM_LINES, type Measures, type Weakness } from "../../schemas/terms.ts";
import { pluck } from "../support/collections.ts";
import { isNegative, measuresOf, scaled, tonnesOf } from "./emissions.ts";

/**
 * A copy with some fields changed. In Node 20, each `{ ...account }` in the code gives its copies a layout of their
 * own, and reading accounts of many layouts takes several times as long.
 */
export function changed<T extends Quality>(value: T, changes: Partial<T> | Quality): T {
  const { flags, withheldFor, doubts } = value;
  if (!("basis" in value)) return Object.assign({ flags, withheldFor, doubts }, changes) as T;
  const of = value as Quality as Account;
  const copy: Record<keyof Account, unknown> = {
    carrier: of.carrier,
    geo: of.geo,
    year: of.year,
    basis: of.basis,
    energyMwh: of.energyMwh,
    terms: of.terms,
    tonnes: of.tonnes,
    generationMwh: of.generationMwh,
    lossesMwh: of.lossesMwh,
    suppliedMwh: of.suppliedMwh,
    chp: of.chp,
    trade: of.trade,
    flags,
    withheldFor,
    doubts,
    tier: of.tier,
    anchorYear: of.anchorYear,
    provider: of.provider,
    linkRatio: of.linkRatio,
    useLinkRatio: of.useLinkRatio,
    estimatedShare: of.estimatedShare,
    weakFor: of.weakFor,
    nuclearApart: of.nuclearApart,
    members: of.members,
  };
  return Object.assign(copy as Quality as T, changes);
}

/** The generation basis: the emissions of the fuel in `terms`, over gross output. */
export function generationAccount(of: Omit<Account, "energyMwh" | "tonnes"> & { basis: "generation" }): Account {
  return changed(of as Account, { energyMwh: of.generationMwh, tonnes: tonnesOf(of.terms) });
}

const KEYS = eachCarrier((carrier) => ({
  generation: keysByYear(`${carrier} generation `),
  consumption: keysByYear(`${carrier} consumption `),
}));

export const accountKey = (account: Pick<Account, "carrier" | "geo" | "year" | "basis">): string =>
  KEYS[account.carrier][account.basis](account);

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
  (account.tonnes.co2 * (1 / account.energyMwh)) /
  (account.carrier === "heat" ? limits.max_heat_co2_t_per_mwh : limits.max_electricity_co2_t_per_mwh);

/** For a factor with partners from the lines: the part of its CO2 that the imports give. */
export function inferredShare({ flags, terms, tonnes }: Account): number | undefined {
  if (!flags.includes(FROM_LINES)) return undefined;
  const importedT = tonnesOf(terms.filter(({ kind }) => kind === "import")).co2;
  return importedT > 0 ? importedT / Math.max(importedT, tonnes.co2) : 0;
}

export function flagged<T extends Quality>(value: T, flag: Flag): T {
  return changed(value, { flags: value.flags.concat(flag) });
}

export function withheld<T extends Quality>(value: T, reason: Flag): T {
  const withheldFor = (value.withheldFor ?? []).concat(reason);
  return changed(value, { flags: value.flags.concat(reason), withheldFor });
}

export const withheldIfNegative = (account: Account): Account =>
  isNegative(account.tonnes) ? withheld(account, "negative") : account;

export function doubted<T extends Quality>(value: T, doubts: readonly Doubt[] = []): T {
  if (doubts.length === 0) return value;
  return changed(value, {
    flags: value.flags.concat(pluck(doubts, "flag")),
    doubts: (value.doubts ?? []).concat(doubts),
  });
}

export function weakened(account: Account, reasons: readonly Weakness[]): Account {
  if (reasons.length === 0) return account;
  return changed(flagged(account, "weak_input"), { weakFor: [...(account.weakFor ?? []), ...reasons] });
}
