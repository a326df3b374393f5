// A release's citation, in the forms that archives and reference managers read.

import { stringify } from "yaml";
import type { Author, Citation } from "../../../schemas/citation.ts";
import type { Descriptor } from "../../../schemas/datapackage.ts";
import type { FactorsJson, PublishedFactor } from "../../../schemas/factors-json.ts";
import { isAggregate, TIERS } from "../../../schemas/terms.ts";
import { authorName, DATASET_TITLE, doiLink, licenceText } from "../../render/citation.ts";
import { html } from "../../render/html.ts";
import { distinct, groupBy, pluck } from "../../support/collections.ts";
import { counted, yearRanges } from "../../support/format.ts";

const KEYWORDS = ["emission factors", "greenhouse gases", "electricity", "heat", "Covenant of Mayors"];

const orcidLink = ({ orcid }: Author): string | undefined => orcid && `https://orcid.org/${orcid}`;

function coverage({ factors, default_method }: FactorsJson): string[] {
  const values = factors.filter(
    (row) => row.method === default_method && row.co2_t_per_mwh !== null && !isAggregate(row.geo),
  );
  const kindOf = ({ carrier, tier }: PublishedFactor): string =>
    `${tier === "balance" ? "From energy balances" : `As ${tier} estimates`}, it has ${carrier}`;
  const ordered = values.toSorted((a, b) => TIERS.indexOf(a.tier) - TIERS.indexOf(b.tier));
  return [...groupBy(ordered, kindOf)].map(([kind, rows]) => {
    const countries = counted(distinct(pluck(rows, "geo")).length, "country", "countries");
    return `${kind} for ${countries} in ${yearRanges(pluck(rows, "year"))}.`;
  });
}

/** In paragraphs. */
function abstract(document: FactorsJson, citation: Citation): string[] {
  const about = [
    "Yearly national greenhouse-gas factors for electricity and heat, computed from energy statistics. They are not official figures.",
    ...coverage(document),
    "Not every country has every year, and one may have years of several kinds.",
    ...(document.accuracy?.length ? ["accuracy.csv has the measured errors of the estimates."] : []),
  ];
  return [about.join(" "), licenceText(citation), ...document.notices];
}

/** The fields that a release adds to its Data Package, or replaces there. */
export function packageFields({ licenses }: Descriptor, citation: Citation): Pick<Descriptor, "licenses"> {
  const { date, authors, licence, url, doi } = citation;
  const own = {
    name: licence.id,
    title: `The factors: ${licence.title}, within the limits of their sources`,
    path: licence.url,
  };
  const fields = {
    id: doi && doiLink(doi),
    homepage: url,
    // The standard asks for a time too.
    created: `${date}T00:00:00Z`,
    contributors: authors.map((author) => ({
      title: authorName(author),
      givenName: author.given_names,
      familyName: author.family_names,
      organization: author.affiliation,
      path: orcidLink(author),
      roles: ["creator"],
    })),
  };
  return { ...fields, licenses: [own, ...licenses] };
}

/** Each text is quoted on one line, so that no reader takes a date or a version for anything else. */
const YAML_STYLE = { defaultStringType: "QUOTE_DOUBLE", defaultKeyType: "PLAIN", doubleQuotedAsJSON: true } as const;

/** Citation File Format 1.2.0. */
export function citationFile(document: FactorsJson, citation: Citation): string {
  const { date, authors, licence, url, doi, concept_doi } = citation;
  const people = authors.map((author) => ({
    name: author.name,
    "family-names": author.family_names,
    "given-names": author.given_names,
    affiliation: author.affiliation,
    orcid: orcidLink(author),
  }));
  const fields = {
    message: "If you use these factors, please cite this version and name the method and the tier.",
    type: "dataset",
    title: DATASET_TITLE,
    version: document.version,
    "date-released": date,
    license: licence.id,
    url,
    doi: doi ?? concept_doi,
    identifiers: concept_doi && [{ type: "doi", value: concept_doi, description: "All releases" }],
    authors: people,
    abstract: abstract(document, citation).join(" "),
  };
  return `cff-version: 1.2.0\n${stringify(fields, YAML_STYLE)}`;
}

/** The metadata of a deposit in Zenodo's API. It allows no field of ours, so the notes name the format version. */
export function zenodoMetadata(document: FactorsJson, citation: Citation): object {
  const { date, authors, licence, url, doi } = citation;
  return {
    upload_type: "dataset",
    title: DATASET_TITLE,
    version: document.version,
    publication_date: date,
    creators: authors.map((author) => ({
      name: authorName(author),
      affiliation: author.affiliation,
      orcid: author.orcid,
    })),
    description: html`${abstract(document, citation).map((text) => html`<p>${text}</p>`)}`.markup,
    access_right: "open",
    license: licence.id.toLowerCase(),
    doi,
    keywords: KEYWORDS,
    language: "eng",
    related_identifiers: url && [{ identifier: url, relation: "isDocumentedBy" }],
    notes: `The files have format version ${document.format_version}. datapackage.json gives their columns and hashes.`,
  };
}
