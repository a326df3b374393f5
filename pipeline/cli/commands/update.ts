import type { Command } from "commander";
import type { UpdateOptions } from "../../release/update.ts";
import { note, printResult } from "../output.ts";
import { addDownloadFlags, type DownloadFlags, downloadLimits } from "./fetch.ts";

type UpdateFlags = DownloadFlags & UpdateOptions & { readonly exitZero?: boolean; readonly json?: boolean };

const HELP = `
The last line is outcome=unchanged, outcome=released or outcome=blocked.

Example:
  factors update --releases outputs/releases`;

export function addUpdate(program: Command): void {
  const command = program
    .command("update")
    .description("the scheduled job: fetch, build, diff against the last release, release")
    .option("--out <dir>", "the build's folder (default: outputs/build)")
    .option("--releases <dir>", "the folder of releases (default: outputs/releases)")
    .option("--exit-zero", "exit with 0, not 1, when the outcome is blocked");
  addDownloadFlags(command)
    .option("--json", "print the outcome and the diff as JSON")
    .addHelpText("after", HELP)
    .action(async (flags: UpdateFlags) => {
      const { describeUpdate, updateDataset } = await import("../../release/update.ts");
      const { baseUrl, out, releases } = flags;
      const result = await updateDataset({ baseUrl, out, releases, limits: downloadLimits(flags), onProgress: note });
      printResult(result, flags, describeUpdate);
      if (result.outcome === "blocked" && !flags.exitZero) process.exitCode = 1;
    });
}
