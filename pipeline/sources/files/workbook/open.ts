// The one way into a workbook: for statistics, for the JRC's tables and for a town's inventory.

import type { CellObject, WorkBook } from "@e965/xlsx";
import { indexBy, sumOf } from "../../../support/collections.ts";
import { refuse, WRONG_FILE } from "../../../support/errors.ts";
import { type Cell, damagedWorkbook, MOST_COLUMNS, MOST_ROWS, type Sheet } from "../../../support/sheet.ts";
import { collect } from "../input.ts";
import { LIMITS, megabytes } from "../limits.ts";
import { UnpackedSize, zipEntries } from "../packed.ts";
import { xlsbSheets } from "./xlsb.ts";

function cellValue(cell: CellObject | undefined, errorText: (cell: CellObject) => string): Cell {
  if (cell?.t === "e") return errorText(cell) || "#ERROR";
  if (cell?.t === "b") return cell.v ? "TRUE" : "FALSE";
  // A formula that was never calculated is no empty cell.
  if (cell?.v === undefined) return cell?.f ? `=${cell.f}` : undefined;
  return typeof cell.v === "number" ? cell.v : String(cell.v).trim() || undefined;
}

/** The only call of SheetJS's reader. A zip must have been checked, since SheetJS would unpack it without limits. */
async function sheetJsSheets(bytes: Uint8Array, withFormats: boolean): Promise<Sheet[]> {
  const { read, utils } = await import("@e965/xlsx");
  let book: WorkBook;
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
    const data: CellObject[][] = sheet["!data"] ?? [];
    // By entry, since one far cell makes a long and empty array.
    const rows = Object.entries(data).map(([index, row]) => {
      if (data.length > MOST_ROWS || row.length > MOST_COLUMNS) throw damagedWorkbook("a cell lies outside the sheet");
      const cells = row.map((cell) => cellValue(cell, utils.format_cell));
      return { number: Number(index) + 1, cells: (count?: number) => cells.slice(0, count), formatted: row };
    });
    return { name, rows, merges: sheet["!merges"] };
  });
}

export async function readSheets(
  bytes: Buffer,
  { mostBytes = LIMITS.wholeFileBytes, withFormats = false } = {},
): Promise<Sheet[]> {
  // Excel's older format is no zip.
  if (bytes.toString("latin1", 0, 2) !== "PK") return sheetJsSheets(bytes, withFormats);
  const entries = (await zipEntries(bytes)).filter(({ name }) => /\.(xml|bin|rels|iwa)$/i.test(name));
  // Values take several times the memory of the parts that hold them.
  if (sumOf(entries, (entry) => entry.unpackedBytes) > mostBytes) {
    const cause = `the workbook's sheets unpack to more than the limit of ${megabytes(mostBytes)}`;
    refuse(cause, `${WRONG_FILE} Statistics may be of any size as CSV.`);
  }
  const size = new UnpackedSize(() => bytes.length);
  const byName = indexBy(entries, (entry) => entry.name.toLowerCase());
  if (byName.has("xl/workbook.bin") && !withFormats) {
    return xlsbSheets(async (path) => {
      const entry = byName.get(path.toLowerCase());
      return entry && collect(entry.chunks(size));
    });
  }
  const parts: [string, Buffer][] = [];
  for (const entry of entries) parts.push([entry.name, await collect(entry.chunks(size))]);
  const { zipSync } = await import("fflate");
  return sheetJsSheets(zipSync(Object.fromEntries(parts), { level: 0 }), withFormats);
}
