import type { FootprintRow, FootprintTotal, Summed } from "../../schemas/footprint.ts";
import { sumOf } from "../support/collections.ts";

/** To nine decimals, so that 1,000 times 0.3 is 300. */
export const tidy = (value: number): number => Math.round(value * 1e9) / 1e9;

/** A sum that would lack a row is null. If a row has no Scope 2, all are. */
export function totalOf(rows: readonly [FootprintRow, ...FootprintRow[]]): FootprintTotal {
  const sum = (name: Summed, among: readonly FootprintRow[] = rows): number => sumOf(among, (row) => row[name] ?? 0);
  const lacks = (name: Summed): boolean => rows.some((row) => row[name] === null || row.scope2_t === null);
  const total = (name: Summed): number | null => (lacks(name) ? null : tidy(sum(name)));
  const share = (some: readonly FootprintRow[], ...names: Summed[]): number | null =>
    names.some(lacks) ? null : tidy(sumOf(names, (name) => sum(name, some)) / (sumOf(names, sum) || 1));
  const estimated = rows.filter(({ tier }) => tier !== "balance");
  const withOurScope2 = estimated.filter(({ flags }) => !flags.includes("own_factor"));
  return {
    year: rows[0].year,
    energy_mwh: tidy(sum("energy_mwh")),
    scope2_t: total("scope2_t"),
    losses_t: total("losses_t"),
    upstream_t: total("upstream_t"),
    biogenic_co2_t: total("biogenic_co2_t"),
    ...("scope2_market_t" in rows[0] && { scope2_market_t: total("scope2_market_t") }),
    scope2_estimated_share: share(withOurScope2, "scope2_t"),
    scope3_estimated_share: share(estimated, "losses_t", "upstream_t"),
  };
}
