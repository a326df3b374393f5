// A dataset's tables, joined into the rows from which factor records are made.

import type { Dataset } from "../../schemas/datapackage.ts";
import type { FactorKey, FactorRange, FactorStore, StoredFactor } from "../../schemas/factor-record.ts";
import { type JrcElectricity, jrcElectricitySchema } from "../../schemas/reference.ts";
import { keyColumns, type Row, type TableName } from "../../schemas/tables.ts";
import { type Carrier, factorColumn, MEASURES, splitFlags } from "../../schemas/terms.ts";
import { findPlace, withAllNames } from "../reference/countries.ts";
import { describeMethod } from "../reference/own-figures.ts";
import { parseReference, referencePath } from "../reference/table.ts";
import { entryOf, groupBy, indexBy, once, pluck, remembered } from "../support/collections.ts";
import { readText } from "../support/text-file.ts";
import { storedColumns } from "./descriptor.ts";

const JRC_FILE = "jrc-2024-electricity.csv";

/** With more countries, reading a table once is quicker than searching it for each. */
const MOST_SEARCHES = 25;

/** The columns of workings.csv that caveats need, besides `fallback_share`. An empty cell is left out. */
const CAVEAT_COLUMNS = [
  ...(["withheld_for", "anchor_year", "weak_for", "doubts_from", "default_partners"] as const),
  ...MEASURES.map((measure) => `nuclear_apart_${factorColumn(measure)}` as const),
  ...(["provider", "link_ratio", "estimated_share", "inferred_share"] as const),
];

export const factorKey = ({ method, carrier, geo, year, basis }: FactorKey): string =>
  `${method} ${carrier} ${geo} ${year} ${basis}`;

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

type RowsOf = <T extends TableName>(table: T) => readonly Row<T>[];

/** In the order of the carrier's table. `rowsOf` may give one country's rows. */
export function storedFactors(dataset: Dataset, carrier: Carrier, rowsOf: RowsOf = dataset.rows): StoredFactor[] {
  const columns = breakdownColumnsOf(dataset) as (keyof Row<"breakdown">)[];
  const [workings, breakdowns] = [indexBy(rowsOf("workings"), factorKey), indexBy(rowsOf("breakdown"), factorKey)];
  return rowsOf(carrier).map(({ method, flags, ...cells }) => {
    const row = { method, carrier, ...cells };
    const [working, breakdown] = [workings.get(factorKey(row)), breakdowns.get(factorKey(row))];
    const filled = CAVEAT_COLUMNS.filter((column) => (working?.[column] ?? "") !== "");
    return {
      ...row,
      flags: splitFlags(flags),
      fallback_share: working?.fallback_share ?? null,
      ...Object.fromEntries(filled.map((column) => [column, working?.[column]])),
      ...(breakdown && { breakdown: columns.map((column) => breakdown[column] as number | null) }),
    };
  });
}

function rangeIn(row: Row<"uncertainty"> | undefined): FactorRange | null {
  if (!row || row.low_t_per_mwh === null || row.high_t_per_mwh === null) return null;
  const { low_t_per_mwh: low, high_t_per_mwh: high, chp_low_t_per_mwh: chp_low, chp_high_t_per_mwh: chp_high } = row;
  return { low, high, chp_low, chp_high };
}

function countryRows(dataset: Dataset): (geo: string) => RowsOf {
  const split = remembered((table) => groupBy(dataset.rows(table as TableName), (row) => "geo" in row && row.geo));
  let searches = 0;
  return remembered((geo) => {
    const isSearched = ++searches <= MOST_SEARCHES;
    const read = (table: TableName) => (isSearched ? dataset.rows(table, { geo }) : (split(table).get(geo) ?? []));
    return remembered((table) => read(table as TableName)) as RowsOf;
  });
}

const stores = new WeakMap<Dataset, FactorStore>();

/** Kept for each dataset, so that a program's many look-ups read each country's rows once. */
export const storeOf = (dataset: Dataset): FactorStore => entryOf(stores, dataset, () => newStore(dataset));

function newStore(dataset: Dataset): FactorStore {
  const { sample, recipes } = dataset.descriptor.grid_factors;
  const rowsOf = countryRows(dataset);
  const factors = remembered((carrier) => remembered((geo) => storedFactors(dataset, carrier as Carrier, rowsOf(geo))));
  const ranges = remembered((geo) => indexBy(rowsOf(geo)("uncertainty"), (row) => `${factorKey(row)} ${row.measure}`));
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
