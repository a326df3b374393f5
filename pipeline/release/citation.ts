// What a new release says of its date, authors, licence and address.

import { dirname, join, resolve } from "node:path";
import { type Citation, citationSchema, citationSettingsSchema, LICENCES } from "../../schemas/citation.ts";
import type { Dataset } from "../../schemas/datapackage.ts";
import { citationOf, readDescriptor } from "../dataset/descriptor.ts";
import { listReleases } from "../dataset/versions.ts";
import { InputError } from "../support/errors.ts";
import { readJsonFile } from "../support/json-file.ts";
import { settingsFile } from "../support/paths.ts";

/** No other file of a dataset depends on the clock. */
const todayInUtc = (): string => new Date().toISOString().slice(0, 10);

export function readCitation(file = settingsFile("citation.json"), date = todayInUtc()): Citation {
  const remedy = "Fix that setting; docs/maintain/citing.md lists them all.";
  const { authors, licence: id, url, doi, concept_doi } = readJsonFile(file, citationSettingsSchema, remedy);
  if (!citationSchema.shape.date.safeParse(date).success) {
    const cause = `${JSON.stringify(date)} is not a date`;
    throw new InputError({ place: "--date", cause, remedy: "Give the year, month and day, as in 2027-01-31." });
  }
  return { date, authors, licence: { id, ...LICENCES[id] }, url, doi, concept_doi };
}

/** A DOI that stays in the settings after its release is left out, since it leads to other values. */
export function afterReleases(citation: Citation, releases: string): { citation: Citation; warnings: string[] } {
  const { doi, date } = citation;
  const earlier = listReleases(releases).map((version) => ({
    version,
    ...citationOf(readDescriptor(join(releases, version))),
  }));
  const owner = earlier.find((other) => doi && other.doi?.toLowerCase() === doi.toLowerCase())?.version;
  const later = earlier.findLast((other) => other.date && other.date > date)?.version;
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

/** A release is never changed, so an address that it got later is only in the settings. A free DOI is the newest one's. */
export function currentCitation({ folder, descriptor }: Dataset, file?: string): Citation | undefined {
  const own = citationOf(descriptor);
  if (!own) return undefined;
  const releases = dirname(resolve(folder));
  const settings = readCitation(file, own.date);
  const isNewest = listReleases(releases).at(-1) === descriptor.version;
  const doi = own.doi ?? (isNewest && settings.doi ? afterReleases(settings, releases).citation.doi : undefined);
  return { ...own, url: own.url ?? settings.url, doi, concept_doi: own.concept_doi ?? settings.concept_doi };
}
