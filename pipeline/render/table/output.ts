// Which format a table takes, and whether its file may be written.

import { realpathSync, statSync } from "node:fs";
import { devNull } from "node:os";
import { basename, dirname, extname } from "node:path";
import { isatty } from "node:tty";
import type { Dataset } from "../../../schemas/datapackage.ts";
import { TABLE_FORMATS, type TableFormat } from "../../../schemas/factor-table.ts";
import { refuse } from "../../support/errors.ts";
import { chooseName } from "../../support/names.ts";
import { DESCRIPTOR_FILE, outputPlace } from "../../support/output-place.ts";

export interface TableOutput {
  readonly format?: string;
  readonly json?: boolean;
  readonly out?: string;
}

const ENDINGS: Readonly<Record<string, TableFormat>> = {
  ".txt": "text",
  ".csv": "csv",
  ".json": "json",
  ".xlsx": "xlsx",
};

/** --format, --json and the file's ending each name a format, and must agree. */
export function formatOf({ format, json, out }: TableOutput): TableFormat {
  const ending = extname(out ?? "").toLowerCase();
  const named = [
    [`--format ${format}`, format === undefined ? undefined : chooseName(format, TABLE_FORMATS, "a format")],
    ["--json", json ? "json" : undefined],
    [`--out ${out}`, ENDINGS[ending]],
  ] as const;
  const [first, ...others] = named.filter(([, each]) => each);
  const other = others.find(([, each]) => each !== first?.[1]);
  if (first && other) {
    const cause = `${first[0]} asks for ${first[1]}, but ${other[0]} asks for ${other[1]}`;
    refuse(cause, "Make them agree, or leave one out.");
  }
  if (!first && ending !== "") {
    const remedy = `End the name in one of ${Object.keys(ENDINGS).join(", ")}, or give --format.`;
    refuse(`"${ending}" names no format of a table`, remedy, { file: out });
  }
  return first?.[1] ?? "text";
}

/** Before the work, so that a refusal costs none. */
export function checkOutput(out: string | undefined, format: TableFormat, { folder, descriptor }: Dataset): void {
  const existing = out ? statSync(out, { throwIfNoEntry: false }) : undefined;
  const toTerminal = out === undefined ? isatty(1) : existing?.isCharacterDevice() && out !== devNull;
  if (format === "xlsx" && toTerminal)
    refuse("a workbook is not text, so it cannot go to a terminal", "Name a file, such as --out factors.xlsx.");
  if (out === undefined) return;
  const remedy = "Give --out a file's name, such as factors.csv.";
  if (out === "") refuse("--out names no file", remedy);
  if (existing?.isDirectory() || /[\\/]$/.test(out)) refuse("this is a folder", remedy, { file: out });
  if (existing && !existing.isFile()) return;
  const place = outputPlace(out);
  const isOwn = [DESCRIPTOR_FILE, ...descriptor.resources.map(({ path }) => path)].includes(basename(place));
  if (isOwn && dirname(place) === realpathSync(folder))
    refuse("this is a file of the dataset that is read", "Choose another name.", { file: out });
}
