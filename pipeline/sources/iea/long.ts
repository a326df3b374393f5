// The IEA's layouts with one figure a row: WORLDBIG*.TXT, the OECD.Stat CSV, and the SDMX-CSV of .Stat.

import { findEnergyUnit } from "../../reference/units.ts";
import { entryOf, pluck } from "../../support/collections.ts";
import { refuse } from "../../support/errors.ts";
import { type ColumnNames, findHeader, type HeaderRow } from "../../support/header.ts";
import type { CellSeries } from "../cells/series.ts";
import type { Sink } from "../cells/sink.ts";
import { findCode } from "../eurostat/labels.ts";
import { periodOf } from "../eurostat/table.ts";
import type { Input } from "../files/input.ts";
import type { TextRow } from "../files/text/row.ts";
import { headRows, numbersIn, scanRows } from "../files/text/rows.ts";
import type { Reader } from "../provider.ts";
import { IeaBalances } from "./balances.ts";
import { findIeaFlow, findPeriod, type IeaFlow, ieaAmount, ieaUnit } from "./codes.ts";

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

/** `names` lists the country, product, flow, year and value, and then as optional the unit and the qualifier. */
function csvTable(head: string, names: ColumnNames<string>): Table | undefined {
  // The web service may write `FLOW: Flow`.
  const layout = findHeader(head, { ...names, nameIn: (title) => title.replace(/:.*/, "") });
  if (!layout) return undefined;
  // The titles of a code and of its label differ only in letter case, as `FLOW` and `Flow`, so the cells decide.
  const rows = [...headRows(head.slice(0, 8192), layout)];
  const codesIn = (column: number): number =>
    rows.filter((cells) => /^[A-Z\d_]+(:|$)/.test(cells[column] ?? "")).length;
  const columns = Object.values(layout.columns).map((titled) => titled.toSorted((a, b) => codesIn(b) - codesIn(a)));
  const [country = [], product = [], ...others] = columns;
  const [flow = -1, year = -1, value = -1, unit = -1, qualifier = -1] = pluck(others, 0);
  return { layout, country, product, flow, year, value, unit, qualifier };
}

const OECD_COLUMNS = {
  required: ["COUNTRY", "PRODUCT", "FLOW", "TIME", "Value"],
  optional: ["MEASURE", "Flag Codes"],
  aliases: { COUNTRY: ["LOCATION"], MEASURE: ["UNIT"] },
};

const SDMX_COLUMNS = {
  required: ["COUNTRY", "ENERGY_PRODUCT", "ENERGY_BALANCE_FLOW", "TIME_PERIOD", "OBS_VALUE"],
  optional: ["UNIT", "QUALIFIER"],
  aliases: { COUNTRY: ["Country/Region"], ENERGY_PRODUCT: ["Product"], UNIT: ["UNIT_MEASURE"] },
};

/** A plain table may have the same titles, but it has Eurostat's flows. */
function oecdTable(head: string): Table | undefined {
  const table = csvTable(head, OECD_COLUMNS);
  if (!table || table.qualifier >= 0 || table.country.length > 1) return table;
  for (const cells of headRows(head, table.layout))
    if (findCode("nrg_bal", cells[table.flow] ?? "")?.includes("_")) return undefined;
  return table;
}

async function read(input: Input, sink: Sink, table: Table): Promise<void> {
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
      if (text !== yearText) [yearText, period] = [text, findPeriod(`${periodOf(text)}`)];
      if (!period) refuse(`"${text}" is not a year`, "Export yearly figures, with years such as 2019.");
      const qualifier = row.isEmpty(table.qualifier) ? "" : row.text(table.qualifier).replace(/:.*/, "");
      if (layout.delimiter === " ") checkTextRow(row, qualifier);
      const provisional = period.provisional || (qualifier !== "" && /^[pe]$/i.test(qualifier));
      put(period.year, ieaAmount(row, table.value, numbers, qualifier), provisional);
    },
  });
  balances.finish();
}

/** Without a header, a blank inside a number would pass for the start of a qualifier. */
function checkTextRow(row: TextRow, qualifier: string): void {
  if (row.length === 6 || (row.length === 7 && !/\d/.test(qualifier))) return;
  const cause = "the row is not COUNTRY PRODUCT YEAR FLOW UNIT VALUE, with at most a qualifier";
  refuse(cause, "Use the file as the IEA gives it.");
}

export const ieaText: Reader<Table> = { format: "iea-text", recognise: ({ head }) => textTable(head), read };
export const ieaOecdCsv: Reader<Table> = { format: "iea-oecd-csv", recognise: ({ head }) => oecdTable(head), read };
export const ieaSdmxCsv: Reader<Table> = {
  format: "iea-sdmx-csv",
  recognise: ({ head }) => csvTable(head, SDMX_COLUMNS),
  read,
};
