// A carrier's supply against its use. The two must agree, so together they show what a blank among them hides.

import type { SupplyFigures } from "../../../schemas/accounts.ts";
import type { Parameters, Thresholds } from "../../../schemas/parameters.ts";
import { type Balance, CARRIER_PRODUCT, isUnusable, orZero } from "../../../schemas/statistics.ts";
import type { Carrier } from "../../../schemas/terms.ts";
import { oncePer, sumOf } from "../../support/collections.ts";
import type { SourceContext } from "./context.ts";
import { grossOutputMwh } from "./plants.ts";

/** The flows of use, and `EXP`. The energy sector, `NRG_E`, includes the plants' own use. */
export const OUTFLOWS = ["FC_E", "EXP", "DL", "NRG_E", "NRG_EHG_E", "TI_E"] as const;

export interface Sides {
  /** Output and imports. */
  readonly availableMwh: number;
  /** The same, less exports. */
  readonly supplyMwh: number;
  /** With losses. */
  readonly useMwh: number;
}

export function sidesOf(grossMwh: number, mwh: (flow: string) => number, limits: Thresholds): Sides {
  // Gross output leaves out recovered heat, which TO and PPRD have where the source gives them.
  // A TO that is far higher still is left out, since it would hide a gross output that is far too small.
  const madeMwh = Math.max(grossMwh, mwh("TO") > limits.max_side_ratio * grossMwh + mwh("PPRD") ? 0 : mwh("TO"));
  const availableMwh = madeMwh + mwh("PPRD") + mwh("IMP");
  const useMwh = mwh("TI_E") + Math.max(mwh("NRG_E"), mwh("NRG_EHG_E")) + mwh("DL") + mwh("FC_E");
  return { availableMwh, supplyMwh: availableMwh - mwh("EXP"), useMwh };
}

export const flowsOf =
  (balance: Balance, carrier: Carrier) =>
  (flow: string): number =>
    orZero(balance.amount(flow, CARRIER_PRODUCT[carrier]));

const energyBranches = oncePer(({ flows }: Parameters) =>
  flows.filter(({ role, sector }) => role === "subsector" && sector === "energy"),
);

/** Long formats leave empty cells out, so a blank counts as none unless the balance or the years around it disagree. */
export function supplyFigures(
  balance: Balance,
  carrier: Carrier,
  context: SourceContext,
  parameters: Parameters,
): SupplyFigures {
  const product = CARRIER_PRODUCT[carrier];
  const grossMwh = grossOutputMwh(balance, carrier);
  const mwh = flowsOf(balance, carrier);
  const { supplyMwh, useMwh } = sidesOf(grossMwh, mwh, parameters.thresholds);
  const surplusMwh = supplyMwh - useMwh;
  const isRoom = (gapMwh: number): boolean => gapMwh > grossMwh * parameters.thresholds.max_input_shortfall_share;
  const closes = !isRoom(Math.abs(surplusMwh));
  // Where zeros are written, closing alone does not vouch for a blank: a statistical difference may be as large.
  const isVouchedFor = closes && context.aroundMwh("DL", product).length > 0;
  const mayHide = isRoom(surplusMwh) || (!isVouchedFor && grossMwh > 0 && context.writesZeros());
  const figure = (flow: string, isHidden: (wasLarge: boolean) => boolean): number => {
    const amount = balance.amount(flow, product);
    if (amount !== "missing") return isUnusable(amount) ? Number.NaN : orZero(amount);
    const aroundMwh = Math.max(0, ...context.aroundMwh(flow, product));
    return (aroundMwh > 0 && context.writesZeros()) || isHidden(isRoom(aroundMwh)) ? Number.NaN : 0;
  };
  // A statistical difference alone is no sign of trade: many islands have one.
  const importsMwh = figure("IMP", (wasLarge) => mwh("FC_E") > grossMwh || (wasLarge && isRoom(-surplusMwh)));
  const exportsMwh = figure("EXP", (wasLarge) => wasLarge && isRoom(surplusMwh));
  const lossesMwh = figure("DL", () => balance.absentFlows.has("DL") || mayHide);
  // The plants' own use is part of what the energy sector uses beyond its named branches.
  const namedMwh = sumOf(energyBranches(parameters), ({ flow }) => mwh(flow));
  const ownUseMwh = figure("NRG_EHG_E", () => (mwh("NRG_E") > 0 ? isRoom(mwh("NRG_E") - namedMwh) : mayHide));
  const isSectorUnknown = isUnusable(balance.amount("NRG_E", product)) || (mwh("NRG_E") > 0 && Number.isNaN(ownUseMwh));
  const energySectorMwh = isSectorUnknown ? Number.NaN : Math.max(namedMwh, mwh("NRG_E") - (ownUseMwh || 0));
  const usedMwh = mwh("FC_E") + mwh("TI_E") + (energySectorMwh || namedMwh) + (lossesMwh || 0);
  const netMwh = grossMwh - ownUseMwh + importsMwh - exportsMwh;
  const suppliedMwh = netMwh > (lossesMwh || 0) ? netMwh : usedMwh;
  return { importsMwh, exportsMwh, ownUseMwh, lossesMwh, energySectorMwh, suppliedMwh, closes };
}
