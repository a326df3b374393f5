// The ways in which a reader could come away with another number than the one that was wanted.

import { join } from "node:path";
import type { Page } from "playwright-core";
import { beforeAll, describe, expect, it } from "vitest";
import { releaseDataset } from "../../pipeline/release/release.ts";
import { writeSite } from "../../pipeline/site/write-site.ts";
import { at, type CountryYear, GAS } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { describeWithProgram } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { after, cellsOf, choose, downloaded, fileUrl, PHONE, textOf, useBrowser, visit } from "./browser.ts";

const withHeat = (country: CountryYear): CountryYear => ({
  ...country,
  plants: { ...country.plants, MAPH: { fuel: { [GAS]: 100 }, heat: 80 } },
});

/** Most are outside Europe, and only Poland sells heat. The JRC prints Lithuania's 2019, and not its 2014. */
const countries = (lithuania: number): CountryYear[] => [
  ...["NL", "SZ", "TH", "NG", "AS", "US", "IN", "ID"].map((geo) => at(geo, 0.5, 100)),
  ...[2018, 2019, 2020].map((year) => at("FR", 0.1, 100, { year })),
  withHeat(at("PL", 0.8, 100)),
  ...[2014, 2019].map((year) => at("LT", lithuania, 20, { year, imports: { BY: 60 } })),
];

describeWithProgram("chromium")("the explorer", () => {
  const { open } = useBrowser();
  const releases = scratch();
  const siteOf = async (version: string, settings = {}) => {
    const citation = join(scratch({ "c.json": JSON.stringify({ format_version: 1, ...settings }) }), "c.json");
    return fileUrl((await writeSite({ from: join(releases, version), out: join(scratch(), "site"), citation })).folder);
  };
  let site: string;

  beforeAll(async () => {
    for (const lithuania of [0.3, 0.5]) {
      const { folder } = await buildFrom(countries(lithuania), { edition: "June 2021" });
      await releaseDataset({ from: folder, releases, accept: "Checked" });
    }
    site = await siteOf("1.0.1");
  });

  describe("search", () => {
    const shown = async (page: Page) => [await page.locator("#geo").inputValue(), await textOf(page, "#answer h2")];

    it.each([
      ["Holland", "Enter", "Netherlands"],
      ["Swaziland", "Enter", "Eswatini"],
      ["thailand ", "Tab", "Thailand"],
      ["USA", "Tab", "United States"],
    ])("takes %s at %s for %s", async (typed, key, name) => {
      const page = await open(`${site}#geo=PL`);
      await page.locator("#geo").fill(typed);
      await after(page, () => page.keyboard.press(key));
      expect(await shown(page)).toEqual([name, `${name}, 2019`]);
      expect(await page.locator(key === "Tab" ? "#year:focus" : "#geo:focus").count()).toBe(1);
    });

    it("does not take the start of a name for a code when the reader goes on", async () => {
      const page = await open(`${site}#geo=PL`);
      // The code of the Netherlands.
      await page.locator("#geo").fill("Nl");
      await after(page, () => page.keyboard.press("Tab"));
      // That of India, and the start of Indonesia.
      await page.locator("#geo").fill("In");
      await page.keyboard.press("Tab");
      expect(await shown(page)).toEqual(["Netherlands", "Netherlands, 2019"]);
    });

    it("copies nothing of the country before when a tap on a button ends the search", async () => {
      const page = await open(`${site}#geo=PL`, { ...PHONE, viewport: { width: 360, height: 1200 } });
      await page.evaluate(() =>
        Object.defineProperty(navigator, "clipboard", {
          value: { writeText: (copied) => Object.assign(window, { copied }) },
        }),
      );
      await page.locator("#geo").fill("France");
      await after(page, () => page.locator("#copy-value").tap());
      expect(await textOf(page, "#answer h2")).toBe("France, 2020");
      expect([undefined, await textOf(page, "#answer .figure data")]).toContain(await page.evaluate("window.copied"));
    });

    it.each([
      ["Niger", "Nigeria"],
      ["America", "American Samoa"],
      ["Frnace", "France"],
    ])("only offers a guess: for %s, %s", async (typed, name) => {
      const page = await open(`${site}#geo=PL`);
      await page.locator("#geo").fill(typed);
      await page.keyboard.press("Enter");
      expect(await textOf(page, ".popup")).toMatch(new RegExp(`called "${typed}".* ${name}`));
      await page.keyboard.press("Tab");
      expect([page.url(), ...(await shown(page))]).toEqual([`${site}#geo=PL`, "Poland", "Poland, 2019"]);
      expect(await textOf(page, "#geo-status")).toMatch(new RegExp(`"${typed}".*still shows Poland`));

      await page.locator("#geo").fill(typed);
      await page.keyboard.press("ArrowDown");
      await after(page, () => page.keyboard.press("Tab"));
      expect([await textOf(page, "#answer h2"), await textOf(page, "#geo-status")]).toEqual([
        expect.stringContaining(name),
        "",
      ]);
    });
  });

  it.each(["basis=generation", "measure=scope2"])(
    "quotes no value of ghg consumed beside the JRC under %s",
    async (choice) => {
      const page = await open(`${site}#page=country&geo=LT&${choice}`);
      expect(await textOf(page, "#jrc")).not.toMatch(/\d\.\d/);
      await after(page, () => page.locator("#jrc a").click());
      expect(await textOf(page, "#jrc")).toContain(`${await textOf(page, "#answer .figure data")} given here`);
    },
  );

  it("says that the JRC's section is about another year than the card", async () => {
    const page = await open(`${site}#page=country&geo=LT&year=2014`);
    expect(await textOf(page, "#jrc")).toMatch(/for 2019 differs.*no figure for 2014.*given here for that year/);
  });

  it("quotes the JRC beside a move only for that move's year", async () => {
    const page = await open(`${site}#page=changes`);
    const rows = await page.locator("#moves tbody tr", { hasText: "consumed" }).allTextContents();
    expect(rows.find((row) => row.includes("Lithuania, 2019"))).toMatch(/JRC.* 0\.069 in 2019/);
    expect(rows.find((row) => row.includes("Lithuania, 2014"))).not.toMatch(/JRC|2019/);
  });

  describe("citation", () => {
    const cited = async (url: string) => textOf(await open(`${url}#geo=LT&year=2019`), "#citation");

    it("is short and has no code of a flag, while the long form has every note", async () => {
      const page = await open(`${site}#geo=LT&year=2019`);
      const short = await textOf(page, "#citation");
      expect(short).toMatch(/2 cautions.*release 1\.0\.1, from Eurostat energy statistics \(June 2021\)\.$/);
      expect([short.split(" ").length < 45, /_|ghg|tier/.test(short)]).toEqual([true, false]);
      const notes = await page.locator("#answer :is(.caution, .notes li)").allTextContents();
      expect(await page.locator("#long-citation").textContent()).toContain([short, ...notes].join(" "));
    });

    it("ends with the address or the DOI of the settings, but no older release takes the next one's DOI", async () => {
      const [url, doi] = ["https://example.org/factors", "10.5281/zenodo.1"];
      expect(await cited(await siteOf("1.0.1", { url }))).toMatch(/\. https:\/\/example\.org\/factors$/);
      expect(await cited(await siteOf("1.0.1", { url, doi }))).toMatch(/\. https:\/\/doi\.org\/10\.5281\/zenodo\.1$/);
      expect(await cited(await siteOf("1.0.0", { url, doi }))).toMatch(/example\.org\/factors$/);
    });
  });

  describe("downloads", () => {
    it("put several countries, measures and years into one file", async () => {
      const page = await open(`${site}#geo=FR&year=2019&unit=g/kWh&measure=co2&geos=US&measures=lca`);
      await after(page, () => page.getByRole("link", { name: "Pick countries and measures" }).click());
      await choose(page, "Country", "Holland");
      for (const name of ["Poland", "Netherlands", "Scope 2"])
        await after(page, () => page.getByLabel(name, { exact: true }).click());
      await after(page, () => page.locator("#until").selectOption("2020"));
      const { name, rows } = await downloaded(page);
      expect(name).toBe("grid-factors-1.0.1_FR-PL_2019-2020_electricity_consumption_com-2024_co2-scope2_g-per-kWh.csv");
      expect(rows.map(({ geo, year, measure }) => `${geo} ${year} ${measure}`).join()).toBe(
        "FR 2019 co2,FR 2019 scope2,FR 2020 co2,FR 2020 scope2,PL 2019 co2,PL 2019 scope2,PL 2020 co2,PL 2020 scope2",
      );
      expect(rows.filter(({ measure }) => measure === "co2").map(({ value, flags }) => value || flags)).toEqual([
        "100",
        "100",
        "800",
        "no_data",
      ]);
    });

    it("have names that tell method, basis and unit apart", async () => {
      const [page, names] = [await open(site), new Set()];
      for (const choice of ["sort=name", "method=no-trade", "basis=generation", "unit=kg/kWh", "unit=kg/MWh"]) {
        await visit(page, `#${choice}`);
        names.add((await downloaded(page)).name);
      }
      expect(names.size).toBe(5);
    });

    it("need a country", async () => {
      expect(await (await open(`${site}#page=download`)).locator("#download").isDisabled()).toBe(true);
    });
  });

  describe("heat", () => {
    it("opens on a year and a map that have values, and lists only the countries that sell it", async () => {
      const page = await open(`${site}#year=2020`);
      expect(await textOf(page, ".frames [aria-current]")).toBe("World");
      await choose(page, "Carrier", "heat");
      expect([await page.locator("#year").inputValue(), await textOf(page, ".frames [aria-current]")]).toEqual([
        "latest",
        "Europe",
      ]);
      expect((await cellsOf(page, "geo")).map(([geo]) => geo)).toEqual(["PL"]);
      expect(await textOf(page, "#countries")).toContain("left out: 10 countries");
      expect(await page.locator("#year option:enabled").allTextContents()).toEqual(["Latest", "2019"]);
      await after(page, () => page.getByRole("link", { name: "World", exact: true }).click());
      expect(await textOf(page, ".frames [aria-current]")).toBe("World");
    });

    it.each(["year=2020", "method=com-2024-published"])(
      "leads on from a link to %s, which has none",
      async (choice) => {
        const page = await open(`${site}#carrier=heat&${choice}`);
        await after(page, () => page.locator("#refusal a").click());
        expect(await cellsOf(page, "geo")).toHaveLength(1);
      },
    );
  });

  it.each(["factors", "country", "changes", "download", "data"])(
    "explains JRC and tier where the page %s first has them",
    async (name) => {
      const text = await textOf(await open(`${site}#page=${name}&geo=LT`), "body");
      expect(text.slice(text.indexOf("JRC"))).toMatch(/^JRC is the EU's Joint Research Centre/);
      expect(text.slice(text.search(/\btier/i))).toMatch(/^tier says whether/);
    },
  );

  it("has no page for the world if the dataset has only a part of it", async () => {
    const page = await open(`${site}#page=world`);
    expect(await textOf(page, "header nav")).not.toContain("world");
    expect(await textOf(page, "#view")).toContain("does not cover the world");
  });
});
