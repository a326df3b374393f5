import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { jsonSchemaFiles } from "../../scripts/json-schemas.ts";
import { repoRoot } from "../helpers/cli.ts";
import { schemaErrors } from "../helpers/json-schema.ts";

const read = (...path: string[]) => readFileSync(join(repoRoot, ...path), "utf8");

test("schemas/json/ is up to date (if not, run `make schemas`)", () => {
  const files = jsonSchemaFiles();
  expect(readdirSync(join(repoRoot, "schemas/json")).sort()).toEqual([...files.keys()].sort());
  expect([...files].filter(([name, text]) => read("schemas/json", name) !== text).map(([name]) => name)).toEqual([]);
});

test.each([...jsonSchemaFiles().keys()])("%s compiles, and refuses an empty object", (file) => {
  expect(schemaErrors(file.replace(".schema.json", ""), {})).not.toEqual([]);
});

test("the settings and recipes that we ship are valid", () => {
  expect(schemaErrors("gates", JSON.parse(read("raw/gates.json")))).toEqual([]);
  expect(schemaErrors("sources", JSON.parse(read("raw/sources.json")))).toEqual([]);
  const recipes = readdirSync(join(repoRoot, "raw/methods")).filter((name) => name.endsWith(".json"));
  expect(recipes).toContain("com-2024.json");
  for (const name of recipes) expect(schemaErrors("recipe", JSON.parse(read("raw/methods", name)))).toEqual([]);
});
