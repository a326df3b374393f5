// What every comparison does: it pairs two sets of rows by key, takes their gaps, and sums the gaps up.

import { byFields, quantile } from "../support/collections.ts";

/** The rows that share a key. `row` is the new one if there is one, for reading the key. */
export interface Pair<Old, New = Old> {
  readonly row: Old | New;
  readonly old?: Old;
  readonly new?: New;
}

/** Every key of either side, sorted by the key columns. A side has at most one row for a key. */
export function pairRows<Old, New = Old>(
  old: readonly Old[],
  next: readonly New[],
  keys: readonly (keyof (Old | New))[],
): Pair<Old, New>[] {
  const order = byFields<Old | New>(keys);
  const [before, now] = [old.toSorted(order), next.toSorted(order)];
  const pairs: Pair<Old, New>[] = [];
  for (let a = 0, b = 0; a < before.length || b < now.length; ) {
    const [was, is] = [before[a] as Old, now[b] as New];
    const side = a === before.length ? 1 : b === now.length ? -1 : order(was, is);
    pairs.push(side < 0 ? { row: was, old: was } : side > 0 ? { row: is, new: is } : { row: is, old: was, new: is });
    if (side <= 0) a++;
    if (side >= 0) b++;
  }
  return pairs;
}

/** The same for the keys that both sides have. */
export function sharedRows<A, B>(a: readonly A[], b: readonly B[], keys: readonly (keyof (A | B))[]): [A, B][] {
  return pairRows(a, b, keys).flatMap((pair): [A, B][] => (pair.old && pair.new ? [[pair.old, pair.new]] : []));
}

/** Rounded, by default to the tables' six decimals, so that no binary residue reaches a limit or a report. */
export function difference(from: number, to: number, decimals = 6): number {
  return Math.round((to - from) * 10 ** decimals) / 10 ** decimals + 0;
}

/** The size that this share of the gaps stays within. Null with no gaps, or where it is infinite. */
export function gapWithin(gaps: readonly number[], share: number): number | null {
  const size = quantile(gaps.map(Math.abs), share);
  return Number.isFinite(size) ? size : null;
}
