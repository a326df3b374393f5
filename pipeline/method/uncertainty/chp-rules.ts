// A recipe under the other CHP rules: where pooled reactors move a value, and how far any rule does.

import type { Account, EnergySystem, MethodResult } from "../../../schemas/accounts.ts";
import type { Thresholds } from "../../../schemas/parameters.ts";
import { CHP_RULES, type ChpRule, isAggregate, type Measures } from "../../../schemas/terms.ts";
import { covers } from "../../reference/groups.ts";
import { distinct, entryOf, flatMapped, indexBy, once, pluck } from "../../support/collections.ts";
import { accountKey, changed, factorOf, flagged, hasFactor, hasNoEstimate } from "../account.ts";
import { hasChpInput } from "../allocate/plants.ts";
import { accountsUnder, type Generated, generationUnder, type MethodInputs } from "../apply-recipe.ts";

const hasReactors = ({ plants }: EnergySystem): boolean => plants.some(({ parts }) => parts);
const hasChp = ({ plants }: EnergySystem): boolean => hasChpInput(plants);

/** The countries with such plants, those that trade carries a move to, and the members of a sum that has a range. */
function countriesMoved(
  { recipe, accounts }: MethodResult,
  { systems, traders, parameters }: MethodInputs,
  { countries }: Generated,
  mayMove: (system: EnergySystem) => boolean,
): string[] {
  const { trade, uncertainty } = recipe;
  const isCovered = covers(recipe.countries, parameters.groups);
  const own = new Set(systems.filter(mayMove).map(({ balance }) => balance.geo));
  if (own.size === 0) return [];
  const importers = (trade.rule === "none" ? [] : traders(countries, trade, isCovered)).filter(({ volumes }) =>
    volumes.partnerMwh.some(([partner]) => trade.rule === "flow-traced" || own.has(partner)),
  );
  const members = flatMapped(uncertainty ? accounts.filter(hasNoEstimate) : [], ({ members = [] }) => members);
  return distinct([...own, ...pluck([...pluck(importers, "generation"), ...members], "geo")]).filter(isCovered);
}

/** Gives the recipe's accounts under another rule, which can move only the plants of `mayMove`. Other countries are left out. */
function variantsOf(result: MethodResult, inputs: MethodInputs, generated: Generated, mayMove: typeof hasChp) {
  const countries = once(() => countriesMoved(result, inputs, generated, mayMove));
  return (rule: ChpRule, onlyBalances: boolean): readonly Account[] => {
    if (countries().length === 0) return [];
    const variant = { ...result.recipe, countries: countries(), chp: { ...result.recipe.chp, rule } };
    return accountsUnder(variant, inputs, generationUnder(variant, inputs, generated, mayMove), onlyBalances).accounts;
  };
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
  const isPooled = recipe.chp.rule === "fixed-heat-efficiency";
  const apart = isPooled ? variantsOf(result, inputs, generated, hasReactors)("nuclear-apart", false) : undefined;
  const withChp = variantsOf(result, inputs, generated, hasChp);
  const under = (rule: ChpRule): readonly Account[] =>
    rule === recipe.chp.rule ? accounts : (rule === "nuclear-apart" && apart) || withChp(rule, true);
  const variants = new Map<string, Measures[]>();
  for (const rule of recipe.uncertainty ? CHP_RULES : [])
    for (const account of under(rule).filter(hasNoEstimate).filter(hasFactor))
      entryOf(variants, accountKey(account), () => []).push(factorOf(account));
  return {
    result: apart ? { ...result, accounts: flagPooledReactors(accounts, apart, inputs.parameters.thresholds) } : result,
    variants,
  };
}
