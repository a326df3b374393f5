// What changes of the estimates mean: how good the replaced ones were, and how they move their importers.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Replaced } from "../../../schemas/diff.ts";
import type { Row } from "../../../schemas/tables.ts";
import { factorColumn, isAggregate, type Measure } from "../../../schemas/terms.ts";
import { factorKey } from "../../dataset/store.ts";
import { errorOf } from "../../factors/stored.ts";
import { errorsOf, summaryOf } from "../../method/estimate/accuracy.ts";
import { loadParameters } from "../../reference/parameters.ts";
import { groupBy, pluck, remembered, sumOf } from "../../support/collections.ts";
import type { FactorChange, FactorRow } from "./factors.ts";

/** Each country's estimates against the values that replace them, measured as in accuracy.csv. */
export function replacedEstimates(changes: readonly FactorChange[], old: Dataset): Replaced[] {
  const workingsOf = remembered((geo) => old.rows("workings", { geo }));
  const cases = changes.flatMap(({ change, old: before, row }) => {
    if (change !== "upgraded" || !before || isAggregate(row.geo)) return [];
    const key = factorKey(row);
    const { anchor_year, provider } = workingsOf(row.geo).find((working) => factorKey(working) === key) ?? {};
    const judged = { ...before, flags: [], anchor_year: anchor_year ?? undefined, provider };
    const p90 = errorOf(judged, old.rows("accuracy")).error?.p90_error;
    const errors = errorsOf([[before.co2_t_per_mwh ?? 0, row.co2_t_per_mwh ?? 0]], loadParameters());
    return errors.map((error) => ({ method: row.method, tier: before.tier, basis: row.basis, error, p90 }));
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
