// A footprint for an auditor: each row with its factors and source, the totals as formulas, and the method.

import {
  FOOTPRINT_FLAGS,
  type Footprint,
  type FootprintRow,
  type FootprintTotal,
  RESULT_COLUMNS,
  SUMMED,
} from "../../schemas/footprint.ts";
import { remarksOn } from "../factors/table/remarks.ts";
import { sourcesSheet } from "../render/table/workbook.ts";
import { aboutSheet } from "../render/workbook/about.ts";
import { type OutputCell, styled } from "../render/workbook/sheet.ts";
import { workbookBytes } from "../render/workbook/write.ts";
import { remembered } from "../support/collections.ts";
import { columnLetter } from "../support/sheet.ts";
import type { AnsweredFootprint } from "./calculate.ts";
import { TITLE, UNITS_NOTICE, WITHHELD } from "./words.ts";

export const SHEETS = ["Totals", "Rows", "Method"] as const;
const FORMATS = { _t: "#,##0.00", per_mwh: "0.000000", energy_mwh: "#,##0.000" };
/** A formula would take an empty cell for zero. */
const ABSENT = styled(WITHHELD, "quiet");

const formatOf = (name: string) => Object.entries(FORMATS).find(([ending]) => name.endsWith(ending))?.[1];

/** The user's columns, then the result's. */
export function gridOf({ columns, rows }: Footprint) {
  const added = RESULT_COLUMNS.filter((name) => rows[0]?.[name] !== undefined);
  // Rows with the same flags then hold one text in memory.
  const shared = remembered(String);
  const cellsOf = (row: FootprintRow) =>
    row.cells.concat(added.map((name) => (name === "flags" ? shared(row.flags.join(";")) : (row[name] ?? null))));
  return { titles: [...columns, ...added], cellsOf };
}

export function auditWorkbook({ result, tables, yearColumn, dataset }: AnsweredFootprint): Promise<Uint8Array> {
  const { titles, cellsOf } = gridOf(result);
  const letter = (name: string): string => columnLetter(titles.indexOf(name));
  const header = titles.map((value) => ({
    value,
    format: result.columns.includes(value) ? undefined : formatOf(value),
  }));
  const rows = result.rows.map((row) => cellsOf(row).map((cell, at) => cell ?? (header[at]?.format && ABSENT)));

  const range = (column: string): string => `${SHEETS[1]}!$${column}$2:$${column}$${rows.length + 1}`;
  const summed = SUMMED.filter((name) => titles.includes(name));
  function totalRow(total: FootprintTotal & { geo?: string; country?: string }): OutputCell[] {
    const { year, geo, country = "All countries" } = total;
    const ofCountry = (row: number): string => (geo ? `,${range(letter("geo"))},$B${row}` : "");
    const sums = summed.map((name): OutputCell => {
      const start = `SUMIFS(${range(letter(name))},${range(columnLetter(yearColumn))}`;
      const formula = (row: number): string => `${start},$A${row}${ofCountry(row)})`;
      return total[name] === null ? ABSENT : { value: total[name], formula, isBold: !geo };
    });
    return [year, geo, country, ...sums];
  }
  const keys = ["year", "geo", "country", ...summed.map((value) => ({ value, format: FORMATS._t }))];
  const totals = [result.totals, result.totals_by_country].flatMap((all) => [
    "",
    { header: keys, rows: all.map(totalRow) },
  ]);
  const lead = `${UNITS_NOTICE} The factors are from grid-factors ${result.dataset}. A total that would lack a row is withheld. The totals add up the sheet Rows, whose tonnes are fixed: after a change, run the command again. Read the cautions on the sheet Method.`;
  const method = {
    "Statement of method": result.statement.map((text) => [text]),
    Cautions: result.cautions.map((text) => [text]),
    "Flags, beside those on the sheets of sources": Object.entries(FOOTPRINT_FLAGS),
    "This workbook": [["Format version", `${result.format_version}`]],
  };
  const sources = tables.map((table) => {
    const sheet = sourcesSheet(table, remarksOn(table, "full"), dataset.descriptor);
    return { ...sheet, name: `Sources, ${table.choices.carrier}` };
  });
  return workbookBytes([
    { name: SHEETS[0], title: TITLE, parts: [lead, ...totals] },
    { name: SHEETS[1], parts: [{ header, rows }], frozenColumns: 1 },
    aboutSheet(SHEETS[2], SHEETS[2], method, [44, 100]),
    ...sources,
  ]);
}
