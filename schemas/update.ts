// What one step of the scheduled job leaves for the next.

import { z } from "zod";
import { hashSchema } from "./datapackage.ts";

/** outputs/update/outcome.json */
export const updateRecordSchema = z.object({
  format_version: z.literal(1),
  outcome: z.enum(["unchanged", "released", "blocked"]),
  version: z.string().nullable().describe("The new release, or the last one if nothing changed; null if blocked"),
  release: z.string().nullable().describe("The new release's folder"),
  build: z.object({ folder: z.string(), hash: hashSchema.describe("Of its datapackage.json") }),
  snapshots: z.array(z.string()).describe("The folders that were fetched"),
  changes: z.string().describe("The file that holds the diff as Markdown"),
});
export type UpdateRecord = z.infer<typeof updateRecordSchema>;

/** outputs/pending.json, which a blocked rebuild's pull request holds in place of a release. */
export const pendingSchema = z.object({
  format_version: z.literal(1),
  build: hashSchema.describe("Of the datapackage.json of the build that waits on a draft release"),
});
export type Pending = z.infer<typeof pendingSchema>;
