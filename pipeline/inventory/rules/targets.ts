// A target is a percentage below the baseline or below business as usual, in all or per head.

import type { Standing, TargetProgress, TargetResult, YearResult } from "../../../schemas/inventory-result.ts";
import { countryName } from "../../reference/countries.ts";
import { FLOAT_MARGIN } from "../../reference/units.ts";
import { pluck, sumOf } from "../../support/collections.ts";
import { yearRanges } from "../../support/format.ts";
import type { Calculation } from "../factors/book.ts";
import { doubtsAbout } from "../log.ts";
import { type Target, yearsOf } from "../model.ts";
import { threshold } from "../reference.ts";
import { otherFactorsOf, type YearResults } from "./monitoring.ts";

type TargetStatus = "reached" | "on track" | "behind" | "missed";

/** From the target's year on, the path has ended, and there is no time left to catch up. */
export function statusOf({ on_track, reached }: Standing, year: number, targetYear: number): TargetStatus {
  return reached ? "reached" : on_track ? "on track" : year >= targetYear ? "missed" : "behind";
}

function growth(target: Target, { town, covenant, log }: Calculation): { k: number; source: string } | undefined {
  if (target.k !== undefined) return { k: target.k, source: "The town's own" };
  const series = covenant.businessAsUsual().filter(({ geo }) => geo === town.country);
  const row = series.find((each) => each.baseline_year === town.year && each.target_year === target.year);
  if (row) return row;
  const cause = `the guidebook has no business-as-usual coefficient for ${countryName(town.country)} from ${town.year} to ${target.year}`;
  const years = yearRanges(pluck(series, "baseline_year"));
  const covered = series[0] ? `It has baselines of ${years}, to ${series[0].target_year}. ` : "";
  return log.problem([...target.at, "k"], cause, `${covered}Give your own as k.`);
}

function checkTarget(target: Target, k: number | undefined, { town, log }: Calculation): void {
  const { year, reduction_percent: cut, type } = target;
  const [subject, least] = [`The target for ${year}`, threshold("least_target_percent")];
  if (cut < least) log.warn(`${subject}, ${cut}%, is under the Covenant's least, ${least}%.`);
  if (k && k > threshold("most_growth_coefficient"))
    log.doubt(town.year, `${subject} has a k of ${k}. Is that in percent? A growth of 50% is a k of 1.5.`);
  if (!type?.endsWith("per capita")) return;
  if (k) log.warn(`${subject} is per capita and against business as usual, whose K holds population growth too.`);
  for (const { at, year: lacking } of yearsOf(town).filter((each) => !each.population))
    log.problem([...at, "population"], `a target per capita needs the population in ${lacking}`, "Give it.");
}

/** `raised` has the same results once for each estimated factor, with that one raised by its error. */
export function assessTarget(
  target: Target,
  baseline: YearResults,
  raised: YearResults[],
  calculation: Calculation,
): TargetResult {
  const [{ town, log }, { year, reduction_percent: reduction, type = "absolute" }] = [calculation, target];
  const perCapita = type.endsWith("per capita");
  const bau = type.startsWith("business as usual") ? growth(target, calculation) : undefined;
  checkTarget(target, bau?.k, calculation);

  const figure = (t: number, { population }: YearResult): number => (!perCapita ? t : population ? t / population : 0);
  const start = figure(baseline.total_t, baseline);
  const bauT = bau && baseline.total_t * bau.k;
  const people = perCapita ? (target.population ?? baseline.population ?? 1) : 1;
  const reference = bauT === undefined ? start : bauT / people;
  const goal = reference * (1 - reduction / 100);
  const { doubts } = log.remarks;
  const progress = baseline.monitoring.map((result, at): TargetProgress => {
    const elapsed = Math.min(1, (result.year - town.year) / (year - town.year));
    // Business as usual is known only for the target year; before that it lies on a straight line.
    const referenceNow = start + (reference - start) * elapsed;
    const path = start + (goal - start) * elapsed;
    const isInDoubt = doubtsAbout(doubts, [town.year, result.year]).length > 0;
    const standing = (total: "total_t" | `total_with_${"baseline" | "current"}_factors_t`): Standing => {
      const valueIn = ({ monitoring }: YearResults): number => figure(monitoring[at]?.[total] ?? 0, result);
      const value = valueIn(baseline);
      // A target above the baseline, as growth allows, is not reached before its year.
      const reached = (t: number): boolean => t <= goal * FLOAT_MARGIN && (goal <= start || elapsed === 1);
      const judged = (t: number): Standing => ({ value: t, on_track: t <= path * FLOAT_MARGIN, reached: reached(t) });
      const plain = value - figure(result.change_by_overrides_t ?? 0, result);
      const [status, held] = [value, plain].map((t) => statusOf(judged(t), result.year, year));
      const verdict = { ...judged(value), in_doubt: isInDoubt, without_overrides: held === status ? undefined : held };
      if (raised.length === 0 || baseline.total_t <= 0) return verdict;
      // The path and the target move with the baseline, so an error that both years share cancels in part.
      const limit = (reached(value) ? goal : path) / baseline.total_t;
      const margin = (of: YearResults): number => valueIn(of) - limit * of.total_t;
      const errorOf = (size: typeof margin): number => sumOf(raised, (other) => Math.abs(size(other) - size(baseline)));
      const [value_error, margin_error] = [errorOf(valueIn), errorOf(margin)];
      return { ...verdict, value_error, margin_error, within_error: margin_error > Math.abs(margin(baseline)) };
    };
    const main = standing("total_t");
    const otherTotal = `total_with_${otherFactorsOf(town.monitoring_factors)}_factors_t` as const;
    const other = result[otherTotal] === null ? null : standing(otherTotal);
    const isOther = other?.on_track !== main.on_track || other.reached !== main.reached;
    const in_doubt = isInDoubt || result.other_national_factors?.some((factor) => factor.wrong_for);
    return {
      year: result.year,
      ...main,
      reduction_percent: referenceNow > 0 ? (1 - main.value / referenceNow) * 100 : null,
      progress_percent: reference > goal ? ((referenceNow - main.value) / (reference - goal)) * 100 : null,
      path_value: path,
      with_other_factors: other && { ...other, in_doubt, changes_verdict: isOther },
    };
  });
  const perCapitaT = target.population === undefined ? null : goal * target.population;
  return {
    year,
    type,
    reduction_percent: reduction,
    unit: perCapita ? "t per capita" : "t",
    baseline_value: start,
    target_value: goal,
    target_t: perCapita ? perCapitaT : goal,
    k: bau?.k ?? null,
    k_source: bau?.source ?? null,
    business_as_usual_t: bauT ?? null,
    progress,
  };
}
