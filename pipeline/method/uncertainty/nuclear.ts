// Pooling reactors with the other CHP plants moves fossil fuel from heat to electricity. This marks where that matters.

import type { Account } from "../../../schemas/accounts.ts";
import type { Thresholds } from "../../../schemas/parameters.ts";
import { isAggregate } from "../../../schemas/terms.ts";
import { indexBy } from "../../support/collections.ts";
import { accountKey, factorOf, flagged, hasFactor } from "../account.ts";

/** `apart` are the same recipe's accounts under the CHP rule `nuclear-apart`. */
export function flagPooledReactors(
  pooled: readonly Account[],
  apart: readonly Account[],
  limits: Thresholds,
): Account[] {
  const variants = indexBy(apart, accountKey);
  return pooled.map((account) => {
    const variant = variants.get(accountKey(account));
    if (!variant || !hasFactor(account) || isAggregate(account.geo)) return account;
    const moveT = Math.abs(variant.tonnes.co2 - account.tonnes.co2);
    if (moveT <= account.tonnes.co2 * limits.max_nuclear_chp_move_share) return account;
    return { ...flagged(account, "chp_nuclear"), nuclearApart: hasFactor(variant) ? factorOf(variant) : undefined };
  });
}
