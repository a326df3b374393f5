import { thresholdSchema } from "../../schemas/reference.ts";
import { once } from "../support/collections.ts";
import { InputError } from "../support/errors.ts";
import { readReference } from "./table.ts";

const FILE = "source-checks.csv";
const rows = once(() => readReference(FILE, thresholdSchema, (row) => row.name));

/** A threshold by which the IEA and UNSD readers judge whether a balance is whole. */
export function sourceCheck(
  name: "unit_tolerance" | "shortfall_share" | "rounding_units" | "highest_efficiency",
): number {
  const row = rows().find((candidate) => candidate.name === name);
  if (row) return row.value;
  throw new InputError({ file: `raw/reference/${FILE}`, cause: `"${name}" has no row`, remedy: "Restore the row." });
}
