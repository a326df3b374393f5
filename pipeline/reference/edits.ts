// Files that a maintainer edits in the hope of changing a figure. A build says what becomes of them.

import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { checksumSchema } from "../../schemas/reference.ts";
import type { Finding } from "../../schemas/tables.ts";
import { compareText, once } from "../support/collections.ts";
import { warning } from "../support/errors.ts";
import { listed } from "../support/format.ts";
import { sha256 } from "../support/hash.ts";
import { bundled } from "../support/paths.ts";
import { readText } from "../support/text-file.ts";
import { readReference, referencePath } from "./table.ts";

const THE_WAY =
  "To change an IPCC, life-cycle or GWP figure, put it in a file for --parameters (docs/maintain/own-figures.md).";

// Git on Windows checks text out with CRLF.
const textOf = (file: string): string => readText(file).replaceAll("\r\n", "\n");

/** The copies of published figures that no longer say what was published. */
export const editedCopies = once(() =>
  readReference("checksums.csv", checksumSchema).filter(
    ({ file, hash }) => sha256(textOf(referencePath(file))) !== hash,
  ),
);

/** Nobody can tell which row of an edited copy is still the publication's. */
export function markedIfEdited<T extends { source: string }>(file: string, rows: T[]): T[] {
  const isEdited = editedCopies().some((copy) => copy.file === file);
  return isEdited ? rows.map((row) => ({ ...row, source: `An edited raw/reference/${file}` })) : rows;
}

/** The files in the working directory's raw/FOLDER, unless that is the package's own folder. */
export function localFiles(folder: "reference" | "methods", ending: string): string[] {
  const local = join("raw", folder);
  if (!statSync(local, { throwIfNoEntry: false })?.isDirectory()) return [];
  if (realpathSync(local) === realpathSync(bundled(local))) return [];
  const names = readdirSync(local).filter((name) => name.endsWith(ending));
  return names.sort(compareText).map((name) => `raw/${folder}/${name}`);
}

export function editWarnings(): Finding[] {
  const differs = (file: string): boolean => textOf(file) !== textOf(bundled(file));
  const unread = [
    ...localFiles("reference", ".csv").filter((file) => !existsSync(bundled(file)) || differs(file)),
    ...localFiles("methods", ".json").filter((file) => existsSync(bundled(file)) && differs(file)),
  ];
  const notRead = `These files in the working directory are not read, since the package has its own: ${listed(unread)}. ${THE_WAY} A recipe of your own needs a file name of its own.`;
  return [
    ...editedCopies().map(({ file, source }) =>
      warning(
        "edited_reference",
        `raw/reference/${file} is edited, so it no longer gives the figures of ${source}. This may move every method, also com-2024-published. Undo the edit. ${THE_WAY}`,
      ),
    ),
    ...(unread.length > 0 ? [warning("unread_reference", notRead)] : []),
  ];
}
