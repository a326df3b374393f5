import type { z } from "zod";
import { type Benchmark, ESTIMATE_RULES, type Parameters, THRESHOLDS } from "../../schemas/parameters.ts";
import {
  countryGroupSchema,
  fuelFamilySchema,
  ipccFuelSchema,
  jrcCarrierSchema,
  lbnlCarbonSchema,
  lineSchema,
  type Product,
  partnerDefaultSchema,
  secapProductSchema,
} from "../../schemas/reference.ts";
import { FAMILIES } from "../../schemas/terms.ts";
import { groupBy, indexBy, once, pluck } from "../support/collections.ts";
import { refuse } from "../support/errors.ts";
import { sha256 } from "../support/hash.ts";
import { didYouMean } from "../support/names.ts";
import { readBytes } from "../support/text-file.ts";
import { markedIfEdited } from "./edits.ts";
import { flows, gwpSets, jrcElectricity, jrcLocalEnergy, lbnlFactors, products } from "./shared-tables.ts";
import { readReference, referencePath, referenceTable, rowOf, thresholdsIn } from "./table.ts";
import { MWH_PER_TJ } from "./units.ts";

function readKeyed<T extends { source: string }>(name: string, schema: z.ZodType<T>, key: keyof T): Map<string, T> {
  return indexBy(markedIfEdited(name, referenceTable(name, schema, key)()), (row) => String(row[key]));
}

/** The first product of each IPCC fuel, unless the file names another. */
function secapProducts(detailed: readonly Product[]): Map<string, string> {
  const named = readReference("secap-products.csv", secapProductSchema, (row) => row.name);
  const byFuel = detailed.toReversed().map(({ ipcc_fuel, product }) => ({ name: ipcc_fuel, product }));
  return new Map([...byFuel, ...named].map(({ name, product }) => [name, product]));
}

/** A name that one file takes from another must be there: a misspelt fuel would otherwise count as zero. */
function requireKeys(names: readonly string[], user: string, known: ReadonlyMap<string, unknown>, file: string): void {
  const unknown = names.find((name) => name !== "" && !known.has(name));
  if (unknown === undefined) return;
  const remedy = `${didYouMean(unknown, known.keys())}Add the row, or fix the name.`;
  refuse(`there is no row "${unknown}", which ${user} needs`, remedy, { file: `raw/reference/${file}` });
}

function namedValues<Name extends string>(file: string, names: readonly Name[]): Record<Name, number> {
  const named = thresholdsIn<Name>(file);
  return Object.fromEntries(names.map((name) => [name, named(name)])) as Record<Name, number>;
}

function benchmarks(): Benchmark[] {
  const jrc = jrcElectricity().flatMap((row) => (row.table === 10 ? { ...row, tPerMwh: row.t_per_mwh } : []));
  const lbnl = lbnlFactors().map((row) => ({ ...row, tPerMwh: row.electricity_g_per_kwh / 1000 }));
  const heat = lbnl.flatMap((row) => (row.heat_t_per_tj ? { ...row, tPerMwh: row.heat_t_per_tj / MWH_PER_TJ } : []));
  const ofLbnl = { name: "LBNL 2015 Appendix C", denominator: "net-of-own-use-and-losses" } as const;
  return [
    { name: "JRC 2024 Table 10", carrier: "electricity", denominator: "final-consumption", figures: jrc },
    { ...ofLbnl, carrier: "electricity", figures: lbnl },
    { ...ofLbnl, carrier: "heat", figures: heat },
  ];
}

export const loadParameters = once((): Parameters => {
  const detailed = products().filter((product) => product.kind === "detailed");
  const defaults = readReference("partner-defaults.csv", partnerDefaultSchema, (row) => `${row.geo} ${row.year}`);
  const families = readReference("fuel-families.csv", fuelFamilySchema, (row) => row.family);
  const ipccFuels = readKeyed("ipcc-2006-stationary.csv", ipccFuelSchema, "fuel");
  const parameters: Parameters = {
    products: new Map(detailed.map((row, rank) => [row.product, { rank, fuel: ipccFuels.get(row.ipcc_fuel), ...row }])),
    flows: flows(),
    ipccFuels,
    gwpSets: indexBy(markedIfEdited("gwp100.csv", gwpSets()), (row) => row.set),
    jrcCarriers: readKeyed("jrc-2024-carriers.csv", jrcCarrierSchema, "product"),
    jrcLocalEnergy: markedIfEdited("jrc-2024-local-energy.csv", jrcLocalEnergy()),
    secapProducts: secapProducts(detailed),
    lbnlCarbon: readKeyed("lbnl-2015-carbon.csv", lbnlCarbonSchema, "fuel"),
    partnerDefaults: groupBy(defaults, (row) => row.geo),
    lines: readReference("interconnections.csv", lineSchema, (row) => `${row.from} ${row.to}`),
    groups: readReference("country-groups.csv", countryGroupSchema, (row) => row.group),
    thresholds: namedValues("thresholds.csv", THRESHOLDS),
    families: FAMILIES.map((family) => rowOf(families, "family", family, "fuel-families.csv")),
    estimates: namedValues("estimates.csv", ESTIMATE_RULES),
    benchmarks,
  };
  const ipccNames = [...detailed, ...parameters.jrcLocalEnergy].map((row) => row.ipcc_fuel);
  requireKeys(ipccNames, "products.csv or jrc-2024-local-energy.csv", parameters.ipccFuels, "ipcc-2006-stationary.csv");
  requireKeys(pluck(detailed, "lbnl_fuel"), "products.csv", parameters.lbnlCarbon, "lbnl-2015-carbon.csv");
  requireKeys([...parameters.jrcCarriers.keys()], "jrc-2024-carriers.csv", parameters.products, "products.csv");
  requireKeys([...parameters.secapProducts.values()], "secap-products.csv", parameters.products, "products.csv");
  const members = families.flatMap((family) => [...family.products, family.default_product]);
  requireKeys(members, "fuel-families.csv", parameters.products, "products.csv");
  for (const product of parameters.products.keys()) {
    const count = families.filter((family) => family.products.includes(product)).length;
    const where = { file: "raw/reference/fuel-families.csv" };
    if (count !== 1) refuse(`the product ${product} is in ${count} families`, "List it under exactly one.", where);
  }
  return parameters;
});

const PARAMETER_FILES = [
  "country-groups.csv",
  "estimates.csv",
  "flows.csv",
  "fuel-families.csv",
  "gwp100.csv",
  "interconnections.csv",
  "ipcc-2006-stationary.csv",
  "jrc-2024-carriers.csv",
  "jrc-2024-local-energy.csv",
  "lbnl-2015-carbon.csv",
  "partner-defaults.csv",
  "products.csv",
  "secap-products.csv",
  "thresholds.csv",
];

/** For the build's record, so that a diff can name a changed parameter file. */
export function parameterHashes(): Array<{ name: string; hash: string }> {
  return PARAMETER_FILES.map((name) => ({ name, hash: sha256(readBytes(referencePath(name))) }));
}
