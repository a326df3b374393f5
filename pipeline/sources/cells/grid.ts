// Where a cell is kept. Millions of them take little memory: one byte of state in each series that has a figure, and
// eight more only in series that are not all zero.

import type { Content } from "../../../schemas/datapackage.ts";
import { type Amount, CARRIER_PRODUCT, TOTAL, UNSPECIFIED_PARTNER } from "../../../schemas/statistics.ts";
import { countries, isInvented } from "../../reference/countries.ts";
import { detailedProducts, flows } from "../../reference/shared-tables.ts";
import { type EnergyUnit, MWH_PER_UNIT } from "../../reference/units.ts";
import { distinct, once, pluck } from "../../support/collections.ts";
import { labelledCodes } from "../eurostat/labels.ts";
import { LIMITS } from "../files/limits.ts";

export type Table = Exclude<Content, "generation" | "losses">;

export const PAGE_YEARS = 16;
export const [MISSING, ZERO, NUMBER, CONFIDENTIAL] = [0, 1, 2, 3];
export const KIND = 3;
export const PROVISIONAL = 4;

/** Sixteen years of one country. A slot is a flow and product, or a partner; a cell is `slot * PAGE_YEARS + offset`. */
export interface Page {
  readonly geo: string;
  readonly firstYear: number;
  /** For each slot, which sixteen of `states` are its own, and then which sixteen of `mwh`. The first sixteen stay empty. */
  readonly blocks: Uint16Array;
  states: Uint8Array;
  mwh: Float64Array;
  stateBlocks: number;
  mwhBlocks: number;
  /** The files that gave its cells. */
  readonly files: string[];
}

/** The cells of one table that came in one unit and as one part. Amounts are in MWh already. */
export interface Layer {
  readonly table: Table;
  readonly unit: EnergyUnit;
  readonly part: string;
  /** Each list by `pageIndex`, with holes. */
  readonly byCountry: Map<string, Page[]>;
}

export type Layers = Map<string, Layer>;

export const pageIndex = (year: number): number => Math.floor((year - LIMITS.firstYear) / PAGE_YEARS);
export const pagesOf = (layer: Layer): Page[] => [...layer.byCountry.values()].flat();

export function newPage(geo: string, year: number, slots: number, file: string): Page {
  const firstYear = LIMITS.firstYear + pageIndex(year) * PAGE_YEARS;
  const [states, mwh] = [new Uint8Array(256 * PAGE_YEARS), new Float64Array(8 * PAGE_YEARS)];
  return {
    geo,
    firstYear,
    blocks: new Uint16Array(2 * slots),
    states,
    mwh,
    stateBlocks: 1,
    mwhBlocks: 1,
    files: [file],
  };
}

/** Where the slot's states start. 0 if it has no figure. */
export const statesOf = (page: Page, slot: number): number => (page.blocks[2 * slot] as number) * PAGE_YEARS;

export function stateAt(page: Page, cell: number): number {
  return page.states[statesOf(page, cell >> 4) + (cell & 15)] as number;
}

/** 0 unless the cell holds another number. */
export function mwhAt(page: Page, cell: number): number {
  return page.mwh[(page.blocks[2 * (cell >> 4) + 1] as number) * PAGE_YEARS + (cell & 15)] as number;
}

export function amountAt(page: Page, cell: number): Amount {
  const kind = stateAt(page, cell) & KIND;
  return kind === MISSING ? "missing" : kind === CONFIDENTIAL ? "confidential" : mwhAt(page, cell);
}

function withRoom<T extends Uint8Array | Float64Array>(held: T, blocks: number): T {
  if (blocks * PAGE_YEARS <= held.length) return held;
  const larger = new (held.constructor as new (length: number) => T)(2 * held.length);
  larger.set(held);
  return larger;
}

/** As `statesOf`, for a slot that is about to get a figure. */
export function openStates(page: Page, slot: number): number {
  if (page.blocks[2 * slot] === 0) {
    page.blocks[2 * slot] = page.stateBlocks++;
    page.states = withRoom(page.states, page.stateBlocks);
  }
  return statesOf(page, slot);
}

export function setCell(page: Page, cell: number, state: number, mwh: number): void {
  const start = openStates(page, cell >> 4);
  page.states[start + (cell & 15)] = state;
  const at = 2 * (cell >> 4) + 1;
  if (page.blocks[at] === 0) {
    if (mwh === 0) return;
    page.blocks[at] = page.mwhBlocks++;
    page.mwh = withRoom(page.mwh, page.mwhBlocks);
  }
  page.mwh[(page.blocks[at] as number) * PAGE_YEARS + (cell & 15)] = mwh;
}

/** Sets the cell, unless it holds another figure: then it returns false. A provisional mark on either stays. */
export function agreeOnCell(page: Page, cell: number, state: number, mwh: number): boolean {
  const held = stateAt(page, cell);
  if (held === MISSING) setCell(page, cell, state, mwh);
  else if ((held & KIND) !== (state & KIND) || mwhAt(page, cell) !== mwh) return false;
  else setCell(page, cell, held | state, mwh);
  return true;
}

/** Calls `visit` for each cell that is not missing. */
export function eachFigure(page: Page, visit: (cell: number, state: number) => void): void {
  for (let slot = 0; slot < page.blocks.length / 2; slot++) {
    if (statesOf(page, slot) === 0) continue;
    for (let cell = slot * PAGE_YEARS; cell < (slot + 1) * PAGE_YEARS; cell++)
      if (stateAt(page, cell) !== MISSING) visit(cell, stateAt(page, cell));
  }
}

export interface FlowSlots {
  readonly isPlantInput: boolean;
  readonly byProduct: ReadonlyMap<string, number>;
  /** Without TOTAL, in the order of products.csv. */
  readonly detailed: ReadonlyArray<{ readonly product: string; readonly slot: number }>;
}

export const balanceSlots = once(() => {
  const detailed = detailedProducts();
  const carriers = detailed.filter((product) => Object.values<string>(CARRIER_PRODUCT).includes(product));
  const kept = { all: [...detailed, TOTAL], total: [TOTAL], carriers };
  const names: string[] = [];
  const byFlow = new Map<string, FlowSlots>();
  for (const { flow, role, products: which } of flows()) {
    const slots = kept[which].map((product) => ({ product, slot: names.push(`${flow}, ${product}`) - 1 }));
    byFlow.set(flow, {
      isPlantInput: role === "plant_input",
      byProduct: new Map(slots.map(({ product, slot }) => [product, slot])),
      detailed: slots.filter(({ product }) => product !== TOTAL),
    });
  }
  return { byFlow, names };
});

/** Sorted by code. */
export const partnerSlots = once(() => {
  const invented = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => `X${letter}`).filter(isInvented);
  const codes = [TOTAL, UNSPECIFIED_PARTNER, ...labelledCodes("partner"), ...invented, ...pluck(countries(), "geo")];
  const names = distinct(codes);
  return { byPartner: new Map(names.map((partner, slot) => [partner, slot])), names };
});

/** In the order of the slots of trade totals. */
export const DIRECTIONS = ["imports", "exports"] as const;
export type Direction = (typeof DIRECTIONS)[number];
export const TRADE_FLOW = { imports: "IMP", exports: "EXP" } as const;

export function slotNames(table: Table): readonly string[] {
  if (table === "trade-totals") return DIRECTIONS;
  return table === "balances" ? balanceSlots().names : partnerSlots().names;
}

/** `AT 2019 (GEP, TOTAL)`, `AT 2019 (imports, DE)` */
export function cellName(table: Table, page: Page, cell: number): string {
  const slot = slotNames(table)[Math.floor(cell / PAGE_YEARS)];
  return `${page.geo} ${page.firstYear + (cell % PAGE_YEARS)} (${table === "balances" ? "" : `${table}, `}${slot})`;
}

export function amountText(mwh: Amount, unit: EnergyUnit): string {
  return typeof mwh === "number" ? `${Number((mwh / MWH_PER_UNIT[unit]).toPrecision(15))} ${unit}` : mwh;
}
