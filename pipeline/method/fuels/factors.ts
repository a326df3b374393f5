// Emissions per MWh of fuel input.
// Weak points: upstream figures are the JRC's, under AR6, and do not follow another GWP set; a product with no
// life-cycle figure has no upstream.

import type { Emissions } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { GwpSet, IpccFuel, Product } from "../../../schemas/reference.ts";
import { eachMeasure } from "../../../schemas/terms.ts";
import { covers } from "../../reference/groups.ts";
import { MWH_PER_TJ } from "../../reference/units.ts";
import { fromMeasures, measuresOf } from "../emissions.ts";

export type FactorSets = Pick<Recipe, "fuel_factors" | "gwp">;
export interface FuelFactor {
  readonly perMwh: Emissions;
  readonly source: string;
}
/** By product code. */
export type FuelFactors = ReadonlyMap<string, FuelFactor>;

export type Scope = "europe" | "global";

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
  choice: FactorSets,
  parameters: Parameters,
): IpccFuel | undefined {
  const fuel = parameters.ipccFuels.get(names.ipcc_fuel);
  const carbon = choice.fuel_factors === "lbnl-2015" ? parameters.lbnlCarbon.get(names.lbnl_fuel) : undefined;
  if (!fuel || !carbon) return fuel;
  const source = `${fuel.source}, with the CO2 of ${carbon.source}`;
  return { ...fuel, co2_kg_per_tj: carbon.carbon_t_per_tj * CO2_PER_CARBON * 1000, source };
}

export function fuelEmissions(fuel: IpccFuel | undefined, upstreamCo2e: number, gwp: GwpSet): Emissions {
  if (!fuel) return fromMeasures({ co2: 0, ghg: 0, lca: upstreamCo2e });
  const weights = gasWeights(fuel, gwp);
  const [co2, ch4, n2o] = [
    tPerMwh(fuel.co2_kg_per_tj) * weights.co2,
    tPerMwh(fuel.ch4_kg_per_tj),
    tPerMwh(fuel.n2o_kg_per_tj),
  ];
  return { co2, ch4, n2o, ch4Co2e: ch4 * weights.ch4, n2oCo2e: n2o * weights.n2o, otherCo2e: 0, upstreamCo2e };
}

export function productFactor(product: Product, scope: Scope, sets: FactorSets, parameters: Parameters): FuelFactor {
  const fuel = burntFuel(product, sets, parameters);
  const lca = parameters.jrcCarriers.get(product.product);
  const upstream = lca ? lca[`lca_${scope}_t_per_mwh`] - lca.ghg_t_per_mwh : 0;
  return {
    perMwh: fuelEmissions(fuel, upstream, gwpSet(sets.gwp, parameters)),
    source: `${fuel?.source ?? "Nothing is burnt"}; ${lca ? `upstream: ${lca.source}, ${scope}` : "no upstream figure"}`,
  };
}

/** Each measure is rounded by itself, so the result is not split by gas. */
function rounded({ perMwh, source }: FuelFactor, decimals: number): FuelFactor {
  const exact = measuresOf(perMwh);
  const measures = eachMeasure((measure) => Number(exact[measure].toFixed(decimals)));
  return { perMwh: fromMeasures(measures), source: `${source}; rounded to ${decimals} decimals` };
}

/** A recipe's factors for each country: the life-cycle scope depends on where the fuel is used. */
export function fuelFactorsByCountry(recipe: Recipe, parameters: Parameters): (geo: string) => FuelFactors {
  const decimals = recipe.fuel_factor_decimals;
  const inScope = (scope: Scope): FuelFactors =>
    new Map(
      [...parameters.products].map(([code, product]) => {
        const exact = productFactor(product, scope, recipe, parameters);
        return [code, decimals === null ? exact : rounded(exact, decimals)];
      }),
    );
  const [europe, global] = [inScope("europe"), inScope("global")];
  const isEuropean = covers(["LCA_EUROPE"], parameters.groups);
  return (geo) => (isEuropean(geo) ? europe : global);
}

export function factorFor(factors: FuelFactors, product: string): FuelFactor {
  const factor = factors.get(product);
  if (!factor) throw new Error(`A reader let the unknown product ${product} through`);
  return factor;
}
