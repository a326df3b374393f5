import type { Citation } from "../../../schemas/citation.ts";
import type { Dataset } from "../../../schemas/datapackage.ts";
import type { FactorsFile, FactorsJson } from "../../../schemas/factors-json.ts";
import { FACTOR_KEY, FACTORS_JSON_VERSION, FLAGS, mainMethod, splitFlags } from "../../../schemas/terms.ts";
import { packCountry } from "../../dataset/by-country.ts";
import { coveredBy, storedFactors, storeOf } from "../../dataset/store.ts";
import { countriesOf } from "../../reference/countries.ts";
import { describeMethod } from "../../reference/own-figures.ts";
import { jrcElectricity } from "../../reference/shared-tables.ts";
import { byFields, distinct, pluck, sortedGroups } from "../../support/collections.ts";

/** The content of factors.json, from which the Parquet file and the workbook are made too. */
export function factorsDocument(
  build: Dataset,
  version: string,
  warnings: readonly string[],
  citation?: Citation,
): FactorsJson {
  const { recipes, notices, format_version } = build.descriptor.grid_factors;
  const factors = distinct(pluck(coveredBy(build), "geo")).flatMap((geo) => storedFactors(build, geo));
  factors.sort(byFields(FACTOR_KEY));
  const { breakdownColumns } = storeOf(build);
  const covered = new Set(factors.map(({ geo }) => geo));
  const named = new Set([...covered, ...pluck(jrcElectricity(), "geo")]);
  const partners = factors.flatMap(({ default_partners = "" }) => splitFlags<string>(default_partners));

  return {
    format_version,
    name: "grid-factors",
    version,
    citation,
    default_method: mainMethod(pluck(recipes, "id")),
    notices: [...notices, ...warnings],
    methods: recipes.map(describeMethod),
    flag_meanings: Object.fromEntries(Object.entries(FLAGS).map(([flag, { meaning }]) => [flag, meaning])),
    countries: countriesOf(factors),
    ...(breakdownColumns.length > 0 && { breakdown_columns: [...breakdownColumns] }),
    factors,
    accuracy: [...build.rows("accuracy")],
    fuels: [...build.rows("fuels")],
    jrc: jrcElectricity(),
    jrc_only_countries: countriesOf(jrcElectricity().filter(({ geo }) => !covered.has(geo))),
    partner_countries: countriesOf(partners.flatMap((geo) => (named.has(geo) ? [] : { geo }))),
  };
}

/** The document as it is stored. */
export function factorsFile({ factors, ...document }: FactorsJson): FactorsFile {
  const countries = sortedGroups(factors, ({ geo }) => geo);
  const factors_by_country = countries.map(([geo, rows]) => packCountry(geo, rows, document.breakdown_columns ?? []));
  return { ...document, format_version: FACTORS_JSON_VERSION, factors_by_country };
}

/** JSON with one line for each item of a top-level list: small, and readable in git. */
export function jsonByLines(document: object): string {
  const fields = Object.entries(document).map(([key, value]) => {
    const items = Array.isArray(value) ? value.map((item) => JSON.stringify(item)) : [];
    return `${JSON.stringify(key)}: ${items.length > 0 ? `[\n${items.join(",\n")}\n]` : JSON.stringify(value)}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}
