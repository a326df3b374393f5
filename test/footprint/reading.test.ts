import { join } from "node:path";
import { utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { calculateFootprint, InputError, openDataset } from "../../pipeline/index.ts";
import { scratch } from "../helpers/scratch.ts";

const release = openDataset("2.0.0", { lazy: true });
const footprint = (content: string | Uint8Array, options = {}) =>
  calculateFootprint(release, join(scratch({ sites: content }), "sites"), options);

async function faultsOf(content: string | Uint8Array) {
  const error = await footprint(content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.problems.map(({ place = "", cause, remedy }) => `${place}: ${cause}. ${remedy}`);
}

function workbook(sheets: Record<string, unknown[][]>, more = {}, date1904 = false) {
  const book = { ...utils.book_new(), Workbook: { WBProps: { date1904 } } };
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, { ...utils.aoa_to_sheet(rows), ...more }, name);
  return write(book, { type: "buffer" });
}

const HEADER = ["Site", "Country", "Year", "kWh"];
const ROWS = [HEADER, ["A", "Germany", 2019, 1000.5], ["B", "Poland", 2019, 2_500_000]];
const CLEAN = ROWS.join("\n");

test.each<[string, string | Uint8Array]>([
  ["semicolons and decimal commas", "Site;Country;Year;kWh\r\nA;Germany;2019;1.000,5\r\nB;Poland;2019;2.500.000\r\n"],
  ["a title and empty rows", `Energy bought, 2019\n\n${ROWS.join("\n,,,\n")}\n\n`],
  ["other letter case", "SITE,COUNTRY,YEAR,AMOUNT,UNIT\nA,germany,2019,1000.5,KWH\nB,pl,2019,2.5,gwh"],
  ["a unit in a longer title", CLEAN.replace("kWh", "Electricity use (kWh/year)")],
  ["an amount of money", "Country,Year,Amount,EUR/kWh,kWh\nDE,2019,310,0.31,1000.5\nPL,2019,5,0.2,2500000"],
  ["a business unit", "Unit,Country,Year,kWh\nSales,DE,2019,1000.5\nPlant,PL,2019,2500000"],
  ["both a country and its code", "Country code,Country,Year,kWh\nx,DE,2019,1000.5\ny,PL,2019,2500000"],
  ["a site that starts with #", CLEAN.replace("A,", "# 1,")],
  ["a site called Total Fitness", CLEAN.replace("B,", "Total Fitness,")],
  ["subtotals", `${HEADER}\n${ROWS[1]}\n,Germany Total,,1000.5\n${ROWS[2]}\nSum,,2019,2500000\nTotal (all),,,2501001`],
  ["Pakistan's code as its first letters", `PK report\n${CLEAN}`],
  ["a workbook", workbook({ Notes: [["Read me"]], Sites: [["Energy"], [], ...ROWS] })],
])("a sheet with %s gives the clean result", async (_, content) => {
  const { rows, totals } = await footprint(content);
  expect(rows).toMatchObject([
    { geo: "DE", energy_mwh: 1.0005 },
    { geo: "PL", energy_mwh: 2500 },
  ]);
  expect(totals).toEqual((await footprint(CLEAN)).totals);
});

test("what is not counted is named", async () => {
  const { totals, cautions } = await footprint(
    `${HEADER},Heat (MWh)\nA,DE,2019,1000,5\nTotal,,2019,1000,5\nSource: bills\n`,
  );
  expect(totals[0].energy_mwh).toBe(1);
  expect(cautions.slice(-3)).toEqual(
    [/"Heat \(MWh\)"/, /sum: line 3/, /note: line 4/].map((text) => expect.stringMatching(text)),
  );
});

test("every fault of every row is named in one run, with the rows that have no factor", async () => {
  const lines = [
    "country,year,amount,unit,carrier,own_factor,own_factor_unit,own_factor_source",
    "Germny,FY2025,-5,kW,gas,,,",
    "DE,2024/25,,kWh,,350,t/MWh,UBA",
    "DE,2019,ten,kWh,,350,g/kWh,",
    "DE,2019,1,kWh,,350,,UBA",
    "DE,1980,1,kWh,,,,",
    "DE,2019,1,kWh,,,,,more",
  ];
  const expected = [
    ...[/^line 2, column "country".*Did you mean "Germany"/, /^line 2.*FY2025.*calendar year that holds most/],
    ...[
      /^line 2.*negative/,
      /^line 2.*"kW"/,
      /^line 2.*"gas"/,
      /^line 3.*fiscal year/,
      /^line 3.*empty/,
      /^line 3.*350 t\/MWh/,
    ],
    ...[
      /^line 4.*"ten"/,
      /^line 4.*own_factor_source/,
      /^line 5.*own_factor_unit/,
      /^line 7: .*9 cells/,
      /^line 6: .*1980/,
    ],
  ];
  expect(await faultsOf(lines.join("\n"))).toEqual(expected.map((text) => expect.stringMatching(text)));
});

test("no bad row is left unnamed, however many there are", async () => {
  const lines = Array.from({ length: 300 }, (_, at) => `Nowhere ${at},FY2025,1`);
  const faults = await faultsOf(["country,year,kWh", ...lines].join("\n"));
  expect(faults).toHaveLength(301);
  expect(faults[1]).toMatch(/^line 2-301, column "year"/);
});

test.each([
  ["country,year,kWh,GJ\nDE,2019,1,", /kWh, GJ may hold/],
  ["country,year,amount\nDE,2019,1", /no column gives the energy with its unit/],
  ["country,year,kWh,unit\nDE,2019,1,MWh", /MWh.*kWh/],
  ["country,year,kWh,Type\nDE,2019,1,District heating", /would count as electricity/],
  ["country,year,kWh,own_facter\nDE,2019,1,0.3", /Did you mean "own_factor"/],
  ["country,year,kWh,Market-based factor (g/kWh)\nDE,2019,1,0", /Did you mean "market_factor"/],
  [`${CLEAN}\nTotal,Germany,2019,1000.5`, /line 4.*may be a sum/],
  [`${CLEAN}\nTotal Poland,Poland,2019,7`, /line 4.*may be a sum/],
  ["Month,Country,Year,kWh\nJan,DE,2019,1\nFeb,DE,2019,2\nTotal,DE,2019,3", /line 4.*may be a sum/],
  ["Supplier,Country,Year,kWh\nEDF,FR,2019,1\nTotal,,2019,2", /line 3.*empty/],
  ["country,year,kWh,Type\nDE,2019,1,Electricity\nDE,2019,1,Diesel", /line 3.*Diesel/],
  ["Country,Year,Usage,Unit,Amount\nDE,2019,100000,kWh,25000", /Amount, Usage may hold/],
  ["country,year,kWh,unit\nDE,2019,1,thousand kWh", /thousand kWh/],
  ["country,year,kWh,own_factor,own_factor_source\nDE,2019,1,,UBA", /"own_factor".*empty/],
  ["country,Fiscal year,kWh\nDE,2019,1", /calendar year that holds most/],
  [`country,year,kWh${",x".repeat(198)}\nDE,2019,1`, /200 columns/],
  ["country;year;kWh;market_factor;market_factor_unit\nDE;2019;120.000;0.38;kg/kWh", /120.000.*ambiguous/],
  ["country;year;kWh\nDE;2019;1.000", /ambiguous/],
  ["country,year,kWh,Note\nDE,2019,36,000", /one number or two cells/],
  ["country,year,kWh\n", /no rows/],
])("what could give a wrong total is refused: %j", async (content, fault) => {
  expect(await faultsOf(content)).toEqual([expect.stringMatching(fault)]);
});

describe("a workbook", () => {
  test("with two tables needs a choice", async () => {
    const two = workbook({ 2019: ROWS, Old: ROWS.slice(0, 2) });
    expect(await faultsOf(two)).toEqual([expect.stringMatching(/2019, Old.*--sheet/)]);
    const { rows, cautions } = await footprint(two, { sheet: "old" });
    expect([rows.length, cautions.at(-1)]).toEqual([1, expect.stringContaining('"2019"')]);
  });

  test("may merge a country or a carrier down, but not an amount", async () => {
    const sheets = {
      Sites: [
        ["Country", "Carrier", "Year", "GJ"],
        ["PL", "heat", 2018, 1],
        [null, null, 2019, 2],
      ],
    };
    const merged = (...ranges: string[]) => ({ "!merges": ranges.map(utils.decode_range) });
    const { rows } = await footprint(workbook(sheets, merged("A2:A3", "B2:B3")));
    expect(rows[1]).toMatchObject({ geo: "PL", carrier: "heat", year: 2019 });
    const lacking = { Sites: [HEADER, ["A", "PL", 2018, 1], ["B", "PL", 2019]] };
    expect(await faultsOf(workbook(lacking, merged("D2:D3")))).toEqual([expect.stringMatching(/^row 3.*empty/)]);
  });

  test("never has a formula without a result taken for zero, nor a sum for a site", async () => {
    const parts = unzipSync(workbook({ Sites: [HEADER, ["A", "DE", 2019, { t: "n", v: 7, f: "12*5000" }]] }));
    const path = "xl/worksheets/sheet1.xml";
    parts[path] = strToU8(strFromU8(parts[path]).replace("<v>7</v>", "<v></v>"));
    expect(await faultsOf(zipSync(parts))).toEqual([expect.stringMatching(/^row 2.*no saved result/)]);
    const summed = workbook({ Sites: [...ROWS, [null, "DE", 2019, { t: "n", v: 2_501_000.5, f: "SUM(D2:D3)" }]] });
    expect(await faultsOf(summed)).toEqual([expect.stringMatching(/^row 4.*may be a sum/)]);
  });

  // Day 45,292 from 1900, and day 43,830 from 1904, are 1 January 2024.
  test.each([
    [45_292, false],
    [43_830, true],
  ])("keeps its dates and codes as they are shown", async (v, date1904) => {
    const shown = [
      { t: "n", v, z: "m/d/yy" },
      { t: "n", v, z: "dd.mm.yyyy" },
      { t: "n", v: 42, z: "0000" },
      { t: "n", v: 0.125, z: "0.0" },
    ];
    const { rows } = await footprint(workbook({ Sites: [HEADER, [...ROWS[1], ...shown]] }, {}, date1904));
    expect(rows[0].cells).toEqual([...ROWS[1], "2024-01-01", "01.01.2024", "0042", 0.125]);
  });
});

test("a file of more than 200,000 rows is refused before its rows are read", async () => {
  expect(await faultsOf(`${HEADER}\n${"x\n".repeat(200_001)}`)).toEqual([expect.stringContaining("200,000 rows")]);
  const { workbookBytes } = await import("../../pipeline/render/workbook/write.ts");
  const long = await workbookBytes([{ name: "Sites", parts: [{ header: HEADER, rows: Array(200_001).fill([1]) }] }]);
  expect(await faultsOf(long)).toEqual([expect.stringContaining("200,000 rows")]);
});
