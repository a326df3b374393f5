// Differences between the baseline and a later year that would pass for a change in emissions.

import type { MonitoringResult, YearResult } from "../../../schemas/inventory-result.ts";
import { grouped, listed } from "../../support/format.ts";
import type { Log } from "../log.ts";
import type { Consumption, Year } from "../model.ts";
import { sectors, threshold } from "../reference.ts";

export interface WorkedYear {
  readonly given: Year;
  readonly result: YearResult;
}

const nameOf = ({ sector, carrier }: { sector: string; carrier: string }): string => `${carrier} in ${sector}`;

function warnOnCoverage(baseline: YearResult, later: YearResult, log: Log): void {
  const has = (year: YearResult, sector: string): boolean =>
    year.by_sector.some((row) => row.sector === sector && (row.emissions_t > 1e-6 || row.energy_mwh > 0));
  const odd = sectors().filter(({ sector }) => has(baseline, sector) !== has(later, sector));
  if (odd.length === 0) return;
  const names = odd.map(({ sector }) => sector).join(", ");
  log.warn(`Only one of ${baseline.year} and ${later.year} covers ${names}, so their totals may not be comparable.`);
}

function warnOnScale(baseline: YearResult, later: YearResult, log: Log): void {
  for (const before of baseline.by_sector_and_carrier) {
    const afterMwh = later.by_sector_and_carrier.find((row) => nameOf(row) === nameOf(before))?.energy_mwh ?? 0;
    const [least, most] = [Math.min(before.energy_mwh, afterMwh), Math.max(before.energy_mwh, afterMwh)];
    if (least === 0 || most <= least * threshold("most_change_between_years")) continue;
    const change = `${grouped(before.energy_mwh)} MWh in ${baseline.year} to ${grouped(afterMwh)} MWh in ${later.year}`;
    log.warn(`${nameOf(before)} goes from ${change}. Check the units.`);
  }
}

function warnOnWeather(baseline: WorkedYear, later: WorkedYear, log: Log): void {
  for (const season of ["heating", "cooling"] as const) {
    if (!baseline.result[`${season}_correction`] && !later.result[`${season}_correction`]) continue;
    const names = ({ given }: WorkedYear, test: (row: Consumption) => unknown = () => true): Set<string> =>
      new Set(given.consumption?.filter(test).map(nameOf));
    const isCorrected = (row: Consumption): unknown => row[`space_${season}_percent`];
    const [first, second, inLater] = [names(baseline, isCorrected), names(later, isCorrected), names(later)];
    const odd = [...names(baseline)].filter((name) => inLater.has(name) && first.has(name) !== second.has(name));
    if (odd.length === 0) continue;
    const years = `${baseline.given.year} and ${later.given.year}`;
    log.warn(
      `Only one of ${years} has a space_${season}_percent for ${listed(odd)}, so the weather shows as a change.`,
    );
  }
}

export function warnUnlessComparable(baseline: WorkedYear, later: WorkedYear, log: Log): void {
  warnOnCoverage(baseline.result, later.result, log);
  warnOnScale(baseline.result, later.result, log);
  warnOnWeather(baseline, later, log);
}

/** `isMeasuredOnCurrent`: progress is measured with each year's own national factor, and not with the baseline's. */
export function warnOnTiers(
  baseline: YearResult,
  later: readonly MonitoringResult[],
  isMeasuredOnCurrent: boolean,
  log: Log,
): void {
  const tier = baseline.national_electricity_tier;
  if (!tier) return;
  if (tier !== "balance") {
    const effect = "Every target and all progress rest on it, and a later release may revise it or replace it.";
    log.warn(
      `The baseline ${baseline.year} rests on an estimate (${tier}) of the national electricity factor. ${effect}`,
      "heavy",
    );
  }
  for (const { year, current_national_electricity_tier: own } of later) {
    if (!own || own === tier) continue;
    const tiers = `The national electricity factors are on different tiers: ${tier} for ${baseline.year}, ${own} for ${year}.`;
    const where = isMeasuredOnCurrent ? "between these years" : "in the result with current factors";
    log.warn(`${tiers} Part of the change ${where} may come from that.`, isMeasuredOnCurrent ? "heavy" : "medium");
  }
}
