// Invented inputs of the estimates from a few literal figures, in GWh.

import { compareText } from "../../pipeline/support/collections.ts";
import type { Amount, GenerationMix, Statistics } from "../../schemas/statistics.ts";
import { FAMILIES, type Family } from "../../schemas/terms.ts";
import { type CountryYear, statisticsOf } from "./countries.ts";

export type Fuels = Partial<Record<Family, number | null>>;

/** The total is the fuels' sum, and a fuel that is not named is zero. `net: null` is a blank. */
export function mix(
  geo: string,
  year: number,
  fuels: Fuels,
  more: { net?: number | null; total?: number } = {},
): GenerationMix {
  const { net = 0, total = Object.values(fuels).reduce((sum, gwh) => sum + (gwh ?? 0), 0) } = more;
  const mwh = (gwh: number | null = 0) => (gwh === null ? null : gwh * 1000);
  const familyMwh = Object.fromEntries(FAMILIES.map((family) => [family, mwh(fuels[family])]));
  return { geo, year, place: `mixes.csv, ${geo} ${year}`, totalMwh: total * 1000, familyMwh, netImportsMwh: mwh(net) };
}

export interface OpenData {
  mixes: GenerationMix[];
  /** By default the world loses 10%. */
  losses?: Array<[geo: string, year: number, share: number | null]>;
  totals?: Array<[geo: string, year: number, imports: Amount, exports: Amount]>;
}

export function withOpenData(
  countries: CountryYear[],
  { mixes, losses = [["WORLD", 2019, 0.1]], totals = [] }: OpenData,
): Statistics {
  const sorted = <T extends { geo: string; year: number }>(rows: T[]) =>
    rows.toSorted((a, b) => compareText(a.geo, b.geo) || a.year - b.year);
  const mwh = (gwh: Amount) => (typeof gwh === "number" ? gwh * 1000 : gwh);
  const forEstimates = {
    mixes: sorted(mixes),
    losses: sorted(losses.map(([geo, year, share]) => ({ geo, year, share }))),
    tradeTotals: sorted(
      totals.map(([geo, year, imp, exp]) => ({ geo, year, importsMwh: mwh(imp), exportsMwh: mwh(exp) })),
    ),
  };
  return { ...statisticsOf(countries), forEstimates };
}
