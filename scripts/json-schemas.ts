// The JSON Schemas of the files that users read or write, made from the zod schemas. `make schemas` runs this.

import { rmSync } from "node:fs";
import { z } from "zod";
import { writeFileAtomic } from "../pipeline/support/atomic-folder.ts";
import { jsonText } from "../pipeline/support/json-file.ts";
import { bundled } from "../pipeline/support/paths.ts";
import { citationSettingsSchema } from "../schemas/citation.ts";
import { correctionSchema } from "../schemas/corrections.ts";
import { descriptorSchema, frozenSchema } from "../schemas/datapackage.ts";
import { diffSchema } from "../schemas/diff.ts";
import { factorsJsonSchema } from "../schemas/factors-json.ts";
import { gatesSchema } from "../schemas/gates.ts";
import { inventorySchema } from "../schemas/inventory.ts";
import { inventoryResultSchema } from "../schemas/inventory-result.ts";
import { recipeFileSchema } from "../schemas/recipe.ts";
import { releaseDescriptorSchema } from "../schemas/release.ts";
import { manifestSchema } from "../schemas/snapshot.ts";
import { sourcesSchema } from "../schemas/sources.ts";
import { TABLE_NAMES, TABLES } from "../schemas/tables.ts";
import { updateRecordSchema } from "../schemas/update.ts";

type Entry = readonly [name: string, title: string, schema: z.ZodType];

const ENTRIES: readonly Entry[] = [
  ["recipe", "A method's recipe", recipeFileSchema],
  ["sources", "raw/sources.json", sourcesSchema],
  ["gates", "raw/gates.json", gatesSchema],
  ["citation", "raw/citation.json", citationSettingsSchema],
  ["corrections-row", "A row of raw/corrections.csv, as a build records it", correctionSchema],
  ["snapshot", "A snapshot's manifest", manifestSchema],
  ["datapackage", "A build's datapackage.json", descriptorSchema],
  ["release", "A release's datapackage.json", releaseDescriptorSchema],
  ["reference", "A dataset's reference.json", frozenSchema],
  ["factors", "A release's factors.json", factorsJsonSchema],
  ["diff", "The output of factors diff --json, and a release's changes.json", diffSchema],
  ["update", "The outcome.json of make update", updateRecordSchema],
  ["inventory", "A town's inventory file", inventorySchema],
  ["inventory-result", "The output of factors inventory --json", inventoryResultSchema],
  ...TABLE_NAMES.map((name): Entry => [`${name}-row`, `A row of ${name}.csv`, TABLES[name].row]),
];

/** Each file of schemas/json/, by name. */
export function jsonSchemaFiles(): Map<string, string> {
  const files = ENTRIES.map(([name, title, schema]) => {
    const { $schema, ...body } = z.toJSONSchema(schema, {
      // What a reader accepts: a field that a later version adds to a result breaks no validator.
      io: "input",
      // Notes for our own code, which strict validators would refuse.
      override: ({ jsonSchema }) => {
        delete jsonSchema.decimals;
        delete jsonSchema.names;
      },
    });
    return [`${name}.schema.json`, jsonText({ $schema, title, ...body })] as const;
  });
  return new Map(files);
}

if (process.argv[1] === bundled("scripts/json-schemas.ts")) {
  rmSync(bundled("schemas/json"), { recursive: true, force: true });
  for (const [name, text] of jsonSchemaFiles()) writeFileAtomic(bundled("schemas/json", name), text);
}
