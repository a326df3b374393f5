// A snapshot or a build as one zip. Each is known by the hash of its index, which holds the hashes of its other files.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, type Zippable, zipSync } from "fflate";
import { descriptorSchema } from "../../../schemas/datapackage.ts";
import { MANIFEST_FILE, manifestSchema } from "../../../schemas/snapshot.ts";
import { DESCRIPTOR_FILE } from "../../dataset/descriptor.ts";
import { RefusedError } from "../../support/errors.ts";
import { sha256 } from "../../support/hash.ts";
import { readBytes } from "../../support/text-file.ts";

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

export function unpack(archive: Archive, zip: string, folder: string): void {
  const packed = readBytes(zip);
  const read: Read = (name, mostBytes) => {
    try {
      return unzipSync(packed, { filter: (entry) => entry.name === name && entry.originalSize <= mostBytes })[name];
    } catch {
      return undefined;
    }
  };
  const files = checkedFiles(archive, archiveName(archive), read);
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of files) writeFileSync(join(folder, name), content);
}
