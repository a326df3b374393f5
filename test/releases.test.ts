// The releases that come with the checkout. These tests need no other data.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openFactors } from "../pipeline/browser.ts";
import { listReleases } from "../pipeline/dataset/find.ts";
import { diffDatasets, getFactor, openDataset, verifyDataset } from "../pipeline/index.ts";
import { TABLE_NAMES } from "../schemas/tables.ts";
import { near } from "./helpers/calculated.ts";
import { factors, repoRoot } from "./helpers/cli.ts";
import { buildFrom } from "./helpers/datasets.ts";
import { describeWithRealData, realData } from "./helpers/needs.ts";

const releases = join(repoRoot, "outputs/releases");
const open = (version: string) => openDataset(version, { releases });

test.each(listReleases(releases))("release %s opens whole", (version) => {
  const release = open(version);
  for (const table of TABLE_NAMES) expect(release.rows(table, { geo: "SK" }).length).toBeGreaterThan(0);
});

describe("release 1.0.0", () => {
  test("has at least 85% of the JRC's 900 cells to 2019 within 0.005", async () => {
    const { passed, eu } = await verifyDataset(open("1.0.0"));
    expect([passed, eu.cells]).toEqual([true, 900]);
    expect(eu.matched).toBeGreaterThanOrEqual(765);
  });

  test("answers from any working directory", async () => {
    const { stdout } = await factors(["get", "Germany", "2019", "--from", "1.0.0", "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({
      dataset: "release 1.0.0",
      value: near(0.3871, 4),
      jrc: { value: 0.387 },
    });
  });

  test("says on one screen why Lithuania is 0.325 where the JRC prints 0.068", async () => {
    const { stdout } = await factors(["explain", "Lithuania", "2019", "--from", "1.0.0", "--measure", "co2"]);
    expect(stdout.replace(/\s+/g, " ")).toMatch(
      /The JRC prints 0\.068 where we give 0\.3250\..*imports from Belarus and Russia count as zero \(-0\.258\d\)/,
    );
    expect(stdout.split("\n").length).toBeLessThanOrEqual(50);
  });

  test("gives the same answers from factors.json, as a browser reads it", () => {
    const browser = openFactors(JSON.parse(readFileSync(join(releases, "1.0.0/factors.json"), "utf8")));
    const release = open("1.0.0");
    for (const geo of ["Lithuania", "GR", "EU27"]) {
      const { range, notes, ...answer } = getFactor(release, { geo, year: "latest" });
      expect(browser.getFactor({ geo, year: "latest" })).toEqual({ ...answer, range: null, notes: notes.slice(0, -1) });
    }
    expect(() => browser.getFactor({ geo: "Kazakhstan", year: 2019 })).toThrow(/The JRC's figure for 2019 is 1\.172/);
    expect(() => openFactors({})).toThrow(/not the factors.json/);
  });
});

describeWithRealData("the real data", () => {
  test("still gives release 1.0.0; if not, the next release is due", async () => {
    const build = await buildFrom([], { raw: [realData("eurostat")] });
    expect(diffDatasets(open("1.0.0"), build)).toMatchObject({ level: "none", new_findings: [] });
  });
});
