import type { Command } from "commander";
import { TABLE_FORMATS } from "../../../schemas/factor-table.ts";
import { FACTOR_MEASURES } from "../../../schemas/terms.ts";
import type { TypedTableQuery } from "../../factors/table/query.ts";
import type { TableOutput } from "../../render/table/output.ts";
import { describeProblem, InputError } from "../../support/errors.ts";
import { addFactorOptions } from "../factor-options.ts";
import { note, print } from "../output.ts";

type Options = TypedTableQuery &
  TableOutput & { readonly from?: string; readonly wide?: boolean; readonly estimates?: boolean };

const EXAMPLES = `
Examples:
  factors table --geo DE,FR,Poland --years 2015-2019 --wide
  factors table --years 2015,2018-2019 --measure co2,ghg --unit g/kWh --out factors.xlsx`;

async function run({ from, format: typed, json, out, wide = false, estimates: _, ...query }: Options): Promise<void> {
  const [{ openDataset }, { missingFiles }, { checkOutput, formatOf }, { answerTable }, text, data] = await Promise.all(
    [
      import("../../dataset/find.ts"),
      import("../../dataset/open.ts"),
      import("../../render/table/output.ts"),
      import("../../factors/table/table.ts"),
      import("../../render/table/text.ts"),
      import("../../render/table/data.ts"),
    ],
  );
  const format = formatOf({ format: typed, json, out });
  const dataset = openDataset(from, { lazy: true });
  checkOutput(out, format, dataset);
  const answered = answerTable(dataset, query);
  const content = await {
    text: () => `${text.tableText(answered, wide)}\n`,
    csv: () => data.tableCsv(answered, wide),
    json: () => data.tableJson(answered, wide),
    xlsx: async () => (await import("../../render/table/workbook.ts")).workbookOf(answered, dataset.descriptor, wide),
  }[format]();

  if (out !== undefined) (await import("../../support/atomic-folder.ts")).writeFileAtomic(out, content);
  else if (format === "text") print(String(content).trimEnd());
  else process.stdout.write(content);
  // The other formats hold their own caveats.
  if (format === "csv") for (const line of text.caveatLines(answered)) note(line);
  for (const problem of missingFiles(dataset)) note(`warning: ${describeProblem(problem)}`);
  note(`${out === undefined ? "" : `Wrote ${out}: `}${text.countText(answered, dataset.name)}`);
}

/** Lists add up when they are repeated, so a reader would expect the same of the others. The last must not win unseen. */
function refuseRepeats(command: Command): void {
  for (const option of command.options.filter(({ required, variadic }) => required && !variadic)) {
    option.argParser((value: string, earlier: string | undefined) => {
      if (earlier === undefined || earlier === value) return value;
      const cause = `${option.long} is given twice, as "${earlier}" and "${value}"`;
      throw new InputError({ cause, remedy: "A table has only one. Run the command once for each." });
    });
  }
}

export function addTable(program: Command): void {
  const command = program
    .command("table")
    .summary("print or save many factors at once")
    .description("Print or save many factors at once. A value that is absent is a row with its cause, and no error.")
    .option("--geo <A,B...>", "codes or English names, EU27, WORLD, or all countries (default: all)")
    .option("--years <Y,Y-Y...>", "years and ranges, all, or each country's latest (default: latest)")
    .option("--measure <M,M...>", `${FACTOR_MEASURES.join(", ")}, or all (default: ghg)`)
    .option("--format <format>", `${TABLE_FORMATS.join(", ")} (default: by the ending of --out, else text)`)
    .option("--wide", "put the years across")
    .option("--out <file>", "write this file, in place of standard output");
  refuseRepeats(addFactorOptions(command));
  command.addHelpText("after", EXAMPLES).action(run);
}
