// Arithmetic on the three measures at once.

import type { Account } from "../../schemas/accounts.ts";
import type { Measure, Measures } from "../../schemas/terms.ts";

export const ZERO: Measures = { co2: 0, ghg: 0, lca: 0 };

export function eachMeasure(value: (measure: Measure) => number): Measures {
  return { co2: value("co2"), ghg: value("ghg"), lca: value("lca") };
}

export function scaled({ co2, ghg, lca }: Measures, by: number): Measures {
  return { co2: co2 * by, ghg: ghg * by, lca: lca * by };
}

export function addTo(sum: Record<Measure, number>, { co2, ghg, lca }: Measures, times = 1): void {
  sum.co2 += co2 * times;
  sum.ghg += ghg * times;
  sum.lca += lca * times;
}

export function sumMeasures<T>(items: readonly T[], measuresOf: (item: T) => Measures): Measures {
  const sum = { co2: 0, ghg: 0, lca: 0 };
  for (const item of items) addTo(sum, measuresOf(item));
  return sum;
}

export function hasFactor(account: Account): boolean {
  return account.energyMwh > 0 && !account.withheld;
}

/** In t/MWh. Only for an account that `hasFactor`. */
export function factorOf(account: Account): Measures {
  return scaled(account.tonnes, 1 / account.energyMwh);
}

/** Below zero by more than the gram that floating point may lose when equal terms cancel. */
export function hasNegative({ co2, ghg, lca }: Measures): boolean {
  return Math.min(co2, ghg, lca) < -1e-6;
}
