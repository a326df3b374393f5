// datapackage.json: a Data Package v2 descriptor. What the standard has no place for stands under `grid_factors`.

import { z } from "zod";
import { correctionSchema } from "./corrections.ts";
import { recipeSchema } from "./recipe.ts";
import type { Row, TableName } from "./tables.ts";
import { FORMAT_VERSIONS } from "./terms.ts";

export const formatVersionSchema = z.literal(FORMAT_VERSIONS);

/** MAJOR.MINOR.PATCH. It is also a folder's name, so nothing else will do. */
export const VERSION_PATTERN = /^(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})$/;

export const hashSchema = z.string().regex(/^sha256:[0-9a-f]{64}$/, 'must be "sha256:" and 64 hexadecimal digits');
export const fileName = z.string().regex(/^[A-Za-z0-9][\w.-]*$/, "must be a plain file name");

/** What a source's file may hold. Only the estimates use the last three. */
export const CONTENTS = ["balances", "imports", "exports", "generation", "losses", "trade-totals"] as const;
export type Content = (typeof CONTENTS)[number];

const sourceFileSchema = z.object({
  name: z.string().describe("The file's name, without its folder"),
  hash: hashSchema,
  bytes: z.int(),
  format: z.string(),
  content: z.array(z.enum(CONTENTS)),
  edition: z.string().nullable().describe("The file's own date, else the edition that the maintainer gave, else null"),
});
export type SourceFile = z.infer<typeof sourceFileSchema>;

const sourceRecordSchema = z.object({
  id: z.string(),
  title: z.string(),
  provider: z.string().describe("Such as eurostat, iea, unsd or plain"),
  republish: z.boolean().describe("Whether the files may be attached to a release"),
  snapshot: hashSchema.nullable().describe("Hash of the snapshot's manifest; null if the files were given by path"),
  files: z.array(sourceFileSchema),
});
export type SourceRecord = z.infer<typeof sourceRecordSchema>;

const fieldSchema = z.looseObject({ name: z.string(), type: z.string() });
export type StoredField = z.infer<typeof fieldSchema>;

const resourceSchema = z.looseObject({
  name: z.string(),
  path: fileName,
  bytes: z.int(),
  hash: hashSchema,
  schema: z
    .looseObject({ fields: z.array(fieldSchema) })
    .optional()
    .describe("Only a table has one"),
  format_version: z.int().optional().describe("That of factors.json, from 3"),
});

export type Resource = z.infer<typeof resourceSchema>;

export const descriptorSchema = z.looseObject({
  name: z.string(),
  title: z.string(),
  version: z.string().optional().describe("Only a release has one"),
  licenses: z.array(z.looseObject({ title: z.string() })),
  sources: z.array(sourceRecordSchema),
  resources: z.array(resourceSchema),
  grid_factors: z.looseObject({
    format_version: formatVersionSchema,
    code_version: z.string(),
    sample: z.boolean().describe("Whether the build holds invented countries"),
    recipes: z.array(recipeSchema),
    parameters: z
      .array(z.object({ name: z.string(), hash: hashSchema }))
      .describe("The reference files that the factors rest on"),
    corrections: z.array(correctionSchema).describe("Those that were applied"),
    skipped_corrections: z.array(correctionSchema).describe("Those whose cell was not in the input"),
    notices: z.array(z.string()).describe("Credits, what was changed, and limits on reuse"),
  }),
});
export type Descriptor = z.infer<typeof descriptorSchema>;

/** reference.json: the reference files that a dataset keeps for its users, each as its lines. */
export const frozenSchema = z.object({
  format_version: z.literal(1),
  files: z.record(z.string(), z.array(z.string())),
});

/** An opened build or release, with its hashes and format version checked. */
export interface Dataset {
  /** How answers name it: "release 1.0.0", or "build outputs/build". */
  readonly name: string;
  readonly folder: string;
  readonly descriptor: Descriptor;
  /** A table's rows. With `geo`, only that country's, which is much quicker on the long tables. */
  rows<T extends TableName>(table: T, only?: { readonly geo: string }): readonly Row<T>[];
}
