import type { Recipe } from "./recipe.ts";
import type {
  CountryGroup,
  Flow,
  FuelFamily,
  GwpSet,
  IpccFuel,
  JrcCarrier,
  JrcLocalEnergy,
  LbnlCarbon,
  PartnerDefault,
  PowerLine,
  Product,
} from "./reference.ts";
import type { Carrier } from "./terms.ts";

/** The rows of raw/reference/thresholds.csv. */
export const THRESHOLDS = [
  "rounding_mwh",
  "max_input_shortfall_share",
  "max_unfuelled_output_share",
  "max_output_per_fuel",
  "max_output_beyond_fuel_share",
  "max_electricity_co2_t_per_mwh",
  "max_heat_co2_t_per_mwh",
  "min_checked_mwh",
  "max_balance_gap_share",
  "max_partial_balance_gap_share",
  "max_unreported_output_share",
  "max_unplaced_import_share",
  "max_unmirrored_share",
  "max_trade_total_gap_share",
  "max_mirror_gap_share",
  "max_plant_efficiency",
  "min_plant_efficiency",
  "max_jump_t_per_mwh",
  "max_jump_share",
  "max_ignored_trade_share",
  "min_fuel_efficiency",
  "max_efficiency_jump",
  "max_side_ratio",
  "max_scale_ratio",
  "max_generation_mwh",
  "min_scale_countries",
  "min_scale_countries_in_year",
  "min_doubt_share",
  "min_member_share",
  "max_own_figure_ratio",
  "max_own_unit_ratio",
  "max_nuclear_chp_move_share",
  "max_electric_heat_share",
  "max_unmetered_electric_heat_share",
  "max_fired_efficiency",
  "max_non_gas_efficiency",
  "min_heat_efficiency",
  "lasting_fault_years",
  "min_misfit_t_per_mwh",
  "min_calorific_ratio",
  "max_calorific_ratio",
  "max_estimated_fuel_share",
  "min_coal_efficiency",
  "min_coal_share",
  "link_years",
  "link_heat_efficiency",
  "max_link_ratio",
  "min_link_t_per_mwh",
] as const;
export type Thresholds = Readonly<Record<(typeof THRESHOLDS)[number], number>>;

/** The rows of raw/reference/estimates.csv. */
export const ESTIMATE_RULES = [
  "max_fuel_gap_share",
  "max_fuel_gap_mwh",
  "min_territory_ratio",
  "max_territory_ratio",
  "max_unscaled_family_share",
  "plant_use_share",
  "energy_sector_use_share",
  "max_losses_share_of_supply",
  "max_net_trade_share",
  "max_clean_exporter_co2_t_per_mwh",
  "min_generation_mwh",
  "max_loss_share",
  "min_main_share",
  "max_fall_ratio",
  "compared_years",
  "min_world_share",
  "max_world_net_trade_share",
  "min_reference_t_per_mwh",
  "max_carried_years",
  "link_test_years",
  "unknown_line_mw",
] as const;
export type EstimateRules = Readonly<Record<(typeof ESTIMATE_RULES)[number], number>>;

/** Published CO2 factors per MWh consumed, against which estimates and UNSD's balances are measured. */
export interface Benchmark {
  readonly name: string;
  readonly carrier: Carrier;
  readonly denominator: Recipe["denominator"];
  readonly figures: ReadonlyArray<{ readonly geo: string; readonly year: number; readonly tPerMwh: number }>;
}

/** Everything that the calculating stages take from raw/reference/. */
export interface Parameters {
  /** The detailed products, by code, each with its place in products.csv and, if it is burnt, its IPCC fuel. */
  readonly products: ReadonlyMap<string, Product & { readonly rank: number; readonly fuel: IpccFuel | undefined }>;
  readonly flows: readonly Flow[];
  readonly ipccFuels: ReadonlyMap<string, IpccFuel>;
  readonly gwpSets: ReadonlyMap<string, GwpSet>;
  readonly jrcCarriers: ReadonlyMap<string, JrcCarrier>;
  readonly jrcLocalEnergy: readonly JrcLocalEnergy[];
  /** The product whose changed figures a SECAP carrier takes, by the carrier's IPCC fuel, or else its category. */
  readonly secapProducts: ReadonlyMap<string, string>;
  readonly lbnlCarbon: ReadonlyMap<string, LbnlCarbon>;
  readonly partnerDefaults: ReadonlyMap<string, readonly PartnerDefault[]>;
  readonly lines: readonly PowerLine[];
  readonly groups: readonly CountryGroup[];
  readonly thresholds: Thresholds;
  readonly families: readonly FuelFamily[];
  readonly estimates: EstimateRules;
  /** Read on first use, since a build without estimates needs none. */
  benchmarks(): readonly Benchmark[];
}
