// Writes a result or the template. Only an earlier result is ever replaced.

import { existsSync, realpathSync } from "node:fs";
import { extname } from "node:path";
import Papa from "papaparse";
import type { Dataset } from "../../schemas/datapackage.ts";
import { type Footprint, RESULT_COLUMNS, SITE_COLUMNS } from "../../schemas/footprint.ts";
import { BYTE_ORDER_MARK, csvCell, csvOf } from "../factors/table/rows.ts";
import { checkOutput } from "../render/table/output.ts";
import { workbookBytes } from "../render/workbook/write.ts";
import { writeFileAtomic } from "../support/atomic-folder.ts";
import { batches } from "../support/collections.ts";
import { refuse } from "../support/errors.ts";
import { refuseExisting, sheetNamesIn } from "../support/overwrite.ts";
import type { AnsweredFootprint } from "./calculate.ts";
import { auditWorkbook, gridOf, SHEETS } from "./workbook.ts";

const EXAMPLE = [
  ["Example office", "Germany", 2024, 120_000, "kWh", "electricity", "", "", "", 0, "g/kWh", "An invented contract"],
  ["Example office", "Germany", 2019, 300, "GJ", "heat", "", "", "", "", "", ""],
  ["Example plant", "United States", 2024, 2500, "MWh", "", 800, "lb/MWh", "An invented regional factor", "", "", ""],
];

function isCsv(file: string): boolean {
  const ending = extname(file).toLowerCase();
  if (ending === ".csv" || ending === ".xlsx") return ending === ".csv";
  return refuse("this is neither a workbook nor CSV", "End its name in .xlsx or .csv.", { file });
}

function csvBytes(result: Footprint): Buffer {
  const { titles, cellsOf } = gridOf(result);
  const body = batches(result.rows).map((rows) => Buffer.from(csvOf(rows.map((row) => cellsOf(row).map(csvCell)))));
  return Buffer.concat([Buffer.from(BYTE_ORDER_MARK + csvOf([titles.map(csvCell)])), ...body]);
}

/** As for a table: a workbook that another program saved is the user's, as is CSV with added cells or rows. */
function isEarlierResult(bytes: Buffer): boolean {
  const isCsvResult = bytes.subarray(0, 2 ** 14).includes(`,${RESULT_COLUMNS.slice(-5)}\n`);
  if (!isCsvResult) return sheetNamesIn(bytes).startsWith(SHEETS.join());
  let isWhole = true;
  const step = ({ data, errors }: Papa.ParseStepResult<{ line?: string }>): void => {
    isWhole &&= errors.length === 0 && Boolean(data.line);
  };
  Papa.parse(String(bytes), { header: true, delimiter: ",", skipEmptyLines: true, step });
  return isWhole;
}

/** Checks the place before the work, and gives the function that writes there. */
export function resultWriter(out: string, input: string, dataset: Dataset) {
  if (existsSync(out) && existsSync(input) && realpathSync(out) === realpathSync(input))
    refuse("this is the file that is read", "Give --out another name.", { file: out });
  checkOutput(out, isCsv(out) ? "csv" : "xlsx", dataset, isEarlierResult);
  return async (answered: AnsweredFootprint): Promise<void> =>
    writeFileAtomic(out, isCsv(out) ? csvBytes(answered.result) : await auditWorkbook(answered));
}

export async function writeSitesTemplate(file: string): Promise<void> {
  refuseExisting(file);
  const help =
    "Replace the invented rows with yours. Only country, year, amount and unit are needed. Format version 1.";
  const sheet = { name: "Sites", parts: [help, { header: SITE_COLUMNS, rows: EXAMPLE }], frozenColumns: 1 };
  const csv = csvOf([SITE_COLUMNS, ...EXAMPLE].map((row) => row.map(csvCell)));
  writeFileAtomic(file, isCsv(file) ? csv : await workbookBytes([sheet]));
}
