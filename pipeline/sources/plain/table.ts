// What the plain tables of balances and of trade share: their columns, values and flags, and how faults are told.

import type { Amount } from "../../../schemas/statistics.ts";
import { sourceCheck } from "../../reference/shared-tables.ts";
import { type EnergyUnit, MWH_PER_UNIT } from "../../reference/units.ts";
import { InputError, locate, type Problem } from "../../support/errors.ts";
import { findColumn, findHeaderRow } from "../../support/header.ts";
import { closestName } from "../../support/names.ts";
import { flagLetters } from "../eurostat/table.ts";
import { type CsvRow, parseSavedTable } from "../files/saved-table.ts";
import type { Input, Sink } from "../reader.ts";
import { geoNamed, unitNamed, yearNamed } from "./names.ts";

const FORMAT_VERSION = "1";
const MOST_PROBLEMS = 20;

const ALIASES = {
  geo: ["country"],
  year: ["time"],
  flow: ["nrg_bal", "direction"],
  product: ["siec", "fuel"],
  partner: [],
  unit: ["units"],
  value: ["amount"],
  flag: ["flags"],
  note: ["notes", "comment", "remark"],
} as const;
type Column = keyof typeof ALIASES;
type Subject = "product" | "partner";

/** A misspelt title still marks the table as one of these, so that the user hears of it. */
export function isPlainTable({ head }: Input, subject: Subject): boolean {
  const layout = findHeaderRow(head, (titles) => {
    const lacking = (["geo", "year", "flow", subject, "value"] as const).filter(
      (column) => findColumn(titles, column, ...ALIASES[column]) < 0,
    );
    return lacking.length <= 1 && lacking.every((column) => titles.some((title) => closestName(title, [column])));
  });
  return layout !== undefined;
}

export interface PlainRow {
  readonly place: string;
  readonly cells: Readonly<Record<Column, string>>;
  readonly geo: string;
  readonly year: number;
  readonly unit: EnergyUnit;
  readonly amount: Amount;
  readonly provisional: boolean;
}

function amountOf(row: CsvRow<Column>, flags: string): Amount {
  const { value } = row.cells;
  if (/^(: ?)?(c|confidential)$/i.test(value)) return "confidential";
  if (!/^(|:|\.\.|…)$/.test(value)) return row.number("value");
  return /c/i.test(flags) ? "confidential" : "missing";
}

/** Calls `visit` on every item, and then tells the first faults together, so that a table is fixed in one go. */
export function eachRow<T extends { readonly place: string }>(
  file: string,
  rows: readonly T[],
  visit: (row: T) => void,
): void {
  const problems = new Map<string, Problem>();
  for (const row of rows) {
    try {
      visit(row);
    } catch (error) {
      const located = locate(error, { file, place: row.place });
      if (!(located instanceof InputError)) throw located;
      for (const problem of located.problems) if (!problems.has(problem.cause)) problems.set(problem.cause, problem);
      if (problems.size >= MOST_PROBLEMS) break;
    }
  }
  if (problems.size > 0) throw new InputError([...problems.values()]);
}

export async function eachPlainRow(input: Input, subject: Subject, visit: (row: PlainRow) => void): Promise<void> {
  const version = /grid-factors plain table\W+format (\d+)/i.exec(input.head)?.[1] ?? FORMAT_VERSION;
  if (version !== FORMAT_VERSION) {
    const cause = `the table is in format ${version}, and this version reads format ${FORMAT_VERSION}`;
    throw new InputError({ file: input.name, cause, remedy: "Update grid-factors." });
  }
  const required: Column[] = ["geo", "year", "flow", subject, "value", ...(input.unit ? [] : (["unit"] as const))];
  const optional = (Object.keys(ALIASES) as Column[]).filter((column) => !required.includes(column));
  const shape = { required, optional, aliases: ALIASES, numeric: ["value"] as const };
  const text = await input.text("Split the plain table into several files, such as one for each country.");
  const { rows } = parseSavedTable<Column>(text, input.name, shape);
  eachRow(input.name, rows, (row) => {
    const { place, cells } = row;
    const flags = flagLetters(cells.flag);
    visit({
      place,
      cells,
      geo: geoNamed(cells.geo),
      year: yearNamed(cells.year),
      unit: unitNamed(cells.unit, input.unit),
      amount: amountOf(row, flags),
      provisional: /[ep]/i.test(flags),
    });
  });
}

/** A cell may be given again, also in another unit, if the figures agree. Two rows are never added up. */
export function repeatChecker(sink: Sink): (cell: string, row: PlainRow) => void {
  const earlier = new Map<string, PlainRow>();
  const mwhOf = ({ amount, unit }: PlainRow): number => Number(amount) * MWH_PER_UNIT[unit];
  return (cell, row) => {
    const name = `${row.geo} ${row.year}, ${cell}`;
    const first = earlier.get(name) ?? row;
    earlier.set(name, first);
    const allowed = first.unit === row.unit ? 0 : sourceCheck("shortfall_share") * Math.abs(mwhOf(first));
    if (!(Math.abs(mwhOf(first) - mwhOf(row)) > allowed)) {
      if (first.cells.note === row.cells.note || first.unit !== row.unit || !(mwhOf(row) > 0)) return;
      const message = `${cell} stands on two rows with the same figure but other notes. It counts once: add them up if both count.`;
      return sink.finding({ severity: "warning", geo: row.geo, year: row.year, check: "repeated_row", message });
    }
    const cause = `${name} is ${row.amount} ${row.unit} here and ${first.amount} ${first.unit} on ${first.place}`;
    throw new InputError({ cause, remedy: "Keep one row for each cell; add the figures up if both count." });
  };
}
