// From the paths that a user gives to the files to read.

import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { MANIFEST_FILE } from "../../../schemas/snapshot.ts";
import type { ReadResult, SourceInput } from "../../../schemas/statistics.ts";
import { compareText, pluck } from "../../support/collections.ts";
import { explainFileFault, refuse } from "../../support/errors.ts";
import { grouped } from "../../support/format.ts";
import { sha256 } from "../../support/hash.ts";
import { readBytes } from "../../support/text-file.ts";
import { openSnapshot, SNAPSHOT_REMEDY } from "../download/snapshots.ts";
import type { Digest } from "./file-stream.ts";
import { LIMITS } from "./limits.ts";
import { isClutter } from "./open.ts";

export interface ListedFile {
  readonly path: string;
  /** Which of the given paths led to it. A half more puts it after the main source of a given snapshot. */
  readonly position: number;
  /** For a snapshot's file: the hash of the manifest, and the hash and edition that it gives this file. */
  readonly snapshot?: { readonly manifest: string; readonly expected: string; readonly edition?: string };
}

/** Folders are searched through their subfolders. A file that is reached twice is listed once. */
export function listFiles({ paths, fetcher }: SourceInput) {
  const files: ListedFile[] = [];
  const passedOver: ReadResult["passedOver"][number][] = [];
  const seen = new Set<string>();

  function add(file: ListedFile, given: boolean): void {
    const { path, position } = file;
    const stats = statSync(path, { throwIfNoEntry: given });
    if (!stats || !(given || stats.isFile() || stats.isDirectory())) {
      passedOver.push({ file: path, reason: "it is neither a file nor a folder" });
      return;
    }
    const identity = stats.isFIFO() ? path : realpathSync(path);
    if (seen.has(identity)) return;
    if (seen.add(identity).size > LIMITS.files) {
      const cause = `it holds more than the limit of ${grouped(LIMITS.files)} files`;
      refuse(cause, "Name the folder that holds the statistics.", { file: paths[position] });
    }
    if (!stats.isDirectory()) files.push(file);
    else if (isSnapshot(path)) addSnapshot(path, position, given);
    else {
      const names = namesIn(path);
      const remedy = "Put the statistics in it, or download them with `factors fetch`.";
      if (given && names.length === 0) refuse("the folder is empty", remedy, { file: path });
      for (const name of names) add({ path: join(path, name), position }, false);
    }
  }

  function addSnapshot(folder: string, position: number, given: boolean): void {
    const { manifest, hash: manifestHash } = openSnapshot(folder);
    for (const { name, hash, bytes, edition, source = manifest.source } of manifest.files) {
      if (fetcher !== undefined && source !== fetcher) continue;
      const file = join(folder, name);
      const size = statSync(file, { throwIfNoEntry: false })?.size;
      const found = size === undefined ? "is missing" : `has ${grouped(size)} bytes`;
      const cause = `the file ${found}, but ${MANIFEST_FILE} lists it with ${grouped(bytes)} bytes`;
      if (size !== bytes) refuse(cause, SNAPSHOT_REMEDY, { file });
      const later = given && source !== manifest.source ? 0.5 : 0;
      files.push({
        path: file,
        position: position + later,
        snapshot: { manifest: manifestHash, expected: hash, edition },
      });
    }
    const known = [MANIFEST_FILE, ...pluck(manifest.files, "name")];
    for (const name of namesIn(folder).filter((name) => !known.includes(name)))
      passedOver.push({ file: join(folder, name), reason: `the snapshot's ${MANIFEST_FILE} does not list it` });
  }

  try {
    for (const [position, path] of paths.entries()) add({ path, position }, true);
  } catch (error) {
    throw explainFileFault(error);
  }
  return { files, passedOver };
}

function namesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => !isClutter(name))
    .sort(compareText);
}

/** Other programs write a manifest.json too. */
function isSnapshot(folder: string): boolean {
  const manifest = join(folder, MANIFEST_FILE);
  return existsSync(manifest) && /"(format_version|fetched_at)"/.test(readBytes(manifest).toString("latin1"));
}

/** A file that could not be read has no digest yet; if it was changed, that is the cause to name. */
export function checkAgainstManifest({ path, snapshot }: ListedFile, digest?: Digest): void {
  if (!snapshot || (digest?.hash ?? sha256(readBytes(path))) === snapshot.expected) return;
  refuse(`its hash is not the one in ${MANIFEST_FILE}`, SNAPSHOT_REMEDY, { file: path });
}
