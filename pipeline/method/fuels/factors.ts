// Emissions per MWh of fuel input.
// Weak points: upstream figures are the JRC's, under AR6, and do not follow another GWP set; a product with no
// life-cycle figure has no upstream.

import type { Parameters } from "../../../schemas/parameters.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { GwpSet, IpccFuel, Product } from "../../../schemas/reference.ts";
import type { Measures } from "../../../schemas/terms.ts";
import { covers } from "../../reference/groups.ts";
import { MWH_PER_TJ } from "../../reference/units.ts";
import { eachMeasure } from "../measures.ts";

export type FuelChoice = Pick<Recipe, "fuel_factors" | "gwp">;
/** t/MWh by product code. */
export type FuelFactors = ReadonlyMap<string, Measures>;

const CO2_PER_CARBON = 44 / 12;

export function tPerMwh(kgPerTj: number): number {
  return kgPerTj / 1000 / MWH_PER_TJ;
}

export function gwpSet(name: string, parameters: Parameters): GwpSet {
  const set = parameters.gwpSets.get(name);
  if (!set) throw new Error(`A recipe passed validation with the unknown GWP set ${name}`);
  return set;
}

/** What a tonne of each gas from this fuel counts for in `ghg`. Biogenic CO2 counts for nothing. */
export function gasWeights(fuel: IpccFuel, gwp: GwpSet): Readonly<Record<"co2" | "ch4" | "n2o", number>> {
  return { co2: fuel.biogenic ? 0 : 1, ch4: fuel.biogenic ? gwp.ch4_non_fossil : gwp.ch4_fossil, n2o: gwp.n2o };
}

/** The IPCC's row for what is burnt, with LBNL's CO2 if that set is chosen and has a match. */
export function burntFuel(
  names: Pick<Product, "ipcc_fuel" | "lbnl_fuel">,
  choice: FuelChoice,
  parameters: Parameters,
): IpccFuel | undefined {
  const fuel = parameters.ipccFuels.get(names.ipcc_fuel);
  const carbon = choice.fuel_factors === "lbnl-2015" ? parameters.lbnlCarbon.get(names.lbnl_fuel) : undefined;
  return fuel && carbon ? { ...fuel, co2_kg_per_tj: carbon.carbon_t_per_tj * CO2_PER_CARBON * 1000 } : fuel;
}

export function fuelMeasures(fuel: IpccFuel | undefined, upstreamTPerMwh: number, gwp: GwpSet): Measures {
  if (!fuel) return { co2: 0, ghg: 0, lca: upstreamTPerMwh };
  const weights = gasWeights(fuel, gwp);
  const co2 = tPerMwh(fuel.co2_kg_per_tj) * weights.co2;
  const ghg = co2 + tPerMwh(fuel.ch4_kg_per_tj) * weights.ch4 + tPerMwh(fuel.n2o_kg_per_tj) * weights.n2o;
  return { co2, ghg, lca: ghg + upstreamTPerMwh };
}

export function productMeasures(
  product: Product,
  scope: "europe" | "global",
  choice: FuelChoice,
  parameters: Parameters,
): Measures {
  const published = parameters.jrcCarriers.get(product.product);
  const upstream = published ? published[`lca_${scope}_t_per_mwh`] - published.ghg_t_per_mwh : 0;
  return fuelMeasures(burntFuel(product, choice, parameters), upstream, gwpSet(choice.gwp, parameters));
}

/** A recipe's factors for each country: the life-cycle scope depends on where the fuel is used. */
export function fuelFactorsByCountry(recipe: Recipe, parameters: Parameters): (geo: string) => FuelFactors {
  const decimals = recipe.fuel_factor_decimals;
  const inScope = (scope: "europe" | "global"): FuelFactors =>
    new Map(
      [...parameters.products].map(([code, product]) => {
        const exact = productMeasures(product, scope, recipe, parameters);
        return [code, decimals === null ? exact : eachMeasure((measure) => Number(exact[measure].toFixed(decimals)))];
      }),
    );
  const [europe, global] = [inScope("europe"), inScope("global")];
  const isEuropean = covers(["LCA_EUROPE"], parameters.groups);
  return (geo) => (isEuropean(geo) ? europe : global);
}

export function factorFor(factors: FuelFactors, product: string): Measures {
  const factor = factors.get(product);
  if (!factor) throw new Error(`A reader let the unknown product ${product} through`);
  return factor;
}
