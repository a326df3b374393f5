// A dataset's tables, joined into the rows from which factor records are made.

import type { Dataset, Resource } from "../../schemas/datapackage.ts";
import type { FactorKey, FactorRange, FactorStore, StoredFactor } from "../../schemas/factor-record.ts";
import type { FactorsFile } from "../../schemas/factors-json.ts";
import { type JrcElectricity, jrcElectricitySchema } from "../../schemas/reference.ts";
import { type GeoYear, keysByYear } from "../../schemas/statistics.ts";
import { keyColumns, type Row } from "../../schemas/tables.ts";
import { CARRIERS, type Carrier, factorColumn, MEASURES, splitFlags } from "../../schemas/terms.ts";
import { findPlace, withAllNames } from "../reference/countries.ts";
import { describeMethod } from "../reference/own-figures.ts";
import { parseReference, referencePath } from "../reference/table.ts";
import { entryOf, indexBy, once, pluck, remembered } from "../support/collections.ts";
import { readText } from "../support/text-file.ts";
import { unpackCountry } from "./by-country.ts";
import { storedColumns } from "./descriptor.ts";
import { heldResource } from "./open.ts";
import { compactFactors, isAbsentByDesign } from "./packaged.ts";

const JRC_FILE = "jrc-2024-electricity.csv";

/** The columns of workings.csv that caveats need, besides `fallback_share`. An empty cell is left out. */
const CAVEAT_COLUMNS = [
  ...(["withheld_for", "anchor_year", "weak_for", "doubts_from", "default_partners"] as const),
  ...MEASURES.map((measure) => `nuclear_apart_${factorColumn(measure)}` as const),
  ...(["provider", "link_ratio", "estimated_share", "inferred_share"] as const),
];

const keysOf = remembered((method) =>
  remembered((carrier) => remembered((basis) => keysByYear(`${method} ${carrier} ${basis} `))),
);

export const factorKey = (key: FactorKey): string => keysOf(key.method)(key.carrier)(key.basis)(key);

/** Leaves out the other countries' lines, since checking them all would take longer than the rest of a look-up. */
function jrcRows(geo: string): JrcElectricity[] {
  const lines = readText(referencePath(JRC_FILE)).split("\n");
  const text = lines.filter((line, at) => at === 0 || line.includes(`,${geo},`)).join("\n");
  const name = `the rows of ${geo} in raw/reference/${JRC_FILE}`;
  return parseReference(`${text}\n`, name, jrcElectricitySchema).filter((row) => row.geo === geo);
}

function breakdownColumnsOf({ descriptor }: Dataset): string[] {
  return storedColumns(descriptor, "breakdown")?.slice(keyColumns("breakdown").length) ?? [];
}

/** Each carrier in the order of its table. */
export function storedFactors(dataset: Dataset, geo: string, carriers: readonly Carrier[] = CARRIERS): StoredFactor[] {
  const columns = breakdownColumnsOf(dataset) as (keyof Row<"breakdown">)[];
  const workings = indexBy(dataset.rows("workings", { geo }), factorKey);
  const breakdowns = indexBy(dataset.rows("breakdown", { geo }), factorKey);
  return carriers.flatMap((carrier) =>
    dataset.rows(carrier, { geo }).map((row) => {
      const { method, year, basis, co2_t_per_mwh, ghg_t_per_mwh, lca_t_per_mwh, tier, flags } = row;
      const key = factorKey({ method, carrier, geo, year, basis });
      const [working, breakdown] = [workings.get(key), breakdowns.get(key)];
      const factor: Record<string, unknown> = {
        method,
        carrier,
        geo,
        year,
        basis,
        co2_t_per_mwh,
        ghg_t_per_mwh,
        lca_t_per_mwh,
        tier,
        flags: splitFlags(flags),
        fallback_share: working?.fallback_share ?? null,
      };
      for (const column of CAVEAT_COLUMNS) if ((working?.[column] ?? "") !== "") factor[column] = working?.[column];
      if (breakdown) factor.breakdown = columns.map((column) => breakdown[column]);
      return factor as unknown as StoredFactor;
    }),
  );
}

/** The same from a release's factors.json, which has a line for each country and needs no unpacking. */
function compactReader(dataset: Dataset, resource: Resource): (geo: string, carrier: Carrier) => StoredFactor[] {
  const { folder, descriptor } = dataset;
  const rowsOf = remembered((geo) => {
    const bytes = heldResource(dataset, resource);
    const start = bytes.indexOf(`{"geo":${JSON.stringify(geo)},"fields":`);
    if (start < 0) return [];
    const line = bytes.toString("utf8", start, bytes.indexOf("\n", start));
    return unpackCountry(JSON.parse(line.replace(/,$/, "")), breakdownColumnsOf(dataset)) as StoredFactor[];
  });
  return (geo, carrier) => {
    // Whoever has edited a table must hear so, and not get the figure from before.
    const tables = descriptor.resources.filter(({ name }) => [carrier, "workings", "breakdown"].includes(name));
    for (const table of tables) if (!isAbsentByDesign(folder, table, descriptor)) heldResource(dataset, table);
    return rowsOf(geo).filter((row) => row.carrier === carrier);
  };
}

/** The countries and years that have a row of electricity or heat. */
export function coveredBy(dataset: Dataset): GeoYear[] {
  const resource = compactFactors(dataset.descriptor);
  if (!resource) return CARRIERS.flatMap((carrier) => dataset.rows(carrier));
  const { factors_by_country = [] } = JSON.parse(heldResource(dataset, resource).toString()) as FactorsFile;
  return factors_by_country.flatMap((country) => unpackCountry(country, breakdownColumnsOf(dataset)));
}

function rangeIn(row: Row<"uncertainty"> | undefined): FactorRange | null {
  if (!row || row.low_t_per_mwh === null || row.high_t_per_mwh === null) return null;
  const { low_t_per_mwh: low, high_t_per_mwh: high, chp_low_t_per_mwh: chp_low, chp_high_t_per_mwh: chp_high } = row;
  return { low, high, chp_low, chp_high };
}

const stores = new WeakMap<Dataset, FactorStore>();

/** Kept for each dataset, so that a program's many look-ups read each country's rows once. */
export const storeOf = (dataset: Dataset): FactorStore => entryOf(stores, dataset, () => newStore(dataset));

function newStore(dataset: Dataset): FactorStore {
  const { sample, recipes } = dataset.descriptor.grid_factors;
  const compact = compactFactors(dataset.descriptor);
  const read = compact
    ? compactReader(dataset, compact)
    : (geo: string, carrier: Carrier) => storedFactors(dataset, geo, [carrier]);
  const factors = remembered((carrier) => remembered((geo) => read(geo, carrier as Carrier)));
  const ranges = remembered((geo) =>
    indexBy(dataset.rows("uncertainty", { geo }), (row) => `${factorKey(row)} ${row.measure}`),
  );
  const unrounded = recipes.filter((recipe) => recipe.fuel_factor_decimals === null);
  return {
    name: dataset.name,
    sample,
    methods: recipes.map(describeMethod),
    methodsWithParts: pluck(unrounded, "id"),
    breakdownColumns: breakdownColumnsOf(dataset),
    accuracy: once(() => dataset.rows("accuracy")),
    countries: withAllNames,
    findCountry: findPlace,
    factors: (carrier, geo) => factors(carrier)(geo),
    range: (row, measure) => rangeIn(ranges(row.geo).get(`${factorKey(row)} ${measure}`)),
    jrc: remembered(jrcRows),
  };
}
