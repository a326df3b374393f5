// Which format a table takes, and whether its file may be written.

import { realpathSync, statSync } from "node:fs";
import { devNull } from "node:os";
import { basename, dirname, extname } from "node:path";
import { isatty } from "node:tty";
import Papa from "papaparse";
import type { Dataset } from "../../../schemas/datapackage.ts";
import { TABLE_FORMATS, type TableFormat } from "../../../schemas/factor-table.ts";
import { BYTE_ORDER_MARK } from "../../factors/table/rows.ts";
import { countryName } from "../../reference/countries.ts";
import { groupBy } from "../../support/collections.ts";
import { InputError, refuse } from "../../support/errors.ts";
import { chooseName } from "../../support/names.ts";
import { DESCRIPTOR_FILE, outputPlace } from "../../support/output-place.ts";
import { obstacle, sheetNamesIn } from "../../support/overwrite.ts";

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

export const TABLE_SHEETS = ["Factors", "Sources and caveats"] as const;

/** How a table begins as text or JSON, and as CSV. */
const START = /^(Factors for .*, by the method .* \(GWP set |\{\s*"format_version": \d+,\s*"dataset": )/;
const CSV_START =
  /^geo,country,(year,)?method,carrier,basis,measure,unit(,(year|value|(tier_?|flags_?)?(\d{4}|latest)?))+,release\n/;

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
export function checkOutput(
  out: string | undefined,
  format: TableFormat,
  { folder, descriptor }: Dataset,
  isResult = isEarlierTable,
): void {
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
  const problems = obstacle(out, "out", isResult);
  if (problems.length > 0) throw new InputError(problems);
}

/** A workbook that another program saved is the user's, as is CSV with added cells or rows. Other edits do not show. */
function isEarlierTable(bytes: Buffer): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, 2 ** 14));
  if (!CSV_START.test(start)) return START.test(start) || sheetNamesIn(bytes) === TABLE_SHEETS.join();
  const [header = [], ...rows] = Papa.parse<string[]>(String(bytes), { skipEmptyLines: true }).data;
  const fits = (row: string[]): boolean => row.length === header.length && row.at(-1) === rows[0]?.at(-1);
  const countries = [...groupBy(rows, ([geo = "", name]) => name === countryName(geo) && geo)];
  return rows.every(fits) && countries.every(([geo, { length }]) => geo && length * countries.length === rows.length);
}

/** Without a byte-order mark, Excel shows "Türkiye" garbled. A pipe gets none, since programs read that. */
export function withMarkForFile(csv: string, out: string | undefined): string {
  return out !== undefined && statSync(out, { throwIfNoEntry: false })?.isFile() !== false
    ? BYTE_ORDER_MARK + csv
    : csv;
}
