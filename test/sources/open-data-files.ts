// Invented figures in the layouts of the three files for estimates.

import { scratch } from "../helpers/scratch.ts";

const FUELS = "coal gas oil bioenergy nuclear hydro wind solar other_renewables_excluding_bioenergy".split(" ");
export const OWID_HEADER = `country,year,iso_code,electricity_generation_twh,electricity_net_imports_twh,${FUELS.map((fuel) => `${fuel}_electricity_twh`)}`;

/** Each row has the keys, the total, net imports, and the fuels in the order above. */
export const owidCsv = (...rows: string[]) => `${[OWID_HEADER, ...rows].join("\n")}\n`;

/** 1 TWh from gas, unless other figures are given. */
export const owidRow = (keys: string, figures = "1,0,0,1,0,0,0,0,0,0,0") => `${keys},${figures}`;

/** Each row is a name, a code, and the percentages of 2019 and 2020. */
export function worldBankCsv(rows: string[][], indicator = "EG.ELC.LOSS.ZS") {
  const line = (cells: string[]) => `${cells.map((cell) => `"${cell}",`).join("")}\r\n`;
  return [
    `\ufeff${line(["Data Source", "World Development Indicators"])}\r\n`,
    `${line(["Last Updated Date", "2026-02-24"])}\r\n`,
    line(["Country Name", "Country Code", "Indicator Name", "Indicator Code", "2019", "2020"]),
    ...rows.map(([name, code, ...years]) => line([name, code, "A share (% of output)", indicator, ...years])),
  ].join("");
}

/** Each row is a flow, a country, and the GWh of 2020. */
export const commodityTsv = (...rows: [string, string, number | string][]) =>
  `freq,nrg_bal,siec,unit,geo\\TIME_PERIOD\t2020 \n${rows.map(([flow, geo, gwh]) => `A,${flow},E7000,GWH,${geo}\t${gwh} \n`).join("")}`;

export const OPEN_DATA = {
  "owid_energy.csv": owidCsv(
    ...["Austria,2019,AUT", "Austria,2020,AUT", "Chile,2020,CHL"].map((keys) => owidRow(keys)),
  ),
  "API_EG.ELC.LOSS.ZS.csv": worldBankCsv([["Chile", "CHL", "5", "10"]]),
  "estat_nrg_cb_e.tsv": commodityTsv(["EXP", "AT", 0], ["FC", "AT", 900], ["IMP", "AT", 0]),
};

export const openDataFolder = () => scratch(OPEN_DATA);
