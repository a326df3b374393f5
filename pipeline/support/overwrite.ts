// A command replaces only its own earlier result, never a file that holds a user's work.

import { statSync } from "node:fs";
import { extname } from "node:path";
import { unzipSync } from "fflate";
import { pluck } from "./collections.ts";
import type { Problem } from "./errors.ts";
import { readBytes } from "./text-file.ts";

const LARGEST_RESULT_BYTES = 2 ** 28;

/** Unpacks only the list of sheets, since the file may be large. Nothing if it is no .xlsx file. */
export function sheetNamesIn(bytes: Uint8Array): string {
  const path = "xl/workbook.xml";
  try {
    const parts = unzipSync(bytes, { filter: (entry) => entry.name === path && entry.originalSize < 2 ** 20 });
    const xml = Buffer.from(parts[path] ?? []).toString();
    return pluck([...xml.matchAll(/<sheet [^>]*?name="([^"]*)"/g)], 1).join();
  } catch {
    return "";
  }
}

/** Why `--option` must not write the file, if there is a reason. */
export function obstacle(file: string | undefined, option: string, isResult: (bytes: Buffer) => boolean): Problem[] {
  if (file === undefined) return [];
  const existing = statSync(file, { throwIfNoEntry: false });
  if (existing?.isDirectory()) return [{ file, cause: "this is a folder", remedy: `Give --${option} a file's name.` }];
  if (!existing?.isFile() || existing.size === 0) return [];
  if (existing.size < LARGEST_RESULT_BYTES && isResult(readBytes(file))) return [];
  const cause = "this file is not an earlier result, so it is not overwritten";
  return [{ file, cause, remedy: `Give --${option} another name, such as result${extname(file)}.` }];
}
