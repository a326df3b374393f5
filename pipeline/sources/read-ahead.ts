// Reads one large file on a second core, while the main thread reads the files before it.

import { statSync } from "node:fs";
import { Worker } from "node:worker_threads";
import type { EnergyUnit } from "../reference/units.ts";
import { bundled } from "../support/paths.ts";
import { Sink } from "./cells/sink.ts";
import type { Provider } from "./provider.ts";
import { providerNamed } from "./providers.ts";
import { type ReadFile, readFile } from "./read-file.ts";

/** Below this a thread takes longer to start than it saves. */
const LARGE_BYTES = 4 * 2 ** 20;

/** What crosses between threads holds no function, so a provider is its id. */
export interface SentFile extends Pick<ReadFile, "digest"> {
  readonly inputs: ReadonlyArray<{ readonly sink: object; readonly format: string; readonly provider: string }>;
}

export interface FileToRead {
  readonly path: string;
  readonly unit?: EnergyUnit;
}

function start({ path, unit }: FileToRead): Worker {
  const options = { workerData: { path, unit }, execArgv: [] };
  if (!import.meta.url.endsWith(".ts")) return new Worker(bundled("dist/pipeline/sources/read-thread.js"), options);
  // A checkout runs the TypeScript itself.
  const [loader, file] = ["tsx/esm/api", "./read-thread.ts"].map((name) => JSON.stringify(import.meta.resolve(name)));
  return new Worker(`import(${loader}).then((tsx) => tsx.register() && import(${file}));`, { ...options, eval: true });
}

function received({ digest, inputs }: SentFile): ReadFile {
  const read = inputs.map(({ sink, format, provider }) => {
    return { sink: Object.assign(new Sink(""), sink), format, provider: providerNamed(provider) as Provider };
  });
  return { digest, inputs: read, faults: [], passedOver: [] };
}

/** Undefined if anything in the file is faulty or passed over. The main thread then reads it, and so learns why. */
export function readOnThread(file: FileToRead): { result: Promise<ReadFile | undefined>; worker: Worker } {
  const worker = start(file);
  const result = new Promise<ReadFile | undefined>((resolve) => {
    worker.on("message", (sent: SentFile) => resolve(received(sent)));
    for (const end of ["error", "exit"]) worker.on(end, () => resolve(undefined));
  });
  return { result, worker };
}

/** Gives `work` a reader of these files. The last large one is read ahead, if another comes before it. */
export async function withReader(
  files: readonly FileToRead[],
  work: (read: (file: FileToRead) => Promise<ReadFile>) => Promise<void>,
): Promise<void> {
  const large = files.filter(({ path }) => (statSync(path, { throwIfNoEntry: false })?.size ?? 0) >= LARGE_BYTES);
  const last = large.slice(1).at(-1);
  const ahead = last && readOnThread(last);
  try {
    await work(async (file) => (file === last && (await ahead?.result)) || readFile(file.path, file.unit));
  } finally {
    await ahead?.worker.terminate();
  }
}
