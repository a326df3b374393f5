import fc from "fast-check";
import { expect, test } from "vitest";
import { packCountry, unpackCountry } from "../../pipeline/dataset/by-country.ts";

const KEY = { carrier: "electricity", geo: "DE", basis: "generation", tier: "balance", fallback_share: 0 } as const;
const row = (method: string, year: number, value: number | null, flags: string[] = []) => ({
  ...KEY,
  method,
  year,
  co2_t_per_mwh: value,
  ghg_t_per_mwh: value,
  lca_t_per_mwh: value,
  flags,
});

test("numbers are steps in the last decimal, and a list that two methods share is stored once", () => {
  const years = (method: string) => [
    row(method, 2018, 0.4),
    row(method, 2019, null, ["a", "b"]),
    row(method, 2021, 0.399999, ["a", "b"]),
  ];
  const { fields, series, lists } = packCountry("DE", [...years("x"), ...years("y")], []);
  const listOf = (name: string) => lists[series[0][3][Object.keys(fields).indexOf(name)]];
  expect(["year", "co2_t_per_mwh", "flags", "tier"].map(listOf)).toEqual([
    [2018, 1, 2],
    [400_000, null, -1],
    ["", "a;b", 0],
    ["balance"],
  ]);
  expect(series[1][3]).toEqual(series[0][3]);
});

test("any rows come back as they were", () => {
  const number = (decimals: number) =>
    fc.integer({ min: -5e6, max: 5e6 }).map((units) => Number(`${units}e-${decimals}`));
  const figures = fc.record(
    {
      value: fc.option(fc.oneof(number(6), fc.constantFrom(0, 1))),
      flags: fc.subarray(["linked", "estimated"]),
      breakdown: fc.tuple(fc.option(number(9)), fc.option(number(6))),
      provider: fc.constantFrom("unsd", "0"),
      anchor_year: fc.integer({ min: 1990, max: 1992 }),
      link_ratio: number(6),
    },
    { requiredKeys: ["value", "flags", "breakdown"], noNullPrototype: true },
  );
  fc.assert(
    fc.property(
      fc.array(figures, { minLength: 1, maxLength: 5 }),
      fc.array(figures, { maxLength: 3 }),
      (some, others) => {
        const rows = [
          ...some.map(({ value, flags, ...rest }, at) => ({ ...row("x", 1990 + 2 * at, value, flags), ...rest })),
          ...others.map(({ value, flags }, at) => row("y", 2000 + at, value, flags)),
        ];
        const parts = ["ch4_kg_per_mwh", "loss_share"];
        expect(unpackCountry(JSON.parse(JSON.stringify(packCountry("DE", rows, parts))), parts)).toEqual(rows);
      },
    ),
    { numRuns: 300, seed: 1 },
  );
});
