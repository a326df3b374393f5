// What a new release says of its date, authors, licence and address.

import {
  type Citation,
  type CitationSettings,
  citationSchema,
  citationSettingsSchema,
  LICENCES,
} from "../../schemas/citation.ts";
import { InputError } from "../support/errors.ts";
import { readJsonFile } from "../support/json-file.ts";
import { settingsFile } from "../support/paths.ts";

export function readCitationSettings(file = settingsFile("citation.json")): CitationSettings {
  return readJsonFile(file, citationSettingsSchema, "Fix that setting; docs/maintain/citing.md lists them all.");
}

/** `date` is by default today in UTC. No other file of a dataset depends on the clock. */
export function citationOn(settings: CitationSettings, date = new Date().toISOString().slice(0, 10)): Citation {
  if (!citationSchema.shape.date.safeParse(date).success) {
    const cause = `${JSON.stringify(date)} is not a date`;
    throw new InputError({ place: "--date", cause, remedy: "Give the year, month and day, as in 2027-01-31." });
  }
  const { authors, licence: id, url, doi, concept_doi } = settings;
  return { date, authors, licence: { id, ...LICENCES[id] }, url, doi, concept_doi };
}

/** A DOI that stays in the settings after its release is left out, since it leads to other values. */
export function afterReleases(
  citation: Citation,
  earlier: ReadonlyArray<readonly [version: string, citation: Citation]>,
): { citation: Citation; warnings: string[] } {
  const { doi, date } = citation;
  const [owner] = earlier.find(([, other]) => doi && other.doi?.toLowerCase() === doi.toLowerCase()) ?? [];
  const [later] = earlier.findLast(([, other]) => other.date > date) ?? [];
  const warnings = [
    owner &&
      `The DOI ${doi} belongs to release ${owner}, so this release does not use it. Remove "doi" from the citation settings. A DOI for all releases goes in "concept_doi".`,
    later && `The date ${date} is before that of release ${later}.`,
  ];
  return {
    citation: owner ? { ...citation, doi: undefined } : citation,
    warnings: warnings.flatMap((text) => text ?? []),
  };
}
