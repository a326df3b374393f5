// What happened to each electricity and heat factor.

import type { Dataset } from "../../../schemas/datapackage.ts";
import {
  type Change,
  COUNTRY_CHANGES,
  type CountryChange,
  type Counts,
  type Diff,
  diffSchema,
  type FlagChange,
} from "../../../schemas/diff.ts";
import type { Row } from "../../../schemas/tables.ts";
import {
  baseId,
  CARRIERS,
  type Carrier,
  DEFAULT_METHOD,
  FACTOR_KEY,
  factorColumn,
  isWeaker,
  MEASURES,
  type Measure,
  splitFlags,
} from "../../../schemas/terms.ts";
import { countryName } from "../../reference/countries.ts";
import { distinct, groupBy, pluck, sortedGroups, sumOf } from "../../support/collections.ts";
import { difference, type Pair, pairRows } from "../pairs.ts";

export type FactorRow = Row<"electricity"> & { readonly carrier: Carrier };
export type FactorChange = Pair<FactorRow> & { readonly change: Change };

function factorsOf(dataset: Dataset): FactorRow[] {
  return CARRIERS.flatMap((carrier) => dataset.rows(carrier).map((row) => ({ carrier, ...row })));
}

/** How far a factor moved in one measure, in t/MWh and without the sign. */
export function moveSize({ old, new: next }: Pair<FactorRow>, measure: Measure): number {
  return Math.abs(signedMove(old, next, measure));
}

export function signedMove(old: FactorRow | undefined, next: FactorRow | undefined, measure: Measure): number {
  return difference(old?.[factorColumn(measure)] ?? 0, next?.[factorColumn(measure)] ?? 0);
}

function classify(pair: Pair<FactorRow>, roundingTPerMwh: number): Change {
  const { old, new: next } = pair;
  const has = (row: FactorRow | undefined, measure: Measure): boolean =>
    (row?.[factorColumn(measure)] ?? null) !== null;
  if (MEASURES.some((measure) => has(old, measure) && !has(next, measure))) return next ? "withheld" : "lost";
  if (MEASURES.some((measure) => !has(old, measure) && has(next, measure))) return "added";
  if (old && next && old.tier !== next.tier && MEASURES.some((measure) => has(old, measure)))
    return isWeaker(next.tier, old.tier) ? "downgraded" : "upgraded";
  const largest = Math.max(...MEASURES.map((measure) => moveSize(pair, measure)));
  if (largest > 0 && largest >= roundingTPerMwh) return "revised";
  if (old?.flags !== next?.flags) return "reflagged";
  return largest > 0 ? "rounding" : "unchanged";
}

export function compareFactors(old: Dataset, next: Dataset, roundingTPerMwh: number): FactorChange[] {
  const pairs = pairRows(factorsOf(old), factorsOf(next), FACTOR_KEY);
  return pairs.map((pair) => ({
    row: pair.row,
    old: pair.old,
    new: pair.new,
    change: classify(pair, roundingTPerMwh),
  }));
}

export function countChanges(changes: readonly FactorChange[]): Counts {
  const count = (kind: Change): number => sumOf(changes, ({ change }) => Number(change === kind));
  return Object.fromEntries(diffSchema.shape.counts.keyof().options.map((kind) => [kind, count(kind)])) as Counts;
}

/** The default method counts most, then electricity, then consumption, and then the year. */
function exampleOf(factors: ReadonlyArray<{ readonly row: FactorRow }>): CountryChange["example"] {
  const rank = ({ method, carrier, basis }: FactorRow): number =>
    4 * Number(baseId(method) === DEFAULT_METHOD) +
    2 * Number(carrier === "electricity") +
    Number(basis === "consumption");
  const { method, carrier, basis, year } = pluck(factors, "row").reduce((best, row) =>
    (rank(row) - rank(best) || row.year - best.year) > 0 ? row : best,
  );
  return { method, carrier, basis, year };
}

/** A row that comes, goes or changes its tier has other flags as a matter of course. */
function flagsOf(changes: readonly FactorChange[]): Pick<CountryChange, "flags" | "flag_changes"> {
  const all = changes.flatMap(({ old, new: next, row, change }) => {
    if (!old || !next || ["added", "upgraded", "downgraded"].includes(change)) return [];
    const [was, is] = [splitFlags(old.flags), splitFlags(next.flags)];
    const differing = [...is.filter((flag) => !was.includes(flag)), ...was.filter((flag) => !is.includes(flag))];
    return differing.map((flag) => ({ flag, came: is.includes(flag), row, change }));
  });
  const kinds = sortedGroups(all, ({ flag, came }) => `${came ? "added" : "removed"} ${flag}`);
  const flag_changes = kinds.map(([, same]): FlagChange => {
    const [{ flag, came }] = same;
    const [years, methods] = [distinct(same.map(({ row }) => row.year)), distinct(same.map(({ row }) => row.method))];
    return { flag, change: came ? "added" : "removed", years, methods, example: exampleOf(same) };
  });
  // For a withheld value, `flags` gives the reason.
  const named = all.filter(({ came, change }) => came || change !== "withheld");
  return { flags: distinct(pluck(named, "flag")), flag_changes };
}

/** One entry for each kind of change and country, the gravest kind first. */
export function changesByCountry(changes: readonly FactorChange[]): CountryChange[] {
  return COUNTRY_CHANGES.flatMap((change) => {
    const ofKind = changes.filter((item) => item.change === change);
    return sortedGroups(ofKind, ({ row }) => row.geo).map(([geo, group]) => ({
      change,
      geo,
      name: countryName(geo),
      years: distinct(group.map(({ row }) => row.year)),
      methods: distinct(group.map(({ row }) => row.method)),
      carriers: distinct(group.map(({ row }) => row.carrier)),
      ...flagsOf(group),
      factors: group.length,
      example: exampleOf(group),
      tiers: Object.fromEntries([...groupBy(group, ({ row }) => row.tier)].map(([tier, own]) => [tier, own.length])),
    }));
  });
}

/** What the kinds of change do not tell apart. */
export function coverageChanges(changes: readonly FactorChange[]): Pick<Diff, "new_countries" | "empty_rows"> {
  const known = new Set(changes.flatMap(({ old }) => (old && old.ghg_t_per_mwh !== null ? old.geo : [])));
  const fresh = changes.filter(({ change, row }) => change === "added" && !known.has(row.geo));
  const empty = changes.filter((pair) => pair.change === "reflagged" && !(pair.old && pair.new));
  return {
    new_countries: distinct(fresh.map(({ row }) => row.geo)),
    empty_rows: changesByCountry(empty.map((pair) => ({ ...pair, change: pair.new ? "added" : "lost" }))),
  };
}
