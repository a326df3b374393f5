import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { calculateInventory, calculateInventoryFile, type Inventory } from "../../pipeline/inventory/index.ts";
import { at, GAS } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { problemsOf, release, saying, town, use, WORKED_EXAMPLE, work } from "./towns.ts";

const national = async (fields: Partial<Inventory>) => (await work(fields)).national_electricity_factor_t_per_mwh;

describe("published tables", () => {
  it("has one figure a country in 2010, and EU27 may stand in", async () => {
    expect(await national({ country: "Greece", year: 1990 })).toBe(1.149);
    expect(await national({ country: "MT", factor_country: "EU-27" })).toBe(0.46);
    expect(await problemsOf(work({ country: "MT" }))).toEqual(saying(/^country: .* no electricity factor for Malta/));
  });

  it.each([
    ["AZ", 0.856],
    ["BY", 0.816],
    ["MD", 0.548],
    ["TM", 1.396],
    ["UZ", 0.611],
    ["UA", 0.884],
    ["KZ", 1.425],
    ["AM", 0.219],
  ])("adds CH4 and N2O to the 2014 factor of %s", async (country, factor) => {
    expect(await national({ factors: "2014", measure: "ghg", country })).toBe(factor);
  });

  it("never takes a nearby year unasked", async () => {
    const portugal = { factors: "jrc-2024", country: "PT", year: 2008 };
    expect(await problemsOf(work(portugal))).toEqual(
      saying(/^year: .*1990, 1995, 2000, 2005, 2010, 2015-2021.*factor_year/),
    );
    expect(await national({ ...portugal, factor_year: 2010 })).toBe(0.291);
  });

  it("passes on the warning about the JRC's repeated table", async () => {
    const { warnings } = await work({ factors: "jrc-2024", measure: "ghg", country: "KZ", year: 2015 });
    expect(warnings).toEqual(saying(/repeats its life-cycle table/));
  });

  it("names a workbook that is not there", async () => {
    expect(await problemsOf(work({ factors: "gone.xlsx" }))).toEqual(
      saying(/^factors: .*gone.xlsx: there is no such file/),
    );
  });
});

describeWithRealData("the JRC's annual workbook", () => {
  it("gives Portugal 0.438 in 2008, from a path beside the inventory", async () => {
    const folder = scratch({ "town.json": JSON.stringify(town({ country: "PT", year: 2008, factors: "jrc.xlsx" })) });
    copyFileSync(
      realData("official", "CoM-Emission-factors-for-national-electricity-2024.xlsx"),
      join(folder, "jrc.xlsx"),
    );
    const result = await calculateInventoryFile(join(folder, "town.json"));
    expect(result.national_electricity_factor_t_per_mwh).toBeCloseTo(0.438, 3);
  });
});

describe("a release", () => {
  let releases: string;
  const countries = (polish: number) => [
    at("PL", polish, 100),
    {
      geo: "DK",
      plants: { MAPE: { fuel: { [GAS]: 200 }, electricity: 100 }, MAPH: { fuel: { [GAS]: 100 }, heat: 80 } },
    },
    at("LT", 0.4, 10, { imports: { BY: 90 } }),
    at("LU", 0.8, 10, { imports: { FR: 100 }, exports: { FR: 90 } }),
    at("FR", 0.02, 1000, { imports: { LU: 90 }, exports: { LU: 100 } }),
  ];
  const pinned = { factors: undefined, release: "1.0.0", method: "com-2024", year: 2019 };
  const from = (fields: Partial<Inventory>, options = {}) =>
    calculateInventory(town({ ...pinned, ...fields }), { releases, ...options });

  beforeAll(async () => {
    releases = await release(countries(0.7), await release(countries(0.654321)));
  });

  it("gives the worked example's figures", async () => {
    expect(await calculateInventory(WORKED_EXAMPLE, { releases })).toMatchObject({
      electricity_factor_t_per_mwh: 0.6162,
      heat_factor_t_per_mwh: 0.17952,
      total_t: 110988,
    });
  });

  it("keeps a pinned baseline still and unrounded, and warns on one that is not pinned", async () => {
    expect(await from({})).toMatchObject({
      total_t: 654.321,
      release: "1.0.0",
      warnings: saying(/JRC.* 0\.773.* 0\.6543/),
    });
    const loose = await from({ release: undefined, method: undefined });
    expect(loose).toMatchObject({ total_t: 700, warnings: saying(/release to 1.0.1 and method to com-2024/) });
  });

  it("refuses a missing release, method or year", async () => {
    expect(await problemsOf(from({ release: "2.0.0" }))).toEqual(saying(/^release: .*1.0.0, 1.0.1/));
    expect(await problemsOf(from({ release: "../1.0.0" }))).toEqual(saying(/^release: .*three numbers/));
    expect(await problemsOf(from({ method: "flow-trace" }))).toEqual(saying(/^method: .*"flow-traced"/));
    expect(await problemsOf(from({ year: 2018 }))).toEqual(saying(/^year: .*Its years are 2019/));
  });

  it("uses another dataset only when asked, and says so", async () => {
    expect((await from({}, { from: "1.0.1" })).warnings).toEqual(saying(/pins release 1.0.0, but release 1.0.1/));
    const { folder } = await buildFrom([at("PL", 0.5, 100)]);
    expect(await from({ release: undefined }, { from: folder })).toMatchObject({
      total_t: 500,
      warnings: saying(/not a release/, /JRC/),
    });
  });

  it("says that a national factor is flagged, rests on fallbacks, or is withheld", async () => {
    const { warnings } = await from({ country: "LT" });
    expect(warnings).toEqual(saying(/0\.068/, /9\d% .* fallback/, /partner_default/));
    expect(await problemsOf(from({ country: "LU" }))).toEqual(saying(/withholds.*flow-traced.*\(flag negative\)/));
    expect((await from({ country: "LU", method: "flow-traced" })).total_t).toBeGreaterThan(0);
  });

  it("offers its heat factor as a labelled choice, also beside a published table", async () => {
    const fields = { country: "DK", consumption: [use("heat", 1000)], use_national_heat_factor: true };
    for (const factors of ["release", "com-2010"]) {
      expect(await from({ ...fields, factors })).toMatchObject({
        total_t: 252.45,
        warnings: saying(/JRC publishes no national heat/, /by the town's choice/),
      });
    }
  });

  it("works out its fuels under another GWP set, and with biogenic CO2", async () => {
    const tonnes = async (row: ReturnType<typeof use>, fields: Partial<Inventory>) =>
      (await from({ consumption: [row], ...fields })).total_t;
    // Per TJ, diesel has 74,100 kg CO2, 3 kg CH4 and 0.6 kg N2O; 1,000 MWh are 3.6 TJ.
    const ghg = 3.6 * (74.1 + 0.003 * 21 + 0.0006 * 310);
    expect(await tonnes(use("diesel", 1000), { measure: "ghg", gwp: "SAR" })).toBeCloseTo(ghg, 6);
    expect(await tonnes(use("diesel", 1000), { measure: "lca", gwp: "SAR" })).toBeCloseTo(ghg + 349 - 268, 3);
    expect(await tonnes(use("wood", 1000, { sustainable: false }), {})).toBe(403.2);
    expect(await tonnes(use("residual fuel oil", 1000), {})).toBe(278.64);
  });
});
