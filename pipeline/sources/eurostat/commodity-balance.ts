// nrg_cb_e, the supply and use of electricity. It looks like a piece of the energy balance, but its flows differ in
// meaning. Only its imports and exports are used, and only for estimates.

import { basename } from "node:path";
import { CARRIER_PRODUCT } from "../../../schemas/statistics.ts";
import { remembered } from "../../support/collections.ts";
import type { CellSeries, Direction, Sink, TradeKey } from "../reader.ts";
import { codePart } from "./labels.ts";

export const TRADE_TOTALS = "nrg_cb_e";
export const TOTAL_FLOWS: Readonly<Record<string, Direction>> = { IMP: "imports", EXP: "exports" };

/** Flows that nrg_cb_e has and nrg_bal_c has not. */
const isOwnFlow = remembered((text) =>
  /^(FC|ID|NEP|LOSS|TRANSL|DL_NT|TI_EHG_EPS_(MIX|PURE))$/i.test(codePart(text.trim())),
);

/** A negative figure is kept, so that the calculation withholds what rests on it. */
export function tradeTotalSeries(sink: Sink, file: string, key: Omit<TradeKey, "partner">): CellSeries {
  const series = sink.tradeTotal(key);
  const { geo, direction, unit } = key;
  return {
    put(year, amount, provisional) {
      series.put(year, amount, provisional);
      if (typeof amount !== "number" || amount >= 0) return;
      const cell = `${basename(file)}, ${direction === "imports" ? "IMP" : "EXP"} of ${geo} in ${year}`;
      const message = `${cell}: the ${direction} are ${amount} ${unit}, but trade cannot be negative. Check the sign.`;
      sink.finding({ severity: "warning", geo, year, check: "negative_figure", message });
    },
  };
}

/**
 * For a table that does not name its dataset: give it each row's flow and product. `isNamedBalance` says that the
 * file's name has nrg_bal_c, which settles it for a table of nothing but electricity trade.
 */
export function watchForCommodityBalance(
  sink: Sink,
  isNamedBalance: boolean,
): (flow: string | undefined, product: string) => void {
  let [hasRows, hasOwnFlow, hasOtherFlow, hasOtherProduct] = [false, false, false, false];
  sink.passOverIf(() =>
    hasRows && !hasOtherProduct && (hasOwnFlow || !(hasOtherFlow || isNamedBalance))
      ? `it looks like Eurostat's ${TRADE_TOTALS}, which is no energy balance; to use it for estimates, put ${TRADE_TOTALS} in its name`
      : undefined,
  );
  return (flow = "", product) => {
    hasRows = true;
    hasOtherProduct ||= product !== CARRIER_PRODUCT.electricity;
    if (hasOtherProduct) return;
    hasOwnFlow ||= isOwnFlow(flow);
    hasOtherFlow ||= !Object.hasOwn(TOTAL_FLOWS, flow);
  };
}
