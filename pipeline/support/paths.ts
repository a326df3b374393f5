import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// Searched for, since compiled code sits deeper in the package than its source.
function findPackageRoot(folder: string): string {
  const found = existsSync(join(folder, "package.json")) || dirname(folder) === folder;
  return found ? folder : findPackageRoot(dirname(folder));
}

const packageRoot = findPackageRoot(dirname(fileURLToPath(import.meta.url)));

/** A file that comes with the package. Nothing is ever written there. */
export function bundled(...parts: string[]): string {
  return join(packageRoot, ...parts);
}

/** A maintainer's settings file: the working directory's `raw/NAME` if there is one, else the bundled default. */
export function settingsFile(name: string): string {
  const local = join("raw", name);
  return existsSync(local) ? local : bundled("raw", name);
}

export function codeVersion(): string {
  return (JSON.parse(readFileSync(bundled("package.json"), "utf8")) as { version: string }).version;
}

// Default places, relative to the working directory.
export const BUILD_FOLDER = "outputs/build";
export const RELEASES_FOLDER = "outputs/releases";
export const SNAPSHOTS_FOLDER = "raw/snapshots";
