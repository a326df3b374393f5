// Downloads one source into a folder that appears only when it is whole and readable.

import { randomBytes } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { basename, join, sep } from "node:path";
import { MANIFEST_FILE, type Manifest, SNAPSHOT_FORMAT_VERSION, type SnapshotFile } from "../../../schemas/snapshot.ts";
import { createFolder } from "../../support/atomic-folder.ts";
import { compareText } from "../../support/collections.ts";
import { InputError, type Problem, refuse, SourceError } from "../../support/errors.ts";
import { jsonText } from "../../support/json-file.ts";
import { SNAPSHOTS_FOLDER } from "../../support/paths.ts";
import { findFetcher } from "../providers.ts";
import { ask } from "./ask.ts";
import { DEFAULT_LIMITS, type FetchContext, type Limits, NotFound, RequestFault } from "./context.ts";
import { openSnapshot } from "./snapshots.ts";

export interface WantedSource {
  readonly source: string;
  /** Replaces the source's base address. */
  readonly baseUrl?: string;
  /** Whether a file for estimates is skipped if the answer is 404, as at a mirror that has only balances. */
  readonly skipsAbsent?: boolean;
}

export interface SnapshotOptions extends Pick<FetchContext, "forEstimates"> {
  /** By default a dated folder under raw/snapshots/. */
  readonly out?: string;
  readonly limits?: Partial<Limits>;
  /** Throws an InputError if a build could not read the folder. */
  readonly checkReadable: (folder: string) => Promise<unknown>;
  readonly onProgress?: (line: string) => void;
}

/** What one source gave. */
type Part = Pick<FetchContext, "base" | "files"> & { readonly source: string };

/** Every file was skipped. */
export class NothingServed extends SourceError {}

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
  const context = {
    base,
    folder,
    limits,
    report,
    signal: AbortSignal.timeout(limits.totalMs),
    forEstimates,
    files: [],
  };
  report(`Fetching ${title} from ${base}`);
  try {
    await ("url" in get ? ask(context, { ...get, url: base + get.url }) : get(context));
  } catch (error) {
    if (!(error instanceof RequestFault)) throw error;
    if (!(error instanceof NotFound && wanted.skipsAbsent))
      throw sourceError(wanted.source, { file: error.url, cause: error.message });
    const effect = `Unless an earlier snapshot gives it, ${error.request.without}.`;
    report(`Warning: ${error.url} is skipped, since the server answered HTTP 404. ${effect}`);
  }
  return { source: wanted.source, base, files: context.files };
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
