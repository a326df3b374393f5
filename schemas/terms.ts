// The project's vocabulary. This file imports nothing, so that help screens and browsers can use it at no cost.

export const MEASURES = ["co2", "ghg", "lca"] as const;
export type Measure = (typeof MEASURES)[number];
/** One number for each measure. */
export type Measures = Readonly<Record<Measure, number>>;

export function eachMeasure<T>(value: (measure: Measure) => T): Record<Measure, T> {
  return { co2: value("co2"), ghg: value("ghg"), lca: value("lca") };
}

/** The parts of a factor, in breakdown.csv. `ch4` and `n2o` are masses of the gas; the others add up to `lca`. */
export const PARTS = ["ch4", "n2o", "scope2", "losses", "upstream"] as const;
export type PartMeasure = (typeof PARTS)[number];

/** All that a look-up can ask for. */
export const FACTOR_MEASURES = [...MEASURES, ...PARTS] as const;
export type FactorMeasure = (typeof FACTOR_MEASURES)[number];

export const isPart = (measure: FactorMeasure): measure is PartMeasure => PARTS.some((part) => part === measure);
export const isGas = (measure: FactorMeasure): measure is "ch4" | "n2o" => measure === "ch4" || measure === "n2o";
export const needsLossShare = (measure: FactorMeasure): measure is "scope2" | "losses" =>
  measure === "scope2" || measure === "losses";

export const CARRIERS = ["electricity", "heat"] as const;
export type Carrier = (typeof CARRIERS)[number];

export const BASES = ["generation", "consumption"] as const;
export type Basis = (typeof BASES)[number];

export const SECTOR_SOURCES = ["direct", "electricity", "heat"] as const;
export type SectorSource = (typeof SECTOR_SOURCES)[number];

export const CHP_RULES = [
  "fixed-heat-efficiency",
  "efficiency",
  "energy",
  "electricity-only",
  "nuclear-apart",
] as const;

export type ChpRule = (typeof CHP_RULES)[number];
export const FUEL_SETS = ["ipcc-2006", "lbnl-2015"] as const;

export const DEFAULT_METHOD = "com-2024";
/** The default method, or the first of a dataset that lacks it. */
export const mainMethod = (ids: readonly string[]): string =>
  ids.includes(DEFAULT_METHOD) ? DEFAULT_METHOD : (ids[0] ?? DEFAULT_METHOD);
/** A method's id without its suffixes. */
export const baseId = (id: string): string => id.split("+")[0] ?? id;
export const EU27 = "EU27";
export const WORLD = "WORLD";
export const isAggregate = (geo: string): boolean => geo === EU27 || geo === WORLD;

/** What a factor rests on, the best first. All but `balance` are estimates. */
export const TIERS = ["balance", "carried-forward", "generation-mix"] as const;
export type Tier = (typeof TIERS)[number];
export const isWeaker = (tier: Tier, than: Tier): boolean => TIERS.indexOf(tier) > TIERS.indexOf(than);

/** The fuels into which open data divides a country's generation. */
export const FAMILIES = [
  "coal",
  "gas",
  "other_fossil",
  "bioenergy",
  "nuclear",
  "hydro",
  "wind",
  "solar",
  "other_renewables",
] as const;
export type Family = (typeof FAMILIES)[number];

/** Each flag in plain words. */
export const FLAG_MEANINGS = {
  balance_does_not_close:
    "Supply and use do not agree in the energy balance, so one of its figures is wrong or missing. Usual causes are a lost decimal point, a wrong unit, or trade that is left out.",
  balance_replaced:
    "This year has an energy balance, but that is withheld for a fault, so an estimate takes its place.",
  chp_by_energy: "CHP plants report more heat than their fuel explains, so the fuel is split by energy output.",
  chp_implausible: "The CHP split implies an electrical efficiency above 100%; the value is kept.",
  chp_nuclear:
    "Nuclear reactors are pooled with other CHP plants, here or in a trade partner. That moves fossil fuel from heat to electricity.",
  different_territory:
    "The open data does not match the last balance: it covers another territory, or lacks that year. The series breaks here, so do not compare this year with those of the balance.",
  efficiency_implausible:
    "The output of some plants does not fit their fuel, so one of their figures is probably wrong.",
  estimated: "The value is an estimate from open data on generation by fuel, and not from this year's energy balance.",
  exports_exceed_generation: "The country exports more than it generates, which strains the JRC's formula.",
  heat_from_electricity:
    "Over 10% of the heat comes from electric boilers and heat pumps. Their power counts as zero here, so the value is too low unless that power is clean.",
  implausible:
    "The value is higher than any usual fuel explains, or its measures are out of order; it is kept, but check the statistics.",
  imports_estimated: "The origin of much of the imports is unknown, so their factor is an estimate.",
  imports_mirrored: "Some imports are placed by what the partner reports exporting.",
  imports_uncounted:
    "Over 10% of the imports have no factor for their origin in this year, so they count as zero or at the factor of the other imports.",
  incomplete_input: "A needed figure in the statistics is confidential or missing, or cannot be right.",
  negative: "The formula gives less than zero, so the value is withheld; use the flow-traced method.",
  no_fuel_input: "Fuel-fired output is reported without its fuel, so the value is withheld.",
  partner_default:
    "A trade partner has no balance for this year, so it takes a fallback factor: another year's, or a published one.",
  partner_estimated: "A trade partner has no balance for this year, so its factor is an estimate.",
  partner_missing:
    "This method needs the balance of a trade partner, but the build has none for this year, so those imports count as zero.",
  provisional: "An input is marked provisional or estimated.",
  trade_carried:
    "This year's imports and exports, or their partners, are not known, so they rest on an earlier year's.",
  trade_disagrees: "The trade table and the energy balance give different imports, so one of them is wrong.",
  trade_distorts:
    "Net imports or exports are large, and this method leaves them out: it divides the country's own emissions by what it consumes.",
  trade_ignored: "This method does not adjust for imports and exports in this country.",
  weak_input: "The open data behind this estimate is weak.",
  wrong_scale:
    "The year's figures are far too large or too small, so the value is withheld. Lost decimal points or a wrong unit are the likely cause.",
} as const;
export type Flag = keyof typeof FLAG_MEANINGS;

/** The reasons for `weak_input`. */
export const WEAKNESSES = {
  high_losses: "The reported grid losses are very high, and may include electricity that is used but not paid for.",
  repeated_year: "Every fuel repeats the year before, so the source has probably copied that year.",
  small_total: "Generation is so small that the source's rounding to 0.01 TWh matters.",
} as const;
export type Weakness = keyof typeof WEAKNESSES;

/** The flags in a table's `flags` cell. */
export function splitFlags<T extends string = Flag>(cell: string): T[] {
  return cell === "" ? [] : (cell.split(";") as T[]);
}

/** The column that holds a measure's factor. */
export function factorColumn<M extends Measure>(measure: M): `${M}_t_per_mwh` {
  return `${measure}_t_per_mwh`;
}

/** The measures as cells of a row. */
export function factorCells<T>({ co2, ghg, lca }: Readonly<Record<Measure, T>>): Record<`${Measure}_t_per_mwh`, T> {
  return { co2_t_per_mwh: co2, ghg_t_per_mwh: ghg, lca_t_per_mwh: lca };
}

/** The reverse. Null for a withheld row. */
export function measuresIn(row: Readonly<Record<`${Measure}_t_per_mwh`, number | null>>): Measures | null {
  const values = eachMeasure((measure) => row[factorColumn(measure)]);
  return Object.values(values).includes(null) ? null : (values as Measures);
}
