import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { diffDatasets } from "../../pipeline/compare/datasets/diff.ts";
import { readGates } from "../../pipeline/compare/datasets/gates.ts";
import { scratch } from "../helpers/scratch.ts";
import { dataset, factor } from "../release/literal-dataset.ts";

/** One series from 2015 on. */
const series = (values: (number | null)[], other = {}) =>
  dataset({ electricity: values.map((value, at) => factor(value, { year: 2015 + at, ...other })) });
const tripped = (...args: Parameters<typeof diffDatasets>) => diffDatasets(...args).gates.map(({ gate }) => gate);

test.each([
  [0.1, 0.105, false],
  [0.1, 0.105001, true],
  [0.1, 0.094, true],
  [0.7, 0.714, false],
  [0.7, 0.714001, true],
  [0, 0.006, true],
])("a revision from %d to %d is over both 0.005 and 2 percent: %s", (from, to, trips) => {
  expect(tripped(series([from]), series([to]))).toEqual(trips ? ["revision"] : []);
});

describe("a new year", () => {
  test.each([
    ["passes all three limits", [0.3, 0.3], 0.451, true],
    ["falls by all three", [0.3, 0.3], 0.1, true],
    ["is within 0.1", [0.05, 0.05], 0.15, false],
    ["is within half", [0.6, 0.6], 0.9, false],
    ["is within the largest earlier step", [0.6, 0.3], 0.6, false],
    ["jumps after a withheld year", [0.3, null], 0.9, true],
  ])("that %s", (_, earlier, value, trips) => {
    expect(tripped(series(earlier), series([...earlier, value]))).toEqual(trips ? ["new_year"] : []);
  });

  test("is named with the year before", () => {
    expect(diffDatasets(series([0.3]), series([0.3, 0.9])).gates[0]?.cases).toEqual([
      "DE 2016 electricity consumption (com-2024, co2): 0.3000 in 2015 to 0.9000, +0.6000",
    ]);
  });

  test("is neither a jump that was released before, nor any year of a new country", () => {
    expect(tripped(series([0.3, 0.9]), series([0.3, 0.9, 0.9]))).toEqual([]);
    expect(tripped(series([]), series([0.3, 0.9]))).toEqual([]);
  });
});

test("a dataset without the gates' method is watched under its own", () => {
  expect(tripped(series([0.4], { method: "mine" }), series([0.5], { method: "mine" }))).toEqual(["revision"]);
});

test("the settings decide, and a mistyped one is refused", () => {
  const write = (changed: object) =>
    join(scratch({ "g.json": JSON.stringify({ ...readGates(), ...changed }) }), "g.json");
  const [old, next] = [series([0.4, 0.4]), series([0.5])];
  expect(tripped(old, next)).toEqual(["lost_values", "revision"]);
  expect(
    tripped(old, next, { gates: write({ lost_values: false, revision: { t_per_mwh: 0.2, percent: 2 } }) }),
  ).toEqual([]);
  expect(() => readGates(write({ revison: null }))).toThrow(/g\.json.*revison/);
  expect(() => readGates(write({ revision: { t_per_mwh: -1, percent: 2 } }))).toThrow("revision.t_per_mwh");
});
