// The method, from energy statistics to emission factors. docs/use/method.md gives each formula.
//
// 1. fuels/        Give each fuel its emissions per MWh: CO2, CH4, N2O and the supply chain.
// 2. allocate/     Judge whether the balance is complete. Split the CHP plants' fuel between electricity and heat.
//                  Emissions over gross output are the generation factor.
// 3. consume/      Add imports and subtract exports, by the recipe's trade rule. Emissions over the energy that
//                  reaches users are the consumption factor.
// 4. aggregate/    Sum the EU27. Share emissions among end-use sectors, and sum those by region.
// 5. uncertainty/  Move each fuel factor to its bounds, and try each CHP rule.
// 6. check/        Report where the statistics or the results contradict themselves.
//
// Every step is a pure function. Amounts stay in MWh and tonnes; the dataset's tables divide them.

import type { EnergySystem, Generation, MethodResult, SubsectorEmissions } from "../../schemas/accounts.ts";
import type { Parameters } from "../../schemas/parameters.ts";
import type { Recipe } from "../../schemas/recipe.ts";
import type { Statistics } from "../../schemas/statistics.ts";
import type { Finding, Row } from "../../schemas/tables.ts";
import { CARRIERS, CHP_RULES } from "../../schemas/terms.ts";
import { indexBy } from "../support/collections.ts";
import { publishable } from "./aggregate/publishable.ts";
import { regionRows } from "./aggregate/regions.ts";
import { subsectorEmissions } from "./aggregate/sectors.ts";
import { splitFormerCountries } from "./aggregate/successors.ts";
import { allocate } from "./allocate/generation.ts";
import { energySystem } from "./allocate/quality.ts";
import { checkBalances } from "./check/balances.ts";
import { checkResults } from "./check/results.ts";
import { checkTrade } from "./check/trade.ts";
import { consumptionAccounts } from "./consume/consumption.ts";
import { indexTrade, type TradeReports } from "./consume/reports.ts";
import { fuelFactorsByCountry } from "./fuels/factors.ts";
import { uncertaintyRows } from "./uncertainty/ranges.ts";

interface Inputs {
  readonly systems: readonly EnergySystem[];
  readonly trade: TradeReports;
  readonly parameters: Parameters;
}

function generationUnder(recipe: Recipe, { systems, parameters }: Inputs): Generation[] {
  const fuelFactors = fuelFactorsByCountry(recipe, parameters);
  return systems.map((system) => allocate(system, recipe.chp, fuelFactors(system.balance.geo)));
}

/** Steps 1 to 3, and the EU27. */
function applyRecipe(recipe: Recipe, inputs: Inputs, generation = generationUnder(recipe, inputs)): MethodResult {
  const consumption = consumptionAccounts(generation, inputs.trade, recipe, inputs.parameters);
  const generated = CARRIERS.map((carrier) => generation.map((country) => country[carrier]));
  const accounts = publishable(consumption.accounts.concat(...generated), recipe, inputs.parameters);
  return { recipe, generation, accounts, findings: consumption.findings };
}

/** Recipes that differ only after the generation basis share it. */
function applyRecipes(recipes: readonly Recipe[], inputs: Inputs): MethodResult[] {
  const keyOf = (r: Recipe): string => JSON.stringify([r.fuel_factors, r.gwp, r.fuel_factor_decimals, r.chp]);
  const shared = new Map([...indexBy(recipes, keyOf)].map(([key, recipe]) => [key, generationUnder(recipe, inputs)]));
  return recipes.map((recipe) => applyRecipe(recipe, inputs, shared.get(keyOf(recipe))));
}

function ranges(result: MethodResult, inputs: Inputs): Row<"uncertainty">[] {
  const { recipe } = result;
  const underEachRule = CHP_RULES.flatMap((rule) =>
    rule === recipe.chp.rule
      ? result.accounts
      : applyRecipe({ ...recipe, chp: { ...recipe.chp, rule } }, inputs).accounts,
  );
  return uncertaintyRows(result, underEachRule, inputs.parameters);
}

export interface Results {
  readonly methods: readonly MethodResult[];
  readonly subsectors: readonly SubsectorEmissions[];
  readonly regions: readonly Row<"regions">[];
  readonly ranges: readonly Row<"uncertainty">[];
  readonly findings: readonly Finding[];
}

export function calculate(statistics: Statistics, recipes: readonly Recipe[], parameters: Parameters): Results {
  const systems = statistics.balances.map((balance) => energySystem(balance, parameters));
  const inputs = { systems, trade: indexTrade(statistics.trade), parameters };
  const methods = applyRecipes(recipes, inputs);
  const forSectors = methods.find(({ recipe }) => recipe.sectors);
  const sectors = splitFormerCountries(forSectors ? subsectorEmissions(forSectors, parameters) : [], parameters.groups);
  return {
    methods,
    subsectors: sectors.rows,
    regions: forSectors ? regionRows(forSectors, sectors.rows, parameters.groups) : [],
    ranges: methods.filter(({ recipe }) => recipe.uncertainty).flatMap((result) => ranges(result, inputs)),
    findings: [
      ...methods.flatMap((result) => result.findings),
      ...sectors.findings,
      ...checkBalances(systems, parameters.thresholds),
      ...checkTrade(statistics.balances, inputs.trade, parameters),
      ...checkResults(methods, systems, parameters),
    ],
  };
}
