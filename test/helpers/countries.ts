// Invented statistics from a few literal figures, in GWh.

import { compareText } from "../../pipeline/support/collections.ts";
import type { Amount, Balance, Statistics, TradeReport } from "../../schemas/statistics.ts";

export const GAS = "G3000";
export const COAL = "C0129";
export const HYDRO = "RA100";
export const WOOD = "R5110-5150_W6000RI";

/** t CO2 per MWh: the IPCC's 56,100 and 94,600 kg/TJ, at 0.0036 TJ per MWh. */
export const GAS_CO2 = 0.20196;
export const COAL_CO2 = 0.34056;

export interface CountryYear {
  geo: string;
  year?: number;
  provider?: string;
  plants?: Partial<Record<string, { fuel: Record<string, number>; electricity?: number; heat?: number }>>;
  /** By partner; `NSP` is allowed. */
  imports?: Record<string, number>;
  exports?: Record<string, number>;
  /** Final consumption. By default all that is generated and imported, less exports. */
  consumed?: number;
  heatConsumed?: number;
  /** Other cells, or cells to overrule, as `"FLOW PRODUCT": amount`. */
  cells?: Record<string, Amount>;
  provisional?: string[];
}

const sum = (values: Record<string, number> = {}) => Object.values(values).reduce((a, b) => a + b, 0);
const inMwh = (amount: Amount = "missing") => (typeof amount === "number" ? amount * 1000 : amount);

/** A country whose only plant makes `electricity` from one fuel. */
export function simple(
  geo: string,
  product: string,
  fuel: number,
  electricity: number,
  rest: Partial<CountryYear> = {},
) {
  return { geo, plants: { MAPE: { fuel: { [product]: fuel }, electricity } }, ...rest } as CountryYear;
}

export function cellsOf(country: CountryYear): Record<string, Amount> {
  const cells: Record<string, number> = {};
  const add = (key: string, gwh: number) => {
    cells[key] = (cells[key] ?? 0) + gwh;
  };
  for (const type of ["MAPE", "APE", "MAPCHP", "APCHP", "MAPH", "APH"] as const) {
    const { fuel = {}, electricity = 0, heat = 0 } = country.plants?.[type] ?? {};
    for (const [product, gwh] of Object.entries({ ...fuel, TOTAL: sum(fuel) })) add(`TI_EHG_${type}_E ${product}`, gwh);
    if (!type.endsWith("PH")) for (const flow of ["GEP", `GEP_${type}`]) add(`${flow} TOTAL`, electricity);
    if (!type.endsWith("PE")) for (const flow of ["GHP", `GHP_${type}`]) add(`${flow} TOTAL`, heat);
  }
  const [imports, exports] = [sum(country.imports), sum(country.exports)];
  return {
    ...cells,
    "IMP E7000": imports,
    "EXP E7000": exports,
    "FC_E E7000": country.consumed ?? Math.max(0, (cells["GEP TOTAL"] ?? 0) + imports - exports),
    "FC_E H8000": country.heatConsumed ?? cells["GHP TOTAL"] ?? 0,
    "DL E7000": 0,
    "NRG_EHG_E E7000": 0,
    ...country.cells,
  };
}

export function balanceOf(country: CountryYear): Balance {
  const cells = cellsOf(country);
  return {
    geo: country.geo,
    year: country.year ?? 2019,
    source: "invented",
    provider: country.provider ?? "plain",
    absentFlows: new Set(),
    amount: (flow, product) => inMwh(cells[`${flow} ${product}`]),
    products: (flow) =>
      Object.entries(cells).flatMap(([key, amount]) => {
        const [ofFlow, product = ""] = key.split(" ");
        const skip = ofFlow !== flow || product === "TOTAL" || amount === 0 || amount === "missing";
        return skip ? [] : [[product, inMwh(amount) as number | "confidential"] as const];
      }),
    isProvisional: (flow, product = "") =>
      (country.provisional ?? []).some((key) => key.startsWith(`${flow} ${product}`)),
  };
}

function reportOf(country: CountryYear, direction: TradeReport["direction"]): TradeReport {
  const gwh = country[direction] ?? {};
  const partners = Object.entries(gwh).filter(([, value]) => value > 0);
  return {
    geo: country.geo,
    year: country.year ?? 2019,
    direction,
    amount: (partner) => inMwh(partner === "TOTAL" ? sum(gwh) : gwh[partner]),
    partners: partners
      .map(([partner, value]) => [partner, value * 1000] as const)
      .sort(([a], [b]) => compareText(a, b)),
    provisional: false,
  };
}

export function statisticsOf(countries: CountryYear[]): Statistics {
  const sorted = countries.toSorted((a, b) => compareText(a.geo, b.geo) || (a.year ?? 2019) - (b.year ?? 2019));
  const trade = (["exports", "imports"] as const).flatMap((direction) =>
    sorted.map((country) => reportOf(country, direction)),
  );
  return { balances: sorted.map(balanceOf), trade };
}

/** A country that generates `electricity` at `factor` t CO2/MWh: from gas, and from hydro where gas is too little. */
export function at(geo: string, factor: number, electricity: number, rest: Partial<CountryYear> = {}) {
  const gas = (factor * electricity) / GAS_CO2;
  const fuel = gas < electricity ? { [GAS]: gas, [HYDRO]: electricity - gas } : { [GAS]: gas };
  return { geo, plants: { MAPE: { fuel, electricity } }, ...rest } as CountryYear;
}
