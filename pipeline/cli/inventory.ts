import { type Command, Option } from "commander";
import type { InventoryOptions } from "../inventory/factors/pin.ts";
import type { ResultFiles } from "../inventory/output/files.ts";
import { addCommand, addTierOptions, RELEASES } from "./options.ts";
import type { JsonFlag, Output } from "./output.ts";

type Flags = InventoryOptions & ResultFiles & JsonFlag & { readonly template?: string };

export function addInventoryCommand(program: Command, output: Output): void {
  const examples = ["inventory --template town.xlsx", "inventory town.xlsx --html report.html --xlsx result.xlsx"];
  const template = new Option("--template <file>", "write a commented example to fill in, as .xlsx or .json");
  const description = "a town's emission inventory, by the Covenant of Mayors rules";
  const command = addCommand(program, "inventory", description, ...examples)
    .argument("[file]", "the town's figures, as a workbook or JSON")
    .addOption(template.conflicts(["xlsx", "html", "json"]))
    .option("--xlsx <file>", "also write the Covenant template's tables and each factor used, as a workbook")
    .option("--html <file>", "also write a report with charts, as one HTML file")
    .option("--from <dataset>", "a version or folder to use in place of the release that the file names")
    .option(...RELEASES);
  addTierOptions(command).action(async (file: string | undefined, flags: Flags) => {
    const { template } = flags;
    const { writeResults, writeTemplate } = await import("../inventory/output/files.ts");
    if (template !== undefined && file === undefined) {
      await writeTemplate(template, flags);
      output.note(
        `Wrote ${template}, with an invented town. Put your figures in, then give the file to: factors inventory`,
      );
    } else if (file !== undefined && template === undefined) {
      const { calculateInventoryFile, inventorySummary } = await import("../inventory/index.ts");
      const result = await calculateInventoryFile(file, flags);
      await writeResults(result, flags);
      output.result(result, flags, inventorySummary);
      if (flags.json) for (const warning of result.warnings) output.warn(warning);
      for (const written of [flags.xlsx, flags.html]) if (written !== undefined) output.note(`Wrote ${written}`);
    } else command.error("error: give either an inventory FILE, or --template FILE to start one");
  });
}
