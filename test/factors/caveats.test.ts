import { expect, test } from "vitest";
import { calculateInventory, getFactor, openDataset } from "../../pipeline/index.ts";
import { town } from "../inventory/towns.ts";

const ROW = { method: "com-2024", carrier: "electricity", basis: "consumption", year: 2018, flags: [] } as const;
const JRC = [{ table: 7, geo: "LT", year: 2019, measure: "co2", t_per_mwh: 0.068, warning: "", source: "Table 7" }];
const caveats = (row: object) =>
  caveatsOf({ ...ROW, ...row }, { measure: "co2", unit: "g/kWh", sample: false, jrc: JRC });

test("come heaviest first, and a large fallback share has the JRC's nearest figure", () => {
  const range = { low: 300, high: 350, chp_low: null, chp_high: null };
  expect(caveats({ flags: ["imports_mirrored", "implausible"], fallbackShare: 0.8, range })).toMatchObject([
    { weight: "heavy", text: expect.stringMatching(/80%.*2019.* 68 g/) },
    { weight: "heavy", text: expect.stringContaining("implausible") },
    { weight: "medium", text: expect.stringContaining("imports_mirrored") },
    { weight: "light", text: expect.stringContaining("includes grid losses") },
    { weight: "light", text: expect.stringContaining("300.0 to 350.0") },
  ]);
  expect(caveats({ fallbackShare: 0.1 })).toMatchObject([{ topic: "parts" }]);
});

test("give a withheld value its recorded reason, or in an older dataset each flag that can withhold", () => {
  const reasons = (withheldFor: string[]) =>
    caveats({ flags: ["incomplete_input", "negative", "provisional"], withheldFor }).flatMap(({ topic, text }) =>
      topic === "withheld" ? text.split(":")[0] : [],
    );
  expect([reasons(["negative"]), reasons([])]).toEqual([["negative"], ["incomplete_input", "negative"]]);
});

test.each([
  ["LT", 2018],
  ["DE", 2019],
  ["FR", 2000],
])("of %s %d reach an inventory as they reach get", async (geo, year) => {
  const { notes } = getFactor(openDataset("1.0.0"), { geo, year, measure: "co2" });
  const result = await calculateInventory(town({ country: geo, year, factors: "release", release: "1.0.0" }));
  expect(notes.length).toBeGreaterThan(1);
  // An inventory adds no loss factor, so it is not warned against one.
  for (const note of notes.filter((text) => !text.includes("grid losses")))
    expect([...result.warnings, ...result.notes].join()).toContain(note);
});
