import { type ColumnTable, table } from "arquero";

/** The rows that share a key in the two datasets. `row` is either of them, for reading the key. */
export interface Pair<R> {
  readonly row: R;
  readonly old: R | undefined;
  readonly new: R | undefined;
}

/** A full join on the key columns, in their order. */
export function pairRows<R extends object>(
  old: readonly R[],
  next: readonly R[],
  keys: readonly (keyof R & string)[],
): Pair<R>[] {
  const side = (rows: readonly R[], name: string): ColumnTable =>
    table({ ...Object.fromEntries(keys.map((key) => [key, rows.map((row) => row[key])])), [name]: rows });
  const joined = side(old, "old")
    .join_full(side(next, "new"), [[...keys], [...keys]])
    .orderby(...keys);
  return (joined.objects({ columns: ["old", "new"] }) as Pair<R>[]).map((pair) => ({
    ...pair,
    row: (pair.new ?? pair.old) as R,
  }));
}

/** Tables hold six decimals, so this is exact: no binary residue reaches a threshold or a report. */
export function difference(old: number, next: number): number {
  return Math.round((next - old) * 1e6) / 1e6 + 0;
}
