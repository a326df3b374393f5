// Writes templates and results. Only an earlier result is ever replaced: never an inventory, nor any other file.

import { lstatSync, statSync } from "node:fs";
import { extname, resolve } from "node:path";
import { unzipSync } from "fflate";
import type { InventoryResult } from "../../../schemas/inventory-result.ts";
import { writeFileAtomic } from "../../support/atomic-folder.ts";
import { InputError, type Problem, refuse } from "../../support/errors.ts";
import { readBytes } from "../../support/text-file.ts";
import { type InventoryOptions, inventoryReport, inventoryTemplate, inventoryWorkbook } from "../index.ts";
import { REPORT_MARK } from "./report.ts";
import { RESULT_SHEETS } from "./tables.ts";

export interface ResultFiles {
  readonly xlsx?: string;
  readonly html?: string;
}

const LARGEST_RESULT_BYTES = 2 ** 28;

/** By its sheets; a result that the user has added a sheet to is the user's. */
function isResultWorkbook(bytes: Buffer): boolean {
  const path = "xl/workbook.xml";
  try {
    const parts = unzipSync(bytes, { filter: (entry) => entry.name === path && entry.originalSize < 2 ** 20 });
    const xml = Buffer.from(parts[path] ?? []).toString();
    const sheets = [...xml.matchAll(/<sheet [^>]*?name="([^"]*)"/g)].map(([, name]) => name);
    return sheets.join() === Object.values(RESULT_SHEETS).join();
  } catch {
    return false;
  }
}

function obstacle(file: string | undefined, option: keyof ResultFiles): Problem[] {
  if (file === undefined) return [];
  const existing = statSync(file, { throwIfNoEntry: false });
  if (existing?.isDirectory()) return [{ file, cause: "this is a folder", remedy: `Give --${option} a file's name.` }];
  if (!existing?.isFile() || existing.size === 0) return [];
  const isResult =
    option === "html" ? (bytes: Buffer) => bytes.subarray(0, 512).includes(REPORT_MARK) : isResultWorkbook;
  if (existing.size < LARGEST_RESULT_BYTES && isResult(readBytes(file))) return [];
  const cause = "this file is not an earlier result, so it is not overwritten";
  return [{ file, cause, remedy: `Give --${option} another name, such as result.${option}.` }];
}

export async function writeResults(result: InventoryResult, { xlsx, html }: ResultFiles): Promise<void> {
  const problems = [...obstacle(xlsx, "xlsx"), ...obstacle(html, "html")];
  if (xlsx !== undefined && html !== undefined && resolve(xlsx) === resolve(html)) {
    problems.push({ file: html, cause: "--xlsx and --html name the same file", remedy: "Give each its own." });
  }
  if (problems.length > 0) throw new InputError(problems);
  if (xlsx !== undefined) writeFileAtomic(xlsx, await inventoryWorkbook(result));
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
