// A maintainer's figures in place of the IPCC's and the JRC's, as a build records them in its recipes.

import { z } from "zod";

/** The columns of a file of national factors that hold a figure. */
export const NATIONAL_FIGURES = ["co2_kg_per_tj", "ch4_kg_per_tj", "n2o_kg_per_tj", "upstream_t_per_mwh"] as const;
export const FUEL_FIGURES = [
  ...NATIONAL_FIGURES,
  "upstream_europe_t_per_mwh",
  "upstream_global_t_per_mwh",
  "ncv_tj_per_gg",
] as const;
export type FuelFigure = (typeof FUEL_FIGURES)[number];
export const GWP_FIGURES = ["ch4_fossil", "ch4_non_fossil", "n2o"] as const;

const figure = z.number().min(0);
const orDefault = figure.nullable().describe("Null keeps the default");
const orOpen = z.int().nullable().describe("Null is open-ended");
const source = z.string().min(1);

const nationalFactorSchema = z.object({
  geo: z.string(),
  first_year: orOpen,
  last_year: orOpen,
  product: z.string().describe("SIEC code"),
  co2_kg_per_tj: orDefault,
  ch4_kg_per_tj: orDefault,
  n2o_kg_per_tj: orDefault,
  upstream_t_per_mwh: orDefault,
  source,
});
export type NationalFuelFactor = z.infer<typeof nationalFactorSchema>;

const changedParameterSchema = z.object({
  item: z.string().describe("A SIEC code, a GWP set, or the IPCC fuel of a SECAP carrier that is no product"),
  parameter: z.enum([...FUEL_FIGURES, ...GWP_FIGURES]),
  value: figure,
  source,
});
export type ChangedParameter = z.infer<typeof changedParameterSchema>;

const name = z.string().describe("The file's name without its ending");
export const ownFiguresSchema = z.object({
  national_factors: z.object({ name, rows: z.array(nationalFactorSchema) }).optional(),
  parameters: z.object({ name, rows: z.array(changedParameterSchema) }).optional(),
});
export type OwnFigures = z.infer<typeof ownFiguresSchema>;
