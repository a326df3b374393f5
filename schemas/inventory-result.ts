// What `factors inventory --json` prints. Tonnes are of CO2 under `co2`, else of CO2 equivalent.

import { z } from "zod";
import { INVENTORY_FORMAT_VERSION, NOTATION_KEYS, RULES, TARGET_TYPES } from "./inventory.ts";
import { CARRIERS, MEASURES, TIERS } from "./terms.ts";

const number = z.number();
const optional = number.nullable();
const text = z.string();
const sums = { energy_mwh: number, emissions_t: number };

const line = z.object({
  sector: text,
  carrier: text,
  fuel: text.nullable(),
  ...sums,
  factor_t_per_mwh: optional.describe("For a blend, the weighted mean; null where no energy is used"),
  uncorrected_mwh: number.describe("Before the temperature correction"),
  note: text.nullable(),
});

const output = z.object({ output_mwh: number, fuel_mwh: number, emissions_t: number });

const plant = z.object({
  name: text,
  energy_from: z.array(text),
  in_local_production: z.boolean().describe("Whether its electricity counts"),
  reason: text,
  electricity_mwh: number,
  heat_share: optional.describe("For CHP: the part of its fuel that goes to heat and cold"),
  electricity: output.nullable().describe("Null unless it counts"),
  heat: output.nullable(),
  cold: output.nullable(),
});

const network = z.object({
  consumption_mwh: number,
  production_mwh: number,
  production_t: number,
  imports_mwh: number,
  imports_t: number,
  exports_mwh: number,
  exports_t: number,
  national_mwh: number.optional().describe("The part of consumption that takes the national factor"),
});

const factorUsed = z.object({ item: text, value: number, unit: text, source: text });

const tier = z
  .enum(TIERS)
  .nullable()
  .optional()
  .describe("Null unless the factor is a release's. All but balance are estimates");

const nationalFactor = z.object({
  carrier: z.enum(CARRIERS),
  year: z.int().nullable().describe("The year whose factor was used; null in a table that has one for all years"),
  tier,
  wrong_for: text.optional().describe("The flag which says that it leaves out large imports, or cannot be right"),
});
const nationalFactors = z.array(nationalFactor).optional();

const correction = z.object({ degree_days: number, average_degree_days: number, ratio: number });

const year = z.object({
  year: z.int(),
  population: optional,
  total_t: number,
  total_t_per_capita: optional,
  energy_mwh: number,
  national_electricity_factor_t_per_mwh: optional,
  national_electricity_tier: tier,
  national_heat_tier: tier.optional(),
  national_factors: nationalFactors.describe("Those behind total_t that come from a table"),
  electricity_factor_t_per_mwh: optional.describe("The local factor, EFE; null if no electricity is used"),
  heat_factor_t_per_mwh: optional.describe("EFH; null if no heat is used"),
  cold_factor_t_per_mwh: optional,
  by_sector: z.array(z.object({ sector: text, ...sums })),
  by_carrier: z.array(z.object({ carrier: text, ...sums })),
  by_sector_and_carrier: z.array(z.object({ sector: text, carrier: text, ...sums })).describe("Blends are split"),
  lines: z.array(line).describe("One for each row of the file"),
  local_electricity: z.object({
    consumption_mwh: number,
    production_mwh: number,
    production_t: number,
    green_mwh: number,
    green_t: number,
  }),
  local_heat: network,
  local_cold: network,
  plants: z.array(plant),
  heating_correction: correction.nullable(),
  cooling_correction: correction.nullable(),
  factors_used: z.array(factorUsed),
});

const monitoringYear = year.extend({
  change_percent: optional.describe("Of total_t, against the baseline"),
  change_with_other_factors_percent: optional
    .optional()
    .describe("The same with the factors that monitoring_factors does not name; null if there is no such result"),
  change_by_overrides_t: number.optional().describe("What its overrides add, against the baseline's factors"),
  total_with_baseline_factors_t: number,
  total_with_current_factors_t: optional.describe(
    "Null if the table has no factor for this year, nor a last one to keep",
  ),
  current_national_electricity_factor_t_per_mwh: optional,
  current_national_electricity_tier: tier,
  other_national_factors: nationalFactors.describe("Those of the result that monitoring_factors does not name"),
});

const standing = z.object({
  value: number.describe("In the target's unit"),
  on_track: z.boolean(),
  reached: z.boolean(),
  in_doubt: z
    .boolean()
    .optional()
    .describe("A warning questions the figures of this year or the baseline: rely on neither on_track nor reached"),
  without_overrides: text.optional().describe("The status without change_by_overrides_t, if that is another"),
  value_error: number.optional().describe("How far estimated national factors may put value off, in 9 of 10 cases"),
  margin_error: number.optional().describe("The same for its distance from the path, or from a target that is reached"),
  within_error: z.boolean().optional().describe("That distance is less than margin_error"),
});

const otherFactors = standing.extend({
  changes_verdict: z.boolean().describe("Whether on_track or reached differs from the main result's"),
});

const progress = z.object({
  year: z.int(),
  ...standing.shape,
  reduction_percent: optional.describe("Below the baseline, or below business as usual in that year"),
  progress_percent: optional.describe("The part of the pledged reduction that is made"),
  path_value: number.describe("On the straight line from the baseline to the target"),
  with_other_factors: otherFactors
    .nullable()
    .optional()
    .describe("With the factors that monitoring_factors does not name; null if there is no such result"),
});

const target = z.object({
  year: z.int(),
  type: z.enum(TARGET_TYPES),
  reduction_percent: number,
  unit: z.enum(["t", "t per capita"]),
  baseline_value: number,
  target_value: number,
  target_t: optional.describe("Null for a target per capita without the year's population"),
  k: optional,
  k_source: text.nullable(),
  business_as_usual_t: optional,
  progress: z.array(progress),
});

const notationKey = z.object({
  year: z.int(),
  item: text.describe("What the key stands for, in words"),
  sector: text.nullable(),
  carrier: text.nullable(),
  key: z.enum(NOTATION_KEYS),
  note: text.nullable(),
});

const doubt = z.object({ year: z.int().nullable().describe("Null if it may be any year"), warning: text });

export const inventoryResultSchema = z.object({
  format_version: z.literal(INVENTORY_FORMAT_VERSION),
  name: text,
  country: text,
  measure: z.enum(MEASURES),
  rules: z.enum(RULES),
  factors: text.describe("The table that the factors come from"),
  release: text.nullable().describe("Null if no release was used"),
  release_hash: text.nullable().optional().describe("The hash of that release or build"),
  method: text.nullable(),
  gwp: text.nullable().describe("Null under co2"),
  workbook_release: z
    .object({ version: text, method: text })
    .optional()
    .describe("If factors is a release's jrc-layout.xlsx: whose electricity factors it holds. They are not the JRC's"),
  dataset: z
    .object({ date: text.nullable(), editions: z.array(text), licences: z.array(text), credits: z.array(text) })
    .optional()
    .describe("Of the release or build that was used: the day of its release, and its sources' editions and terms"),
  monitoring_factors: z.enum(["baseline", "current"]),
  ...year.shape,
  original_total_t: number.describe("The baseline before any recalculation"),
  recalculations: z.array(z.object({ reason: text, change: text, before_t: number, after_t: number })),
  monitoring: z.array(monitoringYear),
  targets: z.array(target),
  notation_keys: z.array(notationKey).optional().describe("Amounts given as a key. They count as no emissions"),
  warnings: z.array(text).describe("What to check before relying on the result"),
  cautions: z.array(text).optional().describe("The heavy warnings, which may change whether to use the result"),
  doubts: z.array(doubt).optional().describe("The warnings that question a year's figures, and so its verdict"),
  notes: z.array(text).describe("Defaults that were taken, and limits of the factors"),
});

/** A town's inventory. The baseline year's figures stand at the top level. */
export type InventoryResult = z.infer<typeof inventoryResultSchema>;
export type YearResult = z.infer<typeof year>;
export type MonitoringResult = z.infer<typeof monitoringYear>;
export type TargetResult = z.infer<typeof target>;
export type TargetProgress = z.infer<typeof progress>;
export type YearDoubt = z.infer<typeof doubt>;
export type PlantResult = z.infer<typeof plant>;
export type NetworkResult = z.infer<typeof network>;
export type Standing = z.infer<typeof standing>;
export type NationalUsed = z.infer<typeof nationalFactor>;
export type FactorUsed = z.infer<typeof factorUsed>;
export type WeatherCorrection = z.infer<typeof correction>;
