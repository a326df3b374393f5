// What a release says about itself: warnings, notices and CHANGES.md.

import type { Descriptor, SourceRecord } from "../../../schemas/datapackage.ts";
import type { Diff } from "../../../schemas/diff.ts";
import type { ReleaseRecord } from "../../../schemas/release.ts";
import { countryMoves, diffBlocks } from "../../compare/datasets/report.ts";
import { verdictLine } from "../../compare/published/report.ts";
import { citationText, licenceText } from "../../render/citation.ts";
import { asMarkdown } from "../../render/document.ts";
import { providerNamed } from "../../sources/providers.ts";
import { groupBy, pluck } from "../../support/collections.ts";
import { listed } from "../../support/format.ts";

export function licenceWarnings({ sources }: Descriptor): string[] {
  return sources.flatMap(({ id, provider, republish }) => {
    const general = `The files of the source ${id} may not be republished. Check that results derived from them may be.`;
    return providerNamed(provider)?.releaseWarning?.(id) ?? (republish ? [] : general);
  });
}

export function snapshotWarnings({ sources }: Descriptor): string[] {
  const warning = ({ id }: SourceRecord): string =>
    `This release has no snapshot of the source ${id}, whose files were given by path, as with --raw. Keep them: it cannot be rebuilt without them.`;
  return sources.filter(({ snapshot }) => snapshot === null).map(warning);
}

function editionLines(files: SourceRecord["files"]): string[] {
  return [...groupBy(files, ({ edition }) => edition ?? "not stated")].map(
    ([edition, same]) => `${listed(pluck(same, "name"), 5)}, edition ${edition}`,
  );
}

function sourceLine({ title, files, snapshot }: SourceRecord): string {
  return `${title}: ${[...editionLines(files), snapshot ? `snapshot ${snapshot}` : "no snapshot"].join("; ")}`;
}

/** What the files that are passed on alone, such as the workbooks, must say beside the credits. */
export function sourceNotices(descriptor: Descriptor): string[] {
  const editions = descriptor.sources.map(({ title, files }) => `${title}: ${editionLines(files).join("; ")}.`);
  const warnings = licenceWarnings(descriptor).filter((text) => !descriptor.grid_factors.notices.includes(text));
  return [...editions, ...warnings];
}

export function changesMarkdown(version: string, build: Descriptor, record: ReleaseRecord, diff: Diff): string {
  const { citation } = record;
  const accepted = [...groupBy(record.accepted, ({ reason }) => reason)].map(
    ([reason, gates]) => `${gates.length > 1 ? "Gates" : "Gate"} ${listed(pluck(gates, "gate"))}: ${reason}`,
  );
  return asMarkdown(`grid-factors ${version}`, [
    record.previous ? `Changes since release ${record.previous}.` : "This is the first release.",
    record.verification && verdictLine(record.verification),
    ...diffBlocks(diff),
    { heading: "Accepted", list: accepted },
    { heading: "Warnings", list: record.warnings },
    { heading: "Sources", list: build.sources.map(sourceLine) },
    { heading: "Credits and limits", list: [citation && licenceText(citation), ...build.grid_factors.notices] },
    { heading: "Cite as", list: [citation && citationText(version, citation)] },
    // Last, since it is long, and the text of a pull request is cut off.
    countryMoves(diff),
  ]);
}
