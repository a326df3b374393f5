// Every surface gives a value the cautions that `get` gives it. The full run checks all of release 2.0.0.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { read, utils } from "@e965/xlsx";
import { beforeAll, expect, test, vi } from "vitest";
import { openFactors } from "../../pipeline/browser.ts";
import { readFactorWorkbook } from "../../pipeline/compare/jrc-workbook/read.ts";
import { answerTo } from "../../pipeline/factors/look-up.ts";
import {
  calculateInventory,
  explainFactor,
  FACTOR_MEASURES,
  getFactor,
  getTable,
  NoValueError,
  openDataset,
  tableWorkbook,
} from "../../pipeline/index.ts";
import { factorsDocument } from "../../pipeline/release/files/factors-json.ts";
import { factorsWorkbook } from "../../pipeline/release/files/factors-workbook.ts";
import { layoutWorkbook } from "../../pipeline/release/files/layout-workbook.ts";
import { siteAssets } from "../../pipeline/site/compile/assets.ts";
import { dataFiles } from "../../pipeline/site/data-files.ts";
import { siteIndex } from "../../pipeline/site/description.ts";
import { groupBy, remembered } from "../../pipeline/support/collections.ts";
import { dataName } from "../../schemas/site.ts";
import { TABLES } from "../../schemas/tables.ts";
import { fullRun } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { town } from "../inventory/towns.ts";

const whole = openDataset("2.0.0");
// A large importer, a country with fallback factors, and estimates that trade distorts.
const FEW = ["LA", "LT", "MD"];
const rowsOfFew = remembered((table) =>
  "geo" in TABLES[table].row.shape ? FEW.flatMap((geo) => whole.rows(table, { geo })) : whole.rows(table),
);
const release = fullRun
  ? whole
  : { ...whole, rows: (table, only) => rowsOfFew(table).filter((row) => !only || row.geo === only.geo) };

const keyOf = ({ method, carrier, geo, year, basis, measure }) =>
  [method, carrier, geo, year, basis, measure].join(" ");
const queryOf = ({ method, carrier, geo, year, basis, measure }) => ({ method, carrier, geo, year, basis, measure });
/** An estimate has a mark of its own, and a sheet says once that heat factors are not the JRC's. */
const needsMark = ({ caveats }) =>
  caveats.some(({ code, weight }) => weight === "heavy" && !/estimate$|heat/.test(code));

/** Every value of the release, in every measure, as `get` answers it. */
const answers = [];
let document: ReturnType<typeof factorsDocument>;

beforeAll(() => {
  document = factorsDocument(release, "2.0.0", []);
  for (const row of document.factors) {
    for (const measure of FACTOR_MEASURES) {
      try {
        answers.push(getFactor(release, queryOf({ ...row, measure })));
      } catch (error) {
        if (!(error instanceof NoValueError)) throw error;
      }
    }
  }
});

/** Lists the first values on which a surface differs, since a diff of all would take minutes. */
function expectSame(some, expected, found) {
  expect(some.length).toBeGreaterThan(8);
  const differing = some.filter((answer) => JSON.stringify(found(answer)) !== JSON.stringify(expected(answer)));
  expect(differing.slice(0, 3).map((answer) => [keyOf(answer), expected(answer), found(answer)])).toEqual([]);
}
const expectCautions = (found, some = answers) => expectSame(some, ({ cautions }) => cautions, found);

const bySeries = () => [...groupBy(answers, ({ method, carrier, basis }) => `${method} ${carrier} ${basis}`).values()];
const everything = ([{ method, carrier, basis }], geo) => ({
  method,
  carrier,
  basis,
  geo,
  years: "all",
  measure: "all",
});
const geosOf = (some) => [...new Set(some.map(({ geo }) => geo))];
const cellsOf = (sheet) => utils.sheet_to_json(sheet, { header: 1, raw: false });
const isDefault = ({ method, carrier, basis, measure }) =>
  method === "com-2024" && carrier === "electricity" && basis === "consumption" && /^(co2|ghg|lca)$/.test(measure);

test("Moldova's Scope 2 of 2019 has a caution, since the method leaves out its large imports", () => {
  const moldova = answers.find((answer) => keyOf(answer) === "com-2024 electricity MD 2019 consumption scope2");
  expect(moldova.caveats).toContainEqual(
    expect.objectContaining({ weight: "heavy", data: expect.objectContaining({ flag: "trade_distorts" }) }),
  );
});

test("a browser has the cautions of get", () => {
  const browser = openFactors(JSON.parse(readFileSync(join(whole.folder, "factors.json"), "utf8")));
  expectCautions((answer) => browser.getFactor(queryOf(answer)).cautions);
});

test("explain has them", () => {
  // It works out every method anew for each value, so it takes an even spread of them.
  const spread = answers.filter((_, at) => at % 211 === 0);
  expectCautions((answer) => explainFactor(release, queryOf(answer)).cautions, spread);
});

test("a table has them, and its workbook marks those values", async () => {
  for (const series of bySeries()) {
    const query = everything(series, geosOf(series));
    const notes = new Map(getTable(release, query).rows.map((row) => [keyOf(row), row.notes]));
    expectCautions((answer) => notes.get(keyOf(answer)).slice(0, answer.cautions.length), series);

    const lines = cellsOf(read(await tableWorkbook(release, query, { wide: true })).Sheets.Factors);
    const header = lines.find(([first]) => first === "geo");
    const byKey = new Map(lines.map((line) => [`${line[0]} ${line[2]}`, line]));
    const cellOf = ({ geo, measure, year }) => byKey.get(`${geo} ${measure}`)[header.indexOf(`${year}`)];
    expectSame(series, needsMark, (answer) => cellOf(answer).endsWith("!"));
  }
});

test("factors.xlsx marks those values, under every method and measure", async () => {
  const cells = new Map();
  for (const sheet of Object.values(read(await factorsWorkbook(document)).Sheets)) {
    const [[title], , years, ...lines] = cellsOf(sheet);
    const [, label, carrier, verb, method] = /^(\w+) per MWh of (\w+) (\w+), .* method (.+)$/.exec(title) ?? [];
    const series = { method, carrier, basis: verb === "consumed" ? "consumption" : "generation" };
    for (const line of label ? lines : [])
      line.forEach((cell, at) => {
        cells.set(keyOf({ ...series, geo: line[0], year: years[at], measure: label.toLowerCase() }), cell);
      });
  }
  expectSame(answers, needsMark, (answer) => cells.get(keyOf(answer)).endsWith("!"));
});

test("jrc-layout.xlsx lists them", async () => {
  const file = join(scratch(), "jrc-layout.xlsx");
  writeFileSync(file, await layoutWorkbook(document, release.descriptor.grid_factors.recipes));
  const figures = groupBy((await readFactorWorkbook(file)).figures, ({ geo, year, measure }) => geo + year + measure);
  const listed = ({ geo, year, measure }) =>
    figures.get(geo + year + measure)[0].remarks.flatMap(({ kind, text }) => (kind === "Caution" ? text : []));
  // Estimates have a list of their own.
  const expected = ({ cautions, estimate }) => cautions.slice(estimate ? 1 : 0).sort();
  expectSame(answers.filter(isDefault), expected, (answer) => listed(answer).sort());
});

test("the explorer has them on a country's page, and marks those values in the table of all", async () => {
  const assets = await siteAssets();
  const index = siteIndex(release, assets);
  const files = new Map([...dataFiles(release, index, assets)].map(([name, data]) => [name, JSON.stringify(data)]));
  vi.stubGlobal("window", {}).stubGlobal("document", { documentElement: { dataset: {} } });
  const { siteStore } = await import("../../pipeline/site/browser/data.ts").finally(vi.unstubAllGlobals);
  const storeIn = remembered((name) => siteStore(index, JSON.parse(files.get(name))));
  const ask = (answer, name) => answerTo(queryOf(answer), storeIn(name));
  expectCautions((answer) => ask(answer, dataName.country(answer.geo)).cautions);
  expectSame(answers, needsMark, (answer) => needsMark(ask(answer, dataName.view(index, answer, answer.year))));
});

test("an inventory has them", async () => {
  const national = answers.filter((answer) => isDefault(answer) && answer.geo.length === 2);
  // Each opens the release anew, so this too is an even spread.
  const some = national.filter((_, at) => at % (fullRun ? 131 : 19) === 0);
  const said = new Map();
  for (const answer of some) {
    const { geo: country, year, measure } = answer;
    const { cautions } = await calculateInventory(
      town({ country, year, measure, factors: "release", release: "2.0.0" }),
    );
    said.set(answer, cautions.join("\n"));
  }
  expectCautions((answer) => answer.cautions.filter((text) => said.get(answer).includes(text)), some);
});
