// One fuel's factor, with its source, by its name as people type it.

import type { FactorUnit } from "../../schemas/answers.ts";
import type { Dataset } from "../../schemas/datapackage.ts";
import { FUEL_MEASURES, type FuelAnswer, type FuelMeasure, type FuelQuery } from "../../schemas/fuel-answer.ts";
import { carrierSchema, fuelSchema } from "../../schemas/inventory-reference.ts";
import type { Recipe } from "../../schemas/recipe.ts";
import { CARRIER_PRODUCT } from "../../schemas/statistics.ts";
import type { Row } from "../../schemas/tables.ts";
import { factorColumn, isGas, isPart } from "../../schemas/terms.ts";
import { fuelSource } from "../dataset/older.ts";
import { type FuelFactor, NO_UPSTREAM, productFactor, type Scope } from "../method/fuels/factors.ts";
import { fuelsUnder, yearsText } from "../reference/own-figures.ts";
import { loadParameters } from "../reference/parameters.ts";
import { readReference } from "../reference/table.ts";
import { KG_PER_T } from "../reference/units.ts";
import { groupBy, once, pluck } from "../support/collections.ts";
import { RefusedError, refuse } from "../support/errors.ts";
import { listed } from "../support/format.ts";
import { chooseName, didYouMean, foldName, undoubled } from "../support/names.ts";
import { defaultMethod, measureOf, refuseStrayField } from "./query.ts";
import { shortName } from "./words/labels.ts";
import { amountText, FACTOR_UNITS, inUnit, unitText } from "./words/units.ts";

type FuelRow = Row<"fuels">;
/** A name, and the rows that it may mean. */
type Meaning = readonly [name: string, rows: readonly FuelRow[]];

const MOST_SUGGESTED = 6;

const commonNames = once(() => ({
  fuels: readReference("inventory-fuels.csv", fuelSchema),
  carriers: readReference("inventory-carriers.csv", carrierSchema),
}));

/** The first meaning of a name wins. A product comes first, since it has both life-cycle figures. */
function meanings(rows: readonly FuelRow[]): Meaning[] {
  const [products = [], secap = []] = ["product", "secap"].map((kind) => rows.filter((row) => row.kind === kind));
  const each = (among: readonly FuelRow[], names: (row: FuelRow) => string[]): Meaning[] =>
    among.flatMap((row) => names(row).map((name): Meaning => [name, [row]]));
  const { fuels, carriers } = commonNames();
  const inCategory = (carrier: string): FuelRow[] =>
    secap.filter(({ item }) => item === carriers.find((one) => one.carrier === carrier)?.secap_category);
  return [
    ...each(products, (row) => [row.item, row.name, shortName(row)]),
    ...each(products, (row) => [row.ipcc_fuel]),
    ...groupBy(secap, ({ item }) => item),
    ...each(secap, (row) => [row.name]),
    ...fuels.flatMap(({ fuel, aliases, carrier, ipcc_fuel }) => {
      const row = [...inCategory(carrier), ...products].find((one) => one.ipcc_fuel === ipcc_fuel);
      return each(row ? [row] : [], () => [fuel, ...aliases]);
    }),
    ...carriers.flatMap(({ carrier, aliases }) =>
      [carrier, ...aliases].map((name): Meaning => [name, inCategory(carrier)]),
    ),
  ].filter(([name]) => name !== "");
}

function quoted(names: readonly string[]): string {
  const each = [...groupBy(names, foldName).values()].map(([name]) => `"${name}"`);
  return listed(each, MOST_SUGGESTED);
}

/** The start of a remedy for an unknown fuel, or nothing. Another fuel has another factor, so it only ever offers. */
export function fuelHint(text: string, names: readonly string[]): string {
  // One more letter can name another fuel, as in bioethanol and biomethanol. So can a digit.
  const letters = (name: string): number => undoubled(foldName(name)).length;
  const slip = didYouMean(text, /\d/.test(text) ? [] : names.filter((name) => letters(name) >= letters(text)));
  if (slip) return `${slip}Take it only if it is the same fuel. `;
  // A part of a longer name: short names that end in it come first, so "gas" lists natural gas before gas coke.
  const words = (name: string): string => ["", ...name.split(/[\s/]+/).map(foldName), ""].join(" ");
  const rank = (name: string): number => name.length - (words(name).endsWith(words(text)) ? 100 : 0);
  const holding = names.filter((name) => words(name).includes(words(text))).sort((a, b) => rank(a) - rank(b));
  return holding.length > 0 ? `It is a part of these names, which may be other fuels: ${quoted(holding)}. ` : "";
}

/** `rows` are those of one set of fuel factors and GWPs. */
export function fuelNamed(text: string, rows: readonly FuelRow[]): FuelRow {
  const [folded, all] = [foldName(text), meanings(rows)];
  const [, found] = all.find(([name]) => foldName(name) === folded) ?? [];
  if (!found)
    refuse(`"${text}" is not a fuel`, `${fuelHint(text, pluck(all, 0))}The column name of fuels.csv lists the fuels.`);
  const [row, ...others] = found;
  // Their rows are zero, because they are only inputs of other plants there.
  if (!row || Object.values<string>(CARRIER_PRODUCT).includes(row.item)) {
    const remedy =
      "Its factor depends on the country and year: use `factors get GEO YEAR`, for heat with --carrier heat.";
    refuse(`"${text}" comes through a network, and has no fuel factor`, remedy);
  }
  if (others.length === 0) return row;
  return refuse(`"${text}" is a group of fuels`, `Name one of ${quoted(found.map(shortName))}.`);
}

const FIELDS = ["fuel", "measure", "unit", "method"];
const MOST_NAMED = 5;

function fuelMeasureOf(typed: unknown): FuelMeasure {
  const measure = measureOf(typed);
  const known = FUEL_MEASURES.find((each) => each === measure);
  if (known) return known;
  const remedy = 'Burning a fuel is Scope 1: ask for "ghg". Its supply is Scope 3: ask for "upstream".';
  return refuse(`the measure ${measure} is for electricity and heat from a network`, remedy);
}

function fuelTPerMwh(row: Row<"fuels">, measure: FuelMeasure): number {
  if (measure === "biogenic") return row.biogenic_co2_t_per_mwh;
  if (isGas(measure)) return row[`${measure}_kg_per_mwh`] / KG_PER_T;
  return measure === "upstream" ? row.lca_t_per_mwh - row.ghg_t_per_mwh : row[factorColumn(measure)];
}

/** fuels.csv lacks a recipe's own life-cycle figures, so its row is completed as the build did for its plants. */
function forPlants(row: FuelRow, recipe: Recipe): FuelRow {
  const product = recipe.plant_life_cycle?.[row.item] && loadParameters().products.get(row.item);
  if (!product) return row;
  const inScope = (scope: Scope): FuelFactor => productFactor(product, scope, recipe, loadParameters());
  const lcaIn = (scope: Scope): number => row.ghg_t_per_mwh + inScope(scope).perMwh.upstreamCo2e;
  const { source } = inScope("europe");
  return { ...row, lca_t_per_mwh: lcaIn("europe"), lca_global_t_per_mwh: lcaIn("global"), source };
}

function notesOn(row: Row<"fuels">, recipe: Recipe, measure: FuelMeasure, unit: FactorUnit): string[] {
  const { ncv_mwh_per_t: ncv, lca_global_t_per_mwh: globalLca, biogenic_co2_t_per_mwh: biogenic, source } = row;
  const amount = (tPerMwh: number, of = measure): string => amountText(tPerMwh, unit, of);
  const perTonne = (fuelTPerMwh(row, measure) * (ncv ?? 0) * KG_PER_T).toPrecision(4);
  const hasChain = measure === "lca" || measure === "upstream";
  const global =
    globalLca === null
      ? ""
      : ` With the global one it is ${amount(fuelTPerMwh({ ...row, lca_t_per_mwh: globalLca }, measure))}.`;
  const national = (recipe.national_factors?.rows ?? []).filter(({ product }) => product === row.item);
  const ofPlants = recipe.plant_life_cycle?.[row.item];
  const places = national.map((own) => `${own.geo} ${yearsText(own)}`);
  return [
    hasChain &&
      (source.endsWith(NO_UPSTREAM)
        ? "The JRC gives no life-cycle figure for it, so its supply chain is left out and the value is too low."
        : ofPlants && globalLca === row.lca_t_per_mwh && source.includes(ofPlants.source)
          ? `This is for the input of power and heat plants: ${amount(ofPlants.electricity_t_per_mwh)} of their electricity. fuels.csv and inventories keep to the JRC's figures.`
          : `The supply chain is that of Europe.${global}`),
    places.length > 0 &&
      `This is the default. The method has national factors for ${listed(places, MOST_NAMED)}: see applied.csv.`,
    biogenic > 0 &&
      !isPart(measure) &&
      `Its biogenic CO2, ${amount(biogenic, "co2")}, is not in the value. Report that apart.`,
    row.ipcc_fuel === ""
      ? "It is per unit of input, as an energy balance counts that. For hydro, wind and solar power the input equals the output."
      : `It is per unit of net calorific value; a bill may give the gross one.${ncv ? ` One tonne holds ${ncv.toFixed(2)} MWh, and so gives ${Number(perTonne)} ${unitText("kg/MWh", measure).replace("/MWh", "")}.` : ""}`,
    row.ipcc_fuel !== "" &&
      measure !== "co2" &&
      measure !== "upstream" &&
      measure !== "biogenic" &&
      "The default CH4 and N2O factors are for power plants. In vehicles and stoves they can be higher.",
    recipe.fuel_factor_decimals !== null &&
      !isPart(measure) &&
      `The method rounds it to ${recipe.fuel_factor_decimals} decimals of a t/MWh.`,
  ].filter((note) => note !== false);
}

/**
 * One fuel's factor in a build or release.
 * @throws InputError if the query is wrong, and RefusedError for `upstream` or `lca` without a life-cycle figure.
 */
export function getFuel(dataset: Dataset, query: FuelQuery): FuelAnswer {
  refuseStrayField(query, FIELDS);
  const { recipes } = dataset.descriptor.grid_factors;
  const methods = pluck(recipes, "id");
  const method = chooseName(query.method ?? defaultMethod(methods), methods, `a method of ${dataset.name}`);
  const recipe = recipes[methods.indexOf(method)] as Recipe;
  const [measure, unit] = [fuelMeasureOf(query.measure), chooseName(query.unit ?? "t/MWh", FACTOR_UNITS, "a unit")];
  const stored = fuelNamed(String(query.fuel ?? ""), fuelsUnder(recipe, dataset.rows("fuels")));
  const row = forPlants({ ...stored, source: fuelSource(stored) }, recipe);
  const { fuel_set, gwp, kind, item, name, source } = row;
  // A method that keeps to the JRC's life-cycle figures also keeps its lca without one.
  if ((measure === "upstream" || (measure === "lca" && recipe.plant_life_cycle)) && source.endsWith(NO_UPSTREAM)) {
    const remedy = "The JRC gives no life-cycle figure for it. That does not mean zero: take one from another source.";
    throw new RefusedError({ cause: `${dataset.name} has no ${measure} factor for ${name}`, remedy });
  }
  const value = inUnit(fuelTPerMwh(row, measure), unit, measure);
  const notes = notesOn(row, recipe, measure, unit);
  const fuel = { fuel_set, gwp, kind, item, name };
  return { format_version: 1, dataset: dataset.name, method, ...fuel, measure, unit, value, source, notes };
}
