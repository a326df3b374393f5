// The tier `carried-forward` for heat. No open data shows the fuels of recent heat, so the last sound factor is held.
// Weak point: a change of fuels since then is not seen.

import type { EnergySystem } from "../../../schemas/accounts.ts";
import type { HeldHeat } from "../../../schemas/estimates.ts";
import type { EstimateRules } from "../../../schemas/parameters.ts";
import { OUTPUT_FLOW, TOTAL } from "../../../schemas/statistics.ts";
import { indexBy } from "../../support/collections.ts";
import { grossOutputMwh } from "../allocate/plants.ts";

const makesNoHeat = ({ balance }: EnergySystem): boolean =>
  grossOutputMwh(balance, "heat") === 0 && balance.amount(OUTPUT_FLOW.heat, TOTAL) !== "confidential";

/**
 * `systems` are one country's, in rising order. A balance with no heat is held too: it gives no row, and so ends the
 * series, but it counts in the sum of the EU27. Heat that is withheld, with no sound year before it, takes the next one.
 */
export function heldHeat(systems: readonly EnergySystem[], lastYear: number, rules: EstimateRules): HeldHeat[] {
  const byYear = indexBy(systems, ({ balance }) => balance.year);
  const telling = systems.filter((system) => !system.quality.heat.withheldFor || makesNoHeat(system));
  const held: HeldHeat[] = [];
  for (let year = systems[0]?.balance.year ?? lastYear; year <= lastYear; year++) {
    const own = byYear.get(year);
    const near = telling.filter(({ balance }) => Math.abs(balance.year - year) <= rules.max_carried_years);
    const anchor = near.findLast(({ balance }) => balance.year <= year) ?? (own && near[0]);
    if (!anchor || anchor === own || anchor.quality.heat.withheldFor || (own && makesNoHeat(anchor))) continue;
    held.push({
      geo: anchor.balance.geo,
      year,
      anchor,
      flags: own ? ["estimated", "balance_replaced"] : ["estimated"],
    });
  }
  return held;
}
