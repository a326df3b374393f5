// The whole calculation, from a town's figures and plain factor data.

import { INVENTORY_FORMAT_VERSION } from "../../../schemas/inventory.ts";
import type { InventoryResult } from "../../../schemas/inventory-result.ts";
import { countryName } from "../../reference/countries.ts";
import { type Calculation, overrideName, overridesOf } from "../factors/book.ts";
import type { FactorData } from "../factors/table.ts";
import { Log } from "../log.ts";
import { type Town, yearsOf } from "../model.ts";
import { doubtUnsound, warnOnTiers, warnUnlessComparable } from "./comparability.ts";
import { calculateMonitoring } from "./monitoring.ts";
import { listKeys } from "./notation.ts";
import { DEFAULT_RULES } from "./plants.ts";
import { warnOnDoubles } from "./plausibility.ts";
import { calculateBaseline } from "./recalculation.ts";
import { assessTarget } from "./targets.ts";
import { warnOnTypedFactors } from "./typed-factors.ts";

/** Enough to round nothing that a town measures, few enough to drop the noise of floating point. */
const SIGNIFICANT_DIGITS = 12;

function noteLimits({ town, measure, gwp, table, geo, log }: Calculation): void {
  if (town.measure === undefined) log.note("The file names no measure, so CO2 alone is counted.");
  if (geo !== town.country)
    log.note(`National factors that the town does not give are those of ${countryName(geo)}, as factor_country asks.`);
  if (measure === "co2") {
    if (town.gwp !== undefined) log.note(`The GWP set ${gwp.set} changes nothing under the measure co2.`);
    return;
  }
  if (town.gwp !== undefined) {
    log.note(`GWP set ${gwp.set} applies to fuels and non-energy gases. The national factor stays as released.`);
  }
  if (measure === "lca" && gwp.set !== table.gwp) {
    const part = table.isGuidebook ? "The guidebook's life-cycle factors are" : "A fuel's supply chain is";
    log.note(`${part} not split by gas, and cannot follow another GWP set.`);
  }
  log.note("The CH4 and N2O factors are those of stationary plants; in transport they can be higher.");
}

function tidy(result: InventoryResult): InventoryResult {
  const rounded = (_: string, value: unknown): unknown => {
    if (typeof value !== "number") return value;
    if (!Number.isFinite(value)) throw new RangeError(`An inventory came to ${value}`);
    return Number(value.toPrecision(SIGNIFICANT_DIGITS));
  };
  return JSON.parse(JSON.stringify(result, rounded)) as InventoryResult;
}

function calculateYears(calculation: Calculation) {
  const baseline = calculateBaseline(calculation);
  const laterYears = yearsOf(calculation.town).slice(1);
  const monitoring = laterYears.map((year) => calculateMonitoring(year, baseline, calculation));
  return { baseline, laterYears, results: { ...baseline.result, monitoring } };
}

/** Throws all of the log's problems, its own and any found before. */
export function calculateTown(town: Town, data: FactorData, log: Log): InventoryResult {
  const calculation = { ...data, town, log, appliedOverrides: new Set<string>(), estimates: new Set<string>() };
  const { measure, gwp } = data;
  warnOnTypedFactors(calculation);
  const { baseline, laterYears, results } = calculateYears(calculation);
  // All again for each estimate, raised by its error: that shows how far it moves both a year and its path.
  const withRaised = (raised: string) => calculateYears({ ...calculation, log: new Log(), raised }).results;
  const raised = [...calculation.estimates].map(withRaised);
  const keys = listKeys(calculation);
  warnOnDoubles(calculation);
  warnUnlessComparable(results, calculation);
  doubtUnsound(results, calculation);
  // Last, since each verdict takes in the doubts about its years.
  const targets = (town.targets ?? [])
    .toSorted((a, b) => a.year - b.year)
    .map((target) => assessTarget(target, results, raised, calculation));
  log.stopOnProblems();

  warnOnTiers(results, calculation);
  for (const override of [...baseline.overrides, ...laterYears.flatMap((year) => overridesOf(year, calculation))]) {
    if (calculation.appliedOverrides.has(override.at.join())) continue;
    log.warn(`The town's own factor for ${overrideName(override)}, ${override.factor}, applies to no row.`);
  }
  noteLimits(calculation);
  return tidy({
    format_version: INVENTORY_FORMAT_VERSION,
    name: town.name,
    country: town.country,
    measure,
    rules: town.rules ?? DEFAULT_RULES,
    ...data.origin,
    gwp: measure === "co2" ? null : gwp.set,
    monitoring_factors: town.monitoring_factors ?? "baseline",
    ...results,
    original_total_t: baseline.originalT,
    recalculations: baseline.steps,
    targets,
    notation_keys: keys,
    ...log.remarks,
  });
}
