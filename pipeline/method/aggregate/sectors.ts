// sectors.csv, after LBNL 2015: each subsector's own fuel, and its share of the power and heat plants' emissions.
// CO2 only: power stations' CH4 and N2O factors do not fit cars or stoves, and life-cycle figures would count
// refineries twice.

import type { MethodResult, SubsectorEmissions } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import { CARRIER_PRODUCT } from "../../../schemas/statistics.ts";
import type { Carrier } from "../../../schemas/terms.ts";
import { covers } from "../../reference/groups.ts";
import { compareText, indexBy } from "../../support/collections.ts";
import { factorOf, hasFactor } from "../account.ts";
import { type FuelFactors, factorFor, fuelFactorsByCountry } from "../fuels/factors.ts";
import { type EndUse, endUses } from "./end-use.ts";

/** An unknown amount at a factor of zero, or no amount at an unknown factor, is still no emissions. */
function co2T(mwh: number, tPerMwh: number): number {
  return mwh === 0 || tPerMwh === 0 ? 0 : mwh * tPerMwh;
}

function directCo2T(use: EndUse, factors: FuelFactors): number {
  let sum = 0;
  use.mwh.forEach((mwh, product) => {
    sum += co2T(mwh, factorFor(factors, product).perMwh.co2);
  });
  return sum;
}

const bySubsector = (a: EndUse, b: EndUse): number =>
  compareText(a.sector, b.sector) || compareText(a.subsector, b.subsector);

const WITHHELD = { direct: Number.NaN, electricity: Number.NaN, heat: Number.NaN };

/** Sorted by geo, year, sector and subsector. */
export function subsectorEmissions(
  { recipe, generation, accounts }: MethodResult,
  parameters: Parameters,
): SubsectorEmissions[] {
  const fuelFactors = fuelFactorsByCountry(recipe, parameters);
  const isCovered = covers(recipe.countries, parameters.groups);
  const consumed = accounts.filter((account) => account.basis === "consumption" && hasFactor(account));
  const bought = indexBy(consumed, ({ carrier, geo, year }) => `${carrier} ${geo} ${year}`);
  const rows: SubsectorEmissions[] = [];

  for (const { system } of generation.filter(({ electricity }) => isCovered(electricity.geo))) {
    const { balance, quality } = system;
    const isOffScale = quality.electricity.flags.includes("wrong_scale");
    const { geo, year } = balance;
    const tPerMwh = (carrier: Carrier): number => {
      const account = bought.get(`${carrier} ${geo} ${year}`);
      return account ? factorOf(account).co2 : Number.NaN;
    };
    const [electricity, heat] = [tPerMwh("electricity"), tPerMwh("heat")];
    const factors = fuelFactors(balance);
    for (const use of endUses(balance, parameters).sort(bySubsector)) {
      const tonnes = {
        direct: directCo2T(use, factors),
        electricity: co2T(use.mwh.get(CARRIER_PRODUCT.electricity) ?? 0, electricity),
        heat: co2T(use.mwh.get(CARRIER_PRODUCT.heat) ?? 0, heat),
      };
      rows.push({
        geo,
        year,
        sector: use.sector,
        subsector: use.subsector,
        co2T: use.incomplete || isOffScale ? WITHHELD : tonnes,
      });
    }
  }
  return rows;
}
