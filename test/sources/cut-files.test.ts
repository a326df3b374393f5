// A download that is cut anywhere in its last line is refused, and a whole file without a last line end is not.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { readFile } from "../../pipeline/sources/read-file.ts";
import { InputError } from "../../pipeline/support/errors.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { SMALL, sdmx, tsv } from "./eurostat-files.ts";
import { owidCsv, worldBankCsv } from "./open-data-files.ts";

/** Empty if the text is read. */
async function faultOf(text: string): Promise<string> {
  try {
    return (await readFile(join(scratch({ file: text }), "file"))).faults[0]?.error.message ?? "";
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** The last 20 bytes of the line are where a cut may leave all its cells. */
async function expectCutsRefused(text: string) {
  expect(await faultOf(text)).toBe("");
  const whole = text.replace(/\r?\n$/, "");
  for (let lost = 1; lost <= 20; lost++)
    expect(await faultOf(whole.slice(0, -lost)), `${lost} bytes lost`).toMatch(/file, line \d+.*cut off/s);
}

const OWID = owidCsv("Chile,2020,CHL,22.75,0.0,10.5,0.0,0.0,0.0,0.0,0.0,0.0,0.0,12.25");
const WORLD_BANK = worldBankCsv([
  ["Chile", "CHL", "5.125", "6.125"],
  ["Peru", "PER", "10.125", "11.125"],
]);
const DATABANK =
  "Series Code,Country Name,Country Code,2020 [YR2020]\r\nEG.ELC.LOSS.ZS,Chile,CHL,6\r\nEG.ELC.LOSS.ZS,Peru,PER,11.25\r\n";
const UNSD = [
  "FREQ,REF_AREA,COMMODITY,TRANSACTION,TIME_PERIOD,OBS_VALUE,UNIT_MEASURE,OBS_STATUS,CONVERSION_FACTOR",
  ...[2018, 2019].map((year) => `A,152,7000,01,${year},400,GWHR,A,3.6000000`),
  "",
].join("\n");

it.each([OWID, WORLD_BANK, DATABANK, UNSD, tsv(SMALL), sdmx(SMALL)])("a cut is refused (%#)", expectCutsRefused);

it.each([
  ["OWID's, typed or saved by a spreadsheet", OWID.replaceAll("0.0", "0")],
  ["the World Bank's", WORLD_BANK],
  ["DataBank's, with its notes", `${DATABANK},,,\r\nLast Updated: 02/24/2026,,,`],
  ["UNSD's", UNSD],
  ["UNSD's, saved by a spreadsheet", UNSD.replaceAll("3.6000000", "3.6")],
])("a whole file needs no last line end: %s", async (_, text) => expect(await faultOf(text.trimEnd())).toBe(""));

describeWithRealData("the last rows of the real files", () => {
  it.each([
    "estimates/owid_energy.csv",
    "owid-layouts/owid-energy-data-17-countries.csv.gz",
    "estimates/API_EG.ELC.LOSS.ZS_DS2_en_csv_v2_5973.csv",
    "other/brunei-2019-excerpt.csv",
  ])("are refused when cut: %s", async (file) => {
    const bytes = readFileSync(realData(file));
    const lines = (file.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString().split(/(?<=\n)/);
    await expectCutsRefused([...lines.slice(0, 5), ...lines.slice(-20)].join(""));
  });
});
