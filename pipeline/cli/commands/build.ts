import { basename } from "node:path";
import type { Command } from "commander";
import { CHP_RULES, FUEL_SETS } from "../../../schemas/terms.ts";
import type { BuildOptions } from "../../dataset/build.ts";
import { InputError } from "../../support/errors.ts";
import { BUILD_FOLDER } from "../../support/paths.ts";
import { note, printResult } from "../output.ts";

type Editions = Pick<BuildOptions, "edition" | "editions">;
type BuildFlags = Omit<BuildOptions, "methods" | keyof Editions> & {
  readonly method?: string[];
  readonly edition?: Editions;
  readonly json?: boolean;
};

/** Only a name with an ending or an underscore is taken for a file, so that any other text may hold "=". */
function addEdition(given: string, earlier: Editions = {}): Editions {
  const [, file, text] = /^([^=]+\.[a-z]{2,4}|[^=\s]*_[^=\s]*)\s*=\s*(.*)$/is.exec(given) ?? [];
  if (!file) return { ...earlier, edition: given };
  const name = basename(file);
  if (!text || earlier.editions?.[name] !== undefined) {
    const cause = `${name} is given ${text ? "two editions" : "no edition"}`;
    throw new InputError({ place: "--edition", cause, remedy: `Give one, as in --edition "${name}=June 2021".` });
  }
  return { ...earlier, editions: { ...earlier.editions, [name]: text } };
}

/** The last of two files must not win unseen. */
function onlyOne(file: string, earlier: string | undefined): string {
  if (earlier === undefined) return file;
  throw new InputError({
    cause: `both ${earlier} and ${file} are given for one option`,
    remedy: "Put their rows in one file.",
  });
}

export function addBuild(program: Command): void {
  program
    .command("build")
    .description("build the factor tables from energy statistics")
    .option("--raw <paths...>", "files or folders of statistics (default: the last snapshot, else the sample)")
    .option("--out <dir>", "where to write the tables", BUILD_FOLDER)
    .option("--method <names-or-files...>", "built-in methods or recipe files (default: all built-in methods)")
    .option("--gwp <set>", "another GWP set: SAR, TAR, AR4, AR5, AR5-feedback or AR6")
    .option("--chp <rule>", `another CHP rule: ${CHP_RULES.join(", ")}`)
    .option("--fuel-factors <set>", `another set of CO2 coefficients: ${FUEL_SETS.join(", ")}`)
    .option("--national-factors <file>", "a CSV file of fuel factors for single countries", onlyOne)
    .option("--parameters <file>", "a CSV file of changed IPCC, life-cycle and GWP figures", onlyOne)
    .option("--input-unit <unit>", "the unit of files that name none, such as ktoe or TJ")
    .option(
      "--edition <text>",
      "describes files that carry no date; FILE=TEXT describes one, and may be repeated",
      addEdition,
    )
    .option("--corrections <file>", "fixes to source cells (default: raw/corrections.csv)")
    .option("--like <dataset>", "use the recipes and corrections recorded in a build or release")
    .option("--no-estimates", "use energy balances only, and pass over the files that only estimates use")
    .option("--json", "print the summary as JSON")
    .addHelpText("after", "\nExample:\n  factors build --raw raw/sample --method com-2024 --gwp AR5 --out outputs/ar5")
    .action(async ({ method, edition, json, ...options }: BuildFlags) => {
      const { buildWith } = await import("../../dataset/build.ts");
      const { withoutInlining } = await import("../without-inlining.ts");
      const { summaryText } = await import("../../dataset/build-summary.ts");
      printResult(
        await buildWith({ ...options, ...edition, methods: method, onProgress: note }, withoutInlining),
        { json },
        summaryText,
      );
    });
}
