import type { Command } from "commander";
import type { VerifyOptions } from "../../compare/published/verify.ts";
import { DATASET_HELP, printResult } from "../output.ts";

export function addVerify(program: Command): void {
  program
    .command("verify")
    .summary("compare with the JRC's and LBNL's published factors")
    .description(
      "Compare a build or release with the JRC's and LBNL's published factors, and give the known cause of each gap to the JRC. Fails if under 85% of the cells of " +
        "the JRC's EU tables are within 0.005 t/MWh, or if there is nothing to compare.",
    )
    .argument("[dataset]", DATASET_HELP)
    .option("--against <file>", "the JRC's workbook of 2024 or 2022, in place of the tables of its report")
    .option("--json", "print the result as JSON")
    .addHelpText("after", "\nExample:\n  factors verify 1.0.0")
    .action(async (name: string | undefined, options: VerifyOptions & { readonly json?: boolean }) => {
      const { openDataset } = await import("../../dataset/find.ts");
      const { verifyDataset } = await import("../../compare/published/verify.ts");
      const { verificationText } = await import("../../compare/published/report.ts");
      const result = await verifyDataset(openDataset(name), options);
      printResult(result, options, verificationText);
      if (!result.passed) process.exitCode = 1;
    });
}
