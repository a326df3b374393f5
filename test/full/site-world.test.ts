// The explorers of the two worldwide releases that come with the checkout.

import { join } from "node:path";
import type { Page } from "playwright-core";
import { beforeAll, expect, it } from "vitest";
import { type Dataset, getFactor, openDataset } from "../../pipeline/index.ts";
import { type SiteResult, writeSite } from "../../pipeline/site/write-site.ts";
import { factors, repoRoot } from "../helpers/cli.ts";
import { describeWithProgram } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { after, cellsOf, choose, downloaded, fileUrl, textOf, useBrowser, visit } from "../site/browser.ts";

const fillOf = (page: Page, geo: string) => page.locator(`#map path[aria-label=${geo}]`).first().getAttribute("fill");

describeWithProgram("chromium")("the explorer of release 2.0.0", () => {
  const { open, serve } = useBrowser();
  let release: Dataset;
  let site: string;
  const openAt = (hash: string) => open(fileUrl(site) + hash);

  beforeAll(async () => {
    release = openDataset("2.0.0", { releases: join(repoRoot, "outputs/releases") });
    site = (await writeSite({ from: release, out: join(scratch(), "site") })).folder;
  }, 240_000);

  it("opens with the world map and how recent each tier is, in under 1 MB uncompressed", async () => {
    const host = await serve(site);
    const page = await open(host.url);
    expect(host.sent).toBeLessThan(1e6);
    expect(await textOf(page, ".frames [aria-current]")).toBe("World");
    // 214 countries, the EU27 and the world.
    expect(await cellsOf(page, "geo")).toHaveLength(216);
    expect(await textOf(page, "#reach")).toMatch(
      /Balance: 1990 to 2019.*carried forward: 2020 to 2025.*generation mix: 2000 to 2025.*Heat: 1990 to 2019/,
    );
    expect(await textOf(page, "[data-geo=LA]")).toMatch(/Later years are withheld.* 2014/);
    expect(await textOf(page, "footer")).toMatch(/June 2021.*Release 2\.0\.0 of 2026-12-29.*CC BY 4\.0/);
  });

  it("draws each tier and a withheld value differently, on the map and in the table", async () => {
    const page = await openAt("#year=2019");
    const [balance, withheld] = [await fillOf(page, "DE"), await fillOf(page, "LA")];
    expect(await textOf(page, "[data-geo=DE]")).not.toContain("Estimate");
    await choose(page, "Year", "2022");
    expect([balance, await fillOf(page, "DE"), await fillOf(page, "IN"), withheld]).toEqual([
      expect.stringMatching(/^#/),
      expect.stringMatching(/^url\(#carried-forward/),
      expect.stringMatching(/^url\(#generation-mix/),
      "url(#withheld)",
    ]);
    // The errors are the rows of accuracy.csv for three years ahead, and for the JRC's Table 10.
    expect(await textOf(page, "[data-geo=DE]")).toMatch(/carried forward from 2019: median error 2\.9%.*14%/);
    expect(await textOf(page, "[data-geo=IN]")).toMatch(/generation mix: median error 18%.*46%/);
    expect(await textOf(page, "[data-geo=LA] td")).toBe("2022 withheld");
    expect(await page.locator(":is([data-geo=DE], [data-geo=IN], [data-geo=LA]) .whisker").count()).toBe(2);
  });

  it("gives estimates an error band, and none for a measure whose error is not known", async () => {
    const page = await openAt("#page=country&geo=IN&year=2024&measure=co2");
    // 0.9705 / (1 + 0.4608), and 0.9705 / (1 - 0.4608).
    expect(await textOf(page, "#answer")).toMatch(/Error band, 9 in 10: 0\.664\d to 1\.(799|800)\d/);
    await visit(page, "#page=country&geo=DE");
    // 2020 to 2025.
    expect(await page.locator("#trend .p90_error rect").count()).toBe(6);
    await choose(page, "Measure", "scope2");
    expect(await page.locator("#trend .p90_error rect").count()).toBe(0);
    expect(await textOf(page, "#answer")).toContain("error not known");
  });

  it("gives an estimate of zero no band from 0 to 0, though the release has only relative errors", async () => {
    const page = await openAt("#page=country&geo=PY&year=2024&measure=co2");
    expect(await textOf(page, "#answer .figure data")).toBe("0.0000");
    expect(await textOf(page, "#answer")).toContain("error not known");
    expect(await page.locator("main").textContent()).not.toMatch(/\b0(\.0+)? to 0(\.0+)?(?![.\d])/);
  });

  it.each([
    { geo: "DE", year: "latest", unit: "g/kWh" },
    { geo: "IN", year: 2024, measure: "ch4", unit: "kg/kWh" },
    { geo: "LT", year: 2019, measure: "scope2" },
    { geo: "LT", year: "latest", method: "com-2024-published" },
    { geo: "DE", year: 2019 },
    { geo: "LA", year: "latest" },
    { geo: "SK", year: 2019, carrier: "heat" },
  ] as const)("has the value and every caveat of get, in the card and the citation: %j", async (query) => {
    const page = await openAt(`#${new URLSearchParams(query as never)}`);
    const { value, notes } = getFactor(release, query);
    expect(Number(await page.locator("#answer .figure data").getAttribute("value")) / (value || 1)).toBeCloseTo(
      value ? 1 : 0,
      5,
    );
    expect(await page.locator("#answer :is(.caution, .notes li)").allTextContents()).toEqual(notes);
    expect(await page.locator("#long-citation").textContent()).toContain(notes.join(" "));
  });

  it("names Belarus and Russia on Lithuania's page, under every method", async () => {
    const page = await openAt("#page=country&geo=LT");
    expect(await textOf(page, "#jrc h2")).toMatch(/^Why the JRC's figure for \d+ differs$/);
    for (const { id } of release.descriptor.grid_factors.recipes)
      for (const year of ["latest", "2019"]) {
        await visit(page, `#page=country&geo=LT&method=${id}&year=${year}`);
        expect(await textOf(page, "#jrc"), `${id} ${year}`).toMatch(/imports from Belarus and Russia.* as zero/);
      }
  });

  it("finds a country by its code or an old name", async () => {
    const page = await openAt("#page=country&geo=DE");
    for (const [typed, name] of [
      ["usa", "United States"],
      ["Turkey", "Türkiye"],
      ["côte d'ivoire", "Cote d'Ivoire"],
      ["Holland", "Netherlands"],
    ]) {
      await choose(page, "Country", typed);
      expect(await textOf(page, "h1")).toContain(name);
    }
    await page.locator("#geo").fill("qqqqq");
    expect(await textOf(page, "#geo-status")).toContain('"qqqqq"');
  });

  it("downloads a table that begins with the columns of factors table", async () => {
    const page = await openAt("#page=country&geo=IN&unit=g/kWh");
    const args = ["--geo", "IN", "--years", "2000-2025", "--unit", "g/kWh", "--format", "csv", "--from", "2.0.0"];
    const firstColumns = (await downloaded(page)).text.replace(/(?<=,(release|2\.0\.0)),.*/g, "");
    expect(firstColumns).toBe(`\uFEFF${(await factors(["table", ...args])).stdout}`);
  });

  it("charts a country's CO2 by sector, or says that it has none", async () => {
    const page = await openAt("#page=country&geo=DE");
    const rows = release.rows("sectors", { geo: "DE" }).filter((row) => row.year === 2019 && row.sector === "industry");
    const sums = ["direct", "electricity", "heat"].map((source) =>
      Math.round(rows.reduce((sum, row) => sum + (row.source === source ? row.co2_t : 0), 0)),
    );
    const shown = await page.$$eval("[data-sector=industry] data", (all) => all.map((cell) => Number(cell.value)));
    expect(shown).toEqual(sums);
    expect(await page.locator("#sectors svg rect").count()).toBe(3 * (await page.locator("[data-sector]").count()));
    await visit(page, "#page=country&geo=IN");
    expect(await textOf(page, "#sectors p")).toContain("no figures by sector for India");
  });

  it("brings the card into view for a year's link, and goes back to where the reader was", async () => {
    const page = await openAt("#page=country&geo=DE");
    await page.locator("#year-table summary").click();
    const link = page.locator("[data-year='2010'] a");
    await link.scrollIntoViewIfNeeded();
    const top = await page.evaluate(() => scrollY);
    expect(top).toBeGreaterThan(800);
    await after(page, () => link.click());
    expect(await textOf(page, "#answer h2")).toBe("Germany, 2010");
    const { y } = await page.locator("#answer .figure").boundingBox();
    expect([y > 0, y < 800]).toEqual([true, true]);
    await after(page, () => page.goBack());
    expect(await page.evaluate(() => scrollY)).toBe(top);
  });

  it("gives a cause for each revision, though the release itself records none", async () => {
    const text = await textOf(await openAt("#page=changes"), "#new, #why");
    expect(text).toMatch(/new measures are ch4.*scope2/);
    expect([...text.matchAll(/: (\d+) factors? in/g)].reduce((sum, [, count]) => sum + Number(count), 0)).toBe(352);
  });

  it("shows that a slow file is loading", async () => {
    const page = await open(`${(await serve(site)).url}#page=country&geo=DE`, {});
    const held = new Promise<{ continue(): Promise<void> }>((hold) => page.route("**/countries/FR.js*", hold));
    expect(await page.locator("#loading").isVisible()).toBe(false);
    await page.evaluate("location.hash = '#page=country&geo=FR'");
    const request = await held;
    await page.locator("#loading").waitFor({ state: "visible" });
    await request.continue();
    await page.locator("#loading").waitFor({ state: "hidden" });
    expect(await textOf(page, "h1")).toBe("France");
  });

  it("never scrolls sideways at 320 px", async () => {
    const page = await open(fileUrl(site), { viewport: { width: 320, height: 640 }, isMobile: true });
    for (const hash of ["#geo=IN", "#page=country&geo=LT&measure=n2o&unit=kg/kWh", "#page=changes", "#page=data"]) {
      await visit(page, hash);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), hash).toBeLessThanOrEqual(320);
    }
  });
});

describeWithProgram("chromium")("the explorer of release 3.0.0", () => {
  const { open, serve } = useBrowser();
  let site: SiteResult;
  const openAt = (hash: string) => open(fileUrl(site.folder) + hash);

  beforeAll(async () => {
    site = await writeSite({ from: join(repoRoot, "outputs/releases/3.0.0"), out: join(scratch(), "site") });
  }, 240_000);

  it("has at most 70 MB, of which the first page needs under 1.5 MB", async () => {
    const host = await serve(site.folder);
    expect(await cellsOf(await open(host.url), "geo")).toHaveLength(site.countries + 2);
    expect([site.bytes <= 70e6, host.sent < 1.5e6]).toEqual([true, true]);
  });

  it("ends India's terms of losses in the card's value", async () => {
    const page = await openAt("#page=country&geo=IN&measure=losses");
    expect(await textOf(page, "#composition tfoot data")).toBe(await textOf(page, "#answer .figure data"));
  });

  it.each([
    ["geo=IN&year=2022&basis=generation", /from UNSD Energy Statistics \(December 2025\)\.$/],
    ["geo=IN", /from UNSD .*; Ember's .*April 2026\); the Global Transmission Database 1\.0\.$/],
    [
      "geo=DE&year=2019",
      /from Eurostat energy statistics \(balances: June 2021, imports and exports: January 2026\)\.$/,
    ],
    ["geo=LT&year=2019", /from Eurostat .*; UNSD /],
  ])("cites for %s the sources that it rests on, in under 70 words", async (choice, sources) => {
    const text = await textOf(await openAt(`#${choice}`), "#citation");
    expect(text).toMatch(sources);
    expect([text.includes("Eurostat"), text.split(" ").length < 70]).toEqual([!choice.includes("IN"), true]);
  });

  it("names what is new, and the main cause first", async () => {
    const page = await openAt("#page=changes");
    expect(await textOf(page, "#new")).toMatch(/new source is UNSD.*new measure is biogenic/);
    expect(await textOf(page, "#why")).toMatch(
      /A better source.*A changed recipe.*imports and exports.*A trade partner/,
    );
    expect(await page.locator("#view").textContent()).not.toContain("INVENTED");
  });

  it("draws the world from 1990, near LBNL's figures for 2010, and marks the years without the USSR", async () => {
    const page = await openAt("#page=world");
    expect(await page.locator("[data-region] .chart svg").count()).toBe(6);
    const gt = await page.$$eval("[data-region=ALL] [data-year='2010'] data", (all) =>
      all.map((cell) => cell.value / 1e9),
    );
    // LBNL 2015 prints 10.6 Gt for industry and 8.8 Gt for buildings.
    for (const ratio of [(gt[0] + gt[1]) / 10.6, (gt[2] + gt[3]) / 8.8]) expect(ratio).toBeCloseTo(1, 1);
    expect(await textOf(page, "[data-region=ALL] .caution")).toMatch(/1990-1991.*Russia/);
    expect(await page.locator("[data-region=ALL] tbody tr").count()).toBe(33);
  });

  it("says nothing of the world's imports but that they cancel", async () => {
    expect(await textOf(await openAt("#page=country&geo=WORLD"), "#imports p")).toContain("cancels");
  });
});
