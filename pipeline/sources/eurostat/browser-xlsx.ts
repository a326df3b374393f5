// The spreadsheet of Eurostat's data browser: a table on each sheet, with the dimensions that are fixed listed above it.

import { refuse, within } from "../../support/errors.ts";
import { NumberReader } from "../../support/numbers.ts";
import { type Cell, cellPlace, type Sheet, type SheetRow, textOf } from "../../support/sheet.ts";
import { codePart, findCode, foreignLabels, LANGUAGE_REMEDY } from "./labels.ts";
import { type EurostatFormat, type OpenTable, parseCell, periodOf } from "./table.ts";

/** `TIME`, `SIEC (Codes)`, `GEO (Labels)`, `GEO (Libellés)` */
const TITLE = /^(TIME(?:_PERIOD)?)$|^([A-Z_]+) \(\p{L}+\)$/u;
const TIME = /^time(_period)?$|\[time(_period)?\]$/i;
/** The lines about the whole table, such as `Last updated:`. */
const NOTE = /^(Dataset|Last updated?)$|:$/i;
const CODE = /\[(\w+)[^[\]]*\]$/;
const UPDATED = /^(\d\d)[/.](\d\d)[/.](\d{4}) (\d\d:\d\d)$/;
const LEGEND = /^(special values?|(available|observation|confidentiality)\b.*flags?):?$/i;

const dimensionOf = (cell: Cell): string | undefined => TITLE.exec(textOf(cell))?.slice(1).find(Boolean);
/** A row whose cells are at hand. */
type Line = Pick<SheetRow, "number"> & { readonly cells: readonly Cell[] };

const linesOf = (rows: readonly SheetRow[]): Line[] =>
  rows.map((row) => ({ number: row.number, cells: row.cells() })).filter((line) => filled(line).length > 0);
const filled = (row: Line): string[] => row.cells.flatMap((cell) => (cell === undefined ? [] : [String(cell)]));

/** By its English name, or in any language by the form of its value. */
function noteOf(sheet: Sheet, english: RegExp, form: RegExp): string | undefined {
  const notes = linesOf(sheet.rows.slice(0, 20)).map(filled);
  return notes.find(([name = "", value = ""]) => english.test(name) || (NOTE.test(name) && form.test(value)))?.[1];
}

const datasetOf = (sheet: Sheet): string | undefined => noteOf(sheet, /^Dataset ?:?$/i, CODE);

/** In any language, a lone title above a mark and its meaning. */
function startsLegend(row: Line, next: Line | undefined): boolean {
  const explainsMark = /^(:|[a-z]{1,4}|C)\n\p{L}[^\n\d]{5,}$/u.test(next ? filled(next).join("\n") : "");
  return LEGEND.test(textOf(row.cells[0])) || (filled(row).length === 1 && explainsMark);
}

/** Set if some dimension has only labels, in a language that is not known. */
function languageFault(fixed: ReadonlyArray<readonly [string, string]>, head: readonly string[]): string | undefined {
  const dimensions = head.flatMap((title) => dimensionOf(title) ?? []);
  const hasCodes =
    fixed.every(([name, value]) => CODE.test(name) && (CODE.test(value) || TIME.test(name))) &&
    dimensions.every((name) => TIME.test(name) || head.includes(`${name} (Codes)`));
  return hasCodes ? undefined : foreignLabels(head.join("\n"));
}

function readSheet(sheet: Sheet, dataset: string, open: OpenTable): void {
  const where = { place: `sheet "${sheet.name}"` };
  const rows = linesOf(sheet.rows);
  const top = rows.findIndex((row) => dimensionOf(row.cells[0]));
  // The last row of the head holds nothing but the names of the dimensions that run down the rows.
  const last = rows.findIndex((row) => dimensionOf(row.cells[0]) && filled(row).every(dimensionOf));
  if (top < 0 || last <= top) {
    const remedy = "Download it again, as SDMX-CSV if you can, and leave its layout as it is.";
    refuse('the table has no head such as "TIME" above "GEO (Labels)"', remedy, where);
  }
  const fixed = rows.slice(0, top).flatMap((row) => {
    const [name = "", value] = filled(row);
    return value === undefined || NOTE.test(name) ? [] : [[name, value] as const];
  });
  const code = CODE.exec(dataset)?.[1] ?? dataset;
  const fault = languageFault(fixed, rows.slice(0, last + 1).flatMap(filled));
  if (fault && findCode("dataset", code.replace(/__custom.*/i, ""))) refuse(fault, LANGUAGE_REMEDY, where);

  const columnHeads = rows.slice(top, last);
  const rowDimensions = filled(rows[last] as Line).map((title) => dimensionOf(title) ?? "");
  const legend = rows.findIndex((row, at) => at > last && startsLegend(row, rows[at + 1]));
  const body = rows.slice(last + 1, legend < 0 ? undefined : legend);
  const names = [
    ...fixed.map(([name]) => name),
    ...rowDimensions,
    ...columnHeads.map((row) => dimensionOf(row.cells[0]) ?? ""),
  ];
  const time = names.findIndex((name) => TIME.test(name));
  // A dimension may be there twice, as codes and then as labels.
  const kept = [...names.keys()].filter((at) => !TIME.test(names[at] ?? "") && names.indexOf(names[at] ?? "") === at);
  const select = open({ dataset: code, dimensions: kept.map((at) => names[at] ?? "") });
  if (!select) return;

  // A column without a head holds the flags of the one before.
  const columns = new Map<number, string[]>();
  let heads = columnHeads.map(() => "");
  columnHeads.at(-1)?.cells.forEach((head, column) => {
    if (head === undefined || column < rowDimensions.length) return;
    // A merged cell holds its text only once.
    heads = heads.map((text, at) => textOf(columnHeads[at]?.cells[column]) || text);
    columns.set(column, heads);
  });
  const numbers = new NumberReader([]);
  let rowHeads = rowDimensions.map(() => "");
  for (const row of body) {
    rowHeads = rowHeads.map((text, at) => textOf(row.cells[at]) || text);
    for (const [column, columnValues] of columns) {
      const cell = row.cells[column];
      const flags = columns.has(column + 1) ? "" : textOf(row.cells[column + 1]);
      if (cell === undefined && flags === "") continue;
      const values = [...fixed.map(([, value]) => value), ...rowHeads, ...columnValues];
      within({ place: cellPlace(sheet, row, column) }, () => {
        const series = select(kept.map((at) => values[at] ?? ""));
        if (!series) return;
        const read = typeof cell === "number" ? { amount: cell, flags } : parseCell(textOf(cell), numbers, flags);
        series.observe(periodOf(codePart(values[time] ?? "")), read.amount, read.flags);
      });
    }
  }
}

export const eurostatBrowserXlsx: EurostatFormat<boolean> = {
  format: "eurostat-browser-xlsx",
  recognise: ({ sheets }) => sheets?.some(datasetOf),
  parse({ sheets = [] }, sink, _, open) {
    for (const sheet of sheets) {
      const dataset = datasetOf(sheet);
      if (dataset === undefined) continue;
      readSheet(sheet, dataset, open);
      sink.edition((noteOf(sheet, /^Last updated?:?$/i, UPDATED) ?? "").replace(UPDATED, "$3-$2-$1T$4:00"));
    }
  },
};
