import type { z } from "zod";
import { thresholdSchema } from "../../schemas/reference.ts";
import { once, remembered } from "../support/collections.ts";
import { InputError, refuse } from "../support/errors.ts";
import { bundled } from "../support/paths.ts";
import { onceEach, readTable } from "../support/table.ts";
import { readText } from "../support/text-file.ts";

export const referencePath = (name: string): string => bundled("raw", "reference", name);

/** Reads today's reference files, or those that were frozen with a dataset. */
export type ReferenceReader = typeof readReference;

/** The validated rows of a file in raw/reference/. With `keyOf`, no two rows may share a key. */
export function readReference<T>(name: string, schema: z.ZodType<T>, keyOf?: (row: T) => string): T[] {
  return parseReference(readText(referencePath(name)), `raw/reference/${name}`, schema, keyOf);
}

/** The same, read once and on first use. No two rows may agree in all the columns of `key`. */
export function referenceTable<T>(name: string, schema: z.ZodType<T>, ...key: Array<keyof T>): () => T[] {
  return once(() =>
    readReference(name, schema, key.length > 0 ? (row) => key.map((at) => row[at]).join(" ") : undefined),
  );
}

export function parseReference<T>(text: string, file: string, schema: z.ZodType<T>, keyOf?: (row: T) => string): T[] {
  const table = readTable(text, file, { required: ["source"] });
  const { titles, delimiter } = table.header;
  const remedy = "Fix that row; the file is comma-separated.";
  // With any other separator, a spreadsheet may have set off thousands by a point.
  if (delimiter !== ",") refuse("it is not comma-separated", "Save it so.", { file });
  const checkOnce = onceEach();
  return table.map((row) => {
    if (row.all.length !== titles.length)
      refuse(`the row has ${row.all.length} cells under ${titles.length} columns`, remedy);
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
  return row ?? refuse(`it has no row "${name}"`, "Add the row.", { file: `raw/reference/${file}` });
}

/** Looks up the rows of a file of named limits. */
export function thresholdsIn<Name extends string = string>(file: string, read = readReference): (name: Name) => number {
  const rows = once(() => read(file, thresholdSchema, (row) => row.name));
  return remembered((name) => rowOf(rows(), "name", name, file).value);
}
