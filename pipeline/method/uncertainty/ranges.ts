// uncertainty.csv, by error propagation (IPCC approach 1). A factor is a weighted sum of fuel factors, partners' fuels
// included; each gas of each IPCC fuel is moved alone to its 95% bound, and the moves add in quadrature.
// Not covered: errors in the statistics, fallback factors, upstream figures, a recipe's own figures, and the choice of method.

import type { Account, MethodResult } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { GwpSet, IpccFuel } from "../../../schemas/reference.ts";
import type { Row } from "../../../schemas/tables.ts";
import { eachMeasure, MEASURES, type Measure, type Measures } from "../../../schemas/terms.ts";
import { entryOf, sumOf } from "../../support/collections.ts";
import { accountKey } from "../account.ts";
import { addTo, measuresOf } from "../emissions.ts";
import {
  type FactorsByCountry,
  type FuelFactors,
  factorFor,
  fuelFactorsByCountry,
  GASES,
  type Gas,
  gasWeights,
  gwpSetOf,
  tPerMwh,
} from "../fuels/factors.ts";
import type { FactorsByRule } from "./chp-rules.ts";

const UNSCALED: Measures = { co2: 1, ghg: 1, lca: 1 };

/** How far some gases of one IPCC fuel can move its factor, squared and summed, in (t/MWh)². */
interface FuelSpread {
  readonly gases: readonly Gas[];
  readonly lower: Measures;
  readonly upper: Measures;
}

function spreadOf(fuel: IpccFuel, gases: readonly Gas[], gwp: GwpSet): FuelSpread {
  const weights = gasWeights(fuel, gwp);
  const toward = (bound: "lower" | "upper"): Measures => {
    const squared = (gas: Gas): number =>
      (tPerMwh(fuel[`${gas}_${bound}_kg_per_tj`] - fuel[`${gas}_kg_per_tj`]) * weights[gas]) ** 2;
    const allGases = sumOf(gases, squared);
    return { co2: gases.includes("co2") ? squared("co2") : 0, ghg: allGases, lca: allGases };
  };
  return { gases, lower: toward("lower"), upper: toward("upper") };
}

/** Of a product as one country uses it in one year. */
type Spreads = (product: string, factors: FuelFactors) => readonly FuelSpread[];

/** Products that share an IPCC fuel share its spreads, since its error is the same wherever it is burnt. */
function spreadsUnder(recipe: Recipe, parameters: Parameters): Spreads {
  const gwp = gwpSetOf(recipe, parameters);
  // A replaced figure has no bounds. Where there is none, the gases can go together, which is quicker.
  const hasOwn = Boolean(recipe.national_factors ?? recipe.parameters);
  const groups = hasOwn ? GASES.map((gas) => [gas]) : [GASES];
  const byFuel = new Map(
    [...parameters.ipccFuels].map(([name, fuel]) => [name, groups.map((gases) => spreadOf(fuel, gases, gwp))]),
  );
  const byProduct = new Map([...parameters.products].map(([code, product]) => [code, byFuel.get(product.ipcc_fuel)]));
  return (product, factors) => {
    const spreads = byProduct.get(product) ?? [];
    if (!hasOwn) return spreads;
    const { replaced } = factorFor(factors, product);
    return spreads.filter(({ gases }) => gases.every((gas) => !replaced[`${gas}_kg_per_tj`]));
  };
}

/** The MWh of each IPCC fuel behind an account, at home and abroad. An estimate's ratio makes it differ by measure. */
function fuelBehind(account: Account, spreads: Spreads, factorsOf: FactorsByCountry): Map<FuelSpread, Measures> {
  const burnt = new Map<FuelSpread, Record<Measure, number>>();
  const noMwh = (): Record<Measure, number> => ({ co2: 0, ghg: 0, lca: 0 });
  function add(of: Account, share: number, ratio = UNSCALED): void {
    const factors = factorsOf(of);
    for (const { kind, item, mwh, valuedAt } of of.terms) {
      if (valuedAt) add(valuedAt.account, (share * mwh) / valuedAt.account.energyMwh, valuedAt.ratio);
      else if (kind === "fuel")
        for (const spread of spreads(item, factors)) addTo(entryOf(burnt, spread, noMwh), ratio, share * mwh);
    }
  }
  for (const country of account.members ?? [account]) add(country, 1);
  return burnt;
}

/** In tonnes. The moves of the fuels add in quadrature. */
function movesOf(burnt: ReadonlyMap<FuelSpread, Measures>, bound: "lower" | "upper"): Measures {
  const squared = { co2: 0, ghg: 0, lca: 0 };
  burnt.forEach((mwh, spread) => {
    const { co2, ghg, lca } = spread[bound];
    squared.co2 += co2 * mwh.co2 ** 2;
    squared.ghg += ghg * mwh.ghg ** 2;
    squared.lca += lca * mwh.lca ** 2;
  });
  return eachMeasure((measure) => Math.sqrt(squared[measure]));
}

export function* uncertaintyRows(
  { recipe, accounts }: MethodResult,
  variants: FactorsByRule,
  parameters: Parameters,
): Iterable<Row<"uncertainty">> {
  const [spreads, factorsOf] = [spreadsUnder(recipe, parameters), fuelFactorsByCountry(recipe, parameters)];
  for (const account of accounts) {
    const { carrier, geo, year, basis, energyMwh, withheldFor } = account;
    const tonnes = measuresOf(account.tonnes);
    const burnt = fuelBehind(account, spreads, factorsOf);
    const down = movesOf(burnt, "lower");
    const up = movesOf(burnt, "upper");
    const byRule = variants.get(accountKey(account)) ?? [];
    for (const measure of MEASURES) {
      const values = byRule.map((factor) => factor[measure]);
      yield {
        method: recipe.id,
        carrier,
        geo,
        year,
        basis,
        measure,
        low_t_per_mwh: withheldFor ? null : Math.max(0, tonnes[measure] - down[measure]) / energyMwh,
        high_t_per_mwh: withheldFor ? null : (tonnes[measure] + up[measure]) / energyMwh,
        chp_low_t_per_mwh: withheldFor ? null : Math.min(...values),
        chp_high_t_per_mwh: withheldFor ? null : Math.max(...values),
      };
    }
  }
}
