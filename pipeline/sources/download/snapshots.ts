// Finding the snapshots on disk.

import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { MANIFEST_FILE, type Manifest, manifestSchema } from "../../../schemas/snapshot.ts";
import { compareText } from "../../support/collections.ts";
import { sha256 } from "../../support/hash.ts";
import { readJsonFile } from "../../support/json-file.ts";
import { readBytes } from "../../support/text-file.ts";

export const SNAPSHOT_REMEDY =
  "A snapshot must not be edited. Restore it, or remove its folder and run `factors fetch`.";

export interface Snapshot {
  readonly folder: string;
  /** Of the manifest's bytes, and so of every file. A build records it. */
  readonly hash: string;
  readonly manifest: Manifest;
}

export function openSnapshot(folder: string): Snapshot {
  const file = join(folder, MANIFEST_FILE);
  return { folder, manifest: readJsonFile(file, manifestSchema, SNAPSHOT_REMEDY), hash: sha256(readBytes(file)) };
}

/** Newest first. Hidden folders are downloads in progress. */
export function listSnapshots(parent: string): Snapshot[] {
  if (!existsSync(parent)) return [];
  const time = (snapshot: Snapshot): number => Date.parse(snapshot.manifest.fetched_at);
  return readdirSync(parent)
    .filter((name) => !name.startsWith(".") && existsSync(join(parent, name, MANIFEST_FILE)))
    .map((name) => openSnapshot(join(parent, name)))
    .sort((a, b) => time(b) - time(a) || compareText(b.folder, a.folder));
}
