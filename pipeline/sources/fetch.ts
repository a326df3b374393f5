import { sumOf } from "../support/collections.ts";
import { InputError } from "../support/errors.ts";
import { counted, fileSize } from "../support/format.ts";
import { sourceEntries } from "./configured.ts";
import type { Snapshot } from "./download/snapshots.ts";
import { type SnapshotOptions, takeSnapshot } from "./download/take-snapshot.ts";
import { findFetcher } from "./providers.ts";
import { readSources } from "./read.ts";

export interface FetchOptions extends Omit<SnapshotOptions, "checkReadable"> {
  /** By default every fetcher that raw/sources.json lists. */
  readonly source?: string;
}

/** A build goes on past a file that it does not know, but must not lose a trade table that way. */
async function checkReadable(folder: string): Promise<void> {
  const { sources, passedOver } = await readSources([{ paths: [folder] }]);
  const content = sources.flatMap(({ files }) => files.flatMap((file) => file.content));
  const unread = passedOver.at(-1);
  if (!unread || (content.includes("imports") && content.includes("exports"))) return;
  throw new InputError({ file: unread.file, cause: unread.reason, remedy: "The source may have changed its layout." });
}

/** Downloads a new snapshot of each source. With only paths in raw/sources.json there is none. */
export async function fetchSnapshots(options: FetchOptions = {}): Promise<Snapshot[]> {
  const { source, out, limits, onProgress } = options;
  const entries = sourceEntries();
  const fetchers = source === undefined ? entries.flatMap(({ fetcher }) => fetcher ?? []) : [findFetcher(source).id];
  if (out !== undefined && fetchers.length !== 1) {
    const cause = `a snapshot holds one source, and raw/sources.json lists ${fetchers.length} to fetch`;
    throw new InputError({ file: out, cause, remedy: "Choose one with --source." });
  }
  const snapshots: Snapshot[] = [];
  for (const fetcher of fetchers) {
    const baseUrl = options.baseUrl ?? entries.find((entry) => entry.fetcher === fetcher)?.base_url;
    snapshots.push(await takeSnapshot(fetcher, { baseUrl, out, limits, checkReadable, onProgress }));
  }
  return snapshots;
}

export function describeSnapshots(snapshots: readonly Snapshot[]): string {
  const lines = snapshots.map(({ folder, manifest: { source, files } }) => {
    const bytes = sumOf(files, (file) => file.bytes);
    return `Snapshot of ${source}: ${folder} (${counted(files.length, "file")}, ${fileSize(bytes)})`;
  });
  return lines.join("\n") || "Nothing to fetch: raw/sources.json lists only paths.";
}
