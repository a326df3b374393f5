import type { Factor, FactorQuery, FactorRange } from "../../schemas/answers.ts";
import type { Dataset } from "../../schemas/datapackage.ts";
import { type JrcElectricity, jrcElectricitySchema } from "../../schemas/reference.ts";
import type { Row, TableName } from "../../schemas/tables.ts";
import { type Carrier, type FactorMeasure, type Measure, splitFlags } from "../../schemas/terms.ts";
import { storedColumns } from "../dataset/descriptor.ts";
import { countries, findPlace } from "../reference/countries.ts";
import { describeMethod } from "../reference/own-figures.ts";
import { parseReference, referencePath } from "../reference/table.ts";
import { remembered } from "../support/remembered.ts";
import { readText } from "../support/text-file.ts";
import { lookUp } from "./look-up.ts";
import { type FactorSource, hasKey, type StoredFactor } from "./source.ts";

const JRC_FILE = "jrc-2024-electricity.csv";

/** Blanks the other countries' lines, since checking them all would take longer than the rest of a lookup. */
function jrcRows(geo: string): JrcElectricity[] {
  const lines = readText(referencePath(JRC_FILE)).split("\n");
  const text = lines.map((line, at) => (at === 0 || line.includes(`,${geo},`) ? line : "")).join("\n");
  return parseReference(text, `raw/reference/${JRC_FILE}`, jrcElectricitySchema).filter((row) => row.geo === geo);
}

export function rangeIn(row: Row<"uncertainty"> | undefined): FactorRange | null {
  if (!row || row.low_t_per_mwh === null || row.high_t_per_mwh === null) return null;
  return {
    low: row.low_t_per_mwh,
    high: row.high_t_per_mwh,
    chp_low: row.chp_low_t_per_mwh,
    chp_high: row.chp_high_t_per_mwh,
  };
}

const sources = new WeakMap<Dataset, FactorSource>();

/** Kept for each dataset, so that a program's many lookups read each country's rows once. */
export function sourceOf(dataset: Dataset): FactorSource {
  const source = sources.get(dataset) ?? newSource(dataset);
  sources.set(dataset, source);
  return source;
}

export function newSource(dataset: Dataset): FactorSource {
  const { sample, recipes } = dataset.descriptor.grid_factors;
  const rowsOf = <T extends TableName>(table: T): ((geo: string) => readonly Row<T>[]) =>
    remembered((geo) => dataset.rows(table, { geo }));
  const factorsOf = (carrier: Carrier): ((geo: string) => StoredFactor[]) =>
    remembered((geo) =>
      dataset.rows(carrier, { geo }).map((row) => ({ ...row, carrier, flags: splitFlags(row.flags) })),
    );
  const factors = { electricity: factorsOf("electricity"), heat: factorsOf("heat") };
  const [workings, ranges, breakdowns] = [rowsOf("workings"), rowsOf("uncertainty"), rowsOf("breakdown")];
  const described = recipes.map(describeMethod);
  const recipeOf = (method: string) => recipes.find(({ id }) => id === method);
  return {
    name: dataset.name,
    sample,
    methods: recipes.map(({ id }) => id),
    hasBreakdown: storedColumns(dataset.descriptor, "breakdown") !== undefined,
    hasParts: (method) => recipeOf(method)?.fuel_factor_decimals === null,
    method: (id) => described.find((method) => method.id === id),
    breakdown: (key) => breakdowns(key.geo).find(hasKey(key)),
    findCountry: findPlace,
    countries,
    factors: (carrier, geo) => factors[carrier](geo),
    steps: (key) => workings(key.geo).find(hasKey(key)),
    accuracy: () => dataset.rows("accuracy"),
    range: (key, measure) => rangeIn(ranges(key.geo).find((row) => row.measure === measure && hasKey(key)(row))),
    jrc: remembered(jrcRows),
  };
}

/**
 * One factor of a build or release.
 * @throws NoValueError if there is no such value or it is withheld, and InputError if the query is wrong.
 */
export function getFactor<M extends FactorMeasure = Measure>(
  dataset: Dataset,
  query: FactorQuery<M>,
): Factor<M | Measure>;
/** `ReturnType` and `Parameters` take the last signature, and older programs expect this one. */
export function getFactor(dataset: Dataset, query: FactorQuery): Factor;
export function getFactor(dataset: Dataset, query: FactorQuery<FactorMeasure>): Factor<FactorMeasure> {
  return lookUp(sourceOf(dataset), query);
}
