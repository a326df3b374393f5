// Downloads one source into a folder that appears only when it is whole and readable.

import { randomBytes } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { basename, join, sep } from "node:path";
import { MANIFEST_FILE, type Manifest, SNAPSHOT_FORMAT_VERSION, type SnapshotFile } from "../../../schemas/snapshot.ts";
import { createFolder } from "../../support/atomic-folder.ts";
import { compareText } from "../../support/collections.ts";
import { InputError, type Problem, SourceError } from "../../support/errors.ts";
import { jsonText } from "../../support/json-file.ts";
import { SNAPSHOTS_FOLDER } from "../../support/paths.ts";
import { findFetcher } from "../providers.ts";
import { DEFAULT_LIMITS, type Downloader, type FetchContext, type Limits, RequestFault } from "./context.ts";
import { openSnapshot, type Snapshot } from "./snapshots.ts";

export interface WantedSource extends Pick<FetchContext, "forEstimates" | "skipsAbsent"> {
  readonly source: string;
  /** Replaces the source's base address. */
  readonly baseUrl?: string;
}

export interface SnapshotOptions extends Omit<WantedSource, "source"> {
  /** Sources for estimates, whose files go into the same folder. */
  readonly others?: readonly WantedSource[];
  /** By default a dated folder under raw/snapshots/. */
  readonly out?: string;
  readonly limits?: Partial<Limits>;
  /** Throws an InputError if a build could not read the folder. */
  readonly checkReadable: (folder: string) => Promise<unknown>;
  readonly onProgress?: (line: string) => void;
}

/** What one source gave. */
interface Part {
  readonly source: string;
  readonly downloader: Downloader;
  readonly base: string;
  readonly files: readonly SnapshotFile[];
}

/** Every file was skipped. */
export class NothingServed extends SourceError {}

function baseAddress(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const remedy = "Give an address such as http://127.0.0.1:8080, with no password and no query.";
  // Not shown, since the manifest and the messages would pass the password on.
  if (url?.username || url?.password) throw new InputError({ cause: "the base URL holds a user or password", remedy });
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash)
    throw new InputError({ cause: `"${text}" is not a base URL`, remedy });
  return url.origin + url.pathname.replace(/\/+$/, "");
}

function datedFolder(source: string): string {
  const time = new Date().toISOString().replace(/:|\.\d+/g, "");
  return join(SNAPSHOTS_FOLDER, `${time}-${source}-${randomBytes(2).toString("hex")}`);
}

function sourceError({ title, byHand }: Downloader, problem: Omit<Problem, "remedy">): SourceError {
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
  const { downloader, files, base } = parts.find((part) => part.files.some(isAtFault)) ?? parts[0];
  return sourceError(downloader, {
    file: files.find(isAtFault)?.url ?? base,
    place,
    cause: `what was served cannot be read: ${cause.replaceAll(folder + sep, "")}\n  ${remedy}`,
  });
}

async function download(wanted: WantedSource, folder: string, options: SnapshotOptions): Promise<Part> {
  const { source, baseUrl, forEstimates, skipsAbsent } = wanted;
  const downloader = await findFetcher(source).downloader();
  const base = baseAddress(baseUrl ?? downloader.base);
  const limits = { ...DEFAULT_LIMITS, ...downloader.limits, ...options.limits };
  const report = options.onProgress ?? (() => {});
  report(`Fetching ${downloader.title} from ${base}`);
  const signal = AbortSignal.timeout(limits.totalMs);
  const files = await downloader
    .download({ base, folder, limits, report, signal, forEstimates, skipsAbsent })
    .catch((error: unknown) => {
      throw error instanceof RequestFault ? sourceError(downloader, { file: error.url, cause: error.message }) : error;
    });
  return { source, downloader, base, files };
}

export async function takeSnapshot(source: string, options: SnapshotOptions): Promise<Snapshot> {
  const wanted = [{ ...options, source }, ...(options.others ?? [])];
  // A wrong address is refused before any folder is made.
  for (const { baseUrl } of wanted) if (baseUrl !== undefined) baseAddress(baseUrl);
  const target = options.out ?? datedFolder(source);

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
