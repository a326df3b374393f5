import { type ColumnTable, desc, from, op } from "arquero";
import type { JrcElectricity } from "../../../schemas/reference.ts";
import type { Row } from "../../../schemas/tables.ts";
import { factorColumn, MEASURES } from "../../../schemas/terms.ts";
import type { Agreement, ComparedCell, JrcComparison } from "../../../schemas/verification.ts";
import { JRC_SETS, type JrcSet, jrcSetOf } from "../../dataset/words/jrc-tables.ts";
import { compareText, groupBy } from "../../support/collections.ts";

const WORST_SHOWN = 10;
const KEY = ["geo", "year", "measure"];

type Joined = Omit<ComparedCell, "gap_t_per_mwh">;
type Judged = ComparedCell & { readonly size: number | null; readonly miss: 0 | 1 };

function joinCells(published: readonly JrcElectricity[], rows: readonly Row<"electricity">[]): Joined[] {
  const theirs = published.map(({ geo, year, measure, t_per_mwh, warning }) => {
    return { geo, year, measure, published_t_per_mwh: t_per_mwh, warning };
  });
  const ours = rows.flatMap((row) =>
    MEASURES.map((measure) => ({ geo: row.geo, year: row.year, measure, ours_t_per_mwh: row[factorColumn(measure)] })),
  );
  if (theirs.length === 0 || ours.length === 0) return [];
  return from(theirs).join(from(ours), [KEY, KEY]).orderby(KEY).objects() as Joined[];
}

function judge(cell: Joined, toleranceTPerMwh: number): Judged {
  // Rounded, so that a gap of exactly the tolerance does not hang on binary fractions.
  const gap = cell.ours_t_per_mwh === null ? null : Number((cell.ours_t_per_mwh - cell.published_t_per_mwh).toFixed(9));
  const size = gap === null ? null : Math.abs(gap);
  return { ...cell, gap_t_per_mwh: gap, size, miss: size !== null && size <= toleranceTPerMwh ? 0 : 1 };
}

function agreement(cells: readonly Judged[]): Agreement {
  if (cells.length === 0) return { cells: 0, matched: 0, withheld: 0, share: null, median_gap_t_per_mwh: null };
  const totals = from([...cells])
    .rollup({ misses: op.sum("miss"), withheld: op.invalid("size"), median: op.median("size") })
    .object() as { misses: number; withheld: number; median?: number };
  const matched = cells.length - totals.misses;
  return {
    cells: cells.length,
    matched,
    withheld: totals.withheld,
    share: matched / cells.length,
    median_gap_t_per_mwh: totals.median ?? null,
  };
}

function missesByCountry(misses: readonly Judged[]): JrcComparison["misses_by_country"] {
  if (misses.length === 0) return [];
  const counts: ColumnTable = from([...misses])
    .groupby("geo")
    .count({ as: "misses" });
  return counts.orderby(desc("misses"), "geo").objects() as { geo: string; misses: number }[];
}

/** One set of the JRC's tables against the method that follows it. */
export function compareWithJrc(
  set: JrcSet,
  figures: readonly JrcElectricity[],
  electricity: readonly Row<"electricity">[],
  toleranceTPerMwh: number,
): Omit<JrcComparison, "title"> {
  const { method } = JRC_SETS[set];
  const published = figures.filter((figure) => jrcSetOf(figure) === set);
  const rows = electricity.filter((row) => row.method === method && row.basis === "consumption");
  const cells = joinCells(published, rows).map((cell) => judge(cell, toleranceTPerMwh));
  const misses = cells.filter((cell) => cell.miss);
  const rank = (cell: Judged): number => cell.size ?? Number.MAX_VALUE;
  const countriesOf = (some: readonly Judged[]): string[] => [...new Set(some.map(({ geo }) => geo))].sort(compareText);
  const warned = cells.filter((cell) => cell.warning !== "");
  return {
    method,
    ...agreement(cells),
    not_covered: published.length - cells.length,
    countries: countriesOf(cells),
    years: [...new Set(cells.map(({ year }) => year))].sort((a, b) => a - b),
    by_measure: MEASURES.map((measure) => ({ measure, ...agreement(cells.filter((c) => c.measure === measure)) })),
    misses_by_country: missesByCountry(misses),
    worst: misses
      .toSorted((a, b) => rank(b) - rank(a))
      .slice(0, WORST_SHOWN)
      .map(({ size, miss, ...cell }) => cell),
    warnings: [...groupBy(warned, (cell) => cell.warning)].map(([warning, some]) => {
      return { countries: countriesOf(some), warning };
    }),
  };
}
