// The world's picture, from an invented world of three countries.

import { join } from "node:path";
import type { Page } from "playwright-core";
import { beforeAll, expect, it } from "vitest";
import { writeSite } from "../../pipeline/site/write-site.ts";
import { at, COAL, GAS, simple } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { eurostatFiles } from "../helpers/eurostat-tsv.ts";
import { describeWithProgram } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { owidCsv, owidRow } from "../sources/open-data-files.ts";
import { fileUrl, PHONE, textOf, useBrowser } from "./browser.ts";

/** 1,000 TWh of electricity go to households, and industry burns as much coal: 0.34056 Gt of CO2. */
const cells = { [`FC_IND_IS_E ${COAL}`]: 1e6, "FC_OTH_HH_E E7000": 1e6 };
const COUNTRIES = [
  ...[2009, 2010, 2011].map((year) => at("DE", 0.4, 1e6, { year, cells })),
  ...[2009, 2010].map((year) => at("CN", 0.8, 1e6, { year, cells })),
  // In 2009 its plants report no fuel, so its indirect CO2 is withheld.
  simple("RU", GAS, 0, 1e6, { year: 2009, cells }),
  at("RU", 0.6, 1e6, { year: 2010, cells }),
];

const numbersOf = (page: Page, part: string, year: number) =>
  page.$$eval(`${part} [data-year="${year}"] data`, (all) => all.map((cell) => Number(cell.getAttribute("value"))));

describeWithProgram("chromium")("the world's picture", () => {
  const { open } = useBrowser();
  let url: string;

  beforeAll(async () => {
    const world = owidCsv(owidRow("World,2010,", "3000,0,0,3000,0,0,0,0,0,0,0"));
    const { folder } = await buildFrom([], {
      raw: [scratch({ ...eurostatFiles(COUNTRIES), "owid_energy.csv": world })],
    });
    url = `${fileUrl((await writeSite({ from: folder, out: join(scratch(), "site") })).folder)}#page=world&measure=n2o`;
  });

  it("gives each sector's direct and indirect CO2, for the world and for each region", async () => {
    const page = await open(url);
    expect(await textOf(page, "#world-sectors h3")).toBe("The world Asia Economies in transition The OECD of 1990");
    const inMt = async (region: string) =>
      (await numbersOf(page, `[data-region=${region}]`, 2010)).map((t) => Math.round(t / 1e6));
    // Industry, then buildings, then four sectors that have nothing, and the total.
    expect(await inMt("ALL")).toEqual([1022, 0, 0, 1800, ...Array(8).fill(0), 2822]);
    expect(await inMt("ASIA")).toEqual([341, 0, 0, 800, ...Array(8).fill(0), 1141]);
    const heights = await page.$$eval("[data-region=ASIA] .sectors rect", (all) =>
      all.map((bar) => Number(bar.getAttribute("height"))),
    );
    expect(heights[3] / heights[0]).toBeCloseTo(0.8 / 0.34056, 3);
    expect(Math.max(...heights)).toBeLessThan(240);
  });

  it("marks a year that lacks a large country's figure, and leaves out one that only a few have reached", async () => {
    const page = await open(url);
    // 600 of 2,822 Mt.
    expect(await textOf(page, "[data-region=ALL] .caution")).toMatch(/2009, roughly 21% .* Russia/);
    expect(await page.locator("[data-region=ALL] .lacking text").count()).toBe(1);
    expect(await page.locator("[data-region=ASIA] .caution, #view [data-year='2011']").count()).toBe(0);
  });

  it("gives the factors of the world and of its regions, whatever was chosen before", async () => {
    const page = await open(url);
    expect(await numbersOf(page, "#region-factors", 2010)).toEqual([0.6, 0.8, 0.6, 0.4]);
    // Without Russia, the world and its region have none.
    expect(await numbersOf(page, "#region-factors", 2009)).toEqual([0.8, 0.4]);
    expect((await numbersOf(page, "#world-factors", 2010))[0]).toBeCloseTo(0.6, 2);
    expect(await textOf(page, "#world-factors h2")).toContain("t CO₂e/MWh");
  });

  it("fits a phone, also with its tables open", async () => {
    const page = await open(url, PHONE);
    await page.$$eval("details", (all) => all.map((one) => one.toggleAttribute("open", true)));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(PHONE.viewport.width);
  });
});
