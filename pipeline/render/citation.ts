// How to cite a release, and under which licence it may be used.

import type { Author, Citation } from "../../schemas/citation.ts";

export const DATASET_TITLE = "grid-factors: National greenhouse-gas factors for electricity and heat";

/** The family name first, as in a list of references. */
export function authorName({ name, family_names, given_names }: Author): string {
  return name ?? [family_names, given_names].filter(Boolean).join(", ");
}

export const doiLink = (doi: string): string => `https://doi.org/${doi}`;

/** The most exact address that the release has, if any. */
export function citedLink({ doi, concept_doi, url }: Citation): string | undefined {
  const known = doi ?? concept_doi;
  return known ? doiLink(known) : url;
}

/** As an entry in a list of references. */
export function citationText(version: string, citation: Citation): string {
  const { authors, date } = citation;
  const entry = `${authors.map(authorName).join("; ")} (${date.slice(0, 4)}). ${DATASET_TITLE}. Release ${version} of ${date}.`;
  return [entry, citedLink(citation)].filter(Boolean).join(" ");
}

export function licenceText({ licence }: Citation): string {
  return `The factors are under ${licence.title} (${licence.url}). The credits and the limits of their sources also apply.`;
}

/** For the first sheet of a workbook. */
export function citationLines(version: string, citation: Citation): Array<readonly [label: string, text: string]> {
  const { date, url, doi, concept_doi } = citation;
  const lines = {
    "Cite as": citationText(version, citation),
    Released: date,
    Licence: licenceText(citation),
    Address: url,
    DOI: doi,
    "DOI of all releases": concept_doi,
  };
  return Object.entries(lines).flatMap(([label, text]) => (text ? [[label, text] as const] : []));
}
