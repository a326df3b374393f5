// One area's figures for one year, as UNSD gives them and as the balance model wants them.

import { inputFlow, PLANTS } from "../../../schemas/plants.ts";
import { entryOf, sumOf } from "../../support/collections.ts";
import type { CellSeries } from "../cells/series.ts";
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
  if (!whole || !parts.some(Boolean)) return whole;
  const given = parts.filter((part) => part !== undefined);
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

/** One commodity and transaction through the years, as plain numbers: a million objects would fill the memory. */
export class FigureSeries {
  /** Year, quantity, TJ and 1 if provisional, for each figure. */
  private readonly numbers: number[] = [];
  lastYear = 0;

  /** False if the year has another figure already. */
  put(year: number, { quantity, tj, provisional }: UnsdFigure): boolean {
    const { numbers } = this;
    if (year <= this.lastYear)
      for (let at = 0; at < numbers.length; at += 4) {
        if (numbers[at] !== year) continue;
        return Object.is(numbers.splice(at, 4, year, quantity, tj, Number(provisional))[2], tj);
      }
    else this.lastYear = year;
    numbers.push(year, quantity, tj, Number(provisional));
    return true;
  }

  each(visit: (year: number, figure: UnsdFigure) => void): void {
    const { numbers } = this;
    for (let at = 0; at < numbers.length; at += 4) {
      const figure = {
        quantity: numbers[at + 1] as number,
        tj: numbers[at + 2] as number,
        provisional: !!numbers[at + 3],
      };
      visit((numbers[at] as number) | 0, figure);
    }
  }
}

/** An area's figures as they come: by commodity, then transaction. */
export class AreaSeries {
  private readonly byCommodity = new Map<string, Map<string, FigureSeries>>();

  constructor(readonly geo: string) {}

  series(commodity: string, transaction: string): FigureSeries {
    return entryOf(
      entryOf(this.byCommodity, commodity, () => new Map()),
      transaction,
      () => new FigureSeries(),
    );
  }

  /** Whether it has a figure, of this commodity or of any. */
  has(commodity?: string): boolean {
    const own = [...this.byCommodity].filter(([code]) => code === (commodity ?? code));
    return own.some(([, series]) => [...series.values()].some(({ lastYear }) => lastYear > 0));
  }

  years(): Iterable<AreaYear> {
    const years = new Map<number, AreaYear>();
    for (const [commodity, byTransaction] of this.byCommodity) {
      const ofYear: Map<string, UnsdFigure>[] = [];
      const begin = (year: number): Map<string, UnsdFigure> => {
        ofYear[year] = new Map();
        entryOf(years, year, () => new AreaYear(this.geo, year)).figures.set(commodity, ofYear[year]);
        return ofYear[year];
      };
      for (const [transaction, series] of byTransaction)
        series.each((year, figure) => (ofYear[year] ?? begin(year)).set(transaction, figure));
    }
    return years.values();
  }
}

interface Cell {
  readonly product: string;
  tj: number;
  provisional: boolean;
  isSet: boolean;
  series?: CellSeries;
}

/** One area's cells of the balance model, in TJ, each the sum of what was added to it. They serve year after year. */
export class Cells {
  /** `set` are this year's cells, in the order in which they came. */
  private readonly flows = new Map<string, { readonly all: Map<string, Cell>; readonly set: Cell[] }>();

  constructor(
    private readonly sink: Sink,
    private readonly geo: string,
  ) {}

  add(flow: string, product: string, figure: Omit<UnsdFigure, "quantity"> | undefined, factor = 1): void {
    if (!figure) return;
    const { all, set } = entryOf(this.flows, flow, () => ({ all: new Map(), set: [] }));
    const cell =
      all.get(product) ??
      entryOf(all, product, () => ({ product, tj: 0, provisional: false, isSet: false, series: undefined }));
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
    for (const [flow, { set }] of this.flows) {
      for (const cell of set) {
        cell.series ??= this.sink.balance({ geo: this.geo, flow, product: cell.product, unit: "TJ" });
        cell.series?.put(year, Number.isNaN(cell.tj) ? "confidential" : cell.tj, cell.provisional);
        cell.tj = 0;
        cell.provisional = cell.isSet = false;
      }
      set.length = 0;
    }
  }
}
