// Downloads each source into a folder that appears only when it is whole and readable.

import { randomBytes } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { basename, join, sep } from "node:path";
import {
  MANIFEST_FILE,
  type Manifest,
  SNAPSHOT_FORMAT_VERSION,
  type SnapshotFile,
  sourcesIn,
} from "../../schemas/snapshot.ts";
import { createFolder } from "../support/atomic-folder.ts";
import { compareText, sumOf } from "../support/collections.ts";
import { InputError, type Problem, refuse, SourceError } from "../support/errors.ts";
import { counted, fileSize } from "../support/format.ts";
import { jsonText } from "../support/json-file.ts";
import { SNAPSHOTS_FOLDER } from "../support/paths.ts";
import { sourceEntries } from "./configured.ts";
import { ask } from "./download/ask.ts";
import { DEFAULT_LIMITS, type FetchContext, type Limits, RequestFault } from "./download/context.ts";
import { openSnapshot, type Snapshot } from "./download/snapshots.ts";
import { findFetcher, givesGeneration, isOnlyForEstimates } from "./providers.ts";
import { readSources } from "./read.ts";
import { contentByName, contentOf, readFile } from "./read-file.ts";

interface WantedSource extends Pick<FetchContext, "skipsAbsent"> {
  readonly source: string;
  /** Replaces the source's base address. */
  readonly baseUrl?: string;
}

export interface FetchOptions extends Pick<WantedSource, "baseUrl"> {
  /** By default every fetcher that raw/sources.json lists. */
  readonly source?: string;
  /** By default a dated folder under raw/snapshots/. */
  readonly out?: string;
  readonly limits?: Partial<Limits>;
  readonly onProgress?: (line: string) => void;
}

export interface SnapshotOptions extends Omit<FetchOptions, "source" | "baseUrl">, Pick<FetchContext, "forEstimates"> {
  /** Throws an InputError if a build could not read the folder. */
  readonly checkReadable: (folder: string) => Promise<unknown>;
}

/** What one source gave. */
type Part = Pick<FetchContext, "base" | "files"> & { readonly source: string };

/** Every file was skipped. */
class NothingServed extends SourceError {}

function baseAddress(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const remedy = "Give an address such as http://127.0.0.1:8080, with no password and no query.";
  // Not shown, since the manifest and the messages would pass the password on.
  if (url?.username || url?.password) refuse("the base URL holds a user or password", remedy);
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash) refuse(`"${text}" is not a base URL`, remedy);
  return url.origin + url.pathname.replace(/\/+$/, "");
}

function datedFolder(source: string): string {
  const time = new Date().toISOString().replace(/:|\.\d+/g, "");
  return join(SNAPSHOTS_FOLDER, `${time}-${source}-${randomBytes(2).toString("hex")}`);
}

function sourceError(source: string, problem: Omit<Problem, "remedy">): SourceError {
  const { title, base, get, byHand = "url" in get ? [base + get.url] : [] } = findFetcher(source).downloader;
  const remedy = [
    `No snapshot of ${title} was made or changed. Try again later, or download by hand into one folder:`,
    ...byHand.map((line) => `  ${line}`),
    "Keep the dataset's name in each file's name, then run: factors build --raw FOLDER",
  ];
  return new SourceError({ ...problem, remedy: remedy.join("\n  ") });
}

/** A reader's complaint, told of the request rather than of a file that is about to be removed. */
function unreadable(error: InputError, parts: readonly [Part, ...Part[]], folder: string): SourceError {
  const [{ file = "", place, cause, remedy } = { cause: error.message, remedy: "" }] = error.problems;
  // The complaint may be of an entry inside a zip.
  const isAtFault = ({ name }: SnapshotFile): boolean => basename(file) === name || file.includes(`${sep}${name}/`);
  const { source, files, base } = parts.find((part) => part.files.some(isAtFault)) ?? parts[0];
  const told = `what was served cannot be read: ${cause.replaceAll(folder + sep, "")}\n  ${remedy}`;
  return sourceError(source, { file: files.find(isAtFault)?.url ?? base, place, cause: told });
}

async function download(wanted: WantedSource, folder: string, options: SnapshotOptions): Promise<Part> {
  const { title, get, ...usual } = findFetcher(wanted.source).downloader;
  const base = baseAddress(wanted.baseUrl ?? usual.base);
  const limits = { ...DEFAULT_LIMITS, ...usual.limits, ...options.limits };
  const { forEstimates, onProgress: report = () => {} } = options;
  const signal = AbortSignal.timeout(limits.totalMs);
  const context = { ...wanted, base, folder, limits, report, signal, forEstimates, files: [] };
  report(`Fetching ${title} from ${base}`);
  try {
    await ("url" in get ? ask(context, { ...get, url: base + get.url }) : get(context));
  } catch (error) {
    throw error instanceof RequestFault ? sourceError(wanted.source, { file: error.url, cause: error.message }) : error;
  }
  return context;
}

/** Any sources after the first are for estimates. Their files go into the same folder. */
export async function takeSnapshot(wanted: readonly [WantedSource, ...WantedSource[]], options: SnapshotOptions) {
  // A wrong address is refused before any folder is made.
  for (const { baseUrl } of wanted) if (baseUrl !== undefined) baseAddress(baseUrl);
  const target = options.out ?? datedFolder(wanted[0].source);

  await createFolder(target, async (folder) => {
    const parts: Part[] = [];
    for (const one of wanted) parts.push(await download(one, folder, options));
    const [main, ...others] = parts.filter(({ files }) => files.length > 0);
    if (!main) {
      const cause = "the server has none of the files, so no snapshot was made";
      throw new NothingServed({ file: parts[0]?.base, cause, remedy: "Check the base URL." });
    }
    const added = others.flatMap((part) => part.files.map((file) => ({ ...file, source: part.source })));
    const manifest: Manifest = {
      format_version: SNAPSHOT_FORMAT_VERSION,
      source: main.source,
      fetched_at: new Date().toISOString(),
      files: [...main.files, ...added].sort((a, b) => compareText(a.name, b.name)),
    };
    await writeFile(join(folder, MANIFEST_FILE), jsonText(manifest));
    options.onProgress?.("Checking that the files can be read");
    await options.checkReadable(folder).catch((error: unknown) => {
      throw error instanceof InputError ? unreadable(error, [main, ...others], folder) : error;
    });
  });
  return openSnapshot(target);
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
