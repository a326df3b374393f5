// Cells as messages name them.

import type { Amount } from "../../../schemas/statistics.ts";
import { type EnergyUnit, MWH_PER_UNIT } from "../../reference/units.ts";
import { PAGE_YEARS, type Page, type Table } from "./grid.ts";
import { slotNames } from "./slots.ts";

/** `AT 2019 (GEP, TOTAL)`, `AT 2019 (imports, DE)` */
export function cellName(table: Table, page: Page, cell: number): string {
  const slot = slotNames(table)[Math.floor(cell / PAGE_YEARS)];
  return `${page.geo} ${page.firstYear + (cell % PAGE_YEARS)} (${table === "balances" ? "" : `${table}, `}${slot})`;
}

export function amountText(mwh: Amount, unit: EnergyUnit): string {
  return typeof mwh === "number" ? `${Number((mwh / MWH_PER_UNIT[unit]).toPrecision(15))} ${unit}` : mwh;
}
