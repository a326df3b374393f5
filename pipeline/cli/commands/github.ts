import type { Command } from "commander";
import { note, printResult } from "../output.ts";

interface Flags {
  readonly json?: boolean;
}

export function addGithub(program: Command): void {
  const github = program
    .command("github")
    .description("review and publish releases on GitHub; needs git and gh")
    .addHelpText("after", "\nExample:\n  factors update --exit-zero && factors github propose");
  const step = (name: string, description: string, example = ""): Command =>
    github
      .command(name)
      .description(description)
      .option("--json", "print the result as JSON")
      .addHelpText("after", `\nExample:\n  factors github ${name}${example}`);

  step("propose", "put the last update on a draft release and open its pull request").action(async (flags: Flags) => {
    const { proposeUpdate } = await import("../../release/github/propose.ts");
    printResult(await proposeUpdate({ onProgress: note }), flags, ({ summary }) => summary);
  });

  step("accept", "release the blocked rebuild of this branch", ' --accept-loss "The UK no longer reports"')
    .option("--accept <reason>", "why tripped gates, other than lost values, may pass")
    .option("--accept-loss <reason>", "why lost values may pass")
    .action(async (flags: Flags & { accept?: string; acceptLoss?: string }) => {
      const { acceptRebuild } = await import("../../release/github/accept.ts");
      const result = await acceptRebuild({ accept: flags.accept, acceptLoss: flags.acceptLoss, onProgress: note });
      printResult(result, flags, ({ version, branch }) => `Release ${version} is on the branch ${branch}.`);
    });

  step("publish", "publish each release that GitHub lacks; the last line is version=NEWEST").action(
    async (flags: Flags) => {
      const { publishReleases } = await import("../../release/github/publish.ts");
      printResult(await publishReleases({ onProgress: note }), flags, ({ published, newest }) =>
        [...published.map((version) => `Published v${version}.`), `version=${newest}`].join("\n"),
      );
    },
  );
}
