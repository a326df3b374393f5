// The JSON Schemas of the files that users read or write, made from the zod schemas. `make schemas` stores them.

import { z } from "zod";
import { correctionSchema } from "./corrections.ts";
import { descriptorSchema, frozenSchema } from "./datapackage.ts";
import { diffSchema } from "./diff.ts";
import { factorsJsonSchema } from "./factors-json.ts";
import { gatesSchema } from "./gates.ts";
import { inventorySchema } from "./inventory.ts";
import { inventoryResultSchema } from "./inventory-result.ts";
import { recipeSchema } from "./recipe.ts";
import { releaseDescriptorSchema } from "./release.ts";
import { manifestSchema } from "./snapshot.ts";
import { sourcesSchema } from "./sources.ts";
import { TABLE_NAMES, TABLES } from "./tables.ts";
import { updateRecordSchema } from "./update.ts";

type Entry = readonly [name: string, title: string, schema: z.ZodType];

const ENTRIES: readonly Entry[] = [
  ["recipe", "A method's recipe", recipeSchema],
  ["sources", "raw/sources.json", sourcesSchema],
  ["gates", "raw/gates.json", gatesSchema],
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
    return [`${name}.schema.json`, `${JSON.stringify({ $schema, title, ...body }, null, 2)}\n`] as const;
  });
  return new Map(files);
}
