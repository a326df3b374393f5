// The plain long tables for national data: `geo,year,flow,product,unit,value`, and `geo,year,flow,partner,unit,value`.

import { inputFlow, PLANTS } from "../../../schemas/plants.ts";
import { CARRIER_PRODUCT, OUTPUT_FLOW, TOTAL } from "../../../schemas/statistics.ts";
import { CARRIERS } from "../../../schemas/terms.ts";
import { flows, products } from "../../reference/shared-tables.ts";
import { indexBy, once } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { listed } from "../../support/format.ts";
import type { Reader } from "../reader.ts";
import { directionNamed, flowNamed, partnerNamed, productNamed } from "./names.ts";
import { eachPlainRow, eachRow, isPlainTable, type PlainRow, repeatChecker } from "./table.ts";

interface BalanceRow extends PlainRow {
  readonly flow: string;
  readonly product: string;
}

const ALL_PLANTS = "TI_EHG_E";

const flowsByCode = once(() => indexBy(flows(), ({ flow }) => flow));
const groups = once(() => new Set(products().flatMap((row) => (row.kind === "aggregate" ? [row.product] : []))));

/** Eurostat files gross output under TOTAL; people write the carrier. */
function withTotal(flow: string, product: string): string {
  const carrier = CARRIERS.find((one) => flow.startsWith(OUTPUT_FLOW[one]));
  return carrier && product === CARRIER_PRODUCT[carrier] ? TOTAL : product;
}

/** Refuses a row that would be lost without a word. */
function checkRow({ flow, product, amount, geo, year }: BalanceRow, hasTotal: boolean): void {
  const { role, products: kept } = flowsByCode().get(flow) ?? {};
  if (amount === "missing" && role === "plant_input" && product !== TOTAL && !hasTotal) {
    const remedy = `Write 0 if none was used, or c if the figure is not known. A row for ${TOTAL} also settles it.`;
    throw new InputError({ cause: `${flow} of ${product} in ${geo} ${year} has no figure`, remedy });
  }
  if (amount === 0 || amount === "missing") return;
  if (typeof amount === "number" && amount < 0 && role !== "subsector") {
    const remedy = "Give inputs, exports, own use and losses as positive numbers.";
    throw new InputError({ cause: `${flow} of ${product} is negative`, remedy });
  }
  if (hasTotal || kept === "carriers") return;
  if (role === "gross_output" || role === "plant_output") {
    const cause = `${flow} in ${geo} ${year} is given by fuel, without its total`;
    throw new InputError({ cause, remedy: `Add a row for ${flow} with the product ${TOTAL}.` });
  }
  if (groups().has(product)) {
    const cause = `${product} is a group of fuels, and each fuel has its own emission factor`;
    throw new InputError({ cause, remedy: "Give the fuels one by one, as raw/reference/products.csv lists them." });
  }
}

/** The input of all plants together is not read, so a fuel that stands only there would be lost. */
function checkPooled(file: string, pooled: readonly BalanceRow[], rows: readonly BalanceRow[]): void {
  const fuelOf = ({ geo, year, product }: BalanceRow): string => `${product} in ${geo} ${year}`;
  const placed = new Set(rows.filter(({ flow }) => flowsByCode().get(flow)?.role === "plant_input").map(fuelOf));
  eachRow(file, pooled, (row) => {
    const isFuel = products().some(({ product, ipcc_fuel }) => product === row.product && ipcc_fuel);
    if (!isFuel || !(Number(row.amount) > 0) || placed.has(fuelOf(row))) return;
    const remedy = `Give it under the kind of plant that burns it: ${listed(PLANTS.map(inputFlow))}.`;
    throw new InputError({ cause: `${fuelOf(row)} stands only under ${ALL_PLANTS}, the sum of all plants`, remedy });
  });
}

export const plainBalances: Reader = {
  format: "plain-balances",
  recognises: (input) => isPlainTable(input, "product"),

  async read(input, sink) {
    const rows: BalanceRow[] = [];
    const pooled: BalanceRow[] = [];
    await eachPlainRow(input, "product", (row) => {
      const [flow, product] = [flowNamed(row.cells.flow), productNamed(row.cells.product)];
      if (flow) rows.push({ ...row, flow, product: withTotal(flow, product) });
      else if (row.cells.flow.toUpperCase() === ALL_PLANTS) pooled.push({ ...row, flow: ALL_PLANTS, product });
    });
    checkPooled(input.name, pooled, rows);
    const flowOf = ({ geo, year, flow }: BalanceRow): string => `${geo} ${year} ${flow}`;
    const totals = new Set(rows.filter((row) => row.product === TOTAL && row.amount !== "missing").map(flowOf));
    const checkRepeat = repeatChecker(sink);
    eachRow(input.name, rows, (row) => {
      const { geo, flow, product, unit } = row;
      checkRow(row, totals.has(flowOf(row)));
      checkRepeat(`${flow} of ${product}`, row);
      sink.balance({ geo, flow, product, unit })?.put(row.year, row.amount, row.provisional);
    });
  },
};

export const plainTrade: Reader = {
  format: "plain-trade",
  recognises: (input) => isPlainTable(input, "partner"),

  read(input, sink) {
    const checkRepeat = repeatChecker(sink);
    return eachPlainRow(input, "partner", (row) => {
      const { geo, unit, cells } = row;
      const [direction, partner] = [directionNamed(cells.flow), partnerNamed(cells.partner)];
      // The table needs no product column. Where it has one, only electricity is traded in any method.
      if (cells.product !== "" && productNamed(cells.product) !== CARRIER_PRODUCT.electricity) return;
      if (partner === geo && row.amount !== 0) {
        throw new InputError({ cause: `${geo} is its own partner`, remedy: "Name the other country." });
      }
      checkRepeat(`${direction}, ${partner}`, row);
      sink.trade({ geo, unit, direction, partner })?.put(row.year, row.amount, row.provisional);
    });
  },
};
