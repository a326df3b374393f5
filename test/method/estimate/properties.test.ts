import fc from "fast-check";
import { expect, it } from "vitest";
import { sumOf } from "../../../pipeline/support/collections.ts";
import { factorColumn, MEASURES, TIERS } from "../../../schemas/terms.ts";
import { calculated } from "../../helpers/calculated.ts";
import { COAL, type CountryYear, GAS, HYDRO, statisticsOf, WOOD } from "../../helpers/countries.ts";
import { mix, withOpenData } from "../../helpers/open-data.ts";

const GEOS = ["XA", "XB", "XC"];
const YEARS = [2017, 2018, 2019, 2020];
const gwh = (min: number, max: number) => fc.integer({ min, max });
const exactly = <T>(item: fc.Arbitrary<T>, count: number) => fc.array(item, { minLength: count, maxLength: count });
const method = fc.constantFrom(
  "com-2024",
  "com-2024-published",
  "no-trade",
  "lbnl-2015",
  "flow-traced",
  "com-2024+chp=energy+gwp=SAR",
);

const generation = fc.record({
  coal: gwh(0, 300),
  gas: gwh(0, 300),
  other_fossil: gwh(0, 20),
  hydro: gwh(300, 400),
  solar: gwh(0, 20),
});
const year = fc.record({
  balance: fc.constantFrom("sound", "sound", "withheld", "none", "none"),
  fuel: fc.record({ [COAL]: gwh(400, 900), [GAS]: gwh(0, 900), [HYDRO]: gwh(0, 400), [WOOD]: gwh(0, 99) }),
  chpHeat: gwh(1, 150),
  imports: gwh(0, 200),
  generation: fc.option(generation, { freq: 8 }),
});
const worlds = exactly(exactly(year, YEARS.length), GEOS.length);
type World = typeof worlds extends fc.Arbitrary<infer T> ? T : never;

/** Each country imports from the next. XE never has a balance. */
function inputsOf(world: World) {
  const cells = world.flatMap((years, at) =>
    years.map((one, nth) => ({ ...one, geo: GEOS[at], year: YEARS[nth], from: GEOS[at + 1] ?? "XE" })),
  );
  const countries = cells
    .filter(({ balance }) => balance !== "none")
    .map(
      ({ geo, year, balance, fuel, chpHeat, imports, from }): CountryYear => ({
        geo,
        year,
        plants: { MAPE: { fuel, electricity: 500 }, MAPCHP: { fuel: { [GAS]: 300 }, electricity: 80, heat: chpHeat } },
        imports: { [from]: imports },
        cells: balance === "withheld" ? { [`TI_EHG_MAPE_E ${COAL}`]: "confidential" } : {},
      }),
    );
  const mixes = cells.flatMap(({ geo, year, generation, imports }) =>
    generation ? mix(geo, year, generation, { net: imports }) : [],
  );
  return { countries, mixes: [...mixes, mix("XE", 2019, { coal: 500, wind: 100 })] };
}

const keyOf = ({ geo, year, basis }: { geo: string; year: number; basis: string }) => `${geo} ${year} ${basis}`;

/** `check` gives how many cases it met, so that no property holds only because it met none. */
function holds(check: (inputs: ReturnType<typeof inputsOf>, method: string) => number) {
  let cases = 0;
  const property = fc.property(worlds, method, (world, id) => {
    cases += check(inputsOf(world), id);
  });
  fc.assert(property, { numRuns: 40, seed: 13 });
  expect(cases).toBeGreaterThan(10);
}

it("an unchanged generation mix carries the anchor's generation factor unchanged", () =>
  holds(({ countries, mixes }, id) => {
    const first = mixes.filter((one, at) => one.geo !== mixes[at - 1]?.geo);
    const same = first.flatMap((one) => [...YEARS, 2021].map((year) => ({ ...one, year })));
    const { electricity, factor, steps } = calculated(withOpenData(countries, { mixes: same }), id);
    const carried = electricity.filter(({ tier, basis }) => tier === "carried-forward" && basis === "generation");
    for (const row of carried) {
      const anchor = factor(row.geo, { basis: "generation", year: steps(row.geo, row)?.anchor_year });
      expect(anchor.tier).toBe("balance");
      for (const column of MEASURES.map(factorColumn)) expect(row[column]).toBeCloseTo(anchor[column], 12);
    }
    return carried.length;
  }));

it("the terms sum to the factor in each tier", () => {
  const seen = new Set<string>();
  holds(({ countries, mixes }, id) => {
    const { electricity, terms } = calculated(withOpenData(countries, { mixes }), id);
    const valued = electricity.filter((row) => row.co2_t_per_mwh !== null);
    for (const row of valued) {
      seen.add(row.tier);
      expect(row.flags.split(";").includes("estimated")).toBe(row.tier !== "balance");
      for (const column of MEASURES.map(factorColumn))
        expect(sumOf(terms(row.geo, row), (term) => term[column])).toBeCloseTo(row[column], 10);
    }
    return valued.length;
  });
  expect([...seen].sort()).toEqual(TIERS);
});

it("no balance row is replaced unless it was withheld", () =>
  holds(({ countries, mixes }, id) => {
    const [without, withEstimates] = [statisticsOf(countries), withOpenData(countries, { mixes })].map((input) =>
      calculated(input, id),
    );
    const rows = new Map(withEstimates.electricity.map((row) => [keyOf(row), row]));
    expect(rows.size).toBe(withEstimates.electricity.length);
    expect(withEstimates.heat).toEqual(
      expect.arrayContaining(without.heat.filter((row) => row.co2_t_per_mwh !== null)),
    );
    for (const row of without.electricity.filter(({ co2_t_per_mwh }) => co2_t_per_mwh !== null)) {
      expect(rows.get(keyOf(row))?.tier).toBe("balance");
      if (row.basis === "generation") expect(rows.get(keyOf(row))).toEqual(row);
    }
    return without.electricity.filter((row) => rows.get(keyOf(row))?.tier !== "balance").length;
  }));

it("one country's gap is never filled from another's mix", () =>
  holds(({ countries, mixes }, id) => {
    const generated = (some: typeof mixes) =>
      calculated(withOpenData(countries, { mixes: some }), id).electricity.filter(
        (row) => row.geo === "XB" && row.basis === "generation",
      );
    const own = mixes.filter(({ geo }) => geo === "XB");
    const rows = generated([...mixes, ...YEARS.map((year) => mix("WORLD", year, { coal: 9000 }))]);
    expect(rows).toEqual(generated(own));
    const estimated = rows.filter(({ tier }) => tier !== "balance").map(({ year }) => year);
    expect(own.map(({ year }) => year)).toEqual(expect.arrayContaining(estimated));
    return estimated.length;
  }));
