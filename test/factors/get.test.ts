import { beforeAll, describe, expect, test } from "vitest";
import { type Dataset, getFactor, InputError, NoValueError } from "../../pipeline/index.ts";
import { near } from "../helpers/calculated.ts";
import { factors } from "../helpers/cli.ts";
import { at } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";

let dataset: Dataset;
beforeAll(async () => {
  dataset = await buildFrom([
    at("EL", 0.36, 100),
    at("EL", 0.3, 100, { year: 2022 }),
    at("UK", 0.2, 100),
    at("XK", 0.9, 100),
    // 10 GWh at 0.1 t/MWh and 90 at Russia's default of 0.404: 1 + 36.36 kt over 100 GWh.
    at("LT", 0.1, 10, { imports: { RU: 90 } }),
    // The transit country of the field cases: 8 + 2 - 72.
    at("SI", 0.8, 10, { imports: { AT: 100 }, exports: { IT: 90 } }),
    at("AT", 0.02, 200, { exports: { SI: 100 } }),
  ]);
});

const co2 = (geo: string, year: number | "latest", more = {}) =>
  getFactor(dataset, { geo, year, measure: "co2", ...more });

function noValue(geo: string, year: number | "latest", more = {}) {
  try {
    co2(geo, year, more);
  } catch (error) {
    if (error instanceof NoValueError) return error.answer;
    throw error;
  }
  throw new Error("There is a value");
}

test.each([
  ["t/MWh", 0.36],
  ["g/kWh", 360],
  ["kg/kWh", 0.36],
  ["kg/GJ", 100],
])("0.36 t/MWh in %s is %d", (unit, value) => {
  expect(co2("EL", 2019, { unit })).toMatchObject({ value, unit });
});

test.each([
  ["EL", ["EL", "GR", "grc", "Greece"]],
  ["UK", ["UK", "GB", "GBR", "united kingdom"]],
  ["XK", ["XK", "Kosovo"]],
])("%s is one country under all its names", (geo, names) => {
  expect(names.map((name) => co2(name, 2019).geo)).toEqual(names.map(() => geo));
});

test("latest is each country's own last year, and is named", () => {
  expect([co2("EL", "latest"), co2("UK", "latest")]).toMatchObject([
    { year: 2022, value: 0.3 },
    { year: 2019, value: 0.2, notes: expect.arrayContaining(["2019 is the latest year with a value."]) },
  ]);
});

test("a large fallback share is told in words, with the JRC's figure and the flag's meaning", () => {
  const { value, fallback_share, notes } = co2("Lithuania", 2019);
  expect([value, fallback_share]).toEqual([near(0.3736, 6), near(36.36 / 37.36, 6)]);
  expect(notes.join("\n")).toMatch(
    /0\.068 t CO2\/MWh.*\n97% of the CO2 .* fallback .*\nA trade partner.*partner_default/,
  );
});

describe("where there is no value", () => {
  test("the JRC's is quoted as the JRC's, with its warning", () => {
    expect(noValue("EL", 2021)).toMatchObject({ value: null, cause: "no_data", jrc: { year: 2021 } });
    expect(noValue("Kazakhstan", 2019, { measure: "ghg" }).notes.at(-1)).toMatch(/The JRC's figure .* 1\.172.*repeats/);
    expect(noValue("EL", 2021, { carrier: "heat" }).jrc).toBeNull();
  });

  test("a withheld one says why, and gives the flow-traced value", () => {
    const { cause, flags, notes } = noValue("SI", 2019);
    expect([cause, flags]).toEqual(["withheld", ["exports_exceed_generation", "negative"]]);
    expect(notes).toContain("The method flow-traced gives 0.0909 t CO2/MWh.");
  });
});

test.each([
  [{ geo: "Grece" }, /Did you mean "Greece"/],
  [{ year: 19 }, /"19" is not a year/],
  [{ method: "com-2042" }, /Did you mean "com-2024"/],
  [{ unit: "t" }, /is not a unit/],
  [{ mesure: "co2" }, /Did you mean "measure"/],
])("the query %o is refused", (fault, message) => {
  expect(() => co2("EL", 2019, fault)).toThrow(InputError);
  expect(() => co2("EL", 2019, fault)).toThrow(message);
});

test("the command exits with 0, 1 for no value, and 2 for a bad question", async () => {
  const get = (...args: string[]) => factors(["get", ...args, "--from", dataset.folder, "--measure", "co2"]);
  const [found, none, bad] = await Promise.all([
    get("United", "Kingdom", "2019"),
    get("EL", "2021", "--json"),
    get("Grece", "2019"),
  ]);
  expect(found).toMatchObject({ code: 0, stdout: expect.stringMatching(/^0\.2000 t CO2\/MWh: .*\(UK\), 2019/) });
  expect([none.code, JSON.parse(none.stdout).value]).toEqual([1, null]);
  expect(bad).toMatchObject({ code: 2, stdout: "" });
});
