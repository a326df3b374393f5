// The spreadsheet of Eurostat's data browser: a table on each sheet, with the dimensions that are fixed listed above it.

import { InputError } from "../../support/errors.ts";
import { NumberReader } from "../../support/numbers.ts";
import { sheetsOf } from "../files/workbook/open.ts";
import { type Cell, cellPlace, type Sheet, type SheetRow, textOf } from "../files/workbook/sheet.ts";
import { type Input, locate, type Reader } from "../reader.ts";
import { eurostatMapper } from "./mapper.ts";
import { absentAmount, type OpenTable, parseCell, periodOf } from "./table.ts";

/** `TIME`, `GEO (Labels)`, `SIEC (Codes)` */
const TITLE = /^(TIME(?:_PERIOD)?)$|^([A-Z_]+) \((?:Labels|Codes)\)$/;
const TIME = /^time(_period)?( \[\w+\])?$/i;
const LEGEND = /^(special values?|(available|observation|confidentiality)\b.*flags?):?$/i;

const dimensionOf = (cell: Cell): string | undefined => TITLE.exec(textOf(cell))?.slice(1).find(Boolean);
/** A row whose cells are at hand. */
type Line = Pick<SheetRow, "number"> & { readonly cells: readonly Cell[] };

const linesOf = (rows: readonly SheetRow[]): Line[] =>
  rows.map((row) => ({ number: row.number, cells: row.cells() })).filter((line) => filled(line).length > 0);
const filled = (row: Line): string[] => row.cells.flatMap((cell) => (cell === undefined ? [] : [String(cell)]));

function noteOf(sheet: Sheet, name: RegExp): string | undefined {
  const row = linesOf(sheet.rows.slice(0, 20)).find(({ cells }) => name.test(textOf(cells[0])));
  return row && filled(row)[1];
}

const datasetOf = (sheet: Sheet): string | undefined => noteOf(sheet, /^Dataset:?$/i);

interface Table {
  readonly fixed: ReadonlyArray<readonly [dimension: string, value: string]>;
  /** One for each dimension that runs along the columns. */
  readonly columnHeads: readonly Line[];
  /** The dimension in each of the leading columns. */
  readonly rowDimensions: readonly string[];
  readonly body: readonly Line[];
}

function findTable(sheet: Sheet): Table {
  const rows = linesOf(sheet.rows);
  const top = rows.findIndex((row) => dimensionOf(row.cells[0]));
  // The last row of the head holds nothing but the names of the dimensions that run down the rows.
  const last = rows.findIndex((row) => dimensionOf(row.cells[0]) && filled(row).every(dimensionOf));
  if (top < 0 || last <= top) {
    const cause = 'the table has no head such as "TIME" above "GEO (Labels)"';
    const remedy = "Download it again, as SDMX-CSV if you can, and leave its layout as it is.";
    throw new InputError({ place: `sheet "${sheet.name}"`, cause, remedy });
  }
  const fixed = rows.slice(0, top).flatMap((row) => {
    const [name = "", value] = filled(row);
    return value === undefined || /^(Dataset|Last updated?):?$/i.test(name) ? [] : [[name, value] as const];
  });
  const legend = rows.findIndex((row, at) => at > last && LEGEND.test(textOf(row.cells[0])));
  return {
    fixed,
    columnHeads: rows.slice(top, last),
    rowDimensions: filled(rows[last] as Line).map((title) => dimensionOf(title) ?? ""),
    body: rows.slice(last + 1, legend < 0 ? undefined : legend),
  };
}

/** A merged cell holds its text only once. */
function carried(cells: readonly Cell[], before: readonly string[]): string[] {
  return before.map((text, at) => textOf(cells[at]) || text);
}

function readSheet(sheet: Sheet, dataset: string, open: OpenTable): void {
  const { fixed, columnHeads, rowDimensions, body } = findTable(sheet);
  const names = [
    ...fixed.map(([name]) => name),
    ...rowDimensions,
    ...columnHeads.map((row) => dimensionOf(row.cells[0]) ?? ""),
  ];
  const time = names.findIndex((name) => TIME.test(name));
  // A dimension may be there twice, as codes and then as labels.
  const kept = [...names.keys()].filter((at) => !TIME.test(names[at] ?? "") && names.indexOf(names[at] ?? "") === at);
  const select = open({
    dataset: /\[(\w+)[^[\]]*\]$/.exec(dataset)?.[1] ?? dataset,
    dimensions: kept.map((at) => names[at] ?? ""),
  });
  if (!select) return;

  // A column without a head holds the flags of the one before.
  const columns = new Map<number, string[]>();
  let heads = columnHeads.map(() => "");
  columnHeads.at(-1)?.cells.forEach((head, column) => {
    if (head === undefined || column < rowDimensions.length) return;
    heads = carried(
      columnHeads.map((row) => row.cells[column]),
      heads,
    );
    columns.set(column, heads);
  });
  const numbers = new NumberReader([]);
  let rowHeads = rowDimensions.map(() => "");
  for (const row of body) {
    rowHeads = carried(row.cells, rowHeads);
    for (const [column, columnValues] of columns) {
      const cell = row.cells[column];
      const flags = columns.has(column + 1) ? "" : textOf(row.cells[column + 1]);
      if (cell === undefined && flags === "") continue;
      try {
        const values = [...fixed.map(([, value]) => value), ...rowHeads, ...columnValues];
        const series = select(kept.map((at) => values[at] ?? ""));
        if (!series) continue;
        const read = typeof cell === "number" ? { amount: cell, flags: "" } : parseCell(textOf(cell), numbers);
        const amount = typeof read.amount === "number" ? read.amount : absentAmount(read.flags + flags);
        series.observe(periodOf(values[time] ?? ""), amount, read.flags + flags);
      } catch (error) {
        throw locate(error, { place: cellPlace(sheet, row, column) });
      }
    }
  }
}

export async function parseBrowserXlsx(
  input: Input,
  open: OpenTable,
  onEdition: (edition: string) => void,
): Promise<void> {
  for (const sheet of await sheetsOf(input)) {
    const dataset = datasetOf(sheet);
    if (dataset === undefined) continue;
    readSheet(sheet, dataset, open);
    const updated = noteOf(sheet, /^Last updated?:?$/i) ?? "";
    onEdition(updated.replace(/^(\d\d)\/(\d\d)\/(\d{4}) (\d\d:\d\d)$/, "$3-$2-$1T$4:00"));
  }
}

export const eurostatBrowserXlsx: Reader = {
  format: "eurostat-browser-xlsx",
  recognises: async (input) => (await sheetsOf(input)).some(datasetOf),
  read: (input, sink) => parseBrowserXlsx(input, eurostatMapper(input, sink), (edition) => sink.edition(edition)),
};
