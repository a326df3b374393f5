// A town's inventory file. The workbook's columns and the templates' comments are made from these definitions.

import { z } from "zod";
import { MEASURES } from "./terms.ts";

export const INVENTORY_FORMAT_VERSION = 1;
export const RULES = ["com-2010", "com-east-2014"] as const;
export const FACTOR_TABLES = ["release", "com-2010", "com-east-2014", "jrc-2024"] as const;
export const TARGET_TYPES = ["absolute", "per capita", "business as usual", "business as usual per capita"] as const;
export const NOTATION_KEYS = ["NO", "NE", "IE", "C"] as const;
export type NotationKey = (typeof NOTATION_KEYS)[number];
export const KEY_MEANINGS: Readonly<Record<NotationKey, string>> = {
  NO: "not occurring",
  NE: "not estimated",
  IE: "included elsewhere",
  C: "confidential",
};
const GASES = ["CO2", "CH4", "N2O", "CO2e"] as const;

/** A list in raw/reference/ that a field's value must come from. */
export type NameList =
  | "country"
  | "gwp"
  | "factor table"
  | "version"
  | "hash"
  | "unit"
  | "energy unit"
  | "energy sector"
  | "transport sector"
  | "non-energy sector"
  | "sector"
  | "carrier"
  | "fuel"
  | "biofuel"
  | "plant source"
  | "renewable source"
  | "factor carrier";

/** Beyond any town in any unit, and small enough that no product of figures overflows. */
const LARGEST = 1e15;
/** Anything nearer to zero is a mistake, and dividing by it would overflow. */
const SMALLEST = 1e-9;

const text = (description: string): z.ZodString => z.string().min(1).max(2000).meta({ description });
const name = (names: NameList, description: string): z.ZodString => text(description).meta({ description, names });
const yesNo = (description: string): z.ZodBoolean => z.boolean().meta({ description });
const between = (least: number, most: number, description: string): z.ZodNumber =>
  z
    .number()
    .min(least)
    .max(most)
    .refine((value) => value === 0 || Math.abs(value) >= SMALLEST, "is too near to zero")
    .meta({ description });
const amount = (description: string): z.ZodNumber => between(0, LARGEST, description);
/** An amount, or a notation key in its place. */
const activity = (description: string, figure = amount(description)) =>
  z.union([figure, z.enum(NOTATION_KEYS)]).meta({ description });
const positive = (description: string): z.ZodNumber => between(SMALLEST, LARGEST, description);
const percent = (description: string): z.ZodNumber => between(0, 100, description);
const celsius = (description: string): z.ZodNumber => between(-70, 60, description);
const year = (description: string): z.ZodNumber => z.number().int().min(1900).max(2100).meta({ description });
const note = text("Your own remark; it changes nothing").optional();

const fuelChoice = {
  fuel: name("fuel", "Which fuel, where the carrier has several, as coal has").optional(),
  sustainable: yesNo("For biomass or a blend: is it sustainable? Empty means yes").optional(),
};

const blend = {
  biofuel_percent: percent("Biofuel in a blend, in % of its energy").optional(),
  biofuel: name("biofuel", "Which biofuel; by default biodiesel in diesel, bioethanol in gasoline").optional(),
};

const energyUse = {
  carrier: name("carrier", "Electricity, heat, cold or a fuel"),
  amount: activity("How much in the year, or NO, NE, IE or C"),
  unit: name("unit", "MWh or another energy unit, t, kg, l or m3. For gas as it is billed, write MWh gross"),
  ...fuelChoice,
  ...blend,
  kwh_per_unit: positive("Your own net calorific value, in kWh per t, kg, l or m3").optional(),
};

const consumption = z.strictObject({
  sector: name("energy sector", "Who uses the energy"),
  ...energyUse,
  space_heating_percent: percent("The part that heats rooms, in %, to correct for the weather").optional(),
  space_cooling_percent: percent("The part that cools rooms, in %").optional(),
  note,
});

const plant = z.strictObject({
  name: text("The plant, or a group of small ones. Split a group of over 20 MW into several rows"),
  source: name("plant source", "What drives a plant that burns nothing").optional(),
  capacity_mw: amount("MW of fuel input if it burns fuel, else of electric output").optional(),
  electricity_mwh: activity("Electricity made, MWh").optional(),
  heat_mwh: activity("Heat made for sale, MWh").optional(),
  cold_mwh: activity("Cold made for sale, MWh").optional(),
  ets: yesNo("Is it in the emissions trading system? Empty means no").optional(),
  include: yesNo("Above 20 MW: do you choose to count its electricity?").optional(),
  owned_by_authority: yesNo("Above 20 MW: does the authority own or run it?").optional(),
  measures_in_plan: yesNo("Above 20 MW: does the plan have measures for it?").optional(),
  fuels: z
    .array(z.strictObject({ ...energyUse, note }))
    .optional()
    .describe("What each plant burns, or the electricity that drives its heat pumps"),
  note,
});

const heatTrade = {
  name: text("The supplier or buyer").optional(),
  carrier: z.enum(["heat", "cold"]).optional().describe("heat or cold; empty means heat"),
  amount: activity("How much in the year, or NO, NE, IE or C"),
  unit: name("energy unit", "MWh or another energy unit"),
};

const heatImport = z.strictObject({
  ...heatTrade,
  factor: amount("The supplier's factor, t/MWh"),
  source: text("Where the factor comes from"),
  note,
});

const heatExport = z.strictObject({
  ...heatTrade,
  factor: amount("t/MWh; empty means the mean of the town's plants").optional(),
  source: text("Where the factor comes from").optional(),
  note,
});

const SHARE = "Their part of road_mileage_km, in %";

const roadTransport = z.strictObject({
  vehicle: text("Cars, buses, ...").optional(),
  carrier: name("carrier", "What they run on"),
  share_percent: activity(SHARE, percent(SHARE)).optional(),
  mileage_km: activity("Or their own mileage, km").optional(),
  litres_per_km: amount("Litres per km, not per 100 km").optional(),
  kwh_per_km: amount("Or kWh per km").optional(),
  sector: name("transport sector", "Empty means private and commercial transport").optional(),
  ...fuelChoice,
  ...blend,
  note,
});

const nonEnergy = z.strictObject({
  sector: name("non-energy sector", "waste, wastewater or other non-energy"),
  gas: z.enum(GASES).describe("CO2, CH4, N2O, or CO2e if it is converted already"),
  tonnes: activity("Tonnes of that gas in the year, or NO, NE, IE or C"),
  fossil: yesNo("For CH4: is it of fossil origin? Empty means no").optional(),
  note,
});

const override = z.strictObject({
  carrier: name("factor carrier", "A fuel, heat, cold, green electricity, or electricity for the national factor"),
  factor: amount("t/MWh, under the inventory's measure"),
  source: text("Where the factor comes from"),
  ...fuelChoice,
  note,
});

const target = z.strictObject({
  year: year("The year by which to reach it"),
  reduction_percent: percent("How far below the baseline or business as usual, in %"),
  type: z.enum(TARGET_TYPES).optional().describe("absolute (if empty), per capita or business as usual"),
  k: positive("Your own growth coefficient for business as usual").optional(),
  population: positive("People expected in that year, for a target per capita").optional(),
  note,
});

const recalculation = z.strictObject({
  reason: text("Why the baseline is recalculated"),
  closed_plant_t: positive("For a plant closed for good: its tonnes in the baseline").optional(),
  change_t: between(-LARGEST, LARGEST, "For a new method or boundary: tonnes to add, or to take off (-)").optional(),
  sector: name("sector", "The sector that those tonnes belong to").optional(),
  carrier: name("factor carrier", "For a better factor: its carrier").optional(),
  factor: amount("The better factor for the baseline year, t/MWh").optional(),
  source: text("Where that factor comes from").optional(),
  ...fuelChoice,
  previous_total_t: amount("If you have changed the baseline's rows themselves: the total before").optional(),
  note,
});

/** What the baseline and each monitoring year have alike. */
const yearFields = {
  year: year("The calendar year that the figures are for"),
  population: positive("People living in the town that year").optional(),
  national_electricity_factor: amount("Your own national factor, t/MWh; empty means the table's").optional(),
  national_electricity_factor_source: text("Where that factor comes from").optional(),
  factor_year: year("Take another year's national factors. Set for the baseline, this changes the baseline").optional(),
  electricity_factor_year: year("The same for electricity only").optional(),
  heat_factor_year: year("The same for the national heat factor only").optional(),
  green_electricity_mwh: activity("Certified green electricity that the authority bought, MWh").optional(),
  green_electricity_source: name("renewable source", "What that is made from; needed under lca").optional(),
  road_mileage_km: amount("Kilometres driven on the town's roads, by all vehicles").optional(),
  heating_degree_days: amount("That year's heating degree days").optional(),
  cooling_degree_days: amount("That year's cooling degree days").optional(),
  consumption: z.array(consumption).optional().describe("Final energy by sector and carrier"),
  plants: z.array(plant).optional().describe("Plants in the town that make electricity, or heat or cold for sale"),
  heat_imports: z.array(heatImport).optional().describe("Heat and cold bought from outside the town"),
  heat_exports: z.array(heatExport).optional().describe("Heat and cold sold to users outside the town"),
  road_transport: z.array(roadTransport).optional().describe("Road fuel from mileage, where it is not known directly"),
  non_energy: z.array(nonEnergy).optional().describe("Emissions that come from no energy use, in tonnes of each gas"),
  overrides: z.array(override).optional().describe("Your own factors. The baseline's hold for later years too"),
  daily_temperatures_c: z
    .array(celsius("The day's mean temperature, °C"))
    .optional()
    .describe("The mean temperature of each day of a year, if you do not have its degree days"),
};

const monitoringYear = z.strictObject({ ...yearFields, note });

export const inventorySchema = z.strictObject({
  format_version: z.literal(INVENTORY_FORMAT_VERSION).optional().describe("The version of this file's layout"),
  name: text("The town"),
  country: name("country", "Its country, by name or code"),
  measure: z.enum(MEASURES).optional().describe("co2 (if empty), ghg (with CH4 and N2O) or lca (with supply chains)"),
  rules: z.enum(RULES).optional().describe("How CHP is split: com-2010 (if empty) or com-east-2014"),
  factors: name(
    "factor table",
    "release (if empty), com-2010, com-east-2014, jrc-2024, or NAME.xlsx: the JRC's workbook or a release's jrc-layout.xlsx",
  ).optional(),
  release: name("version", "The release of grid-factors. Keep it, so that an adopted baseline never moves").optional(),
  release_hash: name("hash", "Tells that release from any other of the same version. Keep it too").optional(),
  method: text("The release's method. Keep it too").optional(),
  ...yearFields,
  factor_country: name("country", "EU27, to use its national factor in place of the country's").optional(),
  gwp: name("gwp", "GWP set for fuels and non-energy gases; empty means the table's own").optional(),
  include_local_production: yesNo("no leaves all local electricity production out. Empty means yes").optional(),
  use_national_heat_factor: yesNo(
    "yes takes the release's national factor for heat that nothing listed supplies",
  ).optional(),
  monitoring_factors: z
    .enum(["baseline", "current"])
    .optional()
    .describe("The national factor that progress is measured with: baseline (if empty) or current"),
  average_heating_degree_days: positive("The long-term average; empty means the baseline year's").optional(),
  average_cooling_degree_days: positive("The long-term average; empty means the baseline year's").optional(),
  heating_base_c: celsius("Base for heating degree days from daily temperatures, °C; empty means 15").optional(),
  cooling_base_c: celsius("Base for cooling degree days from daily temperatures, °C").optional(),
  monitoring: z.array(monitoringYear).optional().describe("Later years, to compare with the baseline"),
  targets: z.array(target).optional().describe("What the town has pledged"),
  recalculations: z.array(recalculation).optional().describe("Changes to the adopted baseline, each with its reason"),
  note,
});

/** The content of an inventory file, where a notation key may stand for an amount. */
export type Inventory = z.input<typeof inventorySchema>;
