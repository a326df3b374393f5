#!/usr/bin/env node

// Commands only declare their options here. Each loads its work when it runs, so that `--help` is quick.

import { Command, CommanderError } from "commander";
import { explainFileFault, FactorsError, isClosedPipe } from "../support/errors.ts";
import { codeVersion } from "../support/paths.ts";
import { addBuild } from "./commands/build.ts";
import { addDiff } from "./commands/diff.ts";
import { addFetch } from "./commands/fetch.ts";
import { addFuel } from "./commands/fuel.ts";
import { addExplain, addGet } from "./commands/get.ts";
import { addGithub } from "./commands/github.ts";
import { addInventory } from "./commands/inventory.ts";
import { addRelease } from "./commands/release.ts";
import { addSite } from "./commands/site.ts";
import { addTable } from "./commands/table.ts";
import { addUpdate } from "./commands/update.ts";
import { addVerify } from "./commands/verify.ts";
import { note } from "./output.ts";

const USAGE_ERROR = 2;
const BUG = 70;

function report(thrown: unknown): number {
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : USAGE_ERROR;
  const error = explainFileFault(thrown);
  if (error instanceof FactorsError) {
    note(`error: ${error.message}`);
    return error.exitCode;
  }
  const detail = error instanceof Error && process.env.GRID_FACTORS_DEBUG ? error.stack : String(error);
  note(`This is a bug in grid-factors: ${detail}\n  Please report it. GRID_FACTORS_DEBUG=1 shows where it happened.`);
  return BUG;
}

const program = new Command("factors")
  .description("National greenhouse-gas factors for electricity and heat, rebuilt from raw energy statistics")
  .version(codeVersion())
  .showHelpAfterError("Add --help for the options and an example.")
  .addHelpText("after", "\nExample:\n  factors get Germany 2019")
  .exitOverride();

const forUsers = [addGet, addExplain, addTable, addFuel, addInventory];
const forMaintainers = [addBuild, addFetch, addVerify, addDiff, addRelease, addUpdate, addGithub, addSite];
for (const add of [...forUsers, ...forMaintainers]) add(program);

process.stdout.on("error", (error) => {
  if (!isClosedPipe(error)) process.exitCode = report(error);
});
// Lost progress must not stop the work, and there is nowhere left to report it.
process.stderr.on("error", () => {});
process.on("uncaughtException", (error) => process.exit(report(error)));

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
