import { type Command, Option } from "commander";
import type { InventoryOptions } from "../../inventory/factors/pin.ts";
import type { ResultFiles } from "../../inventory/output/files.ts";
import { addTierOptions } from "../factor-options.ts";
import { note, printResult } from "../output.ts";

type Options = InventoryOptions & ResultFiles & { readonly template?: string; readonly json?: boolean };

const EXAMPLE = `
Example:
  factors inventory --template town.xlsx
  factors inventory town.xlsx --html report.html --xlsx result.xlsx`;

async function run(file: string | undefined, options: Options, command: Command): Promise<void> {
  const { template } = options;
  if ((file === undefined) === (template === undefined)) {
    command.error("error: give either an inventory FILE, or --template FILE to start one");
  }
  const { writeResults, writeTemplate } = await import("../../inventory/output/files.ts");
  if (template !== undefined) {
    await writeTemplate(template, options);
    note(`Wrote ${template}, with an invented town. Put your figures in, then give the file to: factors inventory`);
  } else if (file !== undefined) {
    const { calculateInventoryFile, inventorySummary } = await import("../../inventory/index.ts");
    const result = await calculateInventoryFile(file, options);
    await writeResults(result, options);
    printResult(result, options, inventorySummary);
    if (options.json) for (const warning of result.warnings) note(`warning: ${warning}`);
    for (const written of [options.xlsx, options.html]) if (written !== undefined) note(`Wrote ${written}`);
  }
}

export function addInventory(program: Command): void {
  const template = new Option("--template <file>", "write a commented example to fill in, as .xlsx or .json");
  const command = program
    .command("inventory")
    .description("a town's emission inventory, by the Covenant of Mayors rules")
    .argument("[file]", "the town's figures, as a workbook or JSON")
    .addOption(template.conflicts(["xlsx", "html", "json"]))
    .option("--xlsx <file>", "also write the Covenant template's tables and each factor used, as a workbook")
    .option("--html <file>", "also write a report with charts, as one HTML file")
    .option("--json", "print the whole result as JSON")
    .option("--from <dataset>", "a version or folder to use in place of the release that the file names")
    .option("--releases <dir>", "the folder that holds the releases");
  addTierOptions(command).addHelpText("after", EXAMPLE).action(run);
}
