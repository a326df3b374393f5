// The consumption basis: a country's own emissions, adjusted for trade as the recipe says, over what it consumes.

import type { Account, BeforeTrade } from "../../../schemas/accounts.ts";
import type { Parameters, Thresholds } from "../../../schemas/parameters.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { covers } from "../../reference/groups.ts";
import { groupBy, indexBy } from "../../support/collections.ts";
import { warning } from "../../support/errors.ts";
import { yearRanges } from "../../support/format.ts";
import { changed, doubted, flagged, withheld, withheldIfNegative } from "../account.ts";
import { tonnesOf } from "../emissions.ts";
import { absentDenominatorFlows, estimatedConsumption, judgeIgnoredTrade, overDenominator } from "./denominator.ts";
import type { Adjustment, Trader } from "./exchange.ts";
import { adjustByFlowTracing } from "./flow-traced.ts";
import { adjustByJrcRule } from "./jrc.ts";
import { originsUnder } from "./origins.ts";
import { doubtsThatTouch } from "./trade-doubts.ts";
import type { CountryYear, Traders } from "./traders.ts";

/** A row that cannot be made, and the input that it lacks. */
interface LeftOut {
  readonly geo: string;
  readonly year: number;
  readonly lacking: string;
}

const LACKING = { imports: "its imports by partner (nrg_ti_eh)", exports: "the exports by partner (nrg_te_eh)" };

const NO_PARTNERS = { defaultPartners: [], estimatedPartners: [] };

function withTrade(
  home: Account,
  trader: Trader,
  adjustment: Adjustment | undefined,
  limits: Thresholds,
): Account | LeftOut {
  const { geo, year } = home;
  if (trader.amountIsUnknown) return home.withheldFor ? home : withheld(home, "incomplete_input");
  // No adjustment means no generation factor: the account is withheld already, or gives no row.
  if (!adjustment || home.withheldFor) return home;
  if (adjustment.lacks) return { geo, year, lacking: LACKING[adjustment.lacks] };
  const terms = adjustment.exports.concat(home.terms, adjustment.imports);
  const flags = home.flags.concat(adjustment.flags, trader.provisional ? ["provisional"] : []);
  const { importsMwh, exportsMwh, volumes } = trader;
  const { unknownShare, partners: { defaultPartners, estimatedPartners } = NO_PARTNERS } = adjustment;
  const { inferredPartners } = volumes;
  const trade = { importsMwh, exportsMwh, unknownShare, defaultPartners, estimatedPartners, inferredPartners };
  const doubts = doubtsThatTouch(home, importsMwh, adjustment.doubts, limits);
  return withheldIfNegative(doubted(changed(home, { terms, tonnes: tonnesOf(terms), flags, trade }), doubts));
}

/** Gives the function that adjusts one country-year's electricity, and what the trade rule noticed. */
function tradeRule(
  countries: readonly CountryYear[],
  tradersOf: Traders,
  { trade: rule, denominator, countries: withRows }: Recipe,
  parameters: Parameters,
): { apply: (home: Account, country: CountryYear) => Account | LeftOut; findings: Finding[] } {
  const withoutTrade = (home: Account, { traded }: CountryYear): Account =>
    judgeIgnoredTrade(home, traded, denominator, parameters);
  if (rule.rule === "none") return { apply: withoutTrade, findings: [] };
  const { groups, thresholds } = parameters;
  const originsOf = originsUnder(rule, countries, parameters);
  const applies = covers(rule.applies_to, groups);
  // Under the JRC's rule, a partner's own trade does not count.
  const traders = tradersOf(countries, rule, covers(rule.rule === "jrc" ? withRows : "all", groups));
  const adjusted = traders.filter((trader) => applies(trader.generation.geo));
  const { adjustments, findings } =
    rule.rule === "jrc"
      ? { adjustments: adjustByJrcRule(adjusted.map(originsOf), rule.unknown_imports), findings: [] }
      : adjustByFlowTracing(traders.map(originsOf), thresholds.min_doubt_share);
  const byAccount = indexBy(adjusted, (one) => one.generation);
  const apply = (home: Account, country: CountryYear): Account | LeftOut => {
    const trader = byAccount.get(country.electricity);
    if (trader) return withTrade(home, trader, adjustments.get(trader), thresholds);
    return withoutTrade(flagged(home, "trade_ignored"), country);
  };
  return { apply, findings };
}

function leftOutFindings(rows: readonly LeftOut[], recipe: Recipe): Finding[] {
  return [...groupBy(rows, ({ geo, lacking }) => `${geo} ${lacking}`).values()].map((years) => {
    const { geo, year, lacking } = years[0];
    const message = `${recipe.id} has no consumption rows for ${yearRanges(years.map((row) => row.year))}: they need ${lacking}.`;
    return warning("rows_left_out", message, { geo, year });
  });
}

/** `rows` are the country-years that get accounts; the others of `countries` are only partners. */
export function consumptionAccounts(
  rows: readonly CountryYear[],
  countries: readonly CountryYear[],
  tradersOf: Traders,
  recipe: Recipe,
  parameters: Parameters,
): { accounts: Account[]; beforeTrade: BeforeTrade[]; findings: Finding[] } {
  const { denominator } = recipe;
  const trade = tradeRule(countries, tradersOf, recipe, parameters);
  const [accounts, beforeTrade, leftOut]: [Account[], BeforeTrade[], LeftOut[]] = [[], [], []];
  for (const country of rows) {
    const { electricity, system, estimated, traded } = country;
    const source = (system ?? estimated.anchor?.system)?.balance;
    const absent = source ? absentDenominatorFlows(source, denominator) : [];
    if (absent.length > 0) {
      leftOut.push({ geo: electricity.geo, year: electricity.year, lacking: `the flows ${absent.join(" and ")}` });
      continue;
    }
    const home = system
      ? overDenominator(electricity, system, denominator)
      : estimatedConsumption(estimated, denominator);
    if (!home) continue;
    const netImportsMwh = denominator === "final-consumption" ? traded.importsMwh - traded.exportsMwh : 0;
    beforeTrade.push({ account: home, netImportsMwh });
    const adjusted = trade.apply(home, country);
    if ("lacking" in adjusted) leftOut.push(adjusted);
    else accounts.push(adjusted);
  }
  return { accounts, beforeTrade, findings: [...trade.findings, ...leftOutFindings(leftOut, recipe)] };
}
