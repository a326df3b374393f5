// JSON-stat, the data browser's spreadsheet and the balance workbooks.

import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { eurostatBrowserXlsx } from "../../../pipeline/sources/eurostat/browser-xlsx.ts";
import { eurostatJsonStat } from "../../../pipeline/sources/eurostat/json-stat.ts";
import type { EurostatFormat, OpenTable } from "../../../pipeline/sources/eurostat/table.ts";
import type { Input } from "../../../pipeline/sources/files/input.ts";
import { readSheets } from "../../../pipeline/sources/files/workbook/open.ts";
import { readSources } from "../../../pipeline/sources/read.ts";
import { calculated, near } from "../../helpers/calculated.ts";
import { describeWithRealData, realData } from "../../helpers/needs.ts";
import { figuresOf, inputOf, parseAs, read, refusal } from "../eurostat-files.ts";
import { outcome } from "../factors.ts";
import { balanceSheet, browserHead, csv, jsonStat, plainTable, workbook } from "../invented-country.ts";

const workbookInput = async (bytes: Buffer): Promise<Input> => ({ ...inputOf(""), sheets: await readSheets(bytes) });
const realWorkbook = (geo: string) => realData(`workbooks/${geo}-Energy-balance-sheets-June-2021-edition.xlsb`);
const balances = csv(plainTable());

/** Every observation of a file, whatever its dataset. */
async function observations(format: EurostatFormat, input: Input) {
  const cells = new Map<string, string>();
  const notes = new Set<string | undefined>();
  const open: OpenTable = ({ dataset }) => {
    notes.add(dataset);
    return (values) => ({
      observe: (period, amount, flags) => void cells.set([...values, period].join("|"), `${amount} ${flags}`.trim()),
    });
  };
  const editions = await parseAs(format, input, open);
  return { cells, notes: [...notes, ...editions] };
}

describe("JSON-stat", () => {
  const cube = (change: object) => ({ "cube.json": JSON.stringify({ ...jsonStat(), ...change }) });

  test("dense values read as sparse ones do", async () => {
    const { value, size } = jsonStat();
    const dense = Array.from({ length: size.reduce((a, b) => a * b) }, (_, at) => value[at] ?? null);
    expect(figuresOf(await read(cube({ value: dense })))).toEqual(figuresOf(await read(cube({}))));
  });

  test("a status marks a value provisional, or an empty cell confidential", async () => {
    const { balance, sources } = await outcome(cube({ status: { 3: "p", 7: "|C" } }));
    expect(balance.isProvisional("TI_EHG_MAPE_E", "C0129")).toBe(true);
    expect(balance.amount("TI_EHG_MAPE_E", "G3000")).toBe("confidential");
    expect(sources[0].files[0].edition).toBe("2021-06-06T23:00:00");
  });

  test.each([
    [{ size: [1, 2, 3, 1, 1, 2] }, /dimension\.nrg_bal/],
    [{ value: { 99999: 1 } }, /outside the cube/],
    [{ value: { 1: "many" } }, /neither a number/],
    [{ value: [1, 2] }, /has 2 cells/],
    [{ id: undefined }, /cube\.json, id/],
  ])("%j is refused", async (change, message) => {
    expect(await refusal(read(cube(change)))).toMatch(message);
  });

  test("a cut-off or bottomless file is refused", async () => {
    expect(await refusal(read({ file: JSON.stringify(jsonStat()).slice(0, -9) }))).toMatch(/cut off/);
    expect(await refusal(read({ file: `{"class":"dataset","a":${"[".repeat(999)}` }))).toMatch(/levels deep/);
  });
});

test("the data browser's table may have years down the rows, and codes beside labels", async () => {
  const fixed = {
    "Standard international energy product classification (SIEC)": "Electricity",
    "Unit of measure": "Gigawatt-hour",
  };
  const sheet = [
    ...browserHead(fixed, "Imports of electricity and derived heat by partner country [nrg_ti_eh$defaultview]"),
    ["PARTNER (Labels)", "PARTNER (Labels)", "PARTNER (Labels)", "Switzerland", "", "Not specified", ""],
    ["GEO (Codes)", "GEO (Labels)", "TIME"],
    ["IT", "Italy", "2018", 5, "p", ":", "c"],
    [],
    ["", "", "2019", 6, "", 1, ""],
  ];
  const { trade } = await read({ balances, file: workbook({ "Sheet 1": sheet }) });
  expect(trade.map((one) => [one.geo, one.year, one.amount("CH"), one.amount("NSP"), one.provisional])).toEqual([
    ["IT", 2018, 5000, "confidential", true],
    ["IT", 2019, 6000, 1000, false],
  ]);
});

describe("a balance workbook", () => {
  const changed = (row: number, column: number, cell?: string | number) => ({
    "book.xlsb": workbook({ 2019: balanceSheet().with(row, balanceSheet()[row].with(column, cell)) }, "xlsb"),
  });

  test.each([
    [changed(6, 9, "lots"), /book\.xlsb, 2019!J7.*"lots"/],
    [changed(3, 9, "C9999"), /"C9999" is unknown/],
    [changed(4, 5, 2018), /two years, 2019 and 2018/],
    [changed(4, 3), /names no unit/],
    [changed(1, 0, "Germny"), /Did you mean "Germany"/],
  ])("with a fault names it (%#)", async (files, message) => {
    expect(await refusal(read(files))).toMatch(message);
  });

  test("keeps confidential apart from missing", async () => {
    expect((await outcome(changed(6, 11, "C"))).tj("TI_EHG_MAPE_E", "G3000")).toBe("confidential");
    expect((await outcome(changed(6, 11, ":"))).tj("TI_EHG_MAPE_E", "G3000")).toBe("missing");
  });

  test("of an aggregate, and any other workbook, is passed over with a reason", async () => {
    const other = workbook({
      Table: [
        ["Country", 2019],
        ["Austria", 0.1],
      ],
    });
    const { passedOver } = await read({ balances, ...changed(1, 0, "European Union (28 countries)"), other });
    expect(passedOver.map(({ reason }) => reason).join("\n")).toMatch(/aggregates.*\n.*no known layout/);
  });

  test.each(["xlsx", "xlsb"] as const)("%s is held to the limits on size and entries", async (type) => {
    const parts = unzipSync(workbook({ 2019: balanceSheet() }, type));
    const many = Object.fromEntries(Array.from({ length: 2001 }, (_, at) => [`xl/${at}.xml`, new Uint8Array()]));
    expect(await refusal(read({ file: zipSync({ ...parts, ...many }) }))).toMatch(/entries; the limit/);

    // The size that the zip's directory gives for the sheet.
    const declaring = (size: number) => {
      const zip = Buffer.from(zipSync(parts));
      zip.writeUInt32LE(size, zip.lastIndexOf("xl/worksheets/sheet1.") - 22);
      return read({ zip });
    };
    expect(await refusal(declaring(200 * 2 ** 20))).toMatch(/unpack.* to more than the limit/);
    expect(await refusal(declaring(10))).toMatch(/damaged/);
  });
});

describeWithRealData("real downloads", () => {
  test("JSON-stat", async () => {
    const input = inputOf(readFileSync(realData("formats/json-stat/nrg_ind_ren.json")));
    const { cells, notes } = await observations(eurostatJsonStat, input);
    expect(notes).toEqual(["NRG_IND_REN", "2026-09-15T23:00:00"]);
    expect(cells.size).toBe(12);
    expect(cells.get("A|REN|PC|IT|2024")).toBe("19.385");
    expect(cells.get("A|REN_ELC|PC|FR|2025")).toBe("33.1 p");
  });

  const browserFile = async (name: string) =>
    observations(
      eurostatBrowserXlsx,
      await workbookInput(readFileSync(realData(`formats/databrowser-xlsx/custom-table-${name}.xlsx`))),
    );
  const GROSS_TJ = "Terajoule (gross calorific value - GCV)";

  test("the data browser's imports of gas", async () => {
    const { cells, notes } = await browserFile("imports-of-natural-gas-by-partner-country");
    expect(notes).toEqual(["NRG_TI_GAS__custom_2437435", "2022-03-23T23:00:00"]);
    expect(cells.size).toBe(4 * 44 * 10);
    expect(cells.get(`Annual|Natural gas|Russia|${GROSS_TJ}|Bulgaria|2017`)).toBe("126672.523");
    expect(cells.get(`Annual|Natural gas|Russia|${GROSS_TJ}|Georgia|2012`)).toBe("missing");
    expect(cells.get(`Annual|Natural gas|Russia|${GROSS_TJ}|Georgia|2013`)).toBe("0");
  });

  test("the data browser's 106 sheets on gas", async () => {
    const { cells } = await browserFile("supply-transformation-and-consumption-of-gas");
    expect(cells.size).toBe(106 * 44 * 10);
    expect(cells.get(`Annual|Indigenous production|Natural gas|${GROSS_TJ}|Ukraine|2011`)).toBe("722473");
    expect(cells.get(`Annual|Statistical differences|Natural gas|${GROSS_TJ}|Belgium|2019`)).toBe("-0.046");
  });

  test("the binary parser gives every cell that SheetJS gives", async () => {
    const bytes = readFileSync(realWorkbook("ME"));
    const names = ["Cover", "2019", "1990"];
    const book = XLSX.read(bytes, { dense: true, sheets: names });
    const ours = await readSheets(bytes);
    expect(ours.map(({ name }) => name)).toEqual(book.SheetNames);
    for (const name of names) {
      const cells = ours
        .find((sheet) => sheet.name === name)
        ?.rows.flatMap((row) => row.cells().flatMap((cell, at) => `${row.number} ${at} ${cell}`));
      const theirs = book.Sheets[name]["!data"]?.flatMap((row, index) =>
        row.flatMap(({ v }, at) => (`${v ?? ""}`.trim() ? `${index + 1} ${at} ${`${v}`.trim()}` : [])),
      );
      expect(cells?.length).toBeGreaterThan(8);
      expect(cells).toEqual(theirs);
    }
  });

  test("two workbooks give the check values, and the JRC's is passed over", async () => {
    const jrc = realData("official/CoM-Emission-factors-for-national-electricity-2024.xlsx");
    const statistics = await readSources([{ paths: [realWorkbook("DE"), realWorkbook("CY"), jrc] }]);
    const { factor } = calculated(statistics, "no-trade");
    expect(factor("DE", { basis: "generation" })?.co2_t_per_mwh).toEqual(near(0.3481, 4));
    expect(factor("DE")?.co2_t_per_mwh).toEqual(near(0.4234, 4));
    expect(factor("CY", { year: 2010 })?.co2_t_per_mwh).toEqual(near(0.7878, 4));
    expect(statistics.sources[0].files[0].edition).toBe("2021-06-30");
    expect(statistics.passedOver).toEqual([{ file: jrc, reason: expect.stringContaining("workbook") }]);
  });
});
