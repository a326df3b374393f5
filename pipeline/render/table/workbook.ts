// The table as a workbook for reading: the values, then a sheet of sources and caveats.

import type { Descriptor } from "../../../schemas/datapackage.ts";
import { LONG_COLUMNS, type TableResultRow } from "../../../schemas/factor-table.ts";
import type { AnsweredTable } from "../../factors/table/query.ts";
import { remarksOn } from "../../factors/table/remarks.ts";
import { decimalsFor, unitText } from "../../factors/words/units.ts";
import {
  headerCell,
  type OutputCell,
  type OutputSheet,
  rowHeight,
  SHADE,
  type StyledCell,
  workbookBytes,
} from "../workbook.ts";
import { SOURCES_SHEET, sourcesSheet } from "./sources-sheet.ts";
import { tableTitle } from "./text.ts";
import {
  flagsByYear,
  hasEstimates,
  isLatest,
  MARKS_NOTICE,
  wordsByYear,
  type YearsAcross,
  yearsAcross,
} from "./wide.ts";

type Doubted = ReadonlySet<TableResultRow>;

interface SheetColumn {
  readonly title: string | number;
  readonly style?: Partial<StyledCell>;
  readonly cell: (line: YearsAcross, doubted: Doubted) => StyledCell;
}

const MOST_CHARS = 64;
const PADDING = 3;
const ABSENT = { textColor: "#9C0006" };
const RULE = { topBorderStyle: "thin", topBorderColor: "#BBBBBB" } as const;
const STYLES: Readonly<Record<string, Partial<StyledCell>>> = {
  year: { align: "left" },
  value: { align: "right" },
  tier: { align: "left", indent: 1 },
};

/** The mark is part of the number's format, so the cell stays a number with all its digits. */
function valueCell(row: TableResultRow, doubted: Doubted, ifAbsent: string | null): StyledCell {
  const { value, unit, measure, tier } = row;
  if (value === null) return { value: ifAbsent, ...ABSENT };
  const mark = TIER_MARKS[tier ?? "balance"];
  const format = `0.${"0".repeat(decimalsFor(value, unit, measure))}${mark && `" ${mark}"`}`;
  return { value, format, ...(mark && { fontStyle: "italic" }), ...(doubted.has(row) && SHADE) };
}

function longColumn(title: (typeof LONG_COLUMNS)[number]): SheetColumn {
  const cell: SheetColumn["cell"] = ([row], doubted) => {
    if (title === "value") return valueCell(row, doubted, null);
    if (title === "flags") return { value: row.flags.join("; "), ...(row.cause && ABSENT) };
    return { value: title === "unit" ? unitText(row.unit, row.measure) : row[title] };
  };
  return { title, style: STYLES[title], cell };
}

function wideColumns(answered: AnsweredTable): SheetColumn[] {
  const keys = ["geo", "country", "measure", "unit", ...(isLatest(answered) ? (["year"] as const) : [])] as const;
  const yearColumn = (title: string | number, at: number): SheetColumn => ({
    title,
    style: STYLES.value,
    cell: (line, doubted) => {
      const row = line[at] ?? line[0];
      // A word, since a formula would take an empty cell for zero.
      return valueCell(row, doubted, row.cause);
    },
  });
  return [
    ...keys.map(longColumn),
    ...answered.years.map(yearColumn),
    {
      title: "tier",
      style: STYLES.tier,
      cell: (line) => ({ value: wordsByYear(line, ({ tier }) => (tier ? [tier] : [])) }),
    },
    { title: "flags", cell: (line) => ({ value: flagsByYear(line) }) },
  ];
}

function linesAbove(answered: AnsweredTable, isShaded: boolean, wide: boolean): OutputCell[][] {
  const { rows, notes } = answered.table;
  const legend = [
    rows.some(({ cause }) => cause) &&
      `An absent value is not zero: its cause stands in ${wide ? "its place" : "flags"}.`,
    isShaded && "A shaded value has a caveat: read it before use.",
    `See the sheet "${SOURCES_SHEET}".`,
  ];
  return [
    [{ value: tableTitle(answered), fontWeight: "bold", fontSize: 13, height: 22 }],
    ...notes.map((value) => [{ value, fontWeight: "bold" } as const]),
    ...(hasEstimates(answered) ? [[MARKS_NOTICE]] : []),
    [legend.filter(Boolean).join(" ")],
  ];
}

/** Lets long text wrap. Other rows get no style, since each styled cell takes time to write. */
function fitted(cells: readonly StyledCell[]): readonly StyledCell[] {
  if (cells.every(({ value }) => `${value}`.length <= MOST_CHARS)) return cells;
  return cells.map((cell) => ({
    ...cell,
    wrap: true,
    alignVertical: "top",
    height: rowHeight(`${cell.value}`, MOST_CHARS + PADDING),
  }));
}

function valuesSheet(answered: AnsweredTable, doubted: Doubted, wide: boolean): OutputSheet {
  const columns = wide ? wideColumns(answered) : LONG_COLUMNS.map(longColumn);
  const lines = wide ? yearsAcross(answered) : answered.table.rows.map((row) => [row] as const);
  const header = columns.map(({ title, style }) => ({ ...headerCell(title), ...style }));
  const body = lines.map((line, at) => {
    const startsCountry = lines.length > answered.geos.length && line[0].geo !== lines[at - 1]?.[0].geo;
    return fitted(columns.map(({ cell, style }) => ({ ...cell(line, doubted), ...style, ...(startsCountry && RULE) })));
  });
  const chars = (cell: StyledCell | undefined): number => (cell?.format ?? `${cell?.value ?? ""}`).length;
  const longest = (at: number): number => body.reduce((most, row) => Math.max(most, chars(row[at])), chars(header[at]));
  const head = [...linesAbove(answered, doubted.size > 0, wide), header];
  return {
    name: "Factors",
    rows: [...head, ...body],
    widths: columns.map((_, at) => PADDING + Math.min(MOST_CHARS, longest(at))),
    frozenRows: head.length,
    frozenColumns: wide ? 4 : 3,
    page: "landscape",
  };
}

export function workbookOf(answered: AnsweredTable, descriptor: Descriptor, wide: boolean): Promise<Uint8Array> {
  const remarks = remarksOn(answered, "full");
  const doubted = new Set(remarks.flatMap((remark) => remark.doubted));
  return workbookBytes([valuesSheet(answered, doubted, wide), sourcesSheet(answered, remarks, descriptor)]);
}
