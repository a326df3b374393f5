// A small CSV as people save it: any usual separator, encoding and decimal mark, title rows, columns in any order.

import Papa from "papaparse";
import { pluck } from "../../support/collections.ts";
import { InputError, locate } from "../../support/errors.ts";
import { counted } from "../../support/format.ts";
import { findColumn, findHeaderRow, type HeaderRow } from "../../support/header.ts";
import { closestName, didYouMean, foldName } from "../../support/names.ts";
import { NumberReader } from "../../support/numbers.ts";
import { UNCLOSED_QUOTE } from "../../support/table.ts";

export interface CsvShape<C extends string> {
  readonly required: readonly C[];
  readonly optional?: readonly C[];
  /** Other names that a column may have. Letter case, spacing and punctuation never matter. */
  readonly aliases?: Partial<Record<C, readonly string[]>>;
  /** The columns whose cells show the file's decimal mark. */
  readonly numeric?: readonly C[];
  /** For a table that a program wrote, in which an empty cell has a meaning: a row of another width is damaged. */
  readonly fullRows?: boolean;
  /** For a table with optional figures: another column that looks like one is a misspelling or in another unit. */
  readonly noOtherFigures?: boolean;
}

export interface CsvRow<C extends string> {
  /** "line 12" */
  readonly place: string;
  /** Trimmed; empty where an optional column is absent. */
  readonly cells: Readonly<Record<C, string>>;
  /** The cell as a number, or an InputError with file and place. */
  number(column: C): number;
}

interface TextRecord {
  readonly place: string;
  readonly cells: readonly string[];
}

/** Empty rows, `#` comments, repeated headers and footnotes (lone cells below the last row) are left out. */
export function parseSavedTable<C extends string>(
  text: string,
  file: string,
  shape: CsvShape<C>,
): { rows: CsvRow<C>[] } {
  const namesOf = (column: C): string[] => [column, ...(shape.aliases?.[column] ?? [])];
  const layout = findHeader(text, file, shape.required, namesOf);
  const { titles: header } = layout;
  const columns = [...shape.required, ...(shape.optional ?? [])].map((column) => {
    const names = namesOf(column).map(foldName);
    if (header.filter((title) => names.includes(foldName(title))).length > 1) {
      const place = `line ${layout.line}`;
      throw new InputError({ file, place, cause: `the column "${column}" is there twice`, remedy: "Keep one." });
    }
    return [column, findColumn(header, ...names)] as const;
  });

  if (shape.noOtherFigures) refuseOtherFigures(layout, pluck(columns, 1), shape.optional ?? [], file);

  const split = splitRecords(text, file, layout, pluck(columns, 1), shape.fullRows);
  if (shape.fullRows) refuseOddRow(split, header.length, /[\r\n]\W?$/.test(text.slice(-2)), file);
  else if (layout.delimiter === ",") {
    const numeric = columns.flatMap(([name, at]) => (shape.numeric?.includes(name) ? at : []));
    // Of neighbouring number columns only the last can spill unseen.
    for (const at of numeric) if (!numeric.includes(at + 1)) refuseSplitNumber(split, at, layout.width ?? 0, file);
  }
  const records = split.map(({ place, cells }) => {
    if (cells.slice(header.length).some(Boolean)) {
      const cause = `the row has ${cells.length} cells under ${header.length} columns`;
      throw new InputError({ file, place, cause, remedy: "Put quotes round any cell that holds the separator." });
    }
    return {
      place,
      cells: Object.fromEntries(columns.map(([name, at]) => [name, cells[at] ?? ""])) as Record<C, string>,
    };
  });
  const samples = records.flatMap(({ cells }) => (shape.numeric ?? []).map((column) => cells[column]));
  const numbers = new NumberReader(samples, { pointByDefault: layout.delimiter !== ";" });
  const rows = records.map(({ place, cells }) => {
    return {
      place,
      cells,
      number: (column: C) => numbers.read(cells[column], { file, place: `${place}, column ${column}` }),
    };
  });
  return { rows };
}

function refuseOtherFigures(
  layout: HeaderRow,
  used: readonly number[],
  figures: readonly string[],
  file: string,
): void {
  for (const title of layout.titles.filter((_, column) => !used.includes(column))) {
    const meant =
      figures.find((name) => foldName(title).startsWith(name.split("_")[0] ?? name)) ?? closestName(title, figures);
    if (meant === undefined) continue;
    const remedy = `Did you mean "${meant}"? Give the figures in that unit. A column of notes needs another name.`;
    throw new InputError({
      file,
      place: `line ${layout.line}`,
      cause: `the column "${title}" is unknown`,
      remedy,
    });
  }
}

/** An unquoted `36,000` or `36,5` spills into the next column, and would be read as 36 if that one holds notes. */
function refuseSplitNumber(records: readonly TextRecord[], at: number, width: number, file: string): void {
  const spilt = records.filter(({ cells }) => /^\d+(\.\d+)?$/.test(cells[at + 1] ?? ""));
  const isNumberColumn = spilt.length > records.length / 2;
  for (const { place, cells } of spilt) {
    const joined = `${cells[at]},${cells[at + 1]}`;
    const isTooLong = cells.length > width && /^-?\d+,/.test(joined);
    if (!isTooLong && (isNumberColumn || !/^-?[1-9]\d{0,2},\d{3}(\.\d+)?$/.test(joined))) continue;
    const remedy = "Write the number without a comma, or put quotes round it.";
    throw new InputError({ file, place, cause: `${joined} may be one number or two cells`, remedy });
  }
}

/** Some programs leave out the empty cells at the end of each row. So a short row is refused only if it is alone, or cut. */
function refuseOddRow(records: readonly TextRecord[], columns: number, hasLineEnd: boolean, file: string): void {
  const short = records.filter(({ cells }) => cells.length < columns);
  const isCut = !hasLineEnd && short.at(-1) === records.at(-1);
  const usual = Math.max(
    columns,
    records.map(({ cells }) => cells.length).sort((a, b) => a - b)[records.length >> 1] ?? 0,
  );
  const odd =
    (isCut || short.length === 1 ? short.at(-1) : undefined) ?? records.find(({ cells }) => cells.length > usual);
  if (!odd) return;
  const cause = `the row has ${counted(odd.cells.length, "cell")} under ${columns} columns`;
  const remedy = "If the file is cut off, download it again. Otherwise give the row one cell for each column.";
  throw new InputError({ file, place: odd.place, cause, remedy });
}

function findHeader<C extends string>(
  text: string,
  file: string,
  required: readonly C[],
  namesOf: (column: C) => string[],
): HeaderRow {
  let nearest = { lacking: required, titles: [] as readonly string[] };
  const layout = findHeaderRow(text, (titles) => {
    const lacking = required.filter((column) => findColumn(titles, ...namesOf(column)) < 0);
    if (lacking.length < nearest.lacking.length) nearest = { lacking, titles };
    return lacking.length === 0;
  });
  if (layout) return layout;
  const strays = nearest.titles.filter((title) =>
    required.every((column) => findColumn([title], ...namesOf(column)) < 0),
  );
  const hint = strays.map((title) => didYouMean(title, nearest.lacking)).find(Boolean) ?? "";
  const cause = text.trim() === "" ? "the file is empty" : `no header row has the column ${nearest.lacking.join(", ")}`;
  throw new InputError({ file, cause, remedy: `${hint}Save it as CSV with the columns ${required.join(", ")}.` });
}

/** People type `a, "b, c"` and `"A" is wrong`, which papaparse takes only without the blank, or inside quotes. */
function withStrictQuotes(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const quotedCell = new RegExp(`(?<=^|[${delimiter}]) *"([^"]*(?:""[^"]*)*)"([^${delimiter}\\n]*)`, "gm");
  return text.replace(quotedCell, (cell, inner: string, rest: string) => {
    if (rest.trim() === "") return `"${inner}"`;
    return inner.includes("\n") ? cell : `"${cell.replaceAll('"', '""')}"`;
  });
}

function splitRecords(
  text: string,
  file: string,
  { delimiter, titles: header, line: skipLines }: HeaderRow,
  used: readonly number[],
  fullRows = false,
): TextRecord[] {
  // A DOS end-of-file mark is no row, and a blank without width is no text.
  const body = text
    .replaceAll("\x1a", "")
    .replaceAll("\u200b", "")
    .split(/\r\n?|\n/)
    .slice(skipLines)
    .join("\n");
  const records: TextRecord[] = [];
  const hasQuotes = body.includes('"');
  const unused = header.flatMap((_, column) => (column > 0 && fullRows && !used.includes(column) ? column : []));
  let line = skipLines + 1;
  const step = ({ data: cells, errors }: Papa.ParseStepResult<string[]>): void => {
    const place = `line ${line}`;
    if (errors.length > 0) throw locate(new InputError(UNCLOSED_QUOTE), { file, place });
    line += hasQuotes ? cells.join().split("\n").length : 1;
    for (let column = 0; column < cells.length; column++) cells[column] = cells[column]?.trim() ?? "";
    const isHeader = header.every((title, column) => cells[column] === title);
    // A wide table has millions of cells that nobody reads. Keep only whether they are filled.
    for (const column of unused) if (cells[column]) cells[column] = "-";
    if (cells.some(Boolean) && !isHeader && !/^#(\W|$)/.test(cells[0] ?? "")) records.push({ place, cells });
  };
  Papa.parse<string[]>(withStrictQuotes(body, delimiter), { delimiter, newline: "\n", step });
  // A lone cell may be a row with its numbers missing, if it is padded to the table's width or the file is cut off
  // after it. Then it has to read as a note.
  const mayBeCut = fullRows && !body.endsWith("\n");
  const isFootnote = ({ cells: [text = "", ...others] }: TextRecord): boolean =>
    !others.some(Boolean) &&
    (others.length === 0 && !mayBeCut ? /\s|^`{3}/ : /: |^(\W|sources?\b|notes?\b)|\s.*\.$/i).test(text);
  return records.slice(0, records.findLastIndex((record) => !isFootnote(record)) + 1);
}
