// Gates: the changes that stop a release until a person accepts them.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Change, CountryChange, Diff, TrippedGate } from "../../../schemas/diff.ts";
import { type GateName, type Gates, gatesSchema } from "../../../schemas/gates.ts";
import { factorColumn, MEASURES, type Measure, splitFlags } from "../../../schemas/terms.ts";
import { groupBy, sumOf } from "../../support/collections.ts";
import { counted, grouped, percent, signed, yearRanges } from "../../support/format.ts";
import { readJsonFile } from "../../support/json-file.ts";
import { bundled, settingsFile } from "../../support/paths.ts";
import { difference } from "../pairs.ts";
import { verdictOf } from "../published/jrc.ts";
import { agreementText } from "../published/report.ts";
import { partnerEffects, type TierChange } from "./estimate-changes.ts";
import { changesByCountry, type FactorChange, type FactorRow } from "./factors.ts";
import { namesGone, underNewIds } from "./methods.ts";
import { fuelLine, shortDetail } from "./report.ts";

/** What the gates judge. */
interface Changes extends Pick<Diff, "paired" | "fuels" | "inputs" | "replaced" | "tables"> {
  readonly factors: readonly FactorChange[];
  readonly tierChanges: readonly TierChange[];
  readonly old: Dataset;
  readonly next: Dataset;
}

type Limit = NonNullable<Gates["revision"]>;

/** A step in one measure of one factor. */
interface Step {
  readonly factor: FactorRow;
  readonly measure: Measure;
  readonly from: number;
  readonly to: number;
  readonly fromYear?: number;
  readonly remark?: string;
}

export function readGates(file = settingsFile("gates.json")): Gates {
  return readJsonFile(file, gatesSchema, "Fix that setting; docs/maintain/releasing.md lists them all.");
}

/** For the settings that a stored file may lack. */
const bundledGates = (): Gates => readGates(bundled("raw", "gates.json"));

export function roundingOf(gates: Gates): number {
  return gates.rounding_t_per_mwh ?? bundledGates().rounding_t_per_mwh ?? 0;
}

const sizeOf = ({ from, to }: Step): number => Math.abs(difference(from, to));

function exceeds(step: Step, limit: Limit): boolean {
  // Rounded, so that a step of exactly the limit does not pass it by a binary residue.
  const relative = Number(((Math.abs(step.from) * limit.percent) / 100).toFixed(10));
  return sizeOf(step) > limit.t_per_mwh && sizeOf(step) > relative;
}

function stepBetween(before: FactorRow | undefined, factor: FactorRow, measure: Measure): Step[] {
  const [from = null, to] = [before?.[factorColumn(measure)], factor[factorColumn(measure)]];
  return from === null || to === null ? [] : [{ factor, measure, from, to, fromYear: before?.year }];
}

function largeRevisions(changes: readonly FactorChange[], limit: Limit): Step[] {
  return changes
    .filter(({ change }) => ["revised", "rounding", "reflagged"].includes(change))
    .flatMap(({ old, row }) => MEASURES.flatMap((measure) => stepBetween(old, row, measure)))
    .filter((step) => exceeds(step, limit));
}

/**
 * After a gap, the last year with a value is the year before. A series that is new as a whole has no new years.
 * A balance that replaces an estimate is a new year, unless that estimate has shown the jump already.
 */
function jumpsInSeries(series: readonly FactorChange[], limit: NonNullable<Gates["new_year"]>): Step[] {
  if (!series.some(({ old }) => old?.tier === "balance")) return [];
  return MEASURES.flatMap((measure) => {
    const valued = series.filter((year) => typeof year.new?.[factorColumn(measure)] === "number");
    valued.sort((a, b) => a.row.year - b.row.year);
    const jumps: Step[] = [];
    let largest = 0;
    for (const [at, { row, old, change }] of valued.entries()) {
      const isNew =
        change === "added" ||
        (change === "upgraded" && stepBetween(old, row, measure).some((step) => exceeds(step, limit)));
      for (const step of stepBetween(valued[at - 1]?.row, row, measure)) {
        if (isNew && exceeds(step, limit) && sizeOf(step) > largest * limit.largest_earlier_steps) jumps.push(step);
        largest = Math.max(largest, sizeOf(step));
      }
    }
    return jumps;
  });
}

/** One line for each factor, by its largest step; the largest first. */
function describeSteps(steps: readonly Step[]): string[] {
  const ranked = steps.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  return [...groupBy(ranked, ({ factor }) => factor).values()].map(
    ([{ factor, measure, from, to, fromYear, remark = "" }]) => {
      const start = `${grouped(from, 4)}${fromYear === factor.year ? "" : ` in ${fromYear}`}`;
      const name = `${factor.geo} ${factor.year} ${factor.carrier} ${factor.basis} (${factor.method}, ${measure})`;
      return `${name}: ${start} to ${grouped(to, 4)}, ${signed(to - from, 4)}${remark}`;
    },
  );
}

/**
 * Such an estimate divides by a small difference of large figures, so a usual revision can double it or empty it.
 * The same year's generation factor is still judged.
 */
function wasDistortedEstimate({ old, row }: FactorChange): boolean {
  return old?.tier === row.tier && row.tier !== "balance" && splitFlags(old.flags).includes("trade_distorts");
}

const LOSSES: Partial<Record<Change, string>> = { lost: "", withheld: ", withheld", downgraded: ", a weaker tier" };

function lostCases({ factors, fuels, tables }: Changes): string[] {
  const gone = ({ name, geo, years, change }: CountryChange): string =>
    `${name} (${geo}) ${yearRanges(years)}${LOSSES[change]}`;
  return [
    ...changesByCountry(factors.filter((factor) => factor.change in LOSSES && !wasDistortedEstimate(factor))).map(gone),
    ...fuels.filter(({ change }) => change === "lost").map(({ fuel }) => fuel),
    ...tables.filter(({ lost }) => lost.length > 0).map(({ table, lost }) => `${table}: ${lost.join("; ")}`),
  ];
}

/** A misspelt or unbuilt method must not switch its gates off. */
export function watchedBy({ method }: Gates, factors: readonly FactorChange[]): readonly FactorChange[] {
  const ofMethod = factors.filter(({ row }) => row.method === method);
  return ofMethod.some((pair) => pair.old && pair.new) ? ofMethod : factors;
}

function replacementCases({ replaced }: Changes, limit: NonNullable<Gates["estimates"]>): string[] {
  const judged = sumOf(replaced, (some) => some.with_known_error);
  const beyond = sumOf(replaced, (some) => some.beyond_error);
  if (judged < limit.least_replaced || beyond * 100 <= judged * limit.percent_beyond_error) return [];
  return [`${grouped(beyond)} of ${counted(judged, "replaced estimate")} moved by more than their 9-in-10 error`];
}

/** An error is a share of the better value, and a reader takes it as a share of the estimate. The smaller of the two counts. */
function beyondError({ change, weaker, stated }: TierChange, limit: NonNullable<Gates["tier_change"]>): Step[] {
  // With either flag, the estimate has said that it can be far from the balance's value.
  if (splitFlags(weaker.flags).some((flag) => flag === "trade_distorts" || flag === "different_territory")) return [];
  return stepBetween(change.old, change.row, "co2").flatMap((step) => {
    const [share, tPerMwh] = [stated.error?.p90_error, stated.error_t_per_mwh?.p90_error];
    const allowedShare = share === undefined ? limit.percent_if_unknown / 100 : share * limit.times_error;
    const allowed = tPerMwh === undefined ? allowedShare * Math.min(step.from, step.to) : tPerMwh * limit.times_error;
    if (sizeOf(step) <= Math.max(limit.t_per_mwh, difference(0, allowed))) return [];
    const error =
      share !== undefined ? percent(share) : tPerMwh !== undefined ? `${grouped(tPerMwh, 4)} t/MWh` : "not known";
    return { ...step, remark: `; the estimate's 9-in-10 error is ${error}` };
  });
}

const limitText = (limit: Limit): string => `more than ${limit.t_per_mwh} t/MWh and ${limit.percent}%`;

export function trippedGates(gates: Gates, changes: Changes): TrippedGate[] {
  const { factors, paired, old, next } = changes;
  const tripped: TrippedGate[] = [];
  const trip = (gate: GateName, cases: string[], summary: string): void => {
    if (cases.length > 0)
      tripped.push({ gate, needs: gate === "lost_values" ? "accept-loss" : "accept", summary, cases });
  };
  const watched = watchedBy(gates, factors);
  const balances = watched.filter(({ row }) => row.tier === "balance");

  if (gates.lost_values) {
    const values = lostCases(changes);
    const summary =
      values.length > 0
        ? "values are lost, newly withheld or on a weaker tier"
        : "names have changed, and the old ones give no value";
    trip("lost_values", [...values, ...namesGone(old, next, paired)], summary);
  }
  if (gates.changed_recipes) {
    const recipes = changes.inputs.filter(({ kind, change }) => kind === "recipe" && change === "changed");
    const cases = recipes.map((recipe) => `${recipe.name}: ${shortDetail(recipe)}`);
    trip("changed_recipes", cases, `${counted(cases.length, "recipe")} changed`);
  }
  if (gates.changed_fuel_factors) {
    const cases = changes.fuels.filter(({ change }) => change === "revised").map(fuelLine);
    trip("changed_fuel_factors", cases, `the factors of ${counted(cases.length, "fuel")} changed`);
  }
  const { revision, new_year: newYear, estimates = bundledGates().estimates, verify = true } = gates;
  if (revision) {
    const partnerEffect = partnerEffects(underNewIds(old, paired), next);
    // A partner's estimate has its own gate, and must not stop its importers at the narrower one.
    const isOwn = (step: Step): boolean =>
      exceeds({ ...step, to: step.to - partnerEffect(step.factor, step.measure) }, revision);
    const cases = describeSteps(largeRevisions(balances, revision).filter(isOwn));
    trip("revision", cases, `${counted(cases.length, "factor")} revised by ${limitText(revision)}`);
  }
  if (newYear) {
    const series = groupBy(balances, ({ row }) => `${row.method} ${row.carrier} ${row.geo} ${row.basis}`);
    const cases = describeSteps([...series.values()].flatMap((years) => jumpsInSeries(years, newYear)));
    trip("new_year", cases, `${counted(cases.length, "new factor")} ${limitText(newYear)} from the year before`);
  }
  if (estimates) {
    const steady = watched.filter((factor) => factor.row.tier !== "balance" && !wasDistortedEstimate(factor));
    const cases = describeSteps(largeRevisions(steady, estimates.revision));
    const summary = `estimates are revised by ${limitText(estimates.revision)}, or too many were far off what replaces them`;
    trip("estimates", [...replacementCases(changes, estimates), ...cases], summary);
  }
  const { tier_change: tierChange = bundledGates().tier_change } = gates;
  if (tierChange) {
    const cases = describeSteps(changes.tierChanges.flatMap((one) => beyondError(one, tierChange)));
    const summary = `${counted(cases.length, "factor")} changed tier and moved by more than ${tierChange.times_error} times the stated error`;
    trip("tier_change", cases, summary);
  }
  if (verify) {
    const [before, now] = [verdictOf(old), verdictOf(next)];
    // Having nothing to compare is not passing: a build without the method must not escape the check.
    const cases =
      before.passed && !now.passed ? [`now, ${agreementText(now)}`, `before, ${agreementText(before)}`] : [];
    trip(
      "verify",
      cases,
      `factors verify passed before, and now ${now.cells > 0 ? "fails" : "has nothing to compare"}`,
    );
  }
  return tripped;
}
