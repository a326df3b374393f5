// Tables of the sample, whose arithmetic is in docs/use/sample.md, and of release 1.0.0.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { read, utils, write as writeBook } from "@e965/xlsx";
import { beforeAll, describe, expect, test } from "vitest";
import { answerTable } from "../../pipeline/factors/table/table.ts";
import {
  type Dataset,
  getFactor,
  getTable,
  InputError,
  NoValueError,
  openDataset,
  tableWorkbook,
} from "../../pipeline/index.ts";
import { withAllNames } from "../../pipeline/reference/countries.ts";
import { tableCsv, tableJson } from "../../pipeline/render/table/data.ts";
import { checkOutput, formatOf } from "../../pipeline/render/table/output.ts";
import { tableText } from "../../pipeline/render/table/text.ts";
import { bundled } from "../../pipeline/support/paths.ts";
import type { TableQuery } from "../../schemas/factor-table.ts";
import { factors } from "../helpers/cli.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { scratch } from "../helpers/scratch.ts";

const release = openDataset("1.0.0", { lazy: true });
let sample: Dataset;
beforeAll(async () => {
  sample = await buildFrom([], { raw: [bundled("raw", "sample")], out: join(scratch(), "=1+1") });
});

const MIXED = { geo: "XA,XB", years: "2019,2021", measure: "co2" } as const;
const ESTIMATED = { geo: "XA", years: "2019-2021", measure: "co2" } as const;

describe("the rows", () => {
  test("are by default each country's latest value", () => {
    const { rows, notes } = getTable(sample, { measure: "co2" });
    expect(rows.map(({ geo }) => geo)).toEqual(["XA", "XB", "XC", "XD", "XE", "XF"]);
    expect(rows[0]).toMatchObject({ year: 2020, value: 0.43092, tier: "carried-forward", cause: null });
    // XE's imports take its own factor: (542.52 + 100 x 0.54252) / 928.
    expect(rows[4]).toMatchObject({ year: 2020, value: 0.643073, tier: "generation-mix" });
    expect(notes.join()).toMatch(/SAMPLE/);
  });

  test.each([
    ["the sample", () => sample, { years: "2017-2021", measure: "all" }, 6 * 5 * 9],
    ["heat", () => sample, { carrier: "heat", measure: "all", unit: "kg/GJ" }, 6 * 9],
    ["many countries", () => release, { geo: "all,EU27", years: [2019] }, 41],
  ] as const)("of %s are the answers of get", (_, dataset, query, count) => {
    const { rows } = getTable(dataset(), query);
    expect(rows).toHaveLength(count);
    for (const { geo, year, carrier, measure, unit, ...row } of rows) {
      try {
        const when = "years" in query && year ? year : "latest";
        const { value, tier, flags, notes } = getFactor(dataset(), { geo, year: when, carrier, measure, unit });
        expect(row).toMatchObject({ value, tier, flags, notes, cause: null });
      } catch (error) {
        if (!(error instanceof NoValueError)) throw error;
        const { tier, flags, cause } = error.answer;
        expect(row).toMatchObject({ value: null, tier, flags: [cause, ...flags], cause });
      }
    }
  });

  test.each<[TableQuery, string[], number | null]>([
    [{ geo: "XA", years: 2030 }, ["no_data"], 2030],
    [{ geo: "DE" }, ["no_data"], null],
    [{ geo: "XB", years: 2019 }, ["withheld", "exports_exceed_generation", "negative"], 2019],
    [{ geo: "XA", years: 2020, tier: "balance" }, ["tier_refused"], 2020],
    [{ geo: "XA", years: 2019, measure: "losses", basis: "generation" }, ["not_on_generation_basis"], 2019],
  ])("keep an absent value, with its cause: %j", (query, flags, year) => {
    expect(getTable(sample, query).rows).toMatchObject([{ value: null, flags, year }]);
  });

  test("say that release 1.0.0 lacks a measure", () => {
    const { rows } = getTable(release, { geo: "PL", years: 2019, measure: "scope2" });
    expect(rows).toMatchObject([{ value: null, cause: "not_in_release", release: "1.0.0" }]);
  });

  test("warn where losses stand beside a factor that holds them", () => {
    const warns = (query: TableQuery) => /twice/.test(getTable(sample, { geo: "XA", ...query }).notes.join());
    expect(warns({ measure: ["lca", "losses"] })).toBe(true);
    expect(warns({ measure: ["scope2", "losses"] })).toBe(false);
    expect(warns({ measure: ["ghg", "losses"], basis: "generation" })).toBe(false);
  });
});

describe("a query", () => {
  test.each([
    ["PL,Germany,de,DEU", ["PL", "DE"]],
    ["Korea, Republic of,Virgin Islands, British,GR", ["KR", "VG", "EL"]],
    [
      ["South", "Sudan,Sudan,", "United", "Kingdom"],
      ["SS", "SD", "UK"],
    ],
    ["PE,RU,CH,AD", ["PE", "RU", "CH", "AD"]],
  ])("reads the countries %j", (geo, geos) => {
    expect(answerTable(sample, { geo }).geos).toEqual(geos);
  });

  test("reads lists of years and ranges", () => {
    expect(answerTable(sample, { years: ["2019-2021,2015", 2020] }).years).toEqual([2015, 2019, 2020, 2021]);
    expect(answerTable(sample, { years: "all" }).years).toEqual([2018, 2019, 2020]);
  });

  test.each([
    [{ geo: "DE,Polnad" }, /"Polnad".*"Poland"/s],
    [{ geo: "" }, /empty/],
    [{ years: "2021-2019" }, /"2019-2021"/],
    [{ years: "2019-21" }, /"2019-2021"/],
    [{ years: "1990-2919" }, /over 100 years/],
    [{ years: "lastest" }, /mean "latest"/],
    [{ years: "2019,latest" }, /beside other years/],
    [{ measure: "ghg,upstrem" }, /mean "upstream"/],
    [{ year: 2019 }, /mean "years"/],
  ])("is refused with advice: %j", (query, advice) => {
    const ask = () => answerTable(sample, query as object);
    expect(ask).toThrow(InputError);
    expect(ask).toThrow(advice);
  });
});

describe("the formats", () => {
  const csv = (query: TableQuery, wide = false) =>
    tableCsv(answerTable(sample, query), wide)
      .replaceAll(/sample [0-9a-f]{12}/g, "S")
      .split("\n");

  test("CSV has the long form's columns", () => {
    expect(csv(MIXED).slice(0, 3)).toEqual([
      "geo,country,year,method,carrier,basis,measure,unit,value,tier,flags,release",
      "XA,Invented country XA,2019,com-2024,electricity,consumption,co2,t/MWh,0.77922,balance,,S",
      "XA,Invented country XA,2021,com-2024,electricity,consumption,co2,t/MWh,,,no_data,S",
    ]);
  });

  test("CSV keeps every digit of a gas", () => {
    // The IPCC's 1 kg CH4/TJ for coal and gas: 2,400 GWh x 0.0036 kg/MWh / 1,100 GWh.
    expect(csv({ geo: "XA", years: 2019, measure: "ch4", basis: "generation" })[1]).toContain(",0.000007854545,");
  });

  test("wide CSV and JSON keep each year's tier and flags", () => {
    const [header, line] = csv(ESTIMATED, true);
    expect(header).toContain("unit,2019,2020,2021,tier_2019,tier_2020,tier_2021,flags_2019,flags_2020,flags_2021,");
    expect(line).toMatch(/,0.77922,0.43092,,balance,carried-forward,,,estimated.*,no_data,S$/);
    expect(csv({ geo: "XA", measure: "co2" }, true)[1]).toContain("t/MWh,2020,0.43092,carried-forward");
    expect(JSON.parse(tableJson(answerTable(sample, ESTIMATED), true)).rows).toMatchObject([
      { geo: "XA", years: { 2019: { value: 0.77922 }, 2020: { tier: "carried-forward" }, 2021: { cause: "no_data" } } },
    ]);
  });

  test("text marks estimates and gives the caveats", () => {
    const text = tableText(answerTable(sample, ESTIMATED), true);
    expect(text).toMatch(/0\.7792 +0\.4309 c +no_data/);
    expect(text).toMatch(/SAMPLE.*XA in 2020\. This is an estimate/s);
    const fallback = tableText(answerTable(release, { geo: "DE,LT", years: 2019 }), false);
    expect(fallback).toMatch(/- LT in 2019\. \d+% .* fallback/);
  });

  test("the workbook has numbers, a word for an absent value, and its sources", async () => {
    const book = read(await tableWorkbook(sample, ESTIMATED, { wide: true }));
    const cells = (name: string, raw: boolean) => utils.sheet_to_json<unknown[]>(book.Sheets[name], { header: 1, raw });
    expect(cells("Factors", true).at(-1)?.slice(4, 7)).toEqual([0.77922, 0.43092, "no_data"]);
    expect(cells("Factors", false).at(-1)?.slice(3, 6)).toEqual(["t CO2/MWh", "0.7792", "0.4309 c"]);
    const sources = cells("Sources and caveats", true).join("\n");
    const { notices } = sample.descriptor.grid_factors;
    for (const fact of ["Format version,1", "AR6", "XA,2020,all,This is an estimate", ...notices])
      expect(sources).toContain(fact);
  });

  test("do not depend on the dataset's folder", async () => {
    const moved = { ...sample, name: "build /elsewhere", folder: "/elsewhere" };
    expect(getTable(moved, MIXED)).toEqual(getTable(sample, MIXED));
    expect(await tableWorkbook(moved, MIXED)).toEqual(await tableWorkbook(sample, MIXED));
  });
});

describe("the command", () => {
  test("takes the format from the file's ending, unless another is named", () => {
    expect([formatOf({}), formatOf({ out: "a.XLSX" }), formatOf({ out: "a.dat", json: true })]).toEqual([
      "text",
      "xlsx",
      "json",
    ]);
    expect(() => formatOf({ out: "a.xlsx", format: "csv" })).toThrow(/csv.*a\.xlsx/);
    expect(() => formatOf({ out: "a.xls" })).toThrow(/\.xlsx/);
    expect(() => formatOf({ format: "xslx" })).toThrow(/mean "xlsx"/);
  });

  test("writes neither into a release nor over its own dataset", () => {
    expect(() => checkOutput(join(release.folder, "a.csv"), "csv", sample)).toThrow(/never changed/);
    expect(() => checkOutput(join(sample.folder, "heat.csv"), "csv", sample)).toThrow(/file of the dataset/);
    expect(() => checkOutput(sample.folder, "csv", sample)).toThrow(/a folder/);
  });

  test("prints only CSV, and counts absent values on standard error", async () => {
    const args = ["--geo", "XA", "--geo", "XE", "--years", "2019-2020", "--no-estimates", "--format", "csv"];
    const { code, stdout, stderr } = await factors(["table", "--from", sample.folder, ...args]);
    expect([code, stdout.trim().split("\n").length]).toEqual([0, 5]);
    expect(stderr).toMatch(/SAMPLE.*1 value .* 3 absent/s);
  });

  const write = (cwd: string, out: string, ...more: string[]) =>
    factors(["table", "--from", "1.0.0", "--geo", "TR", "--out", out, ...more], { cwd });

  test.each(["a.txt", "a.csv", "a.json", "a.xlsx"])("replaces %s if it is empty or an earlier table", async (out) => {
    const cwd = scratch({ [out]: "" });
    for (const more of [[], ["--wide"], ["--wide", "--years", "2018-2019"], []])
      expect((await write(cwd, out, ...more)).code).toBe(0);
  });

  test.each([
    ["town.xlsx", readFileSync(bundled("test/inventory/cases/town-extra-sheet.xlsx"))],
    ["factors.xlsx", readFileSync(bundled("outputs/releases/1.0.0/factors.xlsx"))],
    ["town.json", '{\n  "format_version": 1,\n  "town": "A"\n}\n'],
    ["noted.csv", "geo,country,year,method,carrier,basis,measure,unit,value,tier,flags,release,my notes\n"],
    ["notes.txt", "Factors for the report\n"],
  ])("does not replace %s, which it did not write", async (out, content) => {
    const cwd = scratch({ [out]: content });
    const { code, stderr } = await write(cwd, out);
    expect([code, readFileSync(join(cwd, out)).equals(Buffer.from(content))]).toEqual([2, true]);
    expect(stderr).toMatch(new RegExp(`${out}.*not overwritten.*--out`, "s"));
  });

  test("marks a CSV file as UTF-8 for spreadsheets, but not standard output", async () => {
    const cwd = scratch();
    await write(cwd, "a.csv");
    const { stdout } = await factors(["table", "--from", "1.0.0", "--geo", "TR", "--format", "csv"]);
    expect(stdout).toMatch(/^geo,.*Türkiye/s);
    expect(readFileSync(join(cwd, "a.csv"), "utf8")).toBe(`\uFEFF${stdout}`);
  });

  test.each([
    [["Hong Kong SAR, China"], "HK"],
    [["DE,China,", "Hong", "Kong", "SAR,FR"], "DE,HK,FR"],
    [["China, Hong Kong"], "CN,HK"],
    [["Hong Kong", "China"], "HK,CN"],
    [["Congo, Sudan"], "CG,SD"],
    [["Korea, South, Sudan, Korea, North"], "KR,SD,KP"],
    [["Korea,South", "Sudan"], "KR,SS"],
    [["Sudan,South", "Korea"], "SD,KR"],
    [["Congo, Republic of,Congo, Dem. Rep."], "CG,CD"],
  ])("finds where the names in %s begin and end", (geo, wanted) => {
    expect(
      getTable(sample, { geo })
        .rows.map((row) => row.geo)
        .join(),
    ).toBe(wanted);
  });

  test("reads every name with a comma as get does, also within a list", () => {
    for (const { geo, name, aliases } of withAllNames())
      for (const each of [name, ...aliases].filter(
        (one) => one.includes(",") && !/^(Hong Kong|Macao), China$/.test(one),
      ))
        expect(answerTable(sample, { geo: `XA, ${each}, XB` }).geos, each).toEqual(["XA", geo, "XB"]);
    expect(() => getTable(sample, { geo: "Hong Kong, China" })).toThrow(/HK for one.*HK,CN/);
  });

  const appended = (row: string) => (bytes: Buffer) => `${bytes}${row}\n`;
  test.each([
    ["a.csv", "a note", appended("Checked by Ana")],
    [
      "a.csv",
      "a row of the user's",
      appended("XX,Our site,2019,com-2024,electricity,consumption,ghg,t/MWh,0.5,,,1.0.0"),
    ],
    ["a.csv", "a cell", (bytes: Buffer) => `${String(bytes).trimEnd()},checked\n`],
    [
      "a.xlsx",
      "a cell",
      (bytes: Buffer) => {
        const book = read(bytes);
        utils.sheet_add_aoa(book.Sheets.Factors, [["checked"]], { origin: "Z5" });
        return writeBook(book, { type: "buffer", bookType: "xlsx" }) as Buffer;
      },
    ],
  ])("does not replace its own %s once it has %s", async (out, _, edit) => {
    const cwd = scratch();
    await write(cwd, out);
    const edited = Buffer.from(edit(readFileSync(join(cwd, out))));
    writeFileSync(join(cwd, out), edited);
    expect([(await write(cwd, out)).code, readFileSync(join(cwd, out)).equals(edited)]).toEqual([2, true]);
  });

  test("replaces an earlier CSV of all countries", async () => {
    const [cwd, all] = [scratch(), ["table", "--from", "2.0.0", "--measure", "co2,ghg", "--out", "a.csv"]];
    for (const more of [[], ["--wide"], []]) expect((await factors([...all, ...more], { cwd })).code).toBe(0);
  });

  test("leaves an earlier file alone if the options are wrong", async () => {
    const cwd = scratch({ "a.csv": "earlier" });
    const { code, stderr } = await factors(["table", "--out", "a.csv", "--unit", "t/MWh", "--unit", "g/kWh"], { cwd });
    expect([code, readdirSync(cwd), readFileSync(join(cwd, "a.csv"), "utf8")]).toEqual([2, ["a.csv"], "earlier"]);
    expect(stderr).toMatch(/--unit is given twice/);
  });
});
