// The scheduled job: fetch, build, diff against the last release, release.

import { writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Diff } from "../../schemas/diff.ts";
import { type UpdateRecord, updateRecordSchema } from "../../schemas/update.ts";
import type { Verdict } from "../../schemas/verification.ts";
import { readGates } from "../compare/datasets/gates.ts";
import { diffAsMarkdown, diffAsText } from "../compare/datasets/report.ts";
import { verdictLine } from "../compare/published/report.ts";
import { buildDataset } from "../dataset/build.ts";
import { DESCRIPTOR_FILE } from "../dataset/descriptor.ts";
import { chooseRecipes } from "../dataset/recipes.ts";
import { asMarkdown } from "../render/document.ts";
import { checkSourcePaths, configuredSources, sourceEntries } from "../sources/configured.ts";
import { describeSnapshots, type FetchOptions, fetchSnapshots } from "../sources/fetch.ts";
import { withoutSource } from "../sources/providers.ts";
import { replaceFolder } from "../support/atomic-folder.ts";
import { sha256 } from "../support/hash.ts";
import { jsonText, readJsonFile } from "../support/json-file.ts";
import { outputPlace } from "../support/output-place.ts";
import { BUILD_FOLDER, RELEASES_FOLDER } from "../support/paths.ts";
import { readBytes } from "../support/text-file.ts";
import { readCitation } from "./citation.ts";
import { inTurn, type ReleaseResult, releaseDataset } from "./release.ts";

const UPDATE_FOLDER = "outputs/update";
const RECORD = "outcome.json";
const CHANGES = "CHANGES.md";

export interface UpdateOptions extends Pick<FetchOptions, "baseUrl" | "limits" | "onProgress"> {
  /** The build's folder; by default outputs/build. */
  readonly out?: string;
  /** By default outputs/releases. */
  readonly releases?: string;
}

export interface UpdateResult extends UpdateRecord {
  /** The sources that were skipped; then why it is blocked, or the new release's warnings. */
  readonly notes: readonly string[];
  /** What the new release records; null if there is none. */
  readonly verification: Verdict | null;
  readonly diff: Diff;
}

function notesOf(result: ReleaseResult): readonly string[] {
  if (result.outcome !== "blocked") return result.outcome === "released" ? result.warnings : [];
  return result.problems.map(({ place, cause, remedy }) => `${place ? `${place}: ` : ""}${cause}. ${remedy}`);
}

function changesText(result: ReleaseResult, notes: readonly string[]): string {
  if (result.outcome === "released") return readBytes(join(result.folder, CHANGES)).toString();
  const diff = diffAsMarkdown(result.diff);
  if (result.outcome === "unchanged") return diff;
  return `${asMarkdown("Blocked", [{ heading: "Why", list: notes }])}\n${diff}`;
}

async function runUpdate(options: UpdateOptions): Promise<UpdateResult> {
  const { baseUrl, limits, releases, onProgress, out = BUILD_FOLDER } = options;
  // Read first, so that a mistake in the settings costs no download.
  checkSourcePaths(sourceEntries());
  chooseRecipes();
  readCitation();
  const gates = readGates();

  const snapshots = await fetchSnapshots({ baseUrl, limits, onProgress });
  onProgress?.(describeSnapshots(snapshots));
  // No older snapshot fills in. If the last release had a source that a mirror lacks, the gate on lost values trips.
  const { inputs, lacking } = configuredSources(snapshots);
  await buildDataset({ sources: inputs, out, onProgress });
  const result = await releaseDataset({ from: out, releases, gates, onProgress });
  const skipped = lacking.map((id) => `The server at the base URL does not have ${id}, so ${withoutSource(id)}.`);
  const notes = [...skipped, ...notesOf(result)];

  const record: UpdateRecord = {
    format_version: 1,
    outcome: result.outcome,
    version: result.outcome === "blocked" ? null : result.version,
    release: result.outcome === "released" ? result.folder : null,
    build: { folder: out, hash: sha256(readBytes(join(out, DESCRIPTOR_FILE))) },
    snapshots: snapshots.map(({ folder }) => folder),
    changes: join(UPDATE_FOLDER, CHANGES),
  };
  const ownedFiles = (): string[] => [RECORD, CHANGES];
  await replaceFolder(UPDATE_FOLDER, ownedFiles, async (folder) => {
    await writeFile(join(folder, RECORD), jsonText(record));
    await writeFile(join(folder, CHANGES), changesText(result, notes));
  });
  const verification = result.outcome === "released" ? result.verification : null;
  return { ...record, notes, verification, diff: result.diff };
}

/** `blocked` is an outcome, not an error: the build stays, for `factors release --accept`. */
export async function updateDataset(options: UpdateOptions = {}): Promise<UpdateResult> {
  // Before any folder is made or any file is downloaded.
  for (const folder of [UPDATE_FOLDER, options.out ?? BUILD_FOLDER, options.releases ?? RELEASES_FOLDER])
    outputPlace(folder);
  // From the download on, so that older data is never released after newer.
  return inTurn(dirname(UPDATE_FOLDER), "update-job", () => runUpdate(options));
}

export function lastUpdate(): UpdateRecord {
  return readJsonFile(join(UPDATE_FOLDER, RECORD), updateRecordSchema, "Run `make update` again.");
}

/** The last line is the outcome, for scripts. */
export function describeUpdate(result: UpdateResult): string {
  const { outcome, version, release, build, changes, notes, verification, diff } = result;
  const summary = {
    unchanged: `No value differs from release ${version}.`,
    released: `Release ${version} is ready in ${release}.`,
    blocked: `Nothing was released. The build is in ${build.folder}, and the diff in ${changes}.`,
  };
  const verdict = verification ? [verdictLine(verification)] : [];
  const report = outcome === "unchanged" ? [] : [diffAsText(diff), ...verdict, ...notes];
  return [...report, summary[outcome], `outcome=${outcome}`].join("\n");
}
