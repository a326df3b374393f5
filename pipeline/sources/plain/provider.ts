// The plain long tables for national data: `geo,year,flow,product,unit,value`, and `geo,year,flow,partner,unit,value`.

import { inputFlow, PLANTS } from "../../../schemas/plants.ts";
import {
  type Amount,
  CARRIER_PRODUCT,
  countryYear,
  type GeoYear,
  OUTPUT_FLOW,
  TOTAL,
} from "../../../schemas/statistics.ts";
import { CARRIERS } from "../../../schemas/terms.ts";
import { burntProducts, flows, products, sourceCheck } from "../../reference/shared-tables.ts";
import { type EnergyUnit, MWH_PER_UNIT } from "../../reference/units.ts";
import { entryOf, groupBy, indexBy, once } from "../../support/collections.ts";
import { InputError, type Problem, refuse, warning } from "../../support/errors.ts";
import { listed } from "../../support/format.ts";
import { nearestHeader } from "../../support/header.ts";
import { nearestName } from "../../support/names.ts";
import { mapRows, readTable, type SavedRow } from "../../support/table.ts";
import type { Sink } from "../cells/sink.ts";
import { absentAmount, flagLetters } from "../eurostat/table.ts";
import { type Input, placeIn, wholeText } from "../files/input.ts";
import type { Provider, Reader } from "../provider.ts";
import { isMost, UNKNOWN_FUEL } from "../withhold.ts";
import { directionNamed, flowNamed, geoNamed, partnerNamed, productNamed, unitNamed, yearNamed } from "./names.ts";

const ALIASES = {
  geo: ["country"],
  year: ["time"],
  flow: ["nrg_bal", "direction"],
  product: ["siec", "fuel"],
  partner: [],
  unit: ["units"],
  value: ["amount"],
  flag: ["flags"],
  note: ["notes", "comment", "remark"],
} as const;
type Column = keyof typeof ALIASES;
type Subject = "product" | "partner";

/** A misspelt title still marks the table as one of these, so that the user hears of it. */
function isPlainTable({ head }: Input, subject: Subject): boolean {
  const header = nearestHeader(head, { required: ["geo", "year", "flow", subject, "value"], aliases: ALIASES });
  const isMisspelt = (column: Column) => header?.titles.some((title) => nearestName(title, [column]));
  return header !== undefined && header.lacking.length <= 1 && header.lacking.every(isMisspelt);
}

interface PlainRow extends GeoYear, Pick<SavedRow<Column>, "place" | "cells"> {
  readonly unit: EnergyUnit;
  readonly amount: Amount;
  readonly provisional: boolean;
}

function amountOf(row: SavedRow<Column>, flags: string): Amount {
  const { value } = row.cells;
  if (/^(: ?)?(c|confidential)$/i.test(value)) return "confidential";
  return /^(|:|\.\.|…)$/.test(value) ? absentAmount(flags) : row.number("value");
}

async function eachPlainRow(input: Input, subject: Subject, visit: (row: PlainRow) => void): Promise<void> {
  const version = /grid-factors plain table\W+format (\d+)/i.exec(input.head)?.[1] ?? "1";
  if (version !== "1")
    refuse(`the table is in format ${version}, and this version reads format 1`, "Update grid-factors.");
  const required: Column[] = ["geo", "year", "flow", subject, "value", ...(input.unit ? [] : (["unit"] as const))];
  const optional = (Object.keys(ALIASES) as Column[]).filter((column) => !required.includes(column));
  const shape = { required, optional, aliases: ALIASES, numeric: ["value"] as const };
  const text = await wholeText(input, "Split the plain table into several files, such as one for each country.");
  readTable<Column>(text, input.name, shape).map((row) => {
    const { place, cells } = row;
    const flags = flagLetters(cells.flag);
    return visit({
      place,
      cells,
      geo: geoNamed(cells.geo),
      year: yearNamed(cells.year),
      unit: unitNamed(cells.unit, input.unit),
      amount: amountOf(row, flags),
      provisional: /[ep]/i.test(flags),
    });
  });
}

/** A cell may be given again, also in another unit, if the figures agree. Two rows are never added up. */
function repeatChecker(sink: Sink): (cell: string, row: PlainRow) => void {
  const earlier = new Map<string, PlainRow>();
  const mwhOf = ({ amount, unit }: PlainRow): number => Number(amount) * MWH_PER_UNIT[unit];
  return (cell, row) => {
    const name = `${row.geo} ${row.year}, ${cell}`;
    const first = entryOf(earlier, name, () => row);
    const allowed = first.unit === row.unit ? 0 : sourceCheck("shortfall_share") * Math.abs(mwhOf(first));
    if (!(Math.abs(mwhOf(first) - mwhOf(row)) > allowed)) {
      if (first.cells.note === row.cells.note || first.unit !== row.unit || !(mwhOf(row) > 0)) return;
      const message = `${cell} stands on two rows with the same figure but other notes. It counts once: add them up if both count.`;
      return sink.finding(warning("repeated_row", message, row));
    }
    const cause = `${name} is ${row.amount} ${row.unit} here and ${first.amount} ${first.unit} on ${first.place}`;
    refuse(cause, "Keep one row for each cell; add the figures up if both count.");
  };
}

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

type Fault = Pick<Problem, "cause" | "remedy">;

/** Why the row would be lost without a word. */
function faultOf({ flow, product, amount, geo, year }: BalanceRow, hasTotal: boolean): Fault | undefined {
  const { role, products: kept } = flowsByCode().get(flow) ?? {};
  if (amount === "missing" && role === "plant_input" && product !== TOTAL && !hasTotal) {
    const remedy = `Write 0 if none was used, or c if the figure is not known. A row for ${TOTAL} also settles it.`;
    return { cause: `${flow} of ${product} in ${geo} ${year} has no figure`, remedy };
  }
  if (amount === 0 || amount === "missing") return undefined;
  if (typeof amount === "number" && amount < 0 && role !== "subsector") {
    const remedy = "Give inputs, exports, own use and losses as positive numbers.";
    return { cause: `${flow} of ${product} is negative`, remedy };
  }
  if (hasTotal || kept === "carriers") return undefined;
  if (role === "gross_output" || role === "plant_output") {
    const cause = `${flow} in ${geo} ${year} is given by fuel, without its total`;
    return { cause, remedy: `Add a row for ${flow} with the product ${TOTAL}.` };
  }
  if (!groups().has(product)) return undefined;
  const cause = `${product} is a group of fuels, and each fuel has its own emission factor`;
  return { cause, remedy: "Give the fuels one by one, as raw/reference/products.csv lists them." };
}

const fuelOf = ({ geo, year, product }: BalanceRow): string => `${product} in ${geo} ${year}`;

/** The input of all plants together is not read, so a fuel that stands only there would be lost. */
function pooledFault(row: BalanceRow, placed: ReadonlySet<string>): Fault | undefined {
  if (!burntProducts().has(row.product) || !(Number(row.amount) > 0) || placed.has(fuelOf(row))) return undefined;
  const remedy = `Give it under the kind of plant that burns it: ${listed(PLANTS.map(inputFlow))}.`;
  return { cause: `${fuelOf(row)} stands only under ${ALL_PLANTS}, the sum of all plants`, remedy };
}

function faultsIn(rows: readonly BalanceRow[]): Map<BalanceRow, Fault> {
  const flowOf = ({ geo, year, flow }: BalanceRow): string => `${geo} ${year} ${flow}`;
  const totals = new Set(rows.filter((row) => row.product === TOTAL && row.amount !== "missing").map(flowOf));
  const placed = new Set(rows.filter(({ flow }) => flowsByCode().get(flow)?.role === "plant_input").map(fuelOf));
  const faults = new Map<BalanceRow, Fault>();
  for (const row of rows) {
    const fault = row.flow === ALL_PLANTS ? pooledFault(row, placed) : faultOf(row, totals.has(flowOf(row)));
    if (fault) faults.set(row, fault);
  }
  return faults;
}

/** The row's cell becomes unknown, and so does the fuel of every plant of its country-year. */
function withholdFor(row: BalanceRow, fault: Fault, ofYear: readonly BalanceRow[], input: Input, sink: Sink): void {
  const { geo, year, flow, unit } = row;
  const product = groups().has(row.product) && row.product !== TOTAL ? UNKNOWN_FUEL : row.product;
  sink.balance({ geo, flow, product, unit, part: "unknown" })?.put(year, "confidential");
  const plants = PLANTS.filter((plant) => ofYear.some((other) => other.flow === inputFlow(plant)));
  const reason = `${placeIn(input, row)}: ${fault.cause}`;
  sink.withhold(row, plants.length > 0 ? plants : ["main-electricity"], reason, fault.remedy);
}

const plainBalances: Reader = {
  format: "plain-balances",
  recognise: (input) => isPlainTable(input, "product"),

  async read(input, sink) {
    const rows: BalanceRow[] = [];
    await eachPlainRow(input, "product", (row) => {
      const [flow, product] = [flowNamed(row.cells.flow), productNamed(row.cells.product)];
      if (flow) rows.push({ ...row, flow, product: withTotal(flow, product) });
      else if (row.cells.flow.toUpperCase() === ALL_PLANTS) rows.push({ ...row, flow: ALL_PLANTS, product });
    });
    const faults = faultsIn(rows);
    const isRefused = isMost([...faults.keys()], rows);
    const byYear = groupBy(rows, countryYear);
    const checkRepeat = repeatChecker(sink);
    mapRows(input.name, rows, (row) => {
      const { geo, flow, product, unit } = row;
      const fault = faults.get(row);
      if (fault && isRefused) throw new InputError(fault);
      if (fault) return withholdFor(row, fault, byYear.get(countryYear(row)) ?? [], input, sink);
      if (flow === ALL_PLANTS) return;
      checkRepeat(`${flow} of ${product}`, row);
      sink.balance({ geo, flow, product, unit })?.put(row.year, row.amount, row.provisional);
    });
  },
};

const plainTrade: Reader = {
  format: "plain-trade",
  recognise: (input) => isPlainTable(input, "partner"),

  read(input, sink) {
    const checkRepeat = repeatChecker(sink);
    return eachPlainRow(input, "partner", (row) => {
      const { geo, unit, cells } = row;
      const [direction, partner] = [directionNamed(cells.flow), partnerNamed(cells.partner)];
      // The table needs no product column. Where it has one, only electricity is traded in any method.
      if (cells.product !== "" && productNamed(cells.product) !== CARRIER_PRODUCT.electricity) return;
      if (partner === geo && row.amount !== 0) refuse(`${geo} is its own partner`, "Name the other country.");
      checkRepeat(`${direction}, ${partner}`, row);
      sink.trade(direction, partner, { geo, unit }).put(row.year, row.amount, row.provisional);
    });
  },
};

export const plain: Provider = {
  id: "plain",
  title: "Plain tables of national statistics",
  readers: [plainTrade, plainBalances],
  inWorkbooks: true,
  republish: false,
  credit: "Energy statistics: a table supplied by the maker of this dataset.",
  licence: { name: "notspecified", title: "The supplied table: its owner's terms" },
  advice: (flows) => `In a plain table, give every fuel, and those of these flows that the country has: ${flows}.`,
};
