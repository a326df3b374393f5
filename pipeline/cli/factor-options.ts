import type { Command } from "commander";
import { BASES, CARRIERS, DEFAULT_METHOD, TIERS } from "../../schemas/terms.ts";
import { DATASET_HELP } from "./output.ts";

/** Both options set `tier`. */
export function addTierOptions(command: Command): Command {
  return command
    .option("--tier <tier>", `the weakest tier to accept: ${TIERS.join(", ")} (default: all)`)
    .option("--no-estimates", "the same as --tier balance")
    .hook("preAction", () => {
      if (!command.getOptionValue("estimates")) command.setOptionValue("tier", "balance");
    });
}

/** What `get`, `explain` and `table` all ask, beside countries, years and measures. */
export function addFactorOptions(command: Command): Command {
  command
    .option("--from <dataset>", DATASET_HELP)
    .option("--method <id>", `a method of the dataset (default: ${DEFAULT_METHOD})`)
    .option("--carrier <carrier>", `${CARRIERS.join(" or ")} (default: electricity)`)
    .option("--basis <basis>", `${BASES.join(" or ")} (default: consumption)`)
    .option("--unit <unit>", "t/MWh, g/kWh, kg/kWh, kg/MWh or kg/GJ (default: t/MWh)");
  return addTierOptions(command).option("--json", "print the result as JSON");
}
