// Writes .xlsx files. The same sheets give the same bytes. Rows are packed as they are made, so a long table fits the memory.
// For 2.2 million cells, this takes under 4 s. write-excel-file 4.1.1 takes 17 s and 1 GB, and exceljs 4.4.0 takes 7 s.

import { strToU8, Zip, ZipDeflate } from "fflate";
import { columnLetter } from "../../support/sheet.ts";
import { type LaidOutSheet, layOut, type OutputSheet } from "./sheet.ts";
import { sheetXml } from "./sheet-xml.ts";
import { Numbering, styleTable } from "./styles.ts";
import { DECLARATION, element, part, RELATIONS, SCHEMAS, xmlText } from "./xml.ts";

// Excel's limits.
const MAX_NAME_LENGTH = 31;
const MAX_TEXT_LENGTH = 32_767;

const CHUNK_LENGTH = 2 ** 16;
/** The highest level takes about twice as long for a file that is a seventh smaller. */
const [QUICK_LEVEL, BEST_LEVEL] = [1, 9] as const;
const CONTENT = "application/vnd.openxmlformats";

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

function printTitles({ name, headerRow, frozenColumns }: LaidOutSheet, at: number): string {
  if (frozenColumns === undefined) return "";
  const ranges = [...(frozenColumns > 0 ? [`$A:$${columnLetter(frozenColumns - 1)}`] : []), `$1:$${headerRow}`];
  const cells = xmlText(ranges.map((range) => `'${name}'!${range}`).join());
  return `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">${cells}</definedName>`;
}

function workbookXml(sheets: readonly LaidOutSheet[]): string {
  const list = sheets.map(({ name }, at) => element("sheet", { name, sheetId: at + 1, "r:id": `rId${at + 1}` }));
  const titles = sheets.map(printTitles).join("");
  const inner = `<bookViews><workbookView/></bookViews><sheets>${list.join("")}</sheets>`;
  return part("workbook", inner + (titles && element("definedNames", {}, titles)));
}

/** A spreadsheet would read `_x0041_` as the code of a letter. */
function sharedText(text: string): string {
  const kept = text.slice(0, MAX_TEXT_LENGTH).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return `<si><t xml:space="preserve">${xmlText(kept)}</t></si>`;
}

/** A part's path under xl/, and its kind. */
type Listed = readonly [path: string, kind: string];

function relations(targets: readonly Listed[]): string {
  const each = targets.map(([Target, kind], at) =>
    element("Relationship", { Id: `rId${at + 1}`, Type: `${RELATIONS}/${kind}`, Target }),
  );
  return DECLARATION + element("Relationships", { xmlns: `${SCHEMAS}/package/2006/relationships` }, each.join(""));
}

function contentTypes(parts: readonly Listed[]): string {
  const each = parts.map(([path, kind]) =>
    element("Override", {
      PartName: `/xl/${path}`,
      ContentType: `${CONTENT}-officedocument.spreadsheetml.${kind}+xml`,
    }),
  );
  const defaults = `<Default Extension="rels" ContentType="${CONTENT}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>`;
  return DECLARATION + element("Types", { xmlns: `${SCHEMAS}/package/2006/content-types` }, defaults + each.join(""));
}

function pack(zip: Zip, path: string, pieces: Iterable<string>, isCompact = false): void {
  const file = new ZipDeflate(path, { level: isCompact ? BEST_LEVEL : QUICK_LEVEL });
  // A zip holds local time, so a date made from local parts is the same in every time zone.
  file.mtime = new Date(2000, 0, 1, 12);
  zip.add(file);
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    file.push(strToU8(chunk));
    chunk = "";
  }
  file.push(strToU8(chunk), true);
}

/** A compact file has half the size, and cells without their addresses. Spreadsheets allow that, but not every library does. */
export async function workbookBytes(
  described: readonly OutputSheet[],
  { isCompact = false } = {},
): Promise<Uint8Array> {
  const names = sheetNames(described.map(({ name }) => name));
  const sheets = described.map((sheet, at) => layOut({ ...sheet, name: names[at] ?? "" }));
  const sheetPath = (at: number): string => `worksheets/sheet${at + 1}.xml`;
  const parts = [
    ...sheets.map((_, at): Listed => [sheetPath(at), "worksheet"]),
    ...["sharedStrings", "styles"].map((kind): Listed => [`${kind}.xml`, kind]),
  ];
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  const shared = { texts: new Numbering(), styles: styleTable() };
  pack(zip, "[Content_Types].xml", [contentTypes([["workbook.xml", "sheet.main"], ...parts])]);
  pack(zip, "_rels/.rels", [relations([["xl/workbook.xml", "officeDocument"]])]);
  pack(zip, "xl/_rels/workbook.xml.rels", [relations(parts)]);
  pack(zip, "xl/workbook.xml", [workbookXml(sheets)]);
  for (const [at, sheet] of sheets.entries())
    pack(zip, `xl/${sheetPath(at)}`, sheetXml(sheet, shared, isCompact), isCompact);
  pack(zip, "xl/sharedStrings.xml", [part("sst", [...shared.texts.keys()].map(sharedText).join(""))]);
  pack(zip, "xl/styles.xml", [shared.styles.xml()]);
  zip.end();
  return Buffer.concat(chunks);
}
