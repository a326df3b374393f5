import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync, inflateRawSync } from "node:zlib";
import { read, utils } from "@e965/xlsx";
import { beforeAll, describe, expect, test } from "vitest";
import { openFactors } from "../../pipeline/browser.ts";
import { openDataset } from "../../pipeline/index.ts";
import { type ReleaseOptions, releaseDataset } from "../../pipeline/release/release.ts";
import { writeSite } from "../../pipeline/site/write-site.ts";
import { sha256 } from "../../pipeline/support/hash.ts";
import { dataName } from "../../schemas/site.ts";
import { type CountryYear, GAS, simple, WOOD } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { contentsOf } from "../helpers/folder-contents.ts";
import { schemaErrors } from "../helpers/json-schema.ts";
import { scratch } from "../helpers/scratch.ts";
import { RECIPE } from "./literal-dataset.ts";
import { expectFormatsAgree } from "./read-back.ts";

const BIOGENIC = "biogenic_co2_t_per_mwh";
const germany = (gas: number, rest = {}) => simple("DE", GAS, gas, 100, rest);
const UK = simple("UK", GAS, 250, 100);
const OTHERS: CountryYear[] = [
  { geo: "DK", plants: { MAPCHP: { fuel: { [GAS]: 100 }, electricity: 30, heat: 54 } } },
  simple("LT", GAS, 20, 10, { imports: { RU: 90 } }),
  // Exports carry off more than generation and imports bring, so the value is withheld.
  simple("LV", GAS, 40, 10, { imports: { DE: 100 }, exports: { EE: 90 } }),
];
const build = async (countries: CountryYear[], options = {}) =>
  (await buildFrom([...countries, ...OTHERS], { methods: ["com-2024", "no-trade"], ...options })).folder;
const text = (...path: string[]) => readFileSync(join(...path), "utf8");
const descriptorOf = (...path: string[]) => JSON.parse(text(...path, "datapackage.json"));

const shelf = scratch();
const first = join(shelf, "1.0.0");
let firstBuild = "";
beforeAll(async () => {
  firstBuild = await build([germany(200), UK]);
  await releaseDataset({ from: firstBuild, releases: shelf });
});

/** Releases a build after 1.0.0. */
async function follow(from: string, options: ReleaseOptions = {}) {
  const releases = scratch();
  cpSync(shelf, releases, { recursive: true });
  return { releases, ...(await releaseDataset({ from, releases, ...options })) };
}

describe("a first release", () => {
  test("lists every file with its size and hash, and holds the build's tables to the byte", () => {
    const descriptor = descriptorOf(first);
    const paths = descriptor.resources.map(({ path }: { path: string }) => path);
    expect(readdirSync(first).sort()).toEqual([...paths, "datapackage.json"].sort());
    expect(paths).toEqual(
      expect.arrayContaining(["contributions.csv.gz", "sectors.csv.gz", "CHANGES.md", "CITATION.cff"]),
    );
    for (const { path, bytes, hash } of descriptor.resources) {
      const content = readFileSync(join(first, path));
      expect([content.length, sha256(content)]).toEqual([bytes, hash]);
      if (path.includes(".csv"))
        expect(String(path.endsWith(".gz") ? gunzipSync(content) : content)).toBe(
          text(firstBuild, path.replace(".gz", "")),
        );
    }
  });

  test("gives frictionless only the CSV files as tables, and names the others' media types", () => {
    const { resources } = descriptorOf(first);
    for (const { path, type, schema } of resources)
      expect([type, Boolean(schema)], path).toEqual(path.includes(".csv") ? ["table", true] : [undefined, false]);
    const workbook = { format: "XLSX", mediatype: expect.stringContaining("spreadsheetml") };
    expect(resources.filter(({ path }) => /\.(xlsx|parquet)$/.test(path))).toMatchObject([
      { format: "PARQUET", mediatype: "application/vnd.apache.parquet" },
      workbook,
      workbook,
    ]);
  });

  test("fits the JSON Schemas", () => {
    expect(schemaErrors("datapackage", descriptorOf(firstBuild))).toEqual([]);
    expect(schemaErrors("release", descriptorOf(first))).toEqual([]);
    expect(schemaErrors("factors", JSON.parse(text(first, "factors.json")))).toEqual([]);
    expect(schemaErrors("diff", JSON.parse(text(first, "changes.json")))).toEqual([]);
  });

  test("reads back to the same values in every format", async () => {
    const { values, sheets, json } = await expectFormatsAgree(first);
    // 200 GWh of gas at 0.20196 t/MWh, over 100 GWh.
    expect(values["com-2024 electricity DE 2019 consumption co2"]).toBe(0.40392);
    expect(values["com-2024 electricity LV 2019 consumption co2"]).toBeNull();
    expect(JSON.stringify(Object.values(sheets)[0])).toMatch(/t CO2\/MWh.*Eurostat.*commercial reuse/);
    // 0.068 is the JRC's Table 7.
    expect(sheets.Fallbacks?.find((row) => row[2] === "LT")?.[7]).toBe(0.068);
    expect(json.countries.find(({ geo }: { geo: string }) => geo === "UK").aliases).toContain("GB");
  });

  test("marks a value with a caution in factors.xlsx, under every method", () => {
    const { Sheets } = read(readFileSync(join(first, "factors.xlsx")));
    const shown = (sheet: string) => utils.sheet_to_json<string[]>(Sheets[sheet], { header: 1, raw: false });
    const cellOf = (geo: string) => shown("El CO2 com-2024").find(([code]) => code === geo)[2];
    // Nine tenths of Lithuania's supply takes a fallback factor. Germany's 0.404 is near the JRC's 0.385.
    expect([cellOf("LT").endsWith(" !"), cellOf("DE")]).toEqual([true, "0.404"]);
    expect(shown("El CO2 no-trade").find(([code]) => code === "LT")[2]).toMatch(/ !$/);
  });

  test("says that a build from --raw has no snapshot", () => {
    expect(text(first, "CHANGES.md")).toContain("This release has no snapshot");
    expect(text(first, "CITATION.cff")).toContain('version: "1.0.0"');
  });
});

describe("a release in format version 2", () => {
  const folder = join(scratch(), "1.0.0");
  const document = () => JSON.parse(text(folder, "factors.json"));
  beforeAll(async () => {
    // Of 100 GWh generated, the plants use 4, the grid loses 6 and refineries take 10.
    const sweden = {
      geo: "SE",
      plants: { MAPE: { fuel: { [GAS]: 120, [WOOD]: 150 }, electricity: 100 } },
      consumed: 80,
      cells: { "NRG_EHG_E E7000": 4, "NRG_E E7000": 14, "DL E7000": 6 },
    };
    await releaseDataset({ from: await build([sweden]), releases: dirname(folder) });
  });

  test("has biogenic CO2 in every format", async () => {
    const { values, sheets, json, parquet } = await expectFormatsAgree(folder);
    // 150 GWh of wood at the IPCC's 112,000 kg/TJ give 60,480 t, over 100 GWh generated and 96 supplied.
    for (const [basis, expected] of Object.entries({ generation: 0.6048, consumption: 0.63 })) {
      const isRow = (row) => row.method === "com-2024" && row.geo === "SE" && row.basis === basis;
      expect(values[`com-2024 electricity SE 2019 ${basis} biogenic`]).toBe(expected);
      expect(json.factors.find(isRow).breakdown[json.breakdown_columns.indexOf(BIOGENIC)]).toBe(expected);
      expect(parquet.find(isRow)[BIOGENIC]).toBe(expected);
    }
    expect(JSON.stringify(sheets["Read me"])).toMatch(/biomass.*scope2 and losses do not add up to ghg/);
  });

  test("opens with openFactors", () => {
    expect([document().format_version, descriptorOf(folder).grid_factors.format_version]).toEqual([3, 2]);
    const value = (measure) => openFactors(document()).getFactor({ geo: "SE", year: 2019, measure }).value;
    // The gas gives 120 x 0.20196 over 80 GWh consumed, and the wood's CO2 is no part of that.
    expect([value("co2"), value("biogenic")]).toEqual([0.30294, 0.63]);
    expect(value("scope2") / value("ghg")).toBeCloseTo(80 / 96, 5);
  });

  test("is refused with the advice to upgrade if it says that it is in a later version", () => {
    const advice = /format version [34].*(Update|Upgrade) grid-factors/s;
    expect(() => openFactors({ ...document(), format_version: 4 })).toThrow(advice);
    const later = altered(({ grid_factors }) => Object.assign(grid_factors, { format_version: 3 }));
    expect(() => openDataset(later)).toThrow(advice);
  });
});

test("one input value changed: a patch, and CSV, JSON, Parquet, workbook and site all follow", async () => {
  const { releases, ...result } = await follow(await build([germany(201), UK]));
  expect(result).toMatchObject({ outcome: "released", version: "1.0.1" });
  const folder = join(releases, "1.0.1");
  // 2.01 x 0.20196
  expect((await expectFormatsAgree(folder)).values["com-2024 electricity DE 2019 consumption co2"]).toBe(0.40594);
  expect(text(folder, "CHANGES.md")).toMatch(/DE 2019 electricity consumption .*natural gas \+0\.0020/);
  const out = join(scratch(), "site");
  await writeSite({ from: folder, out });
  const [, packed] = /"packed":"(.*)"/.exec(text(out, "data", `${dataName.country("DE")}.js`));
  const shown = inflateRawSync(Buffer.from(packed, "base64")).toString();
  expect([shown.includes("0.40594"), shown.includes("0.40392")]).toEqual([true, false]);
  expect(contentsOf(join(releases, "1.0.0"))).toEqual(contentsOf(first));
});

test("the same values from another edition are unchanged, and a new year is a minor version", async () => {
  const same = await follow(await build([germany(200), UK], { edition: "A later one" }));
  expect([same.outcome, readdirSync(same.releases)]).toEqual(["unchanged", ["1.0.0"]]);
  expect(await follow(await build([germany(200), germany(190, { year: 2020 }), UK]))).toMatchObject({
    version: "1.1.0",
  });
});

test("a change in the fuel mix alone is still a change", async () => {
  // Tidal power adds nothing to any measure.
  const withTide = { geo: "DE", plants: { MAPE: { fuel: { [GAS]: 200, RA500: 5 }, electricity: 100 } } };
  const result = await follow(await build([withTide, UK]));
  expect([result.diff.counts.revised, result.diff.level]).toEqual([0, "patch"]);
});

test("each option lets only its own gates through, and the reasons are recorded as text", async () => {
  const from = await build([germany(300)]);
  const blockedBy = async (options: ReleaseOptions) => {
    const result = await follow(from, options);
    expect(readdirSync(result.releases)).toEqual(["1.0.0"]);
    return result.outcome === "blocked" && result.problems.map(({ cause }) => cause);
  };
  expect(await blockedBy({ accept: "Revised" })).toEqual([expect.stringMatching(/lost_values.*United Kingdom/)]);
  expect(await blockedBy({ acceptLoss: "Gone" })).toEqual([expect.stringMatching(/revision.*DE 2019/)]);

  const { releases } = await follow(from, { accept: "<b>Checked</b>\n# [x](y)", acceptLoss: "The UK left" });
  expect(descriptorOf(releases, "2.0.0").grid_factors.release).toMatchObject({
    previous: "1.0.0",
    accepted: [{ gate: "lost_values", reason: "The UK left" }, { gate: "revision" }],
  });
  expect(text(releases, "2.0.0", "CHANGES.md")).toContain(
    "- Gate revision: &lt;b&gt;Checked&lt;/b&gt; \\# \\[x\\](y)\n",
  );
});

/** A copy of the first build, with its files or descriptor changed. */
function altered(change: (descriptor: ReturnType<typeof descriptorOf>, folder: string) => void) {
  const folder = scratch();
  cpSync(firstBuild, folder, { recursive: true });
  const descriptor = descriptorOf(folder);
  change(descriptor, folder);
  writeFileSync(join(folder, "datapackage.json"), JSON.stringify(descriptor));
  return folder;
}

test("a finding of severity error blocks even a first release, and cannot be accepted", async () => {
  const from = altered(({ resources }, folder) => {
    appendFileSync(join(folder, "findings.csv"), "error,DE,2019,some_check,It does not add up\n");
    resources.find(({ name }: { name: string }) => name === "findings").hash = sha256(text(folder, "findings.csv"));
  });
  const result = await releaseDataset({ from, releases: scratch(), accept: "Please", acceptLoss: "Please" });
  expect(result).toMatchObject({ outcome: "blocked", problems: [{ cause: "It does not add up" }] });
});

test("a release from IEA data warns about its licence, and one from a snapshot not about snapshots", async () => {
  const from = altered(({ sources }) => Object.assign(sources[0], { provider: "iea", snapshot: sha256("") }));
  const releases = scratch();
  expect(await releaseDataset({ from, releases })).toMatchObject({
    warnings: [expect.stringMatching(/IEA.*licence/), expect.stringContaining("release_hash")],
  });
  for (const name of ["CHANGES.md", "factors.json"])
    expect(text(releases, "1.0.0", name)).toContain("derived from IEA data");
});

test("a recipe's title stays text in the workbook, and its id cannot be a path", async () => {
  const recipe = (changed: object) => ({
    methods: [join(scratch({ "r.json": JSON.stringify({ ...RECIPE, ...changed }) }), "r.json")],
  });
  await expect(build([UK], recipe({ id: "../up" }))).rejects.toThrow("lower-case letters");
  const releases = scratch();
  const id = "a-method-whose-id-is-longer-than-a-sheet-name";
  await releaseDataset({ from: await build([UK], recipe({ id, title: "=1+1" })), releases });
  const { sheets } = await expectFormatsAgree(join(releases, "1.0.0"));
  expect(sheets["Read me"]).toContainEqual([id, expect.stringMatching(/^=1\+1 /)]);
});

describe("refusals", () => {
  test.each([
    [{ as: "1.0.0" }, 1, "exists already"],
    [{ as: "0.9.0" }, 1, "lower than the last"],
    [{ as: "../2.0.0" }, 2, "not a version"],
    [{ as: "2.0.0\n" }, 2, "not a version"],
    [{ accept: " " }, 2, "reason is missing"],
    [{ accept: "--accept-loss" }, 2, "reason is missing"],
    [{ from: "nowhere" }, 2, "no build here"],
    [{ from: first }, 2, "a release already"],
    [{ releases: first }, 2, "not the folder of all releases"],
  ])("%# of bad options", async (options, exitCode, message) => {
    await expect(follow(firstBuild, options)).rejects.toMatchObject({
      exitCode,
      message: expect.stringContaining(message),
    });
  });

  test("the sample, and a build that was edited", async () => {
    const releases = join(scratch(), "releases");
    const sample = await build([simple("XA", GAS, 200, 100)]);
    await expect(releaseDataset({ from: sample, releases })).rejects.toMatchObject({
      exitCode: 1,
      message: expect.stringContaining("sample"),
    });
    const from = altered((_, folder) => appendFileSync(join(folder, "heat.csv"), "\n"));
    await expect(releaseDataset({ from, releases })).rejects.toThrow(/heat\.csv.*hash/);
    expect(existsSync(releases)).toBe(false);
  });

  test("a build that poses as the last release", async () => {
    const releases = scratch();
    cpSync(firstBuild, join(releases, "3.0.0"), { recursive: true });
    await expect(releaseDataset({ from: firstBuild, releases })).rejects.toThrow("named like release 3.0.0");
  });

  test("a build into the folder of releases", async () => {
    await expect(build([UK], { out: join(first, "..") })).rejects.toThrow("holds releases");
  });

  test("a build into a release", async () => {
    await expect(build([UK], { out: first })).rejects.toThrow("never changed");
  });
});

test("--as may understate a change, with a warning; 1.10.0 comes after 1.9.0", async () => {
  const { releases, ...result } = await follow(await build([germany(200)]), { as: "1.9.0", acceptLoss: "Gone" });
  expect(result).toMatchObject({
    version: "1.9.0",
    warnings: expect.arrayContaining([expect.stringContaining("2.0.0")]),
  });
  expect(await releaseDataset({ from: firstBuild, releases })).toMatchObject({ version: "1.10.0" });
  expect(await releaseDataset({ from: firstBuild, releases })).toMatchObject({
    outcome: "unchanged",
    version: "1.10.0",
  });
});

test("a correction changes the factor, is recorded, and is named by the diff", async () => {
  const row = `balances,DE,2019,TI_EHG_MAPE_E,${GAS},GWh,2010,201,A slipped decimal`;
  const corrections = join(
    scratch({ "c.csv": `table,geo,year,flow,product,unit,expected,corrected,reason\n${row}\n` }),
    "c.csv",
  );
  const { releases, diff } = await follow(await build([germany(2010), UK], { corrections }));
  expect(text(releases, "1.0.1", "electricity.csv")).toMatch(/^com-2024,DE,2019,consumption,0\.405940,.*,,balance$/m);
  expect(diff.inputs).toContainEqual(expect.objectContaining({ kind: "correction", change: "added" }));
});
