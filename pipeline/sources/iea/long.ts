// The IEA's layouts with one figure a row: WORLDBIG*.TXT, the OECD.Stat CSV, and the SDMX-CSV of .Stat.

import { findEnergyUnit } from "../../reference/units.ts";
import { entryOf } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { findHeaderRow, type HeaderRow } from "../../support/header.ts";
import { foldName } from "../../support/names.ts";
import { findCode } from "../eurostat/labels.ts";
import { headRows, numbersIn } from "../files/text/layout.ts";
import type { TextRow } from "../files/text/row.ts";
import { scanRows } from "../files/text/rows.ts";
import type { CellSeries, Input, Reader, Sink } from "../reader.ts";
import { IeaBalances } from "./balances.ts";
import { findPeriod, ieaAmount, ieaPeriod, ieaUnit, isProvisional } from "./cells.ts";
import { findIeaFlow, type IeaFlow } from "./codes.ts";

interface Table {
  readonly layout: HeaderRow;
  /** The column of codes, then any of labels. */
  readonly country: readonly number[];
  readonly product: readonly number[];
  readonly flow: number;
  readonly year: number;
  readonly value: number;
  /** -1 where there is none. */
  readonly unit: number;
  readonly qualifier: number;
}

/** `COUNTRY PRODUCT YEAR FLOW UNIT VALUE`, from 2025 with a qualifier, and no header. */
function textTable(head: string): Table | undefined {
  const layout: HeaderRow = { delimiter: " ", titles: [], line: 0 };
  let looked = 0;
  for (const cells of headRows(head.slice(0, 8192), layout)) {
    const [, , year = "", , unit = ""] = cells;
    if ((cells.length === 6 || cells.length === 7) && findPeriod(year) && findEnergyUnit(unit)) {
      return { layout, country: [0], product: [1], year: 2, flow: 3, unit: 4, value: 5, qualifier: 6 };
    }
    if (++looked > 5) break;
  }
  return undefined;
}

type Titles = Readonly<Record<Exclude<keyof Table, "layout">, readonly string[]>>;

/** The web service may write `FLOW: Flow`. */
function columnsOf(header: readonly string[], names: readonly string[]): number[] {
  const titles = header.map((title) => foldName(title.replace(/:.*/, "")));
  return names.flatMap((name) => [...titles.keys()].filter((at) => titles[at] === foldName(name)));
}

function csvTable(head: string, titles: Titles): Table | undefined {
  const needed = [titles.country, titles.product, titles.flow, titles.year, titles.value];
  const layout = findHeaderRow(head, (cells) => needed.every((names) => columnsOf(cells, names).length > 0));
  if (!layout) return undefined;
  // The titles of a code and of its label differ only in letter case, as `FLOW` and `Flow`, so the cells decide.
  const rows = [...headRows(head.slice(0, 8192), layout)];
  const codesIn = (column: number): number =>
    rows.filter((cells) => /^[A-Z\d_]+(:|$)/.test(cells[column] ?? "")).length;
  const codesFirst = (names: readonly string[]): number[] =>
    columnsOf(layout.titles, names).sort((a, b) => codesIn(b) - codesIn(a));
  const first = (names: readonly string[]): number => codesFirst(names)[0] ?? -1;
  return {
    layout,
    country: codesFirst(titles.country),
    product: codesFirst(titles.product),
    flow: first(titles.flow),
    year: first(titles.year),
    value: first(titles.value),
    unit: first(titles.unit),
    qualifier: first(titles.qualifier),
  };
}

const OECD_TITLES: Titles = {
  country: ["COUNTRY", "LOCATION"],
  product: ["PRODUCT"],
  flow: ["FLOW"],
  year: ["TIME"],
  value: ["Value"],
  unit: ["MEASURE", "UNIT"],
  qualifier: ["Flag Codes"],
};

const SDMX_TITLES: Titles = {
  country: ["COUNTRY", "Country/Region"],
  product: ["ENERGY_PRODUCT", "Product"],
  flow: ["ENERGY_BALANCE_FLOW"],
  year: ["TIME_PERIOD"],
  value: ["OBS_VALUE"],
  unit: ["UNIT", "UNIT_MEASURE"],
  qualifier: ["QUALIFIER"],
};

/** A plain table may have the same titles, but it has Eurostat's flows. */
function oecdTable(head: string): Table | undefined {
  const table = csvTable(head, OECD_TITLES);
  if (!table || table.qualifier >= 0 || table.country.length > 1) return table;
  for (const cells of headRows(head, table.layout))
    if (findCode("nrg_bal", cells[table.flow] ?? "")?.includes("_")) return undefined;
  return table;
}

async function readTable(input: Input, sink: Sink, table: Table): Promise<void> {
  const { layout } = table;
  const numbers = numbersIn(input.head, layout, [table.value]);
  const balances = new IeaBalances(sink, input.unit);
  // Rows come country by country, so only one country's series are kept at hand.
  let country = "";
  let open = new Map<string, Map<IeaFlow, Map<string, CellSeries["put"] | undefined>>>();

  function seriesOf(row: TextRow, flow: IeaFlow): CellSeries["put"] | undefined {
    const name = row.text(table.country[0] as number);
    if (name !== country) [country, open] = [name, new Map()];
    const byFlow = entryOf(open, row.text(table.product[0] as number), () => new Map());
    const units = entryOf(byFlow, flow, () => new Map());
    const unit = row.text(table.unit);
    if (!units.has(unit)) {
      const texts = (columns: readonly number[]): string[] => columns.map((column) => row.text(column));
      const key = { country: texts(table.country), product: texts(table.product), flow };
      units.set(unit, balances.series({ ...key, unit: table.unit < 0 ? undefined : ieaUnit(unit) }));
    }
    return units.get(unit);
  }

  let [yearText, period] = ["", findPeriod("")];
  await scanRows<IeaFlow>(input, layout, {
    keyCells: table.flow + 1,
    leastCells: 1 + Math.max(table.value, table.flow, table.year, table.unit),
    select: (row) => findIeaFlow(row.text(table.flow)),
    use(row, flow) {
      const put = seriesOf(row, flow);
      if (!put) return;
      const text = row.text(table.year);
      if (text !== yearText || !period) [yearText, period] = [text, ieaPeriod(text)];
      const qualifier = row.isEmpty(table.qualifier) ? "" : row.text(table.qualifier).replace(/:.*/, "");
      if (layout.delimiter === " ") checkTextRow(row, qualifier);
      put(period.year, ieaAmount(row, table.value, numbers, qualifier), period.provisional || isProvisional(qualifier));
    },
  });
  balances.finish();
}

/** Without a header, a blank inside a number would pass for the start of a qualifier. */
function checkTextRow(row: TextRow, qualifier: string): void {
  if (row.length === 6 || (row.length === 7 && !/\d/.test(qualifier))) return;
  const cause = "the row is not COUNTRY PRODUCT YEAR FLOW UNIT VALUE, with at most a qualifier";
  throw new InputError({ cause, remedy: "Use the file as the IEA gives it." });
}

function longReader(format: string, findTable: (head: string) => Table | undefined): Reader {
  return {
    format,
    recognises: (input) => findTable(input.head) !== undefined,
    read: (input, sink) => readTable(input, sink, findTable(input.head) as Table),
  };
}

export const ieaText = longReader("iea-text", textTable);
export const ieaOecdCsv = longReader("iea-oecd-csv", oecdTable);
export const ieaSdmxCsv = longReader("iea-sdmx-csv", (head) => csvTable(head, SDMX_TITLES));
