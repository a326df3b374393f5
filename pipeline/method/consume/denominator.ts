// The energy that the consumption basis divides by.

import type { Account } from "../../../schemas/accounts.ts";
import type { EstimatedGeneration } from "../../../schemas/estimates.ts";
import type { Thresholds } from "../../../schemas/parameters.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { type Balance, CARRIER_PRODUCT, isUnusable, orZero } from "../../../schemas/statistics.ts";
import { sumOf } from "../../support/collections.ts";
import { flagged, weakened, withheld } from "../account.ts";

const FLOWS = { "final-consumption": ["FC_E"], "net-of-own-use-and-losses": ["NRG_EHG_E", "DL"] } as const;

/** The flows that a recipe's denominator needs and the balance's source lacks altogether. */
export function absentDenominatorFlows(balance: Balance, denominator: Recipe["denominator"]): string[] {
  return FLOWS[denominator].filter((flow) => balance.absentFlows.has(flow));
}

/** Long formats leave empty cells out, so missing losses count as none where the balance has no room for any. */
function hidesLosses({ carrier, generationMwh }: Account, balance: Balance, limits: Thresholds): boolean {
  if (balance.amount("DL", CARRIER_PRODUCT[carrier]) !== "missing") return false;
  const mwh = (flow: string): number => orZero(balance.amount(flow, CARRIER_PRODUCT[carrier]));
  const usedMwh = mwh("EXP") + mwh("TI_E") + Math.max(mwh("NRG_E"), mwh("NRG_EHG_E")) + mwh("FC_E");
  return generationMwh + mwh("IMP") - usedMwh > generationMwh * limits.max_input_shortfall_share;
}

/** A country's own emissions on the consumption basis, before any trade. */
export function overDenominator(
  generation: Account,
  balance: Balance,
  denominator: Recipe["denominator"],
  limits: Thresholds,
): Account {
  const product = CARRIER_PRODUCT[generation.carrier];
  const amounts = FLOWS[denominator].map((flow) => balance.amount(flow, product));
  const isFinal = denominator === "final-consumption";
  const losses = balance.amount("DL", product);
  const lossesAreUnknown =
    isUnusable(losses) || balance.absentFlows.has("DL") || hidesLosses(generation, balance, limits);
  const isUnknown = isFinal
    ? amounts.includes("confidential") || (amounts.includes("missing") && generation.generationMwh > 0)
    : amounts.some(isUnusable) || lossesAreUnknown;
  const isProvisional = FLOWS[denominator].some((flow) => balance.isProvisional(flow, product));
  const account: Account = {
    ...(isProvisional ? flagged(generation, "provisional") : generation),
    basis: "consumption",
    energyMwh: isFinal ? sumOf(amounts, orZero) : generation.generationMwh - sumOf(amounts, orZero),
    lossesMwh: lossesAreUnknown ? undefined : orZero(losses),
  };
  return isUnknown ? withheld(account, "incomplete_input") : account;
}

function over(generation: Account, energyMwh: number, lossesMwh = Number.NaN): Account {
  const losses = Number.isNaN(lossesMwh) ? undefined : lossesMwh;
  const account: Account = { ...generation, basis: "consumption", energyMwh: energyMwh || 0, lossesMwh: losses };
  return Number.isNaN(energyMwh) ? withheld(account, "incomplete_input") : account;
}

/** The same for an estimate. A `generation-mix` has none without a figure for grid losses. */
export function estimatedConsumption(
  { estimate, anchor, electricity }: EstimatedGeneration,
  denominator: Recipe["denominator"],
  limits: Thresholds,
): Account | undefined {
  if (!anchor) {
    const { use } = estimate;
    return use && weakened(over(electricity, use.denominatorMwh[denominator], use.lossesMwh), use.weakFor);
  }
  const before = overDenominator(anchor.electricity, anchor.balance, denominator, limits);
  const isFinal = denominator === "final-consumption";
  const ratio = isFinal ? estimate.supplyRatio : estimate.generationMwh / before.generationMwh;
  const flags = [...electricity.flags, ...before.flags];
  if (isFinal && estimate.isTradeCarried) flags.push("trade_carried");
  const withheldFor = before.withheldFor ?? electricity.withheldFor;
  return over({ ...electricity, flags, withheldFor }, before.energyMwh * ratio, (before.lossesMwh ?? NaN) * ratio);
}
