// How the package carries the committed releases. scripts/pack-releases.ts packs them so.

import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { Descriptor, Resource } from "../../schemas/datapackage.ts";
import { bundled, RELEASES_FOLDER } from "../support/paths.ts";
import { FIRST_VERSION, listReleases } from "./versions.ts";

const PACKED_RELEASES = "dist/releases";

/** The tables that a factors.json repeats, as far as a look-up needs them. */
const IN_FACTORS_JSON = ["electricity", "heat", "breakdown", "workings"];
const BESIDE_THEM = ["fuels", "uncertainty", "accuracy", "reference-json"];

/** A release's factors.json, if it has a line for each country. Earlier ones are too large to be of use. */
export const compactFactors = ({ resources }: Descriptor): Resource | undefined =>
  resources.find(({ name, format_version }) => name === "factors-json" && format_version !== undefined);

/** Whether `get` and `inventory` read it. */
export function isForLookups({ name }: Resource, descriptor: Descriptor): boolean {
  return [...(compactFactors(descriptor) ? ["factors-json"] : IN_FACTORS_JSON), ...BESIDE_THEM].includes(name);
}

const isBundled = (folder: string): boolean => resolve(folder, "..") === bundled(RELEASES_FOLDER);

/** The package has the first and the newest release whole, and of every other what `get` and `inventory` need. */
export function isLeftOutOfPackage(folder: string, resource: Resource, descriptor: Descriptor): boolean {
  const isWhole = [FIRST_VERSION, listReleases(bundled(RELEASES_FOLDER)).at(-1)].includes(basename(folder));
  return isBundled(folder) && !isWhole && !isForLookups(resource, descriptor);
}

export const packedPath = (folder: string, { path }: Resource): string =>
  bundled(PACKED_RELEASES, basename(folder), `${path}.br`);

/** The file's compressed copy, if the package has one. */
export function packedCopy(folder: string, resource: Resource): string | undefined {
  const file = packedPath(folder, resource);
  return isBundled(folder) && existsSync(file) ? file : undefined;
}

/** Whether the file is absent for a good reason: the package has it compressed, or leaves it out. */
export const isAbsentByDesign = (folder: string, resource: Resource, descriptor: Descriptor): boolean =>
  !existsSync(resolve(folder, resource.path)) &&
  (!!packedCopy(folder, resource) || isLeftOutOfPackage(folder, resource, descriptor));
