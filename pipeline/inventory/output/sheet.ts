// What the template and the result share: titles, wrapped text, drop-down lists, and pages that print whole.

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import {
  getCellAddress,
  getOrderOfSiblings,
  insertElementMarkupAccordingToOrderOfSiblings,
} from "write-excel-file/utility";
import { type OutputCell, type OutputSheet, workbookBytes } from "../../support/write-workbook.ts";

export interface DropDown {
  /** `B4:B1000` */
  readonly cells: string;
  /** The range that holds the choices. */
  readonly source: string;
}

export interface PrintedSheet extends OutputSheet {
  readonly dropDowns?: readonly DropDown[];
  readonly isPortrait?: boolean;
}

export function columnLetter(column: number): string {
  return getCellAddress(0, column).slice(0, -1);
}

export function titleRow(text: string): OutputCell[] {
  return [{ value: text, fontWeight: "bold", fontSize: 13, height: 24, alignVertical: "center" }];
}

/** In points. Spreadsheets do not all fit a row to its wrapped text when they open a file. */
export function rowHeight(text: string, widthChars: number, fontSize = 11): number {
  const charsPerLine = ((widthChars - 3) * 11) / fontSize;
  return Math.min(400, Math.max(1, Math.ceil(text.length / charsPerLine)) * fontSize * 1.35 + 5);
}

export function wrapped(text: string, widthChars: number, columnSpan?: number): OutputCell {
  return { value: text, wrap: true, alignVertical: "top", height: rowHeight(text, widthChars), columnSpan };
}

function finished(xml: string, { dropDowns = [], isPortrait }: PrintedSheet): string {
  // They offer names and refuse none: the reader knows other spellings too, and explains better.
  const validations = dropDowns.map(
    ({ cells, source }) =>
      `<dataValidation type="list" allowBlank="1" sqref="${cells}"><formula1>${source}</formula1></dataValidation>`,
  );
  const elements = [
    '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>',
    ...(validations.length > 0
      ? [`<dataValidations count="${validations.length}">${validations.join("")}</dataValidations>`]
      : []),
    `<pageSetup paperSize="9" orientation="${isPortrait ? "portrait" : "landscape"}" fitToWidth="1" fitToHeight="0"/>`,
  ];
  const order = getOrderOfSiblings("xl/worksheets/sheet{id}.xml", "worksheet") ?? [];
  return elements.reduce(
    (text, each) => insertElementMarkupAccordingToOrderOfSiblings(text, each, order, "worksheet"),
    xml,
  );
}

export async function printedWorkbook(sheets: readonly PrintedSheet[]): Promise<Uint8Array> {
  const parts = unzipSync(await workbookBytes(sheets));
  for (const [at, sheet] of sheets.entries()) {
    const path = `xl/worksheets/sheet${at + 1}.xml`;
    const part = parts[path];
    if (part) parts[path] = strToU8(finished(strFromU8(part), sheet));
  }
  return zipSync(parts, { mtime: new Date(2000, 0, 1, 12) });
}
