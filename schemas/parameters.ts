import type {
  CountryGroup,
  Flow,
  GwpSet,
  IpccFuel,
  JrcCarrier,
  JrcLocalEnergy,
  LbnlCarbon,
  PartnerDefault,
  Product,
} from "./reference.ts";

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
  "max_unplaced_import_share",
  "max_trade_total_gap_share",
  "max_mirror_gap_share",
  "max_plant_efficiency",
  "min_plant_efficiency",
  "max_jump_t_per_mwh",
  "max_jump_share",
] as const;
export type Thresholds = Readonly<Record<(typeof THRESHOLDS)[number], number>>;

/** Everything that the calculating stages take from raw/reference/. */
export interface Parameters {
  /** The detailed products, by code. */
  readonly products: ReadonlyMap<string, Product>;
  readonly flows: readonly Flow[];
  readonly ipccFuels: ReadonlyMap<string, IpccFuel>;
  readonly gwpSets: ReadonlyMap<string, GwpSet>;
  readonly jrcCarriers: ReadonlyMap<string, JrcCarrier>;
  readonly jrcLocalEnergy: readonly JrcLocalEnergy[];
  readonly lbnlCarbon: ReadonlyMap<string, LbnlCarbon>;
  readonly partnerDefaults: ReadonlyMap<string, readonly PartnerDefault[]>;
  readonly groups: readonly CountryGroup[];
  readonly thresholds: Thresholds;
}
