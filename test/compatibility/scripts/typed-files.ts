// The files that a user types. Every figure is INVENTED.

const json = (content: object) => `${JSON.stringify({ format_version: 1, ...content }, null, 2)}\n`;
const use = (sector: string, carrier: string, amount: number, unit: string, more = {}) => {
  return { sector, carrier, amount, unit, ...more };
};
const source = "Invented";
const CORRECTIONS = "table,geo,year,flow,product,partner,unit,expected,corrected,reason\n";

const GATES = {
  lost_values: true,
  changed_recipes: true,
  changed_fuel_factors: true,
  method: "com-2024",
  revision: { t_per_mwh: 0.004, percent: 1.5 },
  new_year: { t_per_mwh: 0.2, percent: 60, largest_earlier_steps: 1 },
};

export const settings = (baseUrl: string) => ({
  "raw/sources.json": json({
    sources: [
      { fetcher: "eurostat", base_url: baseUrl, republish: true },
      { path: "raw/national", id: "national", republish: false, input_unit: "TJ", edition: "invented" },
    ],
  }),
  "raw/gates.json": json({ $schema: "../node_modules/grid-factors/schemas/json/gates.schema.json", ...GATES }),
  "lenient-gates.json": json({ ...GATES, lost_values: false, revision: null, new_year: null }),
  "raw/corrections.csv": `${CORRECTIONS}# format_version 1.
balances,LT,2010,TI_EHG_APCHP_E,G3000,,GWh,1400,1350,An invented slip
imports,LT,2018,,,RU,GWh,900,880,An invented report
exports,FI,2018,,,EE,GWh,missing,10,An invented cell that is not in the input
`,
  "other-corrections.csv": `${CORRECTIONS}balances,EE,2018,TI_EHG_MAPE_E,G3000,,TJ,confidential,7200,An invented answer\n`,
  "raw/national/balances.csv": `# grid-factors plain table: format 1. The figures are invented.
geo,year,flow,product,unit,value,flag,note
Moldova,2019,TI_EHG_MAPCHP_E,Natural gas,TJ,9000,p,Input of CHP plants
MD,2019,GEP,TOTAL,GWh,800,,
MD,2019,GEP_MAPCHP,TOTAL,GWh,800,,
MD,2019,GHP,TOTAL,Gcal,1000000,,
MD,2019,GHP_MAPCHP,TOTAL,Gcal,1000000,,
MD,2019,IMP,Electricity,GWh,300,,
MD,2019,EXP,Electricity,GWh,0,,
MD,2019,NRG_EHG_E,Electricity,MWh,40000,,
MD,2019,DL,Electricity,GWh,60,,
MD,2019,FC_E,Electricity,TWh,1,,
MD,2019,FC_E,Heat,ktoe,90,,
`,
  "raw/national/trade.csv": "geo,year,flow,partner,unit,value\nMD,2019,imports,RU,GWh,300\nMD,2019,exports,RU,GWh,0\n",
  "recipe.json": json({
    id: "own",
    title: "An invented method",
    source,
    countries: ["EU27", "MD"],
    heat: true,
    fuel_factors: "ipcc-2006",
    gwp: "AR4",
    fuel_factor_decimals: 3,
    chp: { rule: "efficiency", heat_efficiency: 0.85, electrical_efficiency: 0.3, negative_share: "keep" },
    denominator: "final-consumption",
    trade: {
      rule: "jrc",
      applies_to: "all",
      ignored_partners: ["AD"],
      partner_defaults: false,
      unknown_imports: { rule: "zero", also_from: ["RU"] },
    },
    uncertainty: true,
    sectors: true,
  }),
});

const consumption = [
  use("residential", "electricity", 40, "GWh"),
  use("residential", "heat", 180, "TJ"),
  use("residential", "coal", 5000, "t", { fuel: "anthracite" }),
  use("tertiary", "wood", 900_000, "kg", { sustainable: true }),
  use("municipal fleet", "diesel", 150_000, "l", { biofuel_percent: 7, biofuel: "biodiesel" }),
];
const chp = { name: "CHP", capacity_mw: 15, electricity_mwh: 20_000, heat_mwh: 60_000, ets: false };
const plants = [{ ...chp, fuels: [{ carrier: "natural gas", amount: 95_000, unit: "MWh" }] }];
const non_energy = [
  { sector: "waste", gas: "CH4", tonnes: 120, fossil: false },
  { sector: "wastewater", gas: "N2O", tonnes: 3 },
  { sector: "other non-energy", gas: "CO2e", tonnes: 400 },
];
const town = (more: object) => json({ name: "Invented town", population: 30_000, consumption, plants, ...more });

export const TOWNS = {
  "towns/lca.json": town({
    ...{ country: "Lithuania", year: 2010, measure: "lca", gwp: "AR4", release: "1.1.0", method: "flow-traced" },
    ...{ green_electricity_mwh: 2000, green_electricity_source: "wind", monitoring_factors: "current" },
    non_energy,
    heat_exports: [{ name: "Next town", carrier: "heat", amount: 4000, unit: "MWh" }],
    overrides: [{ carrier: "coal", fuel: "anthracite", factor: 0.39, source }],
    monitoring: [{ year: 2019, population: 29_000, consumption, plants, non_energy }],
    targets: [{ year: 2030, reduction_percent: 40, type: "per capita", population: 28_000 }],
    recalculations: [{ reason: "A new boundary", change_t: 500, sector: "residential" }],
  }),
  "towns/ghg.json": town({
    ...{ country: "PL", year: 2018, measure: "ghg", gwp: "SAR", release: "1.0.0", method: "com-2024" },
    ...{ use_national_heat_factor: true, plants: [], non_energy },
    ...{ cooling_base_c: 21, average_cooling_degree_days: 150, cooling_degree_days: 200 },
    consumption: [
      ...consumption,
      use("tertiary", "electricity", 9000, "MWh", { space_cooling_percent: 20 }),
      use("tertiary", "natural gas", 800_000, "m3", { kwh_per_unit: 9.6 }),
      use("agriculture", "wood", 200, "t", { sustainable: false }),
    ],
    road_transport: [{ vehicle: "trams", carrier: "electricity", mileage_km: 400_000, kwh_per_km: 4 }],
  }),
  "towns/com-2010.json": town({ country: "Austria", year: 2005, factors: "com-2010" }),
  "towns/com-east-2014.json": town({
    ...{ country: "Ukraine", year: 2010, measure: "ghg", factors: "com-east-2014", rules: "com-east-2014" },
    non_energy,
    targets: [{ year: 2020, reduction_percent: 20, type: "business as usual" }],
  }),
  "towns/jrc-2024.json": town({ country: "DE", year: 2020, factor_year: 2019, measure: "lca", factors: "jrc-2024" }),
  "towns/jrc-workbook.json": town({ country: "PL", year: 2019, factors: "../jrc-layout.xlsx" }),
};

/** The layout of the JRC's workbook, with figures near enough to the invented release to pass `verify`. */
export const JRC_SHEET = [
  ["Table 1: Invented emission factors for national electricity for EU member states: IPCC approach, CO2 emissions"],
  ["Country", "", 2018, 2019],
  ["PL", "Poland", 0.79, 0.758],
];
