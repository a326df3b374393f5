// The calculating stages in order. Pure: statistics, recipes and parameters in; tables out.

import type { EnergySystem, Generation, MethodResult } from "../../schemas/accounts.ts";
import type { Parameters } from "../../schemas/parameters.ts";
import type { Recipe } from "../../schemas/recipe.ts";
import type { Statistics } from "../../schemas/statistics.ts";
import type { Finding, Row, Tables } from "../../schemas/tables.ts";
import { CARRIERS, CHP_RULES } from "../../schemas/terms.ts";
import { publishable } from "../method/aggregate/publishable.ts";
import { regionRows } from "../method/aggregate/regions.ts";
import { sectorRows, subsectorEmissions } from "../method/aggregate/sectors.ts";
import { splitFormerCountries } from "../method/aggregate/successors.ts";
import { allocate } from "../method/allocate/generation.ts";
import { energySystem } from "../method/allocate/quality.ts";
import { checkBalances } from "../method/check/balances.ts";
import { checkResults } from "../method/check/results.ts";
import { checkTrade } from "../method/check/trade.ts";
import { consumptionAccounts } from "../method/consume/consumption.ts";
import { indexTrade, type TradeReports } from "../method/consume/reports.ts";
import { fuelFactorsByCountry } from "../method/fuels/factors.ts";
import { sortedRows } from "../method/order.ts";
import { uncertaintyRows } from "../method/uncertainty/ranges.ts";
import { indexBy } from "../support/collections.ts";
import { contributionRows } from "./tables/contributions.ts";
import { emissionRows, factorRows } from "./tables/factors.ts";
import { fuelRows } from "./tables/fuels.ts";
import { workingRows } from "./tables/workings.ts";

interface Inputs {
  readonly systems: readonly EnergySystem[];
  readonly trade: TradeReports;
  readonly parameters: Parameters;
}

function generationUnder(recipe: Recipe, { systems, parameters }: Inputs): Generation[] {
  const fuelFactors = fuelFactorsByCountry(recipe, parameters);
  return systems.map((system) => allocate(system, recipe.chp, fuelFactors(system.balance.geo)));
}

/** The method itself. */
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

/** The long tables are made row by row as they are written, and can be gone through only once. */
export interface Calculated extends Tables {
  readonly electricity: readonly Row<"electricity">[];
  readonly heat: readonly Row<"heat">[];
  readonly findings: readonly Finding[];
}

/** `recipes` are sorted by id. `earlier` holds the findings of the stages before these. */
export function calculate(
  statistics: Statistics,
  recipes: readonly Recipe[],
  parameters: Parameters,
  earlier: readonly Finding[] = [],
): Calculated {
  const systems = statistics.balances.map((balance) => energySystem(balance, parameters));
  const inputs = { systems, trade: indexTrade(statistics.trade), parameters };
  const results = applyRecipes(recipes, inputs);
  const forSectors = results.find(({ recipe }) => recipe.sectors);
  const sectors = splitFormerCountries(forSectors ? subsectorEmissions(forSectors, parameters) : [], parameters.groups);
  const findings = [
    ...earlier,
    ...results.flatMap((result) => result.findings),
    ...sectors.findings,
    ...checkBalances(systems, parameters.thresholds),
    ...checkTrade(statistics.balances, inputs.trade, parameters),
    ...checkResults(results, systems, parameters),
  ];
  return {
    electricity: factorRows(results, "electricity"),
    heat: factorRows(results, "heat"),
    fuels: fuelRows(recipes, parameters),
    emissions: emissionRows(results),
    contributions: contributionRows(results),
    workings: workingRows(results),
    sectors: sectorRows(sectors.rows),
    regions: forSectors ? regionRows(forSectors, sectors.rows, parameters.groups) : [],
    uncertainty: results.filter(({ recipe }) => recipe.uncertainty).flatMap((result) => ranges(result, inputs)),
    origins: statistics.balances.map(({ geo, year, source }) => ({ geo, year, source })),
    findings: sortedRows("findings", [...new Map(findings.map((row) => [JSON.stringify(row), row])).values()]),
  };
}
