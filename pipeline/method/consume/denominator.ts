// The energy that the consumption basis divides by. Where trade is left out, it is too large for a large importer,
// and too small for a large exporter.

import type { Account, EnergySystem } from "../../../schemas/accounts.ts";
import type { EstimatedGeneration, Traded } from "../../../schemas/estimates.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { type Balance, CARRIER_PRODUCT, orZero } from "../../../schemas/statistics.ts";
import { changed, doubted, flagged, weakened, withheld } from "../account.ts";
import { SHARE_MARGIN } from "./reports.ts";

const FLOWS = { "final-consumption": ["FC_E"], "net-of-own-use-and-losses": ["NRG_EHG_E", "DL"] } as const;

/** The flows that a recipe's denominator needs and the balance's source lacks altogether. */
export function absentDenominatorFlows(balance: Balance, denominator: Recipe["denominator"]): string[] {
  return FLOWS[denominator].filter((flow) => balance.absentFlows.has(flow));
}

/** A country's own emissions on the consumption basis, before any trade. */
export function overDenominator(
  generation: Account,
  { balance, supply, useQuality }: EnergySystem,
  by: Recipe["denominator"] | "delivered",
): Account {
  const { carrier, generationMwh } = generation;
  const product = CARRIER_PRODUCT[carrier];
  const { ownUseMwh, lossesMwh, energySectorMwh, suppliedMwh } = supply[carrier];
  const [denominator, otherMwh] = by === "delivered" ? (["final-consumption", energySectorMwh] as const) : [by, 0];
  const isFinal = denominator === "final-consumption";
  const used = balance.amount("FC_E", product);
  const isUnknown = isFinal
    ? used === "confidential" || (used === "missing" && generationMwh > 0) || Number.isNaN(otherMwh)
    : Number.isNaN(ownUseMwh + lossesMwh);
  const isProvisional = FLOWS[denominator].some((flow) => balance.isProvisional(flow, product));
  // A blank may pass for none in a denominator, which it hardly moves. As the losses themselves it is unknown.
  const areLossesKnown = !Number.isNaN(lossesMwh) && (balance.amount("DL", product) !== "missing" || !orZero(used));
  const energyMwh = isFinal ? orZero(used) + (otherMwh || 0) : generationMwh - ((ownUseMwh || 0) + (lossesMwh || 0));
  const account = changed(generation, {
    flags: isProvisional ? generation.flags.concat("provisional") : generation.flags,
    basis: "consumption",
    energyMwh,
    lossesMwh: areLossesKnown ? lossesMwh : undefined,
    suppliedMwh: isFinal && carrier === "electricity" ? suppliedMwh : energyMwh + (lossesMwh || 0),
  });
  if (isUnknown) return withheld(account, "incomplete_input");
  if (account.withheldFor) return account;
  const { withheldFor: [reason] = [], doubts } = useQuality[carrier];
  return reason ? withheld(account, reason) : doubted(account, doubts);
}

function over(generation: Account, energyMwh: number, suppliedMwh: number, lostMwh = Number.NaN): Account {
  const lossesMwh = Number.isNaN(lostMwh) ? undefined : lostMwh;
  const account = changed(generation, { basis: "consumption", energyMwh: energyMwh || 0, lossesMwh, suppliedMwh });
  return Number.isNaN(energyMwh) ? withheld(account, "incomplete_input") : account;
}

/** The same for an estimate. A `generation-mix` has none without a figure for grid losses. */
export function estimatedConsumption(
  { estimate, anchor, electricity }: EstimatedGeneration,
  denominator: Recipe["denominator"],
): Account | undefined {
  const isFinal = denominator === "final-consumption";
  if (!anchor) {
    const { use } = estimate;
    if (!use) return undefined;
    const [energyMwh, lossesMwh] = [use.denominatorMwh[denominator], isFinal ? use.lossesMwh : use.ownLossesMwh];
    const suppliedMwh = isFinal ? use.suppliedMwh : energyMwh + (lossesMwh ?? 0);
    return weakened(over(electricity, energyMwh, suppliedMwh, lossesMwh), use.weakFor);
  }
  const before = overDenominator(anchor.electricity, anchor.system, denominator);
  const ratio = isFinal ? estimate.supplyRatio : estimate.generationMwh / before.generationMwh;
  const flags = [...electricity.flags, ...before.flags];
  if (isFinal && estimate.isTradeCarried) flags.push("trade_carried");
  const withheldFor = before.withheldFor ?? electricity.withheldFor;
  return over(
    changed(electricity, { flags, withheldFor, doubts: before.doubts }),
    before.energyMwh * ratio,
    (before.suppliedMwh ?? NaN) * ratio,
    (before.lossesMwh ?? NaN) * ratio,
  );
}

/** For electricity that is not adjusted for trade. A balance keeps its value, since the JRC publishes such values too. */
export function judgeIgnoredTrade(
  home: Account,
  { importsMwh, exportsMwh }: Traded,
  denominator: Recipe["denominator"],
  { thresholds, estimates: rules }: Parameters,
): Account {
  const { generationMwh, tonnes, tier } = home;
  const netMwh = importsMwh - exportsMwh;
  const share = Math.abs(netMwh) / (generationMwh + Math.max(0, netMwh)) - SHARE_MARGIN;
  if (denominator !== "final-consumption" || home.withheldFor || !(share > thresholds.max_ignored_trade_share))
    return home;
  const isCleanExporter = netMwh < 0 && tonnes.co2 / generationMwh < rules.max_clean_exporter_co2_t_per_mwh;
  const isKept = tier === "balance" || share <= rules.max_net_trade_share || isCleanExporter;
  return (isKept ? flagged : withheld)(home, "trade_distorts");
}
