// Draft releases keep a rebuild's snapshots and build: the runner is gone by review time, and so is the source's edition.
// Each is one zip, known by the hash of its index, which holds the hashes of its other files.

import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, type Zippable, zipSync } from "fflate";
import { z } from "zod";
import { type Dataset, type Descriptor, descriptorSchema } from "../../../schemas/datapackage.ts";
import { MANIFEST_FILE, manifestSchema, sourcesIn } from "../../../schemas/snapshot.ts";
import { DESCRIPTOR_FILE } from "../../dataset/descriptor.ts";
import { openFolder } from "../../dataset/open.ts";
import { sourceEntries } from "../../sources/configured.ts";
import { listSnapshots, openSnapshot } from "../../sources/download/snapshots.ts";
import { providerNamed } from "../../sources/providers.ts";
import { groupBy } from "../../support/collections.ts";
import { RefusedError } from "../../support/errors.ts";
import { sha256 } from "../../support/hash.ts";
import { parseJson, validate } from "../../support/json-file.ts";
import { SNAPSHOTS_FOLDER } from "../../support/paths.ts";
import { readBytes } from "../../support/text-file.ts";
import { run } from "./programs.ts";

type Listed = ReadonlyArray<{ readonly name: string; readonly hash: string; readonly bytes: number }>;

const KINDS = {
  snapshot: { index: MANIFEST_FILE, list: (json: unknown): Listed => manifestSchema.parse(json).files },
  build: {
    index: DESCRIPTOR_FILE,
    list: (json: unknown): Listed => descriptorSchema.parse(json).resources.map((r) => ({ ...r, name: r.path })),
  },
};
const LARGEST_INDEX_BYTES = 2 ** 24;

export interface Archive {
  readonly kind: keyof typeof KINDS;
  readonly hash: string;
}

export function shortHash(hash: string): string {
  return hash.replace("sha256:", "").slice(0, 12);
}

export function archiveName({ kind, hash }: Archive): string {
  return `${kind}-${shortHash(hash)}.zip`;
}

type Read = (name: string, mostBytes: number) => Uint8Array | undefined;

/** The index and the files that it lists, and no others, each checked against its hash. */
function checkedFiles({ kind, hash }: Archive, file: string, read: Read): Map<string, Uint8Array> {
  const checked = ({ name, hash, bytes }: Listed[number]): [string, Uint8Array] => {
    const content = read(name, bytes);
    if (content && sha256(content) === hash) return [name, content];
    const cause = `this is not the ${kind} that was recorded: ${name} ${content ? "has another hash" : "is missing or damaged"}`;
    throw new RefusedError({ file, cause, remedy: "Restore the original, or run the rebuild again." });
  };
  const index = checked({ name: KINDS[kind].index, hash, bytes: LARGEST_INDEX_BYTES });
  return new Map([index, ...KINDS[kind].list(JSON.parse(Buffer.from(index[1]).toString())).map(checked)]);
}

/** Zips `folder` into the folder `into`, and gives the zip's path. */
export function pack(archive: Archive, folder: string, into: string): string {
  const entries: Zippable = {};
  for (const [name, content] of checkedFiles(archive, folder, (name) => readBytes(join(folder, name))))
    entries[name] = [content, { level: name.endsWith(".gz") ? 0 : 6 }];
  const zip = join(into, archiveName(archive));
  writeFileSync(zip, zipSync(entries));
  return zip;
}

/** Takes an archive back from a draft into a new folder under `parent`, and refuses it unless every hash holds. */
function takeBack(tag: string, archive: Archive, parent: string): string {
  const zip = archiveName(archive);
  run("gh", ["release", "download", tag, "--pattern", zip, "--dir", parent]);
  const packed = readBytes(join(parent, zip));
  const read: Read = (name, mostBytes) => {
    try {
      return unzipSync(packed, { filter: (entry) => entry.name === name && entry.originalSize <= mostBytes })[name];
    } catch {
      return undefined;
    }
  };
  const folder = join(parent, zip.replace(/\.zip$/, ""));
  mkdirSync(folder);
  for (const [name, content] of checkedFiles(archive, zip, read)) writeFileSync(join(folder, name), content);
  return folder;
}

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

/** Makes the draft first, unless an earlier step or an interrupted run has made it. */
export function putOnDraft(tag: string, title: string, notes: string, files: readonly string[]): void {
  if (!githubReleases().has(tag))
    run("gh", ["release", "create", tag, "--draft", "--title", title, "--notes-file", "-"], { input: notes });
  run("gh", ["release", "upload", tag, "--clobber", ...files]);
}

/** A rebuild from its draft. Its snapshots are checked too, so that none is accepted or published without them. */
export function takeRebuild(hash: string, parent: string): Dataset {
  const build = openFolder(takeBack(draftTag(hash), { kind: "build", hash }, parent));
  for (const snapshot of attachableSnapshots(build.descriptor)) takeBack(draftTag(hash), snapshot, parent);
  return build;
}
