// The result as a workbook: the Covenant template's four tables, and each factor with its source.

import type { InventoryResult } from "../../../schemas/inventory-result.ts";
import { type Line, type OutputSheet, type OutputTable, STYLES, styled } from "../../render/workbook/sheet.ts";
import { workbookBytes } from "../../render/workbook/write.ts";
import { pluck } from "../../support/collections.ts";
import { cellsOf, factorsTable, type ResultTable, summaryTables, yearTables } from "./tables.ts";
import { verdictOf } from "./verdict.ts";
import { basis, credits, heading, keysFor } from "./words.ts";

/** Of a sheet that holds only sentences. */
const PAGE_WIDTH = 120;

function tableParts(table: ResultTable): Array<Line | OutputTable> {
  const header = table.columns.map(
    ([value, decimals]) => ({ value, align: decimals === undefined ? "left" : "right" }) as const,
  );
  const rows = cellsOf(table).map((cells, row) =>
    cells.map(({ value, decimals }) => {
      const format = decimals === undefined ? undefined : `#,##${(0).toFixed(decimals)}`;
      return { value, format, ...(table.hasTotal && row === table.rows.length - 1 && STYLES.total) };
    }),
  );
  return ["", styled(table.title, "bold"), { header, rows }];
}

const textOf = (line: Line): string => (typeof line === "string" ? line : line.value);
const keyLines = (key = ""): Line[] => (key ? [styled(key, "quiet")] : []);

/** `intro` has groups of lines. A sheet may be read or printed alone, so each explains its own abbreviations. */
function sheet(name: string, title: string, all: readonly ResultTable[], ...intro: (readonly Line[])[]): OutputSheet {
  const tables = all.filter((table) => table.rows.length > 0);
  const tableText = tables.flatMap((table) => [table.title, ...table.columns.flat(), ...table.rows.flat()]).join(" ");
  const keys = keysFor([...intro.map((lines) => lines.map(textOf).join(" ")), tableText]);
  const parts = [
    ...intro.flatMap((group, at) => [...group, ...keyLines(keys[at])]),
    ...(tables.length === 0 ? ["The inventory has none."] : keyLines(keys.at(-1))),
    ...tables.flatMap(tableParts),
  ];
  return { name, title, parts };
}

function verdictLines(result: InventoryResult): Line[] {
  const { headline, paragraphs, alerts, otherWarnings } = verdictOf(result);
  const more = `${alerts.length > 0 ? "Other warnings" : "Warnings"}: ${otherWarnings.length}, on the last sheet. Read them first.`;
  return [
    { ...styled(headline, "title"), fontSize: 16 },
    ...paragraphs.map(({ text, isStressed }) => (isStressed ? styled(text, "bold") : text)),
    ...alerts.flatMap(({ title, items }) => [
      { ...styled(title, "caution"), ...STYLES.bold },
      ...items.map((item) => styled(item, "caution")),
    ]),
    ...(otherWarnings.length > 0 ? [more] : []),
  ];
}

/** The warnings that stand with the verdict are not repeated here. */
function remarksSheet(result: InventoryResult): OutputSheet {
  const [{ otherWarnings: warnings, alerts }, { notes }] = [verdictOf(result), result];
  const title = alerts.length > 0 ? "Warnings, beside those on the sheet Summary" : "Warnings";
  const keys = keysFor([warnings.join(" "), notes.join(" ")]);
  const list = (items: readonly Line[]): readonly Line[] => (items.length > 0 ? items : ["None."]);
  const first = [styled(title, "title"), ...list(warnings), ...keyLines(keys[0])];
  const parts = [...first, "", styled("Notes", "title"), ...list(notes), ...keyLines(keys[1])];
  return { name: "Warnings and notes", parts, widths: [PAGE_WIDTH] };
}

export function resultWorkbook(result: InventoryResult): Promise<Uint8Array> {
  const labelled = (pairs: string[][]): string[] => pairs.map((pair) => pair.join(": "));
  const [years, facts, terms] = [yearTables(result), labelled(basis(result)), labelled(credits(result))];
  const weather = (text: string): string[] => (years.some((year) => year.isCorrected) ? [text] : []);
  const asDelivered = weather("As delivered, before the correction for the weather.");
  const summary = Object.values(summaryTables(result)).flat();
  const about = ["", ...facts, `Written by grid-factors, result format ${result.format_version}`];
  const first = sheet("Summary", `Emission inventory of ${heading(result)}`, summary, verdictLines(result), about);
  return workbookBytes([
    { ...first, isPortrait: true },
    sheet("Final energy", "A. Final energy consumption", pluck(years, "energy"), weather("Corrected for the weather.")),
    sheet("Emissions", "B. Emissions", pluck(years, "emissions")),
    sheet("Local electricity", "C. Local electricity production", pluck(years, "electricity"), asDelivered),
    sheet("Local heat and cold", "D. Local heat and cold production", pluck(years, "heat").flat(), asDelivered),
    sheet("Factors", "Factors and their sources", [factorsTable(result)], facts, terms),
    remarksSheet(result),
  ]);
}
