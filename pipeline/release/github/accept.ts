// Releases a blocked rebuild: the very build that was reviewed, taken back from its draft release.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { pendingSchema } from "../../../schemas/update.ts";
import { openFolder } from "../../dataset/open.ts";
import { InputError, RefusedError } from "../../support/errors.ts";
import { readJsonFile } from "../../support/json-file.ts";
import { readText } from "../../support/text-file.ts";
import { type ReleaseOptions, releaseDataset } from "../release.ts";
import { APPROVAL_NOTE, BRANCH_PREFIX, currentBranch, fitText, PENDING_FILE, pushCommit } from "./branch.ts";
import { attachableSnapshots, draftTag, takeBack } from "./drafts.ts";
import { inTemporaryFolder, run } from "./programs.ts";

export type AcceptOptions = Pick<ReleaseOptions, "accept" | "acceptLoss" | "onProgress">;

export async function acceptRebuild(options: AcceptOptions): Promise<{ version: string; branch: string }> {
  const branch = currentBranch();
  if (!branch.startsWith(BRANCH_PREFIX) || !existsSync(PENDING_FILE)) {
    const remedy = `Choose the branch of a blocked rebuild's pull request; its name starts with ${BRANCH_PREFIX}.`;
    throw new InputError({ cause: `no blocked rebuild waits on the branch ${branch}`, remedy });
  }
  const { build: hash } = readJsonFile(PENDING_FILE, pendingSchema, "Restore it, or run the rebuild again.");
  const tag = draftTag(hash);
  options.onProgress?.(`Taking the build from the draft release ${tag}`);
  const result = await inTemporaryFolder((temp) => {
    const from = takeBack(tag, { kind: "build", hash }, temp);
    // Checked now, so that nothing is accepted that could not be published.
    for (const snapshot of attachableSnapshots(openFolder(from).descriptor)) takeBack(tag, snapshot, temp);
    return releaseDataset({ ...options, from });
  });
  if (result.outcome === "blocked") throw new RefusedError(result.problems);
  if (result.outcome === "unchanged")
    throw new RefusedError({ cause: `release ${result.version} has these values`, remedy: "Close the pull request." });

  const title = `Release ${result.version}`;
  await pushCommit({ branch, message: title, path: result.folder });
  const input = `Merging this publishes the release. ${APPROVAL_NOTE}\n\n${fitText(readText(join(result.folder, "CHANGES.md")))}`;
  run("gh", ["pr", "edit", branch, "--title", title, "--body-file", "-"], { input });
  return { version: result.version, branch };
}
