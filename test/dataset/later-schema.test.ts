// A dataset is read by its own descriptor, so it outlasts any change of the tables.

import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { datasetHash } from "../../pipeline/dataset/descriptor.ts";
import { diffDatasets, getFactor, openDataset } from "../../pipeline/index.ts";
import { sha256 } from "../../pipeline/support/hash.ts";
import { compileIn, copyOfCheckout } from "../helpers/checkout.ts";
import { factors, repoRoot } from "../helpers/cli.ts";
import { GAS, simple } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { eurostatFiles } from "../helpers/eurostat-tsv.ts";
import { scratch } from "../helpers/scratch.ts";

const FRANCE = [simple("FR", GAS, 100, 50)];

function edit(file: string, ...changes: [before: string, after: string][]) {
  let text = readFileSync(file, "utf8");
  for (const [before, after] of changes) {
    expect(text).toContain(before);
    text = text.replace(before, after);
  }
  writeFileSync(file, text);
}

describe("code whose schema has more columns and one more table", () => {
  const [checkout, cwd] = [copyOfCheckout(), scratch(eurostatFiles(FRANCE))];
  let program: string;
  const later = (...args: string[]) => factors(args, { cwd, program });
  const laterBuild = join(scratch(), "build");

  beforeAll(async () => {
    symlinkSync(join(repoRoot, "node_modules"), join(checkout, "node_modules"));
    edit(
      join(checkout, "schemas/tables.ts"),
      [
        "const factorRow = z.object({",
        'const factorRow = z.object({ ...{ method, geo, year, basis }, grade: z.enum(["a", "b"]).default("a"),',
      ],
      ["  ncv_mwh_per_t:", '  sulphur_share: optional("New"),\n  ncv_mwh_per_t:'],
      ["  unknown_share:", '  remark: text("New"),\n  unknown_share:'],
      [
        "export const TABLES = {",
        'export const TABLES = { peaks: { title: "New", row: z.object({ geo, year }), keys: 2 },',
      ],
    );
    edit(join(checkout, "pipeline/dataset/tables/all.ts"), [
      "    electricity: factorRows",
      '    peaks: [{ geo: "FR", year: 2019 }],\n    electricity: factorRows',
    ]);
    edit(join(checkout, "pipeline/dataset/tables/fuels.ts"), [
      "    ncv_mwh_per_t:",
      "    sulphur_share: 0.01,\n    ncv_mwh_per_t:",
    ]);
    program = compileIn(checkout);
    expect(await later("build", "--raw", ".", "--out", laterBuild)).toMatchObject({ code: 0 });
  });

  test.each([
    ["get", "Lithuania", "2019", "--from", "1.0.0"],
    ["explain", "Lithuania", "2019", "--from", "1.0.0"],
    [
      "inventory",
      join(
        scratch({
          "town.json": JSON.stringify({
            name: "T",
            country: "LT",
            year: 2019,
            release: "1.0.0",
            method: "com-2024",
            consumption: [{ sector: "residential", carrier: "electricity", amount: 1000, unit: "MWh" }],
          }),
        }),
        "town.json",
      ),
    ],
  ])("answers %s from release 1.0.0 as today's code does", async (...args) => {
    const [today, then] = await Promise.all([factors([...args, "--json"]), later(...args, "--json")]);
    expect([then.code, then.stdout]).toEqual([0, today.stdout]);
    expect(then.stdout).toMatch(/0\.32\d\d/);
  });

  test("writes the explorer of a release in format 1", async () => {
    const from = join(repoRoot, "test/compatibility/format-1/outputs/releases/1.0.0");
    const { stdout } = await later("site", "--from", from, "--out", join(scratch(), "site"), "--json");
    expect(JSON.parse(stdout)).toMatchObject({ dataset: "release 1.0.0", countries: 4 });
  });

  test("compares release 1.0.0 with its own build, and takes no new column for a revised value", async () => {
    const diff = JSON.parse((await later("diff", "1.0.0", laterBuild, "--json")).stdout);
    expect(diff).toMatchObject({ level: "major", fuels: [] });
    expect(diff.inputs).toContainEqual({ kind: "columns", name: "peaks", change: "added", detail: "" });
    expect(diff.gates.map(({ gate }) => gate)).not.toContain("changed_fuel_factors");
  });

  test("gives release 1.0.0 the stated defaults", async () => {
    const { openDataset: open } = await import(join(checkout, "pipeline/dataset/find.ts"));
    const release = open("1.0.0");
    expect([release.rows("heat")[0].grade, release.rows("fuels")[0].sulphur_share, release.rows("peaks")]).toEqual([
      "a",
      null,
      [],
    ]);
  });

  test("writes a build that today's code opens too", async () => {
    const build = openDataset(laterBuild);
    expect(getFactor(build, { geo: "FR", year: 2019, measure: "co2", basis: "generation" }).value).toBe(0.40392);
    expect(build.rows("fuels")[0]).toMatchObject({ sulphur_share: 0.01 });
    expect(diffDatasets(build, await buildFrom(FRANCE))).toMatchObject({ counts: { revised: 0, lost: 0 }, fuels: [] });
  });
});

describe("a descriptor", () => {
  test("has the hash of its file", () => {
    const { folder, descriptor } = openDataset("1.0.0");
    expect(datasetHash(descriptor)).toBe(sha256(readFileSync(join(folder, "datapackage.json"))));
  });

  test.each([
    ["other columns than the file", ['"name": "basis"', '"name": "base"'], /electricity\.csv, line 1: .*columns/],
    ["no table of electricity", ['"name": "electricity"', '"name": "power"'], /datapackage\.json: .*electricity\.csv/],
  ])("is refused if it lists %s", async (_, change, message) => {
    const { folder } = await buildFrom(FRANCE);
    edit(join(folder, "datapackage.json"), change);
    expect(() => openDataset(folder).rows("electricity")).toThrow(message);
  });
});
