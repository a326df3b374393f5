// The diff and the gates across tiers.

import { describe, expect, test } from "vitest";
import { diffDatasets } from "../../pipeline/compare/datasets/diff.ts";
import { readGates } from "../../pipeline/compare/datasets/gates.ts";
import { diffAsText } from "../../pipeline/compare/datasets/report.ts";
import { near } from "../helpers/calculated.ts";
import { dataset, factor, term } from "./literal-dataset.ts";

const CARRIED = { tier: "carried-forward", flags: "estimated" };
const MIX = { tier: "generation-mix", flags: "estimated" };
const rows = (...electricity: object[]) => dataset({ electricity });
const tripped = (...args: Parameters<typeof diffDatasets>) => diffDatasets(...args).gates.map(({ gate }) => gate);

test.each([
  [0.3, 0.45, []],
  [0.3, 0.451, ["estimates"]],
  [0.05, 0.15, []],
  [0.3, 0.14, ["estimates"]],
])("an estimate revised from %d to %d trips %j", (from, to, gates) => {
  expect(tripped(rows(factor(from, CARRIED)), rows(factor(to, CARRIED)))).toEqual(gates);
});

test("a stored gates file without the gate takes the default, and null switches it off", () => {
  const { estimates: _, ...stored } = readGates();
  const sides = [rows(factor(0.3, MIX)), rows(factor(0.9, MIX))] as const;
  expect(tripped(...sides, { gates: stored })).toEqual(["estimates"]);
  expect(tripped(...sides, { gates: { ...stored, estimates: null } })).toEqual([]);
});

describe("a new year", () => {
  const before = factor(0.3, { year: 2018 });

  test("that is an estimate may jump", () => {
    expect(tripped(rows(before), rows(before, factor(0.9, CARRIED)))).toEqual([]);
  });

  test("from a balance may jump only as the estimate before it did", () => {
    expect(tripped(rows(before, factor(0.85, CARRIED)), rows(before, factor(0.9)))).toEqual([]);
    expect(tripped(rows(before, factor(0.3, CARRIED)), rows(before, factor(0.9)))).toEqual(["new_year", "tier_change"]);
  });
});

test.each([
  [{}, CARRIED],
  [CARRIED, MIX],
])("a fall from %j to %j is a loss, even with the same value", (from, to) => {
  const diff = diffDatasets(rows(factor(0.3, from)), rows(factor(0.3, to)));
  expect(diff).toMatchObject({
    level: "major",
    counts: { downgraded: 1, revised: 0 },
    gates: [{ gate: "lost_values", needs: "accept-loss" }],
  });
});

test("an estimate that is gone or withheld is a loss, unless trade distorted it already", () => {
  const distorted = { ...MIX, flags: "estimated;trade_distorts" };
  expect(tripped(rows(factor(0.3, MIX)), rows())).toEqual(["lost_values"]);
  expect(tripped(rows(factor(0.3, MIX)), rows(factor(null, distorted)))).toEqual(["lost_values"]);
  for (const next of [[], [factor(null, distorted)], [factor(0.9, distorted)]])
    expect(tripped(rows(factor(0.3, distorted)), rows(...next))).toEqual([]);
  expect(tripped(rows(factor(0.3, { flags: "trade_distorts" })), rows())).toEqual(["lost_values"]);
});

describe("estimates that balances replace", () => {
  /** All estimates are 0.5, one year ahead, and 9 in 10 such are within 8%. `far` balances are 0.4, the others 0.5. */
  function replacing(count: number, far: number, cases = 30) {
    const geos = Array.from({ length: count }, (_, at) => `G${at}`);
    const old = dataset({
      electricity: geos.map((geo) => factor(0.5, { geo, ...CARRIED })),
      workings: geos.map((geo) => factor(null, { geo, anchor_year: 2018, estimated_partners: "" })),
      accuracy: [
        { tier: "carried-forward", years_ahead: 1, against: "balance", cases, median_error: 0.02, p90_error: 0.08 },
      ],
    });
    return diffDatasets(old, rows(...geos.map((geo, at) => factor(at < far ? 0.4 : 0.5, { geo }))));
  }

  test("are counted apart, and the diff says how good they were", () => {
    const diff = replacing(20, 6);
    expect(diff).toMatchObject({ level: "minor", counts: { upgraded: 20, revised: 0, added: 0 }, gates: [] });
    expect(diff.replaced).toMatchObject([{ cases: 20, median_error: 0, p90_error: near(0.25), beyond_error: 6 }]);
    expect(diffAsText(diff).replace(/\s+/g, " ")).toMatch(/20 on a better tier.*at most 25%; 6 of 20 beyond/);
  });

  test.each([
    [20, 7, 30, true],
    [19, 19, 30, false],
    [20, 20, 29, false],
  ])("%d of them, with %d beyond an error that has %d cases, trip the gate: %s", (count, far, cases, trips) => {
    expect(replacing(count, far, cases).gates.map(({ gate }) => gate)).toEqual(trips ? ["estimates"] : []);
  });
});

test.each([
  ["its partner's estimate is revised", "RU", 0.5, 0.6, 0.1, []],
  ["its own fuel is revised too", "RU", 0.5, 0.6, 0.15, ["revision"]],
  ["it imports more from that partner", "RU", 0.6, 0.5, 0.1, ["revision"]],
  ["a partner that was no estimate changes", "", 0.5, 0.6, 0.1, ["revision"]],
])("a balance that moves because %s", (_, estimated_partners, mwh, tPerMwh, fuel, gates) => {
  const side = (mwh_per_mwh: number, partner: number, own: number) =>
    dataset({
      electricity: [factor(own + mwh_per_mwh * partner)],
      workings: [factor(null, { estimated_partners })],
      contributions: [term("fuel", "G3000", own), { ...term("import", "RU", mwh_per_mwh * partner), mwh_per_mwh }],
    });
  expect(tripped(side(0.5, 0.5, 0.1), side(mwh, tPerMwh, fuel))).toEqual(gates);
});

test("a partner's first estimate is judged only in the first build that has any", () => {
  const side = (tPerMwh: number, estimated_partners: string, ...others: object[]) =>
    dataset({
      electricity: [factor(tPerMwh), ...others],
      workings: [factor(null, { estimated_partners })],
      contributions: [{ ...term("import", "UA", tPerMwh), mwh_per_mwh: 1 }],
    });
  const india = factor(0.9, { geo: "IN", ...MIX });
  expect(tripped(side(0.5, ""), side(0.6, "UA", india))).toEqual(["revision"]);
  expect(tripped(side(0.5, "", india), side(0.6, "UA", india))).toEqual([]);
});

test("neither balances nor estimates hide the other's largest moves", () => {
  const side = (balance: number, estimate: number) =>
    rows(
      ..."ABCDEFG"
        .split("")
        .flatMap((at) => [factor(balance, { geo: `B${at}` }), factor(estimate, { geo: `E${at}`, ...MIX })]),
    );
  for (const next of [side(0.501, 0.55), side(0.504, 0.501)]) {
    const lines = diffAsText(diffDatasets(side(0.5, 0.5), next)).match(/^ +[BE]. 2019 electricity.*/gm);
    expect([lines.length, lines.filter((line) => line.includes("(estimate)")).length]).toEqual([6, 3]);
  }
});
