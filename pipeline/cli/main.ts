#!/usr/bin/env node

import { isClosedPipe } from "../support/errors.ts";
import { Output } from "./output.ts";
import { runCommand } from "./program.ts";

const output = new Output(process);

process.stdout.on("error", (error) => {
  if (!isClosedPipe(error)) output.report(error);
});
// Lost progress must not stop the work, and there is nowhere left to report it.
process.stderr.on("error", () => {});
process.on("uncaughtException", (error) => {
  output.report(error);
  process.exit();
});

await runCommand(process.argv.slice(2), output);
