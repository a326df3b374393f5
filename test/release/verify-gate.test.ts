import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { diffDatasets } from "../../pipeline/compare/datasets/diff.ts";
import { readGates } from "../../pipeline/compare/datasets/gates.ts";
import { verdictOf } from "../../pipeline/compare/published/jrc.ts";
import { verdictLine } from "../../pipeline/compare/published/report.ts";
import { verifyDataset } from "../../pipeline/compare/published/verify.ts";
import { openFolder } from "../../pipeline/dataset/open.ts";
import { jrcElectricity } from "../../pipeline/reference/shared-tables.ts";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { repoRoot } from "../helpers/cli.ts";
import { GAS, simple } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { scratch } from "../helpers/scratch.ts";
import { dataset, factor } from "./literal-dataset.ts";

const method = "com-2024-published";
const onlyVerify = { ...readGates(), lost_values: false, revision: null };

describe("the gate", () => {
  const printed = jrcElectricity().filter(({ geo, year }) => geo === "DE" && year === 2019);
  /** Germany's three cells of 2019, each off by so much. */
  const offBy = (gap: number) => {
    const cells = printed.map(({ measure, t_per_mwh }) => [`${measure}_t_per_mwh`, t_per_mwh + gap]);
    return dataset({ electricity: [factor(0, { method, ...Object.fromEntries(cells) })] });
  };
  const sides = { passes: offBy(0.005), fails: offBy(0.006), "has no cell": dataset({ electricity: [factor(0.4)] }) };
  const tripped = (old: keyof typeof sides, next: keyof typeof sides, gates = onlyVerify) =>
    diffDatasets(sides[old], sides[next], { gates }).gates.map(({ gate, needs }) => `${gate} ${needs}`);

  test.each([
    ["passes", "fails", true],
    ["passes", "has no cell", true],
    ["passes", "passes", false],
    ["fails", "fails", false],
    ["fails", "passes", false],
    ["has no cell", "fails", false],
    ["has no cell", "has no cell", false],
  ] as const)("from one that %s to one that %s trips: %s", (old, next, trips) => {
    expect(tripped(old, next)).toEqual(trips ? ["verify accept"] : []);
  });

  test("is on in a gates file that does not know it, and can be switched off", () => {
    const stored = readGates(join(repoRoot, "test/compatibility/format-1/lenient-gates.json"));
    expect(tripped("passes", "fails", stored)).toEqual(["verify accept"]);
    expect(tripped("passes", "fails", { ...stored, verify: false })).toEqual([]);
  });

  test("does not call a dataset with nothing to compare failed", () => {
    expect(verdictLine(verdictOf(sides["has no cell"]))).toMatch(/^Not verified.*com-2024-published/);
  });
});

test("release 1.0.0 has no record, and its tables give the result of verify", async () => {
  const release = openFolder(join(repoRoot, "outputs/releases/1.0.0"), { lazy: true });
  const { eu } = await verifyDataset(release);
  expect(verdictOf(release)).toMatchObject({ passed: true, cells: eu.cells, matched: eu.matched });
});

describe("a release", () => {
  // The JRC prints 0.018, 0.018 and 0.028 for Norway in 2019.
  const build = async (gas: number) => (await buildFrom([simple("NO", GAS, gas, 100)], { methods: [method] })).folder;
  const shelf = scratch();
  const text = (...path: string[]) => readFileSync(join(...path), "utf8");
  const recordOf = (...path: string[]) => JSON.parse(text(...path, "datapackage.json")).grid_factors.release;
  beforeAll(async () => {
    // 10 GWh of gas at 0.202 and 0.261 t/MWh, over 100 GWh: 0.020 and 0.026.
    await releaseDataset({ from: await build(10), releases: shelf });
  });

  test("records that it passed", () => {
    const criteria = { tolerance_t_per_mwh: 0.005, required_share: 0.85 };
    expect(recordOf(shelf, "1.0.0").verification).toEqual({ passed: true, method, cells: 3, matched: 3, ...criteria });
    expect(text(shelf, "1.0.0", "CHANGES.md")).toMatch(/passed: 3 of 3 cells/);
  });

  test("that fails needs --accept, records both, and does not stop the next", async () => {
    const options = { from: await build(20), releases: scratch(), gates: onlyVerify };
    cpSync(shelf, options.releases, { recursive: true });
    expect(await releaseDataset({ ...options, acceptLoss: "Not this one" })).toMatchObject({
      outcome: "blocked",
      problems: [{ cause: expect.stringMatching(/verify.*0 of 3 cells/) }],
    });
    await releaseDataset({ ...options, accept: "Norway revised" });
    expect(recordOf(options.releases, "1.0.1")).toMatchObject({
      verification: { passed: false, cells: 3, matched: 0 },
      accepted: [{ gate: "verify", reason: "Norway revised" }],
    });
    expect(text(options.releases, "1.0.1", "CHANGES.md")).toMatch(/failed: 0 of 3 cells/);
    expect(await releaseDataset({ ...options, from: await build(21) })).toMatchObject({ version: "1.0.2" });
  });

  test("is judged by its record, not by today's criteria", () => {
    const release = openFolder(join(shelf, "1.0.0"));
    expect(verdictOf({ ...release, rows: () => [] }).passed).toBe(true);
  });
});
