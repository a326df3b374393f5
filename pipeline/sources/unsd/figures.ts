// One area's figures for one year, as UNSD gives them and as the balance model wants them.

import { inputFlow, PLANTS } from "../../../schemas/plants.ts";
import type { GeoYear } from "../../../schemas/statistics.ts";
import { entryOf, sumOf } from "../../support/collections.ts";
import type { Sink } from "../cells/sink.ts";

export interface UnsdFigure {
  /** In the commodity's own unit, such as thousand tonnes. */
  readonly quantity: number;
  /** Net calorific; NaN where it cannot be known. */
  readonly tj: number;
  readonly provisional: boolean;
  /** Why a figure that is given cannot be used. */
  readonly fault?: string;
}

/** Sums that UNSD rounded differ from their parts by less than this share. */
const ROUNDING = 1e-4;

/**
 * What is left of a figure without the parts that it includes. Each coal has its own calorific value, so the
 * quantities decide whether anything is left at all.
 */
export function without(
  whole: UnsdFigure | undefined,
  parts: ReadonlyArray<UnsdFigure | undefined>,
): UnsdFigure | undefined {
  const given = parts.filter((part) => part !== undefined);
  if (!whole || given.length === 0) return whole;
  const quantity = whole.quantity - sumOf(given, (part) => part.quantity);
  if (quantity <= whole.quantity * ROUNDING) return undefined;
  const tj = whole.tj - sumOf(given, (part) => part.tj);
  return { ...whole, quantity, tj: tj <= 0 ? (whole.tj * quantity) / whole.quantity : tj };
}

export class AreaYear {
  /** By commodity, then transaction. */
  readonly figures = new Map<string, Map<string, UnsdFigure>>();

  constructor(
    readonly geo: string,
    readonly year: number,
  ) {}

  get(commodity: string, transaction: string): UnsdFigure | undefined {
    return this.figures.get(commodity)?.get(transaction);
  }
}

/** Cells of the balance model, in TJ, each the sum of what was added to it. */
export class Cells {
  private readonly flows = new Map<string, Map<string, { tj: number; provisional: boolean }>>();

  add(flow: string, product: string, figure: Omit<UnsdFigure, "quantity"> | undefined, factor = 1): void {
    if (!figure) return;
    const products = entryOf(this.flows, flow, () => new Map());
    const { tj = 0, provisional = false } = products.get(product) ?? {};
    products.set(product, { tj: tj + figure.tj * factor, provisional: provisional || figure.provisional });
  }

  move(from: string, to: string, counts: (product: string) => boolean): void {
    for (const [product, cell] of this.flows.get(from) ?? []) if (counts(product)) this.add(to, product, cell);
    this.flows.delete(from);
  }

  /** Of one product, or of those that `counts` accepts. NaN if one of them is unknown. */
  tj(flow: string, counts: string | ((product: string) => boolean) = () => true): number {
    if (typeof counts === "string") return this.flows.get(flow)?.get(counts)?.tj ?? 0;
    return sumOf(this.flows.get(flow) ?? [], ([product, { tj }]) => (counts(product) ? tj : 0));
  }

  /** The same for the input of all plants. */
  inputTj(counts: Parameters<Cells["tj"]>[1]): number {
    return sumOf(PLANTS, (plant) => this.tj(inputFlow(plant), counts));
  }

  putInto(sink: Sink, { geo, year }: GeoYear): void {
    for (const [flow, products] of this.flows)
      for (const [product, { tj, provisional }] of products)
        sink
          .balance({ geo, flow, product, unit: "TJ" })
          ?.put(year, Number.isNaN(tj) ? "confidential" : tj, provisional);
  }
}
