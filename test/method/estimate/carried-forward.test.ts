import { describe, expect, test } from "vitest";
import { calculated, near } from "../../helpers/calculated.ts";
import { COAL, COAL_CO2, type CountryYear, GAS, GAS_CO2, HYDRO, simple } from "../../helpers/countries.ts";
import { type Fuels, mix, type OpenData, withOpenData } from "../../helpers/open-data.ts";
import { storedRecipe } from "../../helpers/recipes.ts";

const IN_2020 = { year: 2020 };
const GENERATED = { year: 2020, basis: "generation" };

/** 1,000 GWh: 400 from 1,000 of coal, 300 from 600 of gas, 300 of hydro. It loses 50, uses 50 itself and consumes 800. */
const anchor = (rest: Partial<CountryYear> = {}): CountryYear => ({
  geo: "XA",
  plants: { MAPE: { fuel: { [COAL]: 1000, [GAS]: 600, [HYDRO]: 300 }, electricity: 1000 } },
  consumed: 800,
  ...rest,
  cells: { "DL E7000": 50, "NRG_EHG_E E7000": 50, ...rest.cells },
});
const BEFORE = { coal: 400, gas: 300, hydro: 300 };
const ANCHOR_KT = 1000 * COAL_CO2 + 600 * GAS_CO2;

const carried = (fuels: Fuels, before: Fuels = BEFORE, method?: string) =>
  calculated(withOpenData([anchor()], { mixes: [mix("XA", 2019, before), mix("XA", 2020, fuels)] }), method);

describe("the fuel", () => {
  test("is scaled family by family, and the denominators with generation", () => {
    const fuels = { coal: 200, gas: 600, hydro: 400 };
    const kt = 500 * COAL_CO2 + 1200 * GAS_CO2;
    const result = carried(fuels);
    expect(result.factor("XA", GENERATED)).toMatchObject({
      co2_t_per_mwh: near(kt / 1200),
      tier: "carried-forward",
      flags: "estimated",
    });
    expect(result.factor("XA", IN_2020)).toMatchObject({ co2_t_per_mwh: near(kt / 960), flags: "estimated" });
    expect(result.account("XA", IN_2020)).toMatchObject({ anchorYear: 2019, lossesMwh: near(60_000, 3) });
    expect(carried(fuels, BEFORE, "lbnl-2015").factor("XA", IN_2020)?.co2_t_per_mwh).toBeCloseTo(kt / 1080, 10);
  });

  test("is not multiplied where the balance has over twice the open data's share of it, as Jordan's oil shale", () => {
    const countries = [anchor({ cells: { [`GEP ${COAL}`]: 400 } })];
    const mixes = [
      mix("XA", 2019, { coal: 160, gas: 540, hydro: 300 }),
      mix("XA", 2020, { coal: 500, gas: 540, hydro: 300 }),
    ];
    const kt = (1000 + 340 / 0.34) * COAL_CO2 + 600 * GAS_CO2;
    expect(calculated(withOpenData(countries, { mixes })).factor("XA", GENERATED)?.co2_t_per_mwh).toEqual(
      near(kt / 1340),
    );
  });

  test("is taken after the recipe's CHP split", () => {
    const chp = { geo: "XA", plants: { MAPCHP: { fuel: { [GAS]: 1000 }, electricity: 300, heat: 540 } } };
    const statistics = withOpenData([chp], {
      mixes: [mix("XA", 2019, { gas: 300 }), mix("XA", 2020, { gas: 150, wind: 150 })],
    });
    const generated = (method: string) => calculated(statistics, method).factor("XA", GENERATED)?.co2_t_per_mwh;
    expect(generated("com-2024")).toBeCloseTo((200 * GAS_CO2) / 300, 10);
    expect(generated("com-2024+chp=electricity-only")).toBeCloseTo((500 * GAS_CO2) / 300, 10);
  });

  test.each([
    ["grows from 1% at the default efficiency", 10, 110, 600 + 100 / 0.4],
    ["is scaled from just over 1%", 11, 110, 6000],
    ["is scaled down from 1%", 10, 5, 300],
    ["is kept where the open data has none in either year", 0, 0, 600],
  ])("of a small family %s", (_, before, now, gasGwh) => {
    const result = carried({ coal: 400, gas: now, hydro: 600 - now }, { coal: 400, gas: before, hydro: 600 - before });
    expect(result.terms("XA", GENERATED).find(({ item }) => item === GAS)?.mwh_per_mwh).toBeCloseTo(gasGwh / 1000, 10);
  });

  test("of a family that the balance lacks is added for the growth alone", () => {
    const result = carried({ ...BEFORE, other_fossil: 137 }, { ...BEFORE, other_fossil: 100 });
    const fuelOil = result.terms("XA", GENERATED).find(({ item }) => item === "O4680");
    expect(fuelOil?.mwh_per_mwh).toBeCloseTo(37 / 0.37 / (1137 / 1.1), 10);
  });
});

describe("the anchor", () => {
  const mixes = [2017, 2018, 2019, 2020].map((year) => mix("XA", year, BEFORE));
  const hidden = anchor({ cells: { [`TI_EHG_MAPE_E ${COAL}`]: "confidential" } });
  const tiers = (countries: CountryYear[], method?: string, data = mixes) =>
    calculated(withOpenData(countries, { mixes: data }), method)
      .electricity.filter(({ basis }) => basis === "generation")
      .map(({ year, tier, co2_t_per_mwh }) => `${year} ${co2_t_per_mwh === null ? "withheld" : tier}`);

  test("is a sound year: a withheld or absent one is carried from it, before or after", () => {
    const countries = [anchor({ year: 2018 }), hidden];
    expect(tiers(countries)).toEqual([
      "2017 carried-forward",
      "2018 balance",
      "2019 carried-forward",
      "2020 carried-forward",
    ]);
    const { found, factor } = calculated(withOpenData(countries, { mixes }));
    expect(found("balance_replaced")).toMatchObject([{ geo: "XA", year: 2019 }]);
    expect([factor("XA")?.flags, factor("XA", { year: 2020 })?.flags]).toEqual([
      "balance_replaced;estimated;weak_input",
      "estimated;weak_input",
    ]);
    expect(tiers([{ ...hidden, year: 2018 }, anchor()])).toEqual([
      "2017 carried-forward",
      "2018 carried-forward",
      "2019 balance",
      "2020 carried-forward",
    ]);
  });

  test("may be absent: the withheld row then stays under a method that has no generation-mix", () => {
    for (const method of ["no-trade", "flow-traced"])
      expect(tiers([hidden], method, mixes.slice(2))).toEqual(["2019 generation-mix", "2020 generation-mix"]);
    expect(tiers([hidden], storedRecipe("flow-traced"), mixes.slice(2))).toEqual(["2019 withheld"]);
  });

  test.each([
    [499, "generation-mix"],
    [500, "carried-forward"],
    [2000, "carried-forward"],
    [2001, "generation-mix"],
    [0, "generation-mix"],
  ])("of 1,000 GWh, where the open data has %d, gives a %s", (coal, tier) => {
    const data = [...(coal ? [mix("XA", 2019, { coal })] : []), mix("XA", 2020, BEFORE)];
    const flags = expect.stringMatching(tier === "generation-mix" ? /^different_territory;estimated/ : /^estimated$/);
    expect(calculated(withOpenData([anchor()], { mixes: data })).factor("XA", GENERATED)).toMatchObject({
      tier,
      flags,
    });
  });

  test("is compared with the open data without its pumped storage", () => {
    const plants = { MAPE: { fuel: { [GAS]: 600 }, electricity: 1000 } };
    const pumping = anchor({ plants, cells: { [`GEP ${HYDRO}`]: 700, [`GEP ${GAS}`]: 300 } });
    const data = [mix("XA", 2019, { gas: 300 }), mix("XA", 2020, { gas: 200 })];
    expect(tiers([pumping], undefined, data)).toEqual(["2019 balance", "2020 carried-forward"]);
  });

  test("hands its doubts on", () => {
    const built = (rest: Partial<CountryYear>) => calculated(withOpenData([anchor(rest)], { mixes }));
    expect(built({ provisional: ["GEP TOTAL"] }).factor("XA", GENERATED)?.flags).toContain("provisional");
    for (const cell of ["FC_E E7000", "EXP E7000"]) {
      const result = built({ cells: { [cell]: "confidential" } });
      // The mix of 2020 repeats that of 2019, which is `weak_input`.
      const flags = "estimated;incomplete_input;weak_input";
      expect(result.factor("XA", IN_2020)).toMatchObject({ co2_t_per_mwh: null, flags });
      expect(result.steps("XA", IN_2020)?.withheld_for).toBe("incomplete_input");
      expect(result.factor("XA", GENERATED)?.co2_t_per_mwh).toBeCloseTo(ANCHOR_KT / 1000, 10);
    }
  });
});

describe("imports and exports", () => {
  // The anchor imports 100 and exports 100, so its supply is 1,000. Its partner's factor is 0.40392 in every year.
  const countries = [anchor({ imports: { XB: 100 }, exports: { XB: 100 } }), simple("XB", GAS, 2000, 1000)];
  const trading = (totals: OpenData["totals"], nets: Array<number | null>, method?: string) => {
    const mixes = nets.flatMap((net, at) => [
      mix("XA", 2019 + at, BEFORE, { net }),
      mix("XB", 2019 + at, { gas: 1000 }),
    ]);
    return calculated(withOpenData(countries, { mixes, totals }), method);
  };
  const expected = (imports: number, exports: number) =>
    (ANCHOR_KT * (1 - exports / 1000) + imports * 0.40392) / (0.8 * (1000 + imports - exports));

  test.each([
    ["are the year's own", [["XA", 2021, 300, 50]], [0, 0, 999], 300, 50],
    [
      "take a rise in net imports since the latest report",
      [
        ["XA", 2020, 200, 50],
        ["XA", 2021, 0, 0],
      ],
      [0, 150, 190],
      240,
      50,
    ],
    ["take a fall since the anchor as exports", [], [0, 0, -70], 100, 170],
    ["ignore a report from before the anchor", [["XA", 2018, 900, 0]], [0, 0, 0], 100, 100],
    ["stay as they were if net imports are blank now", [], [0, 50, null], 100, 100],
    ["stay as they were if net imports were blank then", [], [null, 50, 50], 100, 100],
  ])("%s", (_, totals, nets, imports, exports) => {
    expect(trading(totals, nets).factor("XA", { year: 2021 })?.co2_t_per_mwh).toBeCloseTo(
      expected(imports, exports),
      10,
    );
  });

  test("are flagged as carried only on the rows that they touch", () => {
    const flags = (method: string, totals: OpenData["totals"] = []) =>
      trading(totals, [0, 0], method).factor("XA", IN_2020)?.flags;
    expect(flags("no-trade")).toBe("estimated;trade_carried;weak_input");
    expect(flags("lbnl-2015")).toBe("estimated;weak_input");
    expect(flags("no-trade", [["XA", 2020, 100, 100]])).toBe("estimated;weak_input");
    // The amounts are reported, but the partners are those of 2019.
    expect(flags("com-2024", [["XA", 2020, 100, 100]])).toBe("estimated;trade_carried;weak_input");
  });

  test.each(["confidential", "missing", -5, 1101])(
    "of %s withhold consumption, also in the years that rest on them",
    (amount) => {
      const result = trading([["XA", 2020, 100, amount]], [0, 0, 0]);
      for (const year of [2020, 2021]) expect(result.steps("XA", { year })?.withheld_for).toBe("incomplete_input");
    },
  );
});

test("the error is measured by carrying each balance forward to the later ones", () => {
  // The same output needs 10% more fuel in 2018, and 25% more in 2019. Hydro is near zero, and is left out.
  const years = [2017, 2018, 2019];
  const countries = years.flatMap((year, at) => [
    simple("XA", GAS, [200, 220, 250][at], 100, { year }),
    simple("XB", HYDRO, 100, 100, { year }),
  ]);
  const mixes = [...years, 2021].flatMap((year) => [mix("XA", year, { gas: 100 }), mix("XB", year, { hydro: 100 })]);
  const [first, second] = [1 - 200 / 220, 1 - 220 / 250];
  expect(calculated(withOpenData(countries, { mixes })).accuracy).toMatchObject([
    { years_ahead: 1, cases: 2, median_error: near((first + second) / 2), p90_error: near(0.1 * first + 0.9 * second) },
    { years_ahead: 2, cases: 1, median_error: near(0.2) },
    // Nobody imports, so both tests of the lines are empty.
    { tier: "partners_from_lines", cases: 0 },
    { tier: "partners_from_lines", cases: 0 },
  ]);
});
