export function sumOf<T>(items: Iterable<T>, value: (item: T) => number): number {
  const list: readonly T[] = Array.isArray(items) ? items : [...items];
  let sum = 0;
  for (let at = 0; at < list.length; at++) sum += value(list[at] as T);
  return sum;
}

/** As `flatMap`, which is some ten times slower in Node 20. For code that runs for each balance or account. */
export function flatMapped<T, U>(items: readonly T[], make: (item: T) => U | readonly U[]): U[] {
  const all: U[] = [];
  for (const item of items) {
    const made = make(item);
    if (Array.isArray(made)) for (const one of made) all.push(one);
    else all.push(made as U);
  }
  return all;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, [T, ...T[]]> {
  const groups = new Map<K, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The map's value for the key, which is made and stored if there is none yet. */
export function entryOf<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

export function indexBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T> {
  const index = new Map<K, T>();
  for (const item of items) index.set(keyOf(item), item);
  return index;
}

/** By code unit, so that no order depends on the machine's language. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** An order by these fields from left to right: text by code unit, numbers by size, null as zero. */
export function byFields<T>(fields: readonly (keyof T)[]): (a: T, b: T) => number {
  return (a, b) => {
    for (const field of fields) if (a[field] !== b[field]) return (a[field] ?? 0) < (b[field] ?? 0) ? -1 : 1;
    return 0;
  };
}

/** The groups, in the order of their keys. */
export function sortedGroups<T>(items: Iterable<T>, keyOf: (item: T) => string): Array<[string, [T, ...T[]]]> {
  return [...groupBy(items, keyOf)].sort(([a], [b]) => compareText(a, b));
}

/** Works the answer out once for each object. The other argument must not change it. */
export function oncePer<K extends object, T, With = void>(compute: (key: K, other: With) => T) {
  const known = new WeakMap<K, T>();
  return (key: K, other: With): T => (known.has(key) ? known : known.set(key, compute(key, other))).get(key) as T;
}

/** Computes on first use, once. */
export function once<T>(compute: () => T): () => T {
  let box: { value: T } | undefined;
  return () => {
    box ??= { value: compute() };
    return box.value;
  };
}

const MOST_REMEMBERED = 10_000;

/** Works each answer out once. A large file asks about the same few hundred names many million times, often in a row. */
export function remembered<T>(find: (text: string) => T): (text: string | undefined) => T {
  const known = new Map<string, T>();
  let lastText: string | undefined;
  let lastFound: T;
  return (text = "") => {
    if (text === lastText) return lastFound;
    let found = known.get(text) as T;
    if (found === undefined && !known.has(text)) {
      if (known.size === MOST_REMEMBERED) known.clear();
      found = find(text);
      known.set(text, found);
    }
    lastText = text;
    lastFound = found;
    return found;
  };
}

/** The row of the nearest year; the earlier on a tie. */
export function nearestYear<T extends { readonly year: number }>(
  rows: readonly T[] | undefined,
  year: number,
): T | undefined {
  const order = (a: T, b: T): number => Math.abs(a.year - year) - Math.abs(b.year - year) || a.year - b.year;
  return rows?.length ? rows.reduce((best, row) => (order(row, best) < 0 ? row : best)) : undefined;
}

/** Up to `count` rows, the nearest first. Rows in rising order give the earlier on a tie. */
export const nearestYears = <T extends { readonly year: number }>(
  rows: readonly T[],
  year: number,
  count: number,
): T[] => rows.toSorted((a, b) => Math.abs(a.year - year) - Math.abs(b.year - year)).slice(0, count);

export function pluck<T, K extends keyof T>(items: readonly T[], key: K): Array<T[K]> {
  return items.map((item) => item[key]);
}

/** Without the fields that are undefined, which would hide a default when they are spread over it. */
export const definedFields = <T extends object>(fields: T): T =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;

/** Each once, in rising order. */
export function distinct<T extends string | number>(items: Iterable<T>): T[] {
  return [...new Set(items)].sort((a, b) => (a < b ? -1 : 1));
}

/** The value below which this share of the values lies, interpolated between neighbours. Null with no values. */
export function quantile(values: readonly number[], share: number): number | null {
  const sorted = Float64Array.from(values).sort();
  const at = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]];
  if (below === undefined || above === undefined) return null;
  return below === above ? below : below + (above - below) * (at - Math.floor(at));
}

/** How many times the larger is the smaller. */
export const timesApart = (a: number, b: number): number => Math.max(a / b, b / a);

/** For long output, which as one text would fill the memory. */
export function batches<T>(items: readonly T[], size = 1000): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}
