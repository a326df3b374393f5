// Which accounts become rows.

import type { Account } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { isAggregate } from "../../../schemas/terms.ts";
import { compareText } from "../../support/collections.ts";
import { factorOf, flagged, hasFactor } from "../account.ts";
import { unionAccounts } from "./union.ts";

/** No output, or nothing to divide by, gives no row. If a missing figure or trade is the cause, an empty row says so. */
function givesRow(account: Account): boolean {
  const hasEnergy = account.generationMwh > 0 && account.energyMwh > 0;
  const saysWhy = account.withheldFor?.some((reason) => reason === "incomplete_input" || reason === "trade_distorts");
  return hasEnergy || (saysWhy === true && account.terms.length > 0);
}

function flaggedIfImplausible(account: Account, { thresholds }: Parameters): Account {
  const limit =
    account.carrier === "heat" ? thresholds.max_heat_co2_t_per_mwh : thresholds.max_electricity_co2_t_per_mwh;
  const isHigh = hasFactor(account) && factorOf(account).co2 > limit;
  return isHigh && !isAggregate(account.geo) ? flagged(account, "implausible") : account;
}

function byKey(a: Account, b: Account): number {
  return (
    compareText(a.carrier, b.carrier) || compareText(a.geo, b.geo) || a.year - b.year || compareText(a.basis, b.basis)
  );
}

/** With EU27, in the order of the tables. */
export function publishable(accounts: readonly Account[], parameters: Parameters): Account[] {
  return [...accounts, ...unionAccounts(accounts, parameters.groups)]
    .filter(givesRow)
    .map((account) => flaggedIfImplausible(account, parameters))
    .sort(byKey);
}
