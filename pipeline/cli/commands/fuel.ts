import type { Command } from "commander";
import type { FuelQuery } from "../../../schemas/fuel-answer.ts";
import { DEFAULT_METHOD } from "../../../schemas/terms.ts";
import { DATASET_HELP, printResult } from "../output.ts";

type Options = Omit<FuelQuery, "fuel"> & { readonly from?: string; readonly json?: boolean };

export function addFuel(program: Command): void {
  program
    .command("fuel")
    .description("print a fuel's factor, with its source")
    .argument("<name...>", "a fuel's name, or its code in Eurostat's statistics")
    .option("--from <dataset>", DATASET_HELP)
    .option("--method <id>", `the method whose fuel factors and GWP set to take (default: ${DEFAULT_METHOD})`)
    .option("--measure <measure>", "co2, ghg, lca, ch4, n2o, upstream (default: ghg)")
    .option("--unit <unit>", "t/MWh, g/kWh, kg/kWh, kg/MWh or kg/GJ (default: t/MWh)")
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      "\nExamples:\n  factors fuel natural gas\n  factors fuel diesel --measure upstream --unit kg/GJ",
    )
    .action(async (words: string[], { from, json, ...choices }: Options) => {
      const [{ openDataset }, { getFuel }, { fuelText }] = await Promise.all([
        import("../../dataset/find.ts"),
        import("../../factors/fuel/fuel.ts"),
        import("../../render/answer.ts"),
      ]);
      printResult(
        getFuel(openDataset(from, { lazy: true }), { ...choices, fuel: words.join(" ") }),
        { json },
        fuelText,
      );
    });
}
