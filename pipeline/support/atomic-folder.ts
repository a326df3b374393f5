// Output appears whole or not at all: it is written beside its place, then renamed into it.
// write-file-atomic 7.0.1 and atomically 2.1.1 replace no folder, and on a full disk they silently keep half a file.

import fs from "node:fs";
import { basename, dirname, join, normalize, sep } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { explainFileFault, InputError, isClosedPipe, refuse } from "./errors.ts";
import { withLock } from "./lock.ts";
import { outputPlace } from "./output-place.ts";
import { discard, discardAfter, scratchPath, sweepScratch } from "./scratch-path.ts";

type Fill = (tempFolder: string) => Promise<void>;
type OwnedFiles = (existingFolder: string) => readonly string[];

/** The real place of a folder that a rename can put there. */
function prepareFolder(target: string): string {
  const place = outputPlace(target);
  const existing = fs.statSync(place, { throwIfNoEntry: false });
  if (existing) {
    const where = { file: target };
    if (!existing.isDirectory()) refuse("this is a file, but a folder is needed", "Name a folder.", where);
    const inside = `Name a folder inside it, such as ${join(target, "out")}.`;
    if (dirname(place) === place || join(process.cwd(), sep).startsWith(place + sep))
      refuse("the output replaces its folder whole, and you are working in this one", inside, where);
    if (existing.dev !== fs.statSync(dirname(place)).dev)
      refuse("the output replaces its folder whole, and this one is a mount point", inside, where);
    fs.accessSync(place, fs.constants.W_OK);
  }
  fs.mkdirSync(dirname(place), { recursive: true });
  sweepScratch(place);
  return place;
}

/** `check` runs once before the work, so that a refusal costs none. `commit` puts the filled folder in its place. */
async function writeFolder(
  target: string,
  fill: Fill,
  check: (place: string) => void,
  commit: (temp: string, place: string) => void,
): Promise<void> {
  try {
    const place = prepareFolder(target);
    await withLock(place, () => check(place));
    const temp = scratchPath(place, "tmp");
    await discardAfter(temp, async () => {
      fs.mkdirSync(temp);
      await fill(temp);
      // Lets a Ctrl-C that came during the work take effect before anything is replaced.
      // Signals are heard once a turn, and the first wait may end within this turn.
      await nextTurn();
      await nextTurn();
      await withLock(place, () => commit(temp, place));
    });
  } catch (error) {
    // Names the target rather than a hidden path, but leaves a fault in some other file its own name.
    const { path } = (error ?? {}) as { path?: string };
    throw explainFileFault(error, path === undefined || /\.(tmp-|claim-|lock$)/.test(path) ? target : path);
  }
}

const isVacant = (place: string): boolean => !fs.existsSync(place) || fs.readdirSync(place).length === 0;

/** What a user has put into `folder`, as relative paths. A subfolder with nothing of ours is one entry. */
function foreignEntries(folder: string, owned: readonly string[], under = ""): string[] {
  return fs.readdirSync(join(folder, under), { withFileTypes: true }).flatMap((entry) => {
    const path = join(under, entry.name);
    if (!entry.isDirectory()) return owned.some((file) => normalize(file) === path) ? [] : path;
    return owned.some((file) => normalize(file).startsWith(path + sep)) ? foreignEntries(folder, owned, path) : path;
  });
}

function refuseClashes(entries: readonly string[], folder: string, shownFolder: string): void {
  const isTaken = (path: string): boolean => {
    try {
      return fs.lstatSync(join(folder, path), { throwIfNoEntry: false }) !== undefined;
    } catch {
      return true;
    }
  };
  const cause = "grid-factors did not write this, and would have to overwrite it";
  const remedy = "Move it, or choose another folder for the output.";
  const problems = entries.filter(isTaken).map((path) => ({ file: join(shownFolder, path), cause, remedy }));
  if (problems.length > 0) throw new InputError(problems);
}

/** Where the last output waits during a swap. */
const previousPlace = (place: string): string => join(dirname(place), `.${basename(place)}.previous`);

/** Ends a swap, this run's or a killed one's: undoes it if the new folder never arrived, else completes it. */
function settleSwap(place: string, ownedFiles: OwnedFiles): void {
  const previous = previousPlace(place);
  if (!fs.existsSync(previous)) return;
  if (isVacant(place)) {
    fs.renameSync(previous, place);
    return;
  }
  const foreign = foreignEntries(previous, ownedFiles(previous));
  refuseClashes(foreign, place, previous);
  for (const path of foreign) {
    fs.mkdirSync(dirname(join(place, path)), { recursive: true });
    fs.renameSync(join(previous, path), join(place, path));
  }
  // Renamed first, since a half-deleted folder no longer says which of its files are ours.
  const spent = scratchPath(place, "tmp");
  fs.renameSync(previous, spent);
  discard(spent);
}

/**
 * Puts what `fill` writes at `target`, in place of the earlier output. `ownedFiles` lists the files of an existing
 * folder that the product wrote, as relative paths, or throws if the folder must not change. All else in it is kept.
 */
export function replaceFolder(target: string, ownedFiles: OwnedFiles, fill: Fill): Promise<void> {
  const inspect = (place: string): string[] => {
    settleSwap(place, ownedFiles);
    return fs.existsSync(place) ? foreignEntries(place, ownedFiles(target)) : [];
  };
  return writeFolder(target, fill, inspect, (temp, place) => {
    refuseClashes(inspect(place), temp, target);
    try {
      if (fs.existsSync(place)) {
        fs.chmodSync(temp, fs.statSync(place).mode);
        fs.renameSync(place, previousPlace(place));
      }
      fs.renameSync(temp, place);
    } finally {
      settleSwap(place, ownedFiles);
    }
  });
}

function flush(file: string): void {
  const descriptor = fs.openSync(file, "r+");
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Puts what `fill` writes at `target`, which must be new or empty. */
export function createFolder(target: string, fill: Fill): Promise<void> {
  const refuseIfTaken = (place: string): void => {
    const cause = "this folder holds files already, and is never overwritten";
    if (!isVacant(place)) refuse(cause, "Name a new or empty folder.", { file: target });
  };
  return writeFolder(target, fill, refuseIfTaken, (temp, place) => {
    refuseIfTaken(place);
    // Such a folder cannot be made again, so it must also outlast a power cut.
    for (const name of fs.readdirSync(temp, { recursive: true, encoding: "utf8" }))
      if (fs.statSync(join(temp, name)).isFile()) flush(join(temp, name));
    if (fs.existsSync(place)) fs.rmdirSync(place);
    fs.renameSync(temp, place);
  });
}

/** Writes or replaces one file, and makes its folder. */
export function writeFileAtomic(file: string, bytes: string | Uint8Array): void {
  let temp: string | undefined;
  try {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, must not be renamed over.
    if (existing && !existing.isFile()) {
      fs.writeFileSync(file, bytes);
      return;
    }
    const place = outputPlace(file);
    if (existing) fs.accessSync(place, fs.constants.W_OK);
    fs.mkdirSync(dirname(place), { recursive: true });
    sweepScratch(place);
    temp = scratchPath(place, "tmp");
    fs.writeFileSync(temp, bytes, { mode: existing?.mode });
    flush(temp);
    fs.renameSync(temp, place);
  } catch (error) {
    if (temp) discard(temp);
    if (!isClosedPipe(error)) throw explainFileFault(error, file);
  }
}
