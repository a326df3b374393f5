// A rebuild's pull request: opens it after `factors update`, and releases the very build that was reviewed.

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Descriptor } from "../../../schemas/datapackage.ts";
import { type Pending, pendingSchema, type UpdateRecord } from "../../../schemas/update.ts";
import { openFolder } from "../../dataset/open.ts";
import { writeFileAtomic } from "../../support/atomic-folder.ts";
import { InputError, RefusedError, refuse } from "../../support/errors.ts";
import { sha256 } from "../../support/hash.ts";
import { jsonText, readJsonFile } from "../../support/json-file.ts";
import { discardAfter } from "../../support/scratch-path.ts";
import { readText } from "../../support/text-file.ts";
import { type ReleaseOptions, releaseDataset } from "../release.ts";
import { lastUpdate } from "../update.ts";
import {
  type Archive,
  attachableSnapshots,
  draftTag,
  findSnapshot,
  holdsClosedFiles,
  pack,
  putOnDraft,
  shortHash,
  takeRebuild,
} from "./drafts.ts";
import { currentBranch, fitText, inTemporaryFolder, PENDING_FILE, pushCommit, run } from "./programs.ts";

const BRANCH_PREFIX = "rebuild/";

/** GitHub holds back the tests of a pull request that a workflow opens or pushes to. */
const APPROVAL_NOTE = "If the tests wait, choose **Approve workflows to run** in the merge box below.";

export interface Proposal {
  /** Its URL; null if no value changed. */
  readonly pull_request: string | null;
  readonly summary: string;
}

/** Named after the build's tables alone, so that the same values find their pull request on any day and in any edition. */
function branchFor({ resources }: Descriptor): string {
  return BRANCH_PREFIX + shortHash(sha256(resources.map(({ hash }) => hash).join()));
}

/** A rebuild is accepted and published with its snapshots, so none can be left off its draft. */
function snapshotFolder(archive: Archive, build: Descriptor): string {
  const file =
    findSnapshot(archive) ?? refuse(`the build's snapshot ${archive.hash} is gone`, "Run `make update` again.");
  if (!holdsClosedFiles(build, file)) return file;
  const remedy = "Fetch each source into a snapshot of its own, with --source, and run `make update` again.";
  return refuse("this snapshot also holds files that may not be republished", remedy, { file });
}

function nextStep({ outcome, build }: UpdateRecord, branch: string): string {
  const step =
    outcome === "released"
      ? "Merging this publishes the release."
      : `To let a tripped gate pass, run the workflow **Accept** on the branch \`${branch}\` with your reason, then merge.`;
  return `${step} ${APPROVAL_NOTE} The build and its snapshots wait on the draft release \`${draftTag(build.hash)}\`.`;
}

async function pushUpdate({ release, build }: UpdateRecord, branch: string, message: string): Promise<void> {
  // Forced, since a closed pull request may have left this branch behind.
  const push = (path: string): Promise<void> => pushCommit(branch, message, path, { force: true });
  if (release !== null) return push(release);
  const pending: Pending = { format_version: 1, build: build.hash };
  await discardAfter(PENDING_FILE, () => {
    writeFileAtomic(PENDING_FILE, jsonText(pending));
    return push(PENDING_FILE);
  });
}

export async function proposeUpdate({ onProgress }: { onProgress?: (line: string) => void } = {}): Promise<Proposal> {
  const update = lastUpdate();
  if (update.outcome === "unchanged") return { pull_request: null, summary: "No value changed: nothing to propose." };
  const { descriptor } = openFolder(update.build.folder);
  const base = currentBranch();
  const branch = branchFor(descriptor);
  const open = run("gh", ["pr", "list", "--head", branch, "--state", "open", "--json", "url", "--jq", ".[].url"]);
  if (open) return { pull_request: open, summary: `These values wait for review already: ${open}` };

  const title = update.version === null ? "Blocked rebuild" : `Release ${update.version}`;
  const changes = fitText(readText(update.changes));
  const tag = draftTag(update.build.hash);
  onProgress?.(`Putting the build and its snapshots on the draft release ${tag}`);
  await inTemporaryFolder((temp) => {
    const build = pack({ kind: "build", hash: update.build.hash }, update.build.folder, temp);
    const snapshots = attachableSnapshots(descriptor).map((archive) =>
      pack(archive, snapshotFolder(archive, descriptor), temp),
    );
    putOnDraft(tag, title, changes, [...snapshots, build]);
  });

  await pushUpdate(update, branch, title);
  const input = `${nextStep(update, branch)}\n\n${changes}`;
  const url = run("gh", ["pr", "create", "--base", base, "--head", branch, "--title", title, "--body-file", "-"], {
    input,
  });
  return { pull_request: url, summary: `${title}: ${url}` };
}

export type AcceptOptions = Pick<ReleaseOptions, "accept" | "acceptLoss" | "onProgress">;

export async function acceptRebuild(options: AcceptOptions): Promise<{ version: string; branch: string }> {
  const branch = currentBranch();
  if (!branch.startsWith(BRANCH_PREFIX) || !existsSync(PENDING_FILE)) {
    const remedy = `Choose the branch of a blocked rebuild's pull request; its name starts with ${BRANCH_PREFIX}.`;
    throw new InputError({ cause: `no blocked rebuild waits on the branch ${branch}`, remedy });
  }
  const { build: hash } = readJsonFile(PENDING_FILE, pendingSchema, "Restore it, or run the rebuild again.");
  options.onProgress?.(`Taking the build from the draft release ${draftTag(hash)}`);
  const result = await inTemporaryFolder((temp) =>
    releaseDataset({ ...options, from: takeRebuild(hash, temp).folder }),
  );
  if (result.outcome === "blocked") throw new RefusedError(result.problems);
  if (result.outcome === "unchanged")
    throw new RefusedError({ cause: `release ${result.version} has these values`, remedy: "Close the pull request." });

  const title = `Release ${result.version}`;
  await pushCommit(branch, title, result.folder);
  const input = `Merging this publishes the release. ${APPROVAL_NOTE}\n\n${fitText(readText(join(result.folder, "CHANGES.md")))}`;
  run("gh", ["pr", "edit", branch, "--title", title, "--body-file", "-"], { input });
  return { version: result.version, branch };
}
