// INVENTED statistics. They have real country codes only because a release refuses XA, XB and the like.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { COAL, type CountryYear, GAS, HYDRO, WOOD } from "../../helpers/countries.ts";
import { eurostatFiles } from "../../helpers/eurostat-tsv.ts";

const poland = (year: number, coal: number): CountryYear => ({
  geo: "PL",
  year,
  plants: {
    MAPE: { fuel: { [COAL]: coal, [HYDRO]: 1000 }, electricity: 9000 },
    MAPCHP: { fuel: { [COAL]: 4000, [GAS]: 2000 }, electricity: 1800, heat: 3000 },
    MAPH: { fuel: { [GAS]: 700, [WOOD]: 400 }, heat: 1000 },
  },
  imports: { LT: 100 },
  exports: { LT: 700 },
  consumed: 9000,
  heatConsumed: 3600,
  cells: {
    ...{ "DL E7000": 700, "NRG_E E7000": 500, "NRG_EHG_E E7000": 500, "DL H8000": 400 },
    ...{ "FC_IND_E E7000": 4000, "FC_IND_IS_E E7000": 4000, [`FC_IND_E ${COAL}`]: 900, [`FC_IND_IS_E ${COAL}`]: 900 },
    ...{ "FC_OTH_HH_E E7000": 5000, "FC_OTH_HH_E H8000": 3600, [`FC_OTH_HH_E ${GAS}`]: 2500 },
  },
});

/** Russia has no balance, so it takes a default. */
const lithuania = (year: number, gas: number): CountryYear => ({
  geo: "LT",
  year,
  plants: {
    MAPE: { fuel: { [HYDRO]: 600 }, electricity: 600 },
    APCHP: { fuel: { [GAS]: gas, [WOOD]: 300 }, electricity: 500, heat: 700 },
  },
  imports: { PL: 700, RU: 900, NSP: 50 },
  exports: { PL: 100 },
  consumed: 2500,
  heatConsumed: 630,
  cells: { "DL E7000": 150, "DL H8000": 70, "FC_OTH_HH_E E7000": 2500, "FC_OTH_HH_E H8000": 630 },
  provisional: year === 2019 ? [`TI_EHG_APCHP_E ${GAS}`] : [],
});

const estonia = (year: number, gas: number | "confidential"): CountryYear => ({
  geo: "EE",
  year,
  plants: { MAPE: { fuel: { [GAS]: 2000 }, electricity: 900 } },
  cells: { [`TI_EHG_MAPE_E ${GAS}`]: gas, "FC_OTH_HH_E E7000": 900 },
});

const unrevised = [poland(2010, 23_000), lithuania(2010, 1400), lithuania(2018, 1250), estonia(2018, "confidential")];
const revised = [...unrevised, poland(2018, 20_000), lithuania(2019, 1200)];

/** The second revises Poland and adds a year; the third revises it again and loses Estonia's only value. */
export const EDITIONS = [
  [...unrevised, poland(2018, 21_500), estonia(2010, 2000)],
  [...revised, poland(2019, 19_000), estonia(2010, 2000)],
  [...revised, poland(2019, 17_500)],
];

/** As the downloader asks for them: in TJ, and with a line for every flow of `checkout`. */
export function servedFiles(countries: CountryYear[], checkout: string) {
  const flows = readFileSync(join(checkout, "raw/reference/flows.csv"), "utf8").match(/^[A-Z_]+(?=,)/gm) ?? [];
  const rest = Object.fromEntries(flows.map((flow) => [`${flow} RA300`, 0]));
  const files = eurostatFiles(countries.map((country) => ({ ...country, cells: { ...rest, ...country.cells } })));
  files["estat_nrg_bal_c.tsv"] = files["estat_nrg_bal_c.tsv"]
    .replaceAll(",GWH,", ",TJ,")
    .replace(/(?<=\n.*\t)\d+/g, (gwh) => String((Number(gwh) * 36) / 10));
  return files;
}

export const UNSD = [
  "DATAFLOW,FREQ,REF_AREA,COMMODITY,TRANSACTION,TIME_PERIOD,OBS_VALUE,UNIT_MULT,UNIT_MEASURE,OBS_STATUS,CONVERSION_FACTOR",
  ...[
    ...["08811", "088"].map((transaction) => `3000,${transaction},2019,10000,0,TJ,A,1`),
    ...["01", "015C", "015CE", "12"].map((transaction) => `7000,${transaction},2019,1000,0,GWHR,A,3.6`),
    ...["03", "04", "0927", "101"].map((transaction) => `7000,${transaction},2019,0,0,GWHR,A,3.6`),
  ].map((row) => `UNSD:DF_UNDATA_ENERGY(1.2),A,152,${row}`),
  "",
].join("\r\n");
