// jrc-layout.xlsx: what it holds, and what the inventory and verify make of it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { read, utils, type WorkBook, write } from "@e965/xlsx";
import { beforeAll, describe, expect, test } from "vitest";
import { layoutChecksum } from "../../pipeline/compare/jrc-workbook/layout.ts";
import { verifyDataset } from "../../pipeline/compare/published/verify.ts";
import { openFolder } from "../../pipeline/dataset/open.ts";
import { calculateInventory, inventorySummary } from "../../pipeline/inventory/index.ts";
import { layoutWorkbook } from "../../pipeline/release/files/layout-workbook.ts";
import { sha256 } from "../../pipeline/support/hash.ts";
import { GAS, simple } from "../helpers/countries.ts";
import { scratch } from "../helpers/scratch.ts";
import { problemsOf, release, saying, town, use } from "../inventory/towns.ts";
import { factor, RECIPE } from "./literal-dataset.ts";

const row = (geo: string, year: number, value: number | null, more = {}) =>
  factor(value, { geo, year, flags: [], fallback_share: 0, ...more });
const UNTRADED = { flags: ["trade_ignored"] };
const MIX = { tier: "generation-mix", flags: ["estimated", "trade_ignored"] };
const ROWS = [
  row("DE", 2019, 0.4, { ghg_t_per_mwh: 0.412345, lca_t_per_mwh: 0.5 }),
  row("DE", 2019, 0.9, { basis: "generation" }),
  row("DE", 2023, 0.3, { tier: "carried-forward", flags: ["estimated"], anchor_year: 2019 }),
  row("LT", 2019, 0.32, { fallback_share: 0.6 }),
  row("LU", 2019, null, { flags: ["negative"], withheld_for: "negative" }),
  row("UK", 2019, 0.24),
  row("UA", 2019, 0.55, UNTRADED),
  row("IN", 2023, 0.97, MIX),
  row("IN", 2024, 0.96, MIX),
];

/** Release 7.1.0, which is installed nowhere. */
function workbookOf(factors = ROWS, { id = "com-2024", gwp = "AR6", trade = RECIPE.trade } = {}) {
  const document = {
    version: "7.1.0",
    default_method: id,
    notices: ["A credit."],
    methods: [{ id, title: "A method", gwp }],
    countries: [...new Set(factors.map(({ geo }) => geo))].map((geo) => ({ geo, name: geo, aliases: [] })),
    factors: factors.map((each) => ({ ...each, method: id })),
    accuracy: [
      { tier: "carried-forward", years_ahead: 4, against: "balance", cases: 99, median_error: 1 / 30, p90_error: 0.15 },
    ],
    jrc: [{ table: 7, geo: "LT", year: 2019, measure: "co2", t_per_mwh: 0.068, warning: "", source: "JRC Table 7" }],
    jrc_only_countries: [],
  };
  return layoutWorkbook(document as never, [{ ...RECIPE, id, trade }]);
}

const saved = (bytes: Uint8Array) => join(scratch({ "copy.xlsx": bytes }), "copy.xlsx");
const linesOf = (book: WorkBook, name: string) => utils.sheet_to_json<unknown[]>(book.Sheets[name], { header: 1 });
const TABLES = [
  "Table1_EU_IPCC_CO2",
  "Table2_EU_IPCC_GHG",
  "Table3_EU_LC",
  "Table4_Other_IPCC_CO2",
  "Table5_Other_IPCC_GHG",
  "Table6_Other_LC_GHG",
];

let [bytes, file]: [Uint8Array, string] = [new Uint8Array(), ""];
beforeAll(async () => {
  bytes = await workbookOf();
  file = saved(bytes);
});
const work = (country: string, year: number, more = {}, options = {}) =>
  calculateInventory(town({ country, year, factors: file, ...more }), options);

/** Saved by another program, which drops the styles. */
function changed(change: (book: WorkBook) => unknown) {
  const book = read(bytes);
  change(book);
  return saved(write(book, { type: "buffer", bookType: "xlsx" }));
}
function without(book: WorkBook, name: string) {
  book.SheetNames = book.SheetNames.filter((other) => other !== name);
}

describe("the workbook", () => {
  test("has the JRC's sheets, says on each whose it is, and is the same each time", async () => {
    const book = read(bytes);
    expect(book.SheetNames).toEqual(["Read me", ...TABLES, "Cautions", "Estimates"]);
    for (const sheet of Object.values(book.Sheets))
      expect(sheet.A1.v).toMatch(/grid-factors release 7.1.0, not the JRC/);
    expect(linesOf(book, "Read me")).toContainEqual(["Format version", "1"]);
    expect(sha256(await workbookOf(ROWS.toReversed()))).toBe(sha256(bytes));
  });

  // In the JRC's workbook 2019 is column AF. Germany is row 7, Lithuania 17, the UK 32 and 33, and Ukraine 8.
  test.each([
    [1, "AF7", 0.4, "0.400"],
    [2, "AF7", 0.412345, "0.412"],
    [3, "AF7", 0.5, "0.500"],
    [1, "AJ7", 0.3, "0.300 c"],
    [1, "AF17", 0.32, "0.320 !"],
    [1, "AF18", "withheld", "withheld"],
    [1, "C3", "no data", "no data"],
    [1, "AF32", 0.24, "0.240"],
    [4, "AF33", 0.24, "0.240"],
    [5, "AF8", 0.55, "0.550"],
    [6, "B23", "Bosnia & Herzegovina", "Bosnia & Herzegovina"],
    [6, "AK45", 0.96, "0.960 m"],
  ])("Table %d has in %s the value %j, shown as %j", (table, cell, v, w) => {
    expect(read(bytes).Sheets[TABLES[table - 1]][cell]).toMatchObject({ v, w });
  });

  test("gives the measured errors, and says where trade is treated otherwise than by the JRC", () => {
    const book = read(bytes);
    expect(linesOf(book, "Estimates").slice(3)).toEqual([
      ["DE", "Germany", "2023", "carried-forward", 2019, 1 / 30, 0.15, 99, "balance"],
      ["IN", "India", "2023-2024", "generation-mix", undefined, "not known", "not known"],
    ]);
    expect(linesOf(book, "Read me").join("\n")).toMatch(/0.123 c.*3\.3%.*15%/);
    expect(book.Sheets[TABLES[0]].C1.v).toMatch(/Adjusted for imports and exports, like the JRC's table\. c:/);
    expect(book.Sheets[TABLES[3]].C1.v).toMatch(/Not adjusted.*are adjusted: UK\./);
  });

  test("keeps its six tables without estimates and without an EU country", async () => {
    const book = read(await workbookOf([row("UA", 2019, 0.55, UNTRADED)]));
    expect(book.SheetNames).toEqual(["Read me", ...TABLES, "Cautions"]);
    expect(book.Sheets[TABLES[0]]).toMatchObject({ C1: { v: saying(/has no value/)[0] }, AH32: { v: "no data" } });
  });

  test("of a variant names its method, its lack of trade and its GWP set", async () => {
    const variant = await workbookOf(ROWS, { id: "no-trade+gwp=AR5", gwp: "AR5", trade: { rule: "none" } });
    expect(read(variant).Sheets[TABLES[0]].C1.v).toMatch(/Method no-trade\+gwp=AR5\. Unlike the JRC's.*not adjusted/);
    const result = await work("DE", 2019, { factors: saved(variant), measure: "ghg" });
    expect(result).toMatchObject({ method: "no-trade+gwp=AR5", warnings: saying(/AR5.*AR6/) });
  });

  test("keeps the checksum of format 1, which released files hold", () => {
    const estimate = {
      anchor_year: 2019,
      error: { median_error: 0.02, p90_error: 0.1, cases: 40, against: "balance" },
    };
    const remarks = [{ kind: "Note", text: "Text." }] as const;
    const figure = { geo: "DE", year: 2020, measure: "co2", tPerMwh: 0.4, tier: "carried-forward" } as const;
    const line = `["DE",2020,"co2","carried-forward",2019,40,"balance",["0.400000000","0.020000000","0.100000000"],["Note Text."]]`;
    expect(
      layoutChecksum({ version: "2.0.0", method: "m", gwp: "AR6", figures: [{ ...figure, estimate, remarks }] }),
    ).toBe(sha256(`2.0.0\nm\nAR6\n${line}`));
  });
});

describe("an inventory", () => {
  test("names the release, and the JRC only for fuels", async () => {
    const result = await work("DE", 2019, { consumption: [use("electricity", 1000), use("natural gas", 1000)] });
    expect(result).toMatchObject({ total_t: 400 + 202, release: "7.1.0", national_electricity_tier: "balance" });
    expect(result).toMatchObject({ workbook_release: { version: "7.1.0", method: "com-2024" }, warnings: [] });
    const { source } = result.factors_used.find(({ item }) => item.startsWith("national")) ?? {};
    expect(source).toBe("grid-factors release 7.1.0, copy.xlsx, method com-2024");
    expect(inventorySummary(result).replace(/\s+/g, " ")).toMatch(/factors of grid-factors release 7.1.0.*for fuels/);
    expect(inventorySummary(result)).not.toMatch(/workbook of the|for heat/);
  });

  test("keeps an estimate's label, error and rules", async () => {
    const result = await work("DE", 2023);
    expect(result).toMatchObject({ total_t: 300, national_electricity_tier: "carried-forward" });
    expect(result.cautions.join()).toMatch(/estimate: the balance of 2019.*4 years ahead.*3\.3%.*15%/);
    expect(result.warnings.join()).toMatch(/baseline/);
    expect((await work("IN", 2024)).cautions.join()).toMatch(/generation-mix.*error is not known/);
    expect(await problemsOf(work("DE", 2023, {}, { tier: "balance" }))).toEqual(saying(/estimate.*refuses.*2019/));
  });

  test("keeps each caution with its own measure", async () => {
    expect((await work("LT", 2019)).cautions).toEqual(saying(/0\.068.*well below/, /60%.*fallback/));
    expect((await work("LT", 2019, { measure: "lca" })).cautions).toEqual(saying(/60%.*fallback/));
  });

  test("says why it has no value", async () => {
    expect(await problemsOf(work("LU", 2019))).toEqual(saying(/release 7.1.0.*withholds.*Luxembourg.*less than zero/));
    expect(await problemsOf(work("DE", 2020))).toEqual(saying(/has no.*2020.*years are 2019, 2023/));
  });

  test("tells the workbook's release from the pinned one, which gives heat", async () => {
    const consumption = [use("electricity", 1000), use("heat", 10)];
    const result = await work("DE", 2019, { release: "1.0.0", use_national_heat_factor: true, consumption });
    expect(result).toMatchObject({ release: "1.0.0", workbook_release: { version: "7.1.0" } });
    expect(result.warnings.join("\n")).toMatch(/pins release 1.0.0, but electricity.*7.1.0/);
    expect(inventorySummary(result).replace(/\s+/g, " ")).toMatch(
      /release 7.1.0.*for heat, grid-factors release 1.0.0/,
    );
  });

  test("reads a copy that was saved again, with its sheets in another order and one added", async () => {
    const factors = changed((book) => {
      book.SheetNames.reverse();
      utils.book_append_sheet(book, utils.aoa_to_sheet([["Method", "mine"]]));
    });
    expect(await work("DE", 2023, { factors })).toEqual(await work("DE", 2023));
  });

  const set = (sheet: string, cell: string, v: unknown) => (book: WorkBook) =>
    utils.sheet_add_aoa(book.Sheets[sheet], [[v]], { origin: cell });
  const laterFormat = (book: WorkBook) => {
    const at = linesOf(book, "Read me").findIndex(([label]) => label === "Format version");
    set("Read me", `B${at + 1}`, 2)(book);
  };
  test.each([
    ["another figure", set(TABLES[0], "AF7", 0.3), /changed copy.*7.1.0/],
    ["zero for a withheld value", set(TABLES[0], "AF18", 0), /changed copy/],
    ["a second value for the UK", set(TABLES[3], "AF33", 0.25), /changed copy/],
    ["a word", set(TABLES[0], "AF7", "high"), /AF7.*"high"/],
    ["no estimates", (book) => without(book, "Estimates"), /changed copy/],
    ["no cautions", (book) => without(book, "Cautions"), /changed copy/],
    ["no Read me", (book) => without(book, "Read me"), /Read me.*missing/],
    ["a later format", laterFormat, /format version 2.*Update/],
  ])("refuses a copy with %s", async (_, change, message) => {
    expect(await problemsOf(work("DE", 2019, { factors: changed(change) }))).toEqual(saying(message));
  });
});

describe("in a release", () => {
  let folder: string;
  beforeAll(async () => {
    folder = join(await release([simple("DE", GAS, 200, 100)]), "1.0.0");
  });

  test("it gives the release's factor", async () => {
    // 200 GWh of gas at 0.20196 t/MWh, over 100 GWh.
    const result = await work("DE", 2019, { factors: join(folder, "jrc-layout.xlsx") });
    expect(result).toMatchObject({ total_t: 403.92, release: "1.0.0" });
  });

  test("verify does not take it for the JRC's", async () => {
    const against = join(folder, "jrc-layout.xlsx");
    await expect(verifyDataset(openFolder(folder), { against })).rejects.toThrow(
      /release 1.0.0.*not the JRC's figures/,
    );
  });

  test.each(["factors.xlsx", "jrc-layout.xlsx"])("%s says how to cite it", (name) => {
    const { citation } = JSON.parse(readFileSync(join(folder, "factors.json"), "utf8"));
    expect(linesOf(read(readFileSync(join(folder, name))), "Read me")).toEqual(
      expect.arrayContaining([
        ["Cite as", ...saying(/Release 1\.0\.0 of/)],
        ["Released", citation.date],
        ["Licence", expect.stringContaining(citation.licence.url)],
      ]),
    );
  });
});
