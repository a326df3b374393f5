// A snapshot is a folder: the files of one source or of several as they were served, and manifest.json.

import { z } from "zod";
import { fileName, hashSchema } from "./datapackage.ts";

export const MANIFEST_FILE = "manifest.json";

const snapshotFileSchema = z.object({
  name: fileName,
  url: z.string().describe("The request that the file answers"),
  fetched_at: z.iso.datetime(),
  bytes: z.int().nonnegative(),
  hash: hashSchema,
  edition: z.string().optional().describe("The date that the provider gives beside a file that has none of its own"),
  source: z.string().optional().describe("The file's provider, if it is not the manifest's"),
});
export type SnapshotFile = z.infer<typeof snapshotFileSchema>;

export const manifestSchema = z.object({
  format_version: z
    .literal([1, 2])
    .describe("1: at most one source has balances. 2: several have, and those of `source` win"),
  source: z.string().describe("The provider, such as eurostat or unsd"),
  fetched_at: z.iso.datetime().describe("When the last file arrived"),
  files: z.array(snapshotFileSchema).min(1),
});
export type Manifest = z.infer<typeof manifestSchema>;

/** The manifest's own source comes first. */
export function sourcesIn({ source, files }: Manifest): string[] {
  return [...new Set([source, ...files.flatMap((file) => file.source ?? [])])];
}
