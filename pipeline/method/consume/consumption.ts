// The consumption basis: a country's own emissions, adjusted for trade as the recipe says, over what it consumes.

import type { Account, Generation } from "../../../schemas/accounts.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { Finding } from "../../../schemas/tables.ts";
import type { Flag } from "../../../schemas/terms.ts";
import { covers, membersOf } from "../../reference/groups.ts";
import { groupBy, pluck } from "../../support/collections.ts";
import { yearRanges } from "../../support/format.ts";
import { flagged, withheld } from "../account.ts";
import { isNegative, tonnesOf } from "../emissions.ts";
import { absentDenominatorFlows, overDenominator } from "./denominator.ts";
import { type Adjustment, type Trader, traderOf } from "./exchange.ts";
import { adjustByFlowTracing } from "./flow-traced.ts";
import { adjustByJrcRule } from "./jrc.ts";
import { partnerFactors } from "./partner-factors.ts";
import type { TradeReports } from "./reports.ts";

/** A row that cannot be made, and the input that it lacks. */
interface LeftOut {
  readonly geo: string;
  readonly year: number;
  readonly lacking: string;
}

const LACKING = { imports: "its imports by partner (nrg_ti_eh)", exports: "the exports by partner (nrg_te_eh)" };

function withTrade(home: Account, trader: Trader, adjustment: Adjustment | undefined): Account | LeftOut {
  const { geo, year } = home;
  if (trader.amountIsUnknown) return withheld(home, "incomplete_input");
  // No adjustment means no generation factor: the account is withheld already, or gives no row.
  if (!adjustment || home.withheldFor) return home;
  if (adjustment.lacks) return { geo, year, lacking: LACKING[adjustment.lacks] };
  const terms = adjustment.exports.concat(home.terms, adjustment.imports);
  const tonnes = tonnesOf(terms);
  const flags: Flag[] = [...home.flags, ...adjustment.flags];
  if (trader.provisional) flags.push("provisional");
  const { importsMwh, exportsMwh } = trader;
  const { unknownShare, defaultPartners } = adjustment;
  const account = { ...home, terms, tonnes, flags, trade: { importsMwh, exportsMwh, unknownShare, defaultPartners } };
  return isNegative(tonnes) ? withheld(account, "negative") : account;
}

/** Gives the function that adjusts one country-year's electricity, and what the trade rule noticed. */
function tradeRule(
  generation: readonly Generation[],
  reports: TradeReports,
  rule: Recipe["trade"],
  parameters: Parameters,
): { apply: (home: Account, country: Generation) => Account | LeftOut; findings: Finding[] } {
  if (rule.rule === "none") return { apply: (home) => home, findings: [] };
  const ignored = membersOf(rule.ignored_partners, parameters.groups);
  const traders = new Map(generation.map((country) => [country, traderOf(country, reports, ignored)]));
  const factors = partnerFactors(pluck(generation, "electricity"), rule.partner_defaults, parameters.partnerDefaults);
  const { adjustments, findings } =
    rule.rule === "jrc"
      ? { adjustments: adjustByJrcRule([...traders.values()], factors, rule.unknown_imports), findings: [] }
      : adjustByFlowTracing([...traders.values()], factors);
  const applies = covers(rule.applies_to, parameters.groups);
  const apply = (home: Account, country: Generation): Account | LeftOut => {
    const trader = applies(home.geo) ? traders.get(country) : undefined;
    return trader ? withTrade(home, trader, adjustments.get(trader)) : flagged(home, "trade_ignored");
  };
  return { apply, findings };
}

function leftOutFindings(rows: readonly LeftOut[], recipe: Recipe): Finding[] {
  return [...groupBy(rows, ({ geo, lacking }) => `${geo} ${lacking}`).values()].map((years) => {
    const { geo, year, lacking } = years[0];
    const message = `${recipe.id} has no consumption rows for ${yearRanges(years.map((row) => row.year))}: they need ${lacking}.`;
    return { severity: "warning", geo, year, check: "rows_left_out", message };
  });
}

export function consumptionAccounts(
  generation: readonly Generation[],
  reports: TradeReports,
  recipe: Recipe,
  parameters: Parameters,
): { accounts: Account[]; findings: Finding[] } {
  const trade = tradeRule(generation, reports, recipe.trade, parameters);
  const isCovered = covers(recipe.countries, parameters.groups);
  const accounts: Account[] = [];
  const leftOut: LeftOut[] = [];
  for (const country of generation.filter(({ balance }) => isCovered(balance.geo))) {
    const { balance } = country;
    const absent = absentDenominatorFlows(balance, recipe.denominator);
    if (absent.length > 0) {
      leftOut.push({ geo: balance.geo, year: balance.year, lacking: `the flows ${absent.join(" and ")}` });
      continue;
    }
    const atHome = (own: Account): Account => overDenominator(own, balance, recipe.denominator, parameters.thresholds);
    const electricity = trade.apply(atHome(country.electricity), country);
    if ("lacking" in electricity) leftOut.push(electricity);
    else accounts.push(electricity);
    accounts.push(atHome(country.heat));
  }
  return { accounts, findings: [...trade.findings, ...leftOutFindings(leftOut, recipe)] };
}
