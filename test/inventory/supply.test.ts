import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { GAS_CHP, problemsOf, saying, use, work } from "./towns.ts";

const gas = (amount: number) => [{ carrier: "natural gas", amount, unit: "MWh" }];
const wind = (electricity_mwh: number, more = {}) => ({
  name: "Wind",
  source: "wind",
  capacity_mw: 3,
  electricity_mwh,
  ...more,
});
const boiler = { name: "Boiler", heat_mwh: 900, fuels: gas(1000) };

describe("the local electricity factor", () => {
  it("replaces grid electricity with local production and green purchases", async () => {
    const result = await work({ plants: [wind(200)], green_electricity_mwh: 300 });
    expect(result.electricity_factor_t_per_mwh).toBe(0.5955); // Half of 1.191.
  });

  it("is the local mix's where that exceeds consumption", async () => {
    const turbine = { name: "Turbine", capacity_mw: 1, electricity_mwh: 1000, fuels: gas(2500) };
    const result = await work({ plants: [turbine, wind(500)], green_electricity_mwh: 500 });
    expect(result.electricity_factor_t_per_mwh).toBe(0.2525); // 505 t over 2,000 MWh.
  });

  it("counts green purchases and renewables under lca only", async () => {
    const fields = { measure: "lca", plants: [wind(200)], green_electricity_mwh: 300 } as const;
    const result = await work({ ...fields, plants: [wind(200)], green_electricity_source: "hydro" });
    expect(result.total_t).toBeCloseTo(500 * 1.185 + 200 * 0.007 + 300 * 0.024, 6);
    expect(await problemsOf(work({ ...fields, plants: [] }))).toEqual(saying(/^green_electricity_source/));
  });

  it("lies between the cleanest and the dirtiest supply", async () => {
    const mwh = fc.integer({ min: 0, max: 5000 });
    await fc.assert(
      fc.asyncProperty(mwh, mwh, mwh, async (burnt, blown, green) => {
        const turbine = { name: "Turbine", capacity_mw: 5, electricity_mwh: burnt, fuels: gas(burnt * 2.5) };
        const result = await work({ plants: [turbine, wind(blown)], green_electricity_mwh: green });
        expect(result.electricity_factor_t_per_mwh).toBeGreaterThanOrEqual(0);
        expect(result.electricity_factor_t_per_mwh).toBeLessThanOrEqual(1.191);
      }),
      { numRuns: 40 },
    );
  });
});

describe("which plants count", () => {
  const chosen = { include: true, owned_by_authority: true, measures_in_plan: true };
  it.each([
    ["a private 25 MW wind park", wind(100, { capacity_mw: 25 }), false],
    ["250 kW of solar", wind(100, { source: "photovoltaic", capacity_mw: 0.25 }), true],
    ["500 kW of solar", wind(100, { source: "photovoltaic", capacity_mw: 0.5 }), true],
    ["a 200 MW CHP in the ETS", { ...GAS_CHP, ...chosen, capacity_mw: 200, ets: true }, false],
    ["a 15 MW gas turbine", { ...GAS_CHP, heat_mwh: 0 }, true],
    ["3 MW of wind", wind(100), true],
    ["exactly 20 MW, even against the town's choice", wind(100, { capacity_mw: 20, include: false }), true],
    ["a small plant in the ETS", { ...GAS_CHP, ets: true }, false],
    ["a large one, the authority's, in the plan and chosen", wind(100, { ...chosen, capacity_mw: 25 }), true],
    ...Object.keys(chosen).map((field) => [
      `one without ${field}`,
      wind(100, { ...chosen, capacity_mw: 25, [field]: false }),
      false,
    ]),
  ] as [string, typeof GAS_CHP, boolean][])("%s", async (_, plant, counts) => {
    const result = await work({ plants: [plant] });
    expect(result.plants[0].in_local_production).toBe(counts);
    expect(result.local_electricity.production_mwh).toBe(counts ? plant.electricity_mwh : 0);
  });

  it("leaves local production out as a whole, but still counts the heat", async () => {
    const consumption = [use("electricity", 1000), use("heat", 50_000)];
    const result = await work({ include_local_production: false, plants: [GAS_CHP], consumption });
    expect(result.electricity_factor_t_per_mwh).toBe(1.191);
    expect(result.local_heat.production_t).toBeCloseTo(20_200 * (4 / 9), 6);
  });

  it("never takes a plant with no fuel or no capacity as clean or small", async () => {
    expect(await problemsOf(work({ plants: [{ ...GAS_CHP, fuels: [] }] }))).toEqual(saying(/what drives the plant/));
    expect(await problemsOf(work({ plants: [wind(1, { capacity_mw: null })] }))).toEqual(saying(/capacity_mw/));
  });

  it("warns on output that a plant cannot have", async () => {
    const { warnings } = await work({ plants: [wind(3e6), { ...GAS_CHP, heat_mwh: 0, fuels: gas(100) }] });
    expect(warnings).toEqual(saying(/more than 3 MW can/, /makes 30,000 MWh of 100 MWh/));
  });
});

describe("CHP", () => {
  it.each([
    [undefined, 60 / (60 + 75)],
    ["com-2010", 60 / (60 + 75)],
    ["com-east-2014", 60 / (60 + 100)],
  ] as const)("under rules %s gives heat %d of the fuel, and keeps the table", async (rules, share) => {
    const result = await work({ rules, plants: [GAS_CHP], consumption: [use("heat", 50_000)] });
    expect(result.plants[0].heat_share).toBeCloseTo(share, 9);
    expect(result.total_t).toBeCloseTo(20_200 * share, 6);
    expect(result.local_electricity.production_t).toBeCloseTo(20_200 * (1 - share), 6);
  });

  it("divides the heat share between heat and cold by their output", async () => {
    const plants = [{ ...GAS_CHP, heat_mwh: 36_000, cold_mwh: 18_000 }];
    const result = await work({ plants, consumption: [use("heat", 36_000), use("cold", 18_000)] });
    expect(result.local_cold.production_t).toBeCloseTo((20_200 * 4) / 27, 6);
    expect(result.cold_factor_t_per_mwh).toBe(result.heat_factor_t_per_mwh);
  });
});

describe("heat and cold", () => {
  const bought = { amount: 200, unit: "MWh", factor: 0.3, source: "Supplier" };
  const sold = { amount: 300, unit: "MWh" };
  const consumption = [use("heat", 750)];

  it("adds imports and takes off exports, at the plants' mean or their own factor", async () => {
    const fields = { consumption, plants: [{ ...boiler, ets: true }], heat_imports: [bought] };
    const factor = async (row: typeof sold) => (await work({ ...fields, heat_exports: [row] })).heat_factor_t_per_mwh;
    expect(await factor(sold)).toBeCloseTo((202 + 60 - 202 / 3) / 750, 9);
    expect(await factor({ ...sold, factor: 0.1 } as typeof sold)).toBeCloseTo((202 + 60 - 30) / 750, 9);
  });

  it("refuses exports beyond the supply", async () => {
    const attempt = work({ plants: [boiler], heat_exports: [{ ...sold, amount: 1000 }] });
    expect(await problemsOf(attempt)).toEqual(saying(/heat_exports\[0\].amount/));
  });

  it.each([
    [800, []],
    [400, [/network losses/]],
    [1500, [/plant or an import missing/]],
    [0, [/in no sector/]],
  ])("with 900 MWh made and %d consumed", async (mwh, warnings) => {
    expect((await work({ plants: [boiler], consumption: [use("heat", mwh)] })).warnings).toEqual(saying(...warnings));
  });

  it("never counts heat or cold of unknown origin as zero", async () => {
    expect(await problemsOf(work({ consumption: [use("heat", 1), use("cold", 1)] }))).toEqual(
      saying(/\[0\].carrier: heat .*use_national_heat_factor.*not the JRC's/, /\[1\].carrier: cold .*overrides\.$/),
    );
    expect(await problemsOf(work({ consumption, heat_imports: [{ ...bought, carrier: "cold" }] }))).toHaveLength(1);
    const overrides = [{ carrier: "heat", factor: 0.2, source: "Utility" }];
    expect((await work({ consumption, overrides })).total_t).toBe(150);
  });

  it("charges a heat pump's electricity at the national factor", async () => {
    const plants = [{ name: "Pump", heat_mwh: 750, fuels: [{ carrier: "electricity", amount: 250, unit: "MWh" }] }];
    expect((await work({ consumption, plants })).heat_factor_t_per_mwh).toBe(0.397);
  });
});
