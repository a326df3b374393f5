import type { Diff } from "../../schemas/diff.ts";
import { VERSION_PATTERN } from "../../schemas/release.ts";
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
