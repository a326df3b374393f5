import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sumOf } from "../../pipeline/support/collections.ts";
import { calculated, near } from "../helpers/calculated.ts";
import { COAL, COAL_CO2, type CountryYear, GAS, GAS_CO2, HYDRO, WOOD } from "../helpers/countries.ts";

const GEOS = ["XA", "XB", "XC", "XD"];
const gwh = (min: number, max: number) => fc.integer({ min, max });
const fuels = fc.record({ [GAS]: gwh(40, 900), [COAL]: gwh(0, 900), [HYDRO]: gwh(0, 900), [WOOD]: gwh(0, 900) });
const method = fc.constantFrom(
  "com-2024",
  "com-2024-published",
  "no-trade",
  "lbnl-2015",
  "flow-traced",
  "com-2024+chp=efficiency",
  "com-2024+chp=nuclear-apart",
);

/** Countries that trade only with each other and agree on it. Each generates more than it exports. */
const figures = fc.array(
  fc.record({
    power: fuels,
    chp: fuels,
    electricity: gwh(310, 900),
    heat: gwh(1, 900),
    sends: fc.array(gwh(0, 100), { minLength: 4, maxLength: 4 }),
  }),
  { minLength: 4, maxLength: 4 },
);
type Figures = typeof figures extends fc.Arbitrary<infer T> ? T : never;

function closedSystem(all: Figures, scale = 1): CountryYear[] {
  const scaled = (values: Record<string, number>) =>
    Object.fromEntries(Object.entries(values).map(([key, value]) => [key, value * scale]));
  return all.map(({ power, chp, electricity, heat }, self) => {
    const flows = (amount: (other: number) => number | undefined) =>
      scaled(Object.fromEntries(GEOS.map((geo, other) => [geo, other === self ? 0 : (amount(other) ?? 0)])));
    return {
      geo: GEOS[self] ?? "",
      plants: {
        MAPE: { fuel: scaled(power), electricity: electricity * scale },
        APCHP: { fuel: scaled(chp), electricity: 100 * scale, heat: heat * scale },
      },
      exports: flows((other) => all[self]?.sends[other]),
      imports: flows((other) => all[other]?.sends[self]),
    };
  });
}

const holds = (check: (all: Figures, method: string) => void) =>
  fc.assert(fc.property(figures, method, check), { numRuns: 30 });
const values = ({ electricity, heat }: ReturnType<typeof calculated>) =>
  [...electricity, ...heat].map((row) => [row.co2_t_per_mwh, row.ghg_t_per_mwh, row.lca_t_per_mwh]);

describe("whatever the figures", () => {
  it("electricity and heat together carry the plants' emissions", () =>
    holds((all) => {
      const plantsT = sumOf(
        all.flatMap(({ power, chp }) => [power, chp]),
        (fuel) => 1000 * (fuel[GAS] * GAS_CO2 + fuel[COAL] * COAL_CO2),
      );
      const generated = calculated(closedSystem(all)).emissions.filter((row) => row.basis === "generation");
      expect(sumOf(generated, (row) => row.co2_t ?? Number.NaN)).toBeCloseTo(plantsT, 4);
    }));

  it("a closed system consumes the emissions that it generates", () =>
    holds((all) => {
      const { emissions } = calculated(closedSystem(all), "flow-traced");
      const total = (basis: string) => sumOf(emissions, (row) => (row.basis === basis ? (row.lca_t ?? Number.NaN) : 0));
      expect(total("consumption")).toBeCloseTo(total("generation"), 4);
    }));

  it("a pool's factor lies between those of its sources", () =>
    holds((all) => {
      const countries = closedSystem(all);
      const { factor } = calculated(countries, "flow-traced");
      // With no losses, the consumption factor is the pool's.
      const pool = (geo: string) => factor(geo)?.co2_t_per_mwh ?? Number.NaN;
      for (const { geo, imports = {} } of countries) {
        const sources = [
          factor(geo, { basis: "generation" })?.co2_t_per_mwh ?? Number.NaN,
          ...GEOS.filter((other) => imports[other]).map(pool),
        ];
        expect(pool(geo)).toBeGreaterThanOrEqual(Math.min(...sources) - 1e-12);
        expect(pool(geo)).toBeLessThanOrEqual(Math.max(...sources) + 1e-12);
      }
    }));

  it("the contributions sum to the factor", () =>
    holds((all, method) => {
      const { electricity, terms } = calculated(closedSystem(all), method);
      for (const row of electricity.filter((kept) => kept.co2_t_per_mwh !== null)) {
        for (const column of ["co2_t_per_mwh", "ghg_t_per_mwh", "lca_t_per_mwh"] as const) {
          expect(row[column]).toBeCloseTo(
            sumOf(terms(row.geo, row), (term) => term[column]),
            10,
          );
        }
      }
    }));

  it("scaling the whole system changes no factor", () =>
    holds((all, method) => {
      const expected = values(calculated(closedSystem(all), method)).map((row) =>
        row.map((value) => (value === null ? null : near(value, 8))),
      );
      for (const scale of [0.001, 37.5]) expect(values(calculated(closedSystem(all, scale), method))).toEqual(expected);
    }));

  it("transport fuel moves no factor", () =>
    holds((all, method) => {
      const driving = closedSystem(all).map((country) => ({
        ...country,
        cells: { "FC_TRA_ROAD_E O4671XR5220B": 5000, "FC_E O4671XR5220B": 5000 },
      }));
      expect(values(calculated(driving, method))).toEqual(values(calculated(closedSystem(all), method)));
    }));

  it("a gap in one country is never filled from another", () =>
    holds((all, method) => {
      const whole = closedSystem(all);
      const gap = { [`TI_EHG_MAPE_E ${GAS}`]: "confidential", "TI_EHG_MAPE_E TOTAL": "missing" } as const;
      const { electricity } = calculated(
        whole.map((country) => (country.geo === "XB" ? { ...country, cells: gap } : country)),
        method,
      );
      expect(electricity.filter((row) => row.geo === "XB").map((row) => row.co2_t_per_mwh)).toEqual([null, null]);
      const othersGenerate = (rows: typeof electricity) =>
        rows.filter((row) => row.geo !== "XB" && row.basis === "generation");
      expect(othersGenerate(electricity)).toEqual(othersGenerate(calculated(whole, method).electricity));
    }));
});
