import { describe, expect, test } from "vitest";
import { calculated, near } from "../../helpers/calculated.ts";
import { COAL, COAL_CO2, type CountryYear, GAS, GAS_CO2, simple } from "../../helpers/countries.ts";

const GENERATED = { basis: "generation" };
const [LIGNITE, FURNACE_GAS] = ["C0220", "C0371"];
type Gwh = Record<string, number>;

function country(fuel: Gwh, made: Gwh, year = 2019): CountryYear {
  const electricity = Object.values(made).reduce((sum, gwh) => sum + gwh);
  const cells = Object.fromEntries(Object.entries(made).map(([product, gwh]) => [`GEP ${product}`, gwh]));
  return { geo: "XA", year, provider: "unsd", plants: { MAPE: { fuel, electricity } }, cells };
}

describe("a fuel against its output", () => {
  // In each case all fuels together have an efficiency that can be.
  test.each<[string, Gwh, Gwh, RegExp?]>([
    ["sound", { [COAL]: 3000, [GAS]: 2000 }, { [COAL]: 1000, [GAS]: 1000 }],
    ["too little", { [COAL]: 3000, [GAS]: 1400 }, { [COAL]: 1000, [GAS]: 1000 }, /1,000 GWh.*natural gas.*1,400 GWh/],
    ["too much", { [COAL]: 7000, [GAS]: 2000 }, { [COAL]: 1000, [GAS]: 1000 }, /solid fossil fuels.*7,000 GWh/],
    ["one coal of two", { [COAL]: 3000, [LIGNITE]: 3 }, { [COAL]: 1000, [LIGNITE]: 500 }, /brown coal/],
    ["oil at 60%", { O4680: 1660 }, { O4680: 1000 }, /from oil/],
    ["one oil of two", { O4680: 2500, O4671XR5220B: 1 }, { O4680: 900, O4671XR5220B: 400 }, /from diesel/],
    ["left out beside coal", { [COAL]: 3000 }, { [COAL]: 1000, [FURNACE_GAS]: 9 }, /manufactured gases/],
    ["too small to matter", { [COAL]: 3000, [GAS]: 10 }, { [COAL]: 1000, [GAS]: 50 }],
    ["one coal under the other's name", { [LIGNITE]: 3000 }, { [COAL]: 500, [LIGNITE]: 500 }],
  ])("%s", (_, fuel, made, message) => {
    const { factor, found } = calculated([country(fuel, made)]);
    expect(found("fuel_against_output")).toMatchObject(message ? [{ message: expect.stringMatching(message) }] : []);
    expect(factor("XA")?.co2_t_per_mwh).toBeGreaterThan(0);
    expect(factor("XA")?.flags.includes("efficiency_implausible")).toBe(message !== undefined);
  });
});

test("UNSD's boilers are in doubt under 40%", () => {
  const flags = (heat: number) =>
    calculated([{ geo: "XA", provider: "unsd", plants: { MAPH: { fuel: { [GAS]: 1000 }, heat } } }]).factor("XA", {
      carrier: "heat",
    })?.flags;
  expect([flags(900), flags(250)]).toEqual(["", "efficiency_implausible"]);
});

test.each([
  [[1000, 1000, 1450], "efficiency_implausible"],
  [[1000, 1450, 1450], ""],
])("of years with %j GWh of gas for 1,000, the last has the flags %j", (gas, flags) => {
  const years = gas.map((gwh, at) => country({ [GAS]: gwh }, { [GAS]: 1000 }, 2017 + at));
  expect(calculated(years).factor("XA")).toMatchObject({ co2_t_per_mwh: near(1.45 * GAS_CO2), flags });
});

describe("a factor that no plant can give", () => {
  const chp = (electricity: number): CountryYear => ({
    geo: "XA",
    plants: { MAPCHP: { fuel: { [COAL]: 3000 }, electricity, heat: 900 } },
  });

  test("is withheld with its heat, though the plant's efficiency in all can be", () => {
    // 2,000 GWh of coal go to electricity.
    expect(calculated([chp(140)]).factor("XA", GENERATED)).toMatchObject({
      co2_t_per_mwh: near((2000 * COAL_CO2) / 140),
      flags: "implausible",
    });
    const { electricity, heat, found } = calculated([chp(1)]);
    for (const row of [...electricity, ...heat])
      expect(row).toMatchObject({ co2_t_per_mwh: null, flags: "implausible" });
    expect(found("impossible_factor")[0].message).toMatch(/681\.1 t CO2\/MWh/);
  });

  test("is withheld per MWh consumed too, and its tonnes stay in the sectors", () => {
    const cells = { "DL E7000": 980, "FC_OTH_HH_E E7000": 10_020 };
    const importer = simple("XA", GAS, 2000, 1000, { imports: { XB: 10_000 }, consumed: 10_020, cells });
    const { factor, sectors } = calculated([importer], "lbnl-2015");
    expect(factor("XA")).toMatchObject({ co2_t_per_mwh: null, flags: "implausible" });
    expect(sectors.find(({ source }) => source === "electricity")?.co2_t).toBeGreaterThan(400_000);
  });
});
