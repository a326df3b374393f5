// What the summary, the workbook and the report open with.

import { readdirSync } from "node:fs";
import { read } from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import {
  calculateInventory,
  type InventoryResult,
  inventoryReport,
  inventorySummary,
  inventoryWorkbook,
} from "../../pipeline/inventory/index.ts";
import { Log } from "../../pipeline/inventory/log.ts";
import { verdictOf } from "../../pipeline/inventory/output/verdict.ts";
import { basis, keysFor } from "../../pipeline/inventory/output/words.ts";
import { bundled } from "../../pipeline/support/paths.ts";
import { FULL_TOWN, rowsOf, saying, use, work } from "./towns.ts";

const later = (year: number, mwh: number, factor = 1, more = {}) => ({
  year,
  national_electricity_factor: factor,
  consumption: [use("electricity", mwh)],
  ...more,
});
const cut = (year: number, reduction_percent: number, more = {}) => ({ year, reduction_percent, ...more });

/** 10,000 t in 2010, and 40% less in 2030: the path falls by 200 t a year, to 8,000 t in 2020 and 6,000 t at its end. */
const town = (monitoring: ReturnType<typeof later>[], more = {}) =>
  work({ ...later(2010, 10_000), monitoring, targets: [cut(2030, 40)], ...more });

const texts = (result: InventoryResult) => verdictOf(result).paragraphs.map(({ text }) => text);
const stressed = (result: InventoryResult) =>
  verdictOf(result).paragraphs.flatMap(({ text, isStressed }) => (isStressed ? text : []));

/** The summary, the workbook's first sheet and the report. */
const views = async (result: InventoryResult) => [
  inventorySummary(result),
  rowsOf(read(await inventoryWorkbook(result)), "Summary").join("\n"),
  inventoryReport(result).replace(/.*<body>/s, ""),
];

describe("the headline", () => {
  test.each([
    [2020, 9234, /^1,234 t behind the path in 2020/],
    [2020, 7500, /^500 t ahead of the path in 2020/],
    [2020, 8000, /^On the path in 2020/],
    [2020, 7999.7, /^On the path/],
    [2020, 8000.3, /^Less than 1 t behind/],
    [2020, 5900, /reached in 2020.* 100 t/],
    [2030, 6000, /reached in 2030$/],
    [2030, 6500, /missed by 500 t in 2030/],
    [2032, 6500, /missed by 500 t in 2032/],
  ])("for %i with %d t is %s", async (year, t, headline) => {
    expect(verdictOf(await town([later(year, t)])).headline).toMatch(headline);
  });

  test("is per head for a target per capita", async () => {
    // From 5 t to 3 t a head, so 4 t in 2020. 9,000 t over 2,100 people is 4.286 t, and half of it is below the target.
    const result = await town([later(2020, 9000, 0.5, { population: 2100 })], {
      population: 2000,
      targets: [cut(2030, 40, { type: "per capita" })],
    });
    expect(verdictOf(result).headline).toMatch(/^0.29 t per head behind/);
    expect(stressed(result)).toEqual(saying(/reached.* 0.86 t per head/));
  });

  test("follows a rising path under business as usual", async () => {
    // 10,000 t x 1.5 x 0.8 = 12,000 t, so 11,000 t in 2020.
    const result = await town([later(2020, 10_400)], {
      targets: [cut(2030, 20, { type: "business as usual", k: 1.5 })],
    });
    expect(verdictOf(result).headline).toMatch(/^600 t ahead/);
    expect(texts(result)).toEqual(saying(/12,000.*business as usual.*growth coefficient K = 1.5.*11,000/));
  });

  test("is on the next target that is due, and the others follow", async () => {
    // In 2025 the paths allow 7,000 t and, at 80% in 2040, 6,000 t.
    const targets = [cut(2040, 80), cut(2020, 20), cut(2030, 40)];
    const result = await town([later(2020, 8300), later(2025, 6900, 0.85)], { targets });
    expect(verdictOf(result).headline).toMatch(/^100 t ahead of the path in 2025/);
    expect(texts(result)).toEqual(
      saying(
        /target for 2030/,
        /change the verdict.*reached.* 135 t/,
        /target for 2020.*reached in 2025.*missed by 300 t in 2020/,
        /target for 2040.* 900 t behind.*current factors: 135 t ahead/,
      ),
    );
  });

  test("does not pass a later year off as the target's own", async () => {
    expect(texts(await town([later(2032, 5000)]))).toEqual(saying(/no inventory for 2030/));
  });

  test("is the total without a monitoring year, and the change without a target", async () => {
    const baseline = await town([]);
    expect(verdictOf(baseline).headline).toMatch(/^10,000 t .*2010/);
    expect(texts(baseline)).toEqual(saying(/no progress/, /2030 is 6,000/));
    const changed = await town([later(2020, 11_000, 0.8)], { targets: [] });
    expect(verdictOf(changed).headline).toMatch(/10.0% above the baseline in 2020/);
    expect(stressed(changed)).toEqual(saying(/12.0% below/));
  });
});

describe("the other set of factors", () => {
  test("changes the verdict, whichever set is the main one", async () => {
    // 9,000 MWh are 9,000 t at the baseline's factor and 7,200 t at 0.8.
    const held = await town([later(2020, 9000, 0.8)]);
    expect(held.targets[0].progress[0].with_other_factors).toEqual({
      value: 7200,
      on_track: true,
      reached: false,
      in_doubt: false,
      changes_verdict: true,
    });
    expect(stressed(held)).toEqual(saying(/^Current factors.* 800 t ahead/));
    const current = await town([later(2020, 9000, 0.8)], { monitoring_factors: "current" });
    expect(verdictOf(current).headline).toMatch(/^800 t ahead/);
    expect(stressed(current)).toEqual(saying(/^The baseline's factors.* 1,000 t behind/));
  });

  test("is not stressed if it moves only the figure", async () => {
    const result = await town([later(2020, 9000, 0.9)]);
    expect([stressed(result), texts(result)[1]]).toEqual([[], expect.stringMatching(/ 100 t behind/)]);
  });

  test("gives no figure for a year that the table lacks, if its last one is older than the baseline", async () => {
    const result = await town([later(2023, 9000, 1, { national_electricity_factor: undefined })], {
      year: 2022,
      factors: "jrc-2024",
    });
    expect(result.targets[0].progress[0].with_other_factors).toBeNull();
    expect(result.monitoring[0].change_with_other_factors_percent).toBeNull();
    expect(texts(result)[1]).toMatch(/2023 has no result with current factors/);
  });
});

describe("warnings", () => {
  const twice = { consumption: [use("electricity", 3500), use("electricity", 3500)] };

  test.each([[[cut(2030, 40)]], [[]]])("that put the year in doubt take the verdict's place", async (targets) => {
    const result = await town([later(2020, 0, 0.8, twice)], { targets });
    expect(result.doubts).toEqual([{ year: 2020, warning: result.warnings[0] }]);
    for (const view of await views(result)) {
      expect(view).toMatch(/No verdict for 2020.*the same row.*Overview/s);
      expect(view).not.toMatch(/ahead of|reached|% below the baseline|would change|the same row.*the same row/s);
    }
  });

  test("about an earlier year leave the verdict alone", async () => {
    const verdict = verdictOf(await town([later(2015, 0, 1, twice), later(2020, 8000)]));
    expect(verdict).toMatchObject({ tone: "good", alerts: [], otherWarnings: saying(/2015: the same row/) });
  });

  test("that are heavy follow the verdict in each view, once", async () => {
    const result = await calculateInventory({ ...FULL_TOWN, name: "Mine", targets: [cut(2030, 10)] });
    expect(result.cautions).toEqual(saying(/rows still with the note/));
    expect(result.warnings[0]).toBe(result.cautions?.[0]);
    for (const view of await views(result)) {
      expect(view).toMatch(/reached in 2019.*rows still with the note.*Measure/s);
      expect(view.match(/rows still with the note/g)).toHaveLength(1);
    }
  });

  test("keep their weight and their doubt when they are repeated or handed on", () => {
    const [log, side] = [new Log(), new Log()];
    log.warn("a", "heavy");
    log.warn("b");
    side.doubt(2020, "a");
    side.warn("b", "heavy");
    log.adopt(side);
    const doubts = [{ year: 2020, warning: "a" }];
    expect(log.remarks).toEqual({ warnings: ["a", "b"], cautions: ["a", "b"], doubts, notes: [] });
  });

  test("and the verdict are shown for a result of an earlier version", async () => {
    const stored = (result: InventoryResult): InventoryResult =>
      JSON.parse(
        JSON.stringify(result, (key, value) => (/^(cautions|doubts)$|other_factors/.test(key) ? undefined : value)),
      );
    for (const view of await views(stored(await town([later(2020, 9000, 0.8)])))) {
      expect(view).toMatch(/1,000 t behind/);
      expect(view).not.toMatch(/undefined|would change|no result/);
    }
    for (const view of await views(stored(await town([later(2020, 0, 1, twice)]))))
      expect(view).toMatch(/No verdict.*the same row.*Overview/s);
  });
});

describe("codes", () => {
  test("are spelled out in each view", async () => {
    const result = await calculateInventory(FULL_TOWN);
    for (const view of await views(result)) {
      expect(view).toMatch(/ghg = greenhouse gases.*AR6.*global warming potential.*com-2010 = .*guidebook of 2010/s);
      expect(view).toMatch(/jrc-2024 = .*Joint Research Centre/);
    }
    const book = read(await inventoryWorkbook(result));
    const sheets = book.SheetNames.flatMap((name) => rowsOf(book, name)).join("\n");
    for (const text of [sheets, inventoryReport(result)])
      expect(text).toMatch(/for electricity \(EFE\).*combined heat and power \(CHP\).*for heat \(EFH\)/s);
  });

  test("are explained once, with the part that has them first", () => {
    expect(keysFor(["METS", "in the ETS", "ETS", "methane (CH4)"])).toEqual([
      "",
      expect.stringMatching(/^ETS: Emissions Trading/),
      "",
      "",
    ]);
  });

  test("have words for every bundled method", async () => {
    const result = await work();
    const words = (method: string) => Object.fromEntries(basis({ ...result, method })).Method.replace(method, "");
    for (const file of readdirSync(bundled("raw/methods")))
      expect(words(file.replace(".json", ""))).not.toBe(words("own"));
  });
});
