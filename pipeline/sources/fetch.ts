import { join } from "node:path";
import { sourcesIn } from "../../schemas/snapshot.ts";
import { sumOf } from "../support/collections.ts";
import { refuse } from "../support/errors.ts";
import { counted, fileSize } from "../support/format.ts";
import { sourceEntries } from "./configured.ts";
import { openSnapshot, type Snapshot } from "./download/snapshots.ts";
import { NothingServed, type SnapshotOptions, takeSnapshot, type WantedSource } from "./download/take-snapshot.ts";
import { findFetcher, givesGeneration, isOnlyForEstimates } from "./providers.ts";
import { readSources } from "./read.ts";
import { contentByName, contentOf, readFile } from "./read-file.ts";

export interface FetchOptions
  extends Pick<SnapshotOptions, "out" | "limits" | "onProgress">,
    Pick<WantedSource, "baseUrl"> {
  /** By default every fetcher that raw/sources.json lists. */
  readonly source?: string;
}

const LAYOUT_REMEDY = "The source may have changed its layout.";

/** A build goes on past a file that it does not know, but must not lose a trade table or its estimates that way. */
async function checkReadable(folder: string): Promise<void> {
  const { source, files } = openSnapshot(folder).manifest;
  for (const file of files.map(({ name }) => join(folder, name))) {
    const wanted = contentByName(file);
    if (!wanted) continue;
    const { inputs, faults, passedOver } = await readFile(file);
    if (faults[0]) throw faults[0].error;
    if (contentOf(inputs).includes(wanted)) continue;
    refuse(passedOver[0]?.reason ?? `it holds no ${wanted}`, LAYOUT_REMEDY, { file });
  }
  if (isOnlyForEstimates(source)) return;
  const { sources, passedOver } = await readSources([{ paths: [folder], fetcher: source }], { estimates: false });
  const content = sources.flatMap(({ files }) => files.flatMap((file) => file.content));
  const unread = passedOver.findLast(({ file }) => !contentByName(file));
  if (!unread || (content.includes("imports") && content.includes("exports"))) return;
  refuse(unread.reason, LAYOUT_REMEDY, { file: unread.file });
}

/** Downloads a new snapshot of each source, or with `out` one of them all. With only paths in raw/sources.json there is none. */
export async function fetchSnapshots(options: FetchOptions = {}): Promise<Snapshot[]> {
  const { source: chosen, baseUrl: given, out } = options;
  const entries = sourceEntries();
  const listed = entries.flatMap(({ fetcher }) => fetcher ?? []);
  const shared = { ...options, checkReadable, forEstimates: listed.some(givesGeneration) };
  const wanted = (chosen === undefined ? listed : [findFetcher(chosen).id]).map((source) => {
    const baseUrl = given ?? entries.find((entry) => entry.fetcher === source)?.base_url;
    // A mirror may have the balances alone. But a source that was asked for by name, or at its own address, must be there.
    const isMirror = isOnlyForEstimates(source) ? given !== undefined && chosen === undefined : baseUrl !== undefined;
    return { source, baseUrl, skipsAbsent: isMirror };
  });
  if (out !== undefined) {
    const ofBalances = wanted.filter(({ source }) => !isOnlyForEstimates(source));
    const [main, ...others] = new Set([...ofBalances, ...wanted]);
    if (main && ofBalances.length <= 1) return [await takeSnapshot([main, ...others], shared)];
    const cause = `a snapshot holds one source of balances, and raw/sources.json lists ${ofBalances.length} to fetch`;
    refuse(cause, "Choose one with --source.", { file: out });
  }
  const snapshots: Snapshot[] = [];
  for (const one of wanted) {
    try {
      snapshots.push(await takeSnapshot([one], shared));
    } catch (error) {
      if (!(error instanceof NothingServed)) throw error;
    }
  }
  return snapshots;
}

export function describeSnapshots(snapshots: readonly Snapshot[]): string {
  const lines = snapshots.map(({ folder, manifest }) => {
    const { files } = manifest;
    const bytes = sumOf(files, (file) => file.bytes);
    return `Snapshot of ${sourcesIn(manifest).join(", ")}: ${folder} (${counted(files.length, "file")}, ${fileSize(bytes)})`;
  });
  return lines.join("\n") || "Nothing to fetch: raw/sources.json lists only paths, or sources that were skipped.";
}
