import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { beforeAll, expect, it } from "vitest";
import { writeSite } from "../../pipeline/site/write-site.ts";
import { at } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { describeWithProgram, fullRun } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { after, cellsOf, choose, expectViewsToMatch, fileUrl, PHONE, textOf, useBrowser, visit } from "./browser.ts";
import { csvRows, EDITION, REASON, twoReleases } from "./releases.ts";

const siteOf = async (from: string) => (await writeSite({ from, out: join(scratch(), "site") })).folder;
const answer = (page: Page) => page.locator("#answer .figure data").getAttribute("value");
const fillOf = (page: Page, geo: string) => page.locator(`#map path[aria-label=${geo}]`).first().getAttribute("fill");
const EVERY_PAGE = [
  "#geo=LT",
  "#page=country&geo=LT",
  "#page=country&geo=LU&year=2019",
  "#page=changes",
  "#page=download&geo=LT",
  "#page=data",
];

describeWithProgram("chromium")("the explorer in a browser", () => {
  const { open, serve, faults } = useBrowser();
  let release: string;
  let site: string;
  let firstSite: string;
  const openAt = (hash: string) => open(fileUrl(site) + hash);

  beforeAll(async () => {
    const { first, second } = await twoReleases();
    release = second;
    [firstSite, site] = [await siteOf(first), await siteOf(second)];
  });

  it("gives factor, unit, year and citation for one choice, on a host with a sub-path", async () => {
    const host = await serve(site);
    const page = await open(host.url, { permissions: ["clipboard-read", "clipboard-write"] });
    await choose(page, "Country", "DE");
    expect(await textOf(page, "#answer :is(h2, .figure)")).toBe("Germany, 2020 0.3841 t CO₂e/MWh");
    await choose(page, "Measure", "co2");
    await page.getByRole("button", { name: "Copy citation" }).click();
    await page.getByText("Copied.").waitFor();
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    // 1,900 MWh of gas at 0.20196 for 1,000 MWh.
    expect(copied).toMatch(
      /^Germany, 2020: 0\.3837 t CO₂\/MWh of electricity consumed .*com-2024.*1 caution.*release 2\.0\.0/,
    );
    expect(copied).toContain(EDITION);
    await page.getByRole("button", { name: "Copy value" }).click();
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("0.3837");
  });

  it("selects the citation where the browser has no clipboard", async () => {
    const page = await openAt("#geo=DE");
    await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
    await page.locator("#copy").click();
    expect(await page.evaluate(() => String(getSelection()).trim())).toBe(await textOf(page, "#citation"));
  });

  it("shows the CSV's numbers for every method, carrier and basis", async () => {
    expect(await expectViewsToMatch(await openAt(""), release, ["2019"])).toBe(20);
  });

  it("follows each control, keeps it in the address, and goes back", async () => {
    const page = await openAt("");
    const choices = {
      Country: "Germany",
      Year: "2018",
      Carrier: "heat",
      Basis: "generation",
      Measure: "co2",
      Method: "no-trade",
    };
    for (const [label, value] of Object.entries(choices)) await choose(page, label, value);
    await page.reload();
    await visit(page, new URL(page.url()).hash);
    for (const [label, value] of Object.entries(choices))
      expect(await page.getByLabel(label, { exact: true }).inputValue()).toBe(value);
    // 100 MWh of gas for 80 MWh of heat.
    expect(await answer(page)).toBe("0.252450");
    for (const part of ["#answer .caution", "#long-citation", "#countries .caution"])
      expect(await page.locator(part).last().textContent()).toContain("The JRC publishes no national heat factor");
    await after(page, () => page.goBack());
    expect(await page.getByLabel("Method", { exact: true }).inputValue()).toBe("com-2024");
  });

  it("tells zero, nearly zero, withheld and missing apart", async () => {
    const page = await openAt("#year=2019&measure=co2&geo=LU");
    expect(await textOf(page, "[data-geo=NO] data")).toBe("0.0000");
    expect(await textOf(page, "[data-geo=IS] data")).toBe("0.00020");
    expect(await textOf(page, "[data-geo=LU] td")).toBe("2019 withheld");
    expect(await textOf(page, "#answer")).toMatch(/withheld.*less than zero/);
    expect(await page.locator("#citation, #answer data").count()).toBe(0);
    const [zero, withheld] = [await fillOf(page, "NO"), await fillOf(page, "LU")];
    expect(withheld).toBe("url(#withheld)");
    expect(await page.locator("#map pattern#withheld").count()).toBe(1);

    await after(page, () => page.getByRole("link", { name: "flow-traced" }).click());
    // 8 t in a pool of 110 MWh.
    expect(await answer(page)).toBe("0.072727");

    await visit(page, "#year=2020&geo=NO");
    expect(await textOf(page, "[data-geo=NO] td")).toBe("no data");
    expect(await textOf(page, "#answer")).toMatch(/Norway, 2020 no data .* Norway are 2019/);
    expect(new Set([zero, withheld, await fillOf(page, "NO")]).size).toBe(3);
  });

  it("takes each country's own latest year with a value, and names it", async () => {
    const page = await openAt("#geo=LU&measure=co2");
    expect(await textOf(page, "[data-geo=DE] td")).toBe("2020 0.3837");
    expect(await textOf(page, "[data-geo=MT] td")).toBe("2019 0.4000");
    expect(await textOf(page, "#answer")).toMatch(/Luxembourg, 2018 0.8000 .*withheld: 2019/);
  });

  it("sorts both ways, with gaps last", async () => {
    const page = await openAt("#year=2019&measure=co2");
    const order = async () => (await cellsOf(page, "geo")).map(([geo]) => geo);
    expect((await order()).slice(0, 3)).toEqual(["CY", "DE", "EL"]);
    await after(page, () => page.locator("#sort-value").click());
    expect((await order()).slice(0, 3)).toEqual(["NO", "IS", "UK"]);
    expect((await order()).at(-1)).toBe("LU");
    await after(page, () => page.keyboard.press("Enter"));
    expect([(await order()).at(0), (await order()).at(-1)]).toEqual(["KZ", "LU"]);
    expect(await textOf(page, "[aria-sort=descending]")).toBe("t CO₂/MWh");
  });

  it("opens a country from the map, and switches the map's area", async () => {
    const page = await openAt("#measure=co2");
    const malta = page.locator("#map [aria-label=dot] [aria-label=MT]");
    await malta.hover();
    expect(await textOf(page, ".readout")).toBe("Malta, 2019 0.4000");
    expect(await page.locator("#map [aria-label=BR]").count()).toBe(0);
    await after(page, () => page.getByRole("link", { name: "World" }).click());
    expect(await page.locator("#map [aria-label=BR]").count()).toBe(1);
    await after(page, () => malta.click());
    expect([await textOf(page, "h1"), await answer(page)]).toEqual(["Malta", "0.400000"]);
  });

  it("puts the JRC's figure beside every value that is far from it, or rests on a fallback factor", async () => {
    const page = await openAt("#geo=LT&measure=co2");
    const note = /against 0.068 in 2019.*\d+% of the CO2 .* fallback factors/;
    await page.locator("#answer summary").click();
    for (const part of ["#answer .caution", "#long-citation"])
      expect(await textOf(page, part)).toMatch(
        /2019 is 0.068.*Belarus.* as zero.*jrc-2024.*\d+% of the CO2 .* fallback/,
      );
    expect(await textOf(page, "[data-geo=LT]")).toMatch(note);
    await page.locator("#map path[aria-label=LT]").first().dispatchEvent("pointerover");
    expect(await textOf(page, ".readout")).toMatch(note);
    await visit(page, "#page=country&geo=LT&measure=co2&method=no-trade");
    expect(await textOf(page, "[data-method=com-2024]")).toMatch(note);
    expect(await textOf(page, "[data-method=no-trade]")).not.toContain("fallback");
    // The report does not print 2014. Of the years that it prints, this release has only 2019.
    await visit(page, "#year=2014");
    expect(await textOf(page, "[data-geo=LT]")).toMatch(/against 0.069 in 2019/);
  });

  it("warns of the JRC's doubtful rows, and takes the UK's from the table that fits the method", async () => {
    const page = await openAt("#page=country&geo=KZ");
    for (const part of ["#answer", "#trend"])
      expect(await textOf(page, part)).toContain("repeats its life-cycle table");
    await visit(page, "#page=country&geo=KZ&measure=co2");
    expect(await textOf(page, "main")).not.toContain("repeats");
    await visit(page, "#geo=GB");
    expect(await textOf(page, "#answer")).toContain("Table 8");
    await visit(page, "#geo=GB&method=no-trade");
    expect(await textOf(page, "#answer")).toContain("Table 11");
  });

  it("shows a country's series, range, methods, terms, imports and flags", async () => {
    const page = await openAt("#page=country&geo=LT&measure=co2");
    const isShown = (row: Record<string, string>) =>
      row.geo === "LT" && row.basis === "consumption" && row.year === "2019";
    const rows = csvRows(release, "electricity.csv").filter(isShown);
    expect(Object.fromEntries(await cellsOf(page, "method"))).toEqual(
      Object.fromEntries(rows.map((row) => [row.method, row.co2_t_per_mwh])),
    );
    const range = csvRows(release, "uncertainty.csv").find((row) => isShown(row) && row.measure === "co2");
    const [low, high] = [range?.low_t_per_mwh, range?.high_t_per_mwh].map((cell) => Number(cell).toFixed(4));
    expect(await textOf(page, "#answer")).toMatch(new RegExp(`${low} to ${high}.*not the whole uncertainty`));
    // Two years, not joined across the gap; and the twelve years that the JRC prints.
    expect(await page.locator("#trend .values-balance > *").count()).toBe(2);
    expect(await page.locator("#trend [aria-label=line] path").getAttribute("d")).not.toContain("L");
    expect(await page.locator("#trend .jrc path").count()).toBe(12);

    const terms = await page.$$eval("#composition tbody td:nth-child(3) data", (cells) =>
      cells.map((cell) => Number(cell.getAttribute("value"))),
    );
    // 20 of the 100 MWh consumed are made at 0.3.
    expect(terms[0]).toBe(0.06);
    expect(terms.reduce((a, b) => a + b)).toBeCloseTo(Number(await answer(page)), 5);
    expect(await textOf(page, "#imports tbody")).toMatch(/^Belarus fallback factor 75% [\d.]+ Norway 25% 0.0000$/);
    expect(await textOf(page, "#flags")).toMatch(/A trade partner has no balance.* 2014, 2019/);
    await after(page, () => page.locator("#imports").getByRole("link", { name: "Norway" }).click());
    expect(await textOf(page, "h1, #imports p")).toBe("Norway The statistics show no imports in 2019.");
  });

  it("draws neither a point nor terms for a withheld year", async () => {
    const page = await openAt("#page=country&geo=LU&year=2019&measure=co2");
    expect(await page.locator("#trend .values-balance > *").count()).toBe(1);
    expect(await page.locator("#trend .gaps > *").count()).toBe(1);
    expect(await page.locator("#trend").textContent()).toContain("Withheld");
    expect(await page.locator("#composition").count()).toBe(0);
    expect(Object.fromEntries(await cellsOf(page, "year"))).toMatchObject({
      2018: "0.800000",
      2019: "withheld",
      2020: "no data",
    });
  });

  it("says what changed, and follows a revised input", async () => {
    const page = await open(`${fileUrl(firstSite)}#geo=DE&year=2019&measure=co2`);
    expect(await answer(page)).toBe("0.403920");
    expect(await textOf(page, "header nav")).not.toContain("What changed");

    const next = await openAt("#geo=DE&year=2019&measure=co2");
    expect(await answer(next)).toBe("0.444312");
    await after(next, () => next.getByRole("link", { name: "What changed" }).click());
    // One country-year each, under five methods and two bases.
    expect(await textOf(next, "#summary")).toContain("From release 1.0.0 to release 2.0.0 10 revised 10 added 10 lost");
    expect(await textOf(next, "#moves tbody tr:first-child")).toMatch(
      /Germany, 2019 .*natural gas \+0.0404 .* 0.404 0.445 \+0.040/,
    );
    expect(await textOf(next, "#changed-countries")).toMatch(/Portugal Lost: 2019.*Cyprus Added: 2019/);
    expect(await textOf(next, "#accepted")).toContain(REASON);
    expect(await next.locator("body :is(img, b, script)").count()).toBe(0);
  });

  it("lists the sources and licences, and every link leads somewhere", async () => {
    const host = await serve(site);
    const page = await open(`${host.url}#page=data`);
    expect(await textOf(page, "#sources")).toContain(`Energy balances. Edition: ${EDITION}. estat_nrg_bal_c.tsv`);
    expect(await textOf(page, "#cite")).toContain("The factors are under CC BY 4.0");
    expect(await textOf(page, "#licences")).toMatch(/2011\/833\/EU.*commercial reuse/);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("link", { name: "factors.xlsx" }).click(),
    ]);
    expect(readFileSync(await download.path())).toEqual(readFileSync(join(release, "factors.xlsx")));

    const links = new Set<string>();
    for (const hash of EVERY_PAGE) {
      await visit(page, hash);
      for (const href of await page.$$eval("a:not(svg a)", (all) => all.map((a) => a.getAttribute("href") ?? "")))
        links.add(href);
    }
    const files = [...links].filter((href) => !/^(#|https:)/.test(href));
    expect(files.length).toBeGreaterThan(15);
    for (const file of files) expect((await fetch(host.url + file)).status, file).toBe(200);
    // Drawing each view is slow, so a quick run takes one link for each set of fields.
    const hashes = [...links].filter((href) => href.startsWith("#"));
    const oneOfEach = new Map(hashes.map((hash) => [hash.replace(/(?<!page)=[^&]*/g, ""), hash]));
    for (const hash of fullRun ? hashes : oneOfEach.values()) {
      await visit(page, hash);
      expect(await textOf(page, "[role=alert]"), hash).toBe("");
    }
  });

  it("takes other names in a link, and says when it cannot show what a link asks", async () => {
    const page = await openAt("#geo=GR");
    expect(await textOf(page, "#answer h2, [role=alert]")).toBe("Greece, 2019");
    await visit(page, "#page=country&geo=<b>Atlantis&year=1066&metod=no-trade");
    expect(await textOf(page, "[role=alert]")).toContain('geo "<b>Atlantis" and year "1066" and metod "no-trade"');
    expect(await page.locator("#answer data").count()).toBe(0);
  });

  it("works by keyboard alone", async () => {
    const page = await openAt("");
    const tabTo = async (selector: string) => {
      for (let presses = 0; presses < 12 && (await page.locator(`${selector}:focus`).count()) === 0; presses++)
        await page.keyboard.press("Tab");
      expect(await page.locator(`${selector}:focus`).evaluate((part) => getComputedStyle(part).outlineStyle)).toBe(
        "solid",
      );
    };
    await tabTo("#geo");
    await page.keyboard.type("m");
    await page.keyboard.press("ArrowDown");
    await after(page, () => page.keyboard.press("Enter"));
    expect(await textOf(page, "#answer h2")).toBe("Malta, 2019");
    await tabTo("#copy");
    await tabTo(".onward");
    await after(page, () => page.keyboard.press("Enter"));
    expect(await textOf(page, "h1:focus")).toBe("Malta");
  });

  it("fits a phone, with WCAG's contrast of 4.5 for all text", async () => {
    const page = await open(fileUrl(site), PHONE);
    await page.locator(".more summary").tap();
    await choose(page, "Measure", "lca");
    for (const hash of EVERY_PAGE) {
      await visit(page, hash);
      const { width, faintest } = await page.evaluate(() => {
        for (const details of document.querySelectorAll("details")) details.open = true;
        const luminance = (colour: string) => {
          const channels = (colour.match(/[\d.]+/g) ?? []).map((part) => Number(part) / 255);
          const [r = 0, g = 0, b = 0] = channels.map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
          return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
        };
        const behind = (element: Element): string => {
          const colour = getComputedStyle(element).backgroundColor;
          return colour === "rgba(0, 0, 0, 0)" && element.parentElement ? behind(element.parentElement) : colour;
        };
        const ratios = [...document.querySelectorAll("body *")]
          .filter((element) => [...element.childNodes].some((node) => node instanceof Text && node.data.trim()))
          .map((element) => luminance(getComputedStyle(element).color) / luminance(behind(element)));
        return {
          width: document.documentElement.scrollWidth,
          faintest: Math.min(...ratios.map((ratio) => Math.max(ratio, 1 / ratio))),
        };
      });
      expect(width, hash).toBeLessThanOrEqual(PHONE.viewport.width);
      expect(faintest, hash).toBeGreaterThanOrEqual(4.5);
    }
  });

  it("never mixes two releases when the site is replaced under an open page", async () => {
    const host = await serve(firstSite);
    const page = await open(host.url);
    host.site = site;
    await choose(page, "Country", "DE");
    expect(await textOf(page, "#view")).toBe("The site has been updated since this page was opened. Reload the page.");
  });

  it("says that a sample is one, and that a lost file is a fault", async () => {
    const sample = await siteOf((await buildFrom([at("XA", 0.5, 100), at("XB", 0.1, 100)], { gwp: "SAR" })).folder);
    const page = await open(`${fileUrl(sample)}#geo=XA&measure=co2&method=no-trade+gwp=SAR`);
    for (const part of ["#status", "#citation"]) expect(await textOf(page, part)).toContain("invented");
    expect(await textOf(page, "#citation")).toMatch(/0.5000 .* method no-trade\+gwp=SAR/);

    rmSync(join(sample, "data/countries/XB.js"));
    await choose(page, "Country", "XB");
    expect(await textOf(page, "#view")).toContain("data/countries/XB.js did not load");
    expect(faults.splice(0)).toEqual([expect.stringContaining("ERR_FILE_NOT_FOUND")]);
  });
});
