// A dataset's electricity factors against one set of the JRC's tables, cell by cell.

import { type ColumnTable, desc, from } from "arquero";
import type { JrcElectricity } from "../../../schemas/reference.ts";
import type { Row } from "../../../schemas/tables.ts";
import { type Flag, factorColumn, MEASURES, splitFlags } from "../../../schemas/terms.ts";
import type { Agreement, ComparedCell, JrcComparison } from "../../../schemas/verification.ts";
import { distinct, groupBy, pluck, quantile } from "../../support/collections.ts";

const WORST_SHOWN = 10;
const KEY = ["geo", "year", "measure"];

/** With `imports_uncounted`, these show that the build lacks a table or a balance that the JRC had. */
const GAPS: readonly Flag[] = ["incomplete_input", "partner_missing", "trade_disagrees"];

function lacksTrade(row: Row<"electricity">): boolean {
  const flags = splitFlags(row.flags);
  return flags.includes("imports_uncounted") && GAPS.some((flag) => flags.includes(flag));
}

/** Null if a workbook contradicts itself there. */
type Published = Omit<JrcElectricity, "t_per_mwh"> & { readonly t_per_mwh: number | null };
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
  const sizes = cells.flatMap(({ size }) => size ?? []);
  const matched = cells.filter(({ miss }) => !miss).length;
  return {
    cells: cells.length,
    matched,
    withheld: cells.length - sizes.length,
    share: cells.length > 0 ? matched / cells.length : null,
    median_gap_t_per_mwh: quantile(sizes, 0.5),
    p90_gap_t_per_mwh: quantile(sizes, 0.9),
  };
}

function missesByCountry(misses: Judged[]): JrcComparison["misses_by_country"] {
  const counts: ColumnTable = from(misses, ["geo"]).groupby("geo").count({ as: "misses" });
  return counts.orderby(desc("misses"), "geo").objects() as { geo: string; misses: number }[];
}

/** One set of the JRC's tables against the method that follows it. */
export function compareWithJrc(
  method: string,
  figures: readonly Published[],
  electricity: readonly Row<"electricity">[],
  toleranceTPerMwh: number,
): Omit<JrcComparison, "title"> & { readonly misses: readonly ComparedCell[] } {
  const published = figures.flatMap(({ t_per_mwh, ...rest }) => (t_per_mwh === null ? [] : { ...rest, t_per_mwh }));
  const refused = figures.filter(({ t_per_mwh }) => t_per_mwh === null);
  const rows = electricity.filter((row) => row.method === method && row.basis === "consumption");
  const leftOut = joinCells(published, rows.filter(lacksTrade));
  const cells = joinCells(
    published,
    rows.filter((row) => !lacksTrade(row)),
  ).map((cell) => judge(cell, toleranceTPerMwh));
  const misses = cells.filter((cell) => cell.miss);
  const rank = (cell: Judged): number => cell.size ?? Number.MAX_VALUE;
  const plain = ({ size, miss, ...cell }: Judged): ComparedCell => cell;

  const warned = [...groupBy(cells, (cell) => cell.warning)].filter(([warning]) => warning !== "");
  return {
    method,
    ...agreement(cells),
    not_covered: published.length - cells.length - leftOut.length,
    left_out: leftOut.map(({ geo, year, measure }) => ({ geo, year, measure })),
    refused: refused.map(({ geo, year, measure, warning }) => ({ geo, year, measure, reason: warning })),
    countries: distinct(pluck(cells, "geo")),
    years: distinct(cells.map(({ year }) => year)),
    by_measure: MEASURES.map((measure) => ({ measure, ...agreement(cells.filter((c) => c.measure === measure)) })),
    misses_by_country: missesByCountry(misses),
    misses: misses.map(plain),
    worst: misses
      .toSorted((a, b) => rank(b) - rank(a))
      .slice(0, WORST_SHOWN)
      .map(plain),
    warnings: warned.map(([warning, some]) => ({ countries: distinct(pluck(some, "geo")), warning })),
  };
}
