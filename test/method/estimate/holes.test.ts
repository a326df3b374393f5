import { describe, expect, test } from "vitest";
import { errorOf } from "../../../pipeline/factors/stored.ts";
import { estimateText } from "../../../pipeline/factors/words/estimates.ts";
import { calculated, near } from "../../helpers/calculated.ts";
import { type CountryYear, GAS, GAS_CO2, simple } from "../../helpers/countries.ts";
import { mix, withOpenData } from "../../helpers/open-data.ts";

const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, at) => first + at);
const gasMixes = (years: number[], geo = "XA") => years.map((year) => mix(geo, year, { gas: 100 }));

describe("electricity", () => {
  test("is carried from the nearest sound year, the earlier on a tie, for at most 8 years", () => {
    const countries = [simple("XA", GAS, 200, 100, { year: 2009 }), simple("XA", GAS, 300, 100, { year: 2013 })];
    const { steps, factor } = calculated(withOpenData(countries, { mixes: gasMixes(range(2000, 2022)) }));
    const anchors = [2000, 2001, 2010, 2011, 2012, 2021, 2022].map((year) => steps("XA", { year })?.anchor_year);
    expect(anchors).toEqual([null, 2009, 2009, 2009, 2013, 2013, null]);
    expect(factor("XA", { year: 2012 })?.co2_t_per_mwh).toEqual(near(3 * GAS_CO2));
    expect(factor("XA", { year: 2022, basis: "generation" })).toMatchObject({
      co2_t_per_mwh: near(GAS_CO2 / 0.4),
      tier: "generation-mix",
      flags: "estimated;weak_input",
    });
  });

  test("that is carried back takes the trade of its own year, or the nearest on the way", () => {
    const mixes = gasMixes(range(2016, 2019));
    const totals = [["XA", 2017, 50, 0]];
    const { steps } = calculated(withOpenData([simple("XA", GAS, 200, 100)], { mixes, totals }));
    const shares = [2016, 2017, 2018].map((year) => steps("XA", { year })?.imports_mwh_per_mwh);
    expect(shares).toEqual([near(50 / 150), near(50 / 150), 0]);
  });
});

describe("heat", () => {
  const heated = (year: number, gas: number, cells = {}): CountryYear => ({
    geo: "XA",
    year,
    plants: { MAPE: { fuel: { [GAS]: 200 }, electricity: 100 }, MAPH: { fuel: { [GAS]: gas }, heat: gas && 90 } },
    heatConsumed: gas && 80,
    cells,
  });
  const hidden = (year: number) => heated(year, 100, { [`TI_EHG_MAPH_E ${GAS}`]: "confidential" });
  const held = (countries: CountryYear[], lastYear: number) =>
    calculated(withOpenData(countries, { mixes: gasMixes(range(countries[0].year, lastYear)) }));
  const yearsOf = ({ heat }) => heat.filter(({ basis }) => basis === "generation").map(({ year }) => year);

  test("is held with its terms through the last year of electricity", () => {
    const result = held([heated(2018, 120), heated(2019, 100)], 2021);
    const at = { carrier: "heat", year: 2021 };
    expect(yearsOf(result)).toEqual(range(2018, 2021));
    expect(result.factor("XA", at)).toMatchObject({
      co2_t_per_mwh: near((100 * GAS_CO2) / 80),
      tier: "carried-forward",
      flags: "estimated",
    });
    expect(result.terms("XA", at)).toMatchObject([{ item: GAS, mwh_per_mwh: near(1.25) }]);
    expect(result.steps("XA", at)?.anchor_year).toBe(2019);
    expect(result.uncertainty.filter(({ year }) => year > 2019)).toEqual([]);
    expect(result.accuracy.find(({ carrier }) => carrier === "heat")).toMatchObject({
      years_ahead: 1,
      cases: 1,
      median_error: near(0.2),
    });
  });

  test("is held for at most 8 years, never past a balance with none, and not without open data", () => {
    expect(yearsOf(held([heated(2010, 100)], 2022))).toEqual(range(2010, 2018));
    expect(yearsOf(held([heated(2010, 100), heated(2013, 0)], 2016))).toEqual(range(2010, 2012));
    expect(yearsOf(calculated([heated(2010, 100), heated(2013, 100)]))).toEqual([2010, 2013]);
  });

  test("that is withheld takes the last sound year, or with none the next", () => {
    const { steps, factor } = held(
      [hidden(2015), heated(2016, 100), hidden(2017), hidden(2018), heated(2019, 120)],
      2019,
    );
    const anchors = range(2015, 2019).map((year) => steps("XA", { carrier: "heat", year })?.anchor_year);
    expect(anchors).toEqual([2016, null, 2016, 2016, null]);
    expect(factor("XA", { carrier: "heat", year: 2018 })?.flags).toBe("balance_replaced;estimated");
  });
});

test("with UNSD's balances, a generation-mix loses as its nearest balance does, or else as the world's do", () => {
  const losing = (geo: string, year: number, gwh: number) =>
    simple(geo, GAS, 2000, 1000, { year, provider: "unsd", consumed: 1000 - gwh, cells: { "DL E7000": gwh } });
  const countries = [losing("XA", 2005, 200), losing("XB", 2019, 100), losing("XC", 2019, 40)];
  const mixes = [...gasMixes([2019]), ...gasMixes([2019], "XE")];
  const { account } = calculated(withOpenData(countries, { mixes, losses: [["WORLD", 2019, 0.5]] }));
  expect([account("XA")?.lossesMwh, account("XE")?.lossesMwh]).toEqual([near(20_000, 6), near(7000, 6)]);
});

describe("the error that is quoted", () => {
  const row = (carrier: string, provider: string, median_error: number, tier = "carried-forward") => ({
    ...{ tier, carrier, provider, years_ahead: tier === "balance" ? null : 2, against: "balance" },
    ...{ cases: 99, median_error, p90_error: 3 * median_error, low_under_t_per_mwh: 0.05, low_cases: 40 },
    ...{ low_median_error_t_per_mwh: 0.001, low_p90_error_t_per_mwh: 0.014 },
  });
  const accuracy = [
    ...[row("electricity", "eurostat", 0.02), row("electricity", "unsd", 0.05), row("heat", "unsd", 0.03)],
    ...[row("electricity", "unsd", 0.06, "balance"), row("electricity", "unsd-linked", 0.01, "balance")],
  ];
  const carried = { geo: "XA", year: 2024, anchor_year: 2022, tier: "carried-forward", carrier: "electricity" };
  const BALANCE = { tier: "balance", anchor_year: undefined };
  const quoted = (cells: object) => errorOf({ ...carried, co2_t_per_mwh: 0.4, flags: [], ...cells }, accuracy);

  test.each([
    [{ provider: "eurostat" }, 0.02],
    [{ provider: "unsd", flags: ["linked"] }, 0.05],
    [{ provider: "unsd", carrier: "heat" }, 0.03],
    [{ provider: "eurostat", carrier: "heat" }, undefined],
    [{ geo: "WORLD" }, 0.05],
    [{ ...BALANCE, provider: "unsd" }, 0.06],
    [{ ...BALANCE, provider: "unsd", flags: ["linked"] }, 0.01],
    [{ ...BALANCE, provider: "eurostat" }, undefined],
    [{ ...BALANCE, geo: "WORLD" }, undefined],
  ])("for %j is %s", (cells, median) => {
    expect(quoted(cells).error?.median_error).toBe(median);
  });

  test("is in t/MWh near zero", () => {
    const error = quoted({ provider: "unsd", co2_t_per_mwh: 0 });
    expect(error).toMatchObject({ error: null, error_t_per_mwh: { median_error: 0.001, p90_error: 0.014, cases: 40 } });
    expect(estimateText({ ...carried, provider: "unsd" }, { anchor_year: 2022, ...error })).toMatch(
      /2022 from UNSD.*0\.0010 t CO2\/MWh.*0\.0140 t CO2\/MWh/,
    );
  });
});
