import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { getFuel, InputError, openDataset } from "../../pipeline/index.ts";
import { RefusedError } from "../../pipeline/support/errors.ts";
import type { FuelQuery } from "../../schemas/fuel-answer.ts";
import { near } from "../helpers/calculated.ts";
import { factors, repoRoot } from "../helpers/cli.ts";
import { GAS, simple } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { nationalFile, parameterFile } from "../helpers/own-figures.ts";

const release = openDataset("1.0.0", { releases: join(repoRoot, "outputs/releases"), lazy: true });
const fuel = (name: string, more: Partial<FuelQuery> = {}) => getFuel(release, { fuel: name, ...more });

describe("a fuel's factor", () => {
  // The life-cycle figures of JRC 2024, Tables 4 to 6 and Supporting Table 3.
  it.each([
    ["natural gas", "G3000", 0.261],
    ["g3000", "G3000", 0.261],
    ["Heating oil", "Heating oil", 0.34],
    ["diesel", "Diesel", 0.349],
    ["petrol", "Gasoline", 0.333],
    ["LPG", "Liquid gas", 0.311],
    ["wood pellets", "Other biomass", 0.015],
    ["PV", "Photovoltaic", 0.063],
  ])("is found as %s", (name, item, lca) => {
    expect(fuel(name, { measure: "lca" })).toMatchObject({ item, value: near(lca, 3) });
  });

  it("comes in each measure and unit, with its source", () => {
    // The IPCC's 56,100 kg CO2 and 1 kg CH4 per TJ, and 48 TJ per Gg.
    expect(fuel("natural gas", { measure: "co2", unit: "kg/GJ" })).toMatchObject({
      value: 56.1,
      source: expect.stringMatching(/^IPCC 2006.*JRC 2024/),
      notes: [expect.stringMatching(/2693 kg CO2\b/)],
    });
    expect(fuel("natural gas", { measure: "ch4" }).value).toBe(3.6e-6);
    expect(fuel("natural gas", { measure: "upstream" })).toMatchObject({
      value: 0.059,
      notes: expect.arrayContaining([expect.stringMatching(/global one it is 0\.0520/)]),
    });
  });

  it("tells a published upstream of zero from none", () => {
    expect(fuel("blast furnace gas", { measure: "upstream" }).value).toBe(0);
    expect(() => fuel("nuclear heat", { measure: "upstream" })).toThrow(RefusedError);
    expect(fuel("nuclear heat", { measure: "lca" }).notes[0]).toMatch(/no life-cycle figure/);
  });

  it("names the biogenic CO2 that it leaves out", () => {
    expect(fuel("wood", { measure: "co2" })).toMatchObject({
      value: 0,
      notes: expect.arrayContaining([expect.stringMatching(/biogenic CO2, 0\.4032/)]),
    });
  });

  it.each([
    ["natrual gas", {}, /"Natural gas"/],
    ["gas", {}, /may be other fuels: .*"Natural gas"/],
    ["gas oil", {}, /may be other fuels: "Gas oil and diesel oil"/],
    ["coal", {}, /group.*\n.*"Anthracite"/],
    ["electricity", {}, /factors get/],
    ["district heating", {}, /factors get/],
    ["", {}, /not a fuel/],
    ["lignite", { measure: "scope2" }, /Scope 1/],
    ["lignite", { units: "kg/GJ" }, /"unit"/],
  ])("is refused for %j %j", (name, more, message) => {
    expect(() => fuel(name, more as never)).toThrow(InputError);
    expect(() => fuel(name, more as never)).toThrow(message);
  });

  it("follows the method's changed figures, and points to its national ones", async () => {
    const build = await buildFrom([simple("DE", GAS, 100, 50)], {
      nationalFactors: nationalFile("DE,2015,,G3000,50000,,,,Inventory"),
      parameters: parameterFile("G3000,co2_kg_per_tj,55000,A study"),
    });
    expect(getFuel(build, { fuel: GAS, measure: "co2" })).toMatchObject({
      value: 0.198,
      source: expect.stringMatching(/^CO2: A study \(changed figure\)/),
      notes: expect.arrayContaining([expect.stringMatching(/national factors for DE from 2015/)]),
    });
    expect(getFuel(build, { fuel: GAS, measure: "co2", method: "com-2024-published" }).value).toBe(0.20196);
  });

  it("is printed by the command", async () => {
    const { stdout } = await factors(["fuel", "natural", "gas", "--unit", "g/kWh"]);
    expect(stdout).toMatch(/^202\.2 g CO2e\/kWh: Natural gas \(G3000\)\n.*AR6.*\nSource: IPCC 2006/);
  });
});
