// A monitoring year, twice: with the baseline's national factors, which shows local action, and with its own.

import type { InventoryResult, MonitoringResult, YearResult } from "../../../schemas/inventory-result.ts";
import { percent, signed } from "../../support/format.ts";
import { type Calculation, openBook, overrideName, overridesOf } from "../factors/book.ts";
import { Log } from "../log.ts";
import type { Override, Town, Year } from "../model.ts";
import { NETWORKS, threshold } from "../reference.ts";
import { shortfallMwh } from "./local-factors.ts";
import type { Baseline } from "./recalculation.ts";
import { calculateYear } from "./year.ts";

/** The baseline's result, with those of the later years. */
export type YearResults = YearResult & Pick<InventoryResult, "monitoring">;

const isLocal = (override: Override): boolean => override.carrier !== "electricity";

/** The factors of the result that stands beside the main one. */
export const otherFactorsOf = (main: Town["monitoring_factors"]): "baseline" | "current" =>
  main === "current" ? "baseline" : "current";

/** The share of heat that takes the national factor, or would take it but for an override. */
const nationalShare = ({ local_heat: used }: YearResult, { heat, covenant }: Calculation): number =>
  heat ? shortfallMwh(used, covenant) / used.consumption_mwh : 0;

/** A new plant is a change of supply. An import with a typed factor may be the same heat, counted in another way. */
function doubtHeatBasis(before: YearResult, after: YearResult, calculation: Calculation): void {
  const [was, is] = [nationalShare(before, calculation), nationalShare(after, calculation)];
  const bought = (after.local_heat.imports_mwh - before.local_heat.imports_mwh) / after.local_heat.consumption_mwh;
  const isBought = Math.min(was - is, bought) > threshold("most_heat_moved_to_imports");
  const shares = `${percent(was)} of the heat has no listed supply in ${before.year}, and ${percent(is)} in ${after.year}`;
  const text = `The years do not compare: ${shares}. If the supply is the same, list it in ${after.year} as the baseline does.`;
  if (isBought || is - was > threshold("most_rise_in_national_heat_share"))
    calculation.log.warn(text, "heavy", after.year);
}

/** The tonnes by which a year's overrides change its total, against the factors that the baseline used. */
function weighOverrides(year: Year, fixed: YearResult, baseline: Baseline, calculation: Calculation): number {
  const [{ town, log }, own] = [calculation, overridesOf(year, calculation).filter(isLocal)];
  const { heat_factor_t_per_mwh: heat, cold_factor_t_per_mwh: cold } = baseline.result;
  const inBaseline = (row: Override): Override[] =>
    NETWORKS.includes(row.carrier) ? [{ ...row, factor: (row.carrier === "heat" ? heat : cold) ?? row.factor }] : [];
  const changeBy = (rows: readonly Override[]): number => {
    const held = own.flatMap((row) => (rows.includes(row) ? inBaseline(row) : row));
    const trial = { ...calculation, log: new Log(), appliedOverrides: new Set<string>() };
    const { total_t: t } = calculateYear(openBook(trial, year, [...baseline.overrides, ...held], town));
    // A fuel that the table lacks has no other factor to compare with.
    return trial.log.problems.length > 0 || Math.abs(fixed.total_t - t) < 0.5 ? 0 : fixed.total_t - t;
  };
  const moving = own.filter((row) => changeBy([row]) !== 0);
  const t = own.length && (changeBy(own) || changeBy(moving));
  if (t === 0) return 0;
  const names = (moving.length > 0 ? moving : own).map(overrideName);
  const isStandIn = names.includes("heat") && [baseline.result, fixed].some((of) => nationalShare(of, calculation));
  const fact = `The factor for ${names.join(" and ")} is not the baseline's, and changes the total by ${signed(t, 0)} t.`;
  const effect = isStandIn
    ? "It stands in for the national heat factor, so the years do not compare. Take heat out of that year's overrides."
    : "The years compare only if the supply itself changed that much.";
  log.warnIn(year, `${fact} ${effect}`, "heavy", "On the overrides of ", isStandIn);
  return t;
}

export function calculateMonitoring(year: Year, baseline: Baseline, calculation: Calculation): MonitoringResult {
  const { town, log } = calculation;
  // The year's own factors for fuels and heat are real changes of supply, so they hold in both results.
  const own = overridesOf(year, calculation);
  const fixed = calculateYear(openBook(calculation, year, [...baseline.overrides, ...own.filter(isLocal)], town));
  doubtHeatBasis(baseline.result, fixed, calculation);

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
    change_by_overrides_t: weighOverrides(year, fixed, baseline, calculation) || undefined,
    total_with_baseline_factors_t: fixed.total_t,
    total_with_current_factors_t: gap ? null : current.total_t,
    current_national_electricity_factor_t_per_mwh: gap ? null : current.national_electricity_factor_t_per_mwh,
    current_national_electricity_tier: gap ? null : current.national_electricity_tier,
    other_national_factors: gap ? [] : other.national_factors,
  };
}
