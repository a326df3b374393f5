// From a DATASET argument, or none, to a folder.

import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Dataset } from "../../schemas/datapackage.ts";
import { VERSION_PATTERN } from "../../schemas/datapackage.ts";
import { InputError } from "../support/errors.ts";
import { BUILD_FOLDER, bundled, RELEASES_FOLDER } from "../support/paths.ts";
import { DESCRIPTOR_FILE, datasetHash, readDescriptor } from "./descriptor.ts";
import { openFolder } from "./open.ts";
import { compareVersions, listReleases } from "./versions.ts";

interface FindOptions {
  /** Read and check each file when it is first needed, for a quick single answer. By default all are at once. */
  readonly lazy?: boolean;
  /** Where releases are. By default `outputs/releases`, and then those that come with the package. */
  readonly releases?: string;
  /** Never default to a build. */
  readonly releasesOnly?: boolean;
}

/** Folders by version, oldest first. */
function knownReleases({ releases }: FindOptions): Map<string, string> {
  const homes = releases === undefined ? [bundled(RELEASES_FOLDER), RELEASES_FOLDER] : [releases];
  const found = homes.flatMap((home) => listReleases(home).map((version) => [version, join(home, version)] as const));
  return new Map(found.sort(([a], [b]) => compareVersions(a, b)));
}

function defaultFolder(options: FindOptions): string {
  const hasBuild = !options.releasesOnly && existsSync(join(BUILD_FOLDER, DESCRIPTOR_FILE));
  if (hasBuild && !readDescriptor(BUILD_FOLDER).grid_factors.sample) return BUILD_FOLDER;
  const newest = [...knownReleases(options).values()].at(-1);
  if (newest) return newest;
  const cause = `there is no release${options.releasesOnly ? "" : `, and no build of real data in ${BUILD_FOLDER}`}`;
  const remedy = "Name a dataset, or make one with `factors build` and `factors release`.";
  throw new InputError({ file: options.releases ?? RELEASES_FOLDER, cause, remedy });
}

function namedFolder(name: string, options: FindOptions): string {
  const version = name.replace(/^v/, "");
  if (!VERSION_PATTERN.test(version)) return basename(name) === DESCRIPTOR_FILE ? dirname(name) : name;
  const releases = knownReleases(options);
  const folder = releases.get(version) ?? (existsSync(name) ? name : undefined);
  if (folder) return folder;
  const known = releases.size > 0 ? `The releases are ${[...releases.keys()].join(", ")}.` : "There are none.";
  const remedy = `${known} Put the release's folder there, or give its path.`;
  throw new InputError({ file: options.releases ?? RELEASES_FOLDER, cause: `there is no release ${version}`, remedy });
}

/** A version wins over a path, and `./` forces a path. By default the last build unless it is the sample, else the newest release. */
export function openDataset(name?: string, options: FindOptions = {}): Dataset {
  return openFolder(name === undefined ? defaultFolder(options) : namedFolder(name, options), options);
}

export interface ReleaseCopy {
  readonly version: string;
  readonly folder: string;
  readonly hash: string;
}

/** Every release that can be found, the package's last. Two of them may have the same version. */
export function releaseCopies(releases = RELEASES_FOLDER): ReleaseCopy[] {
  return [releases, RELEASES_FOLDER, ".", bundled(RELEASES_FOLDER)].flatMap((home) =>
    listReleases(home).flatMap((version) => {
      const folder = join(home, version);
      try {
        return { version, folder, hash: datasetHash(readDescriptor(folder)) };
      } catch {
        // A damaged release must not keep a sound one from being found.
        return [];
      }
    }),
  );
}
