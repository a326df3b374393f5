import { type Command, InvalidArgumentError } from "commander";
import type { Limits } from "../../sources/download/context.ts";
import type { FetchOptions } from "../../sources/fetch.ts";
import { note, printResult } from "../output.ts";

export interface DownloadFlags {
  readonly baseUrl?: string;
  readonly timeout?: number;
  readonly attempts?: number;
  readonly parallel?: number;
}

function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };
}

/** The options that `fetch` and `update` share. */
export function addDownloadFlags(command: Command): Command {
  return command
    .option("--base-url <url>", "replaces the base address of every source")
    .option("--timeout <seconds>", "how long a server may stay silent (default: 45; UNSD 180)", wholeNumberUpTo(3600))
    .option("--attempts <n>", "tries of each request (default: 5)", wholeNumberUpTo(20))
    .option("--parallel <n>", "requests at once; Eurostat queues those who send many (default: 1)", wholeNumberUpTo(8));
}

export function downloadLimits({ timeout, attempts, parallel }: DownloadFlags): Partial<Limits> {
  return { ...(timeout && { stallMs: timeout * 1000 }), ...(attempts && { attempts }), ...(parallel && { parallel }) };
}

export function addFetch(program: Command): void {
  const command = program
    .command("fetch")
    .description("download a new snapshot of the statistics")
    .option("--source <name>", "eurostat, unsd, owid or world-bank (default: those that raw/sources.json lists)")
    .option("--out <dir>", "one folder for all the files (default: a dated one for each source under raw/snapshots)");
  addDownloadFlags(command)
    .option("--json", "print the snapshots and their manifests as JSON")
    .addHelpText("after", "\nHTTPS_PROXY and NO_PROXY are followed.\n\nExample:\n  factors fetch && factors build")
    .action(async (flags: DownloadFlags & FetchOptions & { readonly json?: boolean }) => {
      const { describeSnapshots, fetchSnapshots } = await import("../../sources/fetch.ts");
      const { source, baseUrl, out } = flags;
      const snapshots = await fetchSnapshots({ source, baseUrl, out, limits: downloadLimits(flags), onProgress: note });
      printResult({ snapshots }, flags, () => describeSnapshots(snapshots));
    });
}
