// Why a factor moved. A factor is the sum of its terms, so its move is the sum of theirs.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Diff, MeasuredMove, Move } from "../../../schemas/diff.ts";
import type { Row } from "../../../schemas/tables.ts";
import { factorColumn, type Measure } from "../../../schemas/terms.ts";
import { factorKey } from "../../dataset/store.ts";
import { termLabel, termNamer } from "../../factors/words/labels.ts";
import { distinct, groupBy, indexBy, pluck } from "../../support/collections.ts";
import { difference, pairRows } from "../pairs.ts";
import { type FactorChange, type FactorRow, moveSize } from "./factors.ts";

/** Below this, a factor's six decimals do not give its MWh to the 0.1% that a report shows. */
const SMALLEST_TELLING_T_PER_MWH = 0.002;
/** A revised fuel input moves lca somewhat more than ghg. At twice as much, the supply chain is the larger part. */
const MOST_TIMES_GHG = 2;
/** A smaller move hardly shows in the three decimals that most users take, so it never displaces a larger one. */
const SLIGHT_T_PER_MWH = 0.0005;
/** In the order in which a tie is settled. */
const MEASURE_ORDER = ["ghg", "lca", "co2"] as const;

/** Finds the terms of the factors that moved. Country by country, since the whole table takes hundreds of megabytes. */
function termFinder(dataset: Dataset, moved: readonly FactorRow[]): (factor: FactorRow) => Row<"contributions">[] {
  const keys = new Set(moved.map(factorKey));
  const termsIn = (geo: string) => dataset.rows("contributions", { geo }).filter((term) => keys.has(factorKey(term)));
  const terms = groupBy(distinct(pluck(moved, "geo")).flatMap(termsIn), factorKey);
  return (factor) => terms.get(factorKey(factor)) ?? [];
}

function largestFirst(a: { change_t_per_mwh: number }, b: { change_t_per_mwh: number }): number {
  return Math.abs(b.change_t_per_mwh) - Math.abs(a.change_t_per_mwh);
}

/** The MWh that a factor is per: its tonnes over its value. */
function energyFinder(dataset: Dataset): (factor: FactorRow) => number | undefined {
  const emissions = indexBy(dataset.rows("emissions"), factorKey);
  return (factor) => {
    const [tonnes, perMwh] = [emissions.get(factorKey(factor))?.lca_t, factor.lca_t_per_mwh ?? 0];
    return tonnes && perMwh >= SMALLEST_TELLING_T_PER_MWH ? tonnes / perMwh : undefined;
  };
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

type Explain = (change: FactorChange, measure: Measure) => Move;

function moveExplainer(moved: readonly FactorRow[], old: Dataset, next: Dataset): Explain {
  const nameOf = termNamer([...old.rows("fuels"), ...next.rows("fuels")], (geo) => geo);
  const [oldTerms, newTerms] = [termFinder(old, moved), termFinder(next, moved)];
  const [oldEnergy, newEnergy] = [energyFinder(old), energyFinder(next)];
  const workings = indexBy(next.rows("workings"), factorKey);
  return ({ row, old: before = row }, measure) => {
    const column = factorColumn(measure);
    const [was, is] = [before[column] ?? 0, row[column] ?? 0];
    const causes = pairRows(oldTerms(row), newTerms(row), ["kind", "item"]).map((term) => ({
      kind: term.row.kind,
      item: term.row.item,
      label: termLabel(term.row, nameOf(term.row)),
      change_t_per_mwh: difference(term.old?.[column] ?? 0, term.new?.[column] ?? 0),
    }));
    const [mwhBefore, mwhNow] = [oldEnergy(before), newEnergy(row)];
    return {
      carrier: row.carrier,
      geo: row.geo,
      year: row.year,
      basis: row.basis,
      tier: row.tier,
      old_t_per_mwh: was,
      new_t_per_mwh: is,
      change_t_per_mwh: difference(was, is),
      energy_change: mwhBefore && mwhNow ? Math.round((mwhNow / mwhBefore - 1) * 1e3) / 1e3 + 0 : null,
      fallback_share: workings.get(factorKey(row))?.fallback_share ?? null,
      causes: causes.filter((cause) => cause.change_t_per_mwh !== 0).sort(largestFirst),
    };
  };
}

type Moves = Pick<Diff, "measure" | "move_count" | "moves" | "other_moves" | "ranked_count">;

/** The revised factors among `changes`, each with its causes. With no measure chosen, each is ranked by its telling one. */
export function explainMoves(
  changes: readonly FactorChange[],
  old: Dataset,
  next: Dataset,
  chosen: Measure | undefined,
  roundingTPerMwh: number,
): Moves {
  const ranked = changes
    .filter(({ change }) => change === "revised")
    .map((change) => {
      const measure = chosen ?? tellingMeasure(change, roundingTPerMwh);
      return { change, measure, size: moveSize(change, measure) };
    })
    .filter(({ size }) => size > 0 && size >= roundingTPerMwh)
    .sort((a, b) => b.size - a.size);
  const measure = chosen ?? ranked[0]?.measure ?? "ghg";
  if (ranked.length === 0) return { measure, move_count: 0, moves: [], other_moves: [], ranked_count: 0 };
  const moved = ranked.map(({ change }) => change.row);
  const explain = moveExplainer(moved, old, next);
  // In changes.json all of `moves` are in one measure, so the moves in any other stand apart.
  const moves = ranked
    .filter(({ change }) => moveSize(change, measure) > 0)
    .map(({ change }) => explain(change, measure))
    .sort(largestFirst);
  const other_moves = ranked
    .filter((move) => move.measure !== measure)
    .map((move) => ({ ...explain(move.change, move.measure), measure: move.measure }));
  return { measure, move_count: moves.length, moves, other_moves, ranked_count: ranked.length };
}

const keyOf = (move: Move): string => factorKey({ ...move, method: "" });

/** Each revised factor once, in its telling measure, largest first. */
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
