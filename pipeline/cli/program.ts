// Commands only declare their options. Each loads its work when it runs, so that `--help` and `get` start quickly.

import { Command } from "commander";
import { codeVersion } from "../support/paths.ts";
import { addDatasetCommands } from "./datasets.ts";
import { addFactorCommands } from "./factors.ts";
import { addFootprintCommand } from "./footprint.ts";
import { addInventoryCommand } from "./inventory.ts";
import type { Output } from "./output.ts";
import { addReleaseCommands } from "./releases.ts";

/** Runs one command line. Its text, its errors and its exit code all go to `output`. */
export async function runCommand(args: readonly string[], output: Output): Promise<void> {
  const program = new Command("factors")
    .description("National greenhouse-gas factors for electricity and heat, rebuilt from raw energy statistics")
    .version(codeVersion())
    .showHelpAfterError("Add --help for the options and an example.")
    .addHelpText("after", "\nExample:\n  factors get Germany 2019")
    .configureOutput({ writeOut: output.write, writeErr: (text) => output.note(text.trimEnd()) })
    .exitOverride();
  for (const add of [
    addFactorCommands,
    addInventoryCommand,
    addFootprintCommand,
    addDatasetCommands,
    addReleaseCommands,
  ]) {
    add(program, output);
  }
  await program.parseAsync(args, { from: "user" }).catch((error) => output.report(error));
}
