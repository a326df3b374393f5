// Makes a build's datapackage.json.

import {
  type Descriptor,
  FORMAT_VERSION,
  type Provider,
  type Resource,
  type SourceRecord,
} from "../../schemas/datapackage.ts";
import { keyColumns, TABLES, type TableName } from "../../schemas/tables.ts";
import { columnsOf } from "./columns.ts";

/** What a build rests on. */
export interface Provenance
  extends Pick<
    Descriptor["grid_factors"],
    "code_version" | "sample" | "recipes" | "parameters" | "corrections" | "skipped_corrections"
  > {
  readonly sources: readonly SourceRecord[];
  /** The countries whose balance came from Eurostat. */
  readonly eurostatGeos: ReadonlySet<string>;
}

const CREDITS: Readonly<Record<Provider, string>> = {
  eurostat:
    "Energy statistics: Eurostat, (c) European Union, reused under Decision 2011/833/EU. Eurostat is not responsible for these results.",
  iea: "Energy statistics: IEA World Energy Balances, which are licensed. Check your licence before you republish these results.",
  unsd: "Energy statistics: United Nations Statistics Division, Energy Statistics Database, from UNdata.",
  plain: "Energy statistics: a table supplied by the maker of this dataset.",
};

/** Outside the EU, EFTA and the candidate countries. */
const RESTRICTED_GEOS = ["UK", "XK"];

function notices({ sample, sources, eurostatGeos, corrections }: Provenance): string[] {
  const restricted = sample ? [] : RESTRICTED_GEOS.filter((geo) => eurostatGeos.has(geo));
  return [
    ...(sample ? ["This is a sample with invented countries. Its figures describe no real place."] : []),
    ...new Set(sample ? [] : sources.map((source) => CREDITS[source.provider])),
    `Changes: the statistics were converted to MWh and combined with emission factors${corrections.length > 0 ? ", after the corrections that datapackage.json lists" : ""}. The results are grid-factors' own, not official figures.`,
    "Fuel factors: IPCC 2006 Guidelines, Vol. 2. Method, life-cycle figures and partner defaults: Bastos, Monforti-Ferrario and Melica (2024), JRC136272, doi:10.2760/014585, CC BY 4.0. Sector method and two partner defaults: de la Rue du Can, Price and Zwickel (2015), LBNL.",
    "The JRC publishes no national heat factors: those here are not the JRC's.",
    ...(restricted.length > 0
      ? [
          `Eurostat does not allow commercial reuse of its data on countries outside the EU, EFTA and the candidates (here ${restricted.join(" and ")}). Whether that extends to results computed from them is not decided here.`,
        ]
      : []),
  ];
}

const LICENCES: Readonly<Record<Provider, Descriptor["licenses"][number]>> = {
  eurostat: {
    name: "EC-Reuse",
    title: "Eurostat's data: Commission Decision 2011/833/EU",
    path: "https://eur-lex.europa.eu/eli/dec/2011/833/oj",
  },
  iea: { name: "IEA-Terms", title: "The IEA's data: its terms of use", path: "https://www.iea.org/terms" },
  unsd: { name: "UNdata-Terms", title: "The UN's data: UNdata's conditions of use" },
  plain: { name: "other", title: "The supplied table: its owner's terms" },
};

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
  // A finding's key may be empty, which a primary key may not.
  const primaryKey = table === "findings" ? undefined : keyColumns(table);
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
  const { sources, eurostatGeos: _, ...record } = provenance;
  return {
    $schema: "https://datapackage.org/profiles/2.0/datapackage.json",
    name: record.sample ? "grid-factors-sample" : "grid-factors",
    title: `${record.sample ? "SAMPLE with invented countries: n" : "N"}ational greenhouse-gas factors for electricity and heat`,
    licenses: [...new Set(record.sample ? [] : sources.map((source) => LICENCES[source.provider])), JRC_LICENCE],
    sources: [...sources],
    resources,
    grid_factors: { format_version: FORMAT_VERSION, ...record, notices: notices(provenance) },
  };
}
