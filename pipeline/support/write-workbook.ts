// Writes .xlsx files. The same sheets give the same bytes, and text is always text, never a formula.

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import writeXlsxFile, { type CellObject } from "write-excel-file/node";
import { getOrderOfSiblings, insertElementMarkupAccordingToOrderOfSiblings } from "write-excel-file/utility";
import { compareText } from "./collections.ts";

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
}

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

function fittedToPage(xml: Uint8Array, orientation: string): Uint8Array {
  const order = getOrderOfSiblings("xl/worksheets/sheet{id}.xml", "worksheet") ?? [];
  const insert = (text: string, element: string): string =>
    insertElementMarkupAccordingToOrderOfSiblings(text, element, order, "worksheet");
  const setup = `<pageSetup paperSize="9" orientation="${orientation}" fitToWidth="1" fitToHeight="0"/>`;
  return strToU8(['<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>', setup].reduce(insert, strFromU8(xml)));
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
  for (const [at, { page }] of sheets.entries()) {
    const path = `xl/worksheets/sheet${at + 1}.xml`;
    if (page && files[path]) files[path] = fittedToPage(files[path], page);
  }
  const parts = Object.entries(files).sort(([a], [b]) => compareText(a, b));
  // A zip holds local time, so a date made from local parts is the same in every time zone.
  return zipSync(Object.fromEntries(parts), { mtime: new Date(2000, 0, 1, 12) });
}
