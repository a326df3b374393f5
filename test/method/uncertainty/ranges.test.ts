import { describe, expect, it } from "vitest";
import { calculated, near } from "../../helpers/calculated.ts";
import { COAL, COAL_CO2, type CountryYear, GAS, GAS_CO2, simple } from "../../helpers/countries.ts";

const T = 3.6e-6;
const range = (countries: CountryYear[], measure = "co2") =>
  calculated(countries).uncertainty.find(
    (row) => row.geo === "XA" && row.basis === "consumption" && row.measure === measure,
  );

describe("uncertainty", () => {
  it("adds different fuels' moves in quadrature, and one fuel's across countries in full", () => {
    const home = {
      geo: "XA",
      plants: { MAPE: { fuel: { [GAS]: 100, [COAL]: 50 }, electricity: 50 } },
      imports: { XB: 50 },
    };
    // Per MWh consumed: 1 of gas at home, 1 of gas abroad, 0.5 of coal.
    const value = 2 * GAS_CO2 + 0.5 * COAL_CO2;
    expect(range([home, simple("XB", GAS, 200, 100)])).toMatchObject({
      low_t_per_mwh: near(value - Math.hypot(2 * 1800, 0.5 * 5100) * T),
      high_t_per_mwh: near(value + Math.hypot(2 * 2200, 0.5 * 5100) * T),
    });
  });

  it("moves each gas alone", () => {
    const high = range([simple("XA", GAS, 100, 50)], "ghg")?.high_t_per_mwh;
    expect(high).toBeCloseTo(2 * (56_100 + 29.8 + 27.3 + Math.hypot(2200, 2 * 29.8, 0.2 * 273)) * T, 12);
  });

  it("keeps a partner default fixed", () => {
    expect(range([simple("XA", GAS, 100, 50, { imports: { RU: 50 } })])?.high_t_per_mwh).toBeCloseTo(
      58_300 * T + 0.202,
      12,
    );
  });

  it("spans the CHP rules", () => {
    const chp = { geo: "XA", plants: { MAPCHP: { fuel: { [GAS]: 100 }, electricity: 30, heat: 54 } } };
    expect(range([chp])).toMatchObject({
      chp_low_t_per_mwh: near((100 * GAS_CO2) / 84),
      chp_high_t_per_mwh: near((100 * GAS_CO2) / 30),
    });
  });

  it("is empty for a withheld value", () => {
    expect(range([simple("XA", GAS, 0, 50)])).toMatchObject({ low_t_per_mwh: null, chp_high_t_per_mwh: null });
  });
});
