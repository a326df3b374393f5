import { z } from "zod";

const cellValue = z.union([z.number(), z.enum(["missing", "confidential"])]);

/** A fix to one cell of the source data. */
export const correctionSchema = z.object({
  table: z.enum(["balances", "imports", "exports"]),
  geo: z.string().min(1),
  year: z.int(),
  flow: z.string().describe("For balances"),
  product: z.string().describe("For balances"),
  partner: z.string().describe("For imports and exports"),
  unit: z.string().min(1),
  expected: cellValue.describe("The wrong value that the source holds"),
  corrected: cellValue,
  reason: z.string().min(1),
});
export type Correction = z.infer<typeof correctionSchema>;
