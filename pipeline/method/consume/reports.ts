// The trade tables, arranged for looking up.

import {
  type Balance,
  CARRIER_PRODUCT,
  countryYear,
  keysByYear,
  orZero,
  TOTAL,
  type TradeReport,
  UNSD,
} from "../../../schemas/statistics.ts";
import { distinct, flatMapped, groupBy, indexBy, once, pluck, sumOf } from "../../support/collections.ts";

export type TradeDirection = TradeReport["direction"];

/** Keeps a share of trade that is exactly at a limit from being pushed over it by the unit's conversion. */
export const SHARE_MARGIN = 1e-12;

/** Codes such as NSP and EUR_OTH name no country. */
export const namesCountry = (partner: string): boolean => partner.length === 2;

export const namedMwh = (report: TradeReport | undefined): number => sumOf(report?.partners ?? [], ([, mwh]) => mwh);

/** What the trade table gives for all partners together. */
export const tableMwh = (report: TradeReport | undefined): number =>
  namedMwh(report) || orZero(report?.amount(TOTAL) ?? 0);

export interface TradeReports {
  report(direction: TradeDirection, geo: string, year: number): TradeReport | undefined;
  /** What others report exporting to a country. */
  exportsTo(geo: string, year: number): ReadonlyArray<{ readonly exporter: string; readonly mwh: number }>;
  /** Those that either table has in any year. */
  readonly countries: readonly string[];
  /** The same, and all with which they trade. */
  readonly partners: readonly string[];
  /**
   * Whether a blank is unusual: the reporter gives that partner in other years, or the tables write 0 for no trade.
   * They have no report to write it in for a year that only UNSD covers.
   */
  isUsuallyGiven(direction: TradeDirection, geo: string, year: number, partner: string): boolean;
  /** The same trade as the country's balance gives it. */
  balanceMwh(direction: TradeDirection, geo: string, year: number): number;
  /** Whether the imports table has the country in any year. */
  isReporter(geo: string): boolean;
  readonly hasExportsTable: boolean;
  /** Infinite with no report. */
  readonly firstYear: number;
}

const KEYS = { imports: keysByYear("imports "), exports: keysByYear("exports ") };

export function indexTrade(reports: readonly TradeReport[], balances: readonly Balance[]): TradeReports {
  const byKey = indexBy(reports, (report) => KEYS[report.direction](report));
  const exports = reports.filter((report) => report.direction === "exports");
  const flows = flatMapped(exports, ({ geo, year, partners }) =>
    partners.map(([to, mwh]) => ({ exporter: geo, to, year, mwh })),
  );
  const byDestination = groupBy(flows, ({ to, year }) => countryYear({ geo: to, year }));
  const reporters = new Set(reports.filter((report) => report.direction === "imports").map((report) => report.geo));
  const byReporter = groupBy(reports, ({ direction, geo }) => `${direction} ${geo}`);
  const byYear = indexBy(balances, countryYear);
  const countries = distinct(pluck(reports, "geo"));
  const partners = distinct([...countries, ...reports.flatMap((report) => pluck(report.partners, 0))]);
  const givesMost = (report: TradeReport): boolean =>
    partners.filter((partner) => report.amount(partner) === 0).length > partners.length / 2;
  const writesZeros = once(() => reports.some(givesMost));
  return {
    countries,
    partners,
    isUsuallyGiven: (direction, geo, year, partner) =>
      (writesZeros() &&
        (byKey.has(KEYS[direction]({ geo, year })) || byYear.get(countryYear({ geo, year }))?.provider !== UNSD)) ||
      (byReporter.get(`${direction} ${geo}`) ?? []).some((report) => orZero(report.amount(partner)) > 0),
    balanceMwh: (direction, geo, year) =>
      orZero(
        byYear
          .get(countryYear({ geo, year }))
          ?.amount(direction === "imports" ? "IMP" : "EXP", CARRIER_PRODUCT.electricity) ?? 0,
      ),
    report: (direction, geo, year) => byKey.get(KEYS[direction]({ geo, year })),
    exportsTo: (geo, year) => byDestination.get(countryYear({ geo, year })) ?? [],
    isReporter: (geo) => reporters.has(geo),
    hasExportsTable: exports.length > 0,
    firstYear: Math.min(...new Set(reports.map(({ year }) => year))),
  };
}
