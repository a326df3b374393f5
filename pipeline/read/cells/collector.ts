// The sink that gathers one file's observations.

import type { Amount } from "../../../schemas/statistics.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { InputError } from "../../common/errors.ts";
import { MWH_PER_UNIT } from "../../common/units.ts";
import { LIMITS, overLimit } from "../limits.ts";
import type { BalanceKey, Figures, Series, Sink, TradeKey } from "../reader.ts";
import { amountText, cellName } from "./describe.ts";
import * as grid from "./grid.ts";
import { balanceSlots, knownProducts, partnerSlots, slotNames } from "./slots.ts";

/** Spreadsheets leave rounding residue where they mean zero. One watt-hour. */
const RESIDUE_MWH = 1e-6;
const MOST_EDITIONS = 20;

/** Plain data, so that a worker thread can hand it over. */
export interface Collected {
  readonly layers: grid.Layers;
  /** The products that the file names under a plant input, with a figure or without. */
  readonly products: Set<string>;
  readonly editions: Set<string>;
  readonly findings: Map<string, Finding>;
  reasonToPassOver?: string;
}

/** A series that is of no use, and of no harm while it is empty. */
export function onlyZeros(refuse: (year: number, amount: Amount) => void): Series {
  return {
    put(year, amount) {
      if (amount !== 0 && amount !== "missing") refuse(year, amount);
    },
  };
}

export class Collector implements Sink {
  readonly collected: Collected = { layers: new Map(), products: new Set(), editions: new Set(), findings: new Map() };
  private readonly file: string;
  private readonly shelves = new Map<string, Map<string, Shelf>>();
  private readonly geos = new Set<string>();

  constructor(file: string) {
    this.file = file;
  }

  balance(key: BalanceKey): Series | undefined {
    const flow = balanceSlots().byFlow.get(key.flow);
    const slot = flow?.byProduct.get(key.product);
    if (flow && slot !== undefined) {
      if (flow.isPlantInput) this.collected.products.add(key.product);
      return new StoredSeries(this.shelf("balances", key), slot, flow.isPlantInput);
    }
    if (!flow?.isPlantInput || knownProducts().has(key.product)) return undefined;
    return onlyZeros((year, amount) => {
      throw new InputError({
        cause: `the product "${key.product}" is unknown, but ${key.geo} ${year} has a plant input of it (${key.flow}: ${amount} ${key.unit})`,
        remedy:
          "Map it in raw/reference/products.csv: as a detailed product with its IPCC fuel, or as an aggregate if its members are listed too. A new label of a known product goes in raw/reference/eurostat-labels.csv.",
      });
    });
  }

  trade(key: TradeKey): Series | undefined {
    const slot = partnerSlots().byPartner.get(key.partner);
    if (slot !== undefined) return new StoredSeries(this.shelf(key.direction, key), slot, true);
    return onlyZeros((year) => {
      throw new InputError({
        cause: `the partner "${key.partner}" in the ${key.direction} of ${key.geo} ${year} is unknown`,
        remedy:
          "Add a country to raw/reference/country-names.csv, or a residual group to raw/reference/eurostat-labels.csv.",
      });
    });
  }

  edition(text: string): void {
    const { editions } = this.collected;
    if (text !== "" && editions.size < MOST_EDITIONS) editions.add(text);
  }

  finding(finding: Finding): void {
    this.collected.findings.set(JSON.stringify(finding), finding);
  }

  passOver(reason: string): void {
    this.collected.reasonToPassOver ??= reason;
  }

  private shelf(table: grid.Table, { geo, unit, part = "" }: BalanceKey | TradeKey): Shelf {
    const id = table === "balances" && part === "" ? unit : `${table} ${unit} ${part}`;
    const shelves = this.shelves.get(id) ?? new Map<string, Shelf>();
    const known = shelves.get(geo);
    if (known) return known;
    if (this.geos.add(geo).size > LIMITS.countries)
      throw overLimit(`the file has more than ${LIMITS.countries} countries`);
    const layer = this.collected.layers.get(id) ?? { table, unit, part, pages: new Map() };
    this.collected.layers.set(id, layer);
    const shelf = new Shelf(layer, geo, this.file);
    this.shelves.set(id, shelves.set(geo, shelf));
    return shelf;
  }
}

/** One country's pages in one layer. */
class Shelf {
  readonly layer: grid.Layer;
  readonly mwhPerUnit: number;
  private readonly geo: string;
  private readonly file: string;
  private readonly pages = new Array<grid.Page | undefined>(16).fill(undefined);

  constructor(layer: grid.Layer, geo: string, file: string) {
    this.layer = layer;
    this.mwhPerUnit = MWH_PER_UNIT[layer.unit];
    this.geo = geo;
    this.file = file;
  }

  page(year: number): grid.Page {
    if (!(year >= LIMITS.firstYear && year <= LIMITS.lastYear) || (year | 0) !== year) throw badYear(year);
    return this.pages[(year - LIMITS.firstYear) >> 4] ?? this.addPage(year);
  }

  private addPage(year: number): grid.Page {
    const page = grid.newPage(this.geo, grid.firstYearOfPage(year), slotNames(this.layer.table).length, this.file);
    this.pages[(year - LIMITS.firstYear) >> 4] = page;
    this.layer.pages.set(`${page.geo} ${page.firstYear}`, page);
    return page;
  }
}

function badYear(year: number): InputError {
  return overLimit(`${year} is not a year from ${LIMITS.firstYear} to ${LIMITS.lastYear}`, "Mend the year.");
}

const { MISSING, ZERO, NUMBER, CONFIDENTIAL, PROVISIONAL, PAGE_YEARS, agreeOnCell, setCell } = grid;
const { amountMwh: MOST_MWH, firstYear: FIRST_YEAR, lastYear: LAST_YEAR } = LIMITS;

class StoredSeries implements Series {
  private readonly shelf: Shelf;
  private readonly firstCell: number;
  private readonly leastMwh: number;

  constructor(shelf: Shelf, slot: number, neverNegative: boolean) {
    this.shelf = shelf;
    this.firstCell = slot * PAGE_YEARS;
    this.leastMwh = neverNegative ? -RESIDUE_MWH : -LIMITS.amountMwh;
  }

  put(year: number, amount: Amount, provisional = false): void {
    const isNumber = typeof amount === "number";
    if (!isNumber && amount === "missing") return;
    const page = this.shelf.page(year);
    const cell = this.firstCell + year - page.firstYear;
    let mwh = isNumber ? amount * this.shelf.mwhPerUnit : 0;
    if (!(mwh >= this.leastMwh && mwh <= LIMITS.amountMwh)) throw this.impossible(page, cell, mwh);
    if (Math.abs(mwh) <= RESIDUE_MWH) mwh = 0;
    const state = (isNumber ? (mwh === 0 ? ZERO : NUMBER) : CONFIDENTIAL) | (provisional ? PROVISIONAL : 0);
    if (!agreeOnCell(page, cell, state, mwh)) throw this.conflict(page, cell, isNumber ? mwh : amount);
  }

  putMany({ years, amounts }: Figures, from: number, to: number): number {
    const { shelf, firstCell, leastMwh } = this;
    const { mwhPerUnit } = shelf;
    let page: grid.Page | undefined;
    for (let at = from; at < to; at++) {
      const year = years[at] as number;
      const mwh = (amounts[at] as number) * mwhPerUnit;
      if (!(mwh >= leastMwh && mwh <= MOST_MWH && year >= FIRST_YEAR && year <= LAST_YEAR)) return at;
      if (page === undefined || year < page.firstYear || year >= page.firstYear + PAGE_YEARS) page = shelf.page(year);
      const cell = firstCell + year - page.firstYear;
      if (page.states[cell] !== MISSING) return at;
      if (Math.abs(mwh) <= RESIDUE_MWH) page.states[cell] = ZERO;
      else setCell(page, cell, NUMBER, mwh);
    }
    return to;
  }

  private impossible(page: grid.Page, cell: number, mwh: number): InputError {
    const { table, unit } = this.shelf.layer;
    const subject = `${cellName(table, page, cell)} is ${amountText(mwh, unit)}`;
    if (!(Math.abs(mwh) <= LIMITS.amountMwh)) {
      return overLimit(`${subject}, far more than the world uses`, "Check the number and its unit.");
    }
    const cause = `${subject}, but ${table === "balances" ? "a plant input" : "trade"} cannot be negative`;
    return new InputError({ cause, remedy: "Check the sign of that figure in the file." });
  }

  private conflict(page: grid.Page, cell: number, mwh: Amount): InputError {
    const { table, unit } = this.shelf.layer;
    const values = `${amountText(grid.amountAt(page, cell), unit)} earlier and ${amountText(mwh, unit)} here`;
    const cause = `${cellName(table, page, cell)} has two different values: ${values}`;
    return new InputError({ cause, remedy: "Keep the right one and remove the other." });
  }
}
