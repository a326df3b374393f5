// The method, from energy statistics to emission factors. docs/use/method.md gives each formula.
// Every step is a pure function. Amounts stay in MWh and tonnes; the dataset's tables divide them.

import type { MethodResult, SubsectorEmissions } from "../../schemas/accounts.ts";
import type { Estimate } from "../../schemas/estimates.ts";
import type { Parameters } from "../../schemas/parameters.ts";
import type { Recipe } from "../../schemas/recipe.ts";
import type { Statistics } from "../../schemas/statistics.ts";
import type { Finding, Row } from "../../schemas/tables.ts";
import { mainMethod } from "../../schemas/terms.ts";
import { entryOf, pluck } from "../support/collections.ts";
import { hasNoEstimate } from "./account.ts";
import { regionRows } from "./aggregate/regions.ts";
import { subsectorEmissions } from "./aggregate/sectors.ts";
import { splitFormerCountries } from "./aggregate/successors.ts";
import { linkSources } from "./allocate/link.ts";
import { energySystems } from "./allocate/quality.ts";
import { accountsUnder, type Generated, generationUnder, withoutImpossible } from "./apply-recipe.ts";
import { AFTER_LINKING, BEFORE_LINKING, checkBalances } from "./check/balances.ts";
import { checkOwnFigures } from "./check/own-figures.ts";
import { checkResults } from "./check/results.ts";
import { checkTrade } from "./check/trade.ts";
import { tradedBy } from "./consume/exchange.ts";
import { indexTrade } from "./consume/reports.ts";
import { tradersIn } from "./consume/traders.ts";
import { accuracyRows } from "./estimate/accuracy.ts";
import { planEstimates } from "./estimate/plan.ts";
import { underOtherChpRules } from "./uncertainty/chp-rules.ts";
import { uncertaintyRows } from "./uncertainty/ranges.ts";

export interface Results {
  readonly methods: readonly MethodResult[];
  readonly estimates: readonly Estimate[];
  /** Measured under the main method. */
  readonly accuracy: readonly Row<"accuracy">[];
  readonly subsectors: readonly SubsectorEmissions[];
  readonly regions: readonly Row<"regions">[];
  /** For each method. The rows are made as they are read, once. */
  readonly ranges: ReadonlyArray<Iterable<Row<"uncertainty">>>;
  readonly findings: readonly Finding[];
}

/** No sector, region or range is estimated, and the checks look for faults in the balances. */
const ofBalances = (result: MethodResult): MethodResult => ({
  ...result,
  accounts: result.accounts.filter(hasNoEstimate),
});

/** Recipes that agree in these have the same generation basis. */
const generationKey = (r: Recipe): string =>
  JSON.stringify([
    r.fuel_factors,
    r.gwp,
    r.fuel_factor_decimals,
    r.chp,
    r.national_factors,
    r.parameters,
    r.plant_life_cycle,
    r.electric_heat,
  ]);

export function calculate(statistics: Statistics, recipes: readonly Recipe[], parameters: Parameters): Results {
  // 1. Judge whether each balance is complete and agrees with itself. A doubt reaches every row that is made from it.
  const { balances: used, overruled = [] } = statistics;
  const unchecked = energySystems([...used, ...overruled], parameters);
  const checked = checkBalances(BEFORE_LINKING, unchecked.slice(0, used.length), statistics.findings ?? [], parameters);

  // 2. Link UNSD's years to those of a country's better source. Set each balance's trade beside the trade tables.
  const forLinks = checkBalances(BEFORE_LINKING, unchecked.slice(used.length), [], parameters);
  const links = linkSources(checked.systems, forLinks.systems, parameters);
  const { systems, findings } = checkBalances(AFTER_LINKING, links.systems, [], parameters);
  const trade = indexTrade(statistics.trade, statistics.balances);
  const traded = systems.map((system) => tradedBy(system, trade, parameters.thresholds));

  // 3. Where there is no sound balance, estimate electricity's fuel from generation by fuel, and hold heat's.
  const plan = planEstimates(systems, statistics, trade, parameters);
  const inputs = { systems, traders: tradersIn(trade, parameters), traded, plan, parameters };

  // Steps 4 to 6 take one recipe at a time, so that what one tries out is gone before the next begins.
  const shared = new Map<string, Generated>();
  const done = recipes.map((recipe) => {
    // 4. Split the CHP plants' fuel between electricity and heat, and give each fuel its emissions.
    //    Emissions over gross output are the generation factor.
    const generated = entryOf(shared, generationKey(recipe), () => generationUnder(recipe, inputs));

    // 5. Add imports and subtract exports. Emissions over the energy that reaches users are the consumption factor.
    //    Charge heat with the electricity that makes it. Sum the EU27 and the world.
    const whole = accountsUnder(recipe, inputs, generated);

    // 6. Withhold any factor that no plant can give. Measure the uncertainty of the others: try each CHP rule, move
    //    each fuel factor to its bounds, and test the estimates.
    const { result, variants } = underOtherChpRules(withoutImpossible(whole, parameters), inputs, generated);
    const ranges = recipe.uncertainty ? uncertaintyRows(ofBalances(result), variants, parameters) : [];
    const isMain = recipe.id === mainMethod(pluck(recipes, "id"));
    return { whole, result, ranges, accuracy: isMain ? accuracyRows(whole, inputs, generated, links.shared) : [] };
  });

  // 7. Share the emissions among end-use sectors, and sum those by region.
  const methods = pluck(done, "result");
  const forSectors = pluck(done, "whole")
    .filter(({ recipe }) => recipe.sectors)
    .map(ofBalances)[0];
  const sectors = splitFormerCountries(forSectors ? subsectorEmissions(forSectors, parameters) : [], parameters.groups);
  const regions = forSectors ? regionRows(forSectors, sectors.rows, parameters.groups) : [];

  // 8. Report where the statistics, the recipes or the results contradict themselves.
  const allFindings = [
    ...checkOwnFigures(methods, parameters),
    ...[checked, links, plan, ...methods, sectors].flatMap((step) => step.findings),
    ...findings,
    ...checkTrade(statistics.balances, plan.estimates, trade, parameters),
    ...checkResults(methods.map(ofBalances), systems, parameters),
  ];
  return {
    methods,
    estimates: plan.estimates,
    accuracy: pluck(done, "accuracy").flat(),
    subsectors: sectors.rows,
    regions,
    ranges: pluck(done, "ranges"),
    findings: allFindings,
  };
}
