// Draft releases keep a rebuild's snapshots and build: the runner is gone by review time, and so is the source's edition.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import type { Descriptor } from "../../../schemas/datapackage.ts";
import { MANIFEST_FILE, sourcesIn } from "../../../schemas/snapshot.ts";
import { sourceEntries } from "../../sources/configured.ts";
import { listSnapshots, openSnapshot } from "../../sources/download/snapshots.ts";
import { providerNamed } from "../../sources/providers.ts";
import { groupBy } from "../../support/collections.ts";
import { parseJson, validate } from "../../support/json-file.ts";
import { SNAPSHOTS_FOLDER } from "../../support/paths.ts";
import { type Archive, archiveName, shortHash, unpack } from "./archive.ts";
import { run } from "./programs.ts";

const listSchema = z.array(z.object({ tagName: z.string(), isDraft: z.boolean() }));

export function draftTag(buildHash: string): string {
  return `rebuild-${shortHash(buildHash)}`;
}

/** The repository's releases on GitHub, by tag. */
export function githubReleases(): Map<string, "draft" | "published"> {
  const file = "the answer of `gh release list`";
  const text = run("gh", ["release", "list", "--limit", "10000", "--json", "tagName,isDraft"]);
  const releases = validate(parseJson(text, file), listSchema, { file, remedy: "Install a newer gh." });
  return new Map(releases.map(({ tagName, isDraft }) => [tagName, isDraft ? "draft" : "published"]));
}

/** The one rule on what may be attached: snapshots whose sources may all be republished. Files given by path never are. */
export function attachableSnapshots({ sources }: Descriptor): Archive[] {
  return [...groupBy(sources, ({ snapshot }) => snapshot)].flatMap(([hash, sharing]) =>
    hash && sharing.every(({ republish }) => republish) ? [{ kind: "snapshot", hash }] : [],
  );
}

/** A snapshot may also hold a source that the build did not use. Then its provider's own rule decides. */
export function holdsClosedFiles({ sources }: Descriptor, folder: string): boolean {
  return sourcesIn(openSnapshot(folder).manifest).some(
    (id) => !sources.some(({ provider }) => provider === id) && !providerNamed(id)?.republish,
  );
}

/** The folder of a snapshot that this machine has. */
export function findSnapshot({ hash }: Archive): string | undefined {
  const byPath = sourceEntries().flatMap(({ path }) => (path && existsSync(join(path, MANIFEST_FILE)) ? path : []));
  return [...listSnapshots(SNAPSHOTS_FOLDER), ...byPath.map(openSnapshot)].find((s) => s.hash === hash)?.folder;
}

/** Makes the draft unless an interrupted run has made it. */
export function ensureDraft(tag: string, title: string, notes: string): void {
  if (githubReleases().has(tag)) return;
  run("gh", ["release", "create", tag, "--draft", "--title", title, "--notes-file", "-"], { input: notes });
}

export function attach(tag: string, files: readonly string[]): void {
  run("gh", ["release", "upload", tag, "--clobber", ...files]);
}

/** Takes an archive back from a draft into a new folder under `parent`, and refuses it unless every hash holds. */
export function takeBack(tag: string, archive: Archive, parent: string): string {
  const name = archiveName(archive);
  run("gh", ["release", "download", tag, "--pattern", name, "--dir", parent]);
  const folder = join(parent, name.replace(/\.zip$/, ""));
  unpack(archive, join(parent, name), folder);
  return folder;
}
