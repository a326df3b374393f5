// The values in a binary workbook, after Microsoft's [MS-XLSB]. SheetJS makes an object of every cell and record, which
// takes several times as long; the tests hold the two against each other.

import {
  type Cell,
  damagedWorkbook,
  MOST_COLUMNS,
  MOST_ROWS,
  type Sheet,
  type SheetRow,
} from "../../../support/sheet.ts";

const [ROW, SHARED_STRING, RICH_TEXT, SHEET_NAME] = [0, 19, 62, 156];
const [PACKED, ERROR, BOOLEAN, DOUBLE, TEXT, SHARED_TEXT] = [2, 3, 4, 5, 6, 7];
const [FORMULA_TEXT, FORMULA_DOUBLE, FORMULA_BOOLEAN, FORMULA_ERROR] = [8, 9, 10, 11];
/** Records 12 to 18 are 1 to 7 without a column: they take the next. */
const [FIRST_SHORT, LAST_SHORT] = [12, 18];

/** A record is a type and a size, each in groups of seven bits, and then its content. */
class Records {
  type = 0;
  start = 0;

  constructor(
    private readonly bytes: Buffer,
    public end = 0,
  ) {}

  next(): boolean {
    if (this.end >= this.bytes.length) return false;
    this.start = this.end;
    this.type = this.integer(2);
    const size = this.integer(4);
    this.end = this.start + size;
    if (this.end > this.bytes.length) throw damagedWorkbook("a record is cut off");
    return true;
  }

  private integer(mostBytes: number): number {
    let value = 0;
    for (let group = 0; group < mostBytes; group++) {
      const byte = this.bytes[this.start++] ?? 0;
      value |= (byte & 0x7f) << (7 * group);
      if (byte < 0x80) break;
    }
    return value;
  }
}

function need(size: number, start: number, end: number): void {
  if (start + size > end) throw damagedWorkbook("a record is too short");
}

function stringAt(bytes: Buffer, start: number, end: number): string {
  need(4, start, end);
  const size = 2 * bytes.readUInt32LE(start);
  need(size, start + 4, end);
  return bytes.toString("utf16le", start + 4, start + 4 + size);
}

const scratch = new DataView(new ArrayBuffer(8));

/** Thirty bits of an integer or of a double's top, and two that say which and whether it is in hundredths. */
function unpack(packed: number): number {
  scratch.setInt32(0, packed & ~3);
  const value = packed & 2 ? packed >> 2 : scratch.getFloat64(0);
  return packed & 1 ? value / 100 : value;
}

function cellValue(bytes: Buffer, strings: readonly Cell[], type: number, at: number, end: number): Cell {
  if (type === PACKED || type === SHARED_TEXT) {
    need(4, at, end);
    const word = bytes.readInt32LE(at);
    if (type === PACKED) return unpack(word);
    if (word < 0 || word >= strings.length) throw damagedWorkbook("a cell's text is lost");
    return strings[word];
  }
  if (type === DOUBLE || type === FORMULA_DOUBLE) {
    need(8, at, end);
    return bytes.readDoubleLE(at);
  }
  if (type === TEXT || type === FORMULA_TEXT) return stringAt(bytes, at, end).trim() || undefined;
  if (type === RICH_TEXT) return stringAt(bytes, at + 1, end).trim() || undefined;
  if (type === BOOLEAN || type === FORMULA_BOOLEAN) return bytes[at] ? "TRUE" : "FALSE";
  return type === ERROR || type === FORMULA_ERROR ? "#ERROR" : undefined;
}

const isCell = (type: number): boolean => (type > ROW && type <= LAST_SHORT) || type === RICH_TEXT;

/** Holds only where its records start. Most rows of a balance are never looked at beyond their code. */
class BinaryRow implements SheetRow {
  constructor(
    readonly number: number,
    private readonly bytes: Buffer,
    private readonly strings: readonly Cell[],
    private readonly start: number,
  ) {}

  cells(count = MOST_COLUMNS): Cell[] {
    const { bytes, strings } = this;
    const cells: Cell[] = [];
    let column = -1;
    for (const record = new Records(bytes, this.start); record.next() && record.type !== ROW; ) {
      const { type, start, end } = record;
      if (!isCell(type)) continue;
      need(4, start, end);
      const isShort = type >= FIRST_SHORT && type <= LAST_SHORT;
      column = isShort ? column + 1 : bytes.readUInt32LE(start);
      if (column >= MOST_COLUMNS) throw damagedWorkbook("a cell lies outside the sheet");
      if (column >= count) break;
      const value = cellValue(bytes, strings, isShort ? type - FIRST_SHORT + 1 : type, start + (isShort ? 4 : 8), end);
      if (value !== undefined) cells[column] = value;
    }
    return cells;
  }
}

function findRows(bytes: Buffer, strings: readonly Cell[]): SheetRow[] {
  const rows: SheetRow[] = [];
  for (const record = new Records(bytes); record.next(); ) {
    if (record.type !== ROW) continue;
    need(4, record.start, record.end);
    const row = new BinaryRow(bytes.readUInt32LE(record.start) + 1, bytes, strings, record.end);
    if (row.number > MOST_ROWS || rows.push(row) > MOST_ROWS) throw damagedWorkbook("a row lies outside the sheet");
  }
  return rows;
}

/** The paths of the workbook's parts, by the id of their relationship. */
function partPaths(xml: string): Map<string, string> {
  const paths = new Map<string, string>();
  for (const tag of xml.split("<")) {
    const [id, target] = [/\sId="([^"]*)"/.exec(tag)?.[1], /\sTarget="([^"]*)"/.exec(tag)?.[1]];
    if (id && target) paths.set(id, target.startsWith("/") ? target.slice(1) : `xl/${target}`);
  }
  return paths;
}

/** `part` unpacks one file of the workbook's zip. All sheets are asked for at once, so that another core unpacks them. */
export async function xlsbSheets(part: (path: string) => Promise<Buffer | undefined>): Promise<Sheet[]> {
  const paths = partPaths(String(await part("xl/_rels/workbook.bin.rels")));
  const strings: Cell[] = [];
  const table = (await part("xl/sharedStrings.bin")) ?? Buffer.alloc(0);
  for (const record = new Records(table); record.next(); ) {
    if (record.type === SHARED_STRING) strings.push(stringAt(table, record.start + 1, record.end).trim() || undefined);
  }
  const book = (await part("xl/workbook.bin")) ?? Buffer.alloc(0);
  const names = new Map<string | undefined, string>();
  for (const record = new Records(book); record.next(); ) {
    const { type, start, end } = record;
    if (type !== SHEET_NAME) continue;
    const id = stringAt(book, start + 8, end);
    names.set(paths.get(id), stringAt(book, start + 12 + 2 * id.length, end));
  }
  return Promise.all(
    [...names].map(async ([path, name]) => {
      const bytes = await part(path ?? "");
      if (!bytes) throw damagedWorkbook(`the sheet "${name}" is lost`);
      return { name, rows: findRows(bytes, strings) };
    }),
  );
}
