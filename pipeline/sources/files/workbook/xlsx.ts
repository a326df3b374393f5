import { type CellObject, read, utils } from "@e965/xlsx";
import {
  type Cell,
  damagedWorkbook,
  MOST_COLUMNS,
  MOST_ROWS,
  type Sheet,
  type SheetRow,
} from "../../../support/sheet.ts";

function cellValue(cell: CellObject | undefined): Cell {
  if (cell?.t === "e") return utils.format_cell(cell) || "#ERROR";
  if (cell?.t === "b") return cell.v ? "TRUE" : "FALSE";
  // A formula that was never calculated is no empty cell.
  if (cell?.v === undefined) return cell?.f ? `=${cell.f}` : undefined;
  return typeof cell.v === "number" ? cell.v : String(cell.v).trim() || undefined;
}

function rowsOf(data: readonly (readonly CellObject[])[]): SheetRow[] {
  if (data.length > MOST_ROWS) throw damagedWorkbook("a cell lies outside the sheet");
  // By entry, since one far cell makes a long and empty array.
  return Object.entries(data).map(([index, row]) => {
    if (row.length > MOST_COLUMNS) throw damagedWorkbook("a cell lies outside the sheet");
    const cells = row.map(cellValue);
    return { number: Number(index) + 1, cells: (count?: number) => cells.slice(0, count), formatted: row };
  });
}

/** The only call of SheetJS's reader. A zip must have been checked, since SheetJS would unpack it without limits. */
export function sheetJsSheets(bytes: Uint8Array, withFormats: boolean): Sheet[] {
  let book: ReturnType<typeof read>;
  try {
    const formats = { cellNF: withFormats, cellText: withFormats };
    book = read(Buffer.from(bytes), { dense: true, cellHTML: false, sheetStubs: true, ...formats });
  } catch (error) {
    throw damagedWorkbook(error instanceof Error ? error.message : String(error));
  }
  return book.SheetNames.map((name) => {
    // SheetJS passes over a sheet that it cannot parse, whose rows would be lost without a word.
    const sheet = Object.hasOwn(book.Sheets, name) ? book.Sheets[name] : undefined;
    if (!sheet) throw damagedWorkbook(`the sheet "${name}" cannot be read`);
    return { name, rows: rowsOf(sheet["!data"] ?? []), merges: sheet["!merges"] };
  });
}
