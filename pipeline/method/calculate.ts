// The method, from energy statistics to emission factors. docs/use/method.md gives each formula.
//
// 1. fuels/        Give each fuel its emissions per MWh: CO2, CH4, N2O and the supply chain. A recipe's own
//                  figures replace the defaults.
// 2. allocate/     Judge whether the balance is complete. Split the CHP plants' fuel between electricity and heat.
//                  Emissions over gross output are the generation factor.
// 3. estimate/     Where there is no balance, estimate the fuel from generation by fuel, and measure the error.
// 4. consume/      Add imports and subtract exports, by the recipe's trade rule. Emissions over the energy that
//                  reaches users are the consumption factor.
// 5. aggregate/    Sum the EU27 and the world. Share emissions among end-use sectors, and sum those by region.
// 6. uncertainty/  Move each fuel factor to its bounds, and try each CHP rule. Flag where reactors in the
//                  CHP split move a value.
// 7. check/        Report where the statistics or the results contradict themselves. Each balance is checked as
//                  early as step 2, so that a doubt about it reaches every row that is made from it.
//
// Every step is a pure function. Amounts stay in MWh and tonnes; the dataset's tables divide them.

import type { Account, EnergySystem, Generation, MethodResult, SubsectorEmissions } from "../../schemas/accounts.ts";
import type { Estimate, EstimatedGeneration, Traded } from "../../schemas/estimates.ts";
import type { Parameters } from "../../schemas/parameters.ts";
import type { Recipe } from "../../schemas/recipe.ts";
import { NO_ESTIMATE_INPUTS, type Statistics } from "../../schemas/statistics.ts";
import type { Finding, Row } from "../../schemas/tables.ts";
import { CHP_RULES, type ChpRule, mainMethod, type Tier } from "../../schemas/terms.ts";
import { covers } from "../reference/groups.ts";
import { entryOf, indexBy, pluck } from "../support/collections.ts";
import { publishable } from "./aggregate/publishable.ts";
import { regionRows } from "./aggregate/regions.ts";
import { subsectorEmissions } from "./aggregate/sectors.ts";
import { splitFormerCountries } from "./aggregate/successors.ts";
import { worldAccounts } from "./aggregate/union.ts";
import { allocate } from "./allocate/generation.ts";
import { energySystems } from "./allocate/quality.ts";
import { checkBalances } from "./check/balances.ts";
import { checkOwnFigures } from "./check/own-figures.ts";
import { checkResults } from "./check/results.ts";
import { checkTrade } from "./check/trade.ts";
import { consumptionAccounts, heatConsumption } from "./consume/consumption.ts";
import { tradedBy } from "./consume/exchange.ts";
import { indexTrade } from "./consume/reports.ts";
import { type CountryYear, type Traders, tradersIn } from "./consume/traders.ts";
import { carriedAccuracy, mixAccuracy } from "./estimate/accuracy.ts";
import { estimatedGeneration, takesGenerationMix } from "./estimate/generation.ts";
import { type Plan, planEstimates } from "./estimate/plan.ts";
import { fuelFactorsByCountry } from "./fuels/factors.ts";
import { flagPooledReactors } from "./uncertainty/nuclear.ts";
import { uncertaintyRows } from "./uncertainty/ranges.ts";

interface Inputs {
  readonly systems: readonly EnergySystem[];
  readonly traders: Traders;
  /** In the order of `systems`. No recipe changes it. */
  readonly traded: readonly Traded[];
  readonly plan: Plan;
  readonly parameters: Parameters;
}

interface Generated {
  readonly generation: readonly Generation[];
  readonly estimated: readonly EstimatedGeneration[];
  /** Each country-year once: by its estimate, if it has one. */
  readonly countries: readonly CountryYear[];
  /** For an estimate, the balance of the same year, if there is one. */
  readonly replaced: ReadonlyMap<CountryYear, CountryYear>;
}

const hasReactors = ({ plants }: EnergySystem): boolean => plants.some(({ parts }) => parts);

/** Steps 1 to 3. With `pooled`, only the balances with reactors among their CHP plants are allocated anew. */
function generationUnder(recipe: Recipe, { systems, plan, traded, parameters }: Inputs, pooled?: Generated): Generated {
  const fuelFactors = fuelFactorsByCountry(recipe, parameters);
  const generation = systems.map((system, at) => {
    const same = hasReactors(system) ? undefined : pooled?.generation[at];
    return same ?? allocate(system, recipe.chp, fuelFactors(system.balance));
  });
  const estimated = estimatedGeneration(plan.estimates, generation, fuelFactors);
  const keyOf = ({ electricity }: CountryYear): string => `${electricity.geo} ${electricity.year}`;
  const balances = generation.map(({ system, electricity }, at) => ({
    electricity,
    traded: traded[at] as Traded,
    system,
  }));
  const countries = indexBy<CountryYear, string>(balances, keyOf);
  const replaced = new Map<CountryYear, CountryYear>();
  for (const one of estimated) {
    const country = { electricity: one.electricity, traded: one.estimate, estimated: one };
    const balance = countries.get(keyOf(country));
    if (balance) replaced.set(country, balance);
    countries.set(keyOf(country), country);
  }
  return { generation, estimated, countries: [...countries.values()], replaced };
}

/** Step 4, and the sums of step 5. With `onlyBalances`, the estimates serve as partners and have no rows. */
function applyRecipe(recipe: Recipe, inputs: Inputs, generated: Generated, onlyBalances = false): MethodResult {
  const { traders, plan, parameters } = inputs;
  const { generation, countries } = generated;
  const [isCovered, takesMix] = [covers(recipe.countries, parameters.groups), takesGenerationMix(recipe)];
  const isWanted = (tier: Tier): boolean =>
    tier === "balance" || (!onlyBalances && (tier === "carried-forward" || takesMix));
  // Where an estimate has no row, the withheld balance that it would replace still says why there is no value.
  const rows = countries
    .filter(({ electricity }) => isCovered(electricity.geo))
    .flatMap((country) => (isWanted(country.electricity.tier) ? country : (generated.replaced.get(country) ?? [])));

  const { accounts, beforeTrade, findings } = consumptionAccounts(rows, countries, traders, recipe, parameters);
  const electricity = pluck(rows, "electricity");
  const parts = [...electricity.map((account) => ({ account })), ...beforeTrade];
  const world = takesMix ? worldAccounts(parts, plan.worldMwh, parameters) : [];
  const heated = recipe.heat ? generation.filter(({ heat }) => isCovered(heat.geo)) : [];
  const all = accounts.concat(electricity, world, pluck(heated, "heat"), heatConsumption(heated, recipe));
  return { recipe, generation, accounts: publishable(all, parameters), findings };
}

const isOfBalance = ({ tier }: Account): boolean => tier === "balance";

/** No sector, region or range is estimated, and the checks look for faults in the balances. */
function ofBalances(result: MethodResult): MethodResult {
  return { ...result, accounts: result.accounts.filter(isOfBalance) };
}

const withRule = (recipe: Recipe, rule: ChpRule): Recipe => ({ ...recipe, chp: { ...recipe.chp, rule } });

/** The recipe's accounts under the CHP rule `nuclear-apart`. Those that the rule cannot move may be left out. */
function withReactorsApart(recipe: Recipe, inputs: Inputs, pooled: Generated): readonly Account[] {
  const withReactors = inputs.systems.filter(hasReactors);
  if (withReactors.length === 0) return [];
  const variant = withRule(recipe, "nuclear-apart");
  // Trade carries a move to other countries, and the range of a sum needs all of its members.
  const needsAll = recipe.trade.rule !== "none" || recipe.uncertainty;
  const isCovered = covers(recipe.countries, inputs.parameters.groups);
  const countries = needsAll ? recipe.countries : withReactors.map(({ balance }) => balance.geo).filter(isCovered);
  return applyRecipe({ ...variant, countries }, inputs, generationUnder(variant, inputs, pooled)).accounts;
}

/** Steps 4 to 6 for one recipe. */
function resultsUnder(
  recipe: Recipe,
  inputs: Inputs,
  generated: (recipe: Recipe) => Generated,
): { result: MethodResult; ranges: Row<"uncertainty">[] } {
  const { parameters } = inputs;
  let result = applyRecipe(recipe, inputs, generated(recipe));
  const byRule = new Map<ChpRule, readonly Account[]>([[recipe.chp.rule, result.accounts]]);
  // Against any other rule, `nuclear-apart` would show the change of formula and not the reactors.
  if (recipe.chp.rule === "fixed-heat-efficiency") {
    const apart = withReactorsApart(recipe, inputs, generated(recipe));
    byRule.set("nuclear-apart", apart);
    result = { ...result, accounts: flagPooledReactors(result.accounts, apart, parameters.thresholds) };
  }
  if (!recipe.uncertainty) return { result, ranges: [] };
  const underEachRule = CHP_RULES.flatMap((rule) => {
    const variant = withRule(recipe, rule);
    return byRule.get(rule) ?? applyRecipe(variant, inputs, generationUnder(variant, inputs), true).accounts;
  });
  return { result, ranges: uncertaintyRows(ofBalances(result), underEachRule.filter(isOfBalance), parameters) };
}

function accuracyUnder(recipe: Recipe, { systems, plan, parameters }: Inputs, generated: Generated): Row<"accuracy">[] {
  const factors = fuelFactorsByCountry(recipe, parameters);
  const carried = carriedAccuracy(plan, systems, generated.generation, factors, parameters);
  return [...carried, ...mixAccuracy(generated.estimated, parameters)];
}

export interface Results {
  readonly methods: readonly MethodResult[];
  readonly estimates: readonly Estimate[];
  /** Measured under the main method. */
  readonly accuracy: readonly Row<"accuracy">[];
  readonly subsectors: readonly SubsectorEmissions[];
  readonly regions: readonly Row<"regions">[];
  readonly ranges: readonly Row<"uncertainty">[];
  readonly findings: readonly Finding[];
}

export function calculate(statistics: Statistics, recipes: readonly Recipe[], parameters: Parameters): Results {
  const unchecked = energySystems(statistics.balances, parameters);
  const { systems, findings } = checkBalances(unchecked, statistics.findings ?? [], parameters);
  const trade = indexTrade(statistics.trade, statistics.balances);
  const plan = planEstimates(systems, statistics.forEstimates ?? NO_ESTIMATE_INPUTS, trade, parameters);
  const traded = systems.map((system) => tradedBy(system, trade, parameters.thresholds));
  const inputs = { systems, traders: tradersIn(trade, parameters), traded, plan, parameters };
  // Recipes that differ only after the generation basis share it.
  const shared = new Map<string, Generated>();
  const generated = (r: Recipe): Generated =>
    entryOf(
      shared,
      JSON.stringify([r.fuel_factors, r.gwp, r.fuel_factor_decimals, r.chp, r.national_factors, r.parameters]),
      () => generationUnder(r, inputs),
    );
  const byRecipe = recipes.map((recipe) => resultsUnder(recipe, inputs, generated));
  const methods = pluck(byRecipe, "result");
  const main = recipes.find(({ id }) => id === mainMethod(pluck(recipes, "id")));

  const balances = methods.map(ofBalances);
  const forSectors = balances.find(({ recipe }) => recipe.sectors);
  const sectors = splitFormerCountries(forSectors ? subsectorEmissions(forSectors, parameters) : [], parameters.groups);
  return {
    methods,
    estimates: plan.estimates,
    accuracy: main && plan.estimates.length > 0 ? accuracyUnder(main, inputs, generated(main)) : [],
    subsectors: sectors.rows,
    regions: forSectors ? regionRows(forSectors, sectors.rows, parameters.groups) : [],
    ranges: byRecipe.flatMap(({ ranges }) => ranges),
    findings: [
      ...checkOwnFigures(methods, parameters),
      ...plan.findings,
      ...methods.flatMap((result) => result.findings),
      ...sectors.findings,
      ...findings,
      ...checkTrade(statistics.balances, plan.estimates, trade, parameters),
      ...checkResults(balances, systems, parameters),
    ],
  };
}
