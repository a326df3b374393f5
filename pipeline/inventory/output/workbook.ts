// The result as a workbook: the Covenant template's four tables, and each factor with its source.

import type { InventoryResult } from "../../../schemas/inventory-result.ts";
import { headerCell, type OutputCell, rowHeight, SHADE, type StyledCell } from "../../render/workbook.ts";
import { sumOf } from "../../support/collections.ts";
import { basis, keysFor } from "./codes.ts";
import { type PrintedSheet, printedWorkbook, titleRow, wrapped } from "./sheet.ts";
import { electricityTable, networkTable } from "./supply-tables.ts";
import {
  allYears,
  decimalsAt,
  factorsTable,
  heading,
  matrixTable,
  RESULT_SHEETS,
  type ResultTable,
  summaryTables,
  textRows,
} from "./tables.ts";
import { type TownVerdict, verdictOf } from "./verdict.ts";

const TOTAL_STYLE = { fontWeight: "bold", topBorderStyle: "thin" } as const;
const MAX_WIDTH = 70;
/** Of a sheet that holds only sentences. */
const PAGE_WIDTH = 120;
/** Of the sentences above tables, however narrow these are. */
const LEAST_TEXT_WIDTH = 90;
const KEY_STYLE = { textColor: "#525E6B" } as const;

/** Text that runs across all columns. */
type Line = string | (StyledCell & { readonly value: string });

function widthsOf(tables: readonly ResultTable[]): number[] {
  const widths: number[] = [];
  for (const row of tables.flatMap((table) => [table.columns.map(([name]) => name), ...textRows(table)])) {
    for (const [at, text] of row.entries())
      widths[at] = Math.max(widths[at] ?? 12, Math.min(MAX_WIDTH, text.length + 4));
  }
  return widths;
}

function tableRows(table: ResultTable, widths: readonly number[]): OutputCell[][] {
  // Text that follows a number would otherwise touch it.
  const indent = (column: number): number | undefined =>
    column > 0 && table.columns[column]?.[1] === undefined ? 1 : undefined;
  const header = table.columns.map(([name, decimals], column) => ({
    ...(headerCell(name, decimals === undefined ? "left" : "right") as object),
    value: name,
    indent: indent(column),
  }));
  const body = table.rows.map((cells, row) =>
    cells.map((value, column): OutputCell => {
      const decimals = decimalsAt(table, row, column);
      const isTotal = table.hasTotal && row === table.rows.length - 1;
      const style = { value, alignVertical: "top", ...(isTotal ? TOTAL_STYLE : {}) } as const;
      if (decimals !== undefined) return { ...style, format: `#,##0${decimals > 0 ? "." : ""}${"0".repeat(decimals)}` };
      const [text, width] = [String(value ?? ""), widths[column] ?? MAX_WIDTH];
      const long = text.length + 4 > width && { wrap: true, height: rowHeight(text, width) };
      return { ...style, align: "left", indent: indent(column), ...long };
    }),
  );
  return [[], [{ value: table.title, fontWeight: "bold" }], header, ...body];
}

function lineRow(line: Line, widths: readonly number[]): OutputCell[] {
  if (line === "") return [];
  const cell = typeof line === "string" ? { value: line } : line;
  // Bold letters are wider.
  const width = sumOf(widths, (each) => each) * (cell.fontWeight ? 0.9 : 1);
  const height = rowHeight(cell.value, width, cell.fontSize);
  return [{ ...cell, wrap: true, alignVertical: "top", height, columnSpan: widths.length }];
}

const textOf = (line: Line): string => (typeof line === "string" ? line : line.value);
const keyLines = (key = ""): Line[] => (key ? [{ value: key, ...KEY_STYLE }] : []);

/** `intro` has groups of lines. A sheet may be read or printed alone, so each explains its own abbreviations. */
function sheet(name: string, title: string, all: readonly ResultTable[], ...intro: (readonly Line[])[]): PrintedSheet {
  const tables = all.filter((table) => table.rows.length > 0);
  const widths = widthsOf(tables);
  const lacking = LEAST_TEXT_WIDTH - sumOf(widths, (each) => each);
  if (lacking > 0) widths.push(lacking);
  const tableText = tables.flatMap((table) => [table.title, ...table.columns.flat(), ...table.rows.flat()]).join(" ");
  const keys = keysFor([...intro.map((lines) => lines.map(textOf).join(" ")), tableText]);
  const lines = [
    ...intro.flatMap((group, at) => [...group, ...keyLines(keys[at])]),
    ...(tables.length === 0 ? ["The inventory has none."] : keyLines(keys.at(-1))),
  ];
  const rows = [
    titleRow(title),
    ...lines.map((line) => lineRow(line, widths)),
    ...tables.flatMap((table) => tableRows(table, widths)),
  ];
  return { name, rows, widths, page: name === RESULT_SHEETS.summary ? "portrait" : "landscape" };
}

function verdictLines({ headline, paragraphs, alerts, otherWarnings }: TownVerdict): Line[] {
  const more = `${alerts.length > 0 ? "Other warnings" : "Warnings"}: ${otherWarnings.length}, on the last sheet. Read them first.`;
  return [
    { value: headline, fontWeight: "bold", fontSize: 16 },
    ...paragraphs.map(({ text, isStressed }): Line => (isStressed ? { value: text, fontWeight: "bold" } : text)),
    ...alerts.flatMap(({ title, items }): Line[] => [
      { value: title, fontWeight: "bold", ...SHADE },
      ...items.map((value) => ({ value, ...SHADE })),
    ]),
    ...(otherWarnings.length > 0 ? [more] : []),
  ];
}

function remarksSheet({ warnings, notes }: InventoryResult): PrintedSheet {
  const section = (title: string, items: readonly string[], key?: string): OutputCell[][] => [
    titleRow(title),
    ...(items.length > 0 ? items : ["None."]).map((text) => [wrapped(text, PAGE_WIDTH)]),
    ...keyLines(key).map((line) => lineRow(line, [PAGE_WIDTH])),
  ];
  const [warningsKey, notesKey] = keysFor([warnings.join(" "), notes.join(" ")]);
  return {
    name: RESULT_SHEETS.remarks,
    rows: [...section("Warnings", warnings, warningsKey), [], ...section("Notes", notes, notesKey)],
    widths: [PAGE_WIDTH],
  };
}

export function resultWorkbook(result: InventoryResult): Promise<Uint8Array> {
  const years = allYears(result);
  const facts = basis(result).map(([label, value]) => `${label}: ${value}`);
  const overview = summaryTables(result);
  const corrected = years.some((year) => year.heating_correction ?? year.cooling_correction);
  const matrices = (field: "energy_mwh" | "emissions_t"): ResultTable[] =>
    years.map((year) => matrixTable(result, year, field));
  const networks = years.flatMap((year) => [networkTable(result, year, "heat"), networkTable(result, year, "cold")]);
  const asDelivered = corrected ? ["As delivered, before the correction for the weather."] : [];
  return printedWorkbook([
    sheet(
      RESULT_SHEETS.summary,
      `Emission inventory of ${heading(result)}`,
      overview,
      verdictLines(verdictOf(result)),
      ["", ...facts, `Written by grid-factors, result format ${result.format_version}`],
    ),
    sheet(
      RESULT_SHEETS.energy,
      "A. Final energy consumption",
      matrices("energy_mwh"),
      corrected ? ["Corrected for the weather."] : [],
    ),
    sheet(RESULT_SHEETS.emissions, "B. Emissions", matrices("emissions_t")),
    sheet(
      RESULT_SHEETS.electricity,
      "C. Local electricity production",
      years.map((year) => electricityTable(result, year)),
      asDelivered,
    ),
    sheet(RESULT_SHEETS.heat, "D. Local heat and cold production", networks, asDelivered),
    sheet(RESULT_SHEETS.factors, "Factors and their sources", [factorsTable(result)], facts),
    remarksSheet(result),
  ]);
}
