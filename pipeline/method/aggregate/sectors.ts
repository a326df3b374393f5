// sectors.csv, after LBNL 2015: each end-use subsector's own fuel, and its share of the power and heat plants' emissions.
// CO2 only: power stations' CH4 and N2O factors do not fit cars or stoves, and life-cycle figures would count
// refineries twice.

import type { MethodResult, SubsectorEmissions } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { Flow } from "../../../schemas/reference.ts";
import { type Balance, CARRIER_PRODUCT, orZero, TOTAL } from "../../../schemas/statistics.ts";
import type { Carrier } from "../../../schemas/terms.ts";
import { covers } from "../../reference/groups.ts";
import { compareText, groupBy, indexBy, oncePer, sumOf } from "../../support/collections.ts";
import { accountKey, factorOf, hasFactor } from "../account.ts";
import { type FuelFactors, factorFor, fuelFactorsByCountry } from "../fuels/factors.ts";

export interface EndUse {
  readonly sector: string;
  readonly subsector: string;
  /** By product; NaN where the figure is confidential, so that every sum over it is unknown too. */
  readonly mwh: Map<string, number>;
  /** The products fall short of the flow's total by too much. */
  readonly incomplete: boolean;
}

/** Takes whatever a sector's total has beyond its named subsectors. */
const UNSPECIFIED = "unspecified";
/** LBNL counts the plants' own use in the factor, not in the energy sector. */
const OWN_USE = { sector: "energy", flow: "NRG_EHG_E" };

function useOf(balance: Balance, { flow, sector, subsector }: Flow, parameters: Parameters): EndUse | undefined {
  const products = balance.products(flow);
  const total = balance.amount(flow, TOTAL);
  if (products.length === 0 && total === "missing") return undefined;
  const { rounding_mwh, max_input_shortfall_share } = parameters.thresholds;
  const mwh = new Map<string, number>();
  let shortMwh = total === "confidential" && products.length === 0 ? Number.POSITIVE_INFINITY : orZero(total);
  for (const [product, amount] of products) {
    mwh.set(product, amount === "confidential" ? Number.NaN : amount);
    shortMwh -= orZero(amount);
  }
  const incomplete = shortMwh > Math.max(rounding_mwh, orZero(total) * max_input_shortfall_share);
  return { sector, subsector, mwh, incomplete };
}

function addTo(use: EndUse, product: string, mwh: number): void {
  use.mwh.set(product, (use.mwh.get(product) ?? 0) + mwh);
}

function unspecifiedOf(sector: string, uses: EndUse[]): EndUse {
  const found = uses.find((use) => use.sector === sector && use.subsector === UNSPECIFIED);
  if (found) return found;
  const added = { sector, subsector: UNSPECIFIED, mwh: new Map(), incomplete: false };
  uses.push(added);
  return added;
}

function addRemainder(total: EndUse, uses: EndUse[], balance: Balance, roundingMwh: number): void {
  const parts = uses.filter((use) => use.sector === total.sector);
  for (const [product, totalMwh] of total.mwh) {
    const ownUse = total.sector === OWN_USE.sector ? balance.amount(OWN_USE.flow, product) : 0;
    const restMwh = totalMwh - orZero(ownUse) - sumOf(parts, (part) => part.mwh.get(product) ?? 0);
    const isHidden = ownUse === "confidential" || (Number.isNaN(totalMwh) && parts.length === 0);
    if (isHidden || restMwh > roundingMwh)
      addTo(unspecifiedOf(total.sector, uses), product, isHidden ? Number.NaN : restMwh);
  }
}

/** By the takers' use of each product. Where none uses it, by their use of all energy. */
function share(other: EndUse, takers: readonly EndUse[], uses: EndUse[]): void {
  const overall = takers.map((taker) => sumOf(taker.mwh.values(), (mwh) => mwh || 0));
  for (const [product, mwh] of other.mwh) {
    const ofProduct = takers.map((taker) => taker.mwh.get(product) ?? 0);
    const weights = [ofProduct, overall].find((candidate) => candidate.some((weight) => weight !== 0));
    if (!weights) addTo(unspecifiedOf(other.sector, uses), product, mwh);
    const sum = sumOf(weights ?? [], (weight) => weight);
    for (const [at, taker] of takers.entries()) {
      const weight = weights?.[at] ?? 0;
      if (weight !== 0) addTo(taker, product, (mwh * weight) / sum);
    }
  }
}

const flowsByRole = oncePer(({ flows }: Parameters) =>
  groupBy(flows, ({ role, takes_shared }) => (takes_shared ? "taker" : role)),
);

function endUses(balance: Balance, parameters: Parameters): EndUse[] {
  const read = (role: Flow["role"] | "taker"): EndUse[] =>
    (flowsByRole(parameters).get(role) ?? [])
      .map((flow) => useOf(balance, flow, parameters))
      .filter((use) => use !== undefined);
  const takers = read("taker");
  const uses = [...read("subsector"), ...takers];
  for (const total of read("sector")) addRemainder(total, uses, balance, parameters.thresholds.rounding_mwh);
  for (const other of read("shared")) {
    if (other.incomplete) uses.push(other);
    else share(other, takers, uses);
  }
  return uses;
}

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
  const bought = indexBy(consumed, accountKey);
  const rows: SubsectorEmissions[] = [];

  for (const { system } of generation.filter(({ electricity }) => isCovered(electricity.geo))) {
    const { balance, quality } = system;
    const isOffScale = quality.electricity.flags.includes("wrong_scale");
    const { geo, year } = balance;
    const uses = endUses(balance, parameters).sort(bySubsector);
    const tPerMwh = (carrier: Carrier): number => {
      const account = bought.get(accountKey({ carrier, geo, year, basis: "consumption" }));
      if (!account) return Number.NaN;
      if (!account.flags.includes("implausible")) return factorOf(account).co2;
      // The losses on imports can leave almost no net output. Such a factor would give the users many times the plants' CO2.
      const usedMwh = sumOf(uses, (use) => use.mwh.get(CARRIER_PRODUCT[carrier]) ?? 0);
      return account.tonnes.co2 / Math.max(account.energyMwh, usedMwh);
    };
    const [electricity, heat] = [tPerMwh("electricity"), tPerMwh("heat")];
    const factors = fuelFactors(balance);
    for (const use of uses) {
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
