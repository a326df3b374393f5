import { type Command, Option } from "commander";
import { MEASURES } from "../../../schemas/terms.ts";
import type { DiffOptions } from "../../compare/datasets/diff.ts";
import { print, printResult } from "../output.ts";

interface Options extends DiffOptions {
  readonly all?: boolean;
  readonly releases?: string;
  readonly markdown?: boolean;
  readonly json?: boolean;
}

export function addDiff(program: Command): void {
  program
    .command("diff")
    .description("show what changed between two datasets, and why; fails if a gate trips")
    .argument("<old>", "a version, a release folder or a build folder")
    .argument("<new>", "the same")
    .option("--geo <country>", "show one country; the gates still judge them all")
    .option("--method <method>", "the method whose moves are explained, by either id of a pair (default: com-2024)")
    .addOption(
      new Option("--measure <measure>", "the measure of those moves (default: ranked across all)").choices(MEASURES),
    )
    .option("--all", "show every change and every cause, not one screen")
    .option("--gates <file>", "the gates' settings (default: raw/gates.json)")
    .option("--releases <dir>", "where versions are looked up (default: outputs/releases)")
    .addOption(new Option("--markdown", "print Markdown").conflicts("json"))
    .option("--json", "print JSON, with every change")
    .addHelpText(
      "after",
      "\nA method is paired with its variant, such as com-2024+gwp=AR5, if each side has only one of them.\n\nExample:\n  factors diff 1.0.0 outputs/build --geo Germany",
    )
    .action(async (oldName: string, newName: string, options: Options) => {
      const { openDataset } = await import("../../dataset/find.ts");
      const { diffDatasets } = await import("../../compare/datasets/diff.ts");
      const { diffAsMarkdown, diffAsText } = await import("../../compare/datasets/report.ts");
      const where = { releases: options.releases };
      const diff = diffDatasets(openDataset(oldName, where), openDataset(newName, where), options);
      if (options.markdown) print(diffAsMarkdown(diff, options).trimEnd());
      else printResult(diff, options, () => diffAsText(diff, options));
      if (diff.gates.length > 0) process.exitCode = 1;
    });
}
