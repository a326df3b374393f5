import { table } from "arquero";

/** The rows that share a key in the two datasets. `row` is either of them, for reading the key. */
export interface Pair<R> {
  readonly row: R;
  readonly old: R | undefined;
  readonly new: R | undefined;
}

/** A full join on `keyOf`: first the new rows in their order, then those that only the old dataset has. */
export function pairRows<R>(old: readonly R[], next: readonly R[], keyOf: (row: R) => string): Pair<R>[] {
  const indexed = (rows: readonly R[], name: string): ReturnType<typeof table> =>
    table({ key: rows.map(keyOf), [name]: rows.map((_, at) => at) });
  const joined = indexed(next, "newAt").join_full(indexed(old, "oldAt"), "key");
  const places = joined.objects({ columns: ["oldAt", "newAt"] }) as { oldAt?: number; newAt?: number }[];
  const rank = ({ oldAt = 0, newAt }: (typeof places)[number]): number => newAt ?? next.length + oldAt;
  return places
    .sort((a, b) => rank(a) - rank(b))
    .map(({ oldAt = -1, newAt = -1 }) => ({
      row: (next[newAt] ?? old[oldAt]) as R,
      old: old[oldAt],
      new: next[newAt],
    }));
}

/** Tables hold six decimals, so this is exact: no binary residue reaches a threshold or a report. */
export function difference(old: number, next: number): number {
  return Math.round((next - old) * 1e6) / 1e6 + 0;
}
