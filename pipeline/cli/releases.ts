// A maintainer's commands: release, update and github.

import type { Command } from "commander";
import type { ReleaseOptions } from "../release/release.ts";
import type { UpdateOptions } from "../release/update.ts";
import { RefusedError } from "../support/errors.ts";
import { BUILD_FOLDER } from "../support/paths.ts";
import { beforeLargeJob } from "./large-job.ts";
import { addCommand, addDownloadOptions, GATES, RELEASES } from "./options.ts";
import type { JsonFlag, Output } from "./output.ts";

function addAcceptOptions(command: Command): Command {
  return command
    .option("--accept <reason>", "let tripped gates through, other than lost values, and record why")
    .option("--accept-loss <reason>", "let lost values through, and record why");
}

export function addReleaseCommands(program: Command, output: Output): void {
  const onProgress = output.note;

  const freeze = "check a build, compare it with the last release, and freeze it under the next version";
  const example = 'release --accept "Eurostat revised Estonia\'s oil shale inputs"';
  addAcceptOptions(addCommand(program, "release", freeze, example))
    .option("--from <dir>", "the build", BUILD_FOLDER)
    .option(...RELEASES)
    .option("--as <version>", "use this version, such as 4.0.0, in place of the one that the diff gives")
    .option("--date <date>", "the release's date, as YYYY-MM-DD (default: today in UTC)")
    .option("--citation <file>", "the authors, licence, address and DOI (default: raw/citation.json)")
    .option("--note <text>", "a remark that stands with the credits, such as where the files came from")
    .option(...GATES)
    .action(async (flags: ReleaseOptions & JsonFlag) => {
      await beforeLargeJob();
      const { releaseDataset } = await import("../release/release.ts");
      const { diffAsText } = await import("../compare/datasets/report.ts");
      const { verdictLine } = await import("../compare/published/report.ts");
      const result = await releaseDataset({ ...flags, onProgress });
      const ending =
        result.outcome === "released"
          ? `\n${verdictLine(result.verification)}\nReleased ${result.version} in ${result.folder}`
          : "";
      output.result(result, flags, ({ diff }) => diffAsText(diff) + ending);
      if (result.outcome === "blocked") throw new RefusedError(result.problems);
      if (result.outcome === "unchanged") {
        const cause = `the dataset is unchanged since release ${result.version}`;
        throw new RefusedError({ file: flags.from, cause, remedy: "There is nothing to release." });
      }
      for (const warning of result.warnings) output.warn(warning);
    });

  const job =
    "Fetch, build, diff against the last release, and release. " +
    "The last line is outcome=unchanged, outcome=released or outcome=blocked.";
  addDownloadOptions(addCommand(program, "update", job, "update --releases outputs/releases"))
    .summary("the scheduled job: fetch, build, diff against the last release, release")
    .option("--out <dir>", "the build's folder (default: outputs/build)")
    .option(...RELEASES)
    .option("--exit-zero", "exit with 0, not 1, when the outcome is blocked")
    .action(async (flags: UpdateOptions & JsonFlag & { exitZero?: boolean }) => {
      await beforeLargeJob();
      const { describeUpdate, updateDataset } = await import("../release/update.ts");
      const result = await updateDataset({ ...flags, onProgress });
      output.result(result, flags, describeUpdate);
      if (result.outcome === "blocked" && !flags.exitZero) output.fail();
    });

  const github = program
    .command("github")
    .description("review and publish releases on GitHub; needs git and gh")
    .addHelpText("after", "\nExample:\n  factors update --exit-zero && factors github propose");
  const step = (name: string, description: string, options = ""): Command =>
    addCommand(github, name, description, `github ${name}${options}`);

  const propose = step("propose", "put the last update on a draft release and open its pull request");
  propose.action(async (flags: JsonFlag) => {
    const { proposeUpdate } = await import("../release/github/review.ts");
    output.result(await proposeUpdate({ onProgress }), flags, ({ summary }) => summary);
  });

  const reason = ' --accept-loss "The UK no longer reports"';
  const accept = step("accept", "release the blocked rebuild of this branch", reason);
  addAcceptOptions(accept).action(async ({ json, ...reasons }: JsonFlag & { accept?: string; acceptLoss?: string }) => {
    const { acceptRebuild } = await import("../release/github/review.ts");
    const result = await acceptRebuild({ ...reasons, onProgress });
    output.result(result, { json }, ({ version, branch }) => `Release ${version} is on the branch ${branch}.`);
  });

  const publish = step("publish", "publish each release that GitHub lacks; the last line is version=NEWEST");
  publish.action(async (flags: JsonFlag) => {
    const { publishReleases } = await import("../release/github/publish.ts");
    output.result(await publishReleases({ onProgress }), flags, ({ published, newest }) =>
      [...published.map((version) => `Published v${version}.`), `version=${newest}`].join("\n"),
    );
  });
}
