// raw/citation.json, a maintainer's settings, and what a release records of them.

import { z } from "zod";

/** Each id is the same in the SPDX list, which CITATION.cff and Zenodo use, and in the Open Definition's. */
export const LICENCES = {
  "CC-BY-4.0": { title: "CC BY 4.0", url: "https://creativecommons.org/licenses/by/4.0/" },
  "CC-BY-SA-4.0": { title: "CC BY-SA 4.0", url: "https://creativecommons.org/licenses/by-sa/4.0/" },
  "CC-BY-NC-4.0": { title: "CC BY-NC 4.0", url: "https://creativecommons.org/licenses/by-nc/4.0/" },
  "CC0-1.0": { title: "CC0 1.0", url: "https://creativecommons.org/publicdomain/zero/1.0/" },
} as const;
const LICENCE_IDS = Object.keys(LICENCES) as Array<keyof typeof LICENCES>;

/** A release's authors, where the settings name none. */
const DEFAULT_AUTHOR = "The grid-factors contributors";

const line = z
  .string()
  .trim()
  .min(1)
  .refine((text) => !/[\p{Cc}\u2028\u2029]/u.test(text), "this must be one line of text");

/** Takes the bare identifier, also when it is pasted as a web address. */
const identifier = (prefix: RegExp, pattern: RegExp, message: string): z.ZodString =>
  z
    .string()
    .trim()
    .overwrite((text) => text.replace(prefix, ""))
    .regex(pattern, message);

const doi = identifier(
  /^((https?:\/\/)?(dx\.)?doi\.org\/|doi:\s*)/i,
  /^10\.\d{4,9}(\.\d+)?\/[\w:/;.()-]+$/,
  "this is not a DOI, which reads 10.PREFIX/SUFFIX",
);

/** ISO 7064, MOD 11-2. A mistyped ORCID would credit someone else. */
function hasCheckDigit(orcid: string): boolean {
  const digits = [...orcid.replaceAll("-", "")].map((digit) => (digit === "X" ? 10 : Number(digit)));
  return digits.reduce((sum, digit) => (sum * 2 + digit) % 11, 0) === 1;
}

const ORCID = /^(\d{4}-){3}\d{3}[\dX]$/;
const orcid = identifier(
  /^(https?:\/\/)?(www\.)?orcid\.org\//i,
  ORCID,
  "this is not an ORCID, which has four groups of four digits",
).refine(
  (text) => !ORCID.test(text) || hasCheckDigit(text),
  "this ORCID has a typing mistake: its last digit does not fit",
);

const authorFields = {
  name: line.optional().describe("Of an organisation"),
  family_names: line.optional().describe("Of a person"),
  given_names: line.optional(),
  affiliation: line.optional(),
  orcid: orcid.optional(),
};

const authorSettings = z.strictObject(authorFields).superRefine((author, context) => {
  const refuse = (message: string): void => context.addIssue({ code: "custom", message });
  if ((author.name === undefined) === (author.family_names === undefined))
    refuse('give either "name", for an organisation, or "family_names", for a person');
  else if (author.name && (author.given_names || author.affiliation))
    refuse('"given_names" and "affiliation" go with "family_names", not with "name"');
});

const address = {
  url: z
    .url({ protocol: /^https?$/, normalize: true, error: "this is not a web address, which starts with https://" })
    .optional()
    .describe("Where the dataset is published"),
  doi: doi.optional().describe("The DOI of one release"),
  concept_doi: doi.optional().describe("The DOI that stands for all releases"),
};

export const citationSettingsSchema = z.strictObject({
  $schema: z.string().optional(),
  format_version: z.literal(1),
  authors: z
    .array(authorSettings)
    .min(1)
    .default([{ name: DEFAULT_AUTHOR }]),
  licence: z
    .string()
    .overwrite((text) => text.trim().toUpperCase().replaceAll(" ", "-"))
    .pipe(z.enum(LICENCE_IDS))
    .default("CC-BY-4.0")
    .describe(`One of ${LICENCE_IDS.join(", ")}`),
  ...address,
});

export const citationSchema = z.object({
  date: z.iso.date().describe("The day of the release"),
  authors: z.array(z.object(authorFields)),
  licence: z
    .object({ id: z.string(), title: z.string(), url: address.url.unwrap() })
    .describe("Of the factors themselves"),
  ...address,
});
export type Citation = z.infer<typeof citationSchema>;
export type Author = Citation["authors"][number];
