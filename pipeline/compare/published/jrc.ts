// A dataset's electricity factors against the JRC's tables, cell by cell, and whether enough of them match.

import type { Dataset } from "../../../schemas/datapackage.ts";
import { releaseDescriptorSchema } from "../../../schemas/release.ts";
import { countryYear } from "../../../schemas/statistics.ts";
import type { Row } from "../../../schemas/tables.ts";
import { DEFAULT_METHOD, type Flag, factorColumn, MEASURES, splitFlags } from "../../../schemas/terms.ts";
import type {
  Agreement,
  CellCounts,
  ComparedCell,
  JrcComparison,
  SortedCells,
  SortedMiss,
  Verdict,
} from "../../../schemas/verification.ts";
import { JRC_SETS, jrcSetOf, KNOWN_CAUSES, knownCause } from "../../reference/jrc-gaps.ts";
import { jrcElectricity } from "../../reference/shared-tables.ts";
import { thresholdsIn } from "../../reference/table.ts";
import { distinct, groupBy, indexBy, pluck } from "../../support/collections.ts";
import type { WorkbookFigure } from "../jrc-workbook/read.ts";
import { difference, gapWithin, sharedRows } from "../pairs.ts";

type Criterion =
  "tolerance_t_per_mwh" | "required_share" | "low_factor_t_per_mwh" | "least_world_share" | "most_unmarked_share";
export const criterion = thresholdsIn<Criterion>("verification.csv");

/** The JRC made its EU tables from this provider's balances. */
export const EUROSTAT = "eurostat";
const WORST_SHOWN = 10;
/** The JRC's workbook has more decimals than our tables. */
const GAP_DECIMALS = 9;
const OUTCOMES = { experiment: "explained", revision: "revised" } as const;
/** With `imports_uncounted`, these show that the build lacks a table or a balance that the JRC had. */
const MISSING_TRADE: readonly Flag[] = ["incomplete_input", "partner_missing", "trade_disagrees"];

function lacksTrade(row: Row<"electricity">): boolean {
  const flags = splitFlags(row.flags);
  return flags.includes("imports_uncounted") && MISSING_TRADE.some((flag) => flags.includes(flag));
}

function cellsOf(figures: readonly WorkbookFigure[], rows: readonly Row<"electricity">[]): ComparedCell[] {
  const ours = rows.flatMap(({ geo, year, ...row }) =>
    MEASURES.map((measure) => ({ geo, year, measure, value: row[factorColumn(measure)] })),
  );
  const shared = sharedRows(figures, ours, ["geo", "year", "measure"]);
  return shared.flatMap(([{ t_per_mwh, warning }, { value, ...key }]) => {
    if (t_per_mwh === null) return [];
    const gap_t_per_mwh = value === null ? null : difference(t_per_mwh, value, GAP_DECIMALS);
    return { ...key, published_t_per_mwh: t_per_mwh, warning, ours_t_per_mwh: value, gap_t_per_mwh };
  });
}

/** A withheld value counts as further off than any other. */
const sizeOf = (cell: ComparedCell): number => Math.abs(cell.gap_t_per_mwh ?? Number.MAX_VALUE);
const missesIn = (cells: readonly ComparedCell[]): ComparedCell[] =>
  cells.filter((cell) => sizeOf(cell) > criterion("tolerance_t_per_mwh"));

function byMeasure<T>(cells: readonly ComparedCell[], sumUp: (cells: readonly ComparedCell[]) => T) {
  return MEASURES.map((measure) => ({ measure, ...sumUp(cells.filter((cell) => cell.measure === measure)) }));
}

function agreement(cells: readonly ComparedCell[]): Agreement {
  const gaps = cells.flatMap((cell) => cell.gap_t_per_mwh ?? []);
  const matched = cells.length - missesIn(cells).length;
  return {
    cells: cells.length,
    matched,
    withheld: cells.length - gaps.length,
    share: cells.length > 0 ? matched / cells.length : null,
    median_gap_t_per_mwh: gapWithin(gaps, 0.5),
    p90_gap_t_per_mwh: gapWithin(gaps, 0.9),
  };
}

/** No experiment explains a withheld value. */
const causeOf = (cell: ComparedCell) => (cell.ours_t_per_mwh === null ? undefined : knownCause(cell.geo, cell.year));

function withCause(miss: ComparedCell): SortedMiss {
  const known = causeOf(miss);
  return { ...miss, outcome: known ? OUTCOMES[known.kind] : "unexplained", cause: known?.cause ?? null };
}

function outcomes(cells: readonly ComparedCell[]): CellCounts {
  const counts = { matched: agreement(cells).matched, explained: 0, revised: 0, unexplained: 0 };
  for (const miss of missesIn(cells)) counts[withCause(miss).outcome]++;
  return counts;
}

/** A known cause never turns a miss into a match. */
function sortByCause(cells: readonly ComparedCell[]): SortedCells {
  const misses = missesIn(cells);
  const causes = KNOWN_CAUSES.map((cause) => ({ ...cause, cells: misses.filter((m) => causeOf(m) === cause).length }));
  return {
    ...outcomes(cells),
    by_measure: byMeasure(cells, outcomes),
    misses: misses.map(withCause),
    causes: causes.filter((cause) => cause.cells > 0),
  };
}

/** One set of the JRC's tables against one method. */
export function compareWithJrc(
  method: string,
  figures: readonly WorkbookFigure[],
  electricity: readonly Row<"electricity">[],
  { withCauses = false } = {},
): Omit<JrcComparison, "title"> {
  const rows = electricity.filter((row) => row.method === method && row.basis === "consumption");
  const withTrade = rows.filter((row) => !lacksTrade(row));
  const [cells, leftOut] = [cellsOf(figures, withTrade), cellsOf(figures, rows.filter(lacksTrade))];
  const refused = figures.filter(({ t_per_mwh }) => t_per_mwh === null);
  const misses = missesIn(cells);
  const byCountry = [...groupBy(misses, ({ geo }) => geo)].map(([geo, own]) => ({ geo, misses: own.length }));
  const warned = [...groupBy(cells, (cell) => cell.warning)].filter(([warning]) => warning !== "");
  return {
    method,
    ...agreement(cells),
    not_covered: figures.length - refused.length - cells.length - leftOut.length,
    left_out: leftOut.map(({ geo, year, measure }) => ({ geo, year, measure })),
    refused: refused.map(({ geo, year, measure, warning }) => ({ geo, year, measure, reason: warning })),
    countries: distinct(pluck(cells, "geo")),
    years: distinct(pluck(cells, "year")),
    by_measure: byMeasure(cells, agreement),
    misses_by_country: byCountry.sort((a, b) => b.misses - a.misses),
    worst: misses.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, WORST_SHOWN),
    warnings: warned.map(([warning, some]) => ({ countries: distinct(pluck(some, "geo")), warning })),
    ...(withCauses && { sorted: sortByCause(cells) }),
  };
}

/** Whose balance the dataset has for a figure's country and year, if any. */
export function providerIn(dataset: Dataset): (figure: WorkbookFigure) => string | undefined {
  const origins = indexBy(dataset.rows("origins"), countryYear);
  return (figure) => {
    const origin = origins.get(countryYear(figure));
    return origin && dataset.descriptor.sources.find(({ id }) => id === origin.source)?.provider;
  };
}

/**
 * The EU tables without the cells on other providers' balances, whose gaps come from the statistics and not the method.
 * With no cell on Eurostat's, the others stand in, so that a build from the IEA's or a nation's own can still pass.
 */
export function countedFigures(dataset: Dataset, eu: readonly WorkbookFigure[]) {
  const providers = eu.map(providerIn(dataset));
  const standIn = !providers.includes(EUROSTAT) && providers.some(Boolean);
  const figures = eu.filter((_, at) => standIn || (providers[at] ?? EUROSTAT) === EUROSTAT);
  return { figures, mark: standIn && { without_eurostat: true } };
}

export function verdictOn({ method, cells, matched }: Pick<JrcComparison, "method" | "cells" | "matched">): Verdict {
  const required_share = criterion("required_share");
  const passed = cells > 0 && matched / cells >= required_share;
  return { passed, method, cells, matched, tolerance_t_per_mwh: criterion("tolerance_t_per_mwh"), required_share };
}

/** What a release recorded, since the criteria may have changed since then. Otherwise it is worked out from the tables. */
export function verdictOf(dataset: Dataset): Verdict {
  const recorded = releaseDescriptorSchema.safeParse(dataset.descriptor).data?.grid_factors.release.verification;
  if (recorded) return recorded;
  const eu = jrcElectricity().filter((figure) => jrcSetOf(figure) === "eu");
  const { figures, mark } = countedFigures(dataset, eu);
  const balances = dataset.rows("electricity").filter(({ tier }) => tier === "balance");
  const followed = compareWithJrc(JRC_SETS.eu.method, figures, balances);
  const usual = compareWithJrc(DEFAULT_METHOD, figures, balances);
  const isComparable = usual.cells > 0 && usual.cells === followed.cells;
  return { ...verdictOn(followed), ...(isComparable && { default_matched: usual.matched }), ...mark };
}
