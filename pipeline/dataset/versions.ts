import { readdirSync, statSync } from "node:fs";
import { VERSION_PATTERN } from "../../schemas/datapackage.ts";
import type { Diff } from "../../schemas/diff.ts";
import { InputError } from "../support/errors.ts";

export const FIRST_VERSION = "1.0.0";

export function checkVersion(version: string): void {
  if (VERSION_PATTERN.test(version)) return;
  const cause = `${JSON.stringify(version)} is not a version`;
  throw new InputError({ place: "--as", cause, remedy: "Give three numbers, such as 2.0.0." });
}

export function nextVersion(last: string, level: Diff["level"]): string {
  const [major = 0, minor = 0, patch = 0] = last.split(".").map(Number);
  if (level === "major") return `${major + 1}.0.0`;
  return level === "minor" ? `${major}.${minor + 1}.0` : `${major}.${minor}.${patch + 1}`;
}

export function compareVersions(a: string, b: string): number {
  const others = b.split(".").map(Number);
  return a.split(".").reduce((order, part, at) => order || Number(part) - (others[at] ?? 0), 0);
}

/** The versions in a folder of releases, oldest first. */
export function listReleases(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder)
    .filter((name) => VERSION_PATTERN.test(name))
    .sort(compareVersions);
}
