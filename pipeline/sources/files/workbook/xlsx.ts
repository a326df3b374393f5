import type { CellObject } from "@e965/xlsx";
import { type Cell, damagedWorkbook, MOST_COLUMNS, MOST_ROWS, type Sheet, type SheetRow } from "./sheet.ts";

function cellValue(cell: CellObject | undefined): Cell {
  if (cell?.t === "e") return "#ERROR";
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
    return { number: Number(index) + 1, cells: (count?: number) => cells.slice(0, count) };
  });
}

/** SheetJS would unpack a zip without limits, so it gets the parts as they were unpacked and checked here. */
export async function xlsxSheets(parts: Readonly<Record<string, Uint8Array>>): Promise<Sheet[]> {
  const [{ read }, { zipSync }] = await Promise.all([import("@e965/xlsx"), import("fflate")]);
  let book: ReturnType<typeof read>;
  try {
    const options = { dense: true, cellText: false, cellHTML: false, sheetStubs: true };
    book = read(Buffer.from(zipSync(parts, { level: 0 })), options);
  } catch (error) {
    throw damagedWorkbook(error instanceof Error ? error.message : String(error));
  }
  return book.SheetNames.map((name) => {
    const sheet = book.Sheets[name];
    if (!sheet) throw damagedWorkbook(`the sheet "${name}" cannot be read`);
    return { name, rows: rowsOf(sheet["!data"] ?? []) };
  });
}
