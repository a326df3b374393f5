import { execFileSync } from "node:child_process";
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { read, utils } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { calculateFootprint, footprintWorkbook, openDataset } from "../../pipeline/index.ts";
import { near } from "../helpers/calculated.ts";
import { factors, startFactors } from "../helpers/cli.ts";
import { describeWithProgram } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";

const release = openDataset("2.0.0", { lazy: true });
const TEXTS = ["=1+1", "@SUM(A1)", "007", "-5", "two\nlines", "_x0041_ <b> & é"];
const SITES = Papa.unparse([
  ["Site", "tier", "Country", "Year", "MWh", "market_factor", "market_factor_unit"],
  ...TEXTS.map((text, at) => [text, at, at < 4 ? "DE" : "Hong Kong", at < 5 ? 2019 : 2026, 250, at ? "" : 0, "g/kWh"]),
]);

async function run(content: string, ...args: string[]) {
  const cwd = scratch({ "sites.csv": content });
  const again = (...more: string[]) => factors(["footprint", "--from", "2.0.0", ...more], { cwd });
  return { ...(await again("sites.csv", ...args)), cwd, again, file: (name: string) => readFileSync(join(cwd, name)) };
}

test("the summary has the rows, the totals by country and year, and the statement", async () => {
  const { code, stdout } = await run(SITES);
  expect(code).toBe(0);
  // Four times 250 MWh at 0.366929 t/MWh, and three of them for the market.
  expect(stdout).toMatch(/2019 +Germany +1,000.00 +366.93 +20.18 +55.14 +withheld +275.20\n/);
  expect(stdout).toMatch(/HK +2026 +of 2024/);
  expect(stdout).toMatch(/Statement of method:.*release 2\.0\.0.*com-2024.*AR6/s);
});

test("--json is the library's result, also for more rows than are written at once", async () => {
  const { stdout, cwd } = await run(`country,year,kWh\n${"DE,2019,1\n".repeat(2001)}`, "--json");
  expect(JSON.parse(stdout)).toEqual(await calculateFootprint(release, join(cwd, "sites.csv")));
});

test("a row with no factor gives the exit code 1, and a file in which its year has no total", async () => {
  const { code, stderr, file } = await run("country,year,kWh\nDE,2019,1\nDE,2029,1\n", "--out", "result.xlsx");
  expect([code, stderr]).toEqual([1, expect.stringMatching(/sites.csv, line 3: .*2029/)]);
  const { Totals } = read(file("result.xlsx")).Sheets;
  expect([Totals.A6.v, Totals.E6.v, Totals.E6.f]).toEqual([2029, "withheld", undefined]);
});

test("a bad row gives the exit code 2 and no file", async () => {
  const { code, stdout, cwd } = await run("country,year,kWh\nDE,FY2025,1\n", "--out", "result.csv");
  expect([code, stdout, readdirSync(cwd)]).toEqual([2, "", ["sites.csv"]]);
});

test("CSV has the user's columns, with no text that a spreadsheet would run", async () => {
  const { file } = await run(SITES, "--out", "result.csv");
  const rows = Papa.parse<Record<string, string>>(String(file("result.csv")).trimEnd(), { header: true }).data;
  expect(rows.map((row) => row.Site)).toEqual(["'=1+1", "'@SUM(A1)", ...TEXTS.slice(2)]);
  expect(rows[1]).toMatchObject({ "tier (2)": "1", tier: "balance", scope2_t: "91.73225", factor_year: "2019" });
});

test("the workbook has each row's factor, year, tier and source, and the user's text as text", async () => {
  const { file, cwd } = await run(SITES, "--out", "result.xlsx");
  expect(Buffer.from(await footprintWorkbook(release, join(cwd, "sites.csv")))).toEqual(file("result.xlsx"));
  const { Sheets } = read(file("result.xlsx"));
  expect(TEXTS.map((_, at) => Sheets.Rows[`A${at + 2}`]).map(({ t, v, f }) => [t, v, f])).toEqual(
    TEXTS.map((text) => ["s", text, undefined]),
  );
  expect(utils.sheet_to_json(Sheets.Rows).at(-1)).toMatchObject({
    ...{ scope2_t_per_mwh: 0.543973, factor_year: 2024, tier: "generation-mix", biogenic_co2_t: "withheld" },
    ...{ flags: expect.stringMatching(/^earlier_year/), factor_source: expect.stringContaining("2.0.0, com-2024") },
  });
  expect(utils.sheet_to_csv(Sheets.Method)).toMatch(/location-based.*This is an estimate.*Format version,1/s);
  expect(utils.sheet_to_csv(Sheets["Sources, electricity"])).toMatch(/CC BY.*sha256/s);
});

describeWithProgram("soffice")("LibreOffice", () => {
  test("works out the same totals from the formulas", async () => {
    const { file, cwd } = await run(SITES, "--out", "result.xlsx");
    const [parts, path] = [unzipSync(file("result.xlsx")), "xl/worksheets/sheet1.xml"];
    parts[path] = strToU8(strFromU8(parts[path]).replace(/<\/f><v>[^<]*<\/v>/g, "</f>"));
    writeFileSync(join(cwd, "bare.xlsx"), zipSync(parts));
    const profile = `-env:UserInstallation=${pathToFileURL(join(cwd, "profile"))}`;
    execFileSync("soffice", [profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", "bare.xlsx"], {
      cwd,
      stdio: "ignore",
    });
    const [ours, theirs] = ["result.xlsx", "saved/bare.xlsx"].map((name) => read(file(name)).Sheets.Totals);
    const sums = Object.keys(ours).filter((address) => ours[address].f);
    // Five figures for two years, and for their three countries.
    expect(sums).toHaveLength(25);
    expect(sums.map((address) => theirs[address].v)).toEqual(sums.map((address) => near(ours[address].v, 6)));
  });
});

test.each(["csv", "xlsx"])("the template in %s runs, and only an earlier result is replaced", async (ending) => {
  const { again, file } = await run(SITES);
  const [mine, out] = [`mine.${ending}`, `result.${ending}`];
  const codeOf = async (...args: string[]) => (await again(...args)).code;
  expect([
    await codeOf("--template", mine),
    await codeOf(mine, "--out", out),
    await codeOf(mine, "--out", out),
  ]).toEqual([0, 0, 0]);
  const before = [file(mine), file(out)];
  const refused = [
    ["--template", mine],
    ["sites.csv", "--out", mine],
    [out, "--out", out],
    [mine, "--out", "a.pdf"],
  ];
  for (const args of refused) expect(await codeOf(...args), `${args}`).toBe(2);
  expect([file(mine), file(out)]).toEqual(before);
});

test("a CSV result with an added line is kept", async () => {
  const { again, cwd } = await run(SITES, "--out", "result.csv");
  appendFileSync(join(cwd, "result.csv"), "Checked against the bills\n");
  expect((await again("sites.csv", "--out", "result.csv")).code).toBe(2);
});

// V8 complains on standard error of a flag that it does not know.
test("V8 knows the flag that limits the heap's growth", async () => {
  const { done } = startFactors(["footprint", "sites.csv"], { cwd: scratch({ "sites.csv": SITES }) });
  expect(await done).toMatchObject({ code: 0, stderr: "" });
});
