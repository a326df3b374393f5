// The check values that were worked out for the estimates before this code was written.

import { beforeAll, expect, it } from "vitest";
import { openFactors } from "../../pipeline/browser.ts";
import { openDataset } from "../../pipeline/dataset/find.ts";
import { type Dataset, explainFactor, getFactor, verifyDataset } from "../../pipeline/index.ts";
import { factorsDocument } from "../../pipeline/release/files/factors-json.ts";
import { CARRIERS, isAggregate } from "../../schemas/terms.ts";
import { brokenSums } from "../helpers/breakdown.ts";
import { near } from "../helpers/calculated.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { buildWorld } from "../helpers/world.ts";

/** Within 0.0005. */
const about = (value: number) => near(value, 3);

describeWithRealData("the real open data", () => {
  let world: Dataset;
  /** Under the recipes of release 2.0.0, for which the check values hold. */
  let stored: Dataset;
  beforeAll(async () => {
    world = await buildWorld();
    stored = await buildWorld("2.0.0");
  });
  const co2 = (geo: string, year: number, more = {}) => getFactor(stored, { geo, year, measure: "co2", ...more });

  it("has the sources and recipes of release 2.0.0, and each of its values that no newly estimated year touches", () => {
    const released = openDataset("2.0.0");
    const [built, then] = [stored.descriptor, released.descriptor];
    expect([built.sources, built.grid_factors.recipes]).toEqual([then.sources, then.grid_factors.recipes]);
    for (const table of [...CARRIERS, "breakdown"] as const) {
      const keyOf = ({ method, carrier = table, geo, year, basis }) => `${method} ${carrier} ${geo} ${year} ${basis}`;
      // The release has no biogenic CO2.
      const asReleased = (row) => (table === "breakdown" ? { ...row, biogenic_co2_t_per_mwh: null } : row);
      // Nor does it know the weakness sudden_change.
      const sudden = stored.rows("workings").filter(({ weak_for }) => weak_for === "sudden_change");
      const isSudden = new Set(sudden.map(keyOf));
      const unflagged = (row) =>
        row.flags && isSudden.has(keyOf(row)) ? { ...row, flags: row.flags.replace(";weak_input", "") } : row;
      const now = new Map(stored.rows(table).map((row) => [keyOf(row), unflagged(asReleased(row))]));
      // Bosnia and Herzegovina's balances start last, in 2014. The years before are estimated, and move importers.
      const mayMove = ({ method, carrier = table, geo, year, basis }) =>
        year < 2014 &&
        carrier === "electricity" &&
        (geo === "WORLD" || (basis === "consumption" && /^(com|flow)/.test(method)));
      const rows = released.rows(table);
      expect(rows.filter((row) => !now.has(keyOf(row)))).toEqual([]);
      const kept = rows.filter((row) => !mayMove(row));
      expect(kept.map((row) => now.get(keyOf(row)))).toEqual(kept);
    }
  });

  it("has gases and scopes that add up in every row", () => {
    for (const built of [world, stored]) {
      const [electricity, heat, breakdown] = [built.rows("electricity"), built.rows("heat"), built.rows("breakdown")];
      expect(breakdown.length).toBeGreaterThan(30_000);
      // Five figures, each rounded to six decimals.
      expect(brokenSums({ electricity, heat, breakdown }, built.descriptor.grid_factors.recipes, 2.6e-6)).toEqual([]);
    }
  });

  it.each([
    ["DE", 2021, "carried-forward", 0.3504, 0.3828],
    ["DE", 2024, "carried-forward", 0.2932, 0.3065],
    ["DE", 2025, "carried-forward", 0.2841, 0.2976],
    ["PL", 2022, "carried-forward", 0.63, 0.7402],
    ["UK", 2023, "carried-forward", 0.1823, 0.2019],
    ["TR", 2024, "carried-forward", 0.4164, 0.4984],
    ["MD", 2020, "generation-mix", 0.4755, 0.5491],
    ["KZ", 2020, "generation-mix", 0.7872, 0.9149],
    ["IN", 2024, "generation-mix", 0.7621, 0.9705],
    ["US", 2024, "generation-mix", 0.369, 0.4211],
    ["LT", 2019, "balance", 0.065, 0.3239],
  ])("gives %s %d as a %s: %d generated, %d consumed", (geo, year, tier, generated, consumed) => {
    expect(co2(geo, year, { basis: "generation" })).toMatchObject({ tier, value: about(generated) });
    expect(co2(geo, year)).toMatchObject({ tier, value: about(consumed) });
  });

  it("covers 214 countries", () => {
    for (const built of [world, stored]) {
      const rows = built
        .rows("electricity")
        .filter(
          (row) =>
            row.method === "com-2024" &&
            row.basis === "generation" &&
            row.co2_t_per_mwh !== null &&
            !isAggregate(row.geo),
        );
      const count = (year?: number) =>
        new Set(rows.filter((row) => !year || row.year === year).map(({ geo }) => geo)).size;
      expect([count(), count(2023), count(2024), count(2025)]).toEqual([214, 211, 196, 91]);
      expect(getFactor(built, { geo: "MD", year: 2020 }).notes.join()).toMatch(/series breaks.*different_territory/);
      expect(built.rows("findings").filter(({ severity }) => severity === "error")).toEqual([]);
    }
  });

  it.each(["Laos", "Palestine"])("withholds %s 2022 under the methods that leave its trade out", (geo) => {
    const distorted = /withholds.*trade_distorts.*lbnl-2015/s;
    expect(() => co2(geo, 2022)).toThrow(distorted);
    expect(() => getFactor(world, { geo, year: 2022, method: "no-trade" })).toThrow(distorted);
  });

  it("gives the world about 0.611 in 2000 and 0.622 in 2010", () => {
    for (const [year, value] of [
      [2000, 0.611],
      [2010, 0.622],
    ])
      expect(Math.abs(co2("World", year, { method: "lbnl-2015" }).value - value)).toBeLessThan(0.001);
  });

  it("measures the errors, and quotes them", () => {
    for (const [year, median, p90] of [
      [2020, 0.018, 0.08],
      [2024, 0.037, 0.17],
    ]) {
      const { median_error, p90_error } = co2("DE", year).estimate.error;
      expect(Math.abs(median_error - median)).toBeLessThan(0.001);
      expect(p90_error).toBeCloseTo(p90, 2);
    }
    expect(getFactor(world, { geo: "Germany", year: "latest" })).toMatchObject({
      year: 2025,
      estimate: { anchor_year: 2019 },
    });
    expect(getFactor(world, { geo: "India", year: 2024 }).notes[0]).toMatch(/an estimate.*median of \d+%.*Table 10/);
  });

  it("verifies estimates apart, and lets only balances decide", async () => {
    const against = realData("official", "CoM-Emission-factors-for-national-electricity-2024.xlsx");
    const { passed, eu, estimates } = await verifyDataset(world, { against });
    expect([passed, eu.cells, eu.years.at(-1)]).toEqual([true, 2700, 2019]);
    const [ofCo2] = estimates.eu.by_measure;
    expect(ofCo2).toMatchObject({ cells: 58, median_gap_t_per_mwh: near(0.0032, 4) });
    expect(ofCo2.p90_gap_t_per_mwh).toBeLessThan(0.017);
  });

  it("gives the same answers from factors.json, as a browser reads it, and explains them", () => {
    const browser = openFactors(JSON.parse(JSON.stringify(factorsDocument(world, "9.0.0", []))));
    for (const geo of ["Germany", "India", "Maldives", "Paraguay", "EU27", "World"]) {
      const query = { geo, year: "latest" } as const;
      const answer = getFactor(world, query);
      expect(geo === "Paraguay" ? answer.estimate?.error_t_per_mwh : answer.estimate?.error).toBeTruthy();
      expect(browser.getFactor(query)).toEqual({ ...answer, dataset: "release 9.0.0" });
      expect(explainFactor(world, query).scaling.length > 0).toBe(!isAggregate(answer.geo));
    }
    expect(browser.getFactor({ geo: "Germany", year: "latest", tier: "balance" }).year).toBe(2019);
  });
});
