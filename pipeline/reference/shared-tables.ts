// The reference tables that several stages read: the codes of the balance model, and figures that others published.

import {
  flowSchema,
  gwpSetSchema,
  jrcElectricitySchema,
  jrcLocalEnergySchema,
  productSchema,
} from "../../schemas/reference.ts";
import { lbnlFactorSchema, lbnlWorldSchema } from "../../schemas/verification.ts";
import { once, pluck } from "../support/collections.ts";
import { referenceTable, thresholdsIn } from "./table.ts";

/** Detailed products and aggregates. Of the aggregates only TOTAL is read. */
export const products = referenceTable("products.csv", productSchema, "product");

export const productCodes = once(() => new Set(pluck(products(), "product")));
export const detailedProducts = once(() => products().flatMap((row) => (row.kind === "detailed" ? row.product : [])));
export const burntProducts = once(() => new Set(products().flatMap((row) => (row.ipcc_fuel ? row.product : []))));

/** Every flow that a build reads. */
export const flows = referenceTable("flows.csv", flowSchema, "flow");

/** The limits by which the readers judge whether a balance is whole. */
export const sourceCheck = thresholdsIn<
  | "unit_tolerance"
  | "shortfall_share"
  | "rounding_units"
  | "highest_efficiency"
  | "residue_share"
  | "trade_match_share"
  | "least_swapped_years"
  | "first_open_year"
  | `${"lowest" | "highest"}_median_losses`
  | "least_losses_compared"
>("source-checks.csv");

export const gwpSets = referenceTable("gwp100.csv", gwpSetSchema, "set");

/** Tables 7 to 9 (the EU, IS, NO, UK) and 10 to 12 (other countries, without trade). The UK is in both. */
export const jrcElectricity = referenceTable("jrc-2024-electricity.csv", jrcElectricitySchema, "table", "geo", "year");

/** LBNL's Appendix C. */
export const lbnlFactors = referenceTable("lbnl-2015-factors.csv", lbnlFactorSchema, "geo", "year");
export const lbnlWorld = referenceTable("lbnl-2015-world.csv", lbnlWorldSchema, "name", "year");

/** Tables 4 to 6: the SECAP categories. */
export const jrcLocalEnergy = referenceTable(
  "jrc-2024-local-energy.csv",
  jrcLocalEnergySchema,
  "category",
  "ipcc_fuel",
);
