import { expect, test } from "vitest";
import { recordOf } from "../../pipeline/factors/record.ts";
import { listedRows } from "../../pipeline/factors/stored.ts";
import { wordedCaveats } from "../../pipeline/factors/words/caveats.ts";
import { calculateInventory, getFactor, openDataset } from "../../pipeline/index.ts";
import { town } from "../inventory/towns.ts";

const ROW = {
  ...{ method: "com-2024", carrier: "electricity", geo: "LT", basis: "consumption", year: 2018, tier: "balance" },
  ...{ co2_t_per_mwh: 0.32, ghg_t_per_mwh: 0.33, lca_t_per_mwh: 0.4, flags: [], fallback_share: 0 },
};
const WITHHELD = { co2_t_per_mwh: null, ghg_t_per_mwh: null, lca_t_per_mwh: null };
const JRC = [{ table: 7, geo: "LT", year: 2019, measure: "co2", t_per_mwh: 0.068, warning: "", source: "Table 7" }];

function caveats(cells: object, range: object | null = null) {
  const row = { ...ROW, ...cells };
  const store = {
    methods: [],
    breakdownColumns: [],
    accuracy: () => [],
    range: () => range,
    ...listedRows([row], JRC),
  };
  return wordedCaveats(recordOf(store, row, "co2"), "g/kWh");
}

test("come heaviest first, and a large fallback share has the JRC's nearest figure", () => {
  const range = { low: 0.3, high: 0.35, chp_low: null, chp_high: null };
  expect(caveats({ flags: ["imports_mirrored", "implausible"], fallback_share: 0.8 }, range)).toMatchObject([
    { code: "fallback", weight: "heavy", data: { share: 0.8 }, text: expect.stringMatching(/80%.*2019.* 68 g/) },
    { code: "flag", weight: "heavy", data: { flag: "implausible" }, text: expect.stringContaining("implausible") },
    { code: "flag", weight: "medium", text: expect.stringContaining("imports_mirrored") },
    { code: "includes_losses", weight: "light", text: expect.stringContaining("includes grid losses") },
    { code: "range", weight: "light", text: expect.stringContaining("300.0 to 350.0") },
  ]);
  expect(caveats({ fallback_share: 0.1 })).toMatchObject([{ code: "includes_losses" }]);
});

test("give a withheld value its recorded reason, or in an older dataset each flag that can withhold", () => {
  const reasons = (withheld_for?: string) =>
    caveats({ ...WITHHELD, flags: ["incomplete_input", "negative", "provisional"], withheld_for }).flatMap(
      ({ code, data }) => (code === "withheld" ? data.flag : []),
    );
  expect([reasons("negative"), reasons()]).toEqual([["negative"], ["incomplete_input", "negative"]]);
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
