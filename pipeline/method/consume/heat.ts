// Heat consumed. It is not traded, but a buyer causes the electricity of the boilers and heat pumps that make it.

import type { Account, Contribution, EnergySystem, Heat } from "../../../schemas/accounts.ts";
import type { Thresholds } from "../../../schemas/parameters.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { CARRIER_PRODUCT, countryYear } from "../../../schemas/statistics.ts";
import { compareText, indexBy, sumOf } from "../../support/collections.ts";
import { changed, doubted, hasFactor, perMwhOf, withheld } from "../account.ts";
import { tonnesOf } from "../emissions.ts";
import { absentDenominatorFlows, overDenominator } from "./denominator.ts";
import { doubtsThatTouch } from "./trade-doubts.ts";

const item = CARRIER_PRODUCT.electricity;

/** Refineries buy much heat. Over final consumption alone, their part would be charged to the other buyers. */
function delivered(heat: Account, system: EnergySystem): Account {
  const account = overDenominator(heat, system, "delivered");
  const [{ energyMwh, lossesMwh, suppliedMwh = 0 }, by] = [account, system.useLinkRatio];
  if (by === undefined) return account;
  const linked = { energyMwh: energyMwh * by, lossesMwh: lossesMwh && lossesMwh * by, suppliedMwh: suppliedMwh * by };
  return changed(changed(account, linked), { useLinkRatio: by });
}

function withElectricity(heat: Account, boilersMwh: number, account: Account | undefined, limits: Thresholds): Account {
  const mwh = boilersMwh + sumOf(heat.terms, (term) => (term.item === item ? term.mwh : 0));
  if (mwh === 0 || heat.withheldFor) return heat;
  if (!account || !hasFactor(account))
    return mwh > heat.energyMwh * limits.max_input_shortfall_share ? withheld(heat, "incomplete_input") : heat;
  const term: Contribution = { kind: "fuel", item, mwh, perMwh: perMwhOf(account), valuedAt: { account } };
  const terms = [...heat.terms.filter((one) => one.item !== item), term].sort((a, b) => compareText(a.item, b.item));
  const doubts = (account.doubts ?? []).filter(({ flag }) => flag !== "imports_uncounted");
  return doubted(changed(heat, { terms, tonnes: tonnesOf(terms) }), doubtsThatTouch(heat, mwh, doubts, limits));
}

/** `electricity` are the recipe's accounts of electricity consumed. Held heat takes that of its balance's year. */
export function heatConsumption(
  generation: readonly Heat[],
  electricity: readonly Account[],
  { denominator, heat_denominator, electric_heat }: Recipe,
  limits: Thresholds,
): Account[] {
  const consumed = indexBy(electric_heat === "charged" ? electricity : [], countryYear);
  const usable = generation.filter(({ system }) => absentDenominatorFlows(system.balance, denominator).length === 0);
  return usable.map(({ heat, system }) => {
    const account =
      heat_denominator === "delivered" ? delivered(heat, system) : overDenominator(heat, system, denominator);
    if (electric_heat !== "charged") return account;
    const boilersMwh = system.electricHeat.inputMwh * (account.useLinkRatio ?? 1);
    return withElectricity(account, boilersMwh, consumed.get(countryYear(system.balance)), limits);
  });
}
