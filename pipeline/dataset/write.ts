// Writes a build's folder: its tables, and the datapackage.json that describes them.

import { createHash } from "node:crypto";
import { existsSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import type { Descriptor, Resource, SourceRecord } from "../../schemas/datapackage.ts";
import type { Recipe } from "../../schemas/recipe.ts";
import { keyColumns, type Row, TABLE_NAMES, TABLES, type TableName, type Tables } from "../../schemas/tables.ts";
import { FORMAT_VERSION } from "../../schemas/terms.ts";
import { editedCopies } from "../reference/edits.ts";
import { ownSources } from "../reference/own-figures.ts";
import type { Provider } from "../sources/provider.ts";
import { providerNamed } from "../sources/providers.ts";
import { replaceFolder } from "../support/atomic-folder.ts";
import { distinct, groupBy, pluck } from "../support/collections.ts";
import { refuse } from "../support/errors.ts";
import { listed } from "../support/format.ts";
import { sha256 } from "../support/hash.ts";
import { jsonText } from "../support/json-file.ts";
import { outputPlace } from "../support/output-place.ts";
import { columnsOf } from "./columns.ts";
import { csvChunks } from "./csv-writer.ts";
import { DESCRIPTOR_FILE, readDescriptor } from "./descriptor.ts";
import { FROZEN_FILE, frozenToday } from "./frozen.ts";
import { listReleases } from "./versions.ts";

const MOST_SOURCES = 10;

type Recorded = "code_version" | "sample" | "recipes" | "parameters" | "corrections" | "skipped_corrections";
type WrittenFile = Pick<Resource, "path" | "bytes" | "hash">;

/** What a build rests on. */
export type Provenance = Pick<Descriptor["grid_factors"], Recorded> & {
  readonly sources: readonly SourceRecord[];
  readonly origins: readonly Row<"origins">[];
};

/** Invented data has no provider to credit. */
function providersOf({ sample, sources }: Provenance): Provider[] {
  return sample ? [] : [...new Set(sources.flatMap(({ provider }) => providerNamed(provider) ?? []))];
}

function ownFigureNotices({ recipes }: Provenance): string[] {
  const quoted = (recipe: Recipe): string[] => ownSources(recipe).map((source) => `"${source}"`);
  const bySources = groupBy(recipes, (recipe) => listed(quoted(recipe), MOST_SOURCES));
  bySources.delete("");
  const edited = editedCopies().map(
    ({ file, source }) => `The maintainer edited raw/reference/${file}, so its figures may not be those of ${source}.`,
  );
  const own = [...bySources].map(
    ([sources, same]) =>
      `Under ${listed(pluck(same, "id"))}, some figures are not the IPCC's or the JRC's, but from ${sources}. The recipes in datapackage.json list them.`,
  );
  return [...edited, ...own];
}

const LINES_CREDIT =
  "Power lines between countries: Brinkerink and others, Global Transmission Database 1.0, doi:10.5281/zenodo.10063445.";

function notices(provenance: Provenance): string[] {
  const { sample, sources, origins, corrections, recipes } = provenance;
  const plantSources = distinct(recipes.flatMap((one) => pluck(Object.values(one.plant_life_cycle ?? {}), "source")));
  const geosFrom = (provider: Provider): Set<string> => {
    const ids = sources.filter((source) => source.provider === provider.id).map(({ id }) => id);
    return new Set(origins.filter(({ source }) => ids.includes(source)).map(({ geo }) => geo));
  };
  return [
    ...(sample ? ["This is a sample with invented countries. Its figures describe no real place."] : []),
    ...pluck(providersOf(provenance), "credit"),
    `Changes: the statistics were converted to MWh and combined with emission factors${corrections.length > 0 ? ", after the corrections that datapackage.json lists" : ""}. The results are grid-factors' own, not official figures.`,
    "Fuel factors: IPCC 2006 Guidelines, Vol. 2. Method, life-cycle figures and partner defaults: Bastos, Monforti-Ferrario and Melica (2024), JRC136272, doi:10.2760/014585, CC BY 4.0. Sector method and two partner defaults: de la Rue du Can, Price and Zwickel (2015), LBNL.",
    ...(recipes.some(({ trade }) => trade.rule !== "none" && trade.partners_from_lines) ? [LINES_CREDIT] : []),
    ...(plantSources.length > 0 ? [`Life-cycle figures of some plants: ${plantSources.join("; ")}.`] : []),
    ...ownFigureNotices(provenance),
    "The JRC publishes no national heat factors: those here are not the JRC's.",
    ...providersOf(provenance).flatMap((provider) => provider.reuseLimits?.(geosFrom(provider)) ?? []),
  ];
}

const JRC_LICENCE = {
  name: "CC-BY-4.0",
  title: "The JRC's figures: Creative Commons Attribution 4.0",
  path: "https://creativecommons.org/licenses/by/4.0/",
};

function tableResource(table: TableName, file: WrittenFile): Resource {
  const fields = columnsOf(table).map(({ name, type, description, choices }) => ({
    name,
    type,
    description,
    ...(choices && { constraints: { enum: choices } }),
  }));
  // The keys of these two may be empty, which a primary key may not.
  const primaryKey = table === "findings" || table === "accuracy" ? undefined : keyColumns(table);
  const csv = { type: "table", format: "csv", mediatype: "text/csv", encoding: "utf-8" } as const;
  return { name: table, title: TABLES[table].title, ...csv, ...file, schema: { fields, primaryKey } };
}

function describeBuild(provenance: Provenance, resources: Resource[]): Descriptor {
  const { sources, origins: _, ...record } = provenance;
  return {
    $schema: "https://datapackage.org/profiles/2.0/datapackage.json",
    name: record.sample ? "grid-factors-sample" : "grid-factors",
    title: `${record.sample ? "SAMPLE with invented countries: n" : "N"}ational greenhouse-gas factors for electricity and heat`,
    licenses: [...providersOf(provenance).map(({ licence }) => licence), JRC_LICENCE],
    sources: [...sources],
    resources,
    grid_factors: { format_version: FORMAT_VERSION, ...record, notices: notices(provenance) },
  };
}

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  json: "application/json",
  parquet: "application/vnd.apache.parquet",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  md: "text/markdown",
  cff: "application/yaml",
};

export function writeNewFile(folder: string, path: string, content: string | Uint8Array): WrittenFile {
  writeFileSync(join(folder, path), content, { flag: "wx" });
  return { path, bytes: Buffer.byteLength(content), hash: sha256(content) };
}

/** Writes a file that is not a table, and describes it. */
export function writeResource(folder: string, path: string, title: string, content: string | Uint8Array): Resource {
  const ending = path.slice(path.lastIndexOf(".") + 1);
  const name = path.toLowerCase().replace(".", "-");
  // In small letters, frictionless reads these as plain tables and fails. In capitals, it checks their size and hash.
  const format = ending.replace(/xlsx|parquet/, (text) => text.toUpperCase());
  return { name, title, format, mediatype: MEDIA_TYPES[ending], ...writeNewFile(folder, path, content) };
}

/** Each chunk goes to the disk while the next is made. */
async function writeTable<T extends TableName>(folder: string, table: T, rows: Tables[T]): Promise<Resource> {
  const path = `${table}.csv`;
  const file = await open(join(folder, path), "wx");
  const hash = createHash("sha256");
  let bytes = 0;
  let writing: Promise<void> | undefined;
  try {
    for (const chunk of csvChunks(table, rows)) {
      hash.update(chunk);
      bytes += chunk.length;
      await writing;
      writing = file.writeFile(chunk);
    }
  } finally {
    await Promise.resolve(writing).finally(() => file.close());
  }
  return tableResource(table, { path, bytes, hash: `sha256:${hash.digest("hex")}` });
}

/** The files of an earlier build: the only ones that a new one may replace. */
export function filesOfBuild(folder: string): string[] {
  outputPlace(folder);
  const file = join(folder, DESCRIPTOR_FILE);
  const remedy = "Choose another folder with --out.";
  if (listReleases(folder).some((version) => existsSync(join(folder, version, DESCRIPTOR_FILE))))
    refuse("this folder holds releases", remedy, { file: folder });
  try {
    return existsSync(file) ? [DESCRIPTOR_FILE, ...pluck(readDescriptor(folder).resources, "path")] : [];
  } catch {
    const cause = "it is not the descriptor of a build that this grid-factors can read, so it will not be replaced";
    return refuse(cause, remedy, { file });
  }
}

/** Replaces the folder whole, or not at all. */
export async function writeBuild(folder: string, tables: Tables, provenance: Provenance): Promise<void> {
  await replaceFolder(folder, filesOfBuild, async (temporary) => {
    const resources: Resource[] = [];
    for (const table of TABLE_NAMES) resources.push(await writeTable(temporary, table, tables[table]));
    resources.push(writeResource(temporary, FROZEN_FILE, "The reference data for inventories", frozenToday()));
    writeFileSync(join(temporary, DESCRIPTOR_FILE), jsonText(describeBuild(provenance, resources)));
  });
}
