// LBNL's paper, rebuilt from the real open data. The printed figures are LBNL's and the JRC's.

import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { verdictOf } from "../../pipeline/compare/published/jrc.ts";
import { buildDataset, type Dataset, openDataset, verifyDataset } from "../../pipeline/index.ts";
import { sumOf } from "../../pipeline/support/collections.ts";
import { factors } from "../helpers/cli.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";

describeWithRealData("a worldwide build", () => {
  const out = join(scratch(), "build");
  let world: Dataset;
  let result: Awaited<ReturnType<typeof verifyDataset>>;
  beforeAll(async () => {
    await buildDataset({ raw: ["eurostat", "estimates", "unsd"].map((name) => realData(name)), out });
    world = openDataset(out);
    result = await verifyDataset(world);
  }, 300_000);

  it("passes on Eurostat's balances, and shows UNSD's years apart", () => {
    expect([result.passed, result.eu.years.at(-1)]).toEqual([true, 2019]);
    expect(verdictOf(world)).toMatchObject({ passed: true, cells: result.eu.cells, matched: result.eu.matched });
    const unsd = result.by_provider.eu.find(({ provider }) => provider === "unsd");
    expect(unsd.years).toEqual([2020, 2021]);
    expect(unsd.median_gap_t_per_mwh).toBeLessThan(0.005);
  });

  it("is within 5% of each of LBNL's figures for the world, and near its countries", () => {
    for (const { name, relative_gap, world_share } of result.lbnl_world.figures) {
      expect(Math.abs(relative_gap ?? 1), name).toBeLessThan(0.05);
      expect(world_share, name).toBeGreaterThan(0.95);
    }
    const [electricity, heat] = result.lbnl;
    expect([electricity.countries.length >= 123, heat.countries.length >= 47]).toEqual([true, true]);
    expect(electricity.median_relative_gap).toBeLessThan(0.06);
    expect(heat.median_relative_gap).toBeLessThan(0.08);
  });

  it("gives the sectors about the CO2 of the plants in each year, and the regions nearly all of it", () => {
    for (let year = 1992; year <= 2022; year++) {
      const rows = world.rows("regions").filter((row) => row.year === year && row.source !== "direct");
      const tonnes = (isWorld: boolean, isPlants: boolean) =>
        sumOf(rows, (row) =>
          (row.region === "ALL") === isWorld && (row.sector === "plants") === isPlants ? row.co2_t : 0,
        );
      expect(Math.abs(tonnes(true, false) / tonnes(true, true) - 1), String(year)).toBeLessThan(0.04);
      expect(tonnes(false, true) / tonnes(true, true), String(year)).toBeGreaterThan(0.99);
    }
  });

  it("is summed up on one screen, with the details on request", async () => {
    const [summary, details] = [await factors(["verify", out]), await factors(["verify", out, "--details"])];
    expect([summary.code, details.code]).toEqual([0, 0]);
    expect(summary.stdout.split("\n").length).toBeLessThan(50);
    expect(details.stdout).toMatch(/Worst cells.*Known causes.*US electricity.*LBNL's own check.*carried-forward/s);
  });
});
