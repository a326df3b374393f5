import type { z } from "zod";
import { thresholdSchema } from "../../schemas/reference.ts";
import { once } from "../support/collections.ts";
import { InputError } from "../support/errors.ts";
import { bundled } from "../support/paths.ts";
import { onceEach, readTable } from "../support/table.ts";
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
  const table = readTable(text, file, { required: ["source"] });
  const { titles, delimiter } = table.header;
  const remedy = "Fix that row; the file is comma-separated.";
  // With any other separator, a spreadsheet may have set off thousands by a point.
  if (delimiter !== ",") throw new InputError({ file, cause: "it is not comma-separated", remedy: "Save it so." });
  const checkOnce = onceEach();
  return table.map((row) => {
    if (row.all.length !== titles.length)
      throw new InputError({ cause: `the row has ${row.all.length} cells under ${titles.length} columns`, remedy });
    const { data, error } = schema.safeParse(Object.fromEntries(titles.map((title, at) => [title, row.all[at]])));
    if (error)
      throw new InputError(error.issues.map(({ path, message }) => ({ cause: `${path}: ${message}`, remedy })));
    if (keyOf) checkOnce(`"${keyOf(data)}"`, row);
    return data;
  });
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
