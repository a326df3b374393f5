// Numbers the cells that a build keeps, and names them for messages.

import { type Amount, CARRIER_PRODUCT, TOTAL, UNSPECIFIED_PARTNER } from "../../../schemas/statistics.ts";
import { countries, isInvented } from "../../reference/countries.ts";
import { detailedProducts, flows } from "../../reference/shared-tables.ts";
import { type EnergyUnit, MWH_PER_UNIT } from "../../reference/units.ts";
import { distinct, once, pluck } from "../../support/collections.ts";
import { labelledCodes } from "../eurostat/labels.ts";
import { PAGE_YEARS, type Page, type Table } from "./grid.ts";

interface FlowSlots {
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
