// Inferred trade partners, the parts of a factor and estimates of zero, as the explorer shows them.

import { join } from "node:path";
import type { Page } from "playwright-core";
import { beforeAll, expect, it } from "vitest";
import { writeSite } from "../../pipeline/site/write-site.ts";
import { near } from "../helpers/calculated.ts";
import { at, type CountryYear, GAS, HYDRO, simple, WOOD } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { eurostatFiles } from "../helpers/eurostat-tsv.ts";
import { describeWithProgram } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { owidCsv, owidRow } from "../sources/open-data-files.ts";
import { cellsOf, choose, downloaded, fileUrl, textOf, useBrowser, visit } from "./browser.ts";

const YEARS = Array.from({ length: 20 }, (_, step) => 2000 + step);

/** Invented figures. `NSP` stands for trade with no named partner. */
const COUNTRIES: CountryYear[] = [
  // Its lines lead to South Africa and Zambia.
  simple("NA", HYDRO, 40, 40, { imports: { NSP: 60 } }),
  // Its only line leads to South Africa.
  at("LS", 0.4, 95, { imports: { NSP: 5 } }),
  simple("SZ", HYDRO, 10, 10, { imports: { ZA: 10 } }),
  at("ZA", 0.8, 1000, { exports: { NSP: 100 } }),
  simple("ZM", HYDRO, 200, 200, { exports: { NSP: 50 } }),
  // Of 100 GWh generated, the plants use 4, the grid loses 6 and refineries take 10.
  {
    geo: "SE",
    plants: { MAPE: { fuel: { [GAS]: 120, [WOOD]: 150 }, electricity: 100 } },
    consumed: 80,
    cells: { "NRG_EHG_E E7000": 4, "NRG_E E7000": 14, "DL E7000": 6 },
  },
  // They have balances for so many years that the build measures the error of its estimates.
  ...["CY", "MT"].flatMap((geo) => YEARS.map((year, step) => at(geo, 0.45 + 0.02 * (step % 3), 100 + step, { year }))),
  simple("IS", HYDRO, 100, 100),
];

/** Gas in Cyprus and Malta, and hydro in Iceland, in TWh. They go on for a year after the balances. */
const MIXES = [
  ...[...YEARS, 2020].flatMap((year, step) => {
    const twh = (100 + step) / 1000;
    const figures = `${twh},0,0,${twh},0,0,0,0,0,0,0`;
    return [owidRow(`Cyprus,${year},CYP`, figures), owidRow(`Malta,${year},MLT`, figures)];
  }),
  owidRow("Iceland,2019,ISL", "0.1,0,0,0,0,0,0,0.1,0,0,0"),
  owidRow("Iceland,2020,ISL", "0.11,0,0,0,0,0,0,0.11,0,0,0"),
];

const answer = (page: Page) => page.locator("#answer .figure data").getAttribute("value");
const numbersIn = (page: Page, selector: string) =>
  page.$$eval(selector, (cells) => cells.map((cell) => Number(cell.getAttribute("value"))));

describeWithProgram("chromium")("the explorer of a build with the built-in recipes", () => {
  const { open } = useBrowser();
  let site: string;

  beforeAll(async () => {
    const raw = [scratch({ ...eurostatFiles(COUNTRIES), "owid_energy.csv": owidCsv(...MIXES) })];
    const { folder } = await buildFrom([], { raw, methods: ["com-2024"] });
    site = fileUrl((await writeSite({ from: folder, out: join(scratch(), "site") })).folder);
  });

  it("names the inferred partners, marks them, and cautions where imports give over a quarter", async () => {
    const page = await open(`${site}#page=country&geo=NA&measure=co2`);
    expect(await textOf(page, "#imports tbody")).toMatch(
      /^South Africa inferred \d+% [\d.]+ Zambia inferred \d+% 0.0000$/,
    );
    const inferred = "inferred from the power lines of 2023";
    expect(await textOf(page, "#imports")).toContain(inferred);
    await page.locator("#answer summary").click();
    for (const part of ["#answer .caution", "#long-citation"])
      expect(await textOf(page, part)).toMatch(new RegExp(`${inferred}.*Imports give 100% of the CO2`));

    await visit(page, "#page=country&geo=LS&measure=co2");
    // 95 GWh at 0.4 and 5 GWh at 0.8, so imports give 4 of 42 kt.
    expect(await answer(page)).toBe("0.420000");
    expect(await textOf(page, "#imports tbody")).toBe("South Africa inferred 100% 0.0400");
    expect(await textOf(page, "#answer")).toMatch(new RegExp(`${inferred}.*Imports give 10% of the CO2`));
    expect(await textOf(page, "#answer .caution")).toBe("");
  });

  it("does not mark a partner that the country reports", async () => {
    const page = await open(`${site}#page=country&geo=SZ&measure=co2`);
    // Half of its supply is imported at 0.8.
    expect(await textOf(page, "#imports tbody")).toBe("South Africa 100% 0.4000");
    expect(await textOf(page, "main")).not.toContain("inferred");
  });

  it("offers biogenic CO2 as a measure", async () => {
    const page = await open(`${site}#geo=SE`);
    await choose(page, "Measure", "biogenic");
    // 150 GWh of wood at the IPCC's 112,000 kg/TJ give 60,480 t, over 96 GWh supplied and 100 generated.
    expect(await textOf(page, "#answer .figure")).toBe("0.6300 t CO₂/MWh");
    expect(await textOf(page, "#answer")).toMatch(/burning biomass.*apart from the scopes/);
    expect(Object.fromEntries(await cellsOf(page, "geo"))).toMatchObject({ SE: "0.630000", ZA: "0.000000" });
    await choose(page, "Basis", "generation");
    expect(await answer(page)).toBe("0.604800");
  });

  it("gives the terms of upstream per MWh supplied, as the measure is", async () => {
    const page = await open(`${site}#page=country&geo=SE&measure=upstream`);
    // The JRC's supply chains are 0.059 t/MWh for gas and 0.008 for wood: 7,080 t and 1,200 t, over 96 GWh.
    expect(await numbersIn(page, "#composition tbody td:nth-child(3) data")).toEqual([0.07375, 0.0125]);
    expect(await numbersIn(page, "#composition tfoot data")).toEqual([0.08625]);
    expect(await answer(page)).toBe("0.086250");
  });

  it.each(["co2", "ghg", "lca", "scope2", "losses", "upstream"])(
    "ends the terms of %s in the card's value",
    async (measure) => {
      const page = await open(`${site}#page=country&geo=SE&measure=${measure}`);
      const value = Number(await answer(page));
      const terms = await numbersIn(page, "#composition tbody td:nth-child(3) data");
      expect(await numbersIn(page, "#composition tfoot data")).toEqual([value]);
      expect(terms.reduce((a, b) => a + b)).toBeCloseTo(value, 5);
    },
  );

  it("names the measure and basis in each heading over numbers, and says so where the terms are another measure's", async () => {
    const page = await open(`${site}#page=country&geo=SE&measure=ch4&basis=generation`);
    for (const title of await page.locator(":is(#trend, #methods, #years) h2").allTextContents())
      expect(title).toContain("Electricity generated (Methane)");
    for (const part of ["h2", "tfoot"])
      expect(await textOf(page, `#composition ${part}`)).toContain("Electricity generated (Greenhouse gases)");
    await visit(page, "#measure=losses");
    for (const part of ["#countries h2", "figcaption"])
      expect(await textOf(page, part)).toContain("consumed (Grid losses)");
  });

  it("puts into a file the error and the band that the table shows", async () => {
    const page = await open(`${site}#year=2020&measure=co2&unit=g/kWh`);
    const [, median, p90] = /median error ([\d.]+)%, 9 in 10 within ([\d.]+)%/.exec(
      await textOf(page, "[data-geo=CY]"),
    );
    const row = (await downloaded(page)).rows.find(({ geo }) => geo === "CY");
    const [value, error] = [Number(row.value), Number(row.p90_error)];
    expect([100 * Number(row.median_error), 100 * error]).toEqual([near(Number(median), 1), near(Number(p90), 1)]);
    expect([row.error_band_low, row.error_band_high].map(Number)).toEqual([
      near(value / (1 + error), 4),
      near(value / (1 - error), 4),
    ]);
    expect(row.cautions).toContain("This is an estimate");
  });

  it("cites the open data for an estimate, and not for a balance", async () => {
    const page = await open(`${site}#geo=CY&year=2020`);
    expect(await textOf(page, "#citation")).toMatch(/estimate, carried forward.*from Eurostat.*; Ember/);
    await visit(page, "#geo=CY&year=2019");
    expect(await textOf(page, "#citation")).not.toMatch(/estimate|Ember/);
  });

  it.each(["scope2", "losses"])("says beside %s that scope2 and losses do not add up to ghg", async (measure) => {
    const page = await open(`${site}#page=country&geo=SE&measure=${measure}`);
    expect(await textOf(page, "#answer")).toContain("scope2 and losses do not add up to ghg");
    expect(await page.locator("main").textContent()).not.toContain("losses add up to ghg");
  });

  it("gives an estimate its error band, but an estimate of zero no band from 0 to 0", async () => {
    const page = await open(`${site}#page=country&geo=CY&year=2020&measure=co2`);
    expect(await textOf(page, "#answer")).toMatch(/Error band, 9 in 10: 0\.\d+ to 0\.\d+/);
    for (const hash of ["#page=country&geo=IS&year=2020&measure=co2", "#geo=IS&year=2020&measure=co2"]) {
      await visit(page, hash);
      expect(await answer(page)).toBe("0.000000");
      expect(await textOf(page, "#answer")).toContain("Estimate, carried forward");
      // This takes in the folded table of every year.
      expect(await page.locator("main").textContent(), hash).not.toMatch(/\b0(\.0+)? to 0(\.0+)?(?![.\d])/);
    }
  });
});
