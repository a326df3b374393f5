// Which accounts become rows.

import type { Account } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { EU27 } from "../../../schemas/terms.ts";
import { covers } from "../../reference/groups.ts";
import { compareText } from "../../support/collections.ts";
import { factorOf, flagged, hasFactor } from "../account.ts";
import { unionAccounts } from "./union.ts";

/** No output, or nothing to divide by, gives no row. If that is only for want of a figure, an empty row says so. */
function givesRow(account: Account): boolean {
  const hasEnergy = account.generationMwh > 0 && account.energyMwh > 0;
  return hasEnergy || (account.withheldFor?.includes("incomplete_input") === true && account.terms.length > 0);
}

function flaggedIfImplausible(account: Account, { thresholds }: Parameters): Account {
  const limit =
    account.carrier === "heat" ? thresholds.max_heat_co2_t_per_mwh : thresholds.max_electricity_co2_t_per_mwh;
  const isHigh = hasFactor(account) && factorOf(account).co2 > limit;
  return isHigh && account.geo !== EU27 ? flagged(account, "implausible") : account;
}

function byKey(a: Account, b: Account): number {
  return (
    compareText(a.carrier, b.carrier) || compareText(a.geo, b.geo) || a.year - b.year || compareText(a.basis, b.basis)
  );
}

/** The recipe's countries and carriers, with EU27, in the order of the tables. */
export function publishable(accounts: readonly Account[], recipe: Recipe, parameters: Parameters): Account[] {
  const isCovered = covers(recipe.countries, parameters.groups);
  const wanted = accounts.filter(({ geo, carrier }) => isCovered(geo) && (recipe.heat || carrier === "electricity"));
  return [...wanted, ...unionAccounts(wanted, parameters.groups)]
    .filter(givesRow)
    .map((account) => flaggedIfImplausible(account, parameters))
    .sort(byKey);
}
