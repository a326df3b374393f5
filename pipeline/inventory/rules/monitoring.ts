// A monitoring year, twice: with the baseline's national factors, which shows local action, and with its own.

import type { InventoryResult, MonitoringResult, YearResult } from "../../../schemas/inventory-result.ts";
import { type Calculation, openBook, overridesOf } from "../factors/book.ts";
import { Log } from "../log.ts";
import type { Override, Town, Year } from "../model.ts";
import type { Baseline } from "./recalculation.ts";
import { calculateYear } from "./year.ts";

/** The baseline's result, with those of the later years. */
export type YearResults = YearResult & Pick<InventoryResult, "monitoring">;

const isLocal = (override: Override): boolean => override.carrier !== "electricity";

/** The factors of the result that stands beside the main one. */
export const otherFactorsOf = (main: Town["monitoring_factors"]): "baseline" | "current" =>
  main === "current" ? "baseline" : "current";

export function calculateMonitoring(year: Year, baseline: Baseline, calculation: Calculation): MonitoringResult {
  const { town, log } = calculation;
  // The year's own factors for fuels and heat are real changes of supply, so they hold in both results.
  const own = overridesOf(year, calculation);
  const fixed = calculateYear(openBook(calculation, year, [...baseline.overrides, ...own.filter(isLocal)], town));

  // A year that the table lacks costs only the result beside the main one, unless progress is measured with it.
  const useCurrent = town.monitoring_factors === "current";
  const sideLog = useCurrent ? log : new Log(log.file, log.placeOf);
  const overrides = [...baseline.overrides.filter(isLocal), ...own];
  const current = calculateYear(openBook({ ...calculation, log: sideLog }, year, overrides, year));
  const [gap] = useCurrent ? [] : sideLog.problems;
  if (gap) log.warn(`${year.year} has no result with current factors: ${gap.cause}. ${gap.remedy}`);
  else if (!useCurrent) log.adopt(sideLog);

  const onlyBaselineHasOwn = !baseline.overrides.every(isLocal) && own.every(isLocal);
  if (!gap && onlyBaselineHasOwn && current.national_electricity_factor_t_per_mwh !== null) {
    const mixed = `The baseline has the town's own national factor, but ${year.year}'s current one is the table's.`;
    if (useCurrent) log.warn(`${mixed} The two years may not be comparable.`, "heavy");
    else log.note(mixed);
  }

  const [main, other] = useCurrent ? [current, fixed] : [fixed, current];
  const label = otherFactorsOf(town.monitoring_factors);
  const mainFactors = new Set(main.factors_used.map((factor) => JSON.stringify(factor)));
  const otherFactors = (gap ? [] : other.factors_used)
    .filter((factor) => !mainFactors.has(JSON.stringify(factor)))
    .map((factor) => ({ ...factor, item: `${factor.item} (result with ${label} factors)` }));
  const baselineT = baseline.result.total_t;
  const change = ({ total_t: t }: YearResult): number | null => (baselineT > 0 ? (t / baselineT - 1) * 100 : null);
  return {
    ...main,
    factors_used: [...main.factors_used, ...otherFactors],
    change_percent: change(main),
    change_with_other_factors_percent: gap ? null : change(other),
    total_with_baseline_factors_t: fixed.total_t,
    total_with_current_factors_t: gap ? null : current.total_t,
    current_national_electricity_factor_t_per_mwh: gap ? null : current.national_electricity_factor_t_per_mwh,
    current_national_electricity_tier: gap ? null : current.national_electricity_tier,
  };
}
