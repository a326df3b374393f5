import { expect, test } from "vitest";
import { lacking } from "./superset.ts";

const row = { geo: "PL", value: 0.5, flags: "provisional" };
const then = {
  reason: "withheld",
  source: "A report",
  notes: ["One."],
  flags: ["negative"],
  years: [1, 2],
  rows: [row],
};

test.each([
  { added: 1 },
  { source: "Reworded", notes: ["Two.", "Three."] },
  { flags: ["added", "negative"] },
  { rows: [{ geo: "LT" }, { ...row, flags: "added;provisional", column: 1 }] },
])("allows %j", (change) => {
  expect(lacking(then, { ...then, ...change })).toEqual([]);
});

test.each([
  { reason: "no_data" },
  { source: null },
  { notes: "One." },
  { flags: [] },
  { years: [2, 1] },
  { years: [1, 2, 3] },
  { rows: [] },
  { rows: [{ ...row, value: 0.500001 }] },
  { rows: [{ ...row, flags: "" }] },
  { rows: [{ geo: "PL", flags: "provisional" }] },
])("refuses %j", (change) => {
  expect(lacking(then, { ...then, ...change })).not.toEqual([]);
});
