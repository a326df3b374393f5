// Opens the factor data that an inventory asks for.

import { basename, dirname, resolve } from "node:path";
import type { Descriptor } from "../../../schemas/datapackage.ts";
import type { Recipe } from "../../../schemas/recipe.ts";
import type { GwpSet } from "../../../schemas/reference.ts";
import { readFactorWorkbook } from "../../compare/jrc-workbook/read.ts";
import { citationOf, datasetHash } from "../../dataset/descriptor.ts";
import { frozenWith } from "../../dataset/frozen.ts";
import { weakestTier } from "../../factors/query.ts";
import { withGwpChanges } from "../../reference/own-figures.ts";
import { once } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { listed } from "../../support/format.ts";
import { didYouMean, foldName } from "../../support/names.ts";
import type { Log } from "../log.ts";
import type { Town } from "../model.ts";
import { type CovenantData, covenantData } from "../reference.ts";
import { chooseRelease, type InventoryOptions, needsRelease } from "./pin.ts";
import { jrcTable, PUBLISHED_TABLES } from "./published.ts";
import { layoutTable, nationalTable, releaseTable } from "./release.ts";
import type { FactorData, FactorTable } from "./table.ts";

const withoutRelease = once(() => covenantData(frozenWith()));

/** Beside the published sets there is the recipe's, if it changes a GWP. */
function chooseGwp(name: string, { gwpSets }: CovenantData, recipe: Recipe | undefined, log: Log): GwpSet | undefined {
  const changed = gwpSets().flatMap((set) => (set.set === recipe?.gwp ? withGwpChanges(set, recipe) : []));
  const found = [...gwpSets(), ...changed].find(({ set }) => foldName(set) === foldName(name));
  const names = gwpSets().map(({ set }) => set);
  const remedy = `${didYouMean(name, names)}Use one of: ${listed(names)}.`;
  if (!found) log.problem(["gwp"], `the release has no GWP set "${name}"`, remedy);
  return found;
}

async function workbookTable(path: string, covenant: CovenantData): Promise<FactorTable> {
  const [read, file] = [await readFactorWorkbook(path), basename(path)];
  return Array.isArray(read)
    ? jrcTable(`the JRC's workbook ${file}`, read, covenant)
    : layoutTable(read, file, covenant);
}

/** The template pins a release and a method, and a town may forget them when it turns to a workbook. */
function warnOnOtherPin({ release, method }: Town, { workbookRelease: own, title }: FactorTable, log: Log): void {
  if (!own) return;
  const pins = [
    release !== undefined && release !== own.version && `release ${release}`,
    method !== undefined && method.toLowerCase() !== own.method.toLowerCase() && `the method ${method}`,
  ].filter(Boolean);
  if (pins.length > 0) log.warn(`The file pins ${pins.join(" and ")}, but electricity takes the factors of ${title}.`);
}

function creditsOf(descriptor: Descriptor): FactorData["origin"]["dataset"] {
  const editions = descriptor.sources.map(({ title, files }) => {
    return `${title}: ${[...new Set(files.map(({ edition }) => edition ?? "edition not stated"))].join("; ")}.`;
  });
  const licences = descriptor.licenses.map(({ title, path }) => `${title} (${path}).`);
  return { date: citationOf(descriptor)?.date ?? null, editions, licences, credits: descriptor.grid_factors.notices };
}

/** Throws the log's problems if there are no factors to go on with. A path to a workbook starts at the town's file. */
export async function chooseFactors(town: Town, options: InventoryOptions, log: Log): Promise<FactorData> {
  const name = town.factors ?? "release";
  const { dataset, recipe } = chooseRelease(town, options, log);
  const onLost = (file: string): void =>
    log.warn(`${dataset?.name} was built with an edited ${file} that is gone. That of 1.0.0 is used.`, "heavy");
  const covenant = dataset ? covenantData(frozenWith(dataset, onLost)) : withoutRelease();
  const fromFile = () =>
    workbookTable(resolve(dirname(log.file ?? ""), name), covenant).catch((error) => log.blame(["factors"], error));
  const table =
    name === "release"
      ? dataset && recipe && releaseTable(dataset, recipe, covenant)
      : (PUBLISHED_TABLES.get(name)?.(covenant) ?? (await fromFile()));
  if (!table || (needsRelease(town) && !recipe)) throw new InputError(log.problems);

  const { workbookRelease: own } = table;
  if (!recipe && options.from !== undefined)
    log.warn(`The file takes its factors from ${table.title}, so no ${own ? "other " : ""}release is used.`);
  warnOnOtherPin(town, table, log);
  const [gwp, tableGwp] = [town.gwp ?? table.gwp, table.gwp].map((set) => chooseGwp(set, covenant, recipe, log));
  if (!gwp || !tableGwp) throw new InputError(log.problems);
  const used = recipe && dataset;
  const origin = {
    factors: basename(name),
    release: used ? (used.descriptor.version ?? used.name) : (own?.version ?? null),
    release_hash: used ? datasetHash(used.descriptor) : null,
    method: recipe?.id ?? own?.method ?? null,
    workbook_release: own,
    dataset: used && creditsOf(used.descriptor),
  };
  const heat = used && town.use_national_heat_factor ? nationalTable(used, recipe.id, "heat", covenant) : undefined;
  const [measure, geo] = [town.measure ?? "co2", town.factor_country ?? town.country];
  return { table, heat, covenant, measure, gwp, tableGwp, geo, weakestTier: weakestTier(options.tier), origin };
}
