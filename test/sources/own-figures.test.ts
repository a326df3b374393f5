import { describe, expect, it } from "vitest";
import { readChangedParameters, readNationalFactors } from "../../pipeline/sources/own-figures.ts";
import { fileOf, NATIONAL_HEADER, nationalFile, parameterFile } from "../helpers/own-figures.ts";

describe("a file of national factors", () => {
  const shale = {
    geo: "EE",
    first_year: 2005,
    last_year: null,
    product: "S2000",
    co2_kg_per_tj: 99_000,
    ch4_kg_per_tj: 0.5,
    n2o_kg_per_tj: null,
    upstream_t_per_mwh: null,
    source: "Inventory, 2024",
  };

  it("may have names, a decimal comma, fewer columns and notes", () => {
    const lines = [
      "Source;Country;First year;Last year;Product;CO2 kg per TJ;CH4 kg per TJ;Checked by",
      "Inventory, 2024;Estonia;2005;;oil shale and oil sands;99.000;0,5;nobody",
    ];
    expect(readNationalFactors(fileOf("Põlevkivi 2024.v2.csv", ...lines))).toEqual({
      name: "Polevkivi-2024.v2",
      rows: [shale],
    });
  });

  it.each(["C0129,0,,", "C0129,9460,,", "RA100,500,,", "G3000,,597,"])("takes the figures %s", (figures) => {
    expect(readNationalFactors(nationalFile(`PL,,,${figures},,a`)).rows).toHaveLength(1);
  });

  it("gives the same recipe in any order of rows", () => {
    const rows = ["PL,,,C0220,111000,,,,a", "EE,2005,,S2000,99000,,,,b", "EE,,2004,S2000,101000,,,,c"];
    expect(readNationalFactors(nationalFile(...rows))).toEqual(readNationalFactors(nationalFile(...rows.toReversed())));
  });

  it.each([
    [["Estonai,,,S2000,99000,,,,a"], /line 2, column geo: .*\n.*"Estonia"/],
    [["EU27,,,S2000,99000,,,,a"], /column geo: .*group/],
    [["EE,205,,S2000,99000,,,,a"], /column first_year: "205"/],
    [["EE,2010,2005,S2000,99000,,,,a"], /line 2: first_year 2010 is after last_year 2005/],
    [["EE,,,oil shale,99000,,,,a"], /column product: .*\n.*S2000/],
    [["EE,,,S200,99000,,,,a"], /column product: .*\n.*S2000/],
    [["EE,,,Solid fossil fuels,99000,,,,a"], /column product: .*group/],
    [["EE,,,S2000,-99000,,,,a"], /column co2_kg_per_tj: -99000/],
    [["PL,,,C0129,94.6,,,,a"], /line 2, column co2_kg_per_tj: 94.6 .*unit\n.*kg CO2 per TJ.*94600/],
    [["PL,,,C0129,946001,,,,a"], /column co2_kg_per_tj: 946001 .*unit/],
    [["PL,,,G3000,,,,80,a"], /column upstream_t_per_mwh: 80 .*unit\n.*t CO2e per MWh/],
    [["EE,,,S2000,99 t,,,,a"], /column co2_kg_per_tj: "99 t"/],
    [['EE,,,S2000,"99,000",,,,a'], /ambiguous/],
    [["EE,,,S2000,99,000,,,,a"], /line 2: .*10 cells/],
    [["EE,,,S2000,99000,,,,"], /column source/],
    [["EE,,,S2000,,,,,a"], /line 2: .*no figure/],
    [["EE,,2010,S2000,99000,,,,a", "PL,,,S2000,9e4,,,,a", "EST,2010,,S2000,,2,,,b"], /line 4: .*overlaps line 2/],
    [[], /no rows/],
  ])("refuses %j", (rows, message) => {
    expect(() => readNationalFactors(nationalFile(...rows))).toThrow(message);
  });

  it.each(["co2_t_per_tj", "CO2", "c02_kg_per_tj"])("refuses the column %s, which would keep the default", (title) => {
    const file = fileOf("a.csv", NATIONAL_HEADER.replace("co2_kg_per_tj", title), "EE,,,S2000,99,2,,,a");
    expect(() => readNationalFactors(file)).toThrow(/line 1: .*\n.*"co2_kg_per_tj"/);
  });
});

describe("a file of changed parameters", () => {
  it("names a product by its code, and a GWP set as it is written", () => {
    expect(readChangedParameters(parameterFile("natural gas,CO2 kg per TJ,55000,a", "ar6,N2O,280,b")).rows).toEqual([
      { item: "AR6", parameter: "n2o", value: 280, source: "b" },
      { item: "G3000", parameter: "co2_kg_per_tj", value: 55_000, source: "a" },
    ]);
  });

  it.each([
    [["Natural gaz,co2_kg_per_tj,55000,a"], /column item: .*\n.*"Natural gas"/],
    [["AR7,n2o,280,a"], /column item: "AR7" is not a GWP set/],
    [["AR6,ch4,30,a"], /column parameter: .*\n.*ch4_fossil/],
    [["G3000,co2_kg_per_t,55000,a"], /column parameter: .*\n.*"co2_kg_per_tj"/],
    [["G3000,lca_t_per_mwh,0.3,a"], /column parameter: .*\n.*upstream_t_per_mwh/],
    [["G3000,co2_kg_per_tj,56.1,a"], /column value: 56.1 .*unit\n.*kg CO2 per TJ.*56100/],
    [["C0129,ncv_tj_per_gg,6200,a"], /column value: 6200 .*unit\n.*TJ per thousand tonnes.*25.8/],
    [["AR6,n2o,0.273,a"], /column value: 0.273 .*unit\n.*273/],
    [["G3000,co2_kg_per_tj,,a"], /column value: .*empty/],
    [["G3000,co2_kg_per_tj,55000,"], /column source/],
    [["G3000,upstream_t_per_mwh,0.1,a", "Natural gas,upstream_global_t_per_mwh,0.2,a"], /line 3: .*line 2/],
  ])("refuses %j", (rows, message) => {
    expect(() => readChangedParameters(parameterFile(...rows))).toThrow(message);
  });
});
