// Home emissions over final consumption are too low for a large importer, and too high for a large exporter.

import type { Account } from "../../../schemas/accounts.ts";
import type { Traded } from "../../../schemas/estimates.ts";
import type { Parameters } from "../../../schemas/parameters.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { flagged, withheld } from "../account.ts";

/** For electricity that is not adjusted for trade. A balance keeps its value, since the JRC publishes such values too. */
export function judgeIgnoredTrade(
  home: Account,
  { importsMwh, exportsMwh }: Traded,
  denominator: Recipe["denominator"],
  { thresholds, estimates: rules }: Parameters,
): Account {
  const { generationMwh, tonnes, tier } = home;
  const netMwh = importsMwh - exportsMwh;
  // The margin keeps a share that is exactly at a limit from being pushed over it by the unit's conversion.
  const share = Math.abs(netMwh) / (generationMwh + Math.max(0, netMwh)) - 1e-12;
  if (denominator !== "final-consumption" || home.withheldFor || !(share > thresholds.max_ignored_trade_share))
    return home;
  const isCleanExporter = netMwh < 0 && tonnes.co2 / generationMwh < rules.max_clean_exporter_co2_t_per_mwh;
  const isKept = tier === "balance" || share <= rules.max_net_trade_share || isCleanExporter;
  return (isKept ? flagged : withheld)(home, "trade_distorts");
}
