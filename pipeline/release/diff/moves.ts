// Why a factor moved. A factor is the sum of its terms, so its move is the sum of theirs.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Cause, Move } from "../../../schemas/diff.ts";
import type { Row } from "../../../schemas/tables.ts";
import { factorColumn, type Measure } from "../../../schemas/terms.ts";
import { termLabel, termNamer } from "../../dataset/words/labels.ts";
import { groupBy, indexBy, pluck } from "../../support/collections.ts";
import { FACTOR_KEY, type FactorChange, type FactorRow, factorKey } from "./factor-changes.ts";
import { difference, pairRows } from "./pair-rows.ts";

type Tables = Pick<Dataset, "rows">;
/** Below this, a factor's six decimals do not give its MWh to the 0.1% that a report shows. */
const SMALLEST_TELLING_T_PER_MWH = 0.002;

function causesByFactor(
  moved: readonly FactorRow[],
  old: Tables,
  next: Tables,
  measure: Measure,
): Map<string, Cause[]> {
  const nameOf = termNamer([...old.rows("fuels"), ...next.rows("fuels")], (geo) => geo);
  const keys = new Set(moved.map(factorKey));
  // Country by country, since the whole table takes hundreds of megabytes as rows.
  const termsOf = (tables: Tables): Row<"contributions">[] =>
    [...new Set(moved.map(({ geo }) => geo))].flatMap((geo) =>
      tables.rows("contributions", { geo }).filter((term) => keys.has(factorKey(term))),
    );
  const pairs = pairRows(termsOf(old), termsOf(next), [...FACTOR_KEY, "kind", "item"]);
  const column = factorColumn(measure);
  const causes = new Map<string, Cause[]>();
  for (const [key, terms] of groupBy(pairs, ({ row }) => factorKey(row))) {
    const all = terms.map((term) => ({
      kind: term.row.kind,
      item: term.row.item,
      label: termLabel(term.row, nameOf(term.row)),
      change_t_per_mwh: difference(term.old?.[column] ?? 0, term.new?.[column] ?? 0),
    }));
    causes.set(key, all.filter((cause) => cause.change_t_per_mwh !== 0).sort(largestFirst));
  }
  return causes;
}

function largestFirst(a: { change_t_per_mwh: number }, b: { change_t_per_mwh: number }): number {
  return Math.abs(b.change_t_per_mwh) - Math.abs(a.change_t_per_mwh);
}

/** The MWh that a factor is per: its tonnes over its value. */
function energyFinder(tables: Tables): (factor: FactorRow) => number | undefined {
  const emissions = indexBy(tables.rows("emissions"), factorKey);
  return (factor) => {
    const [tonnes, perMwh] = [emissions.get(factorKey(factor))?.lca_t, factor.lca_t_per_mwh ?? 0];
    return tonnes && perMwh >= SMALLEST_TELLING_T_PER_MWH ? tonnes / perMwh : undefined;
  };
}

/** Each country's largest is kept first, so that one country does not hide the rest. */
function leadingMoves(moves: readonly Move[], most: number): Move[] {
  const leaders = [...groupBy(moves, ({ geo }) => geo).values()].map(([largest]) => largest);
  return [...new Set([...leaders, ...moves])].slice(0, most);
}

/** At most so many, in their order. Balances and estimates each get half of the places, if they need them. */
export function largestMoves(moves: readonly Move[], most: number): Move[] {
  if (moves.length <= most) return [...moves];
  const balances = moves.filter(({ tier }) => tier === "balance");
  const estimates = moves.filter(({ tier }) => tier !== "balance");
  const first = leadingMoves(balances, Math.max(Math.ceil(most / 2), most - estimates.length));
  const kept = new Set([...first, ...leadingMoves(estimates, most - first.length)]);
  return moves.filter((move) => kept.has(move));
}

export function movedIn(measure: Measure, { change, old, new: next }: FactorChange): boolean {
  return change === "revised" && old?.[factorColumn(measure)] !== next?.[factorColumn(measure)];
}

/** Those of `changes` that moved in this measure, largest first, each with its causes. */
export function explainMoves(changes: readonly FactorChange[], old: Tables, next: Tables, measure: Measure): Move[] {
  const moved = changes.filter((change) => movedIn(measure, change));
  if (moved.length === 0) return [];
  const causes = causesByFactor(pluck(moved, "row"), old, next, measure);
  const [oldEnergy, newEnergy] = [energyFinder(old), energyFinder(next)];
  const workings = indexBy(next.rows("workings"), factorKey);
  const moves = moved.map(({ row, old: before = row }): Move => {
    const [was, is] = [before[factorColumn(measure)] ?? 0, row[factorColumn(measure)] ?? 0];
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
      causes: causes.get(factorKey(row)) ?? [],
    };
  });
  return moves.sort(largestFirst);
}
