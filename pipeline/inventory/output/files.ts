// Writes templates and results. Only an earlier result is ever replaced: never an inventory, nor any other file.

import { extname, resolve } from "node:path";
import type { InventoryResult } from "../../../schemas/inventory-result.ts";
import { writeFileAtomic } from "../../support/atomic-folder.ts";
import { InputError, refuse } from "../../support/errors.ts";
import { obstacle, refuseExisting, sheetNamesIn } from "../../support/overwrite.ts";
import { type InventoryOptions, inventoryReport, inventoryTemplate, inventoryWorkbook } from "../index.ts";
import { REPORT_MARK } from "./report.ts";

export interface ResultFiles {
  readonly xlsx?: string;
  readonly html?: string;
}

export async function writeResults(result: InventoryResult, { xlsx, html }: ResultFiles): Promise<void> {
  const workbook = xlsx === undefined ? new Uint8Array() : await inventoryWorkbook(result);
  const problems = [
    ...obstacle(xlsx, "xlsx", (bytes) => sheetNamesIn(bytes) === sheetNamesIn(workbook)),
    ...obstacle(html, "html", (bytes) => bytes.subarray(0, 512).includes(REPORT_MARK)),
  ];
  if (xlsx !== undefined && html !== undefined && resolve(xlsx) === resolve(html)) {
    problems.push({ file: html, cause: "--xlsx and --html name the same file", remedy: "Give each its own." });
  }
  if (problems.length > 0) throw new InputError(problems);
  if (xlsx !== undefined) writeFileAtomic(xlsx, workbook);
  if (html !== undefined) writeFileAtomic(html, inventoryReport(result));
}

export async function writeTemplate(file: string, options: InventoryOptions): Promise<void> {
  const format = extname(file).slice(1).toLowerCase();
  if (format !== "xlsx" && format !== "json")
    refuse("a template is a workbook or JSON", "End its name in .xlsx or .json.", { file });
  const bytes = await inventoryTemplate(format, options);
  refuseExisting(file);
  writeFileAtomic(file, bytes);
}
