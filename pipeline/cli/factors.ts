// The commands that look factors up: get, explain, table and fuel.

import type { Command } from "commander";
import type { FactorQuery } from "../../schemas/answers.ts";
import type { Dataset } from "../../schemas/datapackage.ts";
import { TABLE_FORMATS } from "../../schemas/factor-table.ts";
import { FUEL_MEASURES, type FuelQuery } from "../../schemas/fuel-answer.ts";
import { BASES, CARRIERS, DEFAULT_METHOD, FACTOR_MEASURES } from "../../schemas/terms.ts";
import type { TypedTableQuery } from "../factors/table/query.ts";
import type { TableOutput } from "../render/table/output.ts";
import { describeProblem, InputError, RefusedError } from "../support/errors.ts";
import { addCommand, addTierOptions, FROM, METHOD } from "./options.ts";
import type { JsonFlag, Output } from "./output.ts";

type Flags<Query> = Query & JsonFlag & { readonly from?: string; readonly estimates?: boolean };
type Answering<T> = readonly [answer: (dataset: Dataset, query: FactorQuery) => T, asText: (answer: T) => string];

const UNIT = ["--unit <unit>", "t/MWh, g/kWh, kg/kWh, kg/MWh or kg/GJ (default: t/MWh)"] as const;

/** What `get`, `explain` and `table` all ask, beside countries, years and measures. */
function addFactorOptions(command: Command): Command {
  command
    .option(...FROM)
    .option(...METHOD)
    .option("--carrier <carrier>", `${CARRIERS.join(" or ")} (default: electricity)`)
    .option("--basis <basis>", `${BASES.join(" or ")} (default: consumption)`)
    .option(...UNIT);
  return addTierOptions(command);
}

/** Reads only the tables that the answer needs. */
async function open(from: string | undefined): Promise<Dataset> {
  return (await import("../dataset/find.ts")).openDataset(from, { lazy: true });
}

/** The answer needed none of these files, so it stands. */
async function warnOfMissingFiles(dataset: Dataset, output: Output): Promise<void> {
  const { missingFiles } = await import("../dataset/open.ts");
  for (const problem of missingFiles(dataset)) output.warn(describeProblem(problem));
}

/** `get` and `explain` put the same question to the same dataset. */
function askForOneFactor<T>(command: Command, output: Output, load: () => Promise<Answering<T>>): Command {
  command
    .usage("[options] <geo> <year>")
    .argument("<geo>", "a country's code or English name, EU27 or WORLD")
    .argument("<year...>", 'four digits, or "latest"')
    .option("--measure <measure>", `${FACTOR_MEASURES.join(", ")} (default: ghg)`);
  return addFactorOptions(command).action(async (first: string, rest: string[], flags: Flags<Partial<FactorQuery>>) => {
    const { from, json, estimates: _, ...choices } = flags;
    // The year comes last, so "United Kingdom" needs no quotes. The lookup checks every field.
    const query = { ...choices, geo: [first, ...rest.slice(0, -1)].join(" "), year: rest.at(-1) } as FactorQuery;
    const [dataset, [answer, asText]] = await Promise.all([open(from), load()]);
    try {
      output.result(answer(dataset, query), flags, asText);
    } catch (error) {
      if (json && error instanceof RefusedError && "answer" in error) output.result(error.answer, flags, String);
      throw error;
    }
    await warnOfMissingFiles(dataset, output);
  });
}

async function writeTable(flags: Flags<TypedTableQuery & TableOutput & { wide?: boolean }>, output: Output) {
  const { from, format: typed, json, out, wide = false, estimates: _, ...query } = flags;
  const { checkOutput, formatOf, withMarkForFile } = await import("../render/table/output.ts");
  const { answerTable } = await import("../factors/table/table.ts");
  const text = await import("../render/table/text.ts");
  const data = await import("../render/table/data.ts");
  const format = formatOf({ format: typed, json, out });
  const dataset = await open(from);
  checkOutput(out, format, dataset);
  const answered = answerTable(dataset, query);
  const content = await {
    text: () => `${text.tableText(answered, wide)}\n`,
    csv: () => withMarkForFile(data.tableCsv(answered, wide), out),
    json: () => data.tableJson(answered, wide),
    xlsx: async () => (await import("../render/table/workbook.ts")).workbookOf(answered, dataset.descriptor, wide),
  }[format]();

  if (out !== undefined) (await import("../support/atomic-folder.ts")).writeFileAtomic(out, content);
  else if (format === "text") output.print(String(content).trimEnd());
  else output.write(content);
  // The other formats hold their own caveats.
  if (format === "csv") for (const line of text.caveatLines(answered)) output.note(line);
  await warnOfMissingFiles(dataset, output);
  output.note(`${out === undefined ? "" : `Wrote ${out}: `}${text.countText(answered, dataset.name)}`);
}

/** Lists add up when they are repeated, so a reader would expect the same of the others. The last must not win unseen. */
function refuseRepeats(command: Command): Command {
  for (const option of command.options.filter(({ required, variadic }) => required && !variadic)) {
    option.argParser((value: string, earlier: string | undefined) => {
      if (earlier === undefined || earlier === value) return value;
      const cause = `${option.long} is given twice, as "${earlier}" and "${value}"`;
      throw new InputError({ cause, remedy: "A table has only one. Run the command once for each." });
    });
  }
  return command;
}

export function addFactorCommands(program: Command, output: Output): void {
  const get = addCommand(
    program,
    "get",
    "Print one factor, with its flags and the JRC's figure. Exits with 1 if there is no such value. " +
      "Per MWh consumed, co2, ghg and lca include grid losses. scope2, losses, upstream and biogenic are for the GHG Protocol. ch4 and n2o are masses of the gas.",
    "get Germany 2019",
    "get PL latest --tier balance --measure co2 --unit g/kWh",
  );
  askForOneFactor(get.summary("print one factor"), output, async () => [
    (await import("../factors/get.ts")).getFactor,
    (await import("../render/answer.ts")).factorText,
  ]);

  const why = "Show how a factor arises, and why it differs from the other methods' and the JRC's.";
  const explain = addCommand(program, "explain", why, "explain Lithuania 2019");
  askForOneFactor(explain.summary("show how a factor arises"), output, async () => [
    (await import("../factors/explain/explain.ts")).explainFactor,
    (await import("../render/explanation.ts")).explanationText,
  ]);

  const table = addCommand(
    program,
    "table",
    "Print or save many factors at once. A value that is absent is a row with its cause, and no error.",
    "table --geo DE,FR,Poland --years 2015-2019 --wide",
    "table --years 2015,2018-2019 --measure co2,ghg --unit g/kWh --out factors.xlsx",
  )
    .summary("print or save many factors at once")
    .option("--geo <A,B...>", "codes or English names, EU27, WORLD, or all countries (default: all)")
    .option("--years <Y,Y-Y...>", "years and ranges, all, or each country's latest (default: latest)")
    .option("--measure <M,M...>", `${FACTOR_MEASURES.join(", ")}, or all (default: ghg)`)
    .option("--format <format>", `${TABLE_FORMATS.join(", ")} (default: by the ending of --out, else text)`)
    .option("--wide", "put the years across")
    .option("--out <file>", "write this file, in place of standard output");
  refuseRepeats(addFactorOptions(table)).action((flags) => writeTable(flags, output));

  const examples = ["fuel natural gas", "fuel diesel --measure upstream --unit kg/GJ"];
  addCommand(program, "fuel", "print a fuel's factor, with its source", ...examples)
    .argument("<name...>", "a fuel's name, or its code in Eurostat's statistics")
    .option(...FROM)
    .option("--method <id>", `the method whose fuel factors and GWP set to take (default: ${DEFAULT_METHOD})`)
    .option("--measure <measure>", `${FUEL_MEASURES.join(", ")} (default: ghg)`)
    .option(...UNIT)
    .action(async (words: string[], { from, json, ...choices }: Flags<Omit<FuelQuery, "fuel">>) => {
      const { getFuel } = await import("../factors/fuel.ts");
      const { fuelText } = await import("../render/answer.ts");
      output.result(getFuel(await open(from), { ...choices, fuel: words.join(" ") }), { json }, fuelText);
    });
}
