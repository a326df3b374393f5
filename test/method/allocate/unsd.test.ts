import { describe, expect, test } from "vitest";
import { calculated, near } from "../../helpers/calculated.ts";
import {
  balanceOf,
  COAL,
  COAL_CO2,
  type CountryYear,
  GAS,
  GAS_CO2,
  HYDRO,
  simple,
  statisticsOf,
  WOOD,
} from "../../helpers/countries.ts";
import { mix, withOpenData } from "../../helpers/open-data.ts";

const GENERATED = { basis: "generation" };
const HEAT = { ...GENERATED, carrier: "heat" };
const unsd = (country: CountryYear): CountryYear => ({ ...country, provider: "unsd" });
const withPlants = (plants: CountryYear["plants"], cells = {}) => calculated([unsd({ geo: "XA", plants, cells })]);

describe("where a country books its fuel", () => {
  const TUNISIA = { MAPE: { fuel: { [GAS]: 2000 }, electricity: 700 }, APE: { fuel: {}, electricity: 300 } };

  test("does not matter among electricity plants, but only in UNSD's balances", () => {
    expect(withPlants(TUNISIA).factor("XA")).toMatchObject({ co2_t_per_mwh: near(2 * GAS_CO2), flags: "" });
    expect(calculated([{ geo: "XA", plants: TUNISIA }]).factor("XA")?.co2_t_per_mwh).toBeNull();
  });

  test("does matter where fuel also makes heat: output without fuel is then a gap", () => {
    const plants = { ...TUNISIA, MAPH: { fuel: { [GAS]: 100 }, heat: 90 } };
    expect(withPlants(plants).factor("XA")).toMatchObject({ co2_t_per_mwh: null, flags: "incomplete_input" });
  });

  test("a trace of power fuel under heat plants does not take their coal to electricity", () => {
    const plants = { MAPE: { fuel: { [GAS]: 2000 }, electricity: 1000 }, MAPH: { fuel: { [COAL]: 2000, O4680: 5 } } };
    const { factor } = withPlants(plants, { [`GEP ${GAS}`]: 998, "GEP O4680": 2 });
    expect(factor("XA")?.co2_t_per_mwh).toEqual(near(2 * GAS_CO2));
  });

  test("CHP plants that make no heat are electricity plants", () => {
    const plants = { MAPE: TUNISIA.MAPE, MAPCHP: { fuel: {}, electricity: 300 } };
    expect(withPlants(plants).factor("XA")).toMatchObject({ co2_t_per_mwh: near(2 * GAS_CO2), flags: "" });
  });

  test.each([
    [2000, near((1500 * GAS_CO2) / 600)],
    [1200, null],
  ])("CHP output without fuel joins the other CHP plants if their %d GWh can make both", (gas, co2_t_per_mwh) => {
    const plants = {
      MAPCHP: { fuel: { [GAS]: gas }, electricity: 400, heat: 450 },
      APCHP: { fuel: {}, electricity: 200 },
    };
    expect(withPlants(plants).factor("XA")).toMatchObject({ co2_t_per_mwh });
  });

  test.each([
    [1000, near(GAS_CO2 / 0.9)],
    [800, null],
  ])("heat without fuel joins the other heat plants if their %d GWh can make both", (gas, co2_t_per_mwh) => {
    const plants = { MAPH: { fuel: { [GAS]: gas }, heat: 700 }, APH: { fuel: {}, heat: 200 } };
    expect(withPlants(plants).factor("XA", HEAT)).toMatchObject({ co2_t_per_mwh });
  });

  test.each([
    [1000, 2500],
    [2000, 2000],
  ])("heat plants without heat hold power fuel only if %d GWh are too little for the output", (gas, burnt) => {
    const plants = { MAPE: { fuel: { [GAS]: gas }, electricity: 1000 }, MAPH: { fuel: { [GAS]: 1500 } } };
    const { factor } = withPlants(plants, { [`GEP ${GAS}`]: 1000 });
    expect(factor("XA")?.co2_t_per_mwh).toEqual(near((burnt * GAS_CO2) / 1000));
  });
});

describe("an efficiency", () => {
  test.each([
    [0.13, false],
    [0.16, true],
    [0.69, true],
    [0.73, false],
  ])("of %d is kept: %s", (efficiency, isKept) => {
    const { factor, found } = calculated([unsd(simple("XA", GAS, 1000, 1000 * efficiency))]);
    expect(factor("XA")?.co2_t_per_mwh).toEqual(isKept ? near(GAS_CO2 / efficiency) : null);
    expect(found("impossible_efficiency").length).toBe(isKept ? 0 : 1);
  });

  test("leaves out hydro, and biomass does not make it too low", () => {
    const plants = { MAPE: { fuel: { [GAS]: 100, [WOOD]: 1000, [HYDRO]: 900 }, electricity: 1000 } };
    expect(withPlants(plants, { [`GEP ${HYDRO}`]: 900 }).factor("XA")?.co2_t_per_mwh).toEqual(near(GAS_CO2 / 10));
  });

  test.each([
    [250, 1000, "poor_coal"],
    [280, 1000, ""],
    [190, 1000, ""],
  ])("of coal, with %d of 1,000 GWh from %d, gives the caution %j", (output, coal, weak_for) => {
    const plants = { MAPE: { fuel: { [COAL]: coal, [HYDRO]: 1000 - output }, electricity: 1000 } };
    const { factor, steps } = withPlants(plants, { [`GEP ${COAL}`]: output, [`GEP ${HYDRO}`]: 1000 - output });
    expect(factor("XA")).toMatchObject({ co2_t_per_mwh: near(COAL_CO2), flags: weak_for && "efficiency_implausible" });
    expect(steps("XA")?.weak_for).toBe(weak_for);
  });
});

describe("a link", () => {
  /** 1,000 GWh of electricity, of which 100 are hydro, and 900 of heat. */
  const country = (year: number, coal: number, gas = 1000): CountryYear => ({
    geo: "XA",
    year,
    provider: "eurostat",
    plants: {
      MAPE: { fuel: { [COAL]: coal, [HYDRO]: 100 }, electricity: 1000 },
      MAPH: { fuel: { [GAS]: gas }, heat: 900 },
    },
    cells: { [`GEP ${HYDRO}`]: 100 },
  });
  /** Eurostat has 2016-2019, with this coal. UNSD has 2,500 GWh in those years, and 2,400 in 2015 and 2020. */
  function linked(coal: number[], { method = "com-2024", mixes = [] } = {}) {
    const better = coal.map((gwh, at) => country(2016 + at, gwh, 1100));
    const overruled = better.map(({ year }) => balanceOf(unsd(country(year, 2500))));
    const own = [2015, 2020].map((year) => unsd(country(year, 2400)));
    return calculated({ ...withOpenData([...better, ...own], { mixes }), overruled }, method);
  }
  const COALS = [2050, 2100, 2400, 2300];

  test("multiplies the burnt fuel by the median ratio of the three nearest shared years, for each carrier", () => {
    const { factor, steps, terms, found } = linked(COALS);
    const at = { ...GENERATED, year: 2020 };
    expect(factor("XA", at)).toMatchObject({
      co2_t_per_mwh: near(0.92 * 2.4 * COAL_CO2),
      flags: "linked",
      tier: "balance",
    });
    expect(steps("XA", at)).toMatchObject({ link_ratio: near(0.92), provider: "unsd" });
    expect(terms("XA", at).find(({ item }) => item === HYDRO)?.mwh_per_mwh).toEqual(near(0.1));
    expect(steps("XA", { year: 2015 })?.link_ratio).toEqual(near(0.84));
    expect(factor("XA", { ...HEAT, year: 2020 })?.co2_t_per_mwh).toEqual(near((1100 * GAS_CO2) / 900));
    expect([factor("XA")?.flags, steps("XA")?.provider]).toEqual(["", "eurostat"]);
    expect([found("linked").length, found("emissions_not_conserved")]).toEqual([2, []]);
  });

  test("is the same under other fuel factors", () => {
    expect(linked(COALS, { method: "com-2024+fuels=lbnl-2015" }).steps("XA", { year: 2020 })?.link_ratio).toEqual(
      near(0.92),
    );
  });

  test("beyond 1.25 withholds that carrier, and an estimate from the better source takes its place", () => {
    const far = [3200, 3200, 3200, 3200];
    const { factor, found } = linked(far);
    expect(factor("XA", { year: 2020 })).toMatchObject({ co2_t_per_mwh: null, flags: "sources_disagree" });
    expect(factor("XA", { ...HEAT, year: 2020 })?.flags).toBe("linked");
    expect(found("sources_disagree")).toMatchObject([{ geo: "XA", message: expect.stringContaining("1.280") }]);
    const mixes = [mix("XA", 2019, { coal: 900, hydro: 100 }), mix("XA", 2020, { coal: 450, hydro: 550 })];
    expect(linked(far, { mixes }).factor("XA", { year: 2020 })).toMatchObject({
      co2_t_per_mwh: near(1.6 * COAL_CO2),
      tier: "carried-forward",
    });
  });

  test("is not made from factors near zero, or with no shared year", () => {
    const clean = (year: number, gas: number): CountryYear => ({
      geo: "XA",
      year,
      plants: { MAPE: { fuel: { [GAS]: gas, [HYDRO]: 990 }, electricity: 1000 } },
      cells: { [`GEP ${HYDRO}`]: 990 },
    });
    const statistics = statisticsOf([clean(2018, 60), unsd(clean(2019, 30))]);
    for (const overruled of [[balanceOf(unsd(clean(2018, 30)))], []])
      expect(calculated({ ...statistics, overruled }).factor("XA")).toMatchObject({
        co2_t_per_mwh: near(0.03 * GAS_CO2),
        flags: "",
      });
  });

  test("has its error measured, as UNSD's balances have without it", () => {
    const rows = linked(COALS).accuracy.filter(
      ({ against, carrier }) => against === "Eurostat" && carrier === "electricity",
    );
    expect(rows).toMatchObject([
      { tier: "balance", provider: "unsd", cases: 4, median_error: near((2500 / 2300 + 2500 / 2100) / 2 - 1) },
      // Only 2019 has a shared year that lies three years back.
      { tier: "balance", provider: "unsd-linked", cases: 1, median_error: near(1 - 2050 / 2300) },
    ]);
  });
});
