import { describe, expect, it } from "vitest";
import { readOwnFigures } from "../../../pipeline/dataset/recipes.ts";
import { calculated, near } from "../../helpers/calculated.ts";
import { COAL, type CountryYear, GAS, GAS_CO2, simple, WOOD } from "../../helpers/countries.ts";
import { nationalFile, parameterFile } from "../../helpers/own-figures.ts";

/** t/MWh for 1 kg/TJ. */
const T = 3.6e-6;
const withNational = (countries: CountryYear[], ...rows: string[]) =>
  calculated(countries, "com-2024", readOwnFigures(nationalFile(...rows)));
const withChanged = (countries: CountryYear[], ...rows: string[]) =>
  calculated(countries, "com-2024", readOwnFigures(undefined, parameterFile(...rows)));
const gas = (geo: string, rest: Partial<CountryYear> = {}) => simple(geo, GAS, 100, 50, rest);

describe("a national factor", () => {
  it("moves its country and its importers, and nobody else", () => {
    const { factor } = withNational(
      [gas("XA", { exports: { XB: 10 } }), gas("XB", { imports: { XA: 10 } }), gas("XC")],
      "XA,,,G3000,50000,,,,Inventory",
    );
    expect(factor("XA")).toMatchObject({ method: "com-2024+national=ours", co2_t_per_mwh: near(2 * 0.18) });
    expect(factor("XB")?.co2_t_per_mwh).toBeCloseTo((100 * GAS_CO2 + 10 * 0.36) / 60, 12);
    expect(factor("XC")?.co2_t_per_mwh).toBeCloseTo(2 * GAS_CO2, 12);
  });

  it("applies in its years, and applied.csv names its source for those", () => {
    const years = [2016, 2017, 2018, 2019];
    const built = withNational(
      years.map((year) => gas("XA", { year })),
      "XA,2017,2018,G3000,50000,,,,Inventory",
    );
    const co2 = years.map((year) => built.factor("XA", { year })?.co2_t_per_mwh);
    expect(co2).toEqual([near(2 * GAS_CO2), near(0.36), near(0.36), near(2 * GAS_CO2)]);
    expect([...built.applied].map(({ first_year, last_year, source }) => [first_year, last_year, source])).toEqual([
      [2016, 2016, expect.stringMatching(/^IPCC/)],
      [2017, 2018, expect.stringMatching(/^CO2: Inventory \(national factor\); CH4 and N2O: IPCC/)],
      [2019, 2019, expect.stringMatching(/^IPCC/)],
    ]);
  });

  it("keeps the default for a blank figure, and takes a zero as zero", () => {
    const ghg = 2 * (56_100 + 2 * 29.8) * T;
    expect(withNational([gas("XA")], "XA,,,G3000,,2,0,0.1,Inventory").factor("XA")).toMatchObject({
      co2_t_per_mwh: near(2 * GAS_CO2),
      ghg_t_per_mwh: near(ghg),
      lca_t_per_mwh: near(ghg + 0.2),
    });
  });

  it("can give emissions to a source that burns nothing", () => {
    const built = withNational([simple("XA", "RA200", 100, 10)], "XA,,,Geothermal,1000,,,,Wells");
    expect(built.factor("XA")?.co2_t_per_mwh).toBeCloseTo(10 * 1000 * T, 12);
  });

  it("has no IPCC range, while the fuel's other gases and other countries keep theirs", () => {
    const { uncertainty } = withNational(
      [gas("XA", { imports: { XB: 50 } }), gas("XB")],
      "XA,,,G3000,50000,,,,Inventory",
    );
    const high = (basis: string, measure: string) =>
      uncertainty.find((row) => row.geo === "XA" && row.basis === basis && row.measure === measure)?.high_t_per_mwh;
    expect(high("generation", "co2")).toBeCloseTo(0.36, 12);
    expect(high("generation", "ghg")).toBeCloseTo(2 * (50_000 + 29.8 + 27.3 + Math.hypot(2 * 29.8, 0.2 * 273)) * T, 12);
    // Per MWh consumed: 1 of gas at home, 1 of gas abroad.
    expect(high("consumption", "co2")).toBeCloseTo((50_000 + 58_300) * T, 12);
  });

  it("wins over a changed parameter", () => {
    const own = readOwnFigures(nationalFile("XA,,,G3000,50000,,,,N"), parameterFile("G3000,co2_kg_per_tj,60000,P"));
    const { factor } = calculated([gas("XA"), gas("XB")], "com-2024", own);
    expect([factor("XA")?.co2_t_per_mwh, factor("XB")?.co2_t_per_mwh]).toEqual([near(0.36), near(0.432)]);
  });

  it.each([
    [28_050, 0],
    [28_049, 1],
    [112_200, 0],
    [112_201, 1],
    [5610, 1],
  ])("of %d against a default of 56,100 gives %d warnings", (co2, count) => {
    expect(withNational([gas("XA")], `XA,,,G3000,${co2},,,,N`).found("unusual_figure")).toHaveLength(count);
  });

  it("gets a warning if it moves nothing", () => {
    const rows = ["XA,,2018,G3000,55000,,,,N", "XA,2019,,G3000,55000,,,,N", `XA,,,${COAL},95000,,,,N`];
    const built = withNational([gas("XA"), simple("XB", WOOD, 100, 30)], ...rows, `XB,,,${WOOD},110000,,,,N`);
    expect(built.found("unused_figure").map(({ message }) => message)).toEqual(
      [/G3000\) in XA up to 2018/, /C0129\) in XA in all years/, /biogenic/].map((facts) =>
        expect.stringMatching(facts),
      ),
    );
    expect(built.factor("XB")?.co2_t_per_mwh).toBe(0);
  });
});

describe("a changed parameter", () => {
  const rowsOf = (built: ReturnType<typeof calculated>, name: RegExp) =>
    [...built.fuels].filter((row) => name.test(row.name));

  it("is given once for a product and its SECAP carrier, and neither is labelled as the IPCC's", () => {
    const built = withChanged([gas("XA")], "Natural gas,upstream_t_per_mwh,0.09,A study");
    const lca = (56_100 + 29.8 + 27.3) * T + 0.09;
    const changed = {
      fuel_set: "ipcc-2006+parameters=study",
      gwp: "AR6",
      lca_t_per_mwh: near(lca),
      source: expect.stringMatching(/upstream: A study \(changed figure\)$/),
    };
    expect(rowsOf(built, /^Natural gas$/i)).toMatchObject([
      { kind: "product", lca_global_t_per_mwh: near(lca), ...changed },
      { kind: "secap", ...changed },
    ]);
    expect(built.factor("XA")?.lca_t_per_mwh).toBeCloseTo(2 * lca, 12);
  });

  it("can be for one life-cycle scope, and for a source that burns nothing", () => {
    expect(rowsOf(withChanged([gas("XA")], "Wind,upstream_europe_t_per_mwh,0.02,A study"), /^Wind$/)).toMatchObject([
      { lca_t_per_mwh: 0.02, lca_global_t_per_mwh: 0.036, source: expect.stringMatching(/A study.*JRC.*global/) },
      { lca_t_per_mwh: 0.02 },
    ]);
  });

  it("changes one product, named as Eurostat or the IPCC does, or a SECAP carrier that is none", () => {
    const rows = [
      "Peat products,co2_kg_per_tj,1e5,A",
      "Wood/Wood Waste,n2o_kg_per_tj,5,A",
      "Other Primary Solid Biomass,n2o_kg_per_tj,6,A",
    ];
    const built = withChanged([gas("XA")], ...rows);
    expect(rowsOf(built, /^Peat/).map((row) => row.co2_t_per_mwh)).toEqual(
      [106e3, 1e5, 106e3].map((kg) => near(kg * T)),
    );
    expect(rowsOf(built, /Primary solid bio|^Wood/i).map((row) => row.n2o_kg_per_mwh)).toEqual(
      [5, 6, 5].map((kg) => near(kg * 0.0036)),
    );
  });

  it("of a GWP renames the set, and moves the CO2 equivalent but not the gas", () => {
    const built = withChanged([gas("XA")], "AR6,ch4_fossil,50,A study");
    expect(rowsOf(built, /^Natural gas$/)).toMatchObject([
      { fuel_set: "ipcc-2006", gwp: "AR6+parameters=study", ch4_kg_per_mwh: near(0.0036) },
    ]);
    expect(built.factor("XA")?.ghg_t_per_mwh).toBeCloseTo(2 * (56_100 + 50 + 27.3) * T, 12);
    expect([...built.applied][0]?.source).toMatch(/GWP of CH4: A study/);
  });

  it("of a GWP set that no method uses gets a warning", () => {
    expect(withChanged([gas("XA")], "AR5,n2o,270,A study").found("unused_figure")).toHaveLength(1);
  });
});
