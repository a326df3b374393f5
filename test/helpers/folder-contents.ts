import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

function eachFile<T>(folder: string, look: (file: string) => T) {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();
  return Object.fromEntries(files.map((name) => [name, look(join(folder, name))]));
}

/** Every file under `folder`, by relative path. Latin-1 keeps every byte. */
export const contentsOf = (folder: string) => eachFile(folder, (file) => readFileSync(file, "latin1"));

export const modifiedTimes = (folder: string) => eachFile(folder, (file) => statSync(file).mtimeMs);
