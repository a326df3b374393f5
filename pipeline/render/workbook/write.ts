// Writes .xlsx files. The same sheets give the same bytes.

import { strToU8, unzipSync, zipSync } from "fflate";
import writeXlsxFile, { type CellObject } from "write-excel-file/node";
import { getCellAddress, sanitizeTextContent as xmlText } from "write-excel-file/utility";
import { compareText, sumOf } from "../../support/collections.ts";
import { FONT_SIZE, type LaidOutSheet, layOut, type OutputSheet, type StyledCell } from "./sheet.ts";

// Excel's limits.
const MAX_NAME_LENGTH = 31;
const MAX_TEXT_LENGTH = 32_767;

const LAST_DROP_DOWN_ROW = 1000;
/** In characters. More would print too small to read. */
const PAGE_WIDTH = 260;

export const columnLetter = (column: number): string => getCellAddress(0, column).slice(0, -1);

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

function typedCell(cell: StyledCell): CellObject | null {
  const { value } = cell;
  if (typeof value === "number" && !Number.isFinite(value)) throw new RangeError(`A workbook cannot hold ${value}`);
  if (typeof value === "number") return cell as CellObject;
  if (value === null || value === undefined) return null;
  // The library takes a text such as "constructor" for a key of its own. It drops the control character afterwards.
  const text = value in Object.prototype ? `${value}\0` : value.slice(0, MAX_TEXT_LENGTH);
  return { ...cell, value: text, format: undefined };
}

/** Adds what the library cannot write: drop-down lists, formulas with their results, and the fit to the page. */
function completed(xml: string, { rows, widths, headerRow, frozenColumns, isPortrait, footer }: LaidOutSheet): string {
  const [formulas, lists] = [new Map<string, string>(), [] as string[]];
  for (const [above, row] of rows.entries())
    for (const [column, { formula, choices }] of row.entries()) {
      if (formula) formulas.set(getCellAddress(above, column), `<f>${xmlText(formula(above + 1))}</f>`);
      if (!choices) continue;
      const below = `${getCellAddress(headerRow, column)}:${columnLetter(column)}${LAST_DROP_DOWN_ROW}`;
      const cells = above + 1 === headerRow ? below : getCellAddress(above, column);
      // It offers names and refuses none: the reader knows other spellings too, and explains better.
      const list = `<formula1>${xmlText(choices)}</formula1>`;
      lists.push(`<dataValidation type="list" allowBlank="1" sqref="${cells}">${list}</dataValidation>`);
    }
  const pages = frozenColumns ? Math.ceil(sumOf(widths, (width) => width) / PAGE_WIDTH) : 1;
  // In the order that the format demands. In a footer, "&" starts a code: here for the left side and 8 points.
  const last = [
    lists.length > 0 && `<dataValidations count="${lists.length}">${lists.join("")}</dataValidations>`,
    '<pageMargins left="0.5" right="0.5" top="0.5" bottom="0.8" header="0.3" footer="0.3"/>',
    `<pageSetup paperSize="9" orientation="${isPortrait ? "portrait" : "landscape"}" fitToWidth="${pages}" fitToHeight="0"/>`,
    footer && `<headerFooter><oddFooter>${xmlText(`&L&8 ${footer.replaceAll("&", "&&")}`)}</oddFooter></headerFooter>`,
  ];
  const withFormula = (tag: string, address: string): string => tag + (formulas.get(address) ?? "");
  return (formulas.size > 0 ? xml.replace(/<c r="(\w+)"[^>]*>/g, withFormula) : xml)
    .replace(/<worksheet[^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>')
    .replace("</worksheet>", (end) => last.filter(Boolean).join("") + end);
}

function printTitles({ name, headerRow, frozenColumns }: LaidOutSheet, at: number): string {
  if (frozenColumns === undefined) return "";
  const ranges = [...(frozenColumns > 0 ? [`$A:$${columnLetter(frozenColumns - 1)}`] : []), `$1:$${headerRow}`];
  const cells = xmlText(ranges.map((range) => `'${name}'!${range}`).join());
  return `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">${cells}</definedName>`;
}

export async function workbookBytes(described: readonly OutputSheet[]): Promise<Uint8Array> {
  const names = sheetNames(described.map(({ name }) => name));
  const sheets = described.map((sheet, at) => layOut({ ...sheet, name: names[at] ?? "" }));
  const titles = sheets.map(printTitles).join("");
  // The library's zip holds the time, so it is made again. The sheets go round it, since packing takes most of the time.
  const taken: Record<string, Uint8Array> = {};
  const take = (xml: string, _: unknown, { sheetIndex }: { sheetIndex: number }): string => {
    // The library looks for its reference to an empty drawing afterwards, to remove it.
    const [drawing = ""] = /<drawing [^>]*>/.exec(xml) ?? [];
    const sheet = completed(xml.replace(drawing, ""), sheets[sheetIndex] as LaidOutSheet);
    taken[`xl/worksheets/sheet${sheetIndex + 1}.xml`] = strToU8(sheet);
    return drawing;
  };
  const withTitles = (xml: string): string =>
    xml.replace("<definedNames/>", () => titles && `<definedNames>${titles}</definedNames>`);
  const transform = {
    "xl/worksheets/sheet{id}.xml": { transform: take },
    "xl/workbook.xml": { transform: withTitles },
  };
  const workbook = writeXlsxFile(
    sheets.map(({ name, rows, widths, headerRow, frozenColumns }) => ({
      sheet: name,
      data: rows.map((row) => row.map(typedCell)),
      columns: widths.map((width) => ({ width })),
      stickyRowsCount: frozenColumns === undefined ? undefined : headerRow,
      stickyColumnsCount: frozenColumns,
    })),
    { fontFamily: "Calibri", fontSize: FONT_SIZE, features: [{ files: { transform } }] },
  );
  const files = Object.entries({ ...unzipSync(await workbook.toBuffer()), ...taken });
  // A zip holds local time, so a date made from local parts is the same in every time zone.
  return zipSync(Object.fromEntries(files.sort(([a], [b]) => compareText(a, b))), { mtime: new Date(2000, 0, 1, 12) });
}
