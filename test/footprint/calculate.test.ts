import { beforeAll, describe, expect, test } from "vitest";
import { calculateFootprint, type Dataset, openDataset } from "../../pipeline/index.ts";
import { bundled } from "../../pipeline/support/paths.ts";
import { near } from "../helpers/calculated.ts";
import { GAS, simple } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { COUNTRIES } from "../helpers/sites.ts";

const release = openDataset("2.0.0", { lazy: true });
const gas = (geo: string, year: number, cells = {}) =>
  simple(geo, GAS, 200, 100, { year, consumed: 80, cells: { "DL E7000": 10, "NRG_EHG_E E7000": 10, ...cells } });
const use = (country: string, year: number, more = {}) => ({ country, year, kWh: 1_000_000, ...more });
const OWN = { own_factor: 100, own_factor_unit: "g/kWh", own_factor_source: "The ministry" };
const NO_TOTAL = { scope2_t: null, losses_t: null, upstream_t: null, biogenic_co2_t: null };

/** Greece has a hole in 2018, Portugal's losses are not known, and Austria's last year is withheld. */
let built: Dataset;
/** The same, with the round factors 0.3, 0.02, 0.05 and 0.01 t/MWh wherever there is one. */
let round: Dataset;
beforeAll(async () => {
  const withheld = { [`TI_EHG_MAPE_E ${GAS}`]: "confidential" };
  const countries = [gas("EL", 2017), gas("EL", 2019), gas("PT", 2019, { "DL E7000": "confidential" })];
  built = await buildFrom([...countries, gas("AT", 2018), gas("AT", 2019, withheld)], { estimates: false });
  const factors = { scope2: 0.3, losses: 0.02, upstream: 0.05, biogenic_co2: 0.01 };
  const rounded = (row) =>
    Object.entries(factors).reduce((all, [name, value]) => {
      const column = `${name}_t_per_mwh`;
      return Object.assign(all, { [column]: row[column] === null ? null : value });
    }, structuredClone(row));
  const rows = (table, only) =>
    table === "breakdown" ? built.rows(table, only).map(rounded) : built.rows(table, only);
  round = { ...built, rows };
});

test("1,000,000 kWh at 0.3, 0.02 and 0.05 t/MWh give 300, 20 and 50 t", async () => {
  const { rows, totals } = await calculateFootprint(round, [use("Greece", 2019)]);
  const tonnes = { scope2_t: 300, losses_t: 20, upstream_t: 50, biogenic_co2_t: 10 };
  expect(rows).toMatchObject([{ ...tonnes, scope2_t_per_mwh: 0.3, factor_year: 2019, tier: "balance", cause: null }]);
  expect(totals).toEqual([
    { year: 2019, energy_mwh: 1000, ...tonnes, scope2_estimated_share: 0, scope3_estimated_share: 0 },
  ]);
});

test("from the statistics to the tonnes", async () => {
  // 200 GWh of gas at 0.20216556 t/MWh and 0.059 upstream, over the 90 GWh supplied. 10 are lost for 80 consumed.
  const [row] = (await calculateFootprint(built, [{ country: "EL", year: 2019, amount: 3600, unit: "GJ" }])).rows;
  expect(row).toMatchObject({ scope2_t: near(449.257, 2), upstream_t: near(131.111, 2), losses_t: near(72.546, 2) });
});

test("NaN is no amount", async () => {
  await expect(calculateFootprint(round, [use("EL", 2019, { kWh: Number.NaN })])).rejects.toThrow(/row 1.*"NaN"/);
});

describe("a year without a factor", () => {
  test("takes the last year's for three years, and says so", async () => {
    const { rows, cautions, statement } = await calculateFootprint(
      round,
      [2019, 2020, 2022].map((year) => use("EL", year)),
    );
    const taken = rows.map((row) => [row.factor_year, row.scope2_t, row.flags.includes("earlier_year")]);
    expect(taken).toEqual([
      [2019, 300, false],
      [2019, 300, true],
      [2019, 300, true],
    ]);
    expect(cautions.join()).toMatch(/2022, that of 2019 \(EL\)/);
    expect(statement.join()).toContain("2 of 3 rows");
  });

  test.each([
    ["four years after the last", "EL", 2023, "no_data"],
    ["a hole", "EL", 2018, "no_data"],
    ["before the first", "EL", 2016, "no_data"],
    ["withheld", "AT", 2019, "withheld"],
    ["after a withheld one", "AT", 2020, "withheld"],
    ["of a country without any", "JP", 2019, "no_data"],
  ])("has no total if it is %s", async (_, country, year, cause) => {
    const others = [use("EL", 2017), use("EL", year, OWN)];
    const { rows, totals, cautions } = await calculateFootprint(round, [use(country, year), ...others]);
    expect(rows[0]).toMatchObject({ ...NO_TOTAL, factor_year: null, tier: null, cause: expect.any(String) });
    expect(rows[0].flags[0]).toBe(cause);
    expect(totals.find((total) => total.year === year)).toMatchObject(NO_TOTAL);
    expect(totals.find((total) => total.year === 2017).scope2_t).toBe(300);
    expect(cautions[0]).toMatch(new RegExp(`^Row 1: .*no total for ${year}`));
  });
});

test("unknown losses withhold only that total", async () => {
  const { totals, totals_by_country, cautions } = await calculateFootprint(round, [use("EL", 2019), use("PT", 2019)]);
  expect(totals).toMatchObject([{ scope2_t: 600, losses_t: null, upstream_t: 100, scope3_estimated_share: null }]);
  expect(totals_by_country).toMatchObject([
    { geo: "EL", losses_t: 20 },
    { geo: "PT", losses_t: null },
  ]);
  expect(cautions).toEqual([expect.stringMatching(/^Row 2: .*losses_t.*Portugal/)]);
});

describe("a user's factor", () => {
  test("replaces ours for Scope 2 only", async () => {
    const { rows, totals, statement } = await calculateFootprint(round, [use("EL", 2019, OWN)]);
    expect(rows[0]).toMatchObject({ scope2_t: 100, losses_t: 20, upstream_t: 50, factor_source: "The ministry" });
    expect(totals[0]).not.toHaveProperty("scope2_market_t");
    expect(statement.join()).toContain('"The ministry"');
  });

  test("gives Scope 2 where we have nothing", async () => {
    const { totals, cautions } = await calculateFootprint(round, [use("JP", 2019, OWN), use("EL", 2019)]);
    expect(totals).toMatchObject([{ ...NO_TOTAL, scope2_t: 400 }]);
    expect(cautions.join()).toMatch(/Row 1: .*losses_t, upstream_t/);
  });

  // A pound is 0.45359237 kg, and a MWh is 3.6 GJ.
  test.each([
    [1000, "lb/MWh", 453.59237],
    [1000, "lbs CO2e / MWh", 453.59237],
    [0.66, "kg CO2-e/kWh", 660],
    [38, "g CO₂ eq per kWh", 38],
    [0.5, "tCO2e/MWh", 500],
    [50, "kg/GJ", 180],
  ])("may be %s %s", async (own_factor, own_factor_unit, tonnes) => {
    const { rows } = await calculateFootprint(round, [use("EL", 2019, { ...OWN, own_factor, own_factor_unit })]);
    expect(rows[0].scope2_t).toBeCloseTo(tonnes, 6);
  });

  test("gives a market-based total, in which zero is a value and a blank takes the location-based factor", async () => {
    const market = (market_factor) => ({ market_factor, market_factor_unit: "t/MWh", market_factor_source: "PPA" });
    const uses = [market(0), market(0.5), market(""), OWN].map((more) => use("EL", 2019, more));
    const { rows, totals, statement, cautions } = await calculateFootprint(round, uses);
    expect(rows.map((row) => row.scope2_market_t)).toEqual([0, 500, 300, 100]);
    expect(totals).toMatchObject([{ scope2_t: 1000, scope2_market_t: 900 }]);
    expect(statement.join()).toContain("2 rows without one took the location-based");
    expect(cautions).toEqual([]);
  });

  test("gets a caution if it looks a thousand times too low", async () => {
    const { cautions } = await calculateFootprint(round, [use("EL", 2019, { ...OWN, own_factor: 0.3 })]);
    expect(cautions).toEqual([expect.stringMatching(/^Row 1: .*Check its unit/)]);
  });
});

describe("release 2.0.0", () => {
  test("gives 25 countries a total for 2019, 2025 and 2026, and three rows agree with a hand calculation", async () => {
    const uses = [2019, 2025, 2026].flatMap((year) => COUNTRIES.map((country) => use(country, year, { kWh: 250_000 })));
    const { rows, totals, totals_by_country, cautions } = await calculateFootprint(release, uses);
    expect(totals).toMatchObject([2019, 2025, 2026].map((year) => ({ year, scope2_t: expect.any(Number) })));
    expect(totals_by_country).toHaveLength(75);
    const earlier = rows.filter(({ flags }) => flags.includes("earlier_year"));
    expect(earlier).toEqual(rows.filter(({ year, geo }) => year === 2026 || (year === 2025 && /HK|AE/.test(geo))));
    expect(cautions.filter((text) => text.includes("This is an estimate"))).toHaveLength(2);

    // 250 MWh times the cells of the release's breakdown.csv.
    const rowOf = (geo: string, year: number) => rows.find((row) => row.geo === geo && row.year === year);
    expect(rowOf("DE", 2019)).toMatchObject({ scope2_t: 91.73225, losses_t: 5.0455, upstream_t: 13.785 });
    expect(rowOf("US", 2025)).toMatchObject({ scope2_t: 99.76725, losses_t: 6.239, upstream_t: 26.6425 });
    expect(rowOf("HK", 2026)).toMatchObject({
      scope2_t: 135.99325,
      losses_t: 5.115,
      upstream_t: 30.31975,
      factor_year: 2024,
    });
  });

  test("has no biogenic CO2, which is withheld and not zero", async () => {
    const { rows, totals, cautions } = await calculateFootprint(release, bundled("test/footprint/cases/sites.csv"));
    expect([...rows, ...totals].map((each) => each.biogenic_co2_t)).toEqual(Array(6).fill(null));
    expect(cautions.filter((text) => text.includes("biogenic"))).toHaveLength(1);
  });

  test("counts a user's own factor as no estimate", async () => {
    // Germany's 366.929 t are from a balance, and Japan's 100 t are the user's.
    const { rows, totals } = await calculateFootprint(release, [
      use("DE", 2019),
      use("JP", 2019, OWN),
      use("US", 2019),
    ]);
    expect(totals[0].scope2_estimated_share).toBeCloseTo(rows[2].scope2_t / (466.929 + rows[2].scope2_t), 8);
  });
});
