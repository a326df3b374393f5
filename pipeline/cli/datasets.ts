// The commands that make a dataset, check it and show it: build, fetch, verify, diff and site.

import { basename } from "node:path";
import { type Command, Option } from "commander";
import { CHP_RULES, FUEL_SETS, MEASURES } from "../../schemas/terms.ts";
import type { DiffOptions } from "../compare/datasets/diff.ts";
import type { VerifyOptions } from "../compare/published/verify.ts";
import type { BuildOptions } from "../dataset/build.ts";
import type { SiteOptions } from "../site/write-site.ts";
import type { FetchOptions } from "../sources/fetch.ts";
import { InputError, refuse } from "../support/errors.ts";
import { counted, grouped } from "../support/format.ts";
import { BUILD_FOLDER } from "../support/paths.ts";
import { beforeLargeJob } from "./large-job.ts";
import { addCommand, addDownloadOptions, DATASET_HELP, FROM, GATES, RELEASES } from "./options.ts";
import type { JsonFlag, Output } from "./output.ts";

type Editions = Pick<BuildOptions, "edition" | "editions">;
type BuildFlags = Omit<BuildOptions, "methods" | keyof Editions> & JsonFlag & { method?: string[]; edition?: Editions };
type DiffFlags = DiffOptions & JsonFlag & { all?: boolean; releases?: string; markdown?: boolean };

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
  return refuse(`both ${earlier} and ${file} are given for one option`, "Put their rows in one file.");
}

export function addDatasetCommands(program: Command, output: Output): void {
  const onProgress = output.note;

  const example = "build --raw raw/sample --method com-2024 --gwp AR5 --out outputs/ar5";
  addCommand(program, "build", "build the factor tables from energy statistics", example)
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
    .action(async ({ method, edition, json, ...options }: BuildFlags) => {
      await beforeLargeJob();
      const { buildDataset } = await import("../dataset/build.ts");
      const { summaryText } = await import("../dataset/build-summary.ts");
      const summary = await buildDataset({ ...options, ...edition, methods: method, onProgress });
      output.result(summary, { json }, summaryText);
    });

  const download = "Download a new snapshot of the statistics. HTTPS_PROXY and NO_PROXY are followed.";
  addDownloadOptions(addCommand(program, "fetch", download, "fetch && factors build"))
    .summary("download a new snapshot of the statistics")
    .option(
      "--source <name>",
      "eurostat, unsd, owid or world-bank (default: those in raw/sources.json that are needed)",
    )
    .option("--out <dir>", "one folder for all the files (default: a dated one for each source under raw/snapshots)")
    .action(async (flags: FetchOptions & JsonFlag) => {
      const { describeSnapshots, fetchSnapshots } = await import("../sources/fetch.ts");
      const snapshots = await fetchSnapshots({ ...flags, onProgress });
      output.result({ snapshots }, flags, () => describeSnapshots(snapshots));
    });

  const compare =
    "Compare a build or release with the JRC's tables, and with LBNL's figures for the world and its countries. " +
    "Fails if under 85% of the cells of the JRC's EU tables are within 0.005 t/MWh, or if there is nothing to compare. " +
    "Only cells that rest on Eurostat's balances count; if there is none, the other balances count.";
  addCommand(program, "verify", compare, "verify 1.0.0")
    .summary("compare with the JRC's and LBNL's published factors")
    .argument("[dataset]", DATASET_HELP)
    .option("--against <file>", "the JRC's workbook of 2024 or 2022, in place of the tables of its report")
    .option("--details", "add the countries, the worst cells, their causes and the errors of the estimates")
    .action(async (name: string | undefined, flags: VerifyOptions & JsonFlag & { details?: boolean }) => {
      const { openDataset } = await import("../dataset/find.ts");
      const { verifyDataset } = await import("../compare/published/verify.ts");
      const { verificationText } = await import("../compare/published/report.ts");
      const result = await verifyDataset(openDataset(name), flags);
      output.result(result, flags, () => verificationText(result, flags));
      if (!result.passed) output.fail();
    });

  const changes =
    "Show what changed between two datasets, and why. Fails if a gate trips. " +
    "A method is paired with its variant, such as com-2024+gwp=AR5, if each side has only one of them.";
  const measure = new Option("--measure <measure>", "the measure of those moves (default: ranked across all)");
  addCommand(program, "diff", changes, "diff 1.0.0 outputs/build --geo Germany")
    .summary("show what changed between two datasets, and why")
    .argument("<old>", "a version, a release folder or a build folder")
    .argument("<new>", "the same")
    .option("--geo <country>", "show one country; the gates still judge them all")
    .option("--method <method>", "the method whose moves are explained, by either id of a pair (default: com-2024)")
    .addOption(measure.choices(MEASURES))
    .option("--all", "show every change and every cause, not one screen")
    .option(...GATES)
    .option(...RELEASES)
    .addOption(new Option("--markdown", "print Markdown").conflicts("json"))
    .action(async (oldName: string, newName: string, flags: DiffFlags) => {
      await beforeLargeJob();
      const { openDataset } = await import("../dataset/find.ts");
      const { diffDatasets } = await import("../compare/datasets/diff.ts");
      const { diffAsMarkdown, diffAsText } = await import("../compare/datasets/report.ts");
      const diff = diffDatasets(openDataset(oldName, flags), openDataset(newName, flags), flags);
      const report = flags.markdown ? diffAsMarkdown : diffAsText;
      output.result(diff, flags, () => report(diff, flags).trimEnd());
      if (diff.gates.length > 0) output.fail();
    });

  const explorer = "Write an explorer of a dataset: a folder that works on any static host, or opened from the disk.";
  addCommand(program, "site", explorer, "site --from 1.0.0 --out public")
    .summary("write the static explorer")
    .option(...FROM)
    .option("--out <dir>", "the folder to write; your own files in it are kept (default: outputs/site)")
    .option("--citation <file>", "an address or a DOI that the release lacks (default: raw/citation.json)")
    .action(async ({ from, out, citation, json }: SiteOptions & JsonFlag) => {
      const { writeSite } = await import("../site/write-site.ts");
      output.result(await writeSite({ from, out, citation, onProgress }), { json }, (site) => {
        const size = `${counted(site.countries, "country", "countries")}, ${grouped(site.bytes / 1e6, 1)} MB`;
        const sample = site.sample ? "\nIt is a sample with invented countries, and says so on every page." : "";
        return `Wrote the explorer of ${site.dataset} (${size}).${sample}\nOpen ${site.page} in a browser.`;
      });
    });
}
