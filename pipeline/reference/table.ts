import Papa from "papaparse";
import type { z } from "zod";
import { thresholdSchema } from "../../schemas/reference.ts";
import { once } from "../support/collections.ts";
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
        remedy: "Fix that row; the file is comma-separated.",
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

/** A row that the code or another reference file relies on. */
export function rowOf<T>(rows: readonly T[], column: keyof T, name: string, file: string): T {
  const row = rows.find((each) => each[column] === name);
  if (row) return row;
  throw new InputError({ file: `raw/reference/${file}`, cause: `it has no row "${name}"`, remedy: "Add the row." });
}

/** Looks up the rows of a file of named limits. */
export function thresholdsIn<Name extends string = string>(file: string, read = readReference): (name: Name) => number {
  const rows = once(() => read(file, thresholdSchema, (row) => row.name));
  return (name) => rowOf(rows(), "name", name, file).value;
}
