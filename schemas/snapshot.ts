// A snapshot is a folder: one source's files as they were served, and manifest.json. It may also hold the files that
// estimates need from other sources.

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
  source: z.string().optional().describe("The file's provider, if it is not the manifest's"),
});
export type SnapshotFile = z.infer<typeof snapshotFileSchema>;

export const manifestSchema = z.object({
  format_version: z.literal(SNAPSHOT_FORMAT_VERSION),
  source: z.string().describe("The provider, such as eurostat or unsd"),
  fetched_at: z.iso.datetime().describe("When the last file arrived"),
  files: z.array(snapshotFileSchema).min(1),
});
export type Manifest = z.infer<typeof manifestSchema>;

/** The manifest's own source comes first. */
export function sourcesIn({ source, files }: Manifest): string[] {
  return [...new Set([source, ...files.flatMap((file) => file.source ?? [])])];
}
