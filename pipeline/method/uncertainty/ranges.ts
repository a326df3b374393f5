// uncertainty.csv, by error propagation (IPCC approach 1). A factor is a weighted sum of fuel factors, partners' fuels
// included; each gas of each IPCC fuel is moved alone to its 95% bound, and the moves add in quadrature.
// Not covered: errors in the statistics, fallback factors, upstream figures, and the choice of method.

import type { Account, MethodResult } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { GwpSet, IpccFuel } from "../../../schemas/reference.ts";
import type { Row } from "../../../schemas/tables.ts";
import { MEASURES, type Measure, type Measures } from "../../../schemas/terms.ts";
import { entryOf, groupBy, sumOf } from "../../support/collections.ts";
import { factorOf, hasFactor } from "../account.ts";
import { addTo, measuresOf } from "../emissions.ts";
import { gasWeights, gwpSet, tPerMwh } from "../fuels/factors.ts";

const UNSCALED: Measures = { co2: 1, ghg: 1, lca: 1 };

/** How far one IPCC fuel's factor can move, squared and summed over its gases, in (t/MWh)². */
interface FuelSpread {
  readonly lower: Measures;
  readonly upper: Measures;
}

function spreadOf(fuel: IpccFuel, gwp: GwpSet): FuelSpread {
  const weights = gasWeights(fuel, gwp);
  const toward = (bound: "lower" | "upper"): Measures => {
    const squared = (gas: keyof typeof weights): number =>
      (tPerMwh(fuel[`${gas}_${bound}_kg_per_tj`] - fuel[`${gas}_kg_per_tj`]) * weights[gas]) ** 2;
    const allGases = squared("co2") + squared("ch4") + squared("n2o");
    return { co2: squared("co2"), ghg: allGases, lca: allGases };
  };
  return { lower: toward("lower"), upper: toward("upper") };
}

/** By product. Products that share an IPCC fuel share one spread, since its error is the same wherever it is burnt. */
function spreadsByProduct(gwp: GwpSet, parameters: Parameters): Map<string, FuelSpread | undefined> {
  const byFuel = new Map([...parameters.ipccFuels].map(([name, fuel]) => [name, spreadOf(fuel, gwp)]));
  return new Map([...parameters.products].map(([code, product]) => [code, byFuel.get(product.ipcc_fuel)]));
}

/** The MWh of each IPCC fuel behind an account, at home and abroad. An estimate's ratio makes it differ by measure. */
function fuelBehind(account: Account, spreads: ReadonlyMap<string, FuelSpread | undefined>): Map<FuelSpread, Measures> {
  const burnt = new Map<FuelSpread, Record<Measure, number>>();
  const noMwh = (): Record<Measure, number> => ({ co2: 0, ghg: 0, lca: 0 });
  const add = (product: string, mwh: number, ratio = UNSCALED): void => {
    const spread = spreads.get(product);
    if (spread) addTo(entryOf(burnt, spread, noMwh), ratio, mwh);
  };
  for (const { terms } of account.members ?? [account]) {
    for (const { kind, item, mwh, valuedAt } of terms) {
      if (kind === "fuel") add(item, mwh);
      if (!valuedAt) continue;
      const { generation, ratio } = valuedAt;
      for (const fuel of generation.terms) add(fuel.item, (fuel.mwh * mwh) / generation.energyMwh, ratio);
    }
  }
  return burnt;
}

function moveT(burnt: ReadonlyArray<[FuelSpread, Measures]>, bound: keyof FuelSpread, measure: Measure): number {
  return Math.sqrt(sumOf(burnt, ([spread, mwh]) => spread[bound][measure] * mwh[measure] ** 2));
}

const keyOf = ({ carrier, geo, year, basis }: Account): string => `${carrier} ${geo} ${year} ${basis}`;

/** `underEachChpRule` holds the same recipe's accounts under every CHP rule. */
export function uncertaintyRows(
  { recipe, accounts }: MethodResult,
  underEachChpRule: readonly Account[],
  parameters: Parameters,
): Row<"uncertainty">[] {
  const spreads = spreadsByProduct(gwpSet(recipe.gwp, parameters), parameters);
  const variants = groupBy(underEachChpRule.filter(hasFactor), keyOf);
  return accounts.flatMap((account) => {
    const { carrier, geo, year, basis, energyMwh, withheldFor } = account;
    const [tonnes, burnt] = [measuresOf(account.tonnes), [...fuelBehind(account, spreads)]];
    const byRule = (variants.get(keyOf(account)) ?? []).map(factorOf);
    return MEASURES.map((measure) => {
      const values = byRule.map((factor) => factor[measure]);
      return {
        method: recipe.id,
        carrier,
        geo,
        year,
        basis,
        measure,
        low_t_per_mwh: withheldFor ? null : Math.max(0, tonnes[measure] - moveT(burnt, "lower", measure)) / energyMwh,
        high_t_per_mwh: withheldFor ? null : (tonnes[measure] + moveT(burnt, "upper", measure)) / energyMwh,
        chp_low_t_per_mwh: withheldFor ? null : Math.min(...values),
        chp_high_t_per_mwh: withheldFor ? null : Math.max(...values),
      };
    });
  });
}
