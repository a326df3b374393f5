// A file that shares figures with the balances must have their scale in the years that both have.

import type { Thresholds } from "../../schemas/parameters.ts";
import { type Balance, type GeoYear, orZero } from "../../schemas/statistics.ts";
import { loadParameters } from "../reference/parameters.ts";
import { sourceCheck } from "../reference/shared-tables.ts";
import { groupBy, nearestYear, pluck, quantile, timesApart } from "../support/collections.ts";
import { InputError, type Problem } from "../support/errors.ts";
import { grouped } from "../support/format.ts";
import { DIRECTIONS, type Direction } from "./cells/grid.ts";
import { grossMwh, SCALE_REMEDY, totalMwh, tradedMwh } from "./plausibility.ts";
import type { FinishedSource } from "./source.ts";
import { isMost } from "./withhold.ts";

type Figure = Direction | "totals of generation" | "net imports";
const IN_BALANCE: Readonly<Record<Figure, (of: Balance) => number>> = {
  imports: (balance) => tradedMwh(balance, "imports"),
  exports: (balance) => tradedMwh(balance, "exports"),
  "net imports": (balance) => tradedMwh(balance, "imports") - tradedMwh(balance, "exports"),
  "totals of generation": grossMwh,
};
const median = (values: readonly number[]): number => quantile(values, 0.5) ?? 1;

/** Each country counts once, since the open data covers another territory in a few of them. */
function misfitOf(
  rows: ReadonlyArray<{ geo: string; ratio: number }>,
  leastCountries: number,
  limits: Thresholds,
): string | undefined {
  const ratios = [...groupBy(rows, ({ geo }) => geo).values()].map((years) => median(pluck(years, "ratio")));
  const times = timesApart(median(ratios), 1);
  if (ratios.length < leastCountries || times <= limits.max_side_ratio) return undefined;
  return `${grouped(Number(times.toPrecision(2)), times < 10 ? 1 : 0)} times ${median(ratios) > 1 ? "larger" : "smaller"}`;
}

export function checkSharedScale(sources: readonly FinishedSource[], balances: readonly Balance[]): void {
  const { thresholds: limits, estimates } = loadParameters();
  const byCountry = groupBy(balances, ({ geo }) => geo);
  const problems: Problem[] = [];

  /** The file against the balances of the same years, and then each year against the nearest balances. */
  function compare<T extends GeoYear>(
    file: string,
    what: Figure,
    rows: readonly T[],
    mwh: (row: T) => number,
    least = limits.min_scale_countries,
  ): void {
    const all = rows.flatMap((row) => {
      const balance = nearestYear(byCountry.get(row.geo), row.year);
      const ratio = balance ? mwh(row) / IN_BALANCE[what](balance) : 0;
      const apart = Math.abs((balance?.year ?? 0) - row.year);
      return ratio > 0 && Number.isFinite(ratio) && apart <= estimates.max_carried_years
        ? { geo: row.geo, year: row.year, ratio, apart }
        : [];
    });
    const shared = all.filter(({ apart }) => apart === 0);
    const whole = shared.length >= sourceCheck("least_swapped_years") && misfitOf(shared, least, limits);
    const [size] = whole
      ? [`${whole} than theirs in the ${grouped(shared.length)} country-years that both have`]
      : [...groupBy(all, ({ year }) => year)].flatMap(([year, same]) => {
          const misfit = misfitOf(same, limits.min_scale_countries_in_year, limits);
          return misfit ? `${misfit} in ${year} than in the nearest balances` : [];
        });
    if (size)
      problems.push({
        file,
        cause: `it has the wrong scale, or the balances have: its ${what} are about ${size}`,
        remedy: SCALE_REMEDY,
      });
  }

  for (const { mixes, tradeTotals, tradeTables, filesWith } of sources) {
    const file = filesWith("generation");
    compare(file, "totals of generation", mixes, (mix) => mix.totalMwh);
    compare(file, "net imports", mixes, (mix) => mix.netImportsMwh ?? 0);
    for (const table of tradeTables) compare(table.file, table.direction, table.reports, totalMwh);
    // These are the balances' own figures, so one country is enough.
    for (const side of DIRECTIONS)
      compare(filesWith("trade-totals"), side, tradeTotals, (row) => orZero(row[`${side}Mwh`]), 1);

    // Without any balance, exports still have a bound.
    const exporting = mixes.filter((mix) => (mix.netImportsMwh ?? 0) < 0);
    const beyond = exporting.filter((mix) => -(mix.netImportsMwh ?? 0) > mix.totalMwh);
    const cause = `its net imports have the wrong scale: ${grouped(beyond.length)} of ${grouped(exporting.length)} country-years with net exports export more than they generate`;
    if (beyond.length >= limits.min_scale_countries && isMost(beyond, exporting))
      problems.push({ file, cause, remedy: SCALE_REMEDY });
  }
  if (problems.length > 0) throw new InputError(problems);
}
