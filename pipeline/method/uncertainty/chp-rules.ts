// A recipe under the other CHP rules: where pooled reactors move a value, and how far any rule does.

import type { Account, EnergySystem, MethodResult } from "../../../schemas/accounts.ts";
import type { Thresholds } from "../../../schemas/parameters.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { CHP_RULES, type ChpRule, isAggregate, type Measures } from "../../../schemas/terms.ts";
import { covers } from "../../reference/groups.ts";
import { entryOf, indexBy } from "../../support/collections.ts";
import { accountKey, changed, factorOf, flagged, hasFactor, hasNoEstimate } from "../account.ts";
import { accountsUnder, type Generated, generationUnder, type MethodInputs } from "../apply-recipe.ts";

const withRule = (recipe: Recipe, rule: ChpRule): Recipe => ({ ...recipe, chp: { ...recipe.chp, rule } });

const hasReactors = ({ plants }: EnergySystem): boolean => plants.some(({ parts }) => parts);

/** The recipe's accounts under the CHP rule `nuclear-apart`. Those that the rule cannot move may be left out. */
function withReactorsApart(recipe: Recipe, inputs: MethodInputs, pooled: Generated): readonly Account[] {
  const withReactors = inputs.systems.filter(hasReactors);
  if (withReactors.length === 0) return [];
  const variant = withRule(recipe, "nuclear-apart");
  // Trade carries a move to other countries, and the range of a sum needs all of its members.
  const needsAll = recipe.trade.rule !== "none" || recipe.uncertainty;
  const isCovered = covers(recipe.countries, inputs.parameters.groups);
  const countries = needsAll ? recipe.countries : withReactors.map(({ balance }) => balance.geo).filter(isCovered);
  return accountsUnder({ ...variant, countries }, inputs, generationUnder(variant, inputs, pooled, hasReactors))
    .accounts;
}

/** Pooling reactors with the other CHP plants moves fossil fuel from heat to electricity. This marks where that matters. */
function flagPooledReactors(pooled: readonly Account[], apart: readonly Account[], limits: Thresholds): Account[] {
  const variants = indexBy(apart, accountKey);
  return pooled.map((account) => {
    const variant = variants.get(accountKey(account));
    if (!variant || !hasFactor(account) || isAggregate(account.geo)) return account;
    const moveT = Math.abs(variant.tonnes.co2 - account.tonnes.co2);
    if (moveT <= account.tonnes.co2 * limits.max_nuclear_chp_move_share) return account;
    return changed(flagged(account, "chp_nuclear"), {
      nuclearApart: hasFactor(variant) ? factorOf(variant) : undefined,
    });
  });
}

/** By `accountKey`: a balance's factor under each CHP rule that gives one. */
export type FactorsByRule = ReadonlyMap<string, readonly Measures[]>;

/** Gives the result with its flags for reactors and, if the recipe has ranges, the factors under every rule. */
export function underOtherChpRules(
  result: MethodResult,
  inputs: MethodInputs,
  generated: Generated,
): { result: MethodResult; variants: FactorsByRule } {
  const { recipe, accounts } = result;
  // Against any other rule, `nuclear-apart` would show the change of formula and not the reactors.
  const apart = recipe.chp.rule === "fixed-heat-efficiency" ? withReactorsApart(recipe, inputs, generated) : undefined;
  const under = (rule: ChpRule): readonly Account[] => {
    if (rule === recipe.chp.rule) return accounts;
    if (rule === "nuclear-apart" && apart) return apart;
    const variant = withRule(recipe, rule);
    return accountsUnder(variant, inputs, generationUnder(variant, inputs, generated), true).accounts;
  };
  const variants = new Map<string, Measures[]>();
  for (const rule of recipe.uncertainty ? CHP_RULES : [])
    for (const account of under(rule).filter(hasNoEstimate).filter(hasFactor))
      entryOf(variants, accountKey(account), () => []).push(factorOf(account));
  return {
    result: apart ? { ...result, accounts: flagPooledReactors(accounts, apart, inputs.parameters.thresholds) } : result,
    variants,
  };
}
