// Reads a folder's datapackage.json.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Descriptor, descriptorSchema, FORMAT_VERSION } from "../../schemas/datapackage.ts";
import { InputError } from "../support/errors.ts";
import { sha256 } from "../support/hash.ts";
import { jsonText, readJson, validate } from "../support/json-file.ts";

export const DESCRIPTOR_FILE = "datapackage.json";
export const RESTORE = "Build it again, or get a fresh copy of the release.";

export function readDescriptor(folder: string): Descriptor {
  const file = join(folder, DESCRIPTOR_FILE);
  if (!existsSync(file)) {
    const cause = existsSync(folder)
      ? `there is no ${DESCRIPTOR_FILE}, so this is not a build or a release`
      : "there is no such folder";
    const remedy = "Name a folder that `factors build` or `factors release` wrote, or a version.";
    throw new InputError({ file: folder, cause, remedy });
  }
  const json = readJson(file);
  const version = (json as Partial<Descriptor> | null)?.grid_factors?.format_version;
  if (typeof version === "number" && version > FORMAT_VERSION) {
    const cause = `it has format version ${version}, and this grid-factors reads up to ${FORMAT_VERSION}`;
    throw new InputError({ file, place: "grid_factors.format_version", cause, remedy: "Upgrade grid-factors." });
  }
  validate(json, descriptorSchema, { file, remedy: RESTORE });
  // As stored, so that a release made from it keeps the order of its fields.
  return json as Descriptor;
}

/** It is also the hash of the descriptor's file, which holds the hashes of all the others. */
export function datasetHash(descriptor: Descriptor): string {
  return sha256(jsonText(descriptor));
}

/** The columns that a stored table really has. Undefined if the dataset lacks the table. */
export function storedColumns({ resources }: Descriptor, table: string): string[] | undefined {
  return resources.find(({ name }) => name === table)?.schema?.fields.map(({ name }) => name);
}
