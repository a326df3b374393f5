// No advice moves a baseline unseen, and no verdict rests on years that do not compare. Factors are release 2.0.0's.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { read } from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import {
  calculateInventory,
  type Inventory,
  type InventoryResult,
  inventoryReport,
  inventorySummary,
  inventoryWorkbook,
} from "../../pipeline/inventory/index.ts";
import { verdictOf } from "../../pipeline/inventory/output/verdict.ts";
import { workbookTemplate } from "../../pipeline/inventory/template/workbook.ts";
import { bundled } from "../../pipeline/support/paths.ts";
import { near } from "../helpers/calculated.ts";
import { GAS_CHP, problemsOf, RELEASE_2, rowsOf, saying, use, work, workCase, workFile } from "./towns.ts";

const LAYOUT = { factors: bundled("outputs/releases/2.0.0/jrc-layout.xlsx") };
const TERTIARY = { sector: "tertiary" };
const targets = [{ year: 2030, reduction_percent: 40 }];
const later = (year: number, mwh = 1000) => ({ year, consumption: [use("electricity", mwh)] });
const verdictText = (result: InventoryResult) => JSON.stringify(verdictOf(result).paragraphs);
const count = (text: string, part: string) => text.split(part).length - 1;

async function views(result: InventoryResult) {
  const book = read(await inventoryWorkbook(result));
  const sheets = book.SheetNames.flatMap((name) => rowsOf(book, name)).join("\n");
  return { summary: inventorySummary(result), sheets, report: inventoryReport(result) };
}

// 80,000 MWh of electricity and 260,000 of heat in both years. Denmark's heat factors end in 2019.
const stored = JSON.parse(readFileSync(join(import.meta.dirname, "cases/town-factor-year.json"), "utf8"));
const danish = (fields: object = {}, of2023: object = {}): Inventory => ({
  ...stored,
  factor_year: undefined,
  monitoring: [{ ...stored.monitoring[0], ...of2023 }],
  ...fields,
});
const BASELINE_T = near(80_000 * 0.379234 + 260_000 * 0.287815, 3);
const CURRENT_T = near(80_000 * 0.074608 + 260_000 * 0.159641, 3);

describe("a factor of another year", () => {
  test("stands in for one carrier beside the main result, with no advice to follow", async () => {
    const result = await calculateInventory(danish());
    expect(result).toMatchObject({ total_t: BASELINE_T, monitoring: [{ total_with_current_factors_t: CURRENT_T }] });
    expect(result.warnings).toContainEqual(expect.stringMatching(/2023.*keeps.*heat factor of 2019/));
    expect(result.warnings.join()).not.toMatch(/factor_year|overrides/);
    expect(verdictText(result)).toMatch(/electricity factor of 2023 \(estimate\).*heat factor of 2019/);
  });

  test("is asked for in the later year's own row, where it leaves the baseline and electricity alone", async () => {
    const current = { monitoring_factors: "current" };
    expect(await problemsOf(calculateInventory(danish(current)))).toEqual(
      saying(/^monitoring\[0\].year.*row of 2023 under monitoring, give heat_factor_year/),
    );
    const followed = danish(current, { heat_factor_year: 2019 });
    const result = await calculateInventory(followed);
    expect(result).toMatchObject({ total_t: BASELINE_T, monitoring: [{ total_t: CURRENT_T }] });
    expect(result.cautions).toContainEqual(expect.stringMatching(/2023 takes.*heat factor of 2019/));
    expect(await workFile("town.xlsx", await workbookTemplate(followed))).toEqual(result);
  });

  test("for one carrier wins over factor_year", async () => {
    const result = await calculateInventory(danish({ factor_year: 2019, electricity_factor_year: 2010 }));
    expect(result.total_t).toBeCloseTo(80_000 * 0.379234 + 260_000 * 0.159641, 3);
  });

  test("in the baseline is a caution, and every label names it", async () => {
    const result = await workCase("town-factor-year.json");
    expect(result.cautions?.filter((text) => text.includes("factor_year"))).toEqual(saying(/baseline 2010.* of 2019/));
    expect(result.national_factors?.map(({ year }) => year)).toEqual([2019, 2019]);
    for (const view of Object.values(await views(result))) {
      expect(view).toMatch(/rests on the national electricity factor of 2019.*year of that factor\D+2019/s);
      expect(view).not.toMatch(/balance for 2010|Denmark in 2010|DK 2010/);
    }
    expect(inventoryReport(result)).toMatch(/Baseline 2010<.{0,99}factor of 2019/);
  });
});

describe("advice to take another table", () => {
  test.each([RELEASE_2, LAYOUT])("is not given once the baseline is monitored: $factors", async (table) => {
    const town = { ...table, country: "LT" };
    expect((await work(town)).warnings.join().includes("set factors to")).toBe(table === RELEASE_2);
    expect((await work({ ...town, year: 2011 })).warnings.join()).not.toContain("factor_year");
    const { warnings } = await work({ ...town, monitoring: [later(2018)] });
    expect(warnings.join()).toMatch(/JRC's figure/);
    expect(warnings.join()).not.toContain("set factors to");
  });

  test("is not given for a later year that the table lacks", async () => {
    const town = work({ factors: "jrc-2024", monitoring_factors: "current", monitoring: [later(2024)] });
    expect(await problemsOf(town)).toEqual([expect.not.stringContaining("another table")]);
  });
});

describe("years that do not compare", () => {
  const own = (factor: number) => ({ carrier: "heat", factor, source: "The utility" });
  const boiler = (carrier: string, heat_mwh: number) => [
    { name: "Boiler", heat_mwh, fuels: [{ carrier, amount: heat_mwh / 0.9, unit: "MWh" }] },
  ];
  const [overrides, plants] = [[own(0.16)], boiler("other bituminous coal", 135_000)];
  const imported = (amount: number) => ({ heat_imports: [{ amount, unit: "MWh", factor: 0.16, source: "2019" }] });

  // 260,000 MWh x (0.16 - 0.287815) is -33,232 t, and with 0.2878 it is -33,228 t.
  test.each([
    ["an override", {}, { overrides }, /2023.*-33,232 t/],
    ["an override in both years", { overrides: [own(0.2878)] }, { overrides }, /2023.*-33,228 t/],
    ["a recalculation too", { recalculations: [{ reason: "True", ...own(0.2878) }] }, { overrides }, /-33,228 t/],
    ["an override beside the same plant", { plants }, { plants, overrides }, /2023.*national heat factor/],
    ["an import", {}, imported(260_000), /100%.*2010.* 0% in 2023/],
    ["an import of a part", {}, imported(104_000), /100%.*2010.* 60% in 2023/],
  ])("have no verdict if a typed factor replaces the national one: %s", async (_, fields, of2023, facts) => {
    const result = await calculateInventory(danish(fields, of2023));
    const cautions = result.cautions?.filter((text) => /compare/.test(text));
    expect(cautions).toEqual(saying(facts));
    expect(cautions?.join()).not.toMatch(/recalculations/);
    expect(verdictOf(result).headline).toMatch(/^No verdict/);
    for (const view of Object.values(await views(result))) expect(view).not.toMatch(/local action|ahead of/);
  });

  test("are behind once that override is taken out, as advised", async () => {
    expect(verdictOf(await workCase("town-heat-override.json")).alerts[0].items).toEqual(saying(/Take heat out/));
    // 13 of the 20 years to a cut of 40%: 26% of 105,170.62 t.
    expect(verdictOf(await calculateInventory(danish())).headline).toMatch(/^27,344 t behind/);
  });

  test("do not include a year with a new plant", async () => {
    const result = await calculateInventory(danish({}, { plants: boiler("wood", 280_000) }));
    expect(result).toMatchObject({ doubts: [], targets: [{ progress: [{ reached: true }] }] });
    expect(result.warnings.join()).not.toMatch(/overrides/);
  });

  test.each([
    ["its own factor", { overrides: [own(0.3)] }],
    ["an import", { heat_imports: [{ amount: 1000, unit: "MWh", factor: 0.3, source: "The utility" }] }],
  ])("say which verdict the baseline's factor gives, if that is from %s", async (_, supply) => {
    const consumption = [use("heat", 1000)];
    const monitoring = [2019, 2020].map((year) => ({ year, consumption, ...supply, overrides: [own(0.2)] }));
    const result = await work({ ...supply, consumption, targets, monitoring });
    // 300 t become 200, where the path allows 240.
    expect(result.monitoring[1].change_by_overrides_t).toBe(-100);
    expect(verdictOf(result)).toMatchObject({
      headline: expect.stringMatching(/^40 t ahead.*behind/),
      tone: "neutral",
    });
    expect(result.cautions).toEqual(saying(/2019.*heat.*-100 t.*2020/));
  });

  test("get a caution for a factor that only the later one has", async () => {
    const [consumption, overrides] = [[use("coal", 1000)], [{ carrier: "coal", factor: 0.3, source: "Mine" }]];
    const result = await work({ consumption, monitoring: [{ year: 2015, consumption, overrides }] });
    // 341 t by the table.
    expect(result.cautions).toEqual(saying(/2015.*coal.*-41 t/));
    const monitoring = [{ ...later(2015), national_electricity_factor: 0.8 }];
    expect((await work({ monitoring_factors: "current", monitoring })).cautions).toEqual(saying(/not be comparable/));
  });

  test("are not offered as the remedy for a later year's missing heat supply", async () => {
    const problems = await problemsOf(work({ monitoring: [{ year: 2015, consumption: [use("heat", 1)] }] }));
    expect(problems).toEqual([expect.not.stringMatching(/overrides|use_national/)]);
  });
});

describe("there is no verdict on a baseline", () => {
  test("that is pinned to a factor without imports, and the total stays", async () => {
    const result = await workCase("town-importer.json");
    expect(result).toMatchObject({ total_t: 0, targets: [{ progress: [{ in_doubt: true }] }] });
    expect(verdictOf(result).alerts[0].items[0]).toMatch(/2012.*wrong.*--from.*release_hash.*previous_total_t/);
    for (const view of Object.values(await views(result))) expect(view).not.toMatch(/reached/);
  });

  const albania = (year: number, carrier: string) => {
    const consumption = [use(carrier, 1000), use("diesel", 1000)];
    return { country: "AL", year, consumption, targets, monitoring: [{ year: 2019, consumption }] };
  };
  test.each([
    ["imports left out", { ...albania(2012, "electricity"), ...RELEASE_2 }],
    ["the same in release 1.0.0", { ...albania(2012, "electricity"), ...RELEASE_2, release: "1.0.0" }],
    [
      "a factor above zero in 1.0.0",
      { ...albania(2012, "electricity"), ...RELEASE_2, release: "1.0.0", country: "MD" },
    ],
    ["imports left out in a release's workbook", { ...albania(2012, "electricity"), ...LAYOUT }],
    ["an implausible heat factor", { ...albania(2000, "heat"), ...RELEASE_2, use_national_heat_factor: true }],
  ])("that is above zero, with %s", async (_, town) => {
    const result = await work(town);
    expect(result.total_t).toBeGreaterThan(0);
    expect(verdictOf(result).headline).toMatch(/^No verdict/);
    expect(result.warnings.join()).not.toMatch(/: trade_\w+:/);
  });

  test("but there is on a country of release 1.0.0 that trades little", async () => {
    const town = { ...albania(2012, "electricity"), ...RELEASE_2, release: "1.0.0", country: "TR" };
    expect((await work(town)).doubts).toEqual([]);
  });

  test("whose method is the cause, and no later release is offered", async () => {
    const { doubts } = await work({ ...RELEASE_2, country: "LT", year: 2019, targets, monitoring: [later(2022)] });
    expect(doubts?.[0].warning).toMatch(/2019.*wrong.*method.*recalculations/);
    expect(doubts?.[0].warning).not.toMatch(/release/);
  });

  test("beside a later year's wrong factor, for which only that row is offered", async () => {
    const town = { ...RELEASE_2, country: "LT", year: 2012, targets, monitoring_factors: "current" } as const;
    const before = await work({ ...town, monitoring: [later(2019)] });
    expect(before.doubts).toEqual([
      { year: 2019, warning: expect.stringMatching(/row of 2019.*electricity_factor_year to 2012/) },
    ]);
    expect(before.doubts?.[0].warning).not.toMatch(/release|recalculations/);
    const after = await work({ ...town, monitoring: [{ ...later(2019), electricity_factor_year: 2012 }] });
    expect(after).toMatchObject({ total_t: before.total_t, doubts: [], monitoring: [{ change_percent: 0 }] });
  });

  test("of zero, whatever its cause", async () => {
    const consumption = [use("wood", 1000)];
    for (const each of [targets, []]) {
      const result = await work({ consumption, targets: each, monitoring: [{ year: 2015, consumption }] });
      expect(verdictOf(result)).toMatchObject({
        headline: expect.stringMatching(/^No verdict/),
        alerts: [{ items: saying(/2010 is zero/) }],
      });
    }
  });

  test("until a better factor is recorded; a wrong current one then gives none beside it", async () => {
    const recalculations = [{ reason: "Imports", carrier: "electricity", factor: 0.3, source: "The regulator" }];
    const result = await work({ ...albania(2012, "electricity"), ...RELEASE_2, recalculations });
    expect(result.targets[0].progress[0]).toMatchObject({ in_doubt: false, with_other_factors: { in_doubt: true } });
    expect(verdictText(result)).not.toMatch(/ahead|reached/);
  });
});

describe("a verdict on estimates", () => {
  // Kenya has 0.247154 in 2010 and 0.127045 in 2022, so the target is 148.3 t. 9 in 10 such estimates are within 46.08%.
  const kenya = (mwh: number, fields = {}) =>
    work({ ...RELEASE_2, country: "KE", targets, monitoring: [later(2022, mwh)], ...fields });

  test("says that its margin is within their error", async () => {
    const result = await kenya(1000, { monitoring_factors: "current" });
    expect(result.targets[0].progress[0]).toMatchObject({
      margin_error: near((127.045 + 0.6 * 247.154) * 0.460812, 6),
      within_error: true,
    });
    expect(verdictOf(result).headline).toMatch(/21 t to spare.*within the estimate's error/);
    expect(verdictText(await kenya(1000))).toMatch(
      /Current factors.*21 t to spare.*within the estimate's error.* 127 t/,
    );
  });

  test("says so too if only the baseline is one", async () => {
    const monitoring = [{ ...later(2022), national_electricity_factor: 0.14 }];
    const { targets } = await kenya(0, { monitoring, monitoring_factors: "current" });
    expect(targets[0].progress[0]).toMatchObject({ value_error: 0, within_error: true });
  });

  test("says nothing of it for a wide margin", async () => {
    // 148.3 - 38.1 is more than 46.08% of their sum.
    const result = await kenya(300, { monitoring_factors: "current" });
    expect(verdictOf(result).headline + verdictOf(result).paragraphs[0].text).not.toMatch(/error/);
  });

  test("knows that an error which both years share cannot turn it", async () => {
    const result = await kenya(590);
    expect(result.targets[0].progress[0]).toMatchObject({ reached: true, within_error: false });
    expect(verdictOf(result).paragraphs[0].text).toMatch(/ 67 t.*more than the margin.*not turn/);
  });

  test("has each caution once, for all of its years", async () => {
    const result = await kenya(0, { monitoring: [later(2016), later(2017), later(2022)] });
    for (const view of Object.values(await views(result))) {
      expect(count(view, "Such estimates have been off")).toBe(1);
      expect(count(view, "Imports and exports are not adjusted")).toBe(1);
      expect(view).toMatch(/Kenya in 2010: This is an estimate[^\n]*2016-2017, 2022/);
    }
  });
});

describe("a plant's fuel that is consumption too", () => {
  test("gets a warning that names both rows", async () => {
    const { doubts } = await workCase("town-chp-fuel-twice.json");
    expect(doubts).toEqual([{ year: 2019, warning: expect.stringMatching(/gas in non-ETS industry.*100,000.*CHP/) }]);
  });

  const withGas = (row: object, plants: Inventory["plants"] = [GAS_CHP]) =>
    work({ plants, consumption: [use("heat", 54_000 * plants.length), use("natural gas", 0, row)] });
  test.each([
    [{ amount: 360, unit: "TJ" }, 1],
    [{ amount: 100_000, unit: "MWh gross" }, 1],
    [{ amount: 105_000 }, 0],
  ])("is known as %j", async (row, doubts) => {
    expect((await withGas(row)).doubts).toHaveLength(doubts);
  });

  test("is known as the sum of two plants", async () => {
    const { warnings } = await withGas({ amount: 200_000 }, [GAS_CHP, { ...GAS_CHP, name: "Second" }]);
    expect(warnings).toEqual(saying(/CHP, Second/));
  });

  test.each([
    ["one sector", [use("natural gas", 60_000), use("natural gas", 40_000), use("natural gas", 9000, TERTIARY)]],
    ["two sectors", [use("natural gas", 60_000), use("natural gas", 40_000, TERTIARY)]],
  ])("is known as the sum of rows in %s", async (_, gas) => {
    const { doubts } = await work({ plants: [GAS_CHP], consumption: [use("heat", 54_000), ...gas] });
    expect(doubts).toEqual([{ year: 2010, warning: expect.stringMatching(/residential.*100,000.*CHP/) }]);
  });

  test("leaves the verdict alone if each row has its own note", async () => {
    const plant = { ...GAS_CHP, fuels: [{ ...GAS_CHP.fuels[0], note: "The plant's meter" }] };
    expect(await withGas({ amount: 100_000, note: "Homes" }, [plant])).toMatchObject({
      doubts: [],
      warnings: saying(/CHP/),
    });
  });
});

test("heat beyond one small plant takes the national factor", async () => {
  const plants = [{ name: "Boiler", heat_mwh: 900, fuels: [{ carrier: "natural gas", amount: 1000, unit: "MWh" }] }];
  const town = { ...RELEASE_2, country: "DK", use_national_heat_factor: true, plants };
  const result = await work({ ...town, consumption: [use("heat", 100_000)] });
  expect(result).toMatchObject({ total_t: near(201.96 + 99_100 * 0.28392, 6), doubts: [] });
  expect((await views(result)).sheets).toMatch(/other supply,,99100,,28136\.47/);
  // A shortfall of rounding's size is the plant's.
  expect((await work({ ...town, consumption: [use("heat", 920)] })).total_t).toBeCloseTo(201.96, 6);
});

test.each([
  [RELEASE_2, /2\.0\.0.*2026-12-29.*June 2021.*CC BY 4\.0.*Eurostat is not responsible.*Ember/s],
  [{ ...RELEASE_2, release: "1.0.0" }, /June 2021.*2011\/833.*Eurostat is not responsible/s],
  [{ factors: "jrc-2024" }, /2024 report.*Attribution 4\.0.*Bastos/s],
  [{ factors: "com-2010" }, /of 2010.*own terms.*JRC/s],
])("the report and the workbook have the data's date, licence and credits: %j", async (table, facts) => {
  const { report, sheets } = await views(await work(table));
  for (const view of [report, sheets]) expect(view.slice(view.indexOf("Date of data"))).toMatch(facts);
});
