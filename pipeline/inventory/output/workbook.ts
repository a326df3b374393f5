// The result as a workbook: the Covenant template's four tables, and each factor with its source.

import type { InventoryResult } from "../../../schemas/inventory-result.ts";

import { headerCell, type OutputCell, rowHeight } from "../../support/write-workbook.ts";
import { type PrintedSheet, printedWorkbook, titleRow, wrapped } from "./sheet.ts";
import { electricityTable, networkTable } from "./supply-tables.ts";
import {
  allYears,
  basis,
  decimalsAt,
  factorsTable,
  heading,
  matrixTable,
  RESULT_SHEETS,
  type ResultTable,
  summaryTables,
  textRows,
} from "./tables.ts";

const TOTAL_STYLE = { fontWeight: "bold", topBorderStyle: "thin" } as const;
const MAX_WIDTH = 70;
/** Of a sheet that holds only sentences. */
const PAGE_WIDTH = 120;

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

function sheet(name: string, title: string, all: readonly ResultTable[], intro: readonly string[] = []): PrintedSheet {
  const tables = all.filter((table) => table.rows.length > 0);
  const above = [titleRow(title), ...intro.map((text) => [text])];
  if (tables.length === 0) return { name, rows: [...above, ["The inventory has none."]], widths: [PAGE_WIDTH] };
  const widths = widthsOf(tables);
  const rows = [...above, ...tables.flatMap((table) => tableRows(table, widths))];
  return { name, rows, widths, page: name === RESULT_SHEETS.summary ? "portrait" : "landscape" };
}

function remarksSheet({ warnings, notes }: InventoryResult): PrintedSheet {
  const section = (title: string, items: readonly string[]): OutputCell[][] => [
    titleRow(title),
    ...(items.length > 0 ? items : ["None."]).map((text) => [wrapped(text, PAGE_WIDTH)]),
  ];
  return {
    name: RESULT_SHEETS.remarks,
    rows: [...section("Warnings", warnings), [], ...section("Notes", notes)],
    widths: [PAGE_WIDTH],
  };
}

export function resultWorkbook(result: InventoryResult): Promise<Uint8Array> {
  const years = allYears(result);
  const facts = basis(result).map(([label, value]) => `${label}: ${value}`);
  const warned =
    result.warnings.length > 0 ? [`Warnings: ${result.warnings.length}, on the last sheet. Read them first.`] : [];
  const overview = summaryTables(result);
  const corrected = years.some((year) => year.heating_correction ?? year.cooling_correction);
  const matrices = (field: "energy_mwh" | "emissions_t"): ResultTable[] =>
    years.map((year) => matrixTable(result, year, field));
  const networks = years.flatMap((year) => [networkTable(result, year, "heat"), networkTable(result, year, "cold")]);
  const asDelivered = corrected ? ["As delivered, before the correction for the weather."] : [];
  return printedWorkbook([
    sheet(RESULT_SHEETS.summary, `Emission inventory of ${heading(result)}`, overview, [
      ...facts,
      `Written by grid-factors, result format ${result.format_version}`,
      ...warned,
    ]),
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
