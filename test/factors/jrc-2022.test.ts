// The JRC's workbook of 2022. The small ones here have its layout and invented figures.

import { describe, expect, it } from "vitest";
import { readJrcWorkbook } from "../../pipeline/compare/jrc-workbook/read.ts";
import { verificationText } from "../../pipeline/compare/published/report.ts";
import { verifyDataset } from "../../pipeline/compare/published/verify.ts";
import { openDataset } from "../../pipeline/dataset/find.ts";
import { calculateInventory } from "../../pipeline/inventory/index.ts";
import type { Measure } from "../../schemas/terms.ts";
import { at } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { JRC_TITLES, workbookFile } from "../helpers/jrc-workbook.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";

const EU = "National and European Emission Factors for Electricity Consumption";
const OTHER = "National Emission Factors for Electricity Consumption - IPCC Approach";
const sheet = (title: string, ...rows: unknown[][]) => [[null, title], [null, 2017, 2018, 2019], ...rows];

const euCo2 = sheet(`Table 1: ${EU}: tCO2/MWh`, ["Croatia ", 0.3, 0.2, 0.25], ["EU-28", 0.4, 0.4, "-"]);
const euGhg = sheet(`Table 2: ${EU}: tCO2 eq/MWh`, ["Croatia", 0.301, 0.19, 0.251]);
const euLca = sheet(`Table 3: ${EU} - LCA Approach: tCO2 eq/MWh`, ["Croatia", 0.5, 0.5, 0.5]);
const otherCo2 = sheet(
  `Table 7: ${OTHER}: tCO2/MWh`,
  ["Kenya", "NaN", 0.1, 0.1],
  ["Mexico", 0.6, 0.6, 0.5],
  ["Mongolia", 0.6, 0.6, 2],
  ["Nepal", 0.01, 0.01, 0.01],
);
// Mongolia's figures stand in Mexico's row, where two years fit by chance. Nepal's row is nobody's.
const shifted = [
  ["Kenya", "NaN", 0.101, 0.101],
  ["Mexico", 0.602, 0.602, 2.01],
  ["Nepal", 0.9, 0.9, 0.01],
];
const otherGhg = sheet(`Table 8: ${OTHER} FAR: tCO2 eq/MWh`, ...shifted);
const otherSar = sheet(`Table 9: ${OTHER} SAR: tCO2 eq/MWh`, ["Kenya", "NaN", 0.1, 0.1]);

const inventory = (factors: string, country: string, measure: Measure, year: number) => {
  const consumption = [{ sector: "residential", carrier: "electricity", amount: 100_000, unit: "MWh" }];
  return calculateInventory({ name: "Invented town", country, measure, factors, year, consumption });
};

describe("a workbook in the layout of 2022", () => {
  const file = workbookFile(euCo2, euGhg, euLca, otherCo2, otherGhg, otherSar);

  it("loses the GHG cells and rows that its CO2 tables contradict, and no others", async () => {
    const figures = await readJrcWorkbook(file);
    const series = (geo: string, measure: Measure) =>
      figures.filter((row) => row.geo === geo && row.measure === measure).map((row) => row.t_per_mwh);
    expect(["HR", "KE", "MX", "NP"].map((geo) => series(geo, "ghg"))).toEqual([
      [0.301, null, 0.251],
      [0.101, 0.101],
      [null, null, null],
      [null, null, null],
    ]);
    expect([series("MX", "co2"), series("HR", "lca")]).toEqual([
      [0.6, 0.6, 0.5],
      [0.5, 0.5, 0.5],
    ]);
  });

  it("is compared with no-trade, without its life-cycle table", async () => {
    const dataset = await buildFrom([at("HR", 0.25, 100)], { methods: ["no-trade"] });
    const result = await verifyDataset(dataset, { against: file });
    expect(result).toMatchObject({ passed: true, eu: { method: "no-trade", cells: 2, matched: 2 } });
    expect(result.eu.refused).toMatchObject([{ geo: "HR", year: 2018, measure: "ghg" }]);
    expect(verificationText(result, { details: true })).toMatch(
      /2022.*no-trade.*life-cycle.*0\.1900.*0\.2000.*Mexico.*Mongolia/s,
    );
  });

  it("gives a town its factor, or the reason why not", async () => {
    const result = await inventory(file, "Croatia", "ghg", 2019);
    expect(result.total_t).toBeCloseTo(25_100, 6);
    expect(result.notes.join()).toMatch(/2022.*imports.*AR4/);
    await expect(inventory(file, "Mexico", "ghg", 2018)).rejects.toThrow(/shifted.*Mongolia/);
  });

  it("warns of a GHG figure that a copy gives no way to check, and refuses a mix of editions", async () => {
    const figures = await readJrcWorkbook(workbookFile(otherGhg));
    expect(new Set(figures.map(({ warning }) => /no CO2 figure/.test(warning)))).toEqual(new Set([true]));
    const of2024 = [[JRC_TITLES.euCo2], ["Country", null, 2019], ["BE", "", 0.2]];
    await expect(readJrcWorkbook(workbookFile(euCo2, of2024))).rejects.toThrow(/2022.*2024/);
  });
});

describeWithRealData("the JRC's own workbook of 2022", () => {
  const file = realData("official", "JRC-COM-NEEFE_1990-2020.xlsx");

  it("verifies release 1.0.0, without the rows from Malta to Nigeria and a few single cells", async () => {
    const { passed, eu, other } = await verifyDataset(openDataset("1.0.0"), { against: file });
    const countries = (refused: typeof eu.refused = []) => [...new Set(refused.map(({ geo }) => geo))].join(" ");
    expect([passed, eu.method, countries(eu.refused)]).toEqual([true, "no-trade", "RO SI"]);
    expect(countries(other.refused)).toBe("IL GE MT MU MX MN ME MZ MM NA NP NZ NI NE NG");
  });

  it("gives a Croatian town 14,100 t, and a Mexican one no GHG factor", async () => {
    expect((await inventory(file, "Croatia", "co2", 2019)).total_t).toBeCloseTo(14_100, 0);
    await expect(inventory(file, "Mexico", "ghg", 2010)).rejects.toThrow(/shifted.*Mongolia/);
  });
});
