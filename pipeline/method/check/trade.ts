// Checks of the trade tables against the balances and against each other.

import type { Estimate } from "../../../schemas/estimates.ts";
import type { Parameters, Thresholds } from "../../../schemas/parameters.ts";
import { type Balance, CARRIER_PRODUCT, orZero, UNSPECIFIED_PARTNER } from "../../../schemas/statistics.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { flatMapped, sumOf } from "../../support/collections.ts";
import { listed, percent } from "../../support/format.ts";
import { namesCountry, type TradeDirection, type TradeReports, tableMwh } from "../consume/reports.ts";
import { disagreementMwh } from "../consume/trade-doubts.ts";
import { type Anomaly, findingsOf, gwh, type Hit, hitsAt } from "./finding.ts";

type Check = (balance: Balance, trade: TradeReports, limits: Thresholds) => Anomaly[];

/** Exports by partner never enter the country's own rows, so only a balance that shows none is reported. */
function tableAgainstBalance(direction: TradeDirection): Check {
  return ({ geo, year }, trade, limits) => {
    const inTableMwh = tableMwh(trade.report(direction, geo, year));
    const balanceMwh = trade.balanceMwh(direction, geo, year);
    const size = disagreementMwh(inTableMwh, balanceMwh, limits);
    if (size === 0 || (direction === "imports" ? !trade.isReporter(geo) : balanceMwh > 0)) return [];
    const message = `Electricity ${direction} are ${gwh(inTableMwh)} in the trade table, but ${gwh(balanceMwh)} in the balance.`;
    return [{ subject: direction, size, message }];
  };
}

function importsAgainstExports(balance: Balance, trade: TradeReports, limits: Thresholds): Anomaly[] {
  const { geo, year } = balance;
  const imports = trade.report("imports", geo, year);
  const namesAll = (report: typeof imports): boolean =>
    report !== undefined && report.partners.length > 0 && orZero(report.amount(UNSPECIFIED_PARTNER)) === 0;
  // A side that leaves its partners unspecified contradicts nobody.
  if (!imports || !namesAll(imports)) return [];
  const consumedMwh = orZero(balance.amount("FC_E", CARRIER_PRODUCT.electricity));
  const limitMwh = Math.max(limits.min_checked_mwh, consumedMwh * limits.max_mirror_gap_share);
  const partners = new Set([
    ...imports.partners.map(([partner]) => partner),
    ...trade.exportsTo(geo, year).map((flow) => flow.exporter),
  ]);
  return [...partners].flatMap((partner) => {
    const exports = trade.report("exports", partner, year);
    if (!exports || !namesAll(exports)) return [];
    const importedMwh = orZero(imports.amount(partner));
    const exportedMwh = orZero(exports.amount(geo));
    const size = Math.abs(importedMwh - exportedMwh);
    if (size <= limitMwh) return [];
    const message = `${geo} reports importing ${gwh(importedMwh)} from ${partner}, which reports exporting ${gwh(exportedMwh)} to it.`;
    return [{ subject: partner, size, message }];
  });
}

/** As after a download of one country alone. The import factor then rests on the other partners, or on an estimate. */
function partnersWithoutFactor(known: ReadonlySet<string>): Check {
  return ({ geo, year }, trade, limits) => {
    const partners = trade.report("imports", geo, year)?.partners ?? [];
    const lacking = partners.filter(
      ([partner]) => namesCountry(partner) && !known.has(partner) && !known.has(`${partner} ${year}`),
    );
    const size = sumOf(lacking, ([, mwh]) => mwh) / sumOf(partners, ([, mwh]) => mwh);
    if (!(size > limits.max_unplaced_import_share)) return [];
    const names = listed(lacking.map(([partner]) => partner));
    const message = `${percent(size)} of the trade table's imports come from countries with no balance in this build (${names}), so their factor is not known.`;
    return [{ subject: "partners", size, message }];
  };
}

export function checkTrade(
  balances: readonly Balance[],
  estimates: readonly Estimate[],
  trade: TradeReports,
  parameters: Parameters,
): Finding[] {
  const known = new Set([...balances.map(({ geo }) => geo), ...parameters.partnerDefaults.keys()]);
  // An estimate stands in for its own year only.
  for (const { geo, year } of estimates) known.add(`${geo} ${year}`);
  const hits = (check: Check): Hit[] =>
    flatMapped(balances, (balance) => hitsAt(balance, check(balance, trade, parameters.thresholds)));
  return [
    ...findingsOf("partners_without_factor", "warning", hits(partnersWithoutFactor(known))),
    ...findingsOf("imports_against_balance", "warning", hits(tableAgainstBalance("imports"))),
    ...findingsOf("exports_against_balance", "warning", hits(tableAgainstBalance("exports"))),
    ...findingsOf("imports_against_exports", "info", hits(importsAgainstExports)),
  ];
}
