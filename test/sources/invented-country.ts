// One invented country, XA in 2019, and a writer for each layout. The writers use none of the project's code maps.

import * as XLSX from "@e965/xlsx";
import { asSdmxMl } from "../mock-servers/unsd.ts";

const [COAL, DIESEL, GAS, HYDRO] = ["C0129", "O4671XR5220B", "G3000", "RA100"];

/** In TJ. */
const PLANTS = [
  { type: "MAPE", iea: "MAINELEC", unsd: "08811", fuel: { [COAL]: 36000, [HYDRO]: 7200 }, electricity: 21600 },
  { type: "APE", iea: "AUTOELEC", unsd: "08812", fuel: { [DIESEL]: 3600 }, electricity: 1440 },
  { type: "MAPCHP", iea: "MAINCHP", unsd: "08821", fuel: { [GAS]: 18000 }, electricity: 5400, heat: 9720 },
  { type: "APCHP", iea: "AUTOCHP", unsd: "08822", fuel: { [GAS]: 3600 }, electricity: 1080, heat: 1620 },
  { type: "MAPH", iea: "MAINHEAT", unsd: "08831", fuel: { [GAS]: 3600 }, heat: 3240 },
  { type: "APH", iea: "AUTOHEAT", unsd: "08832", fuel: { [DIESEL]: 900 }, heat: 720 },
] as { type: string; iea: string; unsd: string; fuel: Record<string, number>; electricity?: number; heat?: number }[];
const [GROSS_ELECTRICITY, GROSS_HEAT] = [29520, 15300];

/** Eurostat's flow, the IEA's and its sign, UNSD's, and TJ by product. */
const USES: [string, string, number, string, Record<string, number>][] = [
  ["IMP", "IMPORTS", 1, "03", { E7000: 3600 }],
  ["EXP", "EXPORTS", -1, "04", { E7000: 720 }],
  ["INTMARB", "MARBUNK", -1, "051", { [DIESEL]: 1800 }],
  ["NRG_E", "TOTENGY", -1, "09", { E7000: 1440, H8000: 360, [GAS]: 900 }],
  ["NRG_PR_E", "EREFINER", -1, "0925", { [GAS]: 900 }],
  ["NRG_EHG_E", "EPOWERPLT", -1, "0927", { E7000: 1440, H8000: 360 }],
  ["DL", "DISTLOSS", -1, "101", { E7000: 2160, H8000: 2340 }],
  ["FC_E", "TFC", 1, "12", { E7000: 28800, H8000: 12600 }],
  ["FC_IND_E", "TOTIND", 1, "121", { [GAS]: 1800 }],
  ["FC_IND_IS_E", "IRONSTL", 1, "1211", { [GAS]: 1800 }],
  ["FC_TRA_E", "TOTTRANS", 1, "122", { [DIESEL]: 4500 }],
  ["FC_TRA_ROAD_E", "ROAD", 1, "1221", { [DIESEL]: 4500 }],
  ["FC_OTH_HH_E", "RESIDENT", 1, "1231", { E7000: 28800, H8000: 12600 }],
];

export type Table = (string | number | undefined)[][];
type Cell = [flow: string, product: string, tj: number];

const cells = (flow: string, amounts: Record<string, number | undefined>, factor = 1): Cell[] =>
  Object.entries(amounts).flatMap(([product, tj]) => (tj === undefined ? [] : [[flow, product, tj * factor] as Cell]));
const sum = (amounts: Record<string, number>) => Object.values(amounts).reduce((a, b) => a + b, 0);

export const csv = (table: Table) =>
  table.map((row) => `${row.map((cell) => (`${cell}`.includes(",") ? `"${cell}"` : cell)).join(",")}\n`).join("");

export function workbook(sheets: Record<string, Table>, bookType: "xlsx" | "xlsb" = "xlsx"): Buffer {
  const book = XLSX.utils.book_new();
  for (const [name, table] of Object.entries(sheets)) {
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(table), name);
  }
  return XLSX.write(book, { type: "buffer", bookType, bookSST: true });
}

export const EUROSTAT: Cell[] = [
  ...PLANTS.flatMap(({ type, fuel, electricity, heat }) => [
    ...cells(`TI_EHG_${type}_E`, { ...fuel, TOTAL: sum(fuel) }),
    ...cells(`GEP_${type}`, { TOTAL: electricity }),
    ...cells(`GHP_${type}`, { TOTAL: heat }),
  ]),
  ...cells("GEP", { TOTAL: GROSS_ELECTRICITY }),
  ...cells("GHP", { TOTAL: GROSS_HEAT }),
  ...USES.flatMap(([flow, , , , amounts]) => cells(flow, amounts)),
];
const FLOWS = [...new Set(EUROSTAT.map(([flow]) => flow))];
const PRODUCTS = ["TOTAL", COAL, DIESEL, GAS, HYDRO, "H8000", "E7000"];
const tjOf = (flow: string, product: string) => EUROSTAT.find((cell) => cell[0] === flow && cell[1] === product)?.[2];

export const plainTable = (geo = "XA"): Table => [
  ["geo", "year", "flow", "product", "unit", "value"],
  ...EUROSTAT.map(([flow, product, tj]) => [geo, 2019, flow, product, "TJ", tj]),
];

export function jsonStat() {
  const codes = { freq: ["A"], nrg_bal: FLOWS, siec: PRODUCTS, unit: ["TJ"], geo: ["XA"], time: ["2018", "2019"] };
  const position = ([flow, product]: Cell) =>
    2 * (FLOWS.indexOf(flow) * PRODUCTS.length + PRODUCTS.indexOf(product)) + 1;
  const category = (list: string[]) => ({
    category: { index: Object.fromEntries(list.map((code, at) => [code, at])) },
  });
  return {
    version: "2.0",
    class: "dataset",
    updated: "2021-06-06T23:00:00+0200",
    value: Object.fromEntries(EUROSTAT.map((cell) => [position(cell), cell[2]])),
    id: Object.keys(codes),
    size: Object.values(codes).map((list) => list.length),
    dimension: Object.fromEntries(Object.entries(codes).map(([name, list]) => [name, category(list)])),
    extension: { id: "NRG_BAL_C" },
  };
}

/** In ktoe, with the codes `shift` rows and columns away from where Eurostat has them. */
export function balanceSheet(shift = 0): Table {
  const left = (...first: Table[number]) => [...first, ...Array(8 + shift - first.length)];
  const ktoe = (flow: string) => PRODUCTS.map((product) => (tjOf(flow, product) ?? Number.NaN) / 41.868 || "Z");
  return [
    ...Array(1 + shift).fill([]),
    ["XA"],
    [],
    [...left(), ...PRODUCTS],
    [...left(undefined, undefined, undefined, "ktoe", undefined, 2019), ...PRODUCTS.map(() => "A label")],
    [...left("+", "Primary production").with(-1, "PPRD"), ...PRODUCTS.map(() => 1)],
    ...FLOWS.map((flow) => [...left("+", "A label").with(-1, flow), ...ktoe(flow)]),
  ];
}

export const browserHead = (
  fixed: Record<string, string>,
  dataset = "Complete energy balances [NRG_BAL_C__custom_1]",
) => [
  ["Data extracted on 01/07/2021 10:00:00 from [ESTAT]"],
  ["Dataset: ", dataset],
  ["Last updated: ", "06/06/2021 23:00"],
  [],
  ...Object.entries({ "Time frequency": "Annual", ...fixed }).map(([name, value]) => [name, undefined, value]),
  [],
];

const PRODUCT_LABELS: Record<string, string> = {
  TOTAL: "Total",
  [COAL]: "Other bituminous coal",
  [DIESEL]: "Gas oil and diesel oil (excluding biofuel portion)",
  [GAS]: "Natural gas",
  [HYDRO]: "Hydro",
  H8000: "Heat",
  E7000: "Electricity",
};

/** A sheet for each product, with flows down the rows and a column of flags after each year. */
export const browserSheets = (): Record<string, Table> => ({
  Summary: [["Complete energy balances [NRG_BAL_C__custom_1]"]],
  ...Object.fromEntries(
    PRODUCTS.map((product, at) => [
      `Sheet ${at + 1}`,
      [
        ...browserHead({
          "Standard international energy product classification (SIEC)": PRODUCT_LABELS[product],
          "Unit of measure": "Terajoule",
          "Geopolitical entity (reporting)": "XA",
        }),
        ["TIME", "2018", "", "2019", ""],
        ["NRG_BAL (Codes)"],
        ...FLOWS.map((flow) => [flow, ":", "", tjOf(flow, product) ?? ":", "b"]),
        [],
        ["Special value"],
        [":", "not available"],
      ],
    ]),
  ),
});

/** The code to 2024, the code from 2025, and the label. */
const IEA_NAMES: Record<string, string[]> = {
  [COAL]: ["BITCOAL", "OTH_BITCOAL", "Other bituminous coal"],
  [DIESEL]: ["NONBIODIES", "GAS_DIESEL_OIL_NONBIO", "Gas/diesel oil excl. biofuels"],
  [GAS]: ["NATGAS", "NATURAL_GAS", "Natural gas"],
  [HYDRO]: ["HYDRO", "HYDRO", "Hydro"],
  E7000: ["ELECTR", "ELECTRICITY", "Electricity"],
  H8000: ["HEAT", "HEAT", "Heat"],
  TOTAL: ["TOTAL", "TOTAL", "Total"],
  memo: ["MRENEW", "RENEWABLES_TOTAL", "Memo: Renewables"],
  MARBUNK: ["MARBUNK", "BUNKERS_MARINE", "International marine bunkers"],
  ...Object.fromEntries(
    Object.entries({
      MAINELEC: "Main activity producer electricity plants",
      AUTOELEC: "Autoproducer electricity plants",
      MAINCHP: "Main activity producer CHP plants",
      AUTOCHP: "Autoproducer CHP plants",
      MAINHEAT: "Main activity producer heat plants",
      AUTOHEAT: "Autoproducer heat plants",
      TREFINER: "Oil refineries",
      IMPORTS: "Imports",
      EXPORTS: "Exports",
      TOTENGY: "Energy industry own use",
      EREFINER: "Oil refineries",
      EPOWERPLT: "Own use in electricity, CHP and heat plants",
      DISTLOSS: "Losses",
      TFC: "Total final consumption",
      TOTIND: "Industry",
      IRONSTL: "Iron and steel",
      TOTTRANS: "Transport",
      ROAD: "Road",
      RESIDENT: "Residential",
      ELOUTPUT: "Electricity output (GWh)",
      HEATOUT: "Heat output",
    }).map(([code, label]) => [code, [code, code, label]]),
  ),
};

const IEA: Cell[] = [
  ...PLANTS.flatMap(({ iea, fuel, electricity, heat }) => [
    ...cells(iea, { ...fuel, memo: fuel[HYDRO] }, -1),
    ...cells(iea, { E7000: electricity, H8000: heat, TOTAL: (electricity ?? 0) + (heat ?? 0) - sum(fuel) }),
  ]),
  ...cells("TREFINER", { [GAS]: -7777, [DIESEL]: 9999 }),
  ...USES.flatMap(([, flow, sign, , amounts]) => cells(flow, amounts, sign)),
  ...cells("ELOUTPUT", { TOTAL: GROSS_ELECTRICITY, [HYDRO]: 7200 }),
  ...cells("HEATOUT", { TOTAL: GROSS_HEAT }),
];
const IEA_UNITS = { TJ: 1, KTOE: 41.868 };
type IeaUnit = keyof typeof IEA_UNITS;

/** `naming`: 0 for the codes to 2024, 1 for those from 2025, 2 for labels. */
const ieaRows = (naming: number, unit: IeaUnit) =>
  IEA.map(([flow, product, tj]) => ({
    flow: IEA_NAMES[flow][naming],
    product: IEA_NAMES[product][naming],
    flowLabel: IEA_NAMES[flow][2],
    productLabel: IEA_NAMES[product][2],
    unit,
    value: tj / (flow === "ELOUTPUT" ? 3.6 : IEA_UNITS[unit]),
  }));

export const ieaWide = (naming: number, unit: IeaUnit, twoLines = false): Table => [
  ...(twoLines
    ? [
        ["", "", "TIME", 2018, 2019],
        ["COUNTRY", "FLOW", "PRODUCT", "", ""],
      ]
    : [["COUNTRY", "FLOW", "PRODUCT", 2018, 2019]]),
  ...["World", "XA"].flatMap((country) =>
    ieaRows(naming, unit).map(({ flow, product, value }) => [country, `   ${flow}`, product, "..", value]),
  ),
];

export const ieaText = (naming: number, country = "XA") =>
  [...ieaRows(naming, "KTOE"), ...ieaRows(naming, "TJ")]
    .map(({ product, flow, unit, value }) => [country, product, 2019, flow, unit, value, ...(naming ? ["A"] : [])])
    .map((row) => `${row.map((cell) => `${cell} `.padEnd(16)).join("")}\r\n`)
    .join("");

export const ieaOecd = (): Table => [
  "MEASURE,Unit,COUNTRY,Country,PRODUCT,Product,FLOW,Flow,TIME,Time,Value,Flag Codes,Flags".split(","),
  ...ieaRows(0, "KTOE").map(({ flow, flowLabel, product, productLabel, value }) => [
    "KTOE",
    "ktoe",
    "XA",
    "Invented",
    product,
    productLabel,
    flow,
    flowLabel,
    2019,
    2019,
    value,
    "",
    "",
  ]),
];

export const ieaSdmx = (): Table => [
  "STRUCTURE,STRUCTURE_ID,COUNTRY,Country/Region,ENERGY_BALANCE_FLOW,Flow,ENERGY_PRODUCT,Product,TIME_PERIOD,Time Period,OBS_VALUE,Observation value,UNIT,Unit,QUALIFIER,Qualifier".split(
    ",",
  ),
  ...ieaRows(1, "TJ").map(({ flow, flowLabel, product, productLabel, value }) => [
    "DATAFLOW",
    "OECD.IEA:WORLDBIG(1.0)",
    "XA",
    "Invented",
    flow,
    flowLabel,
    product,
    productLabel,
    2019,
    "",
    value,
    "",
    "TJ",
    "Terajoule",
    "A",
    "Normal value",
  ]),
];

export type UnsdRow = [
  commodity: string,
  transaction: string,
  value: number | "",
  unit: string,
  factor: number | "",
  status?: string,
];

export function unsdXml(rows: UnsdRow[], generic = false) {
  const lines = unsdTable(rows).map((row) => row.join());
  return [...asSdmxMl(lines, generic)].join("");
}

export const unsdTable = (rows: UnsdRow[], area = "XA"): Table => [
  "DATAFLOW,FREQ,REF_AREA,COMMODITY,TRANSACTION,TIME_PERIOD,OBS_VALUE,UNIT_MULT,UNIT_MEASURE,OBS_STATUS,CONVERSION_FACTOR".split(
    ",",
  ),
  ...rows.map(([commodity, transaction, value, unit, factor, status = "A"]) => [
    "UNSD:DF_UNDATA_ENERGY(1.2)",
    "A",
    area,
    commodity,
    transaction,
    2019,
    value,
    unit === "TN" ? 3 : 0,
    unit,
    status,
    factor,
  ]),
];

/** Coal comes also under its parent, and gas at its gross calorific value. */
function unsdRows([transaction, product, tj]: Cell): UnsdRow[] {
  if (product === COAL) return ["0100", "0129"].map((code) => [code, transaction, tj / 24, "TN", 24]);
  if (product === DIESEL) return [["4670", transaction, tj / 45, "TN", 45]];
  if (product === GAS) return [["3000", transaction, tj / 0.9, "TJ", 1]];
  if (product === "E7000") return [["7000", transaction, tj / 3.6, "GWHR", 3.6]];
  return product === "H8000" ? [["8000", transaction, tj, "TJ", 1]] : [];
}

export const UNSD: UnsdRow[] = [
  ...PLANTS.flatMap(({ unsd, fuel }) => cells(unsd, fuel)),
  ...cells("088", { [COAL]: 36000, [DIESEL]: 4500, [GAS]: 25200 }),
  ...cells("01", { E7000: GROSS_ELECTRICITY, H8000: GROSS_HEAT }),
  ...cells("015HY", { E7000: 7200 }),
  ...cells("015C", { E7000: 19800, H8000: 12960 }),
  ...cells("015CE", { E7000: 14400 }),
  ...cells("015CC", { E7000: 5400, H8000: 9720 }),
  ...cells("015CH", { H8000: 3240 }),
  ...cells("016C", { E7000: 2520, H8000: 2340 }),
  ...cells("016CE", { E7000: 1440 }),
  ...cells("016CC", { E7000: 1080, H8000: 1620 }),
  ...cells("016CH", { H8000: 720 }),
  // UNSD leaves the plants' own electricity and heat out of 09.
  ...USES.flatMap(([, , , code, amounts]) => cells(code, code === "09" ? { [GAS]: amounts[GAS] } : amounts)),
].flatMap(unsdRows);
