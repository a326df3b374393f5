// Two small releases with invented figures under real countries' codes, one for each case that the site must show.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { at, type CountryYear, GAS, HYDRO, simple } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { scratch } from "../helpers/scratch.ts";

/** Free text that a page must not run or render. */
export const EDITION = "June <b>2021</b></script><script>throw 1</script> é";
export const REASON = '<img src=x onerror="throw 1"> Checked & "agreed"';

/** Gas alone: 0.20196 t CO2 per MWh burnt. */
function germany(year: number, gas: number): CountryYear {
  const plants = { MAPE: { fuel: { [GAS]: gas }, electricity: 1000 }, MAPH: { fuel: { [GAS]: 100 }, heat: 80 } };
  return { geo: "DE", year, plants };
}

function countries(germanGas: number): CountryYear[] {
  return [
    germany(2018, 2100),
    germany(2019, germanGas),
    germany(2020, 1900),
    // Truly zero, and nearly zero.
    simple("NO", HYDRO, 500, 500, { exports: { LU: 100, LT: 20 } }),
    at("IS", 0.0002, 100),
    // Belarus has no balance, so its factor is a fallback factor.
    ...[2014, 2019].map((year) =>
      at("LT", 0.3, 20, { year, imports: year === 2019 ? { BY: 60, NO: 20 } : { BY: 60 } }),
    ),
    // A transit country: 8 + 0 - 72 is negative in 2019.
    at("LU", 0.8, 10, { year: 2018 }),
    at("LU", 0.8, 10, { imports: { NO: 100 }, exports: { BE: 90 } }),
    at("EL", 0.7, 100),
    at("MT", 0.4, 10),
    at("KZ", 0.9, 100),
    at("UK", 0.25, 100),
  ];
}

export async function twoReleases() {
  const releases = scratch();
  const release = async (figures: CountryYear[]) => {
    const { folder } = await buildFrom(figures, { edition: EDITION });
    const result = await releaseDataset({ from: folder, releases, accept: REASON, acceptLoss: "Portugal has left" });
    if (result.outcome !== "released") throw new Error(JSON.stringify(result));
    return result.folder;
  };
  const first = await release([...countries(2000), at("PT", 0.3, 100)]);
  return { first, second: await release([...countries(2200), at("CY", 0.7, 10)]) };
}

/** The cells as they stand in the file, read without the product's own reader. */
export function csvRows(folder: string, name: string) {
  const text = readFileSync(join(folder, name), "utf8");
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
}
