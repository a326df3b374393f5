import { type Command, Option } from "commander";
import type { FootprintOptions } from "../../schemas/footprint.ts";
import { RefusedError } from "../support/errors.ts";
import { addCommand, FROM, METHOD } from "./options.ts";
import type { JsonFlag, Output } from "./output.ts";

type Flags = FootprintOptions & JsonFlag & Readonly<Partial<Record<"from" | "out" | "template", string>>>;

async function footprint(file: string, flags: Flags, output: Output): Promise<void> {
  // By default the heap may grow to four times its live size, so a long workbook's cells would stay long after their use.
  (await import("node:v8")).setFlagsFromString("--heap-growing-percent=100");
  const { answerFootprint } = await import("../footprint/calculate.ts");
  const dataset = (await import("../dataset/find.ts")).openDataset(flags.from, { lazy: true });
  const write =
    flags.out === undefined
      ? undefined
      : (await import("../footprint/files.ts")).resultWriter(flags.out, file, dataset);
  const answered = await answerFootprint(dataset, file, flags);
  await write?.(answered);
  if (flags.json) output.longResult(answered.result);
  else output.print((await import("../footprint/words.ts")).footprintText(answered.result));
  if (write) output.note(`Wrote ${flags.out}`);
  if (answered.lacking.length > 0) throw new RefusedError(answered.lacking);
}

export function addFootprintCommand(program: Command, output: Output): void {
  const description =
    "A company's Scope 2 and Scope 3, category 3, from its sheet of purchased energy. Exits with 1 if a row has no factor.";
  const template = new Option("--template <file>", "write an example to fill in, as .xlsx or .csv");
  const command = addCommand(
    program,
    "footprint",
    description,
    "footprint --template sites.xlsx",
    "footprint sites.xlsx --out result.xlsx",
  )
    .summary("a company's Scope 2 and 3, by the GHG Protocol")
    .argument("[file]", "CSV or a workbook with the columns country, year, amount and unit")
    .option(...FROM)
    .option(...METHOD)
    .option("--sheet <name>", "the sheet to read, if several have those columns")
    .option("--out <file>", "also write each row's result, as .xlsx or .csv")
    .addOption(template.conflicts(["out", "json"]));
  command.action(async (file: string | undefined, flags: Flags) => {
    if (file !== undefined && flags.template === undefined) return footprint(file, flags, output);
    if (file !== undefined || flags.template === undefined)
      return command.error("error: give either a FILE, or --template FILE to start one");
    await (await import("../footprint/files.ts")).writeSitesTemplate(flags.template);
    output.note(`Wrote ${flags.template}, with invented rows. Put yours in, then give the file to: factors footprint`);
  });
}
