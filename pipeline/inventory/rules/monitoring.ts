// A monitoring year, twice: with the baseline's national factors, which shows local action, and with its own.

import type { InventoryResult, MonitoringResult, YearResult } from "../../../schemas/inventory-result.ts";
import { percent, signed } from "../../support/format.ts";
import { type Calculation, openBook, overrideName, overridesOf } from "../factors/book.ts";
import { Log } from "../log.ts";
import type { Override, Town, Year } from "../model.ts";
import { threshold } from "../reference.ts";
import type { Baseline } from "./recalculation.ts";
import { calculateYear } from "./year.ts";

/** The baseline's result, with those of the later years. */
export type YearResults = YearResult & Pick<InventoryResult, "monitoring">;

const isLocal = (override: Override): boolean => override.carrier !== "electricity";

/** The factors of the result that stands beside the main one. */
export const otherFactorsOf = (main: Town["monitoring_factors"]): "baseline" | "current" =>
  main === "current" ? "baseline" : "current";

/** The national heat factor is a stand-in, so a step from or to it is a change of method and not of supply. */
function doubtHeatBasis(baseline: YearResult, later: YearResult, log: Log): boolean {
  const share = ({ local_heat: heat }: YearResult): number => (heat.national_mwh ?? 0) / heat.consumption_mwh;
  if (!(Math.abs(share(later) - share(baseline)) > threshold("most_change_in_national_heat_share"))) return false;
  const shares = `${percent(share(baseline))} of the heat takes the national factor in ${baseline.year}, and ${percent(share(later))} in ${later.year}`;
  const remedy = `Count the heat of ${later.year} as the baseline does, without a new factor under overrides. Only the true factor of ${baseline.year}, under recalculations, may change the baseline.`;
  log.warn(`The years do not compare: ${shares}. ${remedy}`, "heavy", later.year);
  return true;
}

/** A factor that only a later year gives may be a new supply, or only a new way to count the old one. */
function warnOnNewFactors(year: Year, fixed: YearResult, baseline: Baseline, calculation: Calculation): void {
  const [{ town, log }, own] = [calculation, overridesOf(year, calculation).filter(isLocal)];
  const known = [...baseline.overrides.map(overrideName), doubtHeatBasis(baseline.result, fixed, log) && "heat"];
  const added = own.filter((row) => !known.includes(overrideName(row)));
  if (added.length === 0) return;
  const kept = [...baseline.overrides, ...own.filter((row) => !added.includes(row))];
  const trial = { ...calculation, log: new Log(), appliedOverrides: new Set<string>() };
  const t = Math.round(fixed.total_t - calculateYear(openBook(trial, year, kept, town)).total_t);
  if (t === 0 || trial.log.problems.length > 0) return;
  const text = `the town's own factor for ${added.map(overrideName).join(" and ")}, which the baseline lacks, changes the total by ${signed(t, 0)} t.`;
  log.warnIn(year, `${text} The years compare only if the supply itself changed that much.`, "heavy", "", "added");
}

export function calculateMonitoring(year: Year, baseline: Baseline, calculation: Calculation): MonitoringResult {
  const { town, log } = calculation;
  // The year's own factors for fuels and heat are real changes of supply, so they hold in both results.
  const own = overridesOf(year, calculation);
  const fixed = calculateYear(openBook(calculation, year, [...baseline.overrides, ...own.filter(isLocal)], town));
  warnOnNewFactors(year, fixed, baseline, calculation);

  // A factor that the table lacks costs at most the result beside the main one, unless progress is measured with it.
  const useCurrent = town.monitoring_factors === "current";
  const sideLog = useCurrent ? log : new Log(log.file, log.placeOf);
  const overrides = [...baseline.overrides.filter(isLocal), ...own];
  const current = calculateYear(openBook({ ...calculation, log: sideLog }, year, overrides, year));
  const [gap] = useCurrent ? [] : sideLog.problems;
  if (gap) log.warn(`${year.year} has no result with current factors: ${gap.cause}.`);
  else if (!useCurrent) log.adopt(sideLog);

  const [baselineHasOwn, yearHasOwn] = [baseline.overrides, own].map((rows) => !rows.every(isLocal));
  if (!gap && baselineHasOwn !== yearHasOwn && current.national_electricity_factor_t_per_mwh !== null) {
    const [first, second] = baselineHasOwn ? ["town's own", "table's"] : ["table's", "town's own"];
    const mixed = `The baseline has the ${first} national factor, but ${year.year}'s current one is the ${second}.`;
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
    other_national_factors: gap ? [] : other.national_factors,
  };
}
