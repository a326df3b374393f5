// raw/sources.json: a maintainer's sources, in order of precedence.

import { z } from "zod";

const text = z.string().trim().min(1);
const PATH_ONLY = ["id", "input_unit", "edition", "editions"] as const;

const sourceEntrySchema = z
  .strictObject({
    fetcher: z
      .string()
      .trim()
      .toLowerCase()
      .min(1)
      .optional()
      .describe("A source to download, such as eurostat, unsd, owid or world-bank"),
    base_url: text.optional().describe("With fetcher: replaces the source's base address"),
    path: text.optional().describe("A file or folder of your own, relative to the working directory"),
    republish: z
      .boolean()
      .optional()
      .describe("Whether the data may be passed on; by default only eurostat, unsd and owid"),
    id: text.optional().describe("With path: the name that a build records"),
    input_unit: text.optional().describe("With path: for files that name no unit"),
    edition: text.optional().describe("With path: for files that carry no date"),
    editions: z.record(z.string(), text).optional().describe("With path: the same for single files, by their names"),
  })
  .superRefine((entry, context) => {
    const refuse = (message: string, ...path: string[]): void => context.addIssue({ code: "custom", message, path });
    if ((entry.fetcher === undefined) === (entry.path === undefined)) refuse('give either "fetcher" or "path"');
    else if (entry.fetcher) for (const key of PATH_ONLY.filter((k) => entry[k])) refuse('this goes with "path"', key);
    else if (entry.base_url) refuse('this goes with "fetcher"', "base_url");
  });
export type SourceEntry = z.infer<typeof sourceEntrySchema>;

export const sourcesSchema = z
  .strictObject({
    $schema: z.string().optional(),
    format_version: z.literal(1),
    sources: z.array(sourceEntrySchema).min(1).describe("A country-year comes from the first source that has it"),
  })
  .superRefine(({ sources }, context) => {
    const names = sources.map((entry) => entry.fetcher ?? entry.id);
    for (const [at, name] of names.entries()) {
      if (name === undefined || names.indexOf(name) === at) continue;
      context.addIssue({ code: "custom", message: `"${name}" is listed twice`, path: ["sources", at] });
    }
  });
