// A sheet as data, and the one set of styles. Widths, wrapping and alignment follow from the content.

import { remembered, sumOf } from "../../support/collections.ts";

type Value = string | number | null | undefined;

/** Colours are written as `#2F5580`. A border is a thin line. */
export interface Style {
  /** For a number, such as `0.000`. */
  readonly format?: string;
  readonly align?: "left" | "right";
  /** In a row with wrapped text. By default the top. */
  readonly alignVertical?: "top" | "bottom";
  readonly indent?: number;
  readonly isBold?: boolean;
  readonly isItalic?: boolean;
  readonly fontSize?: number;
  readonly textColor?: string;
  readonly backgroundColor?: string;
  readonly borderColor?: string;
  readonly topBorderColor?: string;
  readonly bottomBorderColor?: string;
}

export interface StyledCell extends Style {
  /** Text is always text, also if it starts with "=". */
  readonly value: Value;
  /** Such as `SUM(B4:B8)`, from the number of the cell's own row. `value` is its result, for programs that do not calculate. */
  readonly formula?: (row: number) => string;
  /** For a drop-down list: the range that holds the choices. In a header it is for the cells below. */
  readonly choices?: string;
  readonly columnSpan?: number;
  /** In place of a style of its own: one that many cells have, and that is then worked out once. */
  readonly shared?: Style;
}
export type OutputCell = Value | StyledCell;
type TextCell = StyledCell & { readonly value: string };

export interface OutputTable {
  /** A header cell's `format`, `align` and `indent` hold for its column. */
  readonly header?: readonly OutputCell[];
  readonly rows: ReadonlyArray<readonly OutputCell[]>;
}

/** Text across the sheet. An empty one is an empty row. */
export type Line = string | TextCell;

export interface OutputSheet {
  /** Cut and cleaned to what Excel allows, and numbered if it is taken. */
  readonly name: string;
  readonly title?: string;
  /** From the top down. */
  readonly parts: ReadonlyArray<Line | OutputTable>;
  /** In characters. A column without one fits its cells. */
  readonly widths?: ReadonlyArray<number | undefined>;
  /** Keeps the first header and this many columns in sight, on the screen and on each printed page. */
  readonly frozenColumns?: number;
  readonly isPortrait?: boolean;
  /** At the foot of each printed page. Excel allows about 250 characters. */
  readonly footer?: string;
}

export const STYLES = {
  title: { isBold: true, fontSize: 13 },
  bold: { isBold: true },
  header: { isBold: true, backgroundColor: "#DDE6F0", bottomBorderColor: "#000000" },
  required: { isBold: true, backgroundColor: "#2F5580", textColor: "#FFFFFF" },
  entry: { backgroundColor: "#FFFBE6", borderColor: "#CCCCCC" },
  total: { isBold: true, topBorderColor: "#000000" },
  newGroup: { topBorderColor: "#BBBBBB" },
  quiet: { textColor: "#5A626B" },
  estimate: { isItalic: true },
  caution: { backgroundColor: "#FFF2CC" },
} as const satisfies Record<string, Style>;

export const FONT_SIZE = 11;
export const styled = (value: string, style: keyof typeof STYLES): TextCell => ({ value, ...STYLES[style] });

// In characters.
const PADDING = 3;
const WIDEST_COLUMN = 67;
/** A line is not cramped above a narrow table, and does not run out of sight above a wide one. */
const [SHORTEST_LINE, LONGEST_LINE] = [90, 150];

export const asStyled = (cell: OutputCell): StyledCell => (typeof cell === "object" && cell ? cell : { value: cell });
const isTable = (part: Line | OutputTable): part is OutputTable => typeof part === "object" && "rows" in part;

export type ColumnStyle = Pick<Style, "format" | "align" | "indent">;

/** The cells stay as they were given, since a copy of each would fill the memory for a long table. */
export interface LaidOutRow {
  readonly cells: readonly OutputCell[];
  readonly columns: readonly ColumnStyle[];
}

/** Numbers and their header stand on the right, as does a word in the place of a number. */
function tableRows({ header = [], rows }: OutputTable): LaidOutRow[] {
  const titles = header.map(asStyled);
  const sides = titles.map(({ align, format }, at) => {
    const hasNumbers = format !== undefined || rows.some((row) => typeof asStyled(row[at]).value === "number");
    return align ?? (hasNumbers ? "right" : "left");
  });
  const columns = titles.map(({ format, indent }, at): ColumnStyle => {
    // Text that follows a number would otherwise touch it.
    const touches = sides[at] === "left" && sides[at - 1] === "right";
    return { format, align: sides[at], indent: indent ?? (touches ? 1 : undefined) };
  });
  const first = titles.map((cell) => ({ ...STYLES.header, ...cell, format: "" }));
  return [...(first.length > 0 ? [first] : []), ...rows].map((cells) => ({ cells, columns }));
}

const lengthBeyondDigits = remembered((format) => format.replace(/^[#,]*0|"/g, "").length);

function shownLength(value: Value, format: string | undefined): number {
  if (typeof value !== "number" || !format) return String(value ?? "").length;
  return Math.floor(String(Math.round(value)).length * 1.3) + lengthBeyondDigits(format);
}

function columnWidths(rows: readonly LaidOutRow[], given: OutputSheet["widths"] = []): number[] {
  const fitting = given.map(() => 0);
  for (const { cells, columns } of rows)
    for (const [at, cell] of cells.entries()) {
      const { value, columnSpan, shared, format = shared?.format ?? columns[at]?.format } = asStyled(cell);
      fitting[at] = Math.max(fitting[at] ?? 0, columnSpan || given[at] ? 0 : shownLength(value, format));
    }
  const widths = fitting.map((length, at) => given[at] ?? Math.min(WIDEST_COLUMN, length + PADDING));
  const lacking = SHORTEST_LINE - sumOf(widths, (width) => width);
  return lacking > 0 ? [...widths, lacking] : widths;
}

/** Zero if no text wraps. Spreadsheets do not all fit a row to its wrapped text when they open a file. */
export function rowHeight(cells: readonly OutputCell[], widths: readonly number[]): number {
  return cells.reduce<number>((height, cell, at) => {
    const { value, columnSpan, fontSize = FONT_SIZE, isBold } = asStyled(cell);
    if (typeof value !== "string") return height;
    const room = (columnSpan ? sumOf(widths.slice(at, at + columnSpan), Number) : (widths[at] ?? 0)) - PADDING;
    if (value.length <= room && fontSize <= FONT_SIZE) return height;
    // Bold letters are wider.
    const lines = Math.ceil((value.length * fontSize * (isBold ? 1.1 : 1)) / (room * FONT_SIZE));
    return Math.max(height, Math.min(400, lines * fontSize * 1.35 + 5));
  }, 0);
}

export interface LaidOutSheet extends OutputSheet {
  readonly rows: readonly LaidOutRow[];
  readonly widths: readonly number[];
  /** Counted from 1. It is 0 if no table has a header. */
  readonly headerRow: number;
}

export function layOut(sheet: OutputSheet): LaidOutSheet {
  const parts = [...(sheet.title ? [styled(sheet.title, "title")] : []), ...sheet.parts];
  const tables = parts.map((part) => (isTable(part) ? tableRows(part) : []));
  const widths = columnWidths(tables.flat(), sheet.widths);
  const columnSpan = widths.filter((_, at) => sumOf(widths.slice(0, at), (width) => width) < LONGEST_LINE).length;
  const blocks = parts.map((part, at) =>
    isTable(part) ? (tables[at] ?? []) : [{ cells: [{ ...asStyled(part), columnSpan }], columns: [] }],
  );
  const first = parts.findIndex((part) => isTable(part) && part.header);
  const headerRow = first < 0 ? 0 : blocks.slice(0, first).flat().length + 1;
  return { ...sheet, rows: blocks.flat(), widths, headerRow };
}
