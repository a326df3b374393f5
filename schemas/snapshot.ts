// A snapshot is a folder: one source's files as they were served, and manifest.json.

import { z } from "zod";

export const MANIFEST_FILE = "manifest.json";
export const SNAPSHOT_FORMAT_VERSION = 1;

/** The sources that can be downloaded. */
export const FETCHERS = ["eurostat", "unsd"] as const;
export type Fetcher = (typeof FETCHERS)[number];

export const hashSchema = z.string().regex(/^sha256:[0-9a-f]{64}$/, 'must be "sha256:" and 64 hexadecimal digits');

const snapshotFileSchema = z.object({
  name: z.string().regex(/^[A-Za-z0-9][\w.-]*$/, "must be a plain file name"),
  url: z.string().describe("The request that the file answers"),
  fetched_at: z.iso.datetime(),
  bytes: z.int().nonnegative(),
  hash: hashSchema,
});
export type SnapshotFile = z.infer<typeof snapshotFileSchema>;

export const manifestSchema = z.object({
  format_version: z.literal(SNAPSHOT_FORMAT_VERSION),
  source: z.enum(FETCHERS),
  fetched_at: z.iso.datetime().describe("When the last file arrived"),
  files: z.array(snapshotFileSchema).min(1),
});
export type Manifest = z.infer<typeof manifestSchema>;
