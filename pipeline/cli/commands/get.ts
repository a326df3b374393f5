// `get` and `explain`: the same question, put to the same dataset.

import type { Command } from "commander";
import type { FactorQuery } from "../../../schemas/answers.ts";
import type { Dataset } from "../../../schemas/datapackage.ts";
import { FACTOR_MEASURES } from "../../../schemas/terms.ts";
import { describeProblem, RefusedError } from "../../support/errors.ts";
import { addFactorOptions } from "../factor-options.ts";
import { note, printResult } from "../output.ts";

type Options = Omit<FactorQuery, "geo" | "year"> & {
  readonly from?: string;
  readonly json?: boolean;
  readonly estimates?: boolean;
};
type Answering<T> = readonly [answer: (dataset: Dataset, query: FactorQuery) => T, asText: (answer: T) => string];

function factorCommand<T>(program: Command, name: string, load: () => Promise<Answering<T>>): Command {
  const command = program
    .command(name)
    .usage("[options] <geo> <year>")
    .argument("<geo>", "a country's code or English name, EU27 or WORLD")
    .argument("<year...>", 'four digits, or "latest"')
    .option("--measure <measure>", `${FACTOR_MEASURES.join(", ")} (default: ghg)`);
  return addFactorOptions(command).action(
    async (first: string, rest: string[], { from, json, estimates: _, ...choices }: Options) => {
      // The year comes last, so "United Kingdom" needs no quotes. The lookup checks every field.
      const query = { ...choices, geo: [first, ...rest.slice(0, -1)].join(" "), year: rest.at(-1) } as FactorQuery;
      const [{ openDataset }, { missingFiles }, [answer, asText]] = await Promise.all([
        import("../../dataset/find.ts"),
        import("../../dataset/open.ts"),
        load(),
      ]);
      try {
        const dataset = openDataset(from, { lazy: true });
        printResult(answer(dataset, query), { json }, asText);
        // The answer needed none of these, so it stands.
        for (const problem of missingFiles(dataset)) note(`warning: ${describeProblem(problem)}`);
      } catch (error) {
        if (json && error instanceof RefusedError && "answer" in error) printResult(error.answer, { json }, String);
        throw error;
      }
    },
  );
}

export function addGet(program: Command): void {
  factorCommand(program, "get", async () => [
    (await import("../../factors/get.ts")).getFactor,
    (await import("../../render/answer.ts")).factorText,
  ])
    .summary("print one factor")
    .description(
      "Print one factor, with its flags and the JRC's figure. Exits with 1 if there is no such value. " +
        "Per MWh consumed, co2, ghg and lca include grid losses: ghg = scope2 + losses, and lca = ghg + upstream. ch4 and n2o are masses of the gas.",
    )
    .addHelpText(
      "after",
      "\nExamples:\n  factors get Germany 2019\n  factors get PL latest --tier balance --measure co2 --unit g/kWh",
    );
}

export function addExplain(program: Command): void {
  factorCommand(program, "explain", async () => [
    (await import("../../factors/explain/explain.ts")).explainFactor,
    (await import("../../render/explanation.ts")).explanationText,
  ])
    .summary("show how a factor arises")
    .description("Show how a factor arises, and why it differs from the other methods' and the JRC's.")
    .addHelpText("after", "\nExample:\n  factors explain Lithuania 2019");
}
