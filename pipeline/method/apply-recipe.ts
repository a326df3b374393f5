// One recipe applied to the balances and estimates: first the generation basis, then all of its accounts.

import type { Account, EnergySystem, Generation, Heat, MethodResult } from "../../schemas/accounts.ts";
import type { EstimatedGeneration, Traded } from "../../schemas/estimates.ts";
import type { Parameters } from "../../schemas/parameters.ts";
import type { Recipe } from "../../schemas/recipe.ts";
import { countryYear } from "../../schemas/statistics.ts";
import { EU27, isAggregate } from "../../schemas/terms.ts";
import { covers } from "../reference/groups.ts";
import { compareText, flatMapped, indexBy, once, pluck } from "../support/collections.ts";
import { doubted, factorOf, hasFactor, isOfBalance, restsOnBalance, timesPlausible, withheld } from "./account.ts";
import { unionAccounts, worldAccounts } from "./aggregate/union.ts";
import { judgeElectricHeat } from "./allocate/electric-heat.ts";
import { allocate } from "./allocate/generation.ts";
import { consumptionAccounts } from "./consume/consumption.ts";
import { heatConsumption } from "./consume/heat.ts";
import type { CountryYear, Traders } from "./consume/traders.ts";
import { disorderOf } from "./emissions.ts";
import { estimatedGeneration, heatWithHeld, takesGenerationMix } from "./estimate/generation.ts";
import type { Plan } from "./estimate/plan.ts";
import { fuelFactorsByCountry } from "./fuels/factors.ts";

export interface MethodInputs {
  readonly systems: readonly EnergySystem[];
  readonly traders: Traders;
  /** In the order of `systems`. No recipe changes it. */
  readonly traded: readonly Traded[];
  readonly plan: Plan;
  readonly parameters: Parameters;
}

export interface Generated {
  readonly generation: readonly Generation[];
  readonly estimated: readonly EstimatedGeneration[];
  /** With the held years. Made on demand, since the ranges over the CHP rules need only balances. */
  heat(): readonly Heat[];
  /** Each country-year once: by its estimate, if it has one. */
  readonly countries: readonly CountryYear[];
  /** For an estimate, the balance of the same year, if there is one. */
  readonly replaced: ReadonlyMap<CountryYear, CountryYear>;
}

/** `earlier` is the same recipe's under another CHP rule. Of its balances, only those that `mayMove` are allocated anew. */
export function generationUnder(
  recipe: Recipe,
  { systems, plan, traded, parameters }: MethodInputs,
  earlier?: Generated,
  mayMove = (_: EnergySystem): boolean => true,
): Generated {
  const fuelFactors = fuelFactorsByCountry(recipe, parameters);
  const generation = systems.map((system, at) => {
    const same = mayMove(system) ? undefined : earlier?.generation[at];
    if (same) return same;
    const { electricity, heat } = allocate(system, recipe.chp, fuelFactors(system.balance));
    return { system, electricity, heat: judgeElectricHeat(heat, system, recipe, parameters.thresholds) };
  });
  const estimated = estimatedGeneration(plan.estimates, generation, fuelFactors, earlier?.estimated);
  const keyOf = ({ electricity }: { electricity: Account }): string => countryYear(electricity);
  const territories = indexBy(estimatedGeneration(plan.territories, [], fuelFactors), keyOf);
  const balances = generation.map(({ electricity, system }, at) => {
    const territory = territories.get(countryYear(electricity))?.electricity;
    return { electricity, system, traded: traded[at] as Traded, territory };
  });
  const countries = indexBy<CountryYear, string>(balances, keyOf);
  const replaced = new Map<CountryYear, CountryYear>();
  for (const one of estimated) {
    const country = { electricity: one.electricity, traded: one.estimate, estimated: one };
    const balance = countries.get(keyOf(country));
    if (balance) replaced.set(country, balance);
    countries.set(keyOf(country), country);
  }
  const heat = once(() => heatWithHeld(plan.heat, generation, fuelFactors));
  return { generation, estimated, heat, countries: [...countries.values()], replaced };
}

/**
 * No output and no valued imports, or nothing to divide by, gives no row. If a missing figure or trade is
 * the cause, an empty row says so.
 */
function givesRow(account: Account): boolean {
  const hasEnergy = account.generationMwh + (account.trade?.importsMwh ?? 0) > 0 && account.energyMwh > 0;
  const saysWhy = account.withheldFor?.some((reason) => reason === "incomplete_input" || reason === "trade_distorts");
  return hasEnergy || (saysWhy === true && account.terms.length > 0);
}

function flaggedIfImplausible(account: Account, { thresholds }: Parameters): Account {
  if (!hasFactor(account) || isAggregate(account.geo)) return account;
  const isOdd = timesPlausible(account, thresholds) > 1 || disorderOf(factorOf(account)) > 0;
  return isOdd ? doubted(account, [{ flag: "implausible", share: 1 }]) : account;
}

/** Such a factor comes from dividing by almost nothing. Its tonnes are sound, so sums and sectors keep them. */
export function withoutImpossible(result: MethodResult, { thresholds }: Parameters): MethodResult {
  const isImpossible = (account: Account): boolean =>
    hasFactor(account) && timesPlausible(account, thresholds) > thresholds.max_side_ratio;
  return {
    ...result,
    accounts: result.accounts.map((one) => (isImpossible(one) ? withheld(one, "implausible") : one)),
  };
}

function byKey(a: Account, b: Account): number {
  return (
    compareText(a.carrier, b.carrier) || compareText(a.geo, b.geo) || a.year - b.year || compareText(a.basis, b.basis)
  );
}

/** With `onlyBalances`, the estimates serve as partners and have no rows. */
export function accountsUnder(
  recipe: Recipe,
  inputs: MethodInputs,
  generated: Generated,
  onlyBalances = false,
): MethodResult {
  const { traders, plan, parameters } = inputs;
  const { generation, countries } = generated;
  const [isCovered, takesMix] = [covers(recipe.countries, parameters.groups), takesGenerationMix(recipe)];
  const isWanted = ({ electricity }: CountryYear): boolean =>
    onlyBalances ? isOfBalance(electricity) : takesMix || restsOnBalance(electricity);
  // Where an estimate has no row, the withheld balance that it would replace still says why there is no value.
  const covered = countries.filter(({ electricity }) => isCovered(electricity.geo));
  const rows = flatMapped(covered, (country) =>
    isWanted(country) ? country : (generated.replaced.get(country) ?? []),
  );

  const { accounts, beforeTrade, findings } = consumptionAccounts(rows, countries, traders, recipe, parameters);
  const electricity = pluck(rows, "electricity");
  const parts = [...electricity.map((account) => ({ account })), ...beforeTrade];
  const world = takesMix ? worldAccounts(parts, plan.worldMwh, parameters) : [];
  // Most countries sell no heat, and so have no row. The sum of the EU27 still needs each member.
  const isMember = covers([EU27], parameters.groups);
  const counts = ({ heat, system }: Heat): boolean =>
    heat.generationMwh > 0 || heat.terms.length > 0 || system.electricHeat.inputMwh > 0 || isMember(heat.geo);
  const heated = (onlyBalances ? generation : generated.heat()).filter(
    (one) => recipe.heat && isCovered(one.heat.geo) && counts(one),
  );
  const heatConsumed = heatConsumption(heated, accounts, recipe, parameters.thresholds);
  const all = accounts.concat(electricity, world, pluck(heated, "heat"), heatConsumed);
  const judged = all.map((account) => flaggedIfImplausible(account, parameters));
  const withUnion = [...judged, ...unionAccounts(judged, parameters)];
  return { recipe, generation, accounts: withUnion.filter(givesRow).sort(byKey), findings };
}
