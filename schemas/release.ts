// What a release adds to its build's datapackage.json.

import { z } from "zod";
import { citationSchema } from "./citation.ts";
import { descriptorSchema, VERSION_PATTERN } from "./datapackage.ts";
import { diffSchema } from "./diff.ts";
import { GATE_NAMES } from "./gates.ts";
import { verdictSchema } from "./verification.ts";

const version = z.string().regex(VERSION_PATTERN);

const releaseRecordSchema = z.object({
  previous: version.nullable(),
  level: diffSchema.shape.level,
  build: z.string().describe("Hash of the build's datapackage.json"),
  accepted: z.array(z.object({ gate: z.enum(GATE_NAMES), summary: z.string(), reason: z.string() })),
  verification: verdictSchema.optional().describe("The result of `factors verify`. Earlier releases lack it"),
  citation: citationSchema.optional().describe("Its date, authors, licence and address. Earlier releases lack it"),
  warnings: z.array(z.string()).describe("On licences, missing snapshots, the version and the citation"),
});
export type ReleaseRecord = z.infer<typeof releaseRecordSchema>;

export const releaseDescriptorSchema = descriptorSchema.extend({
  version,
  grid_factors: descriptorSchema.shape.grid_factors.extend({ release: releaseRecordSchema }),
});
export type ReleaseDescriptor = z.infer<typeof releaseDescriptorSchema>;
