// The doubts that come with a country's imports: of the trade tables, and of each partner. A share is of those imports.

import type { Account, Doubt } from "../../../schemas/accounts.ts";
import type { Thresholds } from "../../../schemas/parameters.ts";
import { TOTAL } from "../../../schemas/statistics.ts";
import { flatMapped, groupBy, sumOf } from "../../support/collections.ts";
import type { Trader } from "./exchange.ts";
import type { PartnerVolumes } from "./partner-volumes.ts";
import { namedMwh, namesCountry, SHARE_MARGIN, type TradeDirection, type TradeReports, tableMwh } from "./reports.ts";

type Place = Pick<Account, "geo" | "year">;

/** The difference from the balance's figure, or 0 if it is within the limits. */
export function disagreementMwh(inTableMwh: number, balanceMwh: number, limits: Thresholds): number {
  const gapMwh = Math.abs(inTableMwh - balanceMwh);
  const allowedMwh = Math.max(inTableMwh, balanceMwh) * limits.max_trade_total_gap_share;
  return gapMwh > Math.max(limits.min_checked_mwh, allowedMwh) ? gapMwh : 0;
}

/** Trade that the report's total, or else the balance, has beyond the partners. */
function unplacedMwh(direction: TradeDirection, { geo, year }: Place, trade: TradeReports): number {
  const report = trade.report(direction, geo, year);
  const total = report?.amount(TOTAL);
  return (typeof total === "number" ? total : trade.balanceMwh(direction, geo, year)) - namedMwh(report);
}

/** Whether the report is blank for a partner, where the source has a figure for it: in another year, or for another country. */
function isBlank(direction: TradeDirection, { geo, year }: Place, partner: string, trade: TradeReports): boolean {
  const amount = trade.report(direction, geo, year)?.amount(partner) ?? "missing";
  return amount === "confidential" || (amount === "missing" && trade.isUsuallyGiven(direction, geo, year, partner));
}

/** As shares of the imports. */
export function tradeDoubts(
  importer: Place,
  importsMwh: number,
  { unmirroredMwh }: PartnerVolumes,
  trade: TradeReports,
  limits: Thresholds,
): Doubt[] {
  const { geo, year } = importer;
  if (!(importsMwh > 0)) return [];
  const report = trade.report("imports", geo, year);
  // A country that never reports has no row itself, but under flow tracing its pool feeds others.
  if (!report)
    return [{ flag: "incomplete_input", share: trade.isReporter(geo) ? 1 : (unmirroredMwh ?? 0) / importsMwh }];
  const doubts: Doubt[] = [];
  const add = (flag: Doubt["flag"], mwh: number, from?: string): void => {
    if (mwh > 0) doubts.push({ flag, share: Math.min(1, mwh / importsMwh), from });
  };
  add("trade_disagrees", disagreementMwh(tableMwh(report), importsMwh, limits));
  const blankMwh = unplacedMwh("imports", importer, trade);
  if (blankMwh > 0 && trade.partners.some((partner) => isBlank("imports", importer, partner, trade)))
    add("incomplete_input", blankMwh);
  for (const exporter of unmirroredMwh === undefined ? [] : trade.countries) {
    const their = { geo: exporter, year };
    if (exporter !== geo && isBlank("exports", their, geo, trade))
      add("incomplete_input", unplacedMwh("exports", their, trade), exporter);
  }
  return doubts;
}

export const scaledDoubts = (doubts: readonly Doubt[], by: number, from?: string): Doubt[] =>
  doubts.map((doubt) => ({ flag: doubt.flag, share: doubt.share * by, from: doubt.from ?? from }));

/** The share of the imports that comes from named countries other than those that are `counted`. */
export function uncounted({ volumes }: Trader, counted: ReadonlyArray<{ readonly geo: string }>): Doubt[] {
  const lacking = volumes.partnerMwh.filter(([geo]) => namesCountry(geo) && !counted.some((one) => one.geo === geo));
  return lacking.map(([, mwh]) => ({ flag: "imports_uncounted", share: mwh / volumes.totalMwh }));
}

/** Those that are large enough to touch the importer's row, as shares of that row. */
export function doubtsThatTouch(
  row: Account,
  importsMwh: number,
  doubts: readonly Doubt[],
  limits: Thresholds,
): Doubt[] {
  if (doubts.length === 0) return [];
  const importShare = Math.min(1, importsMwh / row.energyMwh);
  return flatMapped([...groupBy(doubts, ({ flag }) => flag)], ([flag, same]) => {
    const least =
      flag === "imports_uncounted" ? limits.max_unplaced_import_share : limits.min_doubt_share / importShare;
    const weighty = same.filter(({ share }) => share > least / same.length);
    return sumOf(same, ({ share }) => share) > least + SHARE_MARGIN ? scaledDoubts(weighty, importShare) : [];
  });
}
