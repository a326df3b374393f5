// The two files of a maintainer's own figures. National factors apply to one country and product, in some or all years.
// Changed parameters are IPCC, life-cycle and GWP figures that apply in every country and year.
// The rows of both are sorted, so that their order in the file makes no other recipe.

import { parse } from "node:path";
import {
  type ChangedParameter,
  FUEL_FIGURES,
  GWP_FIGURES,
  NATIONAL_FIGURES,
  type NationalFuelFactor,
  type OwnFigures,
} from "../../schemas/own-figures.ts";
import { yearsText } from "../reference/own-figures.ts";
import { loadParameters } from "../reference/parameters.ts";
import { compareText, pluck, timesApart } from "../support/collections.ts";
import { refuse } from "../support/errors.ts";
import { listed, oneLine } from "../support/format.ts";
import { chooseName, didYouMean, foldName, nearestName } from "../support/names.ts";
import { onceEach, readOwnTable, type SavedRow, type TableShape } from "../support/table.ts";
import { findCode } from "./eurostat/labels.ts";
import { geoNamed } from "./plain/names.ts";

/** Far beyond any fuel's figure in its unit, and any GWP. */
const MAX_FIGURE = 1e7;
/** These hardly differ between studies. CH4 and N2O of one fuel differ a hundredfold between kinds of plant. */
const UNITS: Readonly<Record<string, string>> = {
  co2_kg_per_tj: "kg CO2 per TJ",
  ncv_tj_per_gg: "TJ per thousand tonnes",
  ...Object.fromEntries(GWP_FIGURES.map((gas) => [gas, "kg CO2e per kg"])),
};
const MAX_NAME_LENGTH = 40;

const NATIONAL = {
  required: ["geo", "first_year", "last_year", "product", "source"],
  optional: NATIONAL_FIGURES,
  aliases: { geo: ["country"], product: ["siec", "fuel"] },
  numeric: NATIONAL_FIGURES,
} as const;
type NationalColumn = (typeof NATIONAL)["required" | "optional"][number];

const PARAMETERS = { required: ["item", "parameter", "value", "source"], numeric: ["value"] } as const;

/** The file's name without its ending, as it can stand in a method's id. */
function suffixOf(file: string): string {
  const plain = parse(file).name.normalize("NFKD").replace(/\p{M}/gu, "");
  const safe = plain.replace(/[^\w.-]+/g, "-").slice(0, MAX_NAME_LENGTH);
  return safe.replace(/^-+|-+$/g, "") || "own";
}

function readRows<C extends string, T>(file: string, shape: TableShape<C>, visit: (row: SavedRow<C>) => T): T[] {
  const table = readOwnTable(file, shape);
  const { titles, at, line } = table.header;
  // A column that only looks like an optional figure is misspelt or in another unit, and the default would stay unseen.
  const figures = shape.optional ?? [];
  for (const title of titles.filter((_, column) => !Object.values(at).includes(column))) {
    const meant =
      figures.find((name) => foldName(title).startsWith(name.split("_")[0] ?? name)) ?? nearestName(title, figures);
    const remedy = `Did you mean "${meant}"? Give the figures in that unit. A column of notes needs another name.`;
    if (meant) refuse(`the column "${title}" is unknown`, remedy, { file, place: `line ${line}` });
  }
  const rows = table.map(visit);
  if (rows.length === 0) refuse("it has no rows", "Add a row under the header, or leave the file out.", { file });
  return rows;
}

/** The unit that is meant, if only another can explain the figure. */
function wrongUnit(value: number, item: string, parameter: string): string | undefined {
  const { products, ipccFuels, gwpSets, thresholds } = loadParameters();
  if (parameter.startsWith("upstream"))
    return value > thresholds.max_electricity_co2_t_per_mwh
      ? "t CO2e per MWh, where most fuels have under 0.1"
      : undefined;
  const defaults: Readonly<Record<string, unknown>> | undefined =
    gwpSets.get(item) ?? ipccFuels.get(products.get(item)?.ipcc_fuel ?? item);
  const [usual, unit] = [Number(defaults?.[parameter]), UNITS[parameter]];
  const isFar = value > 0 && usual > 0 && timesApart(value, usual) > thresholds.max_own_unit_ratio;
  return unit && isFar ? `${unit}, where the default is ${usual}` : undefined;
}

function figureIn<C extends string>(row: SavedRow<C>, column: C, item: string, parameter: string = column): number {
  const value = row.number(column);
  const unit = wrongUnit(value, item, parameter);
  if (unit) row.refuse(column, `${value} must be in another unit`, `Give it in ${unit}.`);
  // Adding zero turns -0 into 0.
  if (value >= 0 && value <= MAX_FIGURE) return value + 0;
  const remedy = "Give a figure of zero or more, in the unit that the name of the parameter has.";
  return row.refuse(column, `${value} cannot be such a figure`, remedy);
}

function sourceText(text: string): string {
  if (/[\p{L}\p{N}]/u.test(text)) return oneLine(text);
  return refuse("the source is missing", "Say where the figure comes from: answers quote it.");
}

/** The code of a detailed product, from that code, Eurostat's name or the IPCC's. */
function productCode(text: string): string {
  const { products, secapProducts } = loadParameters();
  const folded = foldName(text);
  const code = findCode("siec", text) ?? [...secapProducts].find(([name]) => name && foldName(name) === folded)?.[1];
  if (code && products.has(code)) return code;
  const remedy = "Use the code or name of a detailed product in raw/reference/products.csv.";
  if (code) refuse(`"${text}" is a group of fuels`, `Give each fuel by itself. ${remedy}`);
  const all = [...products.values()];
  const names = all.flatMap(({ product, name }) => [product, name]);
  const holding = all
    .filter(({ name }) => folded.length > 2 && foldName(name).includes(folded))
    .map(({ product, name }) => `"${name}" (${product})`);
  const hint = holding.length > 0 ? `Did you mean ${listed(holding, 4)}? ` : didYouMean(text, names);
  return refuse(text === "" ? "the cell is empty" : `"${text}" is not a product`, hint + remedy);
}

function yearOrOpen(text: string): number | null {
  if (text === "") return null;
  const year = /^'?((?:19|20|21)\d\d)(?:[.,]0+)?$/.exec(text)?.[1];
  return Number(year ?? refuse(`"${text}" is not a year`, "Write four digits, or leave the cell empty for no limit."));
}

const start = ({ first_year }: NationalFuelFactor): number => first_year ?? 0;
const end = ({ last_year }: NationalFuelFactor): number => last_year ?? Number.POSITIVE_INFINITY;

function nationalFactor(row: SavedRow<NationalColumn>): NationalFuelFactor {
  const product = row.read("product", productCode);
  const figure = (column: NationalColumn): number | null =>
    row.cells[column] === "" ? null : figureIn(row, column, product);
  const factor = {
    geo: row.read("geo", geoNamed),
    first_year: row.read("first_year", yearOrOpen),
    last_year: row.read("last_year", yearOrOpen),
    product,
    co2_kg_per_tj: figure("co2_kg_per_tj"),
    ch4_kg_per_tj: figure("ch4_kg_per_tj"),
    n2o_kg_per_tj: figure("n2o_kg_per_tj"),
    upstream_t_per_mwh: figure("upstream_t_per_mwh"),
    source: row.read("source", sourceText),
  };
  if (start(factor) > end(factor))
    refuse(`first_year ${factor.first_year} is after last_year ${factor.last_year}`, "Swap them.");
  if (NATIONAL_FIGURES.some((name) => factor[name] !== null)) return factor;
  return refuse("the row has no figure", `Give one of ${listed(NATIONAL_FIGURES)}.`);
}

export function readNationalFactors(file: string): NonNullable<OwnFigures["national_factors"]> {
  const placed = readRows(file, NATIONAL, (row) => ({ ...nationalFactor(row), place: row.place }));
  placed.sort((a, b) => compareText(a.geo, b.geo) || compareText(a.product, b.product) || start(a) - start(b));
  for (const [at, row] of placed.entries()) {
    const before = placed[at - 1];
    if (before?.geo !== row.geo || before.product !== row.product || end(before) < start(row)) continue;
    const cause = `the row for ${row.product} in ${row.geo} ${yearsText(row)} overlaps ${before.place}, which applies ${yearsText(before)}`;
    const remedy = "Give each year one row: change first_year or last_year, or put the figures in one row.";
    refuse(cause, remedy, { file, place: row.place });
  }
  return { name: suffixOf(file), rows: placed.map(({ place: _, ...row }) => row) };
}

function parameterNamed(text: string, ofGwpSet: boolean): ChangedParameter["parameter"] {
  if (ofGwpSet) return chooseName(text, GWP_FIGURES, "a parameter of a GWP set");
  if (!/^(lca|lifecycle)/.test(foldName(text))) return chooseName(text, FUEL_FIGURES, "a parameter of a fuel");
  const remedy = "Give upstream_t_per_mwh: the life-cycle figure less the ghg figure.";
  return refuse(`"${text}" is not a parameter, since lca is the sum of ghg and upstream`, remedy);
}

/** One SECAP carrier is no product of Eurostat's, and goes by its IPCC fuel. */
function fuelNamed(text: string): string {
  const { jrcLocalEnergy, secapProducts } = loadParameters();
  const alone = pluck(jrcLocalEnergy, "ipcc_fuel").filter((fuel) => !secapProducts.has(fuel));
  return alone.find((fuel) => foldName(fuel) === foldName(text)) ?? productCode(text);
}

export function readChangedParameters(file: string): NonNullable<OwnFigures["parameters"]> {
  const sets = [...loadParameters().gwpSets.keys()];
  const checkOnce = onceEach("changed");
  const rows = readRows(file, PARAMETERS, (row): ChangedParameter => {
    const folded = foldName(row.cells.item);
    const isOfSet = sets.some((set) => foldName(set) === folded) || /^(ar\d|gwp)/.test(folded);
    const item = row.read("item", (text) => (isOfSet ? chooseName(text, sets, "a GWP set") : fuelNamed(text)));
    const parameter = row.read("parameter", (text) => parameterNamed(text, isOfSet));
    // The plain upstream figure stands for those of both scopes.
    const figures =
      parameter === "upstream_t_per_mwh" ? FUEL_FIGURES.filter((name) => name.startsWith("upstream")) : [parameter];
    for (const figure of figures) checkOnce(`${figure} of ${item}`, row);
    return { item, parameter, value: figureIn(row, "value", item, parameter), source: row.read("source", sourceText) };
  });
  rows.sort((a, b) => compareText(a.item, b.item) || compareText(a.parameter, b.parameter));
  return { name: suffixOf(file), rows };
}
