// Checks figures and stores them.

import type { Amount } from "../../../schemas/statistics.ts";
import { MWH_PER_UNIT } from "../../reference/units.ts";
import { entryOf } from "../../support/collections.ts";
import { refuse } from "../../support/errors.ts";
import { LIMITS, refuseAsTooLarge } from "../files/limits.ts";
import { keepOnce, type OddFigure } from "../withhold.ts";
import * as grid from "./grid.ts";

// Plain constants, which the hot loop reads faster than imports.
const { MISSING, ZERO, NUMBER, CONFIDENTIAL, PROVISIONAL, PAGE_YEARS, agreeOnCell, pageIndex, setCell } = grid;
const { amountText, cellName, openStates, slotNames } = grid;
const { amountMwh: MOST_MWH, firstYear: FIRST_YEAR, lastYear: LAST_YEAR } = LIMITS;
/** Spreadsheets leave rounding residue where they mean zero. One watt-hour. */
const RESIDUE_MWH = 1e-6;

/** Years and their amounts, side by side. */
export interface Figures {
  readonly years: Int32Array;
  readonly amounts: Float64Array;
}

/** One cell through the years. */
export interface CellSeries {
  /** `amount` is in the series' unit, net calorific. Inputs, exports, own use and losses are positive. */
  put(year: number, amount: Amount, provisional?: boolean): void;
  /** A quick `put` for unflagged numbers. It stops at NaN or at a fault in a figure, and returns that index. */
  putMany?(figures: Figures, from: number, to: number): number;
}

interface Store {
  readonly oddFigures: Map<string, OddFigure>;
  newPage(table: grid.Table, geo: string, year: number): grid.Page;
}

export class StoredSeries implements CellSeries {
  private readonly pages: grid.Page[];
  private readonly mwhPerUnit: number;
  private readonly firstCell: number;
  private readonly leastMwh: number;

  constructor(
    private readonly store: Store,
    private readonly layer: grid.Layer,
    private readonly geo: string,
    slot: number,
    neverNegative: boolean,
  ) {
    this.pages = entryOf(layer.byCountry, geo, () => []);
    this.mwhPerUnit = MWH_PER_UNIT[layer.unit];
    this.firstCell = slot * PAGE_YEARS;
    this.leastMwh = neverNegative ? -RESIDUE_MWH : -MOST_MWH;
  }

  put(year: number, amount: Amount, provisional = false): void {
    const isNumber = typeof amount === "number";
    if (!isNumber && amount === "missing") return;
    const { table, unit } = this.layer;
    if (!(year >= FIRST_YEAR && year <= LAST_YEAR) || (year | 0) !== year)
      refuse(`${year} is not a year from ${FIRST_YEAR} to ${LAST_YEAR}`, "Fix the year.");
    const page = this.page(year);
    const cell = this.firstCell + year - page.firstYear;
    let mwh = isNumber ? amount * this.mwhPerUnit : 0;
    if (!(Math.abs(mwh) <= MOST_MWH)) refuseAsTooLarge(`${cellName(table, page, cell)} is ${amountText(mwh, unit)}`);
    if (mwh < this.leastMwh) {
      keepOnce(this.store.oddFigures, this.negative(page, cell, mwh));
      this.put(year, "confidential", provisional);
      return;
    }
    if (Math.abs(mwh) <= RESIDUE_MWH) mwh = 0;
    const state = (isNumber ? (mwh === 0 ? ZERO : NUMBER) : CONFIDENTIAL) | (provisional ? PROVISIONAL : 0);
    if (agreeOnCell(page, cell, state, mwh)) return;
    const values = `${amountText(grid.amountAt(page, cell), unit)} earlier and ${amountText(isNumber ? mwh : amount, unit)} here`;
    refuse(
      `${cellName(table, page, cell)} has two different values: ${values}`,
      "Keep the right one and remove the other.",
    );
  }

  putMany({ years, amounts }: Figures, from: number, to: number): number {
    const { mwhPerUnit, firstCell, leastMwh } = this;
    let page: grid.Page | undefined;
    let start = 0;
    for (let at = from; at < to; at++) {
      const year = years[at] as number;
      const mwh = (amounts[at] as number) * mwhPerUnit;
      if (!(mwh >= leastMwh && mwh <= MOST_MWH && year >= FIRST_YEAR && year <= LAST_YEAR)) return at;
      if (page === undefined || year < page.firstYear || year >= page.firstYear + PAGE_YEARS) {
        page = this.page(year);
        start = openStates(page, firstCell / PAGE_YEARS);
      }
      const offset = year - page.firstYear;
      if (page.states[start + offset] !== MISSING) return at;
      if (Math.abs(mwh) <= RESIDUE_MWH) page.states[start + offset] = ZERO;
      else setCell(page, firstCell + offset, NUMBER, mwh);
    }
    return to;
  }

  private page(year: number): grid.Page {
    const at = pageIndex(year);
    this.pages[at] ??= this.store.newPage(this.layer.table, this.geo, year);
    return this.pages[at];
  }

  private negative(page: grid.Page, cell: number, mwh: number): OddFigure {
    const { table, unit } = this.layer;
    return {
      table,
      geo: page.geo,
      year: page.firstYear + (cell % PAGE_YEARS),
      codes: slotNames(table)[this.firstCell / PAGE_YEARS]?.split(", ") ?? [],
      check: "negative_figure",
      cause: `${cellName(table, page, cell)} counts as ${amountText(mwh, unit)}, but ${table === "balances" ? "a plant input" : "trade"} cannot be negative`,
      remedy: "Check its sign in the file.",
    };
  }
}
