// Opens the factor data that an inventory asks for.

import { basename, resolve } from "node:path";
import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { GwpSet } from "../../../schemas/reference.ts";
import { DEFAULT_METHOD } from "../../../schemas/terms.ts";
import { readFactorWorkbook } from "../../compare/jrc-workbook/read.ts";
import { datasetHash } from "../../dataset/descriptor.ts";
import { frozenWith } from "../../dataset/frozen.ts";
import { weakestTier } from "../../factors/query.ts";
import { withGwpChanges } from "../../reference/own-figures.ts";
import { FactorsError } from "../../support/errors.ts";
import { listed } from "../../support/format.ts";
import { didYouMean, foldName } from "../../support/names.ts";
import { Log } from "../log.ts";
import type { Path, Town } from "../model.ts";
import { type CovenantData, covenantData } from "../reference.ts";
import { layoutTable, warnOnOtherPin } from "./layout.ts";
import { type InventoryOptions, openPinned, warnUnlessPinned } from "./pin.ts";
import { jrcTable, PUBLISHED_TABLES } from "./published.ts";
import { nationalTable, releaseTable } from "./release.ts";
import type { FactorData, FactorTable } from "./table.ts";

/** Files a failure under the field that led to it, beside the inventory's other problems. */
function blame(error: unknown, at: Path, log: Log): undefined {
  if (!(error instanceof FactorsError)) throw error;
  for (const { file, place, cause, remedy } of error.problems) {
    log.problem(at, [[file, place].filter(Boolean).join(", "), cause].filter(Boolean).join(": "), remedy);
  }
}

function chooseRelease(town: Town, options: InventoryOptions, log: Log): Dataset | undefined {
  try {
    return openPinned(town, options, log);
  } catch (error) {
    if (options.from !== undefined) throw error;
    return blame(error, [town.release_hash === undefined ? "release" : "release_hash"], log);
  }
}

/** Beside a published table, a release gives only the frozen data. So a missing version is no error. */
function releaseIfFound(town: Town, { releases }: InventoryOptions, log: Log): Dataset | undefined {
  if (town.release_hash !== undefined) return chooseRelease(town, { releases }, log);
  if (town.release === undefined) return undefined;
  const attempt = new Log();
  const dataset = chooseRelease(town, { releases }, attempt);
  for (const warning of attempt.warnings) log.warn(...warning);
  if (!dataset)
    log.warn(
      "The pinned release was not found, or is damaged. The published table and the GWPs are those of release 1.0.0.",
    );
  return dataset;
}

function chooseRecipe(town: Town, dataset: Dataset, log: Log): Recipe | undefined {
  const method = town.method ?? DEFAULT_METHOD;
  const { recipes } = dataset.descriptor.grid_factors;
  const recipe = recipes.find(({ id }) => id.toLowerCase() === method.toLowerCase());
  const ids = recipes.map(({ id }) => id);
  const remedy = `${didYouMean(method, ids)}It has: ${listed(ids)}.`;
  if (recipe) warnUnlessPinned(town, dataset, recipe.id, log);
  else log.problem(["method"], `${dataset.name} has no method "${method}"`, remedy);
  return recipe;
}

/** Beside the published sets there is the recipe's, if it changes a GWP. */
function chooseGwp(name: string, { gwpSets }: CovenantData, recipe: Recipe | undefined, log: Log): GwpSet | undefined {
  const changed = gwpSets().flatMap((set) => (set.set === recipe?.gwp ? withGwpChanges(set, recipe) : []));
  const found = [...gwpSets(), ...changed].find(({ set }) => foldName(set) === foldName(name));
  const names = gwpSets().map(({ set }) => set);
  const remedy = `${didYouMean(name, names)}Use one of: ${listed(names)}.`;
  if (!found) log.problem(["gwp"], `the release has no GWP set "${name}"`, remedy);
  return found;
}

async function publishedTable(
  name: string,
  folder: string,
  covenant: CovenantData,
  log: Log,
): Promise<FactorTable | undefined> {
  const printed = PUBLISHED_TABLES.get(name);
  if (printed) return printed(covenant);
  try {
    const read = await readFactorWorkbook(resolve(folder, name));
    return Array.isArray(read)
      ? jrcTable(`the JRC's workbook ${basename(name)}`, read, covenant)
      : layoutTable(read, basename(name), covenant);
  } catch (error) {
    return blame(error, ["factors"], log);
  }
}

/** Nothing if a problem was logged. `folder` is where a relative path to a workbook of factors starts. */
export async function chooseFactors(
  town: Town,
  folder: string,
  options: InventoryOptions,
  log: Log,
): Promise<FactorData | undefined> {
  const name = town.factors ?? "release";
  const needsRelease = name === "release" || town.use_national_heat_factor === true;
  const dataset = (needsRelease ? chooseRelease : releaseIfFound)(town, options, log);
  const recipe = needsRelease && dataset ? chooseRecipe(town, dataset, log) : undefined;
  const release = dataset && recipe && { dataset, recipe };
  const onLost = (file: string): void =>
    log.warn(`${dataset?.name} was built with an edited ${file} that is gone. That of 1.0.0 is used.`, "heavy");
  const covenant = covenantData(frozenWith(dataset, onLost));

  const table =
    name === "release"
      ? release && releaseTable(dataset, recipe, covenant)
      : await publishedTable(name, folder, covenant, log);
  if (!table || (needsRelease && !release)) return undefined;
  const { workbookRelease: own } = table;
  if (!release && options.from !== undefined)
    log.warn(`The file takes its factors from ${table.title}, so no ${own ? "other " : ""}release is used.`);
  warnOnOtherPin(town, table, log);
  const [gwp, tableGwp] = [town.gwp ?? table.gwp, table.gwp].map((set) => chooseGwp(set, covenant, recipe, log));
  if (!gwp || !tableGwp) return undefined;
  const common = { name: basename(name), table, covenant, gwp, tableGwp, weakestTier: weakestTier(options.tier) };
  if (!release) return { ...common, release: own?.version ?? null, releaseHash: null, method: own?.method ?? null };
  const heat = town.use_national_heat_factor ? nationalTable(dataset, recipe.id, "heat", covenant) : undefined;
  const [version, releaseHash] = [dataset.descriptor.version ?? dataset.name, datasetHash(dataset.descriptor)];
  return { ...common, heat, release: version, releaseHash, method: recipe.id };
}
