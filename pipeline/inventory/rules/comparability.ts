// Differences between the baseline and a later year that would pass for a change in emissions.

import { KEY_MEANINGS } from "../../../schemas/inventory.ts";
import type { NationalUsed, YearResult } from "../../../schemas/inventory-result.ts";
import { baseId, DEFAULT_METHOD } from "../../../schemas/terms.ts";
import { groupBy, pluck, sumOf, timesApart } from "../../support/collections.ts";
import { counted, grouped, listed, yearRanges } from "../../support/format.ts";
import type { Calculation } from "../factors/book.ts";
import type { Log } from "../log.ts";
import type { Consumption, Town } from "../model.ts";
import { RECALCULATION, sectors, threshold } from "../reference.ts";
import type { YearResults } from "./monitoring.ts";
import { hidesEmissions } from "./notation.ts";
import { SEASONS } from "./temperature.ts";
import { isSameName, type ListedYear, listedYear, outputsOf, type YearRow } from "./year-rows.ts";

const REMEDY = "Add what is missing. If there was none, give its row with 0 or NO; if another row holds it, with IE.";
const CHECK_FIGURES = "Check the units and the decimal marks.";

const nameOf = ({ sector, carrier }: { sector: string; carrier: string }): string => `${carrier} in ${sector}`;
/** MWh, or tonnes for what uses no energy. */
const sizeOf = (rows: readonly YearRow[]): number => sumOf(rows, (row) => row.mwh || row.t);
const tonnesOf = (rows: readonly YearRow[]): number => sumOf(rows, (row) => row.t);
/** A zero, NO and IE are answers. NE and C are not. */
const isAnswer = ({ key }: YearRow): boolean => key === undefined || !hidesEmissions(key);

/** Whether the baseline was recalculated for about the tonnes that only `holder` has: in that sector, or in none. */
function isRecalculated(holder: ListedYear, baseline: ListedYear, sector: string | undefined, t: number): boolean {
  const steps = baseline.lines.filter((line) => line.carrier === RECALCULATION);
  const addedT = sumOf(steps, (line) => ([sector, RECALCULATION].includes(line.sector) ? line.emissions_t : 0));
  const takenOffT = holder === baseline ? -addedT : addedT;
  return sector !== undefined && takenOffT > 0 && timesApart(takenOffT, t) < 2;
}

/** The sectors that only one of the years covers. */
function oddSectors(baseline: ListedYear, later: ListedYear): string[] {
  const isOnlyIn = (holder: ListedYear, other: ListedYear, sector: string): boolean => {
    const rows = holder.rows.filter((row) => row.sector === sector);
    const isAnswered = other.rows.some((row) => row.sector === sector && isAnswer(row));
    return sizeOf(rows) > 0 && !isAnswered && !isRecalculated(holder, baseline, sector, tonnesOf(rows));
  };
  return pluck(sectors(), "sector").filter(
    (name) => isOnlyIn(baseline, later, name) || isOnlyIn(later, baseline, name),
  );
}

/** What `more` has and `fewer` lacks. Rows may be split or merged, so one counts as missing only if the sums show it. */
function unmatched(more: readonly YearRow[], fewer: readonly YearRow[]): readonly YearRow[] {
  if (fewer.length === 0) return more;
  if (more.length <= fewer.length) return [];
  const gap = sizeOf(more) - sizeOf(fewer);
  const others = more.filter((row) => !fewer.some(({ label }) => label === row.label));
  // Where the labels match but for a few, those few are the ones.
  if (others.length > 0 && others.length === more.length - fewer.length && others.length < more.length) {
    return gap > 0 ? others : [];
  }
  return more
    .filter((row) => timesApart(sizeOf([row]), Math.max(0, gap)) < 2)
    .sort((a, b) => timesApart(sizeOf([a]), gap) - timesApart(sizeOf([b]), gap))
    .slice(0, 1);
}

/** The rows of `holder` that `other` lacks, and that move the result. The sectors `odd` are named already. */
function* missingRows(holder: ListedYear, other: ListedYear, baseline: ListedYear, odd: string[]): Generator<string> {
  const { total_t: totalT, energy_mwh: totalMwh } = baseline;
  for (const [group, rows] of groupBy(holder.rows.filter(isAnswer), (row) => row.group)) {
    const { sector } = rows[0];
    const same = other.rows.filter((row) => row.group === group);
    const [answers, hidden] = [same.filter(isAnswer), same.find((row) => !isAnswer(row))?.key];
    // A new plant, supplier or purchase is what a plan brings about.
    const isNewSupply = holder !== baseline && sector === undefined && !hidden;
    const inSector = other.rows.filter((row) => sector !== undefined && row.sector === sector);
    const isSectorKeyed = inSector.every(({ key }) => key) && inSector.some((row) => !row.carrier && isAnswer(row));
    if (isNewSupply || isSectorKeyed || odd.includes(sector ?? "")) continue;

    const lost = unmatched(rows, answers);
    const [t, mwh] = [tonnesOf(lost), sumOf(lost, (row) => row.mwh)];
    const least = threshold(holder === baseline ? "least_missing_share" : "least_new_share");
    const matters = t > Math.abs(totalT) * least || (holder === baseline && mwh > totalMwh * least);
    if (!matters || isRecalculated(holder, baseline, sector, t)) continue;

    const labels = lost.flatMap(({ label }) => (label && (!sector || answers.length > 0) ? label : []));
    const size = [...labels, mwh > 0 ? `${grouped(mwh)} MWh` : [], sector ? `${grouped(t)} t` : []].flat().join("; ");
    const lacks = hidden
      ? `it is ${KEY_MEANINGS[hidden]} in ${other.year}`
      : `${other.year} has ${answers.length || "none"}`;
    yield `${holder.year} has ${answers.length > 0 ? `${counted(rows.length, "row")} of ` : ""}${group} (${size}), but ${lacks}`;
  }
}

/** A plant may change its fuels and its hours, but hardly what it makes of a MWh of fuel. */
function* changedPlants(baseline: ListedYear, later: ListedYear): Generator<string> {
  const factsOf = ({ given, plants }: ListedYear, name: string) => {
    const at = plants.findIndex((plant) => isSameName(plant.name, name));
    const [plant, worked] = [given.plants?.[at], plants[at]];
    if (!plant?.fuels || !worked) return undefined;
    const outputs = outputsOf(worked);
    return {
      rows: plant.fuels.length + sumOf(plant.keyed ?? [], ({ list }) => Number(list === "fuels")),
      fuel: sumOf(outputs, (output) => output.fuel_mwh) / sumOf(outputs, (output) => output.output_mwh),
      power: plant.electricity_mwh && plant.heat_mwh ? plant.electricity_mwh / plant.heat_mwh : undefined,
    };
  };
  for (const { name } of baseline.plants) {
    const [before, after] = [factsOf(baseline, name), factsOf(later, name)];
    if (!before || !after) continue;
    const change = (from: number, to: number): string =>
      `goes from ${from.toPrecision(2)} in ${baseline.year} to ${to.toPrecision(2)} in ${later.year}`;
    const [more, fewer] = before.rows > after.rows ? [before, after] : [after, before];
    if (more.rows > fewer.rows && more.fuel > fewer.fuel * threshold("most_fuel_change_per_output")) {
      const rows = `${counted(before.rows, "row")} of fuel and then ${after.rows}`;
      yield `${name} has ${rows}, and its fuel per MWh made ${change(before.fuel, after.fuel)}. Is a fuel missing, or given twice?`;
    }
    if (before.power && after.power && timesApart(before.power, after.power) > threshold("most_rise_between_years")) {
      yield `The electricity that ${name} makes per MWh of heat ${change(before.power, after.power)}. ${CHECK_FIGURES}`;
    }
  }
}

/** A wrong unit or a lost decimal mark. A change of fuel also moves a carrier far, but not its sector's sum. */
function* jumps(baseline: ListedYear, later: ListedYear): Generator<string> {
  const sizes = (test: (row: YearRow) => boolean): [number, number] => [
    sizeOf(baseline.rows.filter(test)),
    sizeOf(later.rows.filter(test)),
  ];
  for (const [group, [{ sector, carrier }]] of groupBy(baseline.rows, (row) => row.group)) {
    const [before, after] = sizes((row) => row.group === group);
    if (sector === undefined || before === 0 || after === 0) continue;
    const isEnergy = baseline.rows.some((row) => row.group === group && row.mwh > 0);
    const totals = [baseline, later].map((year) => (isEnergy ? year.energy_mwh : Math.abs(year.total_t)));
    if (Math.abs(after - before) < Math.min(...totals) * threshold("least_missing_share")) continue;

    const isTransport = sectors().some((row) => row.sector === sector && row.kind === "transport");
    const isPower = carrier === "electricity" && !isTransport;
    const [sumBefore, sumAfter] = sizes((row) => row.sector === sector);
    const sumMoves = (after > before ? sumAfter / sumBefore : sumBefore / sumAfter) > threshold("most_sector_change");
    const most = threshold(after > before ? "most_rise_between_years" : "most_fall_between_years");
    if (timesApart(before, after) <= (sumMoves || isPower ? most : threshold("most_change_between_years"))) continue;
    const unit = isEnergy ? "MWh" : "t";
    yield `${group} goes from ${grouped(before)} ${unit} in ${baseline.year} to ${grouped(after)} ${unit} in ${later.year}`;
  }
  const [before, after] = [baseline.population, later.population];
  if (!before || !after || timesApart(before, after) <= threshold("most_population_change")) return;
  yield `The population goes from ${grouped(before)} in ${baseline.year} to ${grouped(after)} in ${later.year}`;
}

function warnOnWeather(baseline: ListedYear, later: ListedYear, log: Log): void {
  for (const season of SEASONS) {
    if (!baseline[`${season}_correction`] && !later[`${season}_correction`]) continue;
    const names = ({ given }: ListedYear, test: (row: Consumption) => unknown = () => true): Set<string> =>
      new Set(given.consumption?.filter(test).map(nameOf));
    const isCorrected = (row: Consumption): unknown => row[`space_${season}_percent`];
    const [first, second, inLater] = [names(baseline, isCorrected), names(later, isCorrected), names(later)];
    const odd = [...names(baseline)].filter((name) => inLater.has(name) && first.has(name) !== second.has(name));
    if (odd.length === 0) continue;
    const which = `Only one of ${baseline.year} and ${later.year} has a space_${season}_percent`;
    log.doubt(later.year, `${which} for ${listed(odd)}, so the weather shows as a change.`);
  }
}

/** Plants, suppliers and purchases that came after the baseline, and are gone again. */
function lostSupply(town: Town, baseline: ListedYear, previous: YearResult, current: YearResult): Iterable<string> {
  const before = listedYear(town, previous, current);
  const isNew = (row: YearRow): boolean => !baseline.rows.some(({ group }) => group === row.group);
  const holder = { ...before, rows: before.rows.filter((row) => row.sector === undefined && isNew(row)) };
  return missingRows(holder, listedYear(town, current, previous), holder, []);
}

export function warnUnlessComparable(first: YearResults, { town, log }: Calculation): void {
  for (const [at, other] of first.monitoring.entries()) {
    const [baseline, later] = [listedYear(town, first, other), listedYear(town, other, first)];
    const odd = oddSectors(baseline, later);
    const gaps = [
      ...(odd.length > 0 ? [`only one of ${baseline.year} and ${later.year} covers ${listed(odd)}`] : []),
      ...missingRows(baseline, later, baseline, odd),
      ...missingRows(later, baseline, baseline, odd),
      ...lostSupply(town, baseline, first.monitoring[at - 1] ?? first, other),
    ];
    for (const gap of gaps) log.doubt(later.year, `The years may not be comparable: ${gap}. ${REMEDY}`);
    for (const jump of jumps(baseline, later)) log.doubt(later.year, `${jump}. ${CHECK_FIGURES}`);
    for (const change of changedPlants(baseline, later)) log.doubt(later.year, change);
    warnOnWeather(baseline, later, log);
  }
}

/** What helps against a wrong factor of the baseline. A later release cannot cure what the method itself does. */
function baselineRemedy({ carrier, wrong_for: flag = "" }: NationalUsed, method: string | null): string {
  const countsTrade = [DEFAULT_METHOD, "flow-traced"].includes(baseId(method ?? ""));
  return (countsTrade ? flag !== "exports_exceed_generation" : ["implausible", "partner_missing"].includes(flag))
    ? "A later release may correct it: try one with --from, and move by changing release and release_hash. That changes the baseline, so keep its old total as previous_total_t under recalculations."
    : `The cause is in the method. Give a sound ${carrier} factor of that same year under recalculations, with its source. That changes the baseline.`;
}

/** No progress can be judged from nothing, nor by a factor that is known to be wrong. */
export function doubtUnsound(baseline: YearResults, { origin, town, log }: Calculation): void {
  const [years, isHeld] = [[baseline, ...baseline.monitoring], town.monitoring_factors !== "current"];
  for (const { year, national_factors: used = [] } of years)
    for (const factor of used.filter((each) => each.wrong_for)) {
      const first = baseline.national_factors?.find(({ carrier }) => carrier === factor.carrier);
      const soundYear = first && !first.wrong_for ? `${first.year}, as in the baseline` : "the nearest sound year";
      const inRow = `In the row of ${year} under monitoring, ${isHeld ? "list the supply" : `set ${factor.carrier}_factor_year to ${soundYear}`}.`;
      const wrong = `The national ${factor.carrier} factor of ${factor.year} is known to be wrong, as the warning on it says.`;
      log.doubt(year, `${wrong} ${first?.year === factor.year ? baselineRemedy(factor, origin.method) : inRow}`);
    }
  if (baseline.total_t <= 0 && years.length > 1)
    log.doubt(baseline.year, `The baseline ${baseline.year} is zero, so no cut can be measured from it.`);
}

export function warnOnTiers(baseline: YearResults, { town, log }: Calculation): void {
  const isMeasuredOnCurrent = town.monitoring_factors === "current";
  const effect = "Every target and all progress rest on it, and a later release may revise it or replace it.";
  for (const { carrier, year, tier } of baseline.national_factors ?? []) {
    if (!tier) continue;
    const estimate = `The baseline ${baseline.year} rests on an estimate (${tier}) of the national ${carrier} factor of ${year}.`;
    if (tier !== "balance") log.warn(`${estimate} ${effect}`, "heavy");
    const others = baseline.monitoring
      .flatMap((later) => (isMeasuredOnCurrent ? later.national_factors : later.other_national_factors) ?? [])
      .filter((other) => other.carrier === carrier && other.tier !== tier);
    if (others.length === 0) continue;
    const own = [...groupBy(others, (other) => other.tier)].map(
      ([name, same]) => `${name} for ${yearRanges(same.flatMap((other) => other.year ?? []))}`,
    );
    const tiers = `The national ${carrier} factors are on different tiers: ${tier} for ${year}, ${listed(own)}.`;
    const where = isMeasuredOnCurrent ? "between these years" : "in the result with current factors";
    log.warn(`${tiers} Part of the change ${where} may come from that.`, isMeasuredOnCurrent ? "heavy" : "medium");
  }
}
