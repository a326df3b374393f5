import type { Command } from "commander";
import { TIERS } from "../../schemas/terms.ts";

/** Both options set `tier`. */
export function addTierOptions(command: Command): Command {
  return command
    .option("--tier <tier>", `the weakest tier to accept: ${TIERS.join(", ")} (default: all)`)
    .option("--no-estimates", "the same as --tier balance")
    .hook("preAction", () => {
      if (!command.getOptionValue("estimates")) command.setOptionValue("tier", "balance");
    });
}
