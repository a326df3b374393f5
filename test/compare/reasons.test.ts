// Why values moved, between real builds of a few invented figures.

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { diffDatasets } from "../../pipeline/compare/datasets/diff.ts";
import { readGates } from "../../pipeline/compare/datasets/gates.ts";
import { countryMoves, diffAsText } from "../../pipeline/compare/datasets/report.ts";
import { COAL, type CountryYear, GAS, HYDRO, simple } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { schemaErrors } from "../helpers/json-schema.ts";
import { scratch } from "../helpers/scratch.ts";
import { dataset, factor, RECIPE } from "../release/literal-dataset.ts";

const germany = (gas: number) => simple("DE", GAS, gas, 100, { exports: { LU: 40 } });
const LUXEMBOURG = simple("LU", HYDRO, 10, 10, { imports: { DE: 40 } });
const denmark = (gas: number): CountryYear => ({
  geo: "DK",
  plants: { MAPCHP: { fuel: { [GAS]: gas }, electricity: 30, heat: 54 } },
});
const POLAND = simple("PL", COAL, 250, 100);
const built = (countries: CountryYear[], options = {}) => buildFrom(countries, { methods: ["com-2024"], ...options });
const first = await built([germany(200), LUXEMBOURG, denmark(100), POLAND]);

async function reasons(countries: CountryYear[], options = {}) {
  const diff = diffDatasets(first, await built(countries, options));
  expect(schemaErrors("diff", diff)).toEqual([]);
  const moves = diff.moves.filter(({ carrier, basis }) => carrier === "electricity" && basis === "consumption");
  return Object.fromEntries(moves.map(({ geo, reason }) => [geo, reason]));
}

const HEAVIER_GAS = "item,parameter,value,source\nG3000,co2_kg_per_tj,58000,Invented\n";

describe("the reason", () => {
  test("is the statistics for the revised country, and the partner for its importer", async () => {
    expect(await reasons([germany(220), LUXEMBOURG, denmark(100), POLAND])).toEqual({
      DE: "statistics",
      LU: "partner",
    });
  });

  test("is the recipe everywhere if no statistics differ", async () => {
    expect(await reasons([germany(200), LUXEMBOURG, denmark(100), POLAND], { gwp: "SAR" })).toMatchObject({
      PL: "recipe",
    });
    expect(await reasons([germany(200), LUXEMBOURG, denmark(100), POLAND], { chp: "energy" })).toEqual({
      DK: "recipe",
    });
  });

  test("tells other fuel factors from revised amounts where both differ", async () => {
    // N2O weighs 310 in place of 273, which moves Poland by 0.0005 t/MWh. Germany's gas moves it by 0.04.
    const found = await reasons([germany(220), LUXEMBOURG, denmark(100), POLAND], { gwp: "SAR" });
    expect(found).toMatchObject({ DE: "statistics", PL: "recipe" });
  });

  test("is the recipe, and not the partner, where the recipe moved the partner's factor", async () => {
    const found = await reasons([germany(200), LUXEMBOURG, denmark(110), POLAND], {
      parameters: join(scratch({ "gas.csv": HEAVIER_GAS }), "gas.csv"),
    });
    expect(found).toMatchObject({ DE: "recipe", LU: "recipe" });
  });

  test("is the statistics where a country's imports shift from one partner to another", async () => {
    const shifted = simple("LU", HYDRO, 10, 10, { imports: { DE: 20, PL: 20 } });
    expect(await reasons([germany(200), shifted, denmark(100), POLAND])).toEqual({ LU: "statistics" });
  });

  test("of heat that follows imported electricity is that partner", async () => {
    const sweden = { ...denmark(100), geo: "SE", imports: { DE: 40 }, cells: { "TI_EHG_EB E7000": 10 } };
    const diff = diffDatasets(await built([germany(200), sweden]), await built([germany(220), sweden]));
    expect(diff.moves.filter(({ carrier }) => carrier === "heat")).toMatchObject([{ geo: "SE", reason: "partner" }]);
  });

  test("names both where a rule and the statistics may each have moved the amounts", async () => {
    const found = await reasons([germany(200), LUXEMBOURG, denmark(110), POLAND], { chp: "energy" });
    expect(found).toEqual({ DK: "recipe_or_statistics" });
  });
});

const MIX = { tier: "generation-mix", flags: "estimated" };
const ZA = { geo: "ZA" };
/** 9 in 10 of such estimates are within 20%, and within 0.06 t/MWh near zero. */
const ACCURACY = {
  ...{ tier: "generation-mix", years_ahead: null, against: "balance", cases: 30, median_error: 0.1, p90_error: 0.2 },
  ...{ low_under_t_per_mwh: 0.05, low_cases: 30, low_median_error_t_per_mwh: 0.01, low_p90_error_t_per_mwh: 0.06 },
};

describe("a value that changes its tier", () => {
  const old = dataset({ electricity: [factor(0.4), factor(0.6, { ...ZA, ...MIX })], accuracy: [ACCURACY] });
  const next = dataset({ electricity: [factor(0.41), factor(1.3, ZA)] });

  test("is ranked with the others, and the report opens with the reasons", () => {
    const diff = diffDatasets(old, next);
    expect(diff.moves).toMatchObject([
      { geo: "ZA", old_tier: "generation-mix", tier: "balance", change_t_per_mwh: 0.7, reason: "better_source" },
      { geo: "DE", change_t_per_mwh: 0.01 },
    ]);
    expect(diffAsText(diff).split("\n")[3]).toMatch(/A better source: 1 factor in 1 country.*0\.7000.*South Africa/);
    expect(diffAsText(diffDatasets(old, next, { geo: "ZA" }))).toMatch(
      /ZA 2019 .*was an estimate.* 0\.6000 to 1\.3000/,
    );
  });

  test.each([
    [0.5, 0.7, [ACCURACY], false],
    [0.5, 0.701, [ACCURACY], true],
    [0.701, 0.5, [ACCURACY], true],
    [0.1, 0.2, [ACCURACY], false],
    [0.01, 0.13, [ACCURACY], false],
    [0.01, 0.131, [ACCURACY], true],
    [0.5, 0.75, [], false],
    [0.5, 0.751, [], true],
  ])("from %d to %d trips its gate by the stated error (%#)", (from, to, accuracy, trips) => {
    const { gates } = diffDatasets(
      dataset({ electricity: [factor(from, MIX)], accuracy }),
      dataset({ electricity: [factor(to)] }),
    );
    expect(gates.map(({ gate }) => gate)).toEqual(trips ? ["tier_change"] : []);
  });

  test("is ranked but trips nothing if the estimate was of another territory than the balance", () => {
    const replacing = (flags: string) =>
      diffDatasets(
        dataset({ electricity: [factor(0.47, { ...MIX, flags })] }),
        dataset({ electricity: [factor(0.18)] }),
      );
    expect(replacing("estimated").gates).toMatchObject([{ gate: "tier_change" }]);
    const diff = replacing("different_territory;estimated");
    expect(diff.gates).toEqual([]);
    expect(diff.countries[0].largest).toMatchObject({ old_t_per_mwh: 0.47, new_t_per_mwh: 0.18 });
  });

  test("trips it under a gates file that lacks the setting, and also on falling to an estimate", () => {
    const { tier_change: _, ...stored } = readGates();
    const tripped = (...args: Parameters<typeof diffDatasets>) =>
      diffDatasets(...args).gates.find(({ gate }) => gate === "tier_change")?.cases;
    expect(tripped(old, next, { gates: stored })).toEqual([
      expect.stringMatching(/^ZA 2019 .*0\.6000 to 1\.3000.*20%/),
    ]);
    expect(tripped(next, old)).toHaveLength(1);
    expect(tripped(old, next, { gates: { ...stored, tier_change: null } })).toBeUndefined();
  });
});

test("a country that is revised only under another method has its values before and after", () => {
  const recipes = [RECIPE, { ...RECIPE, id: "other" }];
  const [old, next] = [0.2, 0.3].map((value) =>
    dataset(
      { electricity: [factor(value), factor(0.5, { geo: "PL" }), factor(value * 2, { geo: "PL", method: "other" })] },
      { recipes },
    ),
  );
  const diff = diffDatasets(old, next);
  expect(diff.countries[1]).toMatchObject({
    geo: "PL",
    largest: { method: "other", old_t_per_mwh: 0.4, new_t_per_mwh: 0.6 },
  });
  expect(JSON.stringify(countryMoves(diff))).toMatch(/Poland \(PL\): 0\.4000 to 0\.6000 .*other/);
  expect(diffAsText(diff, { all: true })).toContain("Poland (PL): 0.4000 to 0.6000");
});

test("many countries are counted on a screen, and named with --all", () => {
  const geos = "AT BE BG CY CZ DE DK EE ES FI FR HR HU".split(" ");
  const [old, next] = [0.2, 0.201].map((value) => dataset({ electricity: geos.map((geo) => factor(value, { geo })) }));
  const diff = diffDatasets(old, next);
  expect(diffAsText(diff)).toContain("revised 2019: 13 countries");
  expect(diffAsText(diff, { all: true })).toContain("Hungary (HU)");
});
