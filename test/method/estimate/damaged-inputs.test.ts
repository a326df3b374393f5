import { describe, expect, test } from "vitest";
import { calculated, near } from "../../helpers/calculated.ts";
import { at, GAS, GAS_CO2, HYDRO, simple } from "../../helpers/countries.ts";
import { type Fuels, mix, withOpenData } from "../../helpers/open-data.ts";

const GENERATED = { basis: "generation" };

describe("a main fuel that vanishes", () => {
  const BEFORE = { coal: 8000, hydro: 2000 };
  const yearsOf = (...later: Array<[Fuels, number | null]>) => {
    const mixes = [mix("XA", 2019, BEFORE), ...later.map(([fuels, net], at) => mix("XA", 2020 + at, fuels, { net }))];
    const { electricity, found } = calculated(withOpenData([], { mixes }), "no-trade");
    const years = electricity.flatMap(({ geo, basis, year }) => (geo === "XA" && basis === "generation" ? year : []));
    return { years, findings: found("fuel_vanishes") };
  };

  test.each([null, 0, 8])("as %s, with its share of the total, gives no estimate for as long as it lasts", (coal) => {
    const { years, findings } = yearsOf([{ coal, hydro: 2000 }, null], [{ coal, hydro: 2100 }, 0], [BEFORE, 0]);
    expect(years).toEqual([2019, 2022]);
    expect(findings).toMatchObject([{ message: expect.stringMatching(/coal gave 8,000 GWh in 2019.*2020-2021/) }]);
  });

  test.each<[string, Fuels, number]>([
    ["imports", { coal: 0, hydro: 2000 }, 7000],
    ["another fuel", { coal: null, gas: 7000, hydro: 2000 }, 0],
  ])("is real if %s take its place", (_, fuels, net) => {
    expect(yearsOf([fuels, net])).toEqual({ years: [2019, 2020], findings: [] });
  });

  test.each([
    [null, undefined],
    [0, 0],
  ])("as %s in the first year gives %s", (coal, co2) => {
    const mixes = [mix("XA", 2019, { coal, hydro: 2000 }), mix("XA", 2020, BEFORE)];
    expect(calculated(withOpenData([], { mixes })).factor("XA", GENERATED)?.co2_t_per_mwh).toBe(co2);
  });
});

test("a blank fossil fuel is missed, however small it is in the total", () => {
  const mixes = [
    mix("XA", 2019, { gas: 500, coal: 200, hydro: 9300 }),
    mix("XA", 2020, { gas: null, coal: 200, hydro: 9900 }),
  ];
  expect(calculated(withOpenData([], { mixes })).found("fuel_vanishes")).toMatchObject([{ year: 2020 }]);
});

test("net imports in a wrong scale are weak in each of the last three years", () => {
  const mixes = [2017, 2018, 2019, 2020, 2021, 2022].map((year) =>
    mix("XA", year, { gas: year }, { net: year < 2020 ? 100 : 100_000 }),
  );
  const { steps } = calculated(withOpenData([], { mixes }));
  expect([2020, 2021, 2022].map((year) => steps("XA", { year })?.weak_for)).toEqual(Array(3).fill("sudden_change"));
});

test("a neighbour keeps its weight on the lines when an estimate replaces its balance", () => {
  const fromSouthAfrica = (fuel: number, year = 2019) => {
    const balances = [
      simple("NA", HYDRO, 500, 500, { consumed: 1500, cells: { "IMP E7000": 1000 } }),
      simple("ZA", GAS, fuel, 10_000, { consumed: 10_000, cells: { "IMP E7000": 3000, "EXP E7000": 3000 } }),
      simple("ZM", HYDRO, 5000, 5000, { consumed: 4900, cells: { "EXP E7000": 100 } }),
    ].map((country) => (country.geo === "ZA" ? { ...country, year, provider: "unsd" } : country));
    const { terms, factor } = calculated({
      ...withOpenData(balances, { mixes: [2018, 2019].map((then) => mix("ZA", then, { gas: 10_000 })) }),
      trade: [],
    });
    return [factor("ZA", GENERATED)?.tier, terms("NA").find(({ item }) => item === "ZA")?.mwh_per_mwh];
  };
  const [, sound] = fromSouthAfrica(25_000);
  expect(sound).toBeGreaterThan(0.5);
  expect(fromSouthAfrica(5000)).toEqual(["generation-mix", sound]);
  expect(fromSouthAfrica(5000, 2018)).toEqual(["generation-mix", sound]);
});

describe("a year after a balance", () => {
  const balances = [
    simple("XA", GAS, 2000, 1000, { imports: { XB: 1000 } }),
    at("XB", 0, 5000, { exports: { XA: 1000 } }),
  ];
  const carried = (gas: number, imports: number) => {
    const mixes = [mix("XA", 2019, { gas: 1000 }), mix("XA", 2020, { gas })];
    const { factor, found, steps } = calculated(withOpenData(balances, { mixes, totals: [["XA", 2020, imports, 0]] }));
    return {
      ...factor("XA", { year: 2020 }),
      weak: steps("XA", { year: 2020 })?.weak_for,
      found: found("wrong_scale"),
    };
  };

  test.each([1, 1_000_000])("passes over imports of %d GWh, where the balance has 1,000", (imports) => {
    expect(carried(1000, imports)).toMatchObject({
      co2_t_per_mwh: near(GAS_CO2),
      flags: expect.stringContaining("trade_carried"),
      found: [{ year: 2020, message: expect.stringMatching(/imports.*1,000 GWh in the balance of 2019/) }],
    });
  });

  test.each([
    [2900, ""],
    [10_000, "sudden_change"],
  ])("with %d GWh from gas is weak for %j", (gas, weak) => {
    expect(carried(gas, 1000)).toMatchObject({ weak, found: [] });
  });
});

test("the losses come from the balances also where a better source overrules all of UNSD's years", () => {
  const balance = simple("XA", GAS, 2000, 1000, { consumed: 900, cells: { "DL E7000": 100 } });
  const statistics = withOpenData([balance], { mixes: [mix("XB", 2019, { gas: 1000 })], losses: [] });
  const overruled = [{ ...statistics.balances[0], provider: "unsd" }];
  // 1,000 GWh less 10% of losses and 7.2% of own use.
  expect(calculated({ ...statistics, overruled }).factor("XB")?.co2_t_per_mwh).toEqual(near((2500 * GAS_CO2) / 828));
});
