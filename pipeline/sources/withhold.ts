// One odd country-year costs its own factors, never the file. It is withheld by making cells that it needs unknown.

import { inputFlow, type PlantType } from "../../schemas/plants.ts";
import {
  type Amount,
  type Balance,
  CARRIER_PRODUCT,
  countryYear,
  type GeoYear,
  TOTAL,
  type TradeReport,
  UNSPECIFIED_PARTNER,
} from "../../schemas/statistics.ts";
import type { Finding } from "../../schemas/tables.ts";
import { entryOf, groupBy } from "../support/collections.ts";
import { warning } from "../support/errors.ts";
import type { Table } from "./cells/grid.ts";
import { withAmounts } from "./cells/models.ts";

/** Any fuel would do: the amount is not known. */
export const UNKNOWN_FUEL = "O4699";

type Cell = readonly [flow: string, product: string];

interface UnknownCells extends GeoYear {
  readonly cells: readonly Cell[];
}

/** A fault that most of a source's country-years have is a fault of the download, and the source is refused. */
export const isMost = (odd: readonly GeoYear[], all: readonly GeoYear[]): boolean =>
  new Set(odd.map(countryYear)).size > new Set(all.map(countryYear)).size / 2;

/** To the stages this is a confidential input with no total to bound it, so they flag `incomplete_input`. */
export const unknownFuelOf = (plants: readonly PlantType[]): Cell[] =>
  plants.flatMap((plant) => [UNKNOWN_FUEL, TOTAL].map((product): Cell => [inputFlow(plant), product]));

export function withheldFinding(where: GeoYear, reason: string, remedy = ""): Finding {
  return warning(
    "source_incomplete",
    `${reason}, so the factors that rest on it are withheld. ${remedy}`.trim(),
    where,
  );
}

/** For what shows only when the balances are whole. */
export function withUnknownCells(balances: readonly Balance[], unknown: readonly UnknownCells[]): Balance[] {
  const byYear = groupBy(unknown, countryYear);
  return balances.map((balance) => {
    const flows = new Map<string, Map<string, Amount>>();
    for (const [flow, product] of byYear.get(countryYear(balance))?.flatMap(({ cells }) => cells) ?? [])
      entryOf(flows, flow, () => new Map()).set(product, "confidential");
    return flows.size > 0 ? withAmounts(balance, flows) : balance;
  });
}

/** A single figure that cannot be used: a negative plant input, negative trade, or trade with an unknown partner. */
export interface OddFigure extends GeoYear {
  readonly table: Table;
  /** A flow and a product, or a partner. */
  readonly codes: readonly string[];
  readonly check: "negative_figure" | "unknown_code";
  readonly cause: string;
  readonly remedy: string;
}

/** A cell counts once, in however many units and files it stands, and their order does not decide its words. */
export function keepOnce(figures: Map<string, OddFigure>, figure: OddFigure): void {
  const key = [figure.table, figure.geo, figure.year, figure.codes].join();
  if (figure.cause <= (figures.get(key) ?? figure).cause) figures.set(key, figure);
}

export const findingOn = (odd: OddFigure): Finding =>
  warning(odd.check, `${odd.cause}. What rests on it is withheld. ${odd.remedy}`, odd);

/** The total goes too: it may hold the same mistake, and would then show no gap. */
export function unknownInput({ geo, year, codes: [flow = "", product = ""] }: OddFigure): UnknownCells {
  return { geo, year, cells: [product === TOTAL ? UNKNOWN_FUEL : product, TOTAL].map((code) => [flow, code]) };
}

/** The importer's factor rests on the figure. Another's exports count only where the importer names no partner itself. */
export function unknownImports({ table, geo, year, codes }: OddFigure, trade: readonly TradeReport[]): UnknownCells[] {
  const importer = table === "imports" ? geo : (codes[0] ?? "");
  const own = trade.find((one) => one.direction === "imports" && one.geo === importer && one.year === year);
  const namesAll = own?.partners.length && own.partners.every(([partner]) => partner !== UNSPECIFIED_PARTNER);
  return table === "exports" && namesAll
    ? []
    : [{ geo: importer, year, cells: [["IMP", CARRIER_PRODUCT.electricity]] }];
}
