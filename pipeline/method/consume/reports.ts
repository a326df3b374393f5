// The trade tables, arranged for looking up.

import type { TradeReport } from "../../../schemas/statistics.ts";
import { groupBy, indexBy } from "../../support/collections.ts";

export interface TradeReports {
  report(direction: TradeReport["direction"], geo: string, year: number): TradeReport | undefined;
  /** What others report exporting to a country. */
  exportsTo(geo: string, year: number): ReadonlyArray<{ readonly exporter: string; readonly mwh: number }>;
  /** Whether the imports table has the country in any year. */
  isReporter(geo: string): boolean;
  readonly hasExportsTable: boolean;
  /** Infinite with no report. */
  readonly firstYear: number;
}

export function indexTrade(reports: readonly TradeReport[]): TradeReports {
  const byKey = indexBy(reports, ({ direction, geo, year }) => `${direction} ${geo} ${year}`);
  const exports = reports.filter((report) => report.direction === "exports");
  const flows = exports.flatMap(({ geo, year, partners }) =>
    partners.map(([to, mwh]) => ({ exporter: geo, to, year, mwh })),
  );
  const byDestination = groupBy(flows, ({ to, year }) => `${to} ${year}`);
  const reporters = new Set(reports.filter((report) => report.direction === "imports").map((report) => report.geo));
  return {
    report: (direction, geo, year) => byKey.get(`${direction} ${geo} ${year}`),
    exportsTo: (geo, year) => byDestination.get(`${geo} ${year}`) ?? [],
    isReporter: (geo) => reporters.has(geo),
    hasExportsTable: exports.length > 0,
    firstYear: Math.min(...new Set(reports.map(({ year }) => year))),
  };
}
