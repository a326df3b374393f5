import type { Command } from "commander";
import { printResult } from "../output.ts";

interface Options {
  readonly against?: string;
  readonly json?: boolean;
}

export function addVerify(program: Command): void {
  program
    .command("verify")
    .summary("compare with the JRC's and LBNL's published factors")
    .description(
      "Compare a build or release with the JRC's and LBNL's published factors. Fails if under 85% of the cells of " +
        "the JRC's EU tables are within 0.005 t/MWh, or if there is nothing to compare.",
    )
    .argument(
      "[dataset]",
      "a build folder, a release folder or a version (default: the real build, else newest release)",
    )
    .option("--against <file>", "the JRC's workbook, in place of the tables of its report")
    .option("--json", "print the result as JSON")
    .addHelpText("after", "\nExample:\n  factors verify 1.0.0")
    .action(async (name: string | undefined, options: Options) => {
      const [{ openDataset }, { verifyDataset }, { verificationText }] = await Promise.all([
        import("../../dataset/find.ts"),
        import("../../lookup/verify/verify.ts"),
        import("../../lookup/verify/text.ts"),
      ]);
      const result = await verifyDataset(openDataset(name), options);
      printResult(result, options, verificationText);
      if (!result.passed) process.exitCode = 1;
    });
}
