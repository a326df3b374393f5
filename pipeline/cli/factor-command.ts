// What `get` and `explain` share: the same question, put to the same dataset.

import type { Command } from "commander";
import { BASES, CARRIERS, DEFAULT_METHOD, MEASURES } from "../../schemas/terms.ts";
import type { AnswerOptions } from "./answer.ts";

export function factorCommand(program: Command, kind: "get" | "explain"): Command {
  return program
    .command(kind)
    .usage("[options] <geo> <year>")
    .argument("<geo>", "a country's code or English name, or EU27")
    .argument("<year...>", 'four digits, or "latest"')
    .option(
      "--from <dataset>",
      "a build folder, a release folder or a version (default: the real build, else newest release)",
    )
    .option("--method <id>", `a method of the dataset (default: ${DEFAULT_METHOD})`)
    .option("--carrier <carrier>", `${CARRIERS.join(" or ")} (default: electricity)`)
    .option("--basis <basis>", `${BASES.join(" or ")} (default: consumption)`)
    .option("--measure <measure>", `${MEASURES.join(", ")} (default: ghg)`)
    .option("--unit <unit>", "t/MWh, g/kWh, kg/kWh, kg/MWh or kg/GJ (default: t/MWh)")
    .option("--json", "print the result as JSON")
    .action(async (geo: string, rest: string[], options: AnswerOptions) => {
      (await import("./answer.ts")).answer(kind, [geo, ...rest], options);
    });
}
