// Running git and gh. No shell is involved, and long texts go by standard input, so text from data stays text.

import { spawnSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError, SourceError } from "../../support/errors.ts";
import { discardAfter } from "../../support/scratch-path.ts";

const TIMEOUT_MS = 30 * 60_000;

interface RunOptions {
  readonly input?: string;
  readonly env?: Readonly<Record<string, string>>;
}

/** Gives the program's standard output. */
export function run(program: "git" | "gh", args: readonly string[], { input, env }: RunOptions = {}): string {
  const options = { input, env: { ...process.env, ...env }, encoding: "utf8", timeout: TIMEOUT_MS } as const;
  const { error, status, stdout, stderr } = spawnSync(program, args, options);
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT")
    throw new InputError({ cause: `${program} is not installed`, remedy: "Install it, or let the workflow do this." });
  if (status === 0) return stdout.trim();
  const cause = `\`${program} ${args.slice(0, 2).join(" ")}\` failed: ${stderr?.trim() || error?.message}`;
  throw new SourceError({ cause, remedy: "Fix that and run the command again; it goes on from where it stopped." });
}

export function inTemporaryFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "grid-factors-"));
  return discardAfter(folder, async () => work(folder));
}
