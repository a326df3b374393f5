// Finds the release that an inventory pins. A version can be taken twice, by different makers; a hash cannot.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Tier } from "../../../schemas/terms.ts";
import { datasetHash } from "../../dataset/descriptor.ts";
import { openDataset, type ReleaseCopy, releaseCopies } from "../../dataset/find.ts";
import { openFolder } from "../../dataset/open.ts";
import { listReleases } from "../../dataset/versions.ts";
import { indexBy } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { bundled, RELEASES_FOLDER } from "../../support/paths.ts";
import type { Log } from "../log.ts";
import type { Town } from "../model.ts";

export interface InventoryOptions {
  /** A version, release folder or build folder, to use in place of the release that the inventory names. */
  readonly from?: string;
  /** The folder that holds the releases. */
  readonly releases?: string;
  /** The weakest tier of national factor to accept: `balance` refuses estimates. By default every tier is accepted. */
  readonly tier?: Tier;
}

export function openRelease(version: string | undefined, { from, releases }: InventoryOptions): Dataset {
  return from === undefined ? openDataset(version, { releases, releasesOnly: true }) : openDataset(from, { releases });
}

const pinLine = (hash: string): string => `"release_hash": "${hash}"`;

function describe({ folder, hash }: ReleaseCopy): string {
  const place = folder.startsWith(bundled(RELEASES_FOLDER)) ? "that comes with grid-factors" : `in ${folder}`;
  return `the one ${place} is pinned by ${pinLine(hash)}`;
}

function openByHash(
  version: string | undefined,
  hash: string,
  copies: readonly ReleaseCopy[],
  releases = RELEASES_FOLDER,
): Dataset {
  const same = copies.filter((copy) => copy.hash === hash);
  const found = same.find((copy) => copy.version === (version ?? copy.version));
  if (found) return openFolder(found.folder);
  // If the release of that version is damaged, opening it names the true cause.
  if (version !== undefined && listReleases(releases).includes(version)) openRelease(version, { releases });
  const others = [...indexBy(copies.toReversed(), (copy) => copy.hash).values()].filter(
    (copy) => copy.version === version,
  );
  const cause = same[0]
    ? `release_hash is that of release ${same[0].version}, not of ${version}`
    : `no release here has the hash ${hash}`;
  const restore = same[0]
    ? `To keep the result, set release to ${same[0].version}.`
    : `Put that release's folder into ${RELEASES_FOLDER}, or name its place with --releases.`;
  const change =
    others.length > 0
      ? ` Another release changes the result. Of version ${version}, ${others.map(describe).join("; ")}.`
      : "";
  throw new InputError({ cause, remedy: restore + change });
}

export function openPinned(
  { release: version, release_hash: hash }: Town,
  options: InventoryOptions,
  log: Log,
): Dataset {
  const copies = options.from === undefined ? releaseCopies(options.releases) : [];
  if (hash !== undefined && options.from === undefined) return openByHash(version, hash, copies, options.releases);
  const dataset = openRelease(version, options);
  const used = {
    folder: dataset.folder,
    version: dataset.descriptor.version ?? "",
    hash: datasetHash(dataset.descriptor),
  };
  const rival = copies.find((copy) => copy.version === used.version && copy.hash !== used.hash);
  // Whoever names the folder of releases has chosen already.
  if (rival && options.releases === undefined) {
    const both = `${describe(used)}, and was used; ${describe(rival)}`;
    log.warn(
      `Two different releases have the version ${used.version}, and the result depends on which is used. Add one of these lines to the inventory: ${both}.`,
      "heavy",
    );
  }
  return dataset;
}

export function warnUnlessPinned(town: Town, { name, descriptor }: Dataset, method: string, log: Log): void {
  const [{ version, grid_factors }, hash] = [descriptor, datasetHash(descriptor)];
  if (grid_factors.sample) log.warn(`The factors come from ${name}, a sample of invented countries.`, "heavy");
  if (version === undefined)
    log.warn(`The factors come from ${name}, not a release: adopt no baseline on them.`, "heavy");
  const pinsVersion = town.release !== undefined || town.release_hash !== undefined;
  if ((town.release ?? version) !== version || (town.release_hash ?? hash) !== hash) {
    const pinned =
      town.release === version || !town.release ? "another release, by its hash" : `release ${town.release}`;
    log.warn(`The file pins ${pinned}, but ${name} was used, as asked.`);
  } else if (version !== undefined && (!pinsVersion || town.method === undefined)) {
    const missing = [pinsVersion ? [] : `release to ${version}`, town.method ? [] : `method to ${method}`].flat();
    log.warn(`The factors are not pinned, so a later release may change this result. Set ${missing.join(" and ")}.`);
  }
  // The warning about two releases of one version gives the hash already.
  if (version === undefined || log.warnings.some(([text]) => text.includes(hash))) return;
  if (town.release_hash === undefined && (town.release ?? version) === version) {
    log.note(`To pin this very release, and no other of the same version, add ${pinLine(hash)}.`);
  } else log.note(`The hash of ${name} is ${hash}.`);
}
