// Opens the factor data that an inventory asks for.

import { basename, resolve } from "node:path";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import { DEFAULT_METHOD } from "../../../schemas/terms.ts";
import { openDataset } from "../../dataset/find.ts";
import { readJrcWorkbook } from "../../lookup/jrc-workbook.ts";
import { FactorsError } from "../../support/errors.ts";
import { didYouMean } from "../../support/names.ts";
import type { Log } from "../log.ts";
import type { Path, Town } from "../model.ts";
import { jrcTable, PUBLISHED_TABLES } from "./published.ts";
import { nationalTable, releaseTable } from "./release.ts";
import type { FactorData, FactorTable } from "./table.ts";

export interface ReleaseOptions {
  /** A version, release folder or build folder, to use in place of the release that the inventory names. */
  readonly from?: string;
  /** The folder that holds the releases. */
  readonly releases?: string;
}

export function openRelease(pinned: string | undefined, { from, releases }: ReleaseOptions): Dataset {
  return from === undefined ? openDataset(pinned, { releases, releasesOnly: true }) : openDataset(from, { releases });
}

/** Files a failure under the field that led to it, beside the inventory's other problems. */
function blame(error: unknown, at: Path, log: Log): undefined {
  if (!(error instanceof FactorsError)) throw error;
  for (const { file, place, cause, remedy } of error.problems) {
    log.problem(at, [[file, place].filter(Boolean).join(", "), cause].filter(Boolean).join(": "), remedy);
  }
}

function warnUnlessPinned(town: Town, { name, descriptor }: Dataset, method: string, log: Log): void {
  const { version, grid_factors } = descriptor;
  if (grid_factors.sample) log.warn(`The factors come from ${name}, a sample of invented countries.`);
  if (version === undefined) log.warn(`The factors come from ${name}, not a release: adopt no baseline on them.`);
  if (town.release !== undefined && town.release !== version) {
    log.warn(`The file pins release ${town.release}, but ${name} was used, as asked.`);
  } else if (version !== undefined && (town.release === undefined || town.method === undefined)) {
    const missing = [town.release ? [] : `release to ${version}`, town.method ? [] : `method to ${method}`].flat();
    log.warn(`The factors are not pinned, so a later release may change this result. Set ${missing.join(" and ")}.`);
  }
}

function chooseRelease(town: Town, options: ReleaseOptions, log: Log): [Dataset, Recipe] | undefined {
  let dataset: Dataset;
  try {
    dataset = openRelease(town.release, options);
  } catch (error) {
    if (options.from !== undefined) throw error;
    return blame(error, ["release"], log);
  }
  const method = town.method ?? DEFAULT_METHOD;
  const { recipes } = dataset.descriptor.grid_factors;
  const recipe = recipes.find(({ id }) => id.toLowerCase() === method.toLowerCase());
  if (!recipe) {
    const ids = recipes.map(({ id }) => id);
    const remedy = `${didYouMean(method, ids)}It has: ${ids.join(", ")}.`;
    log.problem(["method"], `${dataset.name} has no method "${method}"`, remedy);
    return undefined;
  }
  warnUnlessPinned(town, dataset, recipe.id, log);
  return [dataset, recipe];
}

async function publishedTable(name: string, folder: string, log: Log): Promise<FactorTable | undefined> {
  if (Object.hasOwn(PUBLISHED_TABLES, name)) return PUBLISHED_TABLES[name as keyof typeof PUBLISHED_TABLES]();
  try {
    return jrcTable(`the JRC's workbook ${basename(name)}`, await readJrcWorkbook(resolve(folder, name)));
  } catch (error) {
    return blame(error, ["factors"], log);
  }
}

/** Nothing if a problem was logged. `folder` is where a relative path to the JRC's workbook starts. */
export async function chooseFactors(
  town: Town,
  folder: string,
  options: ReleaseOptions,
  log: Log,
): Promise<FactorData | undefined> {
  const name = town.factors ?? "release";
  const needsRelease = name === "release" || town.use_national_heat_factor === true;
  const release = needsRelease ? chooseRelease(town, options, log) : undefined;
  const table = name === "release" ? release && releaseTable(...release) : await publishedTable(name, folder, log);
  if (!table || (needsRelease && !release)) return undefined;
  if (!release) {
    if (options.from !== undefined) log.warn(`The file takes its factors from ${table.title}, so no release is used.`);
    return { name: basename(name), table, release: null, method: null };
  }
  const [dataset, { id: method }] = release;
  const heat = town.use_national_heat_factor ? nationalTable(dataset, method, "heat") : undefined;
  return { name: basename(name), table, heat, release: dataset.descriptor.version ?? dataset.name, method };
}
