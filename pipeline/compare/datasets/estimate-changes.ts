// What changes of the estimates mean: how good the replaced ones were, and how they move their importers.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Replaced } from "../../../schemas/diff.ts";
import type { MeasuredError } from "../../../schemas/factor-record.ts";
import type { Row } from "../../../schemas/tables.ts";
import { factorColumn, isAggregate, type Measure } from "../../../schemas/terms.ts";
import { factorKey } from "../../dataset/store.ts";
import { errorOf } from "../../factors/stored.ts";
import { errorsOf, summaryOf } from "../../method/estimate/accuracy.ts";
import { loadParameters } from "../../reference/parameters.ts";
import { groupBy, indexBy, oncePer, pluck, remembered, sumOf } from "../../support/collections.ts";
import type { FactorChange, FactorRow } from "./factors.ts";

/** A factor that changes its tier, with the error that was stated for the weaker of the two. */
export interface TierChange {
  readonly change: FactorChange;
  readonly weaker: FactorRow;
  readonly stated: MeasuredError;
}

export function changedTiers(changes: readonly FactorChange[], old: Dataset, next: Dataset): TierChange[] {
  const changed = changes.filter(({ change }) => change === "upgraded" || change === "downgraded");
  return [...groupBy(changed, ({ row }) => row.geo)].flatMap(([geo, own]) => {
    const workingsIn = oncePer((side: Dataset) => indexBy(side.rows("workings", { geo }), factorKey));
    return own.map((change) => {
      const [side, weaker] = change.change === "upgraded" ? [old, change.old ?? change.row] : [next, change.row];
      const { anchor_year, provider } = workingsIn(side).get(factorKey(weaker)) ?? {};
      const judged = { anchor_year: anchor_year ?? undefined, provider, ...weaker, flags: [] };
      return { change, weaker, stated: errorOf(judged, side.rows("accuracy")) };
    });
  });
}

/** Each country's estimates against the values that replace them, measured as in accuracy.csv. */
export function replacedEstimates(changes: readonly TierChange[]): Replaced[] {
  const cases = changes.flatMap(({ change: { change, row }, weaker, stated }) => {
    if (change !== "upgraded" || isAggregate(row.geo)) return [];
    const errors = errorsOf([[weaker.co2_t_per_mwh ?? 0, row.co2_t_per_mwh ?? 0]], loadParameters());
    const p90 = stated.error?.p90_error;
    return errors.map((error) => ({ method: row.method, tier: weaker.tier, basis: row.basis, error, p90 }));
  });
  return [...groupBy(cases, ({ method, tier, basis }) => `${method} ${tier} ${basis}`).values()].map((same) => {
    const [{ method, tier, basis }] = same;
    const with_known_error = same.filter(({ p90 }) => p90 !== undefined).length;
    const beyond_error = same.filter(({ error, p90 = Infinity }) => error > p90).length;
    return { method, tier, basis, ...summaryOf(pluck(same, "error")), with_known_error, beyond_error };
  });
}

/**
 * Gives the part of a factor's move, in t/MWh, that comes from new factors of partners that are or were estimates.
 * A change in how much is imported from them is not in it.
 */
export function partnerEffects(old: Dataset, next: Dataset): (factor: FactorRow, measure: Measure) => number {
  // The first build with estimates changes the method, and a person should see what that does to the balances.
  const sides = old.rows("electricity").some(({ tier }) => tier !== "balance") ? [old, next] : [old];
  const workingsOf = remembered((geo) =>
    sides.flatMap((side) => side.rows("workings", { geo })).filter((row) => row.estimated_partners !== ""),
  );
  const isImport = ({ kind }: Row<"contributions">): boolean => kind === "import";
  const importsOf = remembered((geo) =>
    [old, next].map((side) => groupBy(side.rows("contributions", { geo }).filter(isImport), factorKey)),
  );
  return (factor, measure) => {
    const [key, column, workings] = [factorKey(factor), factorColumn(measure), workingsOf(factor.geo)];
    if (workings.length === 0) return 0;
    const partners = workings.flatMap((row) => (factorKey(row) === key ? row.estimated_partners.split(";") : []));
    // Imports of unknown origin follow the known imports of the country's other years, and so those years' partners.
    const [before = [], now = []] = importsOf(factor.geo).map((imports) => imports.get(key));
    return sumOf(before, (was) => {
      const is = [...partners, "estimated"].includes(was.item) && now.find(({ item }) => item === was.item);
      return is && was.mwh_per_mwh > 0 ? is[column] - (was[column] * is.mwh_per_mwh) / was.mwh_per_mwh : 0;
    });
  };
}
