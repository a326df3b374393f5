import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { chooseRecipes } from "../../pipeline/dataset/recipes.ts";
import { bundled } from "../../pipeline/support/paths.ts";
import { scratch } from "../helpers/scratch.ts";

const builtIn = JSON.parse(readFileSync(bundled("raw/methods/com-2024.json"), "utf8"));
const fileOf = (text: string | Uint8Array) => join(scratch({ "mine.json": text }), "mine.json");
const recipeFile = (changes: object) => fileOf(JSON.stringify({ ...builtIn, id: "mine", ...changes }));
const ids = (...args: Parameters<typeof chooseRecipes>) => chooseRecipes(...args).map((recipe) => recipe.id);

describe("recipes", () => {
  it("are all the built-in ones by default, under AR6", () => {
    expect(ids()).toEqual(["com-2024", "com-2024-published", "flow-traced", "lbnl-2015", "no-trade"]);
    expect(new Set(chooseRecipes().map((recipe) => recipe.gwp))).toEqual(new Set(["AR6"]));
  });

  it("have one id for one recipe, however it is asked for", () => {
    expect(ids(["com-2024"], { gwp: "sar", chp: "energy" })).toEqual(["com-2024+gwp=SAR+chp=energy"]);
    expect(ids(["com-2024+chp=energy+gwp=AR4", "com-2024+chp=energy"], { gwp: "SAR" })).toEqual([
      "com-2024+gwp=SAR+chp=energy",
    ]);
    expect(ids(["com-2024"], { gwp: "AR6" })).toEqual(["com-2024"]);
    expect(ids([recipeFile({ gwp: "SAR" })], { gwp: "AR6" })).toEqual(["mine+gwp=AR6"]);
  });

  it("can be saved as UTF-16, with comments and a trailing comma", () => {
    const text = `\uFEFF// mine\r\n${JSON.stringify({ ...builtIn, id: "mine" }).replace(/}$/, ",}")}`;
    expect(ids([fileOf(Buffer.from(text, "utf16le"))])).toEqual(["mine"]);
  });

  it("may name their JSON Schema, and stay the same recipe", () => {
    const file = recipeFile({ $schema: "recipe.schema.json", id: "com-2024" });
    expect(chooseRecipes([file])).toEqual(chooseRecipes(["com-2024"]));
  });

  it.each([
    [{ id: "com-2024", gwp: "SAR" }, /mine\.json, id: .*built-in/],
    [{ id: "../up" }, /mine\.json, id: /],
    [{ id: "mine+gwp=SAR" }, /marks a derived recipe/],
    [{ gwp: "AR7" }, /"AR7" is not a GWP set/],
    [{ chp: { ...builtIn.chp, heat_efficiency: 90 } }, /chp\.heat_efficiency: .*90.*at most 1/],
    [{ colour: "red" }, /"colour" is unknown/],
    [{ heat: undefined }, /mine\.json, heat: .*missing.*true or false/],
    [{ heat: "yes" }, /heat: .*"yes".*true or false/],
    [{ denominator: undefined }, /denominator: .*missing.*"final-consumption"/],
    [{ countries: "DE" }, /countries: .*"DE".*"all" or a list/],
    [{ countries: [] }, /countries: .*empty/],
    [{ trade: {} }, /trade\.rule: .*missing.*"none"/],
    [{ trade: { rule: "all" } }, /trade\.rule: .*"all".*"flow-traced"/],
    [{ fuel_factor_decimals: 2.5 }, /2\.5.*whole number/],
    [{ sectors: undefined, sector: false }, /^[^\n]*"sector" is unknown.*"sectors"\?\n[^\n]*$/],
    [{ countries: ["GR"] }, /countries: "GR".*\n.*Write "EL"/],
    [{ denominator: "net-of-own-use-and-losses" }, /denominator: a trade rule needs/],
  ])("refuse %j", (changes, message) => {
    expect(() => chooseRecipes([recipeFile(changes)])).toThrow(message);
  });

  it("refuse broken JSON, a field given twice, two recipes with one id, and an unknown name", () => {
    expect(() => chooseRecipes([fileOf('{\n "id": mine }')])).toThrow(/line 2, column 8: this is not valid JSON/);
    expect(() => chooseRecipes([fileOf('{"id": "a", "id": "b"}')])).toThrow(/"id" is given twice/);
    expect(() => chooseRecipes([fileOf("[".repeat(100_000))])).toThrow(/levels deep/);
    expect(() => chooseRecipes([recipeFile({}), recipeFile({ gwp: "SAR" })])).toThrow(/another, different recipe/);
    expect(() => chooseRecipes(["com-2042"])).toThrow(/Did you mean "com-2024"/);
  });
});
