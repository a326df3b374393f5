// The files that a user has put into one of our output folders.

import { lstatSync, mkdirSync, readdirSync, renameSync } from "node:fs";
import { dirname, join, normalize, sep } from "node:path";

/** What `folder` holds besides `owned`, as relative paths. A subfolder with nothing of ours is one entry. */
export function foreignEntries(folder: string, owned: readonly string[]): string[] {
  const files = new Set(owned.map((path) => normalize(path)));
  const holdsOurs = (path: string): boolean => [...files].some((file) => file.startsWith(path + sep));
  const walk = (under: string): string[] =>
    readdirSync(join(folder, under), { withFileTypes: true }).flatMap((entry) => {
      const path = join(under, entry.name);
      if (entry.isDirectory()) return holdsOurs(path) ? walk(path) : [path];
      return files.has(path) ? [] : [path];
    });
  return walk("");
}

/** Those of `entries` for which `folder` has no room. */
export function clashes(entries: readonly string[], folder: string): string[] {
  return entries.filter((path) => {
    try {
      return lstatSync(join(folder, path), { throwIfNoEntry: false }) !== undefined;
    } catch {
      return true;
    }
  });
}

export function moveEntries(entries: readonly string[], from: string, to: string): void {
  for (const path of entries) {
    mkdirSync(dirname(join(to, path)), { recursive: true });
    renameSync(join(from, path), join(to, path));
  }
}
