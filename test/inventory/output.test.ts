import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { read } from "@e965/xlsx";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import {
  calculateInventory,
  calculateInventoryFile,
  inventoryReport,
  inventorySummary,
  inventoryWorkbook,
} from "../../pipeline/inventory/index.ts";
import { writeResults, writeTemplate } from "../../pipeline/inventory/output/files.ts";
import { workbookTemplate } from "../../pipeline/inventory/template/workbook.ts";
import { inventoryResultSchema } from "../../schemas/inventory-result.ts";
import { factors } from "../helpers/cli.ts";
import { at } from "../helpers/countries.ts";
import { describeWithProgram } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { launchBrowser } from "../site/browser.ts";
import { FULL_TOWN, problemsOf, RELEASE_2, release, rowsOf, saying, use, WORKED_EXAMPLE, work } from "./towns.ts";

// Near the JRC's figures, since a wide gap gets a warning.
const releases = await release([at("PL", 1.04, 100, { year: 2010 }), at("PL", 0.78, 100)]);

const MARKUP = '</title><img src=x onerror="alert(1)"><script>alert(2)</script>';
const FORMULA = '=HYPERLINK("x")&1';
const hostile = () =>
  calculateInventory({
    ...FULL_TOWN,
    name: `${MARKUP}${"W".repeat(80)}\u001b[2J\nWarnings`,
    plants: [{ name: FORMULA, source: "wind", capacity_mw: 1, electricity_mwh: 9e6 }],
    overrides: [{ carrier: "wood", factor: 0.01, source: MARKUP }],
    recalculations: [{ reason: `@${MARKUP}\u0000`, change_t: -5 }],
  });

describe("the result", () => {
  it("fits its schema", async () => {
    const result = await calculateInventory(FULL_TOWN);
    expect(inventoryResultSchema.parse(result)).toEqual(result);
  });

  it("has the Covenant's four tables and each factor with its source, in the same bytes each time", async () => {
    const result = await calculateInventory(WORKED_EXAMPLE, { releases });
    const bytes = await inventoryWorkbook(result);
    const lastRow = (sheet: string) =>
      rowsOf(read(bytes), sheet)
        .at(-1)
        ?.filter((cell) => cell !== null);
    expect(lastRow("Final energy")).toEqual(["total", 100_000, 50_000, 200_000, 350_000]);
    expect(lastRow("Emissions")).toEqual(["total", 61_620, 8976, 40_392, 110_988]);
    expect(lastRow("Local electricity")?.slice(1, 4)).toEqual([
      100_000,
      expect.closeTo(61_620),
      expect.closeTo(0.6162, 9),
    ]);
    expect(lastRow("Local heat and cold")?.slice(1, 4)).toEqual([
      50_000,
      expect.closeTo(8976),
      expect.closeTo(0.17952, 9),
    ]);
    expect(rowsOf(read(bytes), "Factors")).toContainEqual([
      "natural gas",
      0.20196,
      "t/MWh",
      "grid-factors release 1.0.0, fuels.csv",
      "2019",
    ]);
    expect(Buffer.compare(await inventoryWorkbook(result), bytes)).toBe(0);
  });

  it("keeps the town's text as text in the workbook, the report and the summary", async () => {
    const result = await hostile();
    const bytes = await inventoryWorkbook(result);
    expect(rowsOf(read(bytes), "Local electricity").map(([first]) => first)).toContain(FORMULA);
    for (const part of Object.values(unzipSync(bytes)))
      expect(strFromU8(part)).not.toMatch(/<f[ >]|<img|[^\P{Cc}\n\r\t]/u);
    expect(inventoryReport(result)).not.toMatch(/<img|<script/);
    expect(inventorySummary(result).match(/^Warnings/gm)).toHaveLength(1);
  });
});

describe("files", () => {
  it("replaces an earlier result, but never an inventory or another file", async () => {
    const input = await workbookTemplate(FULL_TOWN);
    const folder = scratch({ "town.xlsx": input, "page.html": "<p>Mine</p>" });
    const [town, page, xlsx, html] = ["town.xlsx", "page.html", "r.xlsx", "r.html"].map((name) => join(folder, name));
    const result = await work();
    expect(await problemsOf(writeResults(result, { xlsx: town, html: page }))).toHaveLength(2);
    expect(await problemsOf(writeResults(result, { xlsx, html: town }))).toEqual(saying(/not overwritten/));
    expect(await problemsOf(writeTemplate(town, { releases }))).toEqual(saying(/not overwritten/));
    expect(readdirSync(folder)).toEqual(["page.html", "town.xlsx"]);
    expect(readFileSync(town).equals(input)).toBe(true);

    await writeResults(result, { xlsx, html });
    await writeResults({ ...result, name: "Second" }, { xlsx, html });
    expect(readFileSync(html, "utf8")).toContain("<h1>Second, Poland</h1>");
  });

  it("writes templates that are pinned, agree and raise no warning", async () => {
    const files = ["town.json", "town.xlsx"].map((name) => join(scratch(), name));
    for (const file of files) await writeTemplate(file, { releases });
    const [json, xlsx] = await Promise.all(files.map((file) => calculateInventoryFile(file, { releases })));
    expect(json).toMatchObject({ release: "1.0.0", method: "com-2024", warnings: [] });
    expect(xlsx).toEqual(json);
  });
});

describe("factors inventory", () => {
  it("prints JSON and writes its files; on bad input it exits with 2 and writes nothing", async () => {
    const cwd = scratch({ "town.json": JSON.stringify({ ...WORKED_EXAMPLE, measure: "gg" }) });
    const args = ["inventory", "town.json", "--json", "--releases", releases, "--html", "out/report.html"];
    const bad = await factors(args, { cwd });
    expect(bad).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(/town.json, measure: .*\n.*"ghg"/),
    });
    expect(readdirSync(cwd)).toEqual(["town.json"]);

    writeFileSync(join(cwd, "town.json"), JSON.stringify(WORKED_EXAMPLE));
    const good = await factors(args, { cwd });
    expect(JSON.parse(good.stdout)).toMatchObject({ format_version: 1, total_t: 110988 });
    expect(good.stderr).toContain("not pinned");
    expect(existsSync(join(cwd, "out/report.html"))).toBe(true);
  });
});

describeWithProgram("chromium")("the report in a browser", () => {
  it("asks for nothing, shows the town's text as typed, draws its charts, and fits a phone with its estimates in sight", async () => {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ viewport: { width: 360, height: 700 } });
      const requests: string[] = [];
      page.on("request", (request) => requests.push(request.url()));
      await page.setContent(inventoryReport(await hostile()));
      expect(await page.textContent("h1")).toContain(MARKUP);
      expect(await page.locator("figure").count()).toBe(3);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      expect(requests).toEqual([]);

      // Kenya's factors are estimates. Each part that shows one must say so within the screen's width.
      const monitoring = [2016, 2019, 2022].map((year) => ({ year, consumption: [use("electricity", 900)] }));
      await page.setContent(inventoryReport(await work({ country: "KE", ...RELEASE_2, monitoring })));
      const saysEstimate = (part: Element) => {
        const texts = document.createTreeWalker(part, NodeFilter.SHOW_TEXT);
        for (let text = texts.nextNode(); text; text = texts.nextNode()) {
          const [at, word] = [text.textContent?.indexOf("estimate") ?? -1, document.createRange()];
          if (at < 0) continue;
          word.setStart(text, at);
          word.setEnd(text, at + "estimate".length);
          if (word.getBoundingClientRect().right <= part.getBoundingClientRect().right) return true;
        }
        return false;
      };
      for (const part of [".verdict", ".card", "[aria-label=Overview]", "[aria-label='Each factor used']"])
        expect(await page.locator(part).first().evaluate(saysEstimate), part).toBe(true);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    } finally {
      await browser.close();
    }
  });
});
