import { describe, expect, it } from "vitest";
import { calculated, near } from "../../helpers/calculated.ts";
import { at, GAS, simple } from "../../helpers/countries.ts";

const others = "AT BE BG CY CZ DK EE EL ES FI FR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK"
  .split(" ")
  .map((geo) => at(geo, 0.2, 10));

describe("EU27", () => {
  it("is the members' emissions over their energy, with no flags", () => {
    const germany = at("DE", 0.5, 240, { provisional: ["GEP TOTAL"] });
    expect(calculated([...others, germany, at("NO", 1, 500)]).factor("EU27")).toMatchObject({
      co2_t_per_mwh: near((52 + 120) / 500),
      flags: "",
    });
  });

  it.each([
    [10, near(0.1 * 1270)],
    [20, undefined],
  ])("has losses if the members that do not know theirs use under 1%%: %i GWh", (maltaGwh, lossesGwh) => {
    const losing = (geo, gwh) => at(geo, 0.2, 1.1 * gwh, { consumed: gwh, cells: { "DL E7000": 0.1 * gwh } });
    const members = others.filter(({ geo }) => geo !== "MT").map(({ geo }) => losing(geo, 10));
    const malta = at("MT", 0.2, maltaGwh, { cells: { "DL E7000": "confidential" } });
    const { lossesMwh } = calculated([...members, losing("DE", 1010), malta]).account("EU27");
    expect(lossesMwh && lossesMwh / 1000).toEqual(lossesGwh);
  });

  it("needs all 27", () => {
    expect(calculated(others).factor("EU27")).toBeUndefined();
  });

  it("is withheld if a member's inputs are, and says why", () => {
    expect(calculated([...others, simple("DE", GAS, 0, 240)]).factor("EU27")).toMatchObject({
      co2_t_per_mwh: null,
      flags: "incomplete_input",
    });
  });

  it("counts a member that is negative by itself", () => {
    const { factor } = calculated([
      ...others,
      at("DE", 0.8, 10, { imports: { NO: 50 }, exports: { CH: 40 } }),
      at("NO", 0.02, 500),
    ]);
    expect(factor("DE")?.co2_t_per_mwh).toBeNull();
    expect(factor("EU27")?.co2_t_per_mwh).toBeCloseTo((52 + 8 + 1 - 32) / 280, 10);
  });
});
