// A cut of UNSD's real file beside Eurostat's balances. test/full/world.test.ts has the whole file.

import { beforeAll, expect, it } from "vitest";
import { calculateInventory, type Dataset, explainFactor, getFactor } from "../../pipeline/index.ts";
import { near } from "../helpers/calculated.ts";
import { factors } from "../helpers/cli.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { UNSD_CHECK_VALUES, unsdCut } from "../helpers/world.ts";

const AREAS = { US: "840", SG: "702", TN: "788", PL: "616", DK: "208", LT: "440", TR: "792", ID: "360", CF: "140" };

describeWithRealData("a build with a few of UNSD's countries", () => {
  let world: Dataset;
  beforeAll(async () => {
    const raw = [realData("eurostat"), realData("estimates"), unsdCut(Object.values(AREAS))];
    world = await buildFrom([], { raw, methods: ["com-2024"] });
  }, 120_000);
  const generated = (geo: string, year: number, more = {}) =>
    getFactor(world, { geo, year, measure: "co2", basis: "generation", ...more });

  it.each(UNSD_CHECK_VALUES.filter(([geo]) => geo in AREAS))("gives %s %d as a %s of %d", (geo, year, tier, value) => {
    expect(generated(geo, year)).toMatchObject({ tier, provider: "unsd", value: near(value, 3) });
  });

  it("links Poland, and estimates what the two sources do not describe alike", () => {
    const poland = generated("PL", 2021);
    expect(poland).toMatchObject({
      tier: "balance",
      flags: ["linked"],
      value: expect.toSatisfy((v) => v > 0.63 && v < 0.66),
    });
    expect(generated("PL", 2019)).toMatchObject({ provider: "eurostat", flags: [], value: near(0.6632, 4) });
    const fromEurostat = { tier: "carried-forward", provider: "eurostat", estimate: { anchor_year: 2019 } };
    expect([generated("LT", 2021), generated("TR", 2021, { carrier: "heat" })]).toMatchObject([
      fromEurostat,
      fromEurostat,
    ]);
  });

  it("says that Indonesia is probably too high, and takes a residue of rounding for zero", () => {
    expect(generated("ID", 2022).cautions.join()).toMatch(/efficiency_implausible.*probably too high/);
    expect(world.rows("findings").filter(({ check }) => check === "wrong_sign")).toEqual([]);
  });

  it("has one finding for a country and cause", () => {
    const causes = world.rows("findings").filter(({ check }) => /calorific|municipal|incomplete|coal/.test(check));
    expect(causes.length).toBeGreaterThan(5);
    expect(new Set(causes.map(({ geo, check }) => `${geo} ${check}`)).size).toBe(causes.length);
  });

  it("names the source of each balance in a table", async () => {
    const { stdout } = await factors(["table", "--geo", "PL", "--years", "2019-2020", "--from", world.folder]);
    expect(stdout).toMatch(/PL in 2019\..*Eurostat.*PL in 2020\..*UNSD/s);
  });

  it("neither uses nor credits the World Bank's file", () => {
    expect(JSON.stringify(world.descriptor)).not.toMatch(/world.bank/i);
    expect(getFactor(world, { geo: "India", year: 2024 }).tier).toBe("generation-mix");
  });

  it("answers for Denmark's heat of 2024, also in a town's inventory", async () => {
    const { stdout } = await factors(["get", "Denmark", "2024", "--carrier", "heat", "--from", world.folder]);
    expect(stdout.replace(/\s+/g, " ")).toMatch(/2024 \(estimate\).*2022 from UNSD, held/);
    const { value } = getFactor(world, { geo: "DK", year: 2022, carrier: "heat" });
    expect(explainFactor(world, { geo: "DK", year: 2024, carrier: "heat" })).toMatchObject({ value, scaling: [] });
    const consumption = [{ sector: "residential", carrier: "heat", amount: 1000, unit: "MWh" }];
    const town = {
      name: "Testby",
      country: "DK",
      measure: "ghg",
      year: 2024,
      consumption,
      use_national_heat_factor: true,
    };
    const result = await calculateInventory(town, { from: world.folder });
    expect(result.total_t).toEqual(near(1000 * value, 3));
    expect(JSON.stringify(result.warnings)).toMatch(/baseline 2024 rests on an estimate.{20,40} heat factor/);
    expect(result.factors_used.find(({ item }) => item.startsWith("national heat"))?.source).toMatch(/estimate.*UNSD/);
  });
});
