// The energy that the consumption basis divides by.

import type { Account } from "../../schemas/accounts.ts";
import type { Recipe } from "../../schemas/recipe.ts";
import { type Balance, CARRIER_PRODUCT } from "../../schemas/statistics.ts";
import type { Flag } from "../../schemas/terms.ts";
import { orZero } from "../common/amounts.ts";
import { sumOf } from "../common/collections.ts";

const FLOWS = { "final-consumption": ["FC_E"], "net-of-own-use-and-losses": ["NRG_EHG_E", "DL"] } as const;

/** The flows that a recipe's denominator needs and the balance's source lacks altogether. */
export function absentDenominatorFlows(balance: Balance, denominator: Recipe["denominator"]): string[] {
  return FLOWS[denominator].filter((flow) => balance.absentFlows.has(flow));
}

/** A country's own emissions on the consumption basis, before any trade. */
export function overDenominator(generation: Account, balance: Balance, denominator: Recipe["denominator"]): Account {
  const product = CARRIER_PRODUCT[generation.carrier];
  const amounts = FLOWS[denominator].map((flow) => balance.amount(flow, product));
  const isFinal = denominator === "final-consumption";
  // A missing loss or own use is nothing to subtract, unless consumption is missing too: then no use is known at all.
  const nothingIsKnown = [...amounts, balance.amount("FC_E", product)].every((amount) => amount === "missing");
  const isUnknown = amounts.includes("confidential") || (nothingIsKnown && generation.generationMwh > 0);
  const flags: Flag[] = [...generation.flags];
  if (isUnknown) flags.push("incomplete_input");
  if (FLOWS[denominator].some((flow) => balance.isProvisional(flow, product))) flags.push("provisional");
  return {
    ...generation,
    basis: "consumption",
    energyMwh: isFinal ? sumOf(amounts, orZero) : generation.generationMwh - sumOf(amounts, orZero),
    flags,
    withheld: generation.withheld || isUnknown,
  };
}
