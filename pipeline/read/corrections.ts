// raw/corrections.csv: fixes to single cells of the source data.

import { z } from "zod";
import { type Correction, correctionSchema } from "../../schemas/corrections.ts";
import { readText } from "../common/text-file.ts";
import { parseReference } from "../reference/table.ts";

export { applyCorrections, correctedCell } from "./apply-corrections.ts";

const value = z.union([z.enum(["missing", "confidential"]), z.coerce.number()]);

export function readCorrections(file: string): Correction[] {
  const row = correctionSchema.extend({ year: z.coerce.number(), expected: value, corrected: value });
  return parseReference(readText(file), file, row);
}
