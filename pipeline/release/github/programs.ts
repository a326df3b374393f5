// Running git and gh. No shell is involved, and long texts go by standard input, so text from data stays text.

import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError, SourceError } from "../../support/errors.ts";
import { discardAfter } from "../../support/scratch-path.ts";

const TIMEOUT_MS = 30 * 60_000;
const TRY_AGAIN = "Fix that and run the command again; it goes on from where it stopped.";

type RunOptions = Pick<SpawnSyncOptions, "input" | "env"> & { readonly remedy?: string };

/** Gives the program's standard output. */
export function run(program: "git" | "gh", args: readonly string[], { input, env, remedy }: RunOptions = {}): string {
  const options = { input, env: { ...process.env, ...env }, encoding: "utf8", timeout: TIMEOUT_MS } as const;
  const { error, status, stdout, stderr } = spawnSync(program, args, options);
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT")
    throw new InputError({ cause: `${program} is not installed`, remedy: "Install it, or let the workflow do this." });
  if (status === 0) return stdout.trim();
  const command = args[0] === "-c" ? args.slice(2, 4) : args.slice(0, 2);
  const cause = `\`${program} ${command.join(" ")}\` failed: ${stderr?.trim() || error?.message}`;
  throw new SourceError({ cause, remedy: remedy ?? TRY_AGAIN });
}

export function push(refspec: string, remedy?: string): void {
  // gh lends its token for this one command, so the checkout need not store it.
  run("git", ["-c", "credential.helper=!gh auth git-credential", "push", "origin", refspec], { remedy });
}

export function inTemporaryFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "grid-factors-"));
  return discardAfter(folder, async () => work(folder));
}

export const PENDING_FILE = "outputs/pending.json";

/** GitHub refuses a pull request's text of more than 65,536 characters. */
const LONGEST_TEXT = 60_000;

export function fitText(markdown: string): string {
  if (markdown.length <= LONGEST_TEXT) return markdown;
  const start = markdown.slice(0, Math.max(0, markdown.lastIndexOf("\n", LONGEST_TEXT)));
  return `${start}\n\nThis is cut short. \`factors diff\` shows the rest.\n`;
}

export function currentBranch(): string {
  const branch = run("git", ["branch", "--show-current"]);
  if (branch) return branch;
  throw new InputError({ cause: "the checkout is not on a branch", remedy: "Switch to one with `git switch`." });
}

/** Pushes HEAD plus `path`, less an earlier pending file. It uses an index of its own, so the checkout stays as it is. */
export function pushCommit(branch: string, message: string, path: string, { force = false } = {}): Promise<void> {
  return inTemporaryFolder((folder) => {
    const env = { GIT_INDEX_FILE: join(folder, "index") };
    run("git", ["read-tree", "HEAD"], { env });
    run("git", ["update-index", "--force-remove", "--", PENDING_FILE], { env });
    run("git", ["add", "--force", "--", path], { env });
    const tree = run("git", ["write-tree"], { env });
    const commit = run("git", ["commit-tree", tree, "-p", "HEAD"], { input: `${message}\n` });
    push(`${force ? "+" : ""}${commit}:refs/heads/${branch}`);
  });
}
