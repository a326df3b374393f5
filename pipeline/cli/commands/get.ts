import type { Command } from "commander";
import { factorCommand } from "../factor-command.ts";

export function addGet(program: Command): void {
  factorCommand(program, "get")
    .summary("print one factor")
    .description("Print one factor, with its flags and the JRC's figure. Exits with 1 if there is no such value.")
    .addHelpText(
      "after",
      "\nExamples:\n  factors get Germany 2019\n  factors get PL latest --measure co2 --unit g/kWh",
    );
}
