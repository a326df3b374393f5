// Rows of the files in raw/reference/ that the calculation and its comparisons use.

import { z } from "zod";
import { FAMILIES, interned, MEASURES } from "./terms.ts";

export const numberCell = z
  .string()
  .regex(/^-?\d+(\.\d+)?(e-?\d+)?$/, "must be a number with a decimal point")
  .transform(Number);
export const optionalNumberCell = z.union([z.literal("").transform(() => null), numberCell]);
export const yesNo = z.enum(["yes", "no"]).transform((cell) => cell === "yes");
export const code = z.string().min(1).transform(interned);
export const codeList = z.string().transform((cell) => cell.split(" ").filter(Boolean).map(interned));
export const labelList = z.string().transform((cell) => cell.split(";").filter(Boolean));

/** Every reference row names its source. */
export const sourced = z.object({ source: z.string().min(1, "every row needs its source") });

export const ipccFuelSchema = sourced.extend({
  fuel: code,
  co2_kg_per_tj: numberCell,
  co2_lower_kg_per_tj: numberCell,
  co2_upper_kg_per_tj: numberCell,
  ch4_kg_per_tj: numberCell,
  ch4_lower_kg_per_tj: numberCell,
  ch4_upper_kg_per_tj: numberCell,
  n2o_kg_per_tj: numberCell,
  n2o_lower_kg_per_tj: numberCell,
  n2o_upper_kg_per_tj: numberCell,
  ncv_tj_per_gg: optionalNumberCell,
  biogenic: yesNo,
});
export type IpccFuel = z.infer<typeof ipccFuelSchema>;

export const gwpSetSchema = sourced.extend({
  set: code,
  ch4_fossil: numberCell,
  ch4_non_fossil: numberCell,
  n2o: numberCell,
});
export type GwpSet = z.infer<typeof gwpSetSchema>;

export const productSchema = sourced.extend({
  product: code,
  name: code,
  kind: z.enum(["detailed", "aggregate"]),
  ipcc_fuel: z.string(),
  lbnl_fuel: z.string(),
});
export type Product = z.infer<typeof productSchema>;

export const flowSchema = sourced.extend({
  flow: code,
  name: code,
  role: z.enum(["plant_input", "gross_output", "plant_output", "supply", "check", "sector", "subsector", "shared"]),
  /** `all`: every detailed product and TOTAL. `carriers`: electricity and heat. */
  products: z.enum(["all", "total", "carriers"]),
  sector: z.string(),
  subsector: z.string(),
  takes_shared: yesNo,
});
export type Flow = z.infer<typeof flowSchema>;

export const jrcCarrierSchema = sourced.extend({
  product: code,
  co2_t_per_mwh: numberCell,
  ghg_t_per_mwh: numberCell,
  lca_europe_t_per_mwh: numberCell,
  lca_global_t_per_mwh: numberCell,
});
export type JrcCarrier = z.infer<typeof jrcCarrierSchema>;

export const jrcLocalEnergySchema = sourced.extend({
  category: code,
  ipcc_fuel: z.string(),
  co2_t_per_mwh: numberCell,
  ghg_t_per_mwh: numberCell,
  lca_t_per_mwh: numberCell,
  co2_unsustainable_t_per_mwh: optionalNumberCell,
  ghg_unsustainable_t_per_mwh: optionalNumberCell,
});
export type JrcLocalEnergy = z.infer<typeof jrcLocalEnergySchema>;

export const secapProductSchema = sourced.extend({ name: code, product: code });

export const checksumSchema = sourced.extend({ file: code, hash: code });

export const jrcElectricitySchema = sourced.extend({
  table: numberCell,
  geo: code,
  year: numberCell,
  measure: z.enum(MEASURES),
  t_per_mwh: numberCell,
  /** If not empty, to be shown wherever the value is shown or used. */
  warning: z.string(),
});
export type JrcElectricity = z.infer<typeof jrcElectricitySchema>;

export const lbnlCarbonSchema = sourced.extend({ fuel: code, carbon_t_per_tj: numberCell });
export type LbnlCarbon = z.infer<typeof lbnlCarbonSchema>;

export const partnerDefaultSchema = sourced.extend({
  geo: code,
  year: numberCell,
  co2_t_per_mwh: numberCell,
  ghg_t_per_mwh: numberCell,
  lca_t_per_mwh: numberCell,
});
export type PartnerDefault = z.infer<typeof partnerDefaultSchema>;

/** All the lines from one country to another. */
export const lineSchema = sourced.extend({ from: code, to: code, capacity_mw: optionalNumberCell });
export type PowerLine = z.infer<typeof lineSchema>;

export const countryGroupSchema = sourced.extend({
  group: code,
  kind: z.enum(["set", "region", "successors"]),
  members: code.transform((cell) => cell.split(" ")),
});
export type CountryGroup = z.infer<typeof countryGroupSchema>;

export const fuelFamilySchema = sourced.extend({
  family: z.enum(FAMILIES),
  products: codeList,
  /** With its efficiency, it stands for the family where no balance says what is used. */
  default_product: code,
  default_efficiency: numberCell.pipe(z.number().gt(0).max(1)),
});
export type FuelFamily = z.infer<typeof fuelFamilySchema>;

export const countryNameSchema = sourced.extend({ geo: code, name: z.string(), aliases: z.string() });

export const thresholdSchema = sourced.extend({ name: code, value: numberCell, meaning: code });
