import Papa from "papaparse";
import type { z } from "zod";
import { InputError } from "../support/errors.ts";
import { jsonPath } from "../support/json-file.ts";
import { bundled } from "../support/paths.ts";
import { readText } from "../support/text-file.ts";

export function referencePath(name: string): string {
  return bundled("raw", "reference", name);
}

/** Reads today's reference files, or those that were frozen with a dataset. */
export type ReferenceReader = typeof readReference;

/** The validated rows of a file in raw/reference/. With `keyOf`, no two rows may share a key. */
export function readReference<T>(name: string, schema: z.ZodType<T>, keyOf?: (row: T) => string): T[] {
  return parseReference(readText(referencePath(name)), `raw/reference/${name}`, schema, keyOf);
}

export function parseReference<T>(text: string, file: string, schema: z.ZodType<T>, keyOf?: (row: T) => string): T[] {
  const [header = [], ...lines] = Papa.parse<string[]>(text.replaceAll("\r\n", "\n"), { delimiter: "," }).data;
  const rows: T[] = [];
  const keys = new Set<string>();
  for (const [index, cells] of lines.entries()) {
    if (cells.every((cell) => cell === "")) continue;
    const fault = (cause: string): InputError =>
      new InputError({
        file,
        place: `line ${index + 2}`,
        cause,
        remedy: "Mend that row; the file is comma-separated.",
      });
    if (cells.length !== header.length) throw fault(`${cells.length} cells under ${header.length} columns`);
    const result = schema.safeParse(Object.fromEntries(header.map((column, at) => [column, cells[at]])));
    if (!result.success) throw fault(result.error.issues.map((i) => `${jsonPath(i.path)}: ${i.message}`).join("; "));
    const key = keyOf?.(result.data);
    if (key !== undefined && keys.has(key)) throw fault(`"${key}" has a row already`);
    if (key !== undefined) keys.add(key);
    rows.push(result.data);
  }
  return rows;
}
