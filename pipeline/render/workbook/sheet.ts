// A sheet as data, and the one set of styles. Widths, wrapping and alignment follow from the content.

import type { CellObject } from "write-excel-file/node";
import { sumOf } from "../../support/collections.ts";

type Value = string | number | null | undefined;
/** The styles of write-excel-file, such as `format: "0.000"`. */
type Style = Omit<CellObject, "value" | "type">;

export interface StyledCell extends Style {
  /** Text is always text, also if it starts with "=". */
  readonly value: Value;
  /** Such as `SUM(B4:B8)`, from the number of the cell's own row. `value` is its result, for programs that do not calculate. */
  readonly formula?: (row: number) => string;
  /** For a drop-down list: the range that holds the choices. In a header it is for the cells below. */
  readonly choices?: string;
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
  title: { fontWeight: "bold", fontSize: 13 },
  bold: { fontWeight: "bold" },
  header: { fontWeight: "bold", backgroundColor: "#DDE6F0", bottomBorderStyle: "thin" },
  required: { fontWeight: "bold", backgroundColor: "#2F5580", textColor: "#FFFFFF" },
  entry: { backgroundColor: "#FFFBE6", borderStyle: "thin", borderColor: "#CCCCCC" },
  total: { fontWeight: "bold", topBorderStyle: "thin" },
  newGroup: { topBorderStyle: "thin", topBorderColor: "#BBBBBB" },
  quiet: { textColor: "#5A626B" },
  estimate: { fontStyle: "italic" },
  caution: { backgroundColor: "#FFF2CC" },
} as const satisfies Record<string, Style>;

export const FONT_SIZE = 11;
export const styled = (value: string, style: keyof typeof STYLES): TextCell => ({ value, ...STYLES[style] });

// In characters.
const PADDING = 3;
const WIDEST_COLUMN = 67;
/** A line is not cramped above a narrow table, and does not run out of sight above a wide one. */
const [SHORTEST_LINE, LONGEST_LINE] = [90, 150];

const asStyled = (cell: OutputCell): StyledCell => (typeof cell === "object" && cell ? cell : { value: cell });
const isTable = (part: Line | OutputTable): part is OutputTable => typeof part === "object" && "rows" in part;

/** Numbers and their header stand on the right, as does a word in the place of a number. */
function tableCells({ header, rows }: OutputTable): StyledCell[][] {
  const body = rows.map((row) => row.map(asStyled));
  if (!header) return body;
  const columns = header.map(asStyled);
  const sides = columns.map(({ align, format }, at) => {
    const hasNumbers = format !== undefined || body.some((row) => typeof row[at]?.value === "number");
    return align ?? (hasNumbers ? "right" : "left");
  });
  const placed = (cell: StyledCell, at: number): StyledCell => {
    // Text that follows a number would otherwise touch it.
    const indent = columns[at]?.indent ?? (sides[at] === "left" && sides[at - 1] === "right" ? 1 : undefined);
    return { format: columns[at]?.format, align: sides[at], indent, ...cell };
  };
  const titles = columns.map((cell, at) => placed({ ...STYLES.header, ...cell, format: undefined }, at));
  return [titles, ...body.map((row) => row.map(placed))];
}

function shownLength({ value, format }: StyledCell): number {
  if (typeof value !== "number" || !format) return String(value ?? "").length;
  return Math.floor(value.toFixed().length * 1.3) + format.replace(/^[#,]*0|"/g, "").length;
}

function columnWidths(rows: readonly StyledCell[][], given: OutputSheet["widths"] = []): number[] {
  const fitting = given.map(() => 0);
  for (const row of rows)
    for (const [at, cell] of row.entries())
      fitting[at] = Math.max(fitting[at] ?? 0, cell.columnSpan || given[at] ? 0 : shownLength(cell));
  const widths = fitting.map((length, at) => given[at] ?? Math.min(WIDEST_COLUMN, length + PADDING));
  const lacking = SHORTEST_LINE - sumOf(widths, (width) => width);
  return lacking > 0 ? [...widths, lacking] : widths;
}

/** Spreadsheets do not all fit a row to its wrapped text when they open a file, so each such row gets its height. */
function wrapped(row: StyledCell[], widths: readonly number[]): StyledCell[] {
  const heights = row.map(({ value, columnSpan = 1, fontSize = FONT_SIZE, fontWeight }, at) => {
    if (typeof value !== "string") return 0;
    const room = sumOf(widths.slice(at, at + columnSpan), (width) => width) - PADDING;
    if (value.length <= room && fontSize <= FONT_SIZE) return 0;
    // Bold letters are wider.
    const lines = Math.ceil((value.length * fontSize * (fontWeight ? 1.1 : 1)) / (room * FONT_SIZE));
    return Math.min(400, lines * fontSize * 1.35 + 5);
  });
  const height = Math.max(0, ...heights);
  return height === 0 ? row : row.map((cell) => ({ alignVertical: "top", ...cell, wrap: true, height }));
}

export interface LaidOutSheet extends OutputSheet {
  readonly rows: readonly StyledCell[][];
  readonly widths: readonly number[];
  /** Counted from 1. It is 0 if no table has a header. */
  readonly headerRow: number;
}

export function layOut(sheet: OutputSheet): LaidOutSheet {
  const parts = [...(sheet.title ? [styled(sheet.title, "title")] : []), ...sheet.parts];
  const tables = parts.map((part) => (isTable(part) ? tableCells(part) : []));
  const widths = columnWidths(tables.flat(), sheet.widths);
  const columnSpan = widths.filter((_, at) => sumOf(widths.slice(0, at), (width) => width) < LONGEST_LINE).length;
  const blocks = parts.map((part, at) => (isTable(part) ? (tables[at] ?? []) : [[{ ...asStyled(part), columnSpan }]]));
  const first = parts.findIndex((part) => isTable(part) && part.header);
  const headerRow = first < 0 ? 0 : blocks.slice(0, first).flat().length + 1;
  return { ...sheet, rows: blocks.flat().map((row) => wrapped(row, widths)), widths, headerRow };
}
