// What several commands share.

import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_METHOD, TIERS } from "../../schemas/terms.ts";
import type { Limits } from "../sources/download/context.ts";
import { definedFields } from "../support/collections.ts";

export const DATASET_HELP =
  "a build folder, a release folder or a version (default: the real build, else newest release)";
export const FROM = ["--from <dataset>", DATASET_HELP] as const;
export const METHOD = ["--method <id>", `a method of the dataset (default: ${DEFAULT_METHOD})`] as const;
export const GATES = ["--gates <file>", "the gates' settings (default: raw/gates.json)"] as const;
export const RELEASES = ["--releases <dir>", "the folder of releases (default: outputs/releases)"] as const;

/** Adds a command. Every command has `--json` and an example. */
export function addCommand(parent: Command, name: string, description: string, ...examples: string[]): Command {
  const lines = examples.map((example) => `\n  factors ${example}`).join("");
  return parent
    .command(name)
    .description(description)
    .option("--json", "print the whole result as JSON")
    .addHelpText("after", `\nExample${examples.length > 1 ? "s" : ""}:${lines}`);
}

/** Both options set `tier`. */
export function addTierOptions(command: Command): Command {
  return command
    .option("--tier <tier>", `the weakest tier to accept: ${TIERS.join(", ")} (default: all)`)
    .option("--no-estimates", "the same as --tier balance")
    .hook("preAction", () => {
      if (!command.getOptionValue("estimates")) command.setOptionValue("tier", "balance");
    });
}

function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };
}

/** The last three set `limits`. */
export function addDownloadOptions(command: Command): Command {
  return command
    .option("--base-url <url>", "replaces the base address of every source")
    .option("--timeout <seconds>", "how long a server may stay silent (default: 45; UNSD 600)", wholeNumberUpTo(3600))
    .option("--attempts <n>", "tries of each request (default: 5)", wholeNumberUpTo(20))
    .option("--parallel <n>", "requests at once; Eurostat queues those who send many (default: 1)", wholeNumberUpTo(8))
    .hook("preAction", () => {
      const { timeout, attempts, parallel } = command.opts<Partial<Record<string, number>>>();
      const limits: Partial<Limits> = definedFields({ stallMs: timeout && timeout * 1000, attempts, parallel });
      command.setOptionValue("limits", limits);
    });
}
