// Makes a build's datapackage.json.

import { type Descriptor, FORMAT_VERSION, type Resource, type SourceRecord } from "../../schemas/datapackage.ts";
import { keyColumns, type Row, TABLES, type TableName } from "../../schemas/tables.ts";
import { editedCopies } from "../reference/edits.ts";
import { ownSources } from "../reference/own-figures.ts";
import type { Provider } from "../sources/provider.ts";
import { providerNamed } from "../sources/providers.ts";
import { groupBy, pluck } from "../support/collections.ts";
import { listed } from "../support/format.ts";
import { columnsOf } from "./columns.ts";

const MOST_SOURCES = 10;

/** What a build rests on. */
export interface Provenance
  extends Pick<
    Descriptor["grid_factors"],
    "code_version" | "sample" | "recipes" | "parameters" | "corrections" | "skipped_corrections"
  > {
  readonly sources: readonly SourceRecord[];
  readonly origins: readonly Row<"origins">[];
}

/** Invented data has no provider to credit. */
function providersOf({ sample, sources }: Provenance): Provider[] {
  return sample ? [] : [...new Set(sources.flatMap(({ provider }) => providerNamed(provider) ?? []))];
}

function ownFigureNotices({ recipes }: Provenance): string[] {
  const bySources = groupBy(recipes, (recipe) =>
    listed(
      ownSources(recipe).map((source) => `"${source}"`),
      MOST_SOURCES,
    ),
  );
  return [
    ...editedCopies().map(
      ({ file, source }) =>
        `The maintainer edited raw/reference/${file}, so its figures may not be those of ${source}.`,
    ),
    ...[...bySources]
      .filter(([sources]) => sources !== "")
      .map(
        ([sources, same]) =>
          `Under ${listed(pluck(same, "id"))}, some figures are not the IPCC's or the JRC's, but from ${sources}. The recipes in datapackage.json list them.`,
      ),
  ];
}

function notices(provenance: Provenance): string[] {
  const { sample, sources, origins, corrections } = provenance;
  const geosFrom = (provider: Provider): Set<string> => {
    const ids = sources.filter((source) => source.provider === provider.id).map(({ id }) => id);
    return new Set(origins.filter(({ source }) => ids.includes(source)).map(({ geo }) => geo));
  };
  return [
    ...(sample ? ["This is a sample with invented countries. Its figures describe no real place."] : []),
    ...pluck(providersOf(provenance), "credit"),
    `Changes: the statistics were converted to MWh and combined with emission factors${corrections.length > 0 ? ", after the corrections that datapackage.json lists" : ""}. The results are grid-factors' own, not official figures.`,
    "Fuel factors: IPCC 2006 Guidelines, Vol. 2. Method, life-cycle figures and partner defaults: Bastos, Monforti-Ferrario and Melica (2024), JRC136272, doi:10.2760/014585, CC BY 4.0. Sector method and two partner defaults: de la Rue du Can, Price and Zwickel (2015), LBNL.",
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

export function tableResource(table: TableName, file: Pick<Resource, "path" | "bytes" | "hash">): Resource {
  const fields = columnsOf(table).map(({ name, type, description, choices }) => ({
    name,
    type,
    description,
    ...(choices && { constraints: { enum: choices } }),
  }));
  // The keys of these two may be empty, which a primary key may not.
  const primaryKey = table === "findings" || table === "accuracy" ? undefined : keyColumns(table);
  return {
    name: table,
    title: TABLES[table].title,
    type: "table",
    format: "csv",
    mediatype: "text/csv",
    encoding: "utf-8",
    ...file,
    schema: { fields, primaryKey },
  };
}

export function describeBuild(provenance: Provenance, resources: Resource[]): Descriptor {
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
