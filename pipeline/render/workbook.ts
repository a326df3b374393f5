// Writes .xlsx files. The same sheets give the same bytes, and text is always text, never a formula.

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import writeXlsxFile, { type CellObject } from "write-excel-file/node";
import {
  getOrderOfSiblings,
  insertElementMarkupAccordingToOrderOfSiblings,
  sanitizeTextContent,
} from "write-excel-file/utility";
import { compareText } from "../support/collections.ts";

type Value = string | number | null | undefined;

/** A value, or a value with write-excel-file's styles, such as `format: "0.000"`, `fontWeight` and `wrap`. */
export type OutputCell = Value | StyledCell;
export type StyledCell = Omit<CellObject, "value" | "type"> & { readonly value: Value };

export interface OutputSheet {
  /** Cut and cleaned to what Excel allows, and numbered if it is taken. */
  readonly name: string;
  readonly rows: ReadonlyArray<readonly OutputCell[]>;
  /** In characters, from the first column on. */
  readonly widths?: readonly number[];
  readonly frozenRows?: number;
  readonly frozenColumns?: number;
  /** Prints all columns on one page's width. */
  readonly page?: "portrait" | "landscape";
  /** With `page`: the width in pages, for a sheet too wide for one. Each page repeats the frozen rows and columns. */
  readonly pagesWide?: number;
  /** With `page`: a line at the foot of each page. Excel allows about 250 characters. */
  readonly footer?: string;
}

const WORKBOOK_PART = "xl/workbook.xml";

// Excel's limits.
const MAX_NAME_LENGTH = 31;
const MAX_TEXT_LENGTH = 32_767;

/** The names that `workbookBytes` gives to sheets that ask for these. */
export function sheetNames(wanted: readonly string[]): string[] {
  const taken = new Set(["history"]);
  return wanted.map((raw) => {
    const clean = raw.replace(/[\\/?*:[\]'\p{Cc}]/gu, " ").trim() || "Sheet";
    let name = clean.slice(0, MAX_NAME_LENGTH);
    for (let copy = 2; taken.has(name.toLowerCase()); copy++)
      name = `${clean.slice(0, MAX_NAME_LENGTH - `~${copy}`.length)}~${copy}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

/** For a value with a caveat. */
export const SHADE = { backgroundColor: "#FFF2CC" };

export function headerCell(value: string | number, align: "left" | "right" = "left"): StyledCell {
  return { value, align, fontWeight: "bold", backgroundColor: "#DDE6F0", bottomBorderStyle: "thin" };
}

/** In points. Spreadsheets do not all fit a row to its wrapped text when they open a file. */
export function rowHeight(text: string, widthChars: number, fontSize = 11): number {
  const charsPerLine = ((widthChars - 3) * 11) / fontSize;
  return Math.min(400, Math.max(1, Math.ceil(text.length / charsPerLine)) * fontSize * 1.35 + 5);
}

function withElements(
  xml: Uint8Array,
  path: Parameters<typeof getOrderOfSiblings>[0],
  root: string,
  elements: readonly string[],
): Uint8Array {
  const order = getOrderOfSiblings(path, root) ?? [];
  const insert = (text: string, element: string): string =>
    insertElementMarkupAccordingToOrderOfSiblings(text, element, order, root);
  return strToU8(elements.reduce(insert, strFromU8(xml)));
}

function fittedToPage(xml: Uint8Array, { page, pagesWide = 1, footer }: OutputSheet): Uint8Array {
  // In a footer, "&" starts a code: here for the left side and a size of 8 points.
  const foot = footer && sanitizeTextContent(`&L&8 ${footer.replaceAll("&", "&&")}`);
  return withElements(xml, "xl/worksheets/sheet{id}.xml", "worksheet", [
    '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>',
    ...(foot ? ['<pageMargins left="0.5" right="0.5" top="0.5" bottom="0.8" header="0.3" footer="0.3"/>'] : []),
    `<pageSetup paperSize="9" orientation="${page}" fitToWidth="${pagesWide}" fitToHeight="0"/>`,
    ...(foot ? [`<headerFooter><oddFooter>${foot}</oddFooter></headerFooter>`] : []),
  ]);
}

function withPrintTitles(xml: Uint8Array, sheets: readonly OutputSheet[], names: readonly string[]): Uint8Array {
  const titles = sheets.flatMap(({ pagesWide, frozenRows = 1, frozenColumns = 1 }, at) => {
    const ranges = [`$A:$${String.fromCharCode(64 + frozenColumns)}`, `$1:$${frozenRows}`];
    const cells = sanitizeTextContent(ranges.map((range) => `'${names[at]}'!${range}`).join());
    return pagesWide ? `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">${cells}</definedName>` : [];
  });
  if (titles.length === 0) return xml;
  const bare = strToU8(strFromU8(xml).replace("<definedNames/>", ""));
  return withElements(bare, WORKBOOK_PART, "workbook", [`<definedNames>${titles.join("")}</definedNames>`]);
}

function typedCell(cell: OutputCell): CellObject | null {
  if (cell === null || cell === undefined) return null;
  const { value, format, ...style } = typeof cell === "object" ? cell : { value: cell, format: undefined };
  if (typeof value === "string") return { ...style, type: String, value: value.slice(0, MAX_TEXT_LENGTH) };
  if (typeof value !== "number") return style;
  if (!Number.isFinite(value)) throw new RangeError(`A workbook cannot hold ${value}`);
  return { ...style, type: Number, value, format };
}

export async function workbookBytes(sheets: readonly OutputSheet[]): Promise<Uint8Array> {
  const names = sheetNames(sheets.map((sheet) => sheet.name));
  const workbook = writeXlsxFile(
    sheets.map((sheet, at) => ({
      sheet: names[at],
      data: sheet.rows.map((row) => row.map(typedCell)),
      columns: sheet.widths?.map((width) => ({ width })),
      stickyRowsCount: sheet.frozenRows,
      stickyColumnsCount: sheet.frozenColumns,
    })),
    { fontFamily: "Calibri", fontSize: 11 },
  );
  const files: Record<string, Uint8Array> = unzipSync(await workbook.toBuffer());
  for (const [at, sheet] of sheets.entries()) {
    const path = `xl/worksheets/sheet${at + 1}.xml`;
    if (sheet.page && files[path]) files[path] = fittedToPage(files[path], sheet);
  }
  if (files[WORKBOOK_PART]) files[WORKBOOK_PART] = withPrintTitles(files[WORKBOOK_PART], sheets, names);
  const parts = Object.entries(files).sort(([a], [b]) => compareText(a, b));
  // A zip holds local time, so a date made from local parts is the same in every time zone.
  return zipSync(Object.fromEntries(parts), { mtime: new Date(2000, 0, 1, 12) });
}
