// What the template and the result share: titles, wrapped text, drop-down lists, and pages that print whole.

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import {
  getCellAddress,
  getOrderOfSiblings,
  insertElementMarkupAccordingToOrderOfSiblings,
} from "write-excel-file/utility";
import { type OutputCell, type OutputSheet, rowHeight, workbookBytes } from "../../render/workbook.ts";

export interface DropDown {
  /** `B4:B1000` */
  readonly cells: string;
  /** The range that holds the choices. */
  readonly source: string;
}

export interface PrintedSheet extends OutputSheet {
  readonly dropDowns?: readonly DropDown[];
}

export function columnLetter(column: number): string {
  return getCellAddress(0, column).slice(0, -1);
}

export function titleRow(text: string): OutputCell[] {
  return [{ value: text, fontWeight: "bold", fontSize: 13, height: 24, alignVertical: "center" }];
}

export function wrapped(text: string, widthChars: number, columnSpan?: number): OutputCell {
  return { value: text, wrap: true, alignVertical: "top", height: rowHeight(text, widthChars), columnSpan };
}

function withDropDowns(xml: string, dropDowns: readonly DropDown[]): string {
  // They offer names and refuse none: the reader knows other spellings too, and explains better.
  const validations = dropDowns.map(
    ({ cells, source }) =>
      `<dataValidation type="list" allowBlank="1" sqref="${cells}"><formula1>${source}</formula1></dataValidation>`,
  );
  const element = `<dataValidations count="${validations.length}">${validations.join("")}</dataValidations>`;
  const order = getOrderOfSiblings("xl/worksheets/sheet{id}.xml", "worksheet") ?? [];
  return insertElementMarkupAccordingToOrderOfSiblings(xml, element, order, "worksheet");
}

export async function printedWorkbook(sheets: readonly PrintedSheet[]): Promise<Uint8Array> {
  const parts = unzipSync(await workbookBytes(sheets.map((sheet) => ({ page: "landscape", ...sheet }))));
  for (const [at, { dropDowns = [] }] of sheets.entries()) {
    const path = `xl/worksheets/sheet${at + 1}.xml`;
    const part = parts[path];
    if (part && dropDowns.length > 0) parts[path] = strToU8(withDropDowns(strFromU8(part), dropDowns));
  }
  return zipSync(parts, { mtime: new Date(2000, 0, 1, 12) });
}
