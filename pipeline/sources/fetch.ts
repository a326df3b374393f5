// Downloads each source into a folder that appears only when it is whole and readable.

import { randomBytes } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { basename, join, sep } from "node:path";
import { MANIFEST_FILE, type Manifest, type SnapshotFile, sourcesIn } from "../../schemas/snapshot.ts";
import { createFolder } from "../support/atomic-folder.ts";
import { compareText, pluck, sumOf } from "../support/collections.ts";
import { InputError, type Problem, refuse, SourceError } from "../support/errors.ts";
import { counted, fileSize } from "../support/format.ts";
import { jsonText } from "../support/json-file.ts";
import { SNAPSHOTS_FOLDER } from "../support/paths.ts";
import { sourceEntries } from "./configured.ts";
import { ask, askEdition } from "./download/ask.ts";
import { DEFAULT_LIMITS, type FetchContext, type Limits, RequestFault } from "./download/context.ts";
import { openSnapshot, type Snapshot } from "./download/snapshots.ts";
import { listFiles } from "./files/list.ts";
import { findFetcher, givesGeneration, isOnlyForEstimates, withoutSource } from "./providers.ts";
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
  /** Throws an InputError if a build could not read that source's files in the folder. */
  readonly checkReadable: (folder: string, source: string) => Promise<unknown>;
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
function unreadable(error: InputError, { source, files, base }: Part, folder: string): SourceError {
  const [{ file = "", place, cause, remedy } = { cause: error.message, remedy: "" }] = error.problems;
  // The complaint may be of an entry inside a zip.
  const isAtFault = ({ name }: SnapshotFile): boolean => basename(file) === name || file.includes(`${sep}${name}/`);
  const told = `what was served cannot be read: ${cause.replaceAll(folder + sep, "")}\n  ${remedy}`;
  return sourceError(source, { file: files.find(isAtFault)?.url ?? base, place, cause: told });
}

async function download(wanted: WantedSource, folder: string, options: SnapshotOptions): Promise<Part> {
  const { title, get, edition, ...usual } = findFetcher(wanted.source).downloader;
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
  if (edition && context.files.length > 0) await askEdition(context, edition);
  return context;
}

const isReplaced = ({ source }: WantedSource, got: readonly string[]): boolean =>
  got.includes(findFetcher(source).downloader.replacedBy ?? "");

/** The files of all the sources go into one folder. The first source that is served wins over the others. */
export async function takeSnapshot(wanted: readonly [WantedSource, ...WantedSource[]], options: SnapshotOptions) {
  // A wrong address is refused before any folder is made.
  for (const { baseUrl } of wanted) if (baseUrl !== undefined) baseAddress(baseUrl);
  const target = options.out ?? datedFolder(wanted[0].source);

  await createFolder(target, async (folder) => {
    const parts: Part[] = [];
    for (const one of wanted) {
      if (isReplaced(one, pluck(parts, "source"))) continue;
      const part = await download(one, folder, options);
      if (part.files.length > 0) parts.push(part);
    }
    const [main, ...others] = parts;
    if (!main) {
      const cause = "the server has none of the files, so no snapshot was made";
      throw new NothingServed({ file: wanted[0].baseUrl, cause, remedy: "Check the base URL." });
    }
    const added = others.flatMap((part) => part.files.map((file) => ({ ...file, source: part.source })));
    const manifest: Manifest = {
      format_version: others.every(({ source }) => isOnlyForEstimates(source)) ? 1 : 2,
      source: main.source,
      fetched_at: new Date().toISOString(),
      files: [...main.files, ...added].sort((a, b) => compareText(a.name, b.name)),
    };
    await writeFile(join(folder, MANIFEST_FILE), jsonText(manifest));
    options.onProgress?.("Checking that the files can be read");
    for (const part of parts) {
      await options.checkReadable(folder, part.source).catch((error: unknown) => {
        throw error instanceof InputError ? unreadable(error, part, folder) : error;
      });
    }
  });
  return openSnapshot(target);
}

const LAYOUT_REMEDY = "The source may have changed its layout.";

/** A build goes on past a file that it does not know, but must not lose a trade table or its estimates that way. */
async function checkReadable(folder: string, source: string): Promise<void> {
  const input = { paths: [folder], fetcher: source };
  for (const { path: file } of listFiles(input).files) {
    const wanted = contentByName(file);
    if (!wanted) continue;
    const { inputs, faults, passedOver } = await readFile(file);
    if (faults[0]) throw faults[0].error;
    if (contentOf(inputs).includes(wanted)) continue;
    refuse(passedOver[0]?.reason ?? `it holds no ${wanted}`, LAYOUT_REMEDY, { file });
  }
  if (isOnlyForEstimates(source)) return;
  const { sources, passedOver } = await readSources([input], { estimates: false });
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
    // A mirror may have Eurostat alone. But a source that was asked for by name, or at its own address, must be there.
    const isMirror = withoutSource(source) ? given !== undefined && chosen === undefined : baseUrl !== undefined;
    return { source, baseUrl, skipsAbsent: isMirror };
  });
  // Balances first, in the order of the list: they decide what else is needed.
  wanted.sort((a, b) => Number(isOnlyForEstimates(a.source)) - Number(isOnlyForEstimates(b.source)));
  if (out === undefined) return takeEach(wanted, shared);
  const [main, ...others] = wanted;
  if (!main) refuse("raw/sources.json lists no source to fetch", "Choose one with --source.", { file: out });
  return [await takeSnapshot([main, ...others], shared)];
}

/** A source that a build can do without holds up no other when it is down. The download still ends in its error. */
async function takeEach(wanted: readonly WantedSource[], options: SnapshotOptions): Promise<Snapshot[]> {
  const snapshots: Snapshot[] = [];
  const problems: Problem[] = [];
  // Also those that are down, since an outage is no reason to change the source.
  const notSkipped: string[] = [];
  for (const one of wanted) {
    if (isReplaced(one, notSkipped)) continue;
    try {
      snapshots.push(await takeSnapshot([one], options));
    } catch (error) {
      if (error instanceof NothingServed) continue;
      if (!(error instanceof SourceError && withoutSource(one.source))) throw error;
      problems.push(...error.problems);
    }
    notSkipped.push(one.source);
  }
  if (problems.length === 0) return snapshots;
  if (snapshots.length > 0) options.onProgress?.(describeSnapshots(snapshots));
  throw new SourceError(problems);
}

export function describeSnapshots(snapshots: readonly Snapshot[]): string {
  const lines = snapshots.map(({ folder, manifest }) => {
    const { files } = manifest;
    const bytes = sumOf(files, (file) => file.bytes);
    return `Snapshot of ${sourcesIn(manifest).join(", ")}: ${folder} (${counted(files.length, "file")}, ${fileSize(bytes)})`;
  });
  return lines.join("\n") || "Nothing to fetch: raw/sources.json lists only paths, or sources that were skipped.";
}
