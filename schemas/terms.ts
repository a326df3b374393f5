// The project's vocabulary. This file imports nothing, so that help screens and browsers can use it at no cost.

/** The version of the build and release folder format. From 2, a recipe's `scopes` says what breakdown.csv means. */
export const FORMAT_VERSION = 2;
/** Those that are read. */
export const FORMAT_VERSIONS = [1, FORMAT_VERSION] as const;
/** From 3, its factors stand by country. Up to 2, the file has the format version of its release. */
export const FACTORS_JSON_VERSION = 3;

export const FACTOR_KEY = ["method", "carrier", "geo", "year", "basis"] as const;

/** The measures that every table of factors has as columns. */
export const MEASURES = ["co2", "ghg", "lca"] as const;
export type Measure = (typeof MEASURES)[number];
/** One number for each measure. */
export type Measures = Readonly<Record<Measure, number>>;

export function eachMeasure<T>(value: (measure: Measure) => T): Record<Measure, T> {
  return { co2: value("co2"), ghg: value("ghg"), lca: value("lca") };
}

export interface MeasureTerms {
  readonly name: string;
  readonly meaning: string;
  /** As its unit names it. */
  readonly substance: string;
  /** Other names in common use, in lower case and with letters and digits only. */
  readonly aliases?: readonly string[];
  /** What it is for, in sentences. Every answer and workbook that has the measure says this. */
  readonly use?: string;
  /** About how large it is beside ghg, if it is much smaller. The steps of the site's map follow this. */
  readonly scale?: number;
  /** It is the mass of one gas, which the tables hold in kg. */
  readonly isGas?: true;
  /** It exists only for energy consumed. */
  readonly needsGrid?: true;
}

export const COUNTS_TWICE =
  "The consumption factors co2, ghg and lca already include the losses, so adding losses to one of them counts them twice. Add losses only to scope2.";
/** What a recipe divides the scopes by, and what follows from that. */
export const SCOPE_TERMS = {
  "per-mwh-consumed":
    "scope2 and losses add up to ghg, and upstream is lca less ghg. So scope2 also holds the energy that mines and refineries use, and upstream that of the losses.",
  "per-mwh-supplied":
    "scope2, upstream and biogenic are per MWh supplied to the grid, and losses includes its own supply chain. So scope2 and losses do not add up to ghg.",
} as const;
export type ScopeRule = keyof typeof SCOPE_TERMS;
export const SCOPE_RULES = Object.keys(SCOPE_TERMS) as [ScopeRule, ...ScopeRule[]];
export const scopeRuleOf = (method?: { readonly scopes?: ScopeRule }): ScopeRule => method?.scopes ?? SCOPE_RULES[0];

const GAS = { use: "This is the mass of the gas, and not its CO2 equivalent.", isGas: true } as const;

const MEASURE_ENTRIES = {
  co2: { name: "CO2 only", meaning: "fossil CO2", substance: "CO2" },
  // "co2e" is one letter from "co2", which would otherwise be suggested for it.
  ghg: { name: "Greenhouse gases", meaning: "CO2, CH4 and N2O", substance: "CO2e", aliases: ["co2e", "co2eq"] },
  lca: {
    name: "Life cycle",
    meaning: "CO2, CH4 and N2O, with the supply chain",
    substance: "CO2e",
    aliases: ["lifecycle"],
  },
  ch4: { name: "Methane", meaning: "mass of methane", substance: "CH4", aliases: ["methane"], scale: 1e-4, ...GAS },
  n2o: {
    name: "Nitrous oxide",
    meaning: "mass of nitrous oxide",
    substance: "N2O",
    aliases: ["nitrousoxide"],
    scale: 2e-5,
    ...GAS,
  },
  scope2: {
    name: "Scope 2",
    meaning: "CO2, CH4 and N2O without grid losses",
    substance: "CO2e",
    aliases: ["locationbased"],
    use: "This is Scope 2, location-based and not market-based. It leaves out grid losses, which are the measure losses. It includes the plants' own use, so it is usually above a factor per gross MWh generated, such as the IEA's.",
    needsGrid: true,
  },
  losses: {
    name: "Grid losses",
    meaning: "the energy that the grid loses",
    substance: "CO2e",
    aliases: ["loss", "gridlosses", "tandd", "tanddlosses"],
    scale: 0.1,
    use: `This is for Scope 3, category 3: grid losses. ${COUNTS_TWICE}`,
    needsGrid: true,
  },
  upstream: {
    name: "Upstream",
    meaning: "the supply chain of fuels and plants",
    substance: "CO2e",
    aliases: ["wtt", "welltotank"],
    scale: 0.2,
    use: "This is for Scope 3, category 3. Its life-cycle figures do not follow the method's GWP set.",
  },
  biogenic: {
    name: "Biogenic CO2",
    meaning: "CO2 from burning biomass",
    substance: "CO2",
    aliases: ["biogenicco2", "bioco2", "outsideofscopes"],
    scale: 0.2,
    use: "The GHG Protocol wants this reported apart from the scopes. It is in no other measure.",
  },
} as const satisfies Record<string, MeasureTerms>;

/** All that a look-up can ask for. */
export type FactorMeasure = keyof typeof MEASURE_ENTRIES;
export const MEASURE_TERMS: Readonly<Record<FactorMeasure, MeasureTerms>> = MEASURE_ENTRIES;
export const FACTOR_MEASURES: readonly FactorMeasure[] = Object.keys(MEASURE_ENTRIES) as FactorMeasure[];

/** The parts of a factor. Each is a column of breakdown.csv. */
export type PartMeasure = Exclude<FactorMeasure, Measure>;
export const isPart = (measure: FactorMeasure): measure is PartMeasure => !MEASURES.includes(measure as Measure);
export const PARTS: readonly PartMeasure[] = FACTOR_MEASURES.filter(isPart);

type MeasureWith<Trait> = {
  [M in FactorMeasure]: (typeof MEASURE_ENTRIES)[M] extends Trait ? M : never;
}[FactorMeasure];
export const isGas = (measure: FactorMeasure): measure is MeasureWith<{ isGas: true }> =>
  MEASURE_TERMS[measure].isGas === true;
export const needsGrid = (measure: FactorMeasure): measure is MeasureWith<{ needsGrid: true }> =>
  MEASURE_TERMS[measure].needsGrid === true;

export const CARRIERS = ["electricity", "heat"] as const;
export type Carrier = (typeof CARRIERS)[number];

export function eachCarrier<T>(value: (carrier: Carrier) => T): Record<Carrier, T> {
  return { electricity: value("electricity"), heat: value("heat") };
}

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
/** The flag of inferred trade partners, and their rows in accuracy.csv. */
export const FROM_LINES = "partners_from_lines";
/** The flag is a caution where the imports give more of the factor than this. Its error is measured apart for those. */
export const LARGE_INFERRED_SHARE = 0.25;
export const LINES_TESTED = { all: "reported partners", large: "reported partners of large importers" } as const;
export const EU27 = "EU27";
export const WORLD = "WORLD";
export const isAggregate = (geo: string): boolean => geo === EU27 || geo === WORLD;

const PROVIDER_NAMES: Readonly<Record<string, string>> = {
  eurostat: "Eurostat",
  iea: "the IEA",
  unsd: "UNSD",
  plain: "the maintainer's own tables",
};
/** Of a provider of balances, as a sentence names it. */
export const providerName = (provider: string): string => PROVIDER_NAMES[provider] ?? provider;
/** What an answer adds to its tier. */
export const providerClause = (provider: string | null): string =>
  provider ? `, statistics of ${providerName(provider)}` : "";
/** How accuracy.csv names a provider's balances that have the flag `linked`. */
export const linkedProvider = (provider: string): string => `${provider}-linked`;

export interface TierTerms {
  readonly name: string;
  /** What tables and workbooks write after a value. */
  readonly mark: string;
  /** Completes "factors ..." or "an estimate ...". */
  readonly from: string;
  /** What it rests on and what it is fit for, in sentences. */
  readonly meaning: string;
  /** Completes "This is an estimate: ..." for one country and year. */
  readonly origin?: (row: { readonly year: number; readonly carrier: Carrier }, balance: string) => string;
  /** It goes on from the last balance, so the series does not break where it starts. */
  readonly continuesBalance?: true;
  /** The flags that mean something else on this tier. */
  readonly flagMeanings?: Readonly<Record<string, string>>;
  /** On the site a tier differs by its sign, its line and its pattern on the map, never by colour. */
  readonly look: {
    readonly symbol: "circle" | "triangle" | "square";
    readonly dashes?: string;
    readonly pattern?: "dots" | "stripes";
  };
}

/** What a factor rests on, the best first. All but `balance` are estimates. */
const TIER_ENTRIES = {
  balance: {
    name: "Balance",
    mark: "",
    from: "from an energy balance",
    meaning: "It rests on the country's energy balance of that year.",
    look: { symbol: "circle" },
  },
  "carried-forward": {
    name: "Estimate, carried forward",
    mark: "c",
    from: "from another year's energy balance",
    meaning:
      "It is the country's nearest sound energy balance: carried with open data on generation by fuel for electricity, and held as it is for heat. A later release may replace it, so it is not fit for a baseline. Trade and losses add to its measured error.",
    origin: ({ year, carrier }, balance) =>
      carrier === "heat"
        ? `the factor of ${balance}, held as it is for ${year}.`
        : `${balance}, carried with open data on generation by fuel in ${year}.`,
    continuesBalance: true,
    look: { symbol: "triangle", dashes: "6 3", pattern: "dots" },
  },
  "generation-mix": {
    name: "Estimate, generation mix",
    mark: "m",
    from: "from generation by fuel, without any energy balance",
    meaning:
      "It is the generation mix at default efficiencies. It rests on no energy balance, and is fit only for a first footprint.",
    origin: ({ year }) =>
      `generation by fuel in ${year} at default efficiencies (generation-mix). It rests on no energy balance.`,
    flagMeanings: {
      trade_ignored: "Imports and exports are not adjusted for, since the open data names no trade partners.",
    },
    look: { symbol: "square", dashes: "1 4", pattern: "stripes" },
  },
} as const satisfies Record<string, TierTerms>;

export type Tier = keyof typeof TIER_ENTRIES;
export const TIER_TERMS: Readonly<Record<Tier, TierTerms>> = TIER_ENTRIES;
export const TIERS: readonly Tier[] = Object.keys(TIER_ENTRIES) as Tier[];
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

/** `heavy` may change whether a value should be used; `medium` says how it was made; `light` is background. */
export const WEIGHTS = ["heavy", "medium", "light"] as const;
export type Weight = (typeof WEIGHTS)[number];

const heavy = (meaning: string) => ({ weight: "heavy", meaning }) as const;
const medium = (meaning: string) => ({ weight: "medium", meaning }) as const;

/** Each flag in plain words. A heavy one says that a value which is kept may be wrong. */
export const FLAGS = {
  balance_does_not_close: heavy(
    "Supply and use do not agree in the energy balance, so one of its figures is wrong or missing. Usual causes are a lost decimal point, a wrong unit, or trade that is left out.",
  ),
  balance_replaced: heavy(
    "This year has an energy balance, but that is withheld for a fault, so an estimate takes its place.",
  ),
  chp_by_energy: medium("CHP plants report more heat than their fuel explains, so the fuel is split by energy output."),
  chp_implausible: medium("The CHP split implies an electrical efficiency above 100%; the value is kept."),
  chp_nuclear: heavy(
    "Nuclear reactors are pooled with other CHP plants, here or in a trade partner. That moves fossil fuel from heat to electricity.",
  ),
  different_territory: heavy(
    "The open data does not match the nearest balance: it covers another territory, or lacks that year. The series breaks here, so do not compare this year with those of the balance.",
  ),
  efficiency_implausible: heavy(
    "The output of some plants does not fit their fuel, so one of their figures is probably wrong.",
  ),
  estimated: medium("The value is an estimate, and does not rest on this year's energy balance."),
  exports_exceed_generation: heavy(
    "The country exports more than it generates, but the JRC's formula counts all exports as its own.",
  ),
  heat_from_electricity: heavy(
    "Over 10% of the heat comes from electric boilers and heat pumps. Their power counts as zero here, so the value is too low unless that power is clean.",
  ),
  implausible: heavy(
    "The value is higher than any usual fuel explains, or its measures are out of order, so check the statistics. Beyond what any plant can give, it is withheld.",
  ),
  imports_estimated: medium("The origin of much of the imports is unknown, so their factor is an estimate."),
  imports_from_territory: medium(
    "The country's generation by fuel covers a larger territory than its balance. Imports with no named partner are taken to come from the rest of it, at an estimated factor.",
  ),
  imports_mirrored: medium("Some imports are placed by what the partner reports exporting."),
  imports_uncounted: heavy(
    "Over 10% of the imports have no factor for their origin in this year, so they count as zero or at the factor of the other imports.",
  ),
  incomplete_input: heavy("A needed figure in the statistics is confidential or missing, or cannot be right."),
  linked: medium(
    "The fuel is scaled by how UNSD differs from the country's better source, in the years that both have.",
  ),
  negative: medium("The formula gives less than zero, so the value is withheld; use the flow-traced method."),
  no_electric_input: medium(
    "Over half of the heat is reported as from electric boilers or heat pumps, but without their electricity, so the value is withheld.",
  ),
  no_fuel_input: medium("Fuel-fired output is reported without its fuel, so the value is withheld."),
  partner_default: medium(
    "A trade partner has no balance for this year, so it takes a fallback factor: another year's, or a published one.",
  ),
  partner_estimated: medium("A trade partner has no balance for this year, so its factor is an estimate."),
  partner_missing: heavy(
    "This method needs the balance of a trade partner, but the build has none for this year, so those imports count as zero.",
  ),
  partners_from_lines: medium(
    "No table names the country's trade partners, or not those of most imports, so they are inferred from the power lines of 2023 and the neighbours' exports.",
  ),
  provisional: medium("An input is marked provisional or estimated."),
  sources_disagree: medium(
    "This year's balance is UNSD's, which is too far from the country's better source in the years that both have, so the value is withheld.",
  ),
  trade_carried: medium(
    "This year's imports and exports, or their partners, are not known, so they rest on another year's.",
  ),
  trade_disagrees: heavy("The trade table and the energy balance give different imports, so one of them is wrong."),
  trade_distorts: heavy(
    "Net imports or exports are large, and this method leaves them out: it divides the country's own emissions by what it consumes.",
  ),
  trade_ignored: medium("This method does not adjust for imports and exports in this country."),
  weak_input: heavy("The open data behind this estimate is weak."),
  wrong_scale: medium(
    "The year's figures are far too large or too small, so the value is withheld. Lost decimal points or a wrong unit are the likely cause.",
  ),
};
export type Flag = keyof typeof FLAGS;

/** A dataset may have a flag that this code does not know. */
export const flagTerms = (flag: string): { weight: Weight; meaning: string } =>
  FLAGS[flag as Flag] ?? medium("This flag is from a later version of grid-factors.");

const weak = (meaning: string, flag: Flag = "weak_input") => ({ flag, meaning });

/** The reasons that a row may give for a flag. */
export const WEAKNESSES = {
  high_losses: weak(
    "The reported grid losses are very high, and may include electricity that is used but not paid for.",
  ),
  own_use_vanished: weak(
    "The factor is probably too low: the statistics no longer show the plants' own use, and seem to count it as final consumption.",
    "incomplete_input",
  ),
  poor_coal: weak(
    "The factor is probably too high: UNSD has one calorific value for all of the country's coal, and power stations often burn the poorest.",
    "efficiency_implausible",
  ),
  repeated_year: weak("Every fuel repeats the year before, so the source has probably copied that year."),
  sudden_change: weak(
    "Generation and net imports are over twice or under half of those of the anchor or the years around, so one of these figures may be wrong.",
  ),
  small_total: weak("Generation is so small that the source's rounding to 0.01 TWh matters."),
};
export type Weakness = keyof typeof WEAKNESSES;

/** The flags in a table's `flags` cell. */
export function splitFlags<T extends string = Flag>(cell: string): T[] {
  return cell === "" ? [] : (cell.split(";") as T[]);
}

/** The column that holds a measure's factor. */
const FACTOR_COLUMNS = { co2: "co2_t_per_mwh", ghg: "ghg_t_per_mwh", lca: "lca_t_per_mwh" };

export function factorColumn<M extends Measure>(measure: M): `${M}_t_per_mwh` {
  return FACTOR_COLUMNS[measure] as `${M}_t_per_mwh`;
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

/** The engine's one copy of a code. Two such copies compare by address, and a build compares codes many million times. */
export function interned(code: string): string {
  // Property names are such copies. An object with a prototype would leave a layout behind for each name.
  const names: Record<string, true> = Object.create(null);
  names[code] = true;
  return Object.keys(names)[0] as string;
}
