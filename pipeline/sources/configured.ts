// What raw/sources.json means for a build.

import { existsSync } from "node:fs";
import { sourcesIn } from "../../schemas/snapshot.ts";
import { type SourceEntry, sourcesSchema } from "../../schemas/sources.ts";
import type { SourceInput } from "../../schemas/statistics.ts";
import { refuse } from "../support/errors.ts";
import { readJsonFile } from "../support/json-file.ts";
import { bundled, SNAPSHOTS_FOLDER, settingsFile } from "../support/paths.ts";
import { listSnapshots, type Snapshot } from "./download/snapshots.ts";
import { findFetcher, givesGeneration, isOnlyForEstimates, withoutSource } from "./providers.ts";

const SETTINGS = "sources.json";

interface ConfiguredSources {
  /** In order of precedence. */
  readonly inputs: SourceInput[];
  /** Completes "Building from ...". */
  readonly description: string;
  /** The listed sources that have no snapshot and would have changed the build. */
  readonly lacking: string[];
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
    const remedy = "Give the path from the working directory, or take the source off the list.";
    refuse(`there is no file or folder "${path}"`, remedy, {
      file: settingsFile(SETTINGS),
      place: `sources[${at}].path`,
    });
  }
}

const describeSnapshot = (source: string, { folder }: Snapshot): string => `the ${source} snapshot ${folder}`;

/** The first snapshot that holds the source. */
function snapshotOf(source: string | undefined, snapshots: readonly Snapshot[]): Snapshot | undefined {
  return snapshots.find(({ manifest }) => source !== undefined && sourcesIn(manifest).includes(source));
}

function resolveEntry(entry: SourceEntry, snapshots: readonly Snapshot[]): { input: SourceInput; label: string } {
  const { path, fetcher = "", id, republish, input_unit: inputUnit, edition, editions } = entry;
  if (path !== undefined) return { input: { paths: [path], id, republish, inputUnit, edition, editions }, label: path };
  const snapshot = snapshotOf(fetcher, snapshots);
  const cause = `it lists ${fetcher}, but ${SNAPSHOTS_FOLDER} holds no snapshot of that source`;
  // Going on without it would quietly hand its countries to a source further down the list.
  if (!snapshot)
    refuse(cause, "Run `factors fetch`, or take the source off the list.", { file: settingsFile(SETTINGS) });
  const part = sourcesIn(snapshot.manifest).length > 1 ? { fetcher } : {};
  return { input: { paths: [snapshot.folder], republish, ...part }, label: describeSnapshot(fetcher, snapshot) };
}

/** Once one listed source that must not be left out has data, all such must. Any other is left out if it has none. */
function entriesToRead(entries: readonly SourceEntry[], stored: readonly string[]): SourceEntry[] {
  const hasData = ({ fetcher }: SourceEntry): boolean => fetcher === undefined || stored.includes(fetcher);
  const isNeeded = ({ fetcher }: SourceEntry): boolean => withoutSource(fetcher) === undefined;
  if (entries.some((entry) => isNeeded(entry) && hasData(entry)))
    return entries.filter((entry) => isNeeded(entry) || hasData(entry));
  const listed = entries.filter(hasData);
  if (listed.some(({ fetcher }) => !isOnlyForEstimates(fetcher))) return listed;
  const fetcher = stored.find((source) => !isOnlyForEstimates(source)) ?? stored.find(givesGeneration);
  if (fetcher === undefined) return [];
  return listed.some((entry) => entry.fetcher === fetcher) ? listed : [{ fetcher }, ...listed];
}

export function lackingWarning(source: string): string {
  const effect = withoutSource(source) ?? "the build lacks its balances";
  return `Warning: ${SNAPSHOTS_FOLDER} holds no snapshot of ${source}, so ${effect}. Run \`factors fetch --source ${source}\` to get one.`;
}

/**
 * What a build without `--raw` reads: the listed sources, each fetcher by the first of its `snapshots`. If no listed
 * source of balances has data yet, the newest snapshot of any balances takes their place, else one of generation by
 * fuel. With neither it is the sample, which is never mixed with real data.
 */
export function configuredSources(snapshots: readonly Snapshot[] = listSnapshots(SNAPSHOTS_FOLDER)): ConfiguredSources {
  const entries = sourceEntries();
  checkSourcePaths(entries);
  const stored = snapshots.flatMap(({ manifest }) => sourcesIn(manifest));
  const chosen = entriesToRead(entries, stored);
  if (chosen.length === 0) {
    const description = `the bundled sample of invented countries, since ${stored.length > 0 ? "neither balances nor generation by fuel have" : "nothing has"} been fetched`;
    return { inputs: [{ paths: [bundled("raw", "sample")] }], description, lacking: [] };
  }
  const isLeftOut = (source: string): boolean => !chosen.some(({ fetcher }) => fetcher === source);
  const resolved = chosen.map((entry) => resolveEntry(entry, snapshots));
  const unlisted = stored.find(isLeftOut) ?? "";
  const unused = snapshotOf(unlisted, snapshots);
  const aside = unused ? ` (${describeSnapshot(unlisted, unused)} is left out: raw/${SETTINGS} does not list it)` : "";
  const lacking = entries.flatMap(({ fetcher }) => fetcher ?? []).filter(isLeftOut);
  // Other data for estimates does not matter without generation by fuel, or beside the source that replaces it.
  const matters = (source: string): boolean =>
    (!isOnlyForEstimates(source) || givesGeneration(source) || !lacking.some(givesGeneration)) &&
    isLeftOut(findFetcher(source).downloader.replacedBy ?? source);
  return {
    inputs: resolved.map(({ input }) => input),
    description: resolved.map(({ label }) => label).join(", then ") + aside,
    lacking: lacking.filter(matters),
  };
}
