// Hidden files and folders beside a target. Each is named after the process that made it, so that
// a later run can tell what a killed process left behind from what a live one is still using.

import { createHash, randomBytes } from "node:crypto";
import { lstatSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
// Version 3, as in proper-lockfile: with two versions loaded, work may go on for a turn after the clean-up.
import onExit from "signal-exit";

type Kind = "tmp" | "claim";

interface Scratch {
  readonly path: string;
  /** `elsewhere`: on another machine or in another container, where we cannot ask. */
  readonly owner: "alive" | "dead" | "elsewhere";
}

const HOST = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
const SCRATCH_NAME = /^(\..*-)([0-9a-f]{8})-(\d+)-(\d+)-[0-9a-f]{8}$/;
const ABANDONED_AFTER_MS = 24 * 3600 * 1000;

/** Linux's view of a process. Its start time tells it from a later one with the same id. */
function processStatus(pid: number): { ended: boolean; started: string } | undefined {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "latin1")
      .replace(/^.*\) /s, "")
      .split(" ");
    return { ended: fields[0] === "Z", started: fields[19] ?? "0" };
  } catch {
    return undefined;
  }
}

function isAlive(pid: number, started: string): boolean {
  const status = processStatus(pid);
  if (status) return !status.ended && status.started === started;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function prefix(target: string, kind: Kind): string {
  return `.${basename(target).slice(0, 100)}.${kind}-`;
}

export function scratchPath(target: string, kind: Kind): string {
  const owner = [HOST, process.pid, processStatus(process.pid)?.started ?? "0", randomBytes(4).toString("hex")];
  return join(dirname(target), prefix(target, kind) + owner.join("-"));
}

function listScratch(folder: string, isWanted: (prefix: string) => boolean): Scratch[] {
  return readdirSync(folder).flatMap((name): Scratch[] => {
    const [, start = "", host, pid, started = ""] = SCRATCH_NAME.exec(name) ?? [];
    if (!host || !isWanted(start)) return [];
    const path = join(folder, name);
    if (host === HOST) return [{ path, owner: isAlive(Number(pid), started) ? "alive" : "dead" }];
    const ageMs = Date.now() - (lstatSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    return [{ path, owner: ageMs > ABANDONED_AFTER_MS ? "dead" : "elsewhere" }];
  });
}

export function listClaims(target: string): Scratch[] {
  return listScratch(dirname(target), (start) => start === prefix(target, "claim"));
}

/** Never throws: what cannot be removed now harms nothing, and a later run tries again. */
export function discard(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {}
}

/** Clears what killed runs left beside `target`, under any name: the next snapshot or release has another. */
export function sweepScratch(target: string): void {
  const temporary = listScratch(dirname(target), (start) => start.endsWith(".tmp-"));
  for (const { path, owner } of temporary) if (owner === "dead") discard(path);
}

/** Runs `work`, then discards `path`: also after an error or Ctrl-C. */
export async function discardAfter<T>(path: string, work: () => Promise<T>): Promise<T> {
  const forget = onExit(() => discard(path));
  try {
    return await work();
  } finally {
    discard(path);
    forget();
  }
}
