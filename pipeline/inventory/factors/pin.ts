// Finds the release that an inventory pins. A version can be taken twice, by different makers; a hash cannot.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { DEFAULT_METHOD, type Tier } from "../../../schemas/terms.ts";
import { datasetHash } from "../../dataset/descriptor.ts";
import { openDataset, type ReleaseCopy, releaseCopies } from "../../dataset/find.ts";
import { openFolder } from "../../dataset/open.ts";
import { listReleases } from "../../dataset/versions.ts";
import { indexBy, pluck } from "../../support/collections.ts";
import { FactorsError, InputError } from "../../support/errors.ts";
import { listed } from "../../support/format.ts";
import { didYouMean } from "../../support/names.ts";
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

function openByHash({ release: version, release_hash: hash }: Town, releases = RELEASES_FOLDER): Dataset {
  const copies = releaseCopies(releases);
  const same = copies.filter((copy) => copy.hash === hash);
  const found = same.find((copy) => copy.version === (version ?? copy.version));
  if (found) return openFolder(found.folder);
  // If the release of that version is damaged, opening it names the true cause.
  if (version !== undefined && listReleases(releases).includes(version)) openRelease(version, { releases });
  const ofVersion = copies.toReversed().filter((copy) => copy.version === version);
  const others = [...indexBy(ofVersion, (copy) => copy.hash).values()].map(describe).join("; ");
  const cause = same[0]
    ? `release_hash is that of release ${same[0].version}, not of ${version}`
    : `no release here has the hash ${hash}`;
  const restore = same[0]
    ? `To keep the result, set release to ${same[0].version}.`
    : `Put that release's folder into ${RELEASES_FOLDER}, or name its place with --releases.`;
  const change = others && ` Another release changes the result. Of version ${version}, ${others}.`;
  throw new InputError({ cause, remedy: restore + change });
}

/** Whether another release has the same version. */
function warnOnRival({ folder, descriptor }: Dataset, log: Log): boolean {
  const used = { folder, version: descriptor.version ?? "", hash: datasetHash(descriptor) };
  const rival = releaseCopies().find((copy) => copy.version === used.version && copy.hash !== used.hash);
  if (!rival) return false;
  const two = `Two different releases have the version ${used.version}, and the result depends on which is used.`;
  const remedy = `Add one of these lines to the inventory: ${describe(used)}, and was used; ${describe(rival)}.`;
  log.warn(`${two} ${remedy}`, "heavy");
  return true;
}

function warnOnPin(town: Town, { name, descriptor }: Dataset, method: string, hasRival: boolean, log: Log): void {
  const [{ version, grid_factors }, hash] = [descriptor, datasetHash(descriptor)];
  const origin = `The factors come from ${name}`;
  if (grid_factors.sample) log.warn(`${origin}, a sample of invented countries.`, "heavy");
  if (version === undefined) log.warn(`${origin}, not a release: adopt no baseline on them.`, "heavy");
  const pinsVersion = town.release !== undefined || town.release_hash !== undefined;
  const isOtherVersion = (town.release ?? version) !== version;
  if (isOtherVersion || (town.release_hash ?? hash) !== hash) {
    const pinned = isOtherVersion ? `release ${town.release}` : "another release, by its hash";
    log.warn(`The file pins ${pinned}, but ${name} was used, as asked.`);
  } else if (version !== undefined && (!pinsVersion || town.method === undefined)) {
    const missing = [pinsVersion ? [] : `release to ${version}`, town.method ? [] : `method to ${method}`].flat();
    log.warn(`The factors are not pinned, so a later release may change this result. Set ${missing.join(" and ")}.`);
  }
  // The warning about a rival gives the hash already.
  if (version === undefined || hasRival) return;
  if (town.release_hash !== undefined || isOtherVersion) log.note(`The hash of ${name} is ${hash}.`);
  else log.note(`To pin this very release, and no other of the same version, add ${pinLine(hash)}.`);
}

export const needsRelease = (town: Town): boolean =>
  (town.factors ?? "release") === "release" || town.use_national_heat_factor === true;

/** Beside a published table, a release gives only the frozen data: it has no recipe, and a missing version is no error. */
export function chooseRelease(town: Town, options: InventoryOptions, log: Log): { dataset?: Dataset; recipe?: Recipe } {
  const [isNeeded, { releases }] = [needsRelease(town), options];
  if (!isNeeded && (town.release ?? town.release_hash) === undefined) return {};
  const from = isNeeded ? options.from : undefined;
  const isByHash = town.release_hash !== undefined && from === undefined;
  let dataset: Dataset;
  try {
    dataset = isByHash ? openByHash(town, releases) : openRelease(town.release, { from, releases });
  } catch (error) {
    if (from !== undefined || !(error instanceof FactorsError)) throw error;
    const substitute = "The published table and the GWPs are those of release 1.0.0.";
    if (isNeeded || isByHash) log.blame([isByHash ? "release_hash" : "release"], error);
    else log.warn(`The pinned release was not found, or is damaged. ${substitute}`);
    return {};
  }
  // Whoever names a dataset or the folder of releases has chosen already.
  const hasRival = !isByHash && (from ?? releases) === undefined && warnOnRival(dataset, log);
  if (!isNeeded) return { dataset };

  const [method, { recipes }] = [town.method ?? DEFAULT_METHOD, dataset.descriptor.grid_factors];
  const recipe = recipes.find(({ id }) => id.toLowerCase() === method.toLowerCase());
  const ids = pluck(recipes, "id");
  const remedy = `${didYouMean(method, ids)}It has: ${listed(ids)}. Each gives another baseline.`;
  if (recipe) warnOnPin(town, dataset, recipe.id, hasRival, log);
  else log.problem(["method"], `${dataset.name} has no method "${method}"`, remedy);
  return { dataset, recipe };
}
