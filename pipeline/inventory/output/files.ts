// Writes templates and results. Only an earlier result is ever replaced: never an inventory, nor any other file.

import { lstatSync, statSync } from "node:fs";
import { extname, resolve } from "node:path";
import { unzipSync } from "fflate";
import type { InventoryResult } from "../../../schemas/inventory-result.ts";
import { writeFileAtomic } from "../../support/atomic-folder.ts";
import { pluck } from "../../support/collections.ts";
import { InputError, type Problem, refuse } from "../../support/errors.ts";
import { readBytes } from "../../support/text-file.ts";
import { type InventoryOptions, inventoryReport, inventoryTemplate, inventoryWorkbook } from "../index.ts";
import { REPORT_MARK } from "./report.ts";

export interface ResultFiles {
  readonly xlsx?: string;
  readonly html?: string;
}

const LARGEST_RESULT_BYTES = 2 ** 28;

/** Unpacks only the list of sheets, since the file may be large. Nothing if it is no .xlsx file. */
function sheetNamesIn(bytes: Uint8Array): string {
  const path = "xl/workbook.xml";
  try {
    const parts = unzipSync(bytes, { filter: (entry) => entry.name === path && entry.originalSize < 2 ** 20 });
    const xml = Buffer.from(parts[path] ?? []).toString();
    return pluck([...xml.matchAll(/<sheet [^>]*?name="([^"]*)"/g)], 1).join();
  } catch {
    return "";
  }
}

function obstacle(file: string | undefined, option: string, isResult: (bytes: Buffer) => boolean): Problem[] {
  if (file === undefined) return [];
  const existing = statSync(file, { throwIfNoEntry: false });
  if (existing?.isDirectory()) return [{ file, cause: "this is a folder", remedy: `Give --${option} a file's name.` }];
  if (!existing?.isFile() || existing.size === 0) return [];
  if (existing.size < LARGEST_RESULT_BYTES && isResult(readBytes(file))) return [];
  const cause = "this file is not an earlier result, so it is not overwritten";
  return [{ file, cause, remedy: `Give --${option} another name, such as result.${option}.` }];
}

export async function writeResults(result: InventoryResult, { xlsx, html }: ResultFiles): Promise<void> {
  const workbook = xlsx === undefined ? new Uint8Array() : await inventoryWorkbook(result);
  const problems = [
    // A result that the user has added a sheet to is the user's.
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
  const cause = "this file exists, and may hold your figures, so it is not overwritten";
  if (lstatSync(file, { throwIfNoEntry: false })) refuse(cause, "Choose another name, or delete it first.", { file });
  writeFileAtomic(file, bytes);
}
