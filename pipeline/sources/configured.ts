// What raw/sources.json means for a build.

import { existsSync } from "node:fs";
import { type SourceEntry, sourcesSchema } from "../../schemas/sources.ts";
import type { SourceInput } from "../../schemas/statistics.ts";
import { InputError } from "../support/errors.ts";
import { readJsonFile } from "../support/json-file.ts";
import { bundled, SNAPSHOTS_FOLDER, settingsFile } from "../support/paths.ts";
import { listSnapshots, type Snapshot } from "./download/snapshots.ts";
import { findFetcher } from "./providers.ts";

const SETTINGS = "sources.json";

export interface ConfiguredSources {
  /** In order of precedence. */
  readonly inputs: SourceInput[];
  /** Completes "Building from ...". */
  readonly description: string;
}

/** The maintainer's sources, in order of precedence. */
export function sourceEntries(): SourceEntry[] {
  const file = settingsFile(SETTINGS);
  const remedy = 'A source reads {"fetcher": "eurostat"} or {"path": "raw/iea", "republish": false}.';
  const { sources } = readJsonFile(file, sourcesSchema, remedy);
  for (const [at, { fetcher }] of sources.entries())
    if (fetcher) findFetcher(fetcher, { file, place: `sources[${at}].fetcher` });
  return sources;
}

export function checkSourcePaths(entries: readonly SourceEntry[]): void {
  for (const [at, { path }] of entries.entries()) {
    if (path === undefined || existsSync(path)) continue;
    const cause = `there is no file or folder "${path}"`;
    const remedy = "Give the path from the working directory, or take the source off the list.";
    throw new InputError({ file: settingsFile(SETTINGS), place: `sources[${at}].path`, cause, remedy });
  }
}

function describeSnapshot({ manifest, folder }: Snapshot): string {
  return `the ${manifest.source} snapshot ${folder}`;
}

function resolveEntry(entry: SourceEntry, snapshots: readonly Snapshot[]): { input: SourceInput; label: string } {
  const { path, id, republish, input_unit: inputUnit, edition } = entry;
  if (path !== undefined) return { input: { paths: [path], id, republish, inputUnit, edition }, label: path };
  const snapshot = snapshots.find(({ manifest }) => manifest.source === entry.fetcher);
  if (snapshot) return { input: { paths: [snapshot.folder], republish }, label: describeSnapshot(snapshot) };
  // Going on without it would quietly hand its countries to a source further down the list.
  throw new InputError({
    file: settingsFile(SETTINGS),
    cause: `it lists ${entry.fetcher}, but ${SNAPSHOTS_FOLDER} holds no snapshot of that source`,
    remedy: "Run `factors fetch`, or take the source off the list.",
  });
}

/**
 * What a build without `--raw` reads: the listed sources, each fetcher by the first of its `snapshots`. If none of them
 * has any data yet, the newest snapshot of any source, else the sample, which is never mixed with real data.
 */
export function configuredSources(snapshots: readonly Snapshot[] = listSnapshots(SNAPSHOTS_FOLDER)): ConfiguredSources {
  const entries = sourceEntries();
  checkSourcePaths(entries);
  const isListed = ({ manifest }: Snapshot): boolean => entries.some(({ fetcher }) => fetcher === manifest.source);
  const unlisted = snapshots.find((snapshot) => !isListed(snapshot));

  if (entries.some(({ path }) => path !== undefined) || snapshots.some(isListed)) {
    const resolved = entries.map((entry) => resolveEntry(entry, snapshots));
    const aside = unlisted ? ` (${describeSnapshot(unlisted)} is left out: raw/${SETTINGS} does not list it)` : "";
    const description = resolved.map(({ label }) => label).join(", then ") + aside;
    return { inputs: resolved.map(({ input }) => input), description };
  }
  if (unlisted) return { inputs: [{ paths: [unlisted.folder] }], description: describeSnapshot(unlisted) };
  return {
    inputs: [{ paths: [bundled("raw", "sample")] }],
    description: "the bundled sample of invented countries, since nothing has been fetched",
  };
}
