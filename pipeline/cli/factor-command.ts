// What `get` and `explain` share: the same question, put to the same dataset.

import type { Command } from "commander";
import type { FactorQuery } from "../../schemas/answers.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import { BASES, CARRIERS, DEFAULT_METHOD, MEASURES } from "../../schemas/terms.ts";
import { printResult } from "./output.ts";

type Options = Omit<FactorQuery, "geo" | "year"> & { readonly from?: string; readonly json?: boolean };

interface Work<T> {
  answer(dataset: Dataset, query: FactorQuery): T;
  asText(answer: T): string;
}

export function askForFactor<T>(command: Command, load: () => Promise<Work<T>>): void {
  command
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
    .action(async (first: string, rest: string[], { from, json, ...choices }: Options) => {
      const [{ openDataset }, { NoValueError }, { answer, asText }] = await Promise.all([
        import("../dataset/find.ts"),
        import("../lookup/no-value.ts"),
        load(),
      ]);
      // The year comes last, so "United Kingdom" needs no quotes. The lookup checks every field.
      const query = { ...choices, geo: [first, ...rest.slice(0, -1)].join(" "), year: rest.at(-1) } as FactorQuery;
      try {
        printResult(answer(openDataset(from), query), { json }, asText);
      } catch (error) {
        if (json && error instanceof NoValueError) printResult(error.answer, { json }, String);
        throw error;
      }
    });
}
