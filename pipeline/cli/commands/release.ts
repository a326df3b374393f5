import type { Command } from "commander";
import type { ReleaseOptions } from "../../release/release.ts";
import { RefusedError } from "../../support/errors.ts";
import { BUILD_FOLDER, RELEASES_FOLDER } from "../../support/paths.ts";
import { note, printResult } from "../output.ts";

export function addRelease(program: Command): void {
  program
    .command("release")
    .description("check a build, compare it with the last release, and freeze it under the next version")
    .option("--from <dir>", "the build", BUILD_FOLDER)
    .option("--releases <dir>", "the folder of releases", RELEASES_FOLDER)
    .option("--as <version>", "use this version, such as 2.0.0, in place of the one that the diff gives")
    .option("--accept <reason>", "let tripped gates through, and record why")
    .option("--accept-loss <reason>", "let lost values through, and record why")
    .option("--date <date>", "the release's date, as YYYY-MM-DD (default: today in UTC)")
    .option("--citation <file>", "the authors, licence, address and DOI (default: raw/citation.json)")
    .option("--note <text>", "a remark that stands with the credits, such as where the files came from")
    .option("--gates <file>", "the gates' settings (default: raw/gates.json)")
    .option("--json", "print the outcome and the diff as JSON")
    .addHelpText("after", '\nExample:\n  factors release --accept "Eurostat revised Estonia\'s oil shale inputs"')
    .action(async (options: ReleaseOptions & { readonly json?: boolean }) => {
      const { releaseDataset } = await import("../../release/release.ts");
      const { diffAsText } = await import("../../compare/datasets/report.ts");
      const { verdictLine } = await import("../../compare/published/report.ts");
      const result = await releaseDataset({ ...options, onProgress: note });
      const ending =
        result.outcome === "released"
          ? `\n${verdictLine(result.verification)}\nReleased ${result.version} in ${result.folder}`
          : "";
      printResult(result, options, ({ diff }) => diffAsText(diff) + ending);
      if (result.outcome === "blocked") throw new RefusedError(result.problems);
      if (result.outcome === "unchanged") {
        const cause = `the dataset is unchanged since release ${result.version}`;
        throw new RefusedError({ file: options.from, cause, remedy: "There is nothing to release." });
      }
      for (const warning of result.warnings) note(`warning: ${warning}`);
    });
}
