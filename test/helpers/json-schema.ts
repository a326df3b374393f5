import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { repoRoot } from "./cli.ts";

/** What ajv finds wrong with `value` under schemas/json/NAME.schema.json. */
export function schemaErrors(name: string, value: unknown) {
  const ajv = addFormats(new Ajv2020({ allowUnionTypes: true }));
  ajv.validate(JSON.parse(readFileSync(join(repoRoot, "schemas/json", `${name}.schema.json`), "utf8")), value);
  return (ajv.errors ?? []).map(({ instancePath, message }) => `${instancePath} ${message}`);
}
