// How far each factor moved, and why. A factor is the sum of its terms, so its move is the sum of theirs.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Change, Diff, LargestMove, MeasuredMove, Move, Reason, ReasonCount } from "../../../schemas/diff.ts";
import { factorColumn, isAggregate, type Measure } from "../../../schemas/terms.ts";
import { factorKey } from "../../dataset/store.ts";
import { termLabel, termNamer } from "../../factors/words/labels.ts";
import { distinct, groupBy, indexBy, once, pluck, quantile } from "../../support/collections.ts";
import { difference, pairRows } from "../pairs.ts";
import { type FactorChange, type FactorRow, moveSize } from "./factors.ts";
import { type BothSides, reasonFinder, type Side } from "./reasons.ts";

/** Below this, a factor's six decimals do not give its MWh to the 0.1% that a report shows. */
const SMALLEST_TELLING_T_PER_MWH = 0.002;
/** A revised fuel input moves lca somewhat more than ghg. At twice as much, the supply chain is the larger part. */
const MOST_TIMES_GHG = 2;
/** A smaller move hardly shows in the three decimals that most users take, so it never displaces a larger one. */
const SLIGHT_T_PER_MWH = 0.0005;
/** In the order in which a tie is settled. */
const MEASURE_ORDER = ["ghg", "lca", "co2"] as const;

const MOVING: readonly Change[] = ["revised", "upgraded", "downgraded"];

/** One country's factors with what explains them. The whole tables would take hundreds of megabytes. */
function explainer(dataset: Dataset, geo: string) {
  const terms = groupBy(dataset.rows("contributions", { geo }), factorKey);
  const workings = indexBy(dataset.rows("workings", { geo }), factorKey);
  const emissions = once(() => indexBy(dataset.rows("emissions", { geo }), factorKey));
  return (row: FactorRow): Side & { mwh(): number | undefined } => {
    const key = factorKey(row);
    // The MWh that a factor is per: its tonnes over its value.
    const mwh = (): number | undefined => {
      const [tonnes, perMwh] = [emissions().get(key)?.lca_t, row.lca_t_per_mwh ?? 0];
      return tonnes && perMwh >= SMALLEST_TELLING_T_PER_MWH ? tonnes / perMwh : undefined;
    };
    return { row, terms: terms.get(key) ?? [], working: workings.get(key), mwh };
  };
}
type Explained = ReturnType<ReturnType<typeof explainer>>;

function largestFirst(a: { change_t_per_mwh: number }, b: { change_t_per_mwh: number }): number {
  return Math.abs(b.change_t_per_mwh) - Math.abs(a.change_t_per_mwh);
}

/** Half of the places go by size alone. Then comes each country's largest, so that one country does not hide the rest. */
function leadingMoves<M extends Move>(moves: readonly M[], most: number): M[] {
  const leaders = [...groupBy(moves, ({ geo }) => geo).values()].map(([largest]) => largest);
  return [...new Set([...moves.slice(0, Math.ceil(most / 2)), ...leaders, ...moves])].slice(0, most);
}

export const isSlight = (move: Pick<Move, "change_t_per_mwh">): boolean =>
  Math.abs(move.change_t_per_mwh) < SLIGHT_T_PER_MWH;

/** At most so many, in their order. Balances and estimates each get half of the places, if they need them. */
export function largestMoves<M extends Move>(moves: readonly M[], most: number): M[] {
  const clear = moves.filter((move) => !isSlight(move));
  if (clear.length <= most) return moves.slice(0, most);
  const balances = clear.filter(({ tier }) => tier === "balance");
  const estimates = clear.filter(({ tier }) => tier !== "balance");
  const first = leadingMoves(balances, Math.max(Math.ceil(most / 2), most - estimates.length));
  const kept = new Set([...first, ...leadingMoves(estimates, most - first.length)]);
  return moves.filter((move) => kept.has(move));
}

/** The measure that moved most, but ghg, the default of every answer, if that tells the same story. */
function tellingMeasure(change: FactorChange, roundingTPerMwh: number): Measure {
  const most = MEASURE_ORDER.reduce<Measure>((a, b) => (moveSize(change, b) > moveSize(change, a) ? b : a), "ghg");
  const ghg = moveSize(change, "ghg");
  return ghg >= roundingTPerMwh && moveSize(change, most) <= ghg * MOST_TIMES_GHG ? "ghg" : most;
}

function moveOf(
  [before, now]: BothSides<Explained>,
  measure: Measure,
  reason: Reason,
  nameOf: ReturnType<typeof termNamer>,
): Move {
  const column = factorColumn(measure);
  const [was, is] = [before.row[column] ?? 0, now.row[column] ?? 0];
  const causes = pairRows(before.terms, now.terms, ["kind", "item"]).map((term) => ({
    kind: term.row.kind,
    item: term.row.item,
    label: termLabel(term.row, nameOf(term.row)),
    change_t_per_mwh: difference(term.old?.[column] ?? 0, term.new?.[column] ?? 0),
  }));
  const [mwhBefore, mwhNow] = [before.mwh(), now.mwh()];
  const { carrier, geo, year, basis, tier } = now.row;
  return {
    carrier,
    geo,
    year,
    basis,
    tier,
    old_tier: before.row.tier,
    reason,
    old_t_per_mwh: was,
    new_t_per_mwh: is,
    change_t_per_mwh: difference(was, is),
    energy_change: mwhBefore && mwhNow ? Math.round((mwhNow / mwhBefore - 1) * 1e3) / 1e3 + 0 : null,
    fallback_share: now.working?.fallback_share ?? null,
    causes: causes.filter((cause) => cause.change_t_per_mwh !== 0).sort(largestFirst),
  };
}

/** A factor that moved, in the measure by which it is ranked. */
export interface Moved {
  readonly change: FactorChange;
  readonly measure: Measure;
  readonly size: number;
}

/** Largest first, whether a factor keeps its tier or not. With no measure chosen, each is ranked by its telling one. */
export function movedFactors(
  changes: readonly FactorChange[],
  chosen: Measure | undefined,
  roundingTPerMwh: number,
): Moved[] {
  return changes
    .filter(({ change }) => MOVING.includes(change))
    .map((change) => {
      const measure = chosen ?? tellingMeasure(change, roundingTPerMwh);
      return { change, measure, size: moveSize(change, measure) };
    })
    .filter(({ size }) => size > 0 && size >= roundingTPerMwh)
    .sort((a, b) => b.size - a.size);
}

type Moves = Pick<Diff, "measure" | "move_count" | "moves" | "other_moves" | "ranked_count">;

/** Gives every move its reason, and those of `method` their terms too. */
export function explainMoves(
  moved: readonly Moved[],
  factors: readonly FactorChange[],
  { method, paired }: Pick<Diff, "method" | "paired">,
  old: Dataset,
  next: Dataset,
  chosen: Measure | undefined,
): Moves & Pick<Diff, "reasons"> & { largestOf(geo: string, change: Change): LargestMove | undefined } {
  const isListed = ({ change }: Moved): boolean => change.row.method === method;
  const measure = chosen ?? moved.find(isListed)?.measure ?? "ghg";
  const countries = groupBy(factors, ({ row }) => row.geo);
  function sidesIn(geo: string): Map<FactorChange, BothSides<Explained>> {
    const [oldSide, newSide] = [explainer(old, geo), explainer(next, geo)];
    const sides = new Map<FactorChange, BothSides<Explained>>();
    for (const pair of countries.get(geo) ?? [])
      if (pair.old && pair.new) sides.set(pair, [oldSide(pair.old), newSide(pair.new)]);
    return sides;
  }
  const reasonOf = reasonFinder(old.descriptor, next.descriptor, paired, (geo) => [...sidesIn(geo).values()]);
  const nameOf = termNamer([...old.rows("fuels"), ...next.rows("fuels")], (geo) => geo);
  const reasons = new Map<Moved, Reason>();
  const [moves, other_moves]: [Move[], MeasuredMove[]] = [[], []];
  for (const [geo, own] of groupBy(moved, ({ change }) => change.row.geo)) {
    const byChange = sidesIn(geo);
    const country = [...byChange.values()];
    for (const one of own) {
      const sides = byChange.get(one.change) as BothSides<Explained>;
      const reason = reasonOf(sides, one.measure, country);
      reasons.set(one, reason);
      if (!isListed(one)) continue;
      // In changes.json all of `moves` are in one measure, so the moves in any other stand apart.
      const isApart = one.measure !== measure;
      if (isApart) other_moves.push({ measure: one.measure, ...moveOf(sides, one.measure, reason, nameOf) });
      if (moveSize(one.change, measure) > 0)
        moves.push(moveOf(sides, measure, isApart ? reasonOf(sides, measure, country) : reason, nameOf));
    }
  }

  function largest(same: readonly [Moved, ...Moved[]]): LargestMove {
    const one = same.find(isListed) ?? same[0];
    const [{ row, old: before }, column] = [one.change, factorColumn(one.measure)];
    const { method, carrier, geo, year, basis } = row;
    const values = { old_t_per_mwh: before?.[column] ?? 0, new_t_per_mwh: row[column] ?? 0 };
    return { method, carrier, geo, year, basis, measure: one.measure, ...values, reason: reasons.get(one) as Reason };
  }
  const counts = [...groupBy(moved, (one) => reasons.get(one) as Reason)].map(([reason, same]): ReasonCount => {
    const countries = distinct(same.map(({ change }) => change.row.geo)).filter((geo) => !isAggregate(geo)).length;
    const median_t_per_mwh = difference(0, quantile(pluck(same, "size"), 0.5) ?? 0);
    return { reason, factors: same.length, countries, median_t_per_mwh, largest: largest(same) };
  });
  const byCountry = groupBy(moved, ({ change }) => `${change.row.geo} ${change.change}`);
  return {
    reasons: counts.sort((a, b) => b.factors - a.factors),
    measure,
    move_count: moves.length,
    moves: moves.sort(largestFirst),
    other_moves: other_moves.sort(largestFirst),
    ranked_count: moved.filter(isListed).length,
    largestOf(geo, change) {
      const same = byCountry.get(`${geo} ${change}`);
      return same && largest(same);
    },
  };
}

const keyOf = (move: Move): string => factorKey({ ...move, method: "" });

/** Each factor once, in its telling measure, largest first. */
export function rankedMoves({ measure, moves, other_moves }: Moves): MeasuredMove[] {
  const toldBetter = new Set(other_moves.map(keyOf));
  const rest = moves.filter((move) => !toldBetter.has(keyOf(move))).map((move) => ({ ...move, measure }));
  return [...rest, ...other_moves].sort(largestFirst);
}

/** The diff's two lists, cut to the same factors. */
export function cutMoves(diff: Moves, most: number): Pick<Diff, "moves" | "other_moves"> {
  const kept = new Set(largestMoves(rankedMoves(diff), most).map(keyOf));
  const isKept = (move: Move): boolean => kept.has(keyOf(move));
  return { moves: diff.moves.filter(isKept), other_moves: diff.other_moves.filter(isKept) };
}
