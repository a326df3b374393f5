// A command replaces only its own earlier result, and keeps a file in which it can see a user's work.

import { lstatSync, statSync } from "node:fs";
import { extname } from "node:path";
import { unzipSync } from "fflate";
import { pluck } from "./collections.ts";
import { type Problem, refuse } from "./errors.ts";
import { readBytes } from "./text-file.ts";

const LARGEST_RESULT_BYTES = 2 ** 28;

/** 1 January 2000 at noon, as a zip holds it. Our workbooks have this time, until another program saves them. */
const OWN_ZIP_TIME = 0x2821_6000;

/** Unpacks only the list of sheets, since the file may be large. Nothing unless the workbook is as we wrote it. */
export function sheetNamesIn(bytes: Uint8Array): string {
  const path = "xl/workbook.xml";
  try {
    if (Buffer.from(bytes.subarray(0, 14)).readUInt32LE(10) !== OWN_ZIP_TIME) return "";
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
  const cause = "this file is not an earlier result, or was changed since, so it is not overwritten";
  return [{ file, cause, remedy: `Give --${option} another name, such as result${extname(file)}.` }];
}

/** For a template, which the user may have filled in. */
export function refuseExisting(file: string): void {
  const cause = "this file exists, and may hold your figures, so it is not overwritten";
  if (lstatSync(file, { throwIfNoEntry: false })) refuse(cause, "Choose another name, or delete it first.", { file });
}
