// The reader of small tables, in a text or a sheet, as people save them: with any usual separator and decimal mark,
// title rows, empty rows, and columns in any order.

import Papa from "papaparse";
import { entryOf, pluck } from "./collections.ts";
import { InputError, type Problem, refuse, type Where, within } from "./errors.ts";
import { counted, listed } from "./format.ts";
import { type ColumnNames, type Header, LINE_END, nearestHeader } from "./header.ts";
import { didYouMean } from "./names.ts";
import { NumberReader } from "./numbers.ts";
import { type Cell, cellPlace, type Sheet, textOf } from "./sheet.ts";
import { readText } from "./text-file.ts";

export interface TableShape<C extends string> extends ColumnNames<C> {
  /** The columns whose cells show the file's decimal mark. */
  readonly numeric?: readonly C[];
  /** For a table that a program wrote, in which an empty cell has a meaning: a row of another width is damaged. */
  readonly fullRows?: boolean;
  /** For a text that is as its publisher wrote it, with every line ended: a last row without a line end is cut off. */
  readonly endedRows?: boolean;
  /** For a table that knows no comments: a row that starts with `#` and has a figure is a row. */
  readonly keepsMarkedRows?: boolean;
}

export interface RawRow {
  /** The line on which it starts, or its number in the sheet. */
  readonly line: number;
  /** Every cell, trimmed, also under the columns that were not asked for. */
  readonly all: readonly Cell[];
}

export interface SavedRow<C extends string> extends RawRow {
  /** `line 12`, or `Sites, row 12` */
  readonly place: string;
  /** Empty where an optional column is absent. */
  readonly cells: Readonly<Record<C, string>>;
  /** Why its cells do not stand under their columns. */
  readonly misfit?: Problem;
  /** What `parse` makes of the cell. Its InputError gets the cell's place. */
  read<T>(column: C, parse: (text: string) => T): T;
  /** The cell as a number, or an InputError. */
  number(column: C): number;
  refuse(column: C, cause: string, remedy: string): never;
}

export interface SavedTable<C extends string> {
  readonly header: Header<C>;
  readonly rows: readonly RawRow[];
  /** One of `rows`, by its columns. */
  named(row: RawRow): SavedRow<C>;
  /** The comments and footnotes below the header, which `rows` leaves out. */
  readonly notes: readonly RawRow[];
  /** As `mapRows`. A row that does not fit the header is a fault too, and is not visited. */
  map<T>(visit: (row: SavedRow<C>) => T): T[];
}

const [MOST_CAUSES, MOST_PLACES] = [20, 3];

export const UNCLOSED_QUOTE: Problem = {
  cause: "a double quote opens a cell and is not closed",
  remedy: "Close or remove the quote. If the file is cut off, download it again.",
};

export const CUT_OFF: Problem = {
  cause: "the file is cut off in the middle of its last row",
  remedy: "Download or copy it again. If the row is whole, end it with a line break.",
};

/** Visits every row, and then tells the faults together, each cause once, so that a table is fixed in one go. */
export function mapRows<R extends { readonly place: string }, T>(
  file: string,
  rows: readonly R[],
  visit: (row: R) => T,
): T[] {
  const results: T[] = [];
  const faults = new Map<string, { problem: Problem; places: string[] }>();
  for (const row of rows) {
    try {
      results.push(visit(row));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems)
        entryOf(faults, problem.cause, () => ({ problem, places: [] })).places.push(problem.place ?? row.place);
      if (faults.size >= MOST_CAUSES) break;
    }
  }
  if (faults.size === 0) return results;
  throw new InputError(
    [...faults.values()].map(({ problem, places }) => ({ ...problem, file, place: listed(places, MOST_PLACES) })),
  );
}

/** For a table that may give each thing once: call the result with what each row gives. */
export function onceEach(verb = "given"): (thing: string, row: { readonly place: string }) => void {
  const places = new Map<string, string>();
  return (thing, { place }) => {
    const first = entryOf(places, thing, () => place);
    if (first !== place) refuse(`${thing} is ${verb} on ${first} already`, "Keep one.");
  };
}

/** Empty rows, repeated headers, `#` comments and footnotes (lone cells below the last row) are left out. */
export function readTable<C extends string>(source: string | Sheet, file: string, shape: TableShape<C>): SavedTable<C> {
  const sheet = typeof source === "string" ? undefined : source;
  const rowPlace = (line: number): string => (sheet ? `${sheet.name}, row ${line}` : `line ${line}`);
  const header = within({ file, place: sheet?.name }, () => requireHeader(source, shape));
  const names = Object.keys(header.at) as C[];
  const twice = names.find((name) => header.columns[name].length > 1);
  if (twice) refuse(`the column "${twice}" is there twice`, "Keep one.", { file, place: rowPlace(header.line) });

  const below = within({ file }, () => rowsBelow(source, header));
  const mayBeCut = shape.fullRows === true && typeof source === "string" && !/[\r\n]\W?$/.test(source.slice(-2));
  const isComment = ({ all }: RawRow): boolean =>
    /^#(\W|$)/.test(textOf(all[0])) && !(shape.keepsMarkedRows && all.slice(1).some((cell) => /\d/.test(textOf(cell))));
  const last = below.findLastIndex((row) => !isComment(row) && !isFootnote(row, mayBeCut || sheet !== undefined));
  const isRecord = (row: RawRow, at: number): boolean => at <= last && !isComment(row);
  const [records, notes] = [below.filter(isRecord), below.filter((row, at) => !isRecord(row, at))];
  const misfits = sheet ? undefined : misfitsIn(records, header, shape, mayBeCut);
  const open = mayBeCut ? below.at(-1) : undefined;
  if (open && !misfits?.has(open.line) && (shape.endedRows || open.all.length < (header.width ?? 0)))
    misfits?.set(open.line, CUT_OFF);

  // A sheet's true numbers say nothing about the numbers that were typed as text.
  const samples = (shape.numeric ?? []).flatMap((name) => records.map(({ all }) => all[header.at[name]]));
  const typed = samples.filter((cell) => typeof cell === "string");
  const numbers = new NumberReader(typed, { pointByDefault: !sheet && header.delimiter !== ";" });

  function cellAt(line: number, column: C): Where {
    const at = header.at[column];
    const place = sheet && at >= 0 ? cellPlace(sheet, { number: line }, at) : `${rowPlace(line)}, column ${column}`;
    return { file, place };
  }
  function named({ line, all }: RawRow): SavedRow<C> {
    const cells = {} as Record<C, string>;
    for (const name of names) cells[name] = textOf(all[header.at[name]]);
    return {
      line,
      all,
      cells,
      place: rowPlace(line),
      misfit: misfits?.get(line),
      read: (column, parse) => within(cellAt(line, column), () => parse(cells[column])),
      number(column) {
        const cell = all[header.at[column]];
        return typeof cell === "number" ? cell : numbers.read(cells[column], cellAt(line, column));
      },
      refuse: (column, cause, remedy) => refuse(cause, remedy, cellAt(line, column)),
    };
  }
  const fitting = (row: SavedRow<C>): SavedRow<C> => (row.misfit ? refuse(row.misfit.cause, row.misfit.remedy) : row);
  return {
    header,
    rows: records,
    named,
    notes,
    map: (visit) => mapRows(file, records.map(named), (row) => visit(fitting(row))),
  };
}

/** A file in a format of our own, whose version may stand in a comment. */
export function readOwnTable<C extends string>(file: string, shape: TableShape<C>): SavedTable<C> {
  const text = readText(file);
  const version = /^"?#\s*format_version\W*(\d+)/im.exec(text)?.[1] ?? "1";
  if (version !== "1") refuse(`this is format version ${version}, not 1`, "Update grid-factors.", { file });
  return readTable(text, file, shape);
}

function requireHeader<C extends string>(source: string | Sheet, shape: TableShape<C>): Header<C> {
  const header = nearestHeader(source, shape);
  if (header?.lacking.length === 0) return header;
  const wanted = shape.required.length > 0 ? shape.required : (shape.optional ?? []);
  const lacking = header?.lacking ?? wanted;
  const known = Object.values<number>(header?.at ?? {});
  const hint = header?.titles.map((title, at) => (known.includes(at) ? "" : didYouMean(title, lacking))).find(Boolean);
  const isEmpty = typeof source === "string" && source.trim() === "";
  const cause = isEmpty ? "the file is empty" : `no header row has the column ${listed(lacking)}`;
  throw new InputError({ cause, remedy: `${hint ?? ""}The table needs the columns ${listed(wanted)}.` });
}

/** Without the empty rows and repeated headers. */
function rowsBelow(source: string | Sheet, header: Header): RawRow[] {
  const rows =
    typeof source === "string"
      ? textRows(source, header)
      : source.rows.flatMap((row) => (row.number > header.line ? { line: row.number, all: row.cells() } : []));
  const isHeader = ({ all }: RawRow): boolean => header.titles.every((title, at) => textOf(all[at]) === title);
  return rows.filter((row) => row.all.some(textOf) && !isHeader(row));
}

function textRows(text: string, { delimiter, line: headerLine }: Header): RawRow[] {
  // A DOS end-of-file mark is no row, and a blank without width is no text.
  const body = text.replaceAll("\x1a", "").replaceAll("\u200b", "").split(LINE_END).slice(headerLine).join("\n");
  const hasQuotes = body.includes('"');
  const rows: RawRow[] = [];
  let line = headerLine + 1;
  const step = ({ data: cells, errors }: Papa.ParseStepResult<string[]>): void => {
    if (errors.length > 0) throw new InputError({ ...UNCLOSED_QUOTE, place: `line ${line}` });
    rows.push({ line, all: cells.map((cell) => cell.trim()) });
    line += hasQuotes ? cells.join().split("\n").length : 1;
  };
  Papa.parse<string[]>(hasQuotes ? withStrictQuotes(body, delimiter) : body, { delimiter, newline: "\n", step });
  return rows;
}

/** People type `a, "b, c"` and `"A" is wrong`, which papaparse takes only without the blank, or inside quotes. */
function withStrictQuotes(text: string, delimiter: string): string {
  const quotedCell = new RegExp(`(?<=^|[${delimiter}]) *"([^"]*(?:""[^"]*)*)"([^${delimiter}\\n]*)`, "gm");
  return text.replace(quotedCell, (cell, inner: string, rest: string) => {
    if (rest.trim() === "") return `"${inner}"`;
    return inner.includes("\n") ? cell : `"${cell.replaceAll('"', '""')}"`;
  });
}

/**
 * A lone cell may be a row with its numbers missing: in a sheet, if it is padded to the table's width, or if the file
 * is cut off after it. Then it has to read as a note.
 */
function isFootnote({ all: [first, ...others] }: RawRow, mayBeRow: boolean): boolean {
  const note = others.length === 0 && !mayBeRow ? /\s|^`{3}/ : /: |^(\W|sources?\b|notes?\b)|\s.*\.$/i;
  return !others.some(textOf) && note.test(textOf(first));
}

/** By line: the rows of a text whose cells do not stand under their columns. */
function misfitsIn<C extends string>(
  rows: readonly RawRow[],
  { titles, delimiter, width = titles.length, at }: Header<C>,
  { fullRows, numeric = [] }: TableShape<C>,
  mayBeCut: boolean,
): Map<number, Problem> {
  const misfits = new Map<number, Problem>();
  const odd = fullRows ? oddRow(rows, titles.length, mayBeCut) : undefined;
  for (const row of rows.filter((one) => one === odd || one.all.slice(titles.length).some(Boolean))) {
    const remedy =
      row.all.length > titles.length
        ? "Put quotes round any cell that holds the separator."
        : "If the file is cut off, download it again. Otherwise give the row one cell for each column.";
    const cause = `the row has ${counted(row.all.length, "cell")} under ${titles.length} columns`;
    misfits.set(row.line, { cause, remedy });
  }
  // An unquoted `36,000` or `36,5` spills into the next column, and would be read as 36 if that one holds notes.
  const columns = fullRows || delimiter !== "," ? [] : numeric.map((name) => at[name]);
  // Of neighbouring number columns only the last can spill unseen.
  for (const column of columns.filter((one) => one >= 0 && !columns.includes(one + 1))) {
    const spilt = rows.filter(({ all }) => /^\d+(\.\d+)?$/.test(textOf(all[column + 1])));
    const isNumberColumn = spilt.length > rows.length / 2 && spilt.every(({ all }) => all[column + 1] !== "000");
    for (const { line, all } of spilt) {
      const joined = `${all[column]},${all[column + 1]}`;
      const isTooLong = all.length > width && /^-?\d+,/.test(joined);
      if (!isTooLong && (isNumberColumn || !/^-?[1-9]\d{0,2},\d{3}(\.\d+)?$/.test(joined))) continue;
      const remedy = "Write the number without a comma, or put quotes round it.";
      misfits.set(line, { cause: `${joined} may be one number or two cells`, remedy });
    }
  }
  return misfits;
}

/** Some programs leave out the empty cells at the end of each row. So a short row is odd only if it is alone, or cut. */
function oddRow(rows: readonly RawRow[], columns: number, mayBeCut: boolean): RawRow | undefined {
  const short = rows.filter(({ all }) => all.length < columns);
  if (short.length === 1 || (mayBeCut && short.at(-1) === rows.at(-1))) return short.at(-1);
  const median = pluck(pluck(rows, "all"), "length").sort((a, b) => a - b)[rows.length >> 1] ?? 0;
  return rows.find(({ all }) => all.length > Math.max(columns, median));
}
