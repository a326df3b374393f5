// From the paths that a user gives to the files to read.

import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { MANIFEST_FILE } from "../../../schemas/snapshot.ts";
import type { ReadResult, SourceInput } from "../../../schemas/statistics.ts";
import { compareText } from "../../support/collections.ts";
import { explainFileFault, InputError } from "../../support/errors.ts";
import { grouped } from "../../support/format.ts";
import { readBytes } from "../../support/text-file.ts";
import { openSnapshot, SNAPSHOT_REMEDY } from "../download/snapshots.ts";
import { LIMITS } from "./limits.ts";
import { isClutter } from "./open.ts";

export interface ListedFile {
  readonly path: string;
  /** Which of the given paths led to it. */
  readonly position: number;
  /** For a snapshot's file: the hash of the manifest, and the hash that it gives this file. */
  readonly snapshot?: { readonly manifest: string; readonly expected: string };
}

export interface Listing {
  readonly files: ListedFile[];
  readonly passedOver: ReadResult["passedOver"][number][];
}

/** Folders are searched through their subfolders. A file that is reached twice is listed once. */
export function listFiles({ paths, fetcher }: SourceInput): Listing {
  const listing: Listing = { files: [], passedOver: [] };
  const seen = new Set<string>();

  function add(file: ListedFile, given: boolean): void {
    const { path, position } = file;
    const stats = statSync(path, { throwIfNoEntry: given });
    if (!stats || !(given || stats.isFile() || stats.isDirectory())) {
      listing.passedOver.push({ file: path, reason: "it is neither a file nor a folder" });
      return;
    }
    const identity = stats.isFIFO() ? path : realpathSync(path);
    if (seen.has(identity)) return;
    if (seen.add(identity).size > LIMITS.files) {
      const cause = `it holds more than the limit of ${grouped(LIMITS.files)} files`;
      throw new InputError({ file: paths[position], cause, remedy: "Name the folder that holds the statistics." });
    }
    if (!stats.isDirectory()) listing.files.push(file);
    else if (isSnapshot(path)) addSnapshot(path, position, listing, fetcher);
    else for (const name of namesIn(path)) add({ path: join(path, name), position }, false);
  }

  for (const [position, path] of paths.entries()) {
    try {
      const before = seen.size;
      add({ path, position }, true);
      if (seen.size === before + 1 && statSync(path).isDirectory() && namesIn(path).length === 0) {
        const remedy = "Put the statistics in it, or download them with `factors fetch`.";
        throw new InputError({ file: path, cause: "the folder is empty", remedy });
      }
    } catch (error) {
      throw explainFileFault(error);
    }
  }
  return listing;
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

function addSnapshot(folder: string, position: number, listing: Listing, fetcher?: string): void {
  const snapshot = openSnapshot(folder);
  const { files, source } = snapshot.manifest;
  for (const { name, hash, bytes, source: own = source } of files) {
    if (fetcher !== undefined && own !== fetcher) continue;
    const file = join(folder, name);
    const size = statSync(file, { throwIfNoEntry: false })?.size;
    if (size !== bytes) {
      const found = size === undefined ? "is missing" : `has ${grouped(size)} bytes`;
      const cause = `the file ${found}, but ${MANIFEST_FILE} lists it with ${grouped(bytes)} bytes`;
      throw new InputError({ file, cause, remedy: SNAPSHOT_REMEDY });
    }
    listing.files.push({ path: file, position, snapshot: { manifest: snapshot.hash, expected: hash } });
  }
  for (const name of namesIn(folder)) {
    if (name === MANIFEST_FILE || files.some((file) => file.name === name)) continue;
    listing.passedOver.push({ file: join(folder, name), reason: `the snapshot's ${MANIFEST_FILE} does not list it` });
  }
}
