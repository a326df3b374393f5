// One area's figures for one year, as UNSD gives them and as the balance model wants them.

import { inputFlow, PLANTS } from "../../../schemas/plants.ts";
import { entryOf, sumOf } from "../../support/collections.ts";
import type { CellSeries } from "../cells/series.ts";
import type { Sink } from "../cells/sink.ts";
import { LIMITS } from "../files/limits.ts";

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
  if (!whole || !parts.some(Boolean)) return whole;
  const given = parts.filter((part) => part !== undefined);
  const quantity = whole.quantity - sumOf(given, (part) => part.quantity);
  if (quantity <= whole.quantity * ROUNDING) return undefined;
  const tj = whole.tj - sumOf(given, (part) => part.tj);
  return { ...whole, quantity, tj: tj <= 0 ? (whole.tj * quantity) / whole.quantity : tj };
}

/** One commodity and transaction through the years, as plain numbers: a million objects would fill the memory. */
export class FigureSeries {
  /** Year, quantity, TJ and 1 if provisional, for each figure. */
  private readonly numbers: number[] = [];
  private firstYear: number = LIMITS.lastYear;
  private lastYear = -1;

  /** -1 if the year has no figure. */
  private place(year: number): number {
    const { numbers } = this;
    if (year < this.firstYear || year > this.lastYear) return -1;
    const usual = 4 * (year - this.firstYear);
    if (usual < numbers.length && numbers[usual] === year) return usual;
    for (let at = 0; at < numbers.length; at += 4) if (numbers[at] === year) return at;
    return -1;
  }

  has(year: number): boolean {
    return this.place(year) >= 0;
  }

  get(year: number): UnsdFigure | undefined {
    const at = this.place(year);
    if (at < 0) return undefined;
    const { numbers } = this;
    return { quantity: numbers[at + 1] as number, tj: numbers[at + 2] as number, provisional: numbers[at + 3] === 1 };
  }

  set(year: number, { quantity, tj, provisional }: UnsdFigure): void {
    const at = this.place(year);
    if (at < 0) this.numbers.push(year, quantity, tj, provisional ? 1 : 0);
    else this.numbers.splice(at, 4, year, quantity, tj, provisional ? 1 : 0);
    this.firstYear = Math.min(this.firstYear, year);
    this.lastYear = Math.max(this.lastYear, year);
  }
}

export interface Area {
  readonly geo: string;
  readonly years: Set<number>;
  /** By commodity, then transaction. */
  readonly series: Map<string, Map<string, FigureSeries>>;
}

export class AreaYear {
  readonly geo: string;

  constructor(
    readonly area: Area,
    readonly year: number,
  ) {
    this.geo = area.geo;
  }

  get(commodity: string, transaction: string): UnsdFigure | undefined {
    return this.area.series.get(commodity)?.get(transaction)?.get(this.year);
  }

  /** Replaces a figure. */
  set(commodity: string, transaction: string, figure: UnsdFigure): void {
    this.area.series.get(commodity)?.get(transaction)?.set(this.year, figure);
  }

  /** Those that have a figure. */
  transactions(commodity: string): string[] {
    const found: string[] = [];
    this.area.series.get(commodity)?.forEach((series, transaction) => {
      if (series.has(this.year)) found.push(transaction);
    });
    return found;
  }
}

interface Cell {
  readonly product: string;
  tj: number;
  provisional: boolean;
  isSet: boolean;
  series?: CellSeries;
}

/** `set` are this year's cells, in the order in which they came. */
const newFlow = () => ({ all: new Map<string, Cell>(), set: [] as Cell[] });

/** One area's cells of the balance model, in TJ, each the sum of what was added to it. They serve year after year. */
export class Cells {
  private readonly flows = new Map<string, ReturnType<typeof newFlow>>();

  constructor(
    private readonly sink: Sink,
    private readonly geo: string,
  ) {}

  add(flow: string, product: string, figure: Omit<UnsdFigure, "quantity"> | undefined, factor = 1): void {
    if (!figure) return;
    const { all, set } = entryOf(this.flows, flow, newFlow);
    let cell = all.get(product);
    if (!cell) {
      cell = { product, tj: 0, provisional: false, isSet: false, series: undefined };
      all.set(product, cell);
    }
    if (!cell.isSet) set.push(cell);
    cell.isSet = true;
    cell.tj += figure.tj * factor;
    cell.provisional ||= figure.provisional;
  }

  move(from: string, to: string, counts: (product: string) => boolean): void {
    for (const cell of this.flows.get(from)?.set ?? []) if (counts(cell.product)) this.add(to, cell.product, cell);
    this.flows.delete(from);
  }

  /** Of one product, or of those that `counts` accepts. NaN if one of them is unknown. */
  tj(flow: string, counts: string | ((product: string) => boolean) = () => true): number {
    if (typeof counts === "string") return this.flows.get(flow)?.all.get(counts)?.tj ?? 0;
    return sumOf(this.flows.get(flow)?.set ?? [], ({ product, tj }) => (counts(product) ? tj : 0));
  }

  /** The same for the input of all plants. */
  inputTj(counts: Parameters<Cells["tj"]>[1]): number {
    return sumOf(PLANTS, (plant) => this.tj(inputFlow(plant), counts));
  }

  /** Leaves the cells empty for the next year. */
  store(year: number): void {
    this.flows.forEach(({ set }, flow) => {
      for (const cell of set) {
        cell.series ??= this.sink.balance({ geo: this.geo, flow, product: cell.product, unit: "TJ" });
        cell.series?.put(year, Number.isNaN(cell.tj) ? "confidential" : cell.tj, cell.provisional);
        cell.tj = 0;
        cell.provisional = cell.isSet = false;
      }
      set.length = 0;
    });
  }
}
