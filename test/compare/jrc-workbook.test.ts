import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readJrcWorkbook } from "../../pipeline/compare/jrc-workbook/read.ts";
import { jrcElectricity } from "../../pipeline/reference/shared-tables.ts";
import { InputError } from "../../pipeline/support/errors.ts";
import { JRC_TITLES, workbookFile } from "../helpers/jrc-workbook.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";

const header = ["Country", null, 2018, 2019];
const euSheet = (...rows: unknown[][]) => [[JRC_TITLES.euCo2], header, ...rows];
const figures = async (file: string) =>
  (await readJrcWorkbook(file)).map((row) => `${row.table} ${row.measure} ${row.geo} ${row.year} ${row.t_per_mwh}`);

it("reads each block of a sheet, and takes a dash for no figure", async () => {
  const file = workbookFile(
    [["Read me"]],
    [
      [JRC_TITLES.otherLca],
      ["6.1 East"],
      header,
      ["AM", "Armenia", 0.25, 0],
      [],
      ["6.2"],
      header,
      ["XK", "", "-", 1.5],
    ],
  );
  expect(await figures(file)).toEqual(["12 lca AM 2018 0.25", "12 lca AM 2019 0", "12 lca XK 2019 1.5"]);
});

it("reads a copy with a note on top, numbers as text and ISO's codes", async () => {
  const rows = [
    ["Our copy"],
    [],
    [JRC_TITLES.euCo2],
    ["Country", "", "2018", "2019"],
    [" gr ", "Greece", "1,064", " 0.5"],
  ];
  expect(await figures(workbookFile(rows))).toEqual(["7 co2 EL 2018 1.064", "7 co2 EL 2019 0.5"]);
});

it("warns only where the GHG table repeats the life-cycle table", async () => {
  const sheet = (title: string, am: number) => [[title], header, ["KZ", "", 0.7], ["AM", "", am]];
  const rows = await readJrcWorkbook(workbookFile(sheet(JRC_TITLES.otherGhg, 0.2), sheet(JRC_TITLES.otherLca, 0.3)));
  expect(rows.filter((row) => row.warning).map((row) => [row.geo, row.measure])).toEqual([["KZ", "ghg"]]);
});

it.each([
  ["a word", [euSheet(["BE", "", "high"])], 'Sheet1!C3: "high" is not a factor'],
  ["g/kWh", [euSheet(["BE", "", 408])], 'Sheet1!C3: "408" is not a factor'],
  ["an error cell", [euSheet(["BE", "", { t: "e", v: 7 }])], '"#DIV/0!" is not a factor'],
  ["an unknown country", [euSheet(["Atlantis", "", 0.4])], 'Sheet1!A3: "Atlantis" is not a country'],
  ["a country twice", [euSheet(["EL", "", 0.4], ["GR", "", 0.5])], "EL 2018 is given twice"],
  ["a sheet twice", [euSheet(["BE", "", 0.4]), euSheet(["BE", "", 0.5])], "two sheets give the co2 factor of BE 2018"],
  ["another workbook", [[["Budget"], header, ["BE", "", 0.4]]], "no table of national electricity factors"],
])("refuses %s", async (_, sheets, message) => {
  await expect(readJrcWorkbook(workbookFile(...sheets))).rejects.toThrow(message);
});

it("refuses a file that is cut off, empty or not there", async () => {
  const whole = readFileSync(workbookFile(euSheet(["BE", "", 0.4])));
  const folder = scratch({ "cut.xlsx": whole.subarray(0, whole.length / 2), "empty.xlsx": "" });
  for (const name of ["cut.xlsx", "empty.xlsx", "absent.xlsx"]) {
    await expect(readJrcWorkbook(join(folder, name))).rejects.toThrow(InputError);
  }
});

describeWithRealData("the JRC's own workbook", () => {
  it("rounds to every figure of the report, with the same warnings", async () => {
    const rows = await readJrcWorkbook(realData("official", "CoM-Emission-factors-for-national-electricity-2024.xlsx"));
    const byKey = new Map(rows.map((row) => [`${row.table} ${row.geo} ${row.year}`, row]));
    const off = jrcElectricity().filter((printed) => {
      const row = byKey.get(`${printed.table} ${printed.geo} ${printed.year}`);
      return !row || Math.abs(row.t_per_mwh - printed.t_per_mwh) > 0.00051 || row.warning !== printed.warning;
    });
    expect(off).toEqual([]);
  });
});
