// A factor as the GHG Protocol divides it, in t/MWh on the buyer's meter.

import type { Account } from "../../schemas/accounts.ts";
import type { ScopeRule } from "../../schemas/terms.ts";
import { measuresOf } from "./emissions.ts";

/** A figure that is not known is absent. */
type Scopes = Partial<Record<"scope2" | "losses" | "upstream" | "biogenic" | "lossShare", number>>;

/**
 * A consumption factor puts every tonne on final consumers, also those of the power that mines and refineries use.
 * They report their own, so `per-mwh-supplied` divides by all that enters the grid.
 */
export function scopesOf({ tonnes, energyMwh, lossesMwh, suppliedMwh }: Account, rule: ScopeRule | undefined): Scopes {
  const { ghg, lca } = measuresOf(tonnes);
  const isSupplied = rule === "per-mwh-supplied" && suppliedMwh !== undefined;
  const mwh = isSupplied ? suppliedMwh : energyMwh;
  const [upstream, biogenic] = [tonnes.upstreamCo2e / mwh, tonnes.biogenicCo2 / mwh];
  if (lossesMwh === undefined) return { upstream, biogenic, scope2: isSupplied ? ghg / mwh : undefined };
  if (isSupplied) {
    const losses = ((lca / mwh) * lossesMwh) / (mwh - lossesMwh);
    return { upstream, biogenic, scope2: ghg / mwh, losses, lossShare: lossesMwh / mwh };
  }
  const lossShare = lossesMwh / (mwh + lossesMwh);
  return { upstream, biogenic, scope2: (ghg * (1 - lossShare)) / mwh, losses: (ghg * lossShare) / mwh, lossShare };
}
