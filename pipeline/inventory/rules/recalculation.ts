// The baseline, recalculated step by step: a closed plant, a better factor, a new method or boundary.

import type { InventoryResult, YearResult } from "../../../schemas/inventory-result.ts";
import { grouped, percent, signed } from "../../support/format.ts";
import { type Calculation, openBook, overrideName, overridesOf } from "../factors/book.ts";
import type { Override, Recalculation } from "../model.ts";
import { RECALCULATION } from "../reference.ts";
import { calculateYear, type Entry } from "./year.ts";

/** Lets a sector be taken off whole in floating point. */
const SPECK_T = 1e-6;

export interface Baseline {
  readonly result: YearResult;
  readonly originalT: number;
  readonly steps: InventoryResult["recalculations"];
  /** With the better factors, which monitoring keeps too. */
  readonly overrides: readonly Override[];
}

function checkRemoval(step: Recalculation, before: YearResult, { covenant, log }: Calculation): void {
  const { at, sector, closed_plant_t: closedT, change_t: changeT = 0 } = step;
  const place = [...at, closedT === undefined ? "change_t" : "closed_plant_t"];
  const removedT = closedT ?? -changeT;
  const ofSector = before.by_sector.find((row) => row.sector === sector)?.emissions_t ?? 0;
  const availableT = sector ? ofSector : before.total_t;
  const least = covenant.threshold("least_closure_percent") / 100;
  if (removedT > availableT) {
    const cause = `${grouped(removedT)} t is more than the ${grouped(availableT)} t of ${sector ?? "the baseline"}`;
    log.problem(place, cause, "Give the tonnes that the baseline holds for it.");
  } else if (closedT !== undefined && closedT <= before.total_t * least) {
    const cause = `the closed plant is ${percent(closedT / before.total_t, 2)} of the baseline`;
    log.problem(place, cause, `Only a plant above ${percent(least)} leads to a recalculation. Take this row out.`);
  }
}

export function calculateBaseline(calculation: Calculation): Baseline {
  const { town, log } = calculation;
  const overrides = overridesOf(town, calculation);
  const adjustments: Entry[] = [];
  const calculate = (): YearResult => calculateYear(openBook(calculation, town, overrides, town), adjustments);

  let result = calculate();
  const firstT = result.total_t;
  // With a factor or a row missing, the total is no ground for judging a plant's size.
  const isSound = log.problems.length === 0;
  const steps = (town.recalculations ?? []).map((step) => {
    const { reason, carrier, factor, source, sector = RECALCULATION, closed_plant_t: closedT } = step;
    const changeT = closedT === undefined ? step.change_t : -closedT;
    const beforeT = step.previous_total_t ?? result.total_t;
    let change = "made in the baseline's own rows";
    if (carrier !== undefined && factor !== undefined && source !== undefined) {
      const override = { at: step.at, carrier, fuel: step.fuel, sustainable: step.sustainable, factor, source };
      overrides.push(override);
      change = `${overrideName(override)} at ${factor} t/MWh`;
    } else if (changeT !== undefined) {
      if (isSound) checkRemoval(step, result, calculation);
      const parts = [{ carrier: RECALCULATION, mwh: 0, t: changeT }];
      adjustments.push({ sector, parts, uncorrectedMwh: 0, note: reason });
      change = `${closedT === undefined ? "method or boundary" : "closed plant"}, ${signed(changeT, 0)} t`;
    }
    result = calculate();
    const ofSectors = result.by_sector.flatMap((row) => (row.sector === RECALCULATION ? [] : row.emissions_t));
    if (log.problems.length === 0 && Math.min(result.total_t, ...ofSectors) < -SPECK_T) {
      const remedy = "Lower the tonnes that earlier rows take off.";
      log.problem(step.at, "with this step, more is taken off than the baseline holds", remedy);
    }
    return { reason, change, before_t: beforeT, after_t: result.total_t };
  });
  return { result, originalT: steps[0]?.before_t ?? firstT, steps, overrides };
}
