// A snapshot is a folder: one source's files as they were served, and manifest.json.

import { z } from "zod";
import { fileName, hashSchema } from "./datapackage.ts";

export const MANIFEST_FILE = "manifest.json";
export const SNAPSHOT_FORMAT_VERSION = 1;

const snapshotFileSchema = z.object({
  name: fileName,
  url: z.string().describe("The request that the file answers"),
  fetched_at: z.iso.datetime(),
  bytes: z.int().nonnegative(),
  hash: hashSchema,
});
export type SnapshotFile = z.infer<typeof snapshotFileSchema>;

export const manifestSchema = z.object({
  format_version: z.literal(SNAPSHOT_FORMAT_VERSION),
  source: z.string().describe("The provider, such as eurostat or unsd"),
  fetched_at: z.iso.datetime().describe("When the last file arrived"),
  files: z.array(snapshotFileSchema).min(1),
});
export type Manifest = z.infer<typeof manifestSchema>;
