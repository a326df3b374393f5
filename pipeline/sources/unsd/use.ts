// What each commodity is used for: plant inputs, trade, own use and end use.

import { groupBy, once, sumOf } from "../../support/collections.ts";
import { type UnsdCommodity, unsdCommodities, unsdTransactions } from "./codes.ts";
import { type AreaYear, type Cells, type UnsdFigure, without } from "./figures.ts";

export const ALL_PLANTS = "088";
const [OWN_USE, PUMPING, PLANTS_OWN_USE] = ["09", "0926", "0927"];
/** No flow of the model: fuel that UNSD gives for all plants together. */
export const UNPLACED_INPUT = "unplaced";

const partsOf = once(() => groupBy(unsdCommodities(), (row) => row.part_of));
const mapped = once(() => unsdTransactions().filter((row) => row.flow !== ""));
const plantInputs = once(() => mapped().filter((row) => row.transaction.startsWith(ALL_PLANTS)));
const ownUses = once(() => unsdTransactions().filter((row) => /^09\d/.test(row.transaction)));

export function addUse(area: AreaYear, cells: Cells): void {
  for (const commodity of unsdCommodities()) {
    const { role, products } = commodity;
    if ((role !== "fuel" && role !== "carrier") || !area.figures.has(commodity.commodity)) continue;
    const add = (flow: string, figureOf: (commodity: UnsdCommodity) => UnsdFigure | undefined, factor = 1): void => {
      const figure = without(figureOf(commodity), partsOf().get(commodity.commodity)?.map(figureOf) ?? []);
      for (const product of products) cells.add(flow, product, figure, factor / products.length);
    };
    for (const { transaction, flow } of mapped()) {
      add(flow, (one) => (transaction === OWN_USE ? ownUse(area, one) : area.get(one.commodity, transaction)));
    }
    if (role === "fuel") add(UNPLACED_INPUT, (one) => unplacedInput(area, one));
    else add("TI_E", (one) => area.get(one.commodity, PUMPING));
  }
}

/**
 * As Eurostat counts it. UNSD takes the plants' own use of electricity and heat off gross output and so leaves it out
 * of the total, and it counts pumped storage in.
 */
function ownUse(area: AreaYear, { commodity, role }: UnsdCommodity): UnsdFigure | undefined {
  const total = area.get(commodity, OWN_USE);
  if (role !== "carrier") return total;
  const given = ownUses().flatMap(({ transaction }) => area.get(commodity, transaction) ?? []);
  const [any] = total ? [total] : given;
  const tjOf = (transaction: string): number => area.get(commodity, transaction)?.tj ?? 0;
  const parts = sumOf(given, (figure) => figure.tj);
  const tj = Math.max(parts, tjOf(OWN_USE) + tjOf(PLANTS_OWN_USE)) - tjOf(PUMPING);
  return any && { ...any, tj };
}

function unplacedInput(area: AreaYear, { commodity, part_of }: UnsdCommodity): UnsdFigure | undefined {
  // Where a parent has no figure for a plant type, its parts may have.
  const placed = (code: string): (UnsdFigure | undefined)[] =>
    plantInputs().flatMap(
      ({ transaction }) =>
        area.get(code, transaction) ??
        partsOf()
          .get(code)
          ?.map((part) => area.get(part.commodity, transaction)),
    );
  const unplaced = (code: string): UnsdFigure | undefined => without(area.get(code, ALL_PLANTS), placed(code));
  // A part whose parent is placed in full has been counted there.
  if (plantInputs().some(({ transaction }) => area.get(part_of, transaction)) && !unplaced(part_of)) return undefined;
  return unplaced(commodity);
}
