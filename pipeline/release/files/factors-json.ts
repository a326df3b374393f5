import type { Citation } from "../../../schemas/citation.ts";
import type { Dataset } from "../../../schemas/datapackage.ts";
import type { FactorsJson, PublishedFactor } from "../../../schemas/factors-json.ts";
import { keyColumns, TABLES } from "../../../schemas/tables.ts";
import { FLAGS, mainMethod, splitFlags } from "../../../schemas/terms.ts";
import { factorKey, factorsOf } from "../../compare/datasets/factor-changes.ts";
import { storedColumns } from "../../dataset/descriptor.ts";
import type { Breakdown } from "../../factors/words/parts.ts";
import { countriesOf } from "../../reference/countries.ts";
import { describeMethod } from "../../reference/own-figures.ts";
import { jrcElectricity } from "../../reference/shared-tables.ts";
import { compareText, indexBy, pluck } from "../../support/collections.ts";

const BREAKDOWN_COLUMNS = TABLES.breakdown.row
  .keyof()
  .options.slice(keyColumns("breakdown").length) as (keyof Breakdown)[];

/** The columns of workings.csv that caveats need. An empty one is left out. */
const STEPS = [
  "withheld_for",
  "anchor_year",
  "weak_for",
  "doubts_from",
  "default_partners",
  "nuclear_apart_co2_t_per_mwh",
  "nuclear_apart_ghg_t_per_mwh",
  "nuclear_apart_lca_t_per_mwh",
] as const;

function publishedFactors(build: Dataset): PublishedFactor[] {
  const workings = indexBy(build.rows("workings"), factorKey);
  const breakdowns = indexBy(build.rows("breakdown"), factorKey);
  const factors = factorsOf(build).map((factor) => {
    const { method, carrier, flags, ...rest } = factor;
    const steps = workings.get(factorKey(factor));
    const given = STEPS.flatMap((name) => ((steps?.[name] ?? "") === "" ? [] : [[name, steps?.[name]]]));
    const parts = breakdowns.get(factorKey(factor));
    return {
      method,
      carrier,
      ...rest,
      flags: splitFlags(flags),
      fallback_share: steps?.fallback_share ?? null,
      ...(Object.fromEntries(given) as Pick<PublishedFactor, (typeof STEPS)[number]>),
      ...(parts && { breakdown: BREAKDOWN_COLUMNS.map((column) => parts[column]) }),
    };
  });
  return factors.sort((a, b) => compareText(a.method, b.method));
}

/** The content of factors.json, from which the Parquet file and the workbook are made too. */
export function factorsDocument(
  build: Dataset,
  version: string,
  warnings: readonly string[],
  citation?: Citation,
): FactorsJson {
  const { recipes, notices } = build.descriptor.grid_factors;
  const factors = publishedFactors(build);
  const covered = new Set(factors.map(({ geo }) => geo));
  const named = new Set([...covered, ...pluck(jrcElectricity(), "geo")]);
  const partners = factors.flatMap(({ default_partners = "" }) => splitFlags<string>(default_partners));

  return {
    format_version: 1,
    name: "grid-factors",
    version,
    citation,
    default_method: mainMethod(pluck(recipes, "id")),
    notices: [...notices, ...warnings],
    methods: recipes.map(describeMethod),
    flag_meanings: Object.fromEntries(Object.entries(FLAGS).map(([flag, { meaning }]) => [flag, meaning])),
    countries: countriesOf(factors),
    ...(storedColumns(build.descriptor, "breakdown") && { breakdown_columns: BREAKDOWN_COLUMNS }),
    factors,
    accuracy: [...build.rows("accuracy")],
    fuels: [...build.rows("fuels")],
    jrc: jrcElectricity(),
    jrc_only_countries: countriesOf(jrcElectricity().filter(({ geo }) => !covered.has(geo))),
    partner_countries: countriesOf(partners.flatMap((geo) => (named.has(geo) ? [] : { geo }))),
  };
}

/** JSON with one line for each item of a top-level list: small, and readable in git. */
export function jsonByLines(document: object): string {
  const fields = Object.entries(document).map(([key, value]) => {
    const items = Array.isArray(value) ? value.map((item) => JSON.stringify(item)) : [];
    return `${JSON.stringify(key)}: ${items.length > 0 ? `[\n${items.join(",\n")}\n]` : JSON.stringify(value)}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}
