// `make schemas`: writes schemas/json/ afresh.

import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { jsonSchemaFiles } from "./json-schemas.ts";

const folder = new URL("json/", import.meta.url);
const files = jsonSchemaFiles();
mkdirSync(folder, { recursive: true });
for (const name of readdirSync(folder))
  if (name.endsWith(".schema.json") && !files.has(name)) rmSync(new URL(name, folder));
for (const [name, text] of files) writeFileSync(new URL(name, folder), text);
