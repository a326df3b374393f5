// A country's factors as factors.json stores them: series through the years, in an eighth of the room that rows take.
// schemas/factors-json.ts describes the form.

import type { CountryFactors, PublishedFactor } from "../../schemas/factors-json.ts";
import { splitFlags } from "../../schemas/terms.ts";
import { entryOf, groupBy } from "../support/collections.ts";

type Cell = string | number | null;
type Cells = Record<string, Cell | undefined>;

const KEY = ["method", "carrier", "geo", "basis"];
/** A null in any other field means that the row lacks it. */
const NULLABLE = /^(?:(?:co2|ghg|lca)_t_per_mwh|fallback_share)$/;
/** Those of years, of factors and shares, and of the masses of gases. */
const DECIMALS = [0, 6, 9];

function cellOf(row: PublishedFactor, field: string, parts: readonly string[]): Cell | undefined {
  if (field === "flags") return row.flags.join(";");
  const part = parts.indexOf(field);
  return part < 0 ? (row as unknown as Cells)[field] : row.breakdown?.[part];
}

function decimalsOf(cells: readonly (Cell | undefined)[]): number | null {
  if (cells.some((cell) => typeof cell === "string")) return null;
  const keeps = (scale: number): boolean => cells.every((cell) => !cell || Math.round(+cell * scale) / scale === cell);
  const decimals = DECIMALS.find((count) => keeps(10 ** count));
  if (decimals === undefined) throw new Error("A factor has more decimals than any table");
  return decimals;
}

function listOf(cells: readonly (Cell | undefined)[], decimals: number | null): Cell[] {
  let last: string | number = 0;
  return (cells.every((cell) => cell === cells[0]) ? cells.slice(0, 1) : cells).map((cell = null) => {
    if (cell === null) return null;
    const before = last;
    last = decimals === null ? cell : Math.round(+cell * 10 ** decimals);
    return decimals !== null ? +last - +before : cell === before ? 0 : cell;
  });
}

function cellsIn(list: readonly Cell[], decimals: number | null): Cell[] {
  let last: string | number = 0;
  return list.map((step) => {
    if (step === null) return null;
    last = decimals !== null ? +last + +step : step === 0 ? last : step;
    return decimals === null ? last : +last / 10 ** decimals;
  });
}

/** `rows` are one country's. `parts` are the file's `breakdown_columns`. */
export function packCountry(geo: string, rows: readonly PublishedFactor[], parts: readonly string[]): CountryFactors {
  const names = new Set<string>();
  for (const row of rows) for (const name in row) names.add(name);
  const own = [...names].filter((name) => name !== "breakdown" && !KEY.includes(name));
  const fields = [...own, ...parts].map((name) => {
    return [name, decimalsOf(rows.map((row) => cellOf(row, name, parts)))] as const;
  });
  // Methods share many lists, such as all of the generation basis.
  const places = new Map<string, number>();
  const lists: Cell[][] = [];
  const series = [...groupBy(rows, ({ method, carrier, basis }) => `${method} ${carrier} ${basis}`).values()];
  const packed = series.map((years): CountryFactors["series"][number] => {
    const placeOf = ([name, decimals]: (typeof fields)[number]): number | null => {
      const cells = years.map((row) => cellOf(row, name, parts));
      if (cells.every((cell) => cell === undefined)) return null;
      const list = listOf(cells, decimals);
      return entryOf(places, JSON.stringify(list), () => lists.push(list) - 1);
    };
    return [years[0].method, years[0].carrier, years[0].basis, fields.map(placeOf)];
  });
  return { geo, fields: Object.fromEntries(fields), series: packed, lists };
}

export function unpackCountry(
  { geo, fields, series, lists }: CountryFactors,
  parts: readonly string[],
): PublishedFactor[] {
  return series.flatMap(([method, carrier, basis, places]) => {
    const columns = Object.entries(fields).flatMap(([name, decimals], at) => {
      const list = lists[places[at] ?? -1];
      const part = parts.indexOf(name);
      return list ? { name, part, mayBeNull: NULLABLE.test(name), cells: cellsIn(list, decimals) } : [];
    });
    const hasParts = columns.some(({ part }) => part >= 0);
    return (columns.find(({ name }) => name === "year")?.cells ?? []).map((year, at) => {
      const row: Record<string, unknown> = { method, carrier, geo, year, basis };
      const breakdown: Cell[] = [];
      for (const { name, part, mayBeNull, cells } of columns) {
        const cell = cells[cells.length > 1 ? at : 0] ?? null;
        if (part >= 0) breakdown[part] = cell;
        else if (cell !== null || mayBeNull) row[name] = name === "flags" ? splitFlags(String(cell)) : cell;
      }
      if (hasParts) row.breakdown = breakdown;
      return row as PublishedFactor;
    });
  });
}
