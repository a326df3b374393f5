// The two sums that every row of breakdown.csv must keep.

import type { Row } from "../../schemas/tables.ts";

type Rows = { readonly [T in "electricity" | "heat" | "breakdown"]: Iterable<Row<T>> };

/** One line for each row that breaks a sum, is missing, or is empty where it should not be. */
export function brokenSums(tables: Rows, tolerance: number): string[] {
  const keyOf = (carrier: string, row: Row<"heat"> | Row<"breakdown">) =>
    `${row.method} ${carrier} ${row.geo} ${row.year} ${row.basis}`;
  const breakdown = new Map([...tables.breakdown].map((row) => [keyOf(row.carrier, row), row]));
  const addsUp = (total: number, ...parts: (number | null)[]) =>
    Math.abs(parts.reduce((rest, part) => rest - (part ?? Number.NaN), total)) <= tolerance;
  const holds = (factor: Row<"heat">, row?: Row<"breakdown">) => {
    if (!row || factor.method === "com-2024-published") return !row && factor.method === "com-2024-published";
    const { co2_t_per_mwh: co2, ghg_t_per_mwh: ghg, lca_t_per_mwh: lca } = factor;
    if (ghg === null) return Object.values(row).filter((cell) => typeof cell === "number").length === 1;
    const { scope2_t_per_mwh: scope2, losses_t_per_mwh: losses, upstream_t_per_mwh: upstream, loss_share } = row;
    const scopesHold =
      loss_share === null
        ? scope2 === null && losses === null && addsUp(lca, ghg, upstream)
        : row.basis === "consumption" && loss_share >= 0 && loss_share < 1 && addsUp(lca, scope2, losses, upstream);
    return scopesHold && addsUp(ghg, co2, row.ch4_co2e_t_per_mwh, row.n2o_co2e_t_per_mwh, row.other_co2e_t_per_mwh);
  };
  return (["electricity", "heat"] as const).flatMap((carrier) =>
    [...tables[carrier]].flatMap((row) => (holds(row, breakdown.get(keyOf(carrier, row))) ? [] : keyOf(carrier, row))),
  );
}
