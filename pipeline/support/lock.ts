// One writer at a time. proper-lockfile keeps other machines out, but can only tell a dead holder by waiting.
// So each process on this machine also lays a claim that names it, and a dead one's lock is taken at once.

import { writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "./errors.ts";
import { discard, discardAfter, listClaims, scratchPath } from "./scratch-path.ts";

const STALE_AFTER_MS = 60_000;
const GIVE_UP_AFTER_MS = 300_000;

type Unlock = () => void;

async function tryLock(target: string, claim: string): Promise<Unlock | undefined> {
  const { default: lockfile } = await import("proper-lockfile");
  const lockfilePath = join(dirname(target), `.${basename(target)}.lock`);
  writeFileSync(claim, "");
  const others = listClaims(target).filter(({ path }) => path !== claim);
  if (others.some(({ owner }) => owner === "alive")) return undefined;
  const dead = others.filter(({ owner }) => owner === "dead");
  if (dead.length > 0 && dead.length === others.length) discard(lockfilePath);
  for (const { path } of dead) discard(path);
  try {
    // Losing the lock is no reason to crash: the renames that it guards refuse to overwrite a folder.
    const onCompromised = (): void => {};
    // In one step, or a Ctrl-C could come between making the lock and noting it for removal.
    return lockfile.lockSync(target, { lockfilePath, realpath: false, stale: STALE_AFTER_MS, onCompromised });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ELOCKED") return undefined;
    throw error;
  }
}

async function waitForLock(target: string, claim: string): Promise<Unlock> {
  const deadline = Date.now() + GIVE_UP_AFTER_MS;
  while (Date.now() < deadline) {
    const unlock = await tryLock(target, claim);
    if (unlock) return unlock;
    // Two that claim at once both step back, for different times.
    discard(claim);
    await sleep(20 + Math.random() * 80);
  }
  const cause = `another run has been writing here for ${GIVE_UP_AFTER_MS / 60_000} minutes`;
  throw new InputError({ file: dirname(target), cause, remedy: "Let it finish or stop it, then try again." });
}

/** Runs `work` while no other call holds `target`, which need not exist. Its folder must. */
export function withLock<T>(target: string, work: () => T | Promise<T>): Promise<T> {
  const claim = scratchPath(target, "claim");
  return discardAfter(claim, async () => {
    const unlock = await waitForLock(target, claim);
    try {
      return await work();
    } finally {
      // A lock that was lost cannot be released, which must not hide the outcome of the work.
      try {
        unlock();
      } catch {}
    }
  });
}
