// National factors and changed parameters, from the options and recipes to a build and its users.

import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { openFactors } from "../../pipeline/browser.ts";
import { openFolder } from "../../pipeline/dataset/open.ts";
import { chooseRecipes, readOwnFigures } from "../../pipeline/dataset/recipes.ts";
import { answerTable } from "../../pipeline/factors/table/table.ts";
import { calculateInventory, explainFactor, getFactor, getTable } from "../../pipeline/index.ts";
import { editedCopies } from "../../pipeline/reference/edits.ts";
import { factorsDocument } from "../../pipeline/release/files/factors-json.ts";
import { caveatLines } from "../../pipeline/render/table/text.ts";
import { bundled } from "../../pipeline/support/paths.ts";
import { near } from "../helpers/calculated.ts";
import { compileIn, copyOfCheckout } from "../helpers/checkout.ts";
import { factors, repoRoot } from "../helpers/cli.ts";
import { GAS, simple } from "../helpers/countries.ts";
import { buildFrom } from "../helpers/datasets.ts";
import { NATIONAL_HEADER, nationalFile, parameterFile } from "../helpers/own-figures.ts";
import { scratch } from "../helpers/scratch.ts";

const ROW = "DE,,,G3000,50000,,,,Inventory";
const GERMANY = [simple("DE", GAS, 100, 50)];
const recipeText = (base: string, changes: object) =>
  JSON.stringify({ ...JSON.parse(readFileSync(bundled(`raw/methods/${base}.json`), "utf8")), ...changes });
const recipeFile = (changes: object, base = "com-2024", row = ROW) =>
  join(scratch({ "mine.json": recipeText(base, changes), "ours.csv": `${NATIONAL_HEADER}\n${row}\n` }), "mine.json");
const ids = (...args: Parameters<typeof chooseRecipes>) => chooseRecipes(...args).map(({ id }) => id);

describe("the methods", () => {
  const own = () => readOwnFigures(nationalFile(ROW));

  it("are named after the file, except com-2024-published", () => {
    expect(ids([], own())).toEqual([
      "com-2024+national=ours",
      "com-2024-published",
      "flow-traced+national=ours",
      "lbnl-2015+national=ours",
      "no-trade+national=ours",
    ]);
    expect(() => ids(["com-2024-published"], own())).toThrow(/takes no national factors/);
    expect(() => ids([recipeFile({ national_factors: "ours.csv" }, "com-2024-published")])).toThrow(
      /takes no national/,
    );
  });

  it("are the same by option and by recipe", () => {
    const byOption = chooseRecipes(["com-2024"], { ...own(), gwp: "SAR" });
    expect(byOption[0]?.id).toBe("com-2024+gwp=SAR+national=ours");
    for (const id of ["com-2024", "com-2024+national=ours"])
      expect(chooseRecipes([recipeFile({ id, national_factors: "ours.csv" })], { gwp: "SAR" })).toEqual(byOption);
    expect(chooseRecipes(["com-2024+gwp=SAR+national=ours"], own())).toEqual(byOption);
  });

  it("stand beside their variant if both are named", () => {
    const both = ["com-2024", "com-2024+national=ours"];
    expect(ids(both, own())).toEqual(both);
  });

  it("keep an id of their own", () => {
    expect(chooseRecipes([recipeFile({ id: "mine", national_factors: "ours.csv" })])).toMatchObject([
      { id: "mine", national_factors: { name: "ours", rows: [{ geo: "DE", co2_kg_per_tj: 50_000 }] } },
    ]);
  });

  it("need their file, and one name stands for one file", () => {
    expect(() => ids(["com-2024+national=ours"])).toThrow(/--national-factors/);
    expect(() => ids([recipeFile({ national_factors: "lost.csv" })])).toThrow(/national_factors: .*"lost.csv"/);
    const twins = ["a", "b"].map((id, at) =>
      recipeFile({ id, national_factors: "ours.csv" }, "com-2024", `DE,,,G3000,5000${at},,,,Inventory`),
    );
    expect(() => ids(twins)).toThrow(/two different files are called ours/);
  });
});

describe("a build with own figures", () => {
  const options = () => ({
    nationalFactors: nationalFile(ROW),
    parameters: parameterFile("G3000,ch4_kg_per_tj,2,A study", "AR6,ch4_fossil,50,A study"),
  });

  it("leaves com-2024-published as it is, credits the sources, and can be made again from its record", async () => {
    const [plain, own] = [await buildFrom(GERMANY), await buildFrom(GERMANY, options())];
    const published = (build: typeof own) =>
      build.rows("electricity").filter(({ method }) => method.endsWith("published"));
    expect(published(own)).toEqual(published(plain));
    expect(published(own)).toHaveLength(2);
    expect(own.descriptor.grid_factors.notices.join()).toMatch(/not the IPCC's.*"Inventory", "A study"/);
    expect((await buildFrom(GERMANY, { like: own.folder })).descriptor).toEqual(own.descriptor);
  });

  it("names their sources in every answer, and never calls a changed set AR6", async () => {
    const build = await buildFrom(GERMANY, options());
    const query = { geo: "DE", year: 2019, measure: "ch4" } as const;
    const browser = openFactors(factorsDocument(build, "1.0.0", []));
    for (const { notes } of [
      getFactor(build, query),
      browser.getFactor(query),
      getTable(build, { measure: "ch4" }).rows[0],
    ]) {
      expect(notes.join()).toMatch(/GWP set AR6\+parameters=study/);
      expect(notes.join()).toMatch(/"Inventory", "A study"/);
    }
    const { terms, other_methods } = explainFactor(build, { geo: "DE", year: 2019 });
    expect(terms[0]?.source).toMatch(/^CO2: Inventory \(national factor\); CH4: A study \(changed figure\); N2O: IPCC/);
    expect(other_methods[0]?.differences[0]?.reason).toMatch(/no national factors and no changed parameters/);
  });

  it("tells a country's own sources from those of others, also under a table", async () => {
    const methods = [recipeFile({ id: "mine", national_factors: "ours.csv" })];
    const build = await buildFrom([...GERMANY, simple("PL", GAS, 100, 50)], { methods });
    const notes = (geo: string, basis?: "generation") => getFactor(build, { geo, year: 2019, basis }).notes.join();
    expect(notes("DE")).toMatch(/replaces .*"Inventory"/);
    expect(notes("PL")).toMatch(/DE \("Inventory"\).*only through imports/);
    expect(notes("PL", "generation")).not.toMatch(/Inventory/);
    expect(caveatLines(answerTable(build, {})).join(" ")).toMatch(/DE.*replaces .*"Inventory"/);
  });

  it("refuses two files for one option", async () => {
    const { code, stderr } = await factors(["build", "--national-factors", "a.csv", "--national-factors", "b.csv"]);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/a\.csv and b\.csv/)]);
  });

  it("gives a town the changed figures, under their own name", async () => {
    const { folder } = await buildFrom(GERMANY, options());
    const town = {
      format_version: 1,
      name: "A town",
      country: "DE",
      year: 2019,
      measure: "ghg",
      method: "com-2024+national=ours+parameters=study",
      consumption: [{ sector: "residential buildings", carrier: "natural gas", amount: 1e6, unit: "MWh" }],
    };
    const result = await calculateInventory(town as never, { from: folder });
    expect(result).toMatchObject({ gwp: "AR6+parameters=study" });
    expect(JSON.stringify(result)).toMatch(/CH4: A study \(changed figure\)/);
    // 56,100 + 2 x 50 + 0.1 x 273 kg/TJ, to the six decimals of fuels.csv.
    expect(result.total_t).toEqual(near(202_418, 0));
  });
});

describe("files in the working directory", () => {
  const build = ["build", "--raw", bundled("raw/sample"), "--out", "out"];

  it("add their recipes, and are named if they are not read", async () => {
    const cwd = scratch({
      "raw/methods/ours.json": recipeText("com-2024", { national_factors: "../ours.csv" }),
      "raw/methods/no-trade.json": recipeText("no-trade", { gwp: "SAR" }),
      "raw/ours.csv": `${NATIONAL_HEADER}\nXA,,,G3000,6000,,,,Inventory\n`,
      "raw/reference/gwp100.csv": "edited",
      "raw/reference/flows.csv": readFileSync(bundled("raw/reference/flows.csv")),
    });
    const { stdout, stderr } = await factors(build, { cwd });
    expect(stdout).toContain("Methods: com-2024, com-2024+national=ours, com-2024-published,");
    expect(stderr).toMatch(/not read.*: raw\/reference\/gwp100.csv, raw\/methods\/no-trade.json\. .*--parameters/);
    expect(stderr).toMatch(/Warning: .*is 6000, but the default is 56100/);
  });

  it("keep neither the IPCC's name nor a built-in id once the checkout's own are edited", async () => {
    expect(editedCopies()).toEqual([]);
    const checkout = copyOfCheckout();
    symlinkSync(join(repoRoot, "node_modules"), join(checkout, "node_modules"));
    const file = join(checkout, "raw/reference/ipcc-2006-stationary.csv");
    writeFileSync(file, readFileSync(file, "utf8").replace("Natural Gas,56100", "Natural Gas,55100"));
    const gwp = join(checkout, "raw/reference/gwp100.csv");
    writeFileSync(gwp, readFileSync(gwp, "utf8").replaceAll("\n", "\r\n"));
    writeFileSync(join(checkout, "raw/ours.csv"), `${NATIONAL_HEADER}\nXA,,,G3000,50000,,,,Inventory\n`);
    writeFileSync(
      join(checkout, "raw/methods/no-trade.json"),
      recipeText("no-trade", { national_factors: "raw/ours.csv" }),
    );
    const { stdout, stderr } = await factors(build, { cwd: checkout, program: compileIn(checkout) });
    expect(stdout).toContain("lbnl-2015, no-trade+national=ours\n");
    expect(stderr.match(/^Warning: .*/gm)).toEqual([expect.stringMatching(/ipcc-2006-stationary.csv is edited/)]);
    const gas = openFolder(join(checkout, "out"))
      .rows("fuels")
      .find(({ item }) => item === GAS);
    expect(gas?.source).toMatch(/^An edited raw/);
  });
});
