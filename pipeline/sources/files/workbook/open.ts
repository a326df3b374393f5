// The one way into a workbook: for statistics, the JRC's tables, a town's inventory and a company's sites.

import type { CellObject, WorkBook } from "@e965/xlsx";
import { indexBy, sumOf } from "../../../support/collections.ts";
import { refuse, WRONG_FILE } from "../../../support/errors.ts";
import { type Cell, damagedWorkbook, MOST_COLUMNS, MOST_ROWS, type Sheet } from "../../../support/sheet.ts";
import { collect } from "../input.ts";
import { checkRowCount, LIMITS, megabytes } from "../limits.ts";
import { packingOf, UnpackedSize, zipEntries } from "../packed.ts";
import { xlsbSheets } from "./xlsb.ts";

/** Some workbooks count their days from 1904, and not from 1900. */
const DAYS_TO_1904 = 1462;

type SheetJs = typeof import("@e965/xlsx");

/** A zip file (.xlsx, .ods), or Excel's older format. */
export const isWorkbook = (bytes: Buffer): boolean =>
  packingOf(bytes) === "zip" || bytes.toString("hex", 0, 2) === "d0cf";

function cellValue(cell: CellObject | undefined, { utils, SSF }: SheetJs, date1904?: boolean): Cell {
  if (cell?.t === "e") return utils.format_cell(cell) || "#ERROR";
  // Where formats are read, a date or a code such as 0042 is the text that its cell shows.
  const z = cell?.t === "n" && cell.z !== "General" && cell.z;
  if (z && /^00+$/.test(`${z}`)) return utils.format_cell(cell);
  if (z && SSF.is_date(z)) {
    const v = Number(cell.v) + (date1904 ? DAYS_TO_1904 : 0);
    // The first stands for the reader's own short date. SheetJS knows a bare point only before decimals.
    const format = z === "m/d/yy" ? "yyyy-mm-dd" : `${z}`.replace(/(?<!\\)\.(?!0)/g, "\\.");
    return utils.format_cell({ t: "n", v, z: format }) || "#DATE";
  }
  if (cell?.t === "b") return cell.v ? "TRUE" : "FALSE";
  // A formula that was never calculated is no empty cell.
  if (cell?.v === undefined || cell.t === "z") return cell?.f ? `=${cell.f}` : undefined;
  return typeof cell.v === "number" ? cell.v : String(cell.v).trim() || undefined;
}

/** The only call of SheetJS's reader. A zip must have been checked, since SheetJS would unpack it without limits. */
async function sheetJsSheets(bytes: Uint8Array, withFormats: boolean): Promise<Sheet[]> {
  const sheetJs = await import("@e965/xlsx");
  let book: WorkBook;
  try {
    const options = { dense: true, cellHTML: false, cellText: false, sheetStubs: true, cellNF: withFormats };
    book = sheetJs.read(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), options);
  } catch (error) {
    throw damagedWorkbook(error instanceof Error ? error.message : String(error));
  }
  return book.SheetNames.map((name) => {
    // SheetJS passes over a sheet that it cannot parse, whose rows would be lost without a word.
    const sheet = Object.hasOwn(book.Sheets, name) ? book.Sheets[name] : undefined;
    if (!sheet) throw damagedWorkbook(`the sheet "${name}" cannot be read`);
    const data: CellObject[][] = sheet["!data"] ?? [];
    if (data.length > MOST_ROWS || data.some((row) => row.length > MOST_COLUMNS))
      throw damagedWorkbook("a cell lies outside the sheet");
    // One far cell makes a long and empty array, whose holes `flatMap` passes over.
    const rows = data.flatMap((row, index) => {
      const cells = row.map((cell) => cellValue(cell, sheetJs, book.Workbook?.WBProps?.date1904));
      return {
        number: index + 1,
        cells: (count?: number) => (count === undefined ? cells : cells.slice(0, count)),
        formatted: row,
      };
    });
    return { name, rows, merges: sheet["!merges"] };
  });
}

function* placesOf(text: string, bytes: Buffer): Generator<number> {
  for (let at = bytes.indexOf(text); at >= 0; at = bytes.indexOf(text, at + 1)) yield at;
}

export async function readSheets(
  bytes: Buffer,
  { mostBytes = LIMITS.wholeFileBytes, withFormats = false, mostRows = MOST_ROWS } = {},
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
  for (const [, part] of parts) checkRowCount(placesOf("</row>", part), mostRows);
  const { zipSync } = await import("fflate");
  return sheetJsSheets(zipSync(Object.fromEntries(parts), { level: 0 }), withFormats);
}
