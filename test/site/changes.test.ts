// "What changed", from a changes.json of today and from one that an earlier version wrote.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { beforeAll, describe, expect, it } from "vitest";
import { diffDatasets } from "../../pipeline/compare/datasets/diff.ts";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { changesData } from "../../pipeline/site/changes-data.ts";
import { writeSite } from "../../pipeline/site/write-site.ts";
import { sha256 } from "../../pipeline/support/hash.ts";
import { at, type CountryYear, GAS } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { eurostatFiles } from "../helpers/eurostat-tsv.ts";
import { describeWithProgram } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { dataset, factor, RECIPE } from "../release/literal-dataset.ts";
import { owidCsv, owidRow } from "../sources/open-data-files.ts";
import { after, fileUrl, PHONE, textOf, useBrowser } from "./browser.ts";

const LATER_FIELDS = `paired rounding rounding_t_per_mwh flag_changes other_moves ranked_count tiers example
  new_countries empty_rows reasons reason largest new_measures new_sources`.split(/\s+/);

function asEarlierVersionWrote(folder: string) {
  const [file, descriptor] = [join(folder, "changes.json"), join(folder, "datapackage.json")];
  const today = readFileSync(file, "utf8");
  const earlier = JSON.stringify(JSON.parse(today), (key, value) => (LATER_FIELDS.includes(key) ? undefined : value));
  writeFileSync(file, earlier);
  writeFileSync(descriptor, readFileSync(descriptor, "utf8").replace(sha256(today), sha256(earlier)));
}

describe("codes in the inputs become names", () => {
  const inputs = (record: object, before = {}) => {
    const next = dataset({ electricity: [factor(0.4)] }, record);
    const changes = changesData(next, diffDatasets(dataset({ electricity: [factor(0.4)] }, before), next));
    return [...changes.recipes, ...changes.inputs];
  };

  it("in a correction, but not in its reason", () => {
    const cell = { table: "imports", geo: "AT", year: 2019, partner: "CZ", unit: "GWh" };
    const corrections = [{ ...cell, expected: 1, corrected: 2, reason: "IT 2020 audit; NO 2019 data" }];
    expect(inputs({ corrections })).toEqual([
      "correction Austria 2019 imports from Czechia added: 1 to 2 GWh: IT 2020 audit; NO 2019 data",
    ]);
  });

  it("and a changed rule gets plain words", () => {
    const next = dataset(
      { electricity: [factor(0.4)] },
      { recipes: [{ ...RECIPE, chp: { ...RECIPE.chp, rule: "energy" } }] },
    );
    const { rules } = changesData(next, diffDatasets(dataset({ electricity: [factor(0.4)] }), next));
    expect(rules).toEqual([expect.stringContaining("CHP plants")]);
  });

  it.each(["com-2024", "com-2024+own=x"])("in the countries and national factors of the recipe %s", (id) => {
    const empty = {
      ch4_kg_per_tj: null,
      n2o_kg_per_tj: null,
      upstream_t_per_mwh: null,
      first_year: null,
      last_year: null,
      source: "IT",
    };
    const national_factors = { name: "x", rows: [{ ...empty, geo: "EE", product: GAS, co2_kg_per_tj: 55000 }] };
    const recipes = [{ ...RECIPE, id, countries: ["DE", "EL"], national_factors }];
    expect(inputs({ recipes })[0]).toMatch(/countries from all to Germany,Greece.*Natural gas in Estonia/);
  });
});

describeWithProgram("chromium")("the page of changes", () => {
  const { open } = useBrowser();
  const releases = scratch();
  const from = join(releases, "2.0.0");
  const siteOf = async () => fileUrl((await writeSite({ from, out: join(scratch(), "site") })).folder);
  const unfold = (page: Page) => page.$$eval("details", (all) => all.map((one) => one.toggleAttribute("open", true)));
  const YEARS = [2012, 2013, 2014, 2015, 2016, 2017, 2018];
  const NEW = [
    "India,2019,IND",
    "Brazil,2019,BRA",
    "Japan,2019,JPN",
    "Kenya,2019,KEN",
    "Peru,2019,PER",
    "Chile,2019,CHL",
  ];
  let site: string;

  beforeAll(async () => {
    const release = async (method: string, countries: CountryYear[], more: string[] = []) => {
      const raw = [scratch(eurostatFiles(countries)), ...more];
      const { folder } = await buildFrom(countries, { methods: [method], raw });
      await releaseDataset({ from: folder, releases, accept: "Checked", acceptLoss: "Announced" });
    };
    const germany = (step: number) => YEARS.map((year) => at("DE", 0.4 + step * (year - 2010), 100, { year }));
    const finland = (gas: number) => ({
      ...at("FI", 0.3, 100),
      year: 2016,
      plants: { ...at("FI", 0.3, 100).plants, MAPH: { fuel: { [GAS]: gas }, heat: 80 } },
    });
    // Belarus has no balance, so the flag partner_default goes with the imports from there.
    const lithuania = at("LT", 0.3, 100, { imports: { BY: 5 } });
    await release("com-2024", [...germany(0), finland(100), lithuania, at("CY", 0.7, 100), at("MT", 0.4, 100)]);
    await release(
      "com-2024+gwp=AR5",
      [...germany(0.01), finland(104), at("LT", 0.3, 100), at("CY", 0.7002, 100), at("MT", 0.4, 100)],
      [scratch({ "owid_energy.csv": owidCsv(...NEW.map((keys) => owidRow(keys))) })],
    );
    site = await siteOf();
  });

  it("ranks revisions by size, folds the small ones, and lists no rounding", async () => {
    const page = await open(`${site}#page=changes`);
    // Germany moves most in 2018, by 0.08.
    expect(await textOf(page, "#moves > .moves a")).toBe("Germany, 2018 Finland, 2016 Lithuania, 2019");
    // 4 MWh more of gas, at 0.2022 t, for 80 MWh of heat.
    expect(await textOf(page, "#moves")).toMatch(/Finland.*natural gas \+0\.0101/);
    expect(await textOf(page, "#moves")).not.toContain("Cyprus");
    await unfold(page);
    expect(await textOf(page, "#moves details")).toMatch(/Germany, 2017.*Germany, 2012.*Cyprus.* \+0\.0002/);
    // AR5 takes 0.000003 t/MWh off natural gas: both bases of Malta and Finland, and Lithuania's generation.
    expect(await textOf(page, "[data-change=rounding]")).toBe("5 rounding only");
    expect(await textOf(page, "#view")).not.toContain("Malta");
  });

  it("gives the causes first, with the commonest at the top, and each country its size and cause", async () => {
    const page = await open(`${site}#page=changes`);
    expect(await textOf(page, "h2")).toMatch(/What is new Why values moved .*The largest moves/);
    // Both bases of Germany's seven years, of Finland's heat and of Cyprus, and Lithuania's consumption.
    expect(await textOf(page, "#why")).toMatch(
      /moved Revised statistics: 19 factors in 4 countries.*Germany, 0\.400\d to 0\.480\d/,
    );
    expect(await textOf(page, "#changed-countries")).toMatch(
      /Finland Revised.* 2 factors.* 0\.252\d to 0\.262\d.*revised statistics/,
    );
  });

  it("goes back to the same place, with the same sections open and closed", async () => {
    const page = await open(`${site}#page=changes`, { viewport: { width: 1280, height: 400 } });
    const sections = () => page.$$eval("#view details", (all) => all.map((one) => one.open));
    for (const part of ["#recipes", "#moves details"]) await page.locator(`${part} summary`).click();
    const link = page.locator("#moves details a", { hasText: "Germany, 2012" }).last();
    await link.scrollIntoViewIfNeeded();
    const [top, opened] = [await page.evaluate(() => scrollY), await sections()];
    expect([top > 800, opened.filter(Boolean).length, opened.includes(false)]).toEqual([true, 2, true]);
    await after(page, () => link.click());
    await after(page, () => page.goBack());
    expect([await page.evaluate(() => scrollY), await sections()]).toEqual([top, opened]);
    expect(await textOf(page, "a:focus")).toBe("Germany, 2012");
  });

  it("groups the new countries, and calls their factors estimates", async () => {
    const page = await open(`${site}#page=changes`);
    expect(await textOf(page, "#new")).toMatch(
      /new source is Ember.*6 countries .*first time.*All added factors are estimates/,
    );
    expect(await textOf(page, "#changed-countries")).toMatch(/Added \(estimates\): 6 countries.*, all new/);
    expect(await textOf(page, "#changed-countries")).not.toContain("Kenya");
    await unfold(page);
    expect(await textOf(page, "#changed-countries .country-list a")).toMatch(/^Brazil Chile India Japan Kenya/);
  });

  it("paints an estimate with its tier's pattern, which the map defines and the key names", async () => {
    const page = await open(`${site}#map=world&basis=generation`);
    const fill = await page.locator("#map path[aria-label=IN]").first().getAttribute("fill");
    const [, id] = /^url\(#(generation-mix-\d)\)$/.exec(fill ?? "") ?? [];
    expect(await page.locator(`#map pattern#${id} g > *`).count()).toBe(1);
    expect(await textOf(page, "#map .key")).toMatch(/Balance Estimate, generation mix Withheld No data$/);
  });

  it("names the pair and every country, and calls a removed flag removed", async () => {
    const page = await open(`${site}#page=changes`);
    await unfold(page);
    expect(await textOf(page, "#recipes")).toContain("com-2024 with com-2024+gwp=AR5: gwp from AR6 to AR5");
    expect(await textOf(page, "#moves")).toMatch(/Lithuania.*imports from Belarus/);
    expect(await textOf(page, "#accepted")).toContain("Germany 2018 electricity");
    expect(await textOf(page, "#view")).not.toMatch(/\b(BY|DE|FI|LT|IN)\b/);
    expect(await textOf(page, "#changed-flags")).toMatch(/Flag removed: partner default.*no longer.*Lithuania 2019/);
    expect(await textOf(page, "#moves, #changed-countries")).not.toContain("partner default");
  });

  it("links to the year and series that changed, whatever was chosen before", async () => {
    const page = await open(`${site}#page=changes&carrier=heat&year=2012&basis=generation&measure=lca`);
    const links = (selector: string, name: string) =>
      page.locator(`${selector} a`, { hasText: name }).first().getAttribute("href");
    expect(await links("#changed-countries", "Germany")).toBe("#page=country&geo=DE&year=2018");
    expect(await links("#changed-countries", "Finland")).toBe("#page=country&geo=FI&year=2016&carrier=heat");
    expect(await links("#changed-flags", "Lithuania")).toBe("#page=country&geo=LT&year=2019");
    expect(await links("#moves", "Lithuania")).toBe("#page=country&geo=LT&year=2019");
  });

  it("gives its text the whole width of a narrow phone, also when all is unfolded", async () => {
    const page = await open(`${site}#page=changes`, { ...PHONE, viewport: { width: 320, height: 640 } });
    await unfold(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
    const widths = await page.$$eval("#moves tbody th", (all) => all.map((cell) => cell.clientWidth));
    expect(Math.min(...widths)).toBeGreaterThan(260);
  });

  it("opens an earlier file, and does not guess which way a flag went in it", async () => {
    asEarlierVersionWrote(from);
    // The reasons are worked out anew while the release before is there.
    expect(await textOf(await open(`${await siteOf()}#page=changes`), "#why")).toContain("Revised statistics: 19");
    rmSync(join(releases, "1.0.0"), { recursive: true });
    const page = await open(`${await siteOf()}#page=changes&year=2012`);
    await unfold(page);
    expect(await textOf(page, "#moves")).toMatch(/Lithuania.*imports from Belarus/);
    expect(await textOf(page, "#changed-flags")).toContain("Flag added or removed: partner default");
    expect(await page.locator("#changed-countries a[href$='FI&year=2016&carrier=heat']").count()).toBe(1);
  });
});
