import type { Command } from "commander";
import { factorCommand } from "../factor-command.ts";

export function addExplain(program: Command): void {
  factorCommand(program, "explain")
    .summary("show how a factor arises")
    .description("Show how a factor arises, and why it differs from the other methods' and the JRC's.")
    .addHelpText("after", "\nExample:\n  factors explain Lithuania 2019");
}
