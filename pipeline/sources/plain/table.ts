// What the plain tables of balances and of trade share: their columns, values and flags.

import type { Amount } from "../../../schemas/statistics.ts";
import { sourceCheck } from "../../reference/shared-tables.ts";
import { type EnergyUnit, MWH_PER_UNIT } from "../../reference/units.ts";
import { entryOf } from "../../support/collections.ts";
import { refuse, warning } from "../../support/errors.ts";
import { findColumn, findHeaderRow } from "../../support/header.ts";
import { closestName } from "../../support/names.ts";
import { readTable, type SavedRow } from "../../support/table.ts";
import type { Sink } from "../cells/sink.ts";
import { flagLetters } from "../eurostat/table.ts";
import { type Input, wholeText } from "../files/input.ts";
import { geoNamed, unitNamed, yearNamed } from "./names.ts";

const FORMAT_VERSION = "1";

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

function amountOf(row: SavedRow<Column>, flags: string): Amount {
  const { value } = row.cells;
  if (/^(: ?)?(c|confidential)$/i.test(value)) return "confidential";
  if (!/^(|:|\.\.|…)$/.test(value)) return row.number("value");
  return /c/i.test(flags) ? "confidential" : "missing";
}

export async function eachPlainRow(input: Input, subject: Subject, visit: (row: PlainRow) => void): Promise<void> {
  const version = /grid-factors plain table\W+format (\d+)/i.exec(input.head)?.[1] ?? FORMAT_VERSION;
  if (version !== FORMAT_VERSION)
    refuse(
      `the table is in format ${version}, and this version reads format ${FORMAT_VERSION}`,
      "Update grid-factors.",
    );
  const required: Column[] = ["geo", "year", "flow", subject, "value", ...(input.unit ? [] : (["unit"] as const))];
  const optional = (Object.keys(ALIASES) as Column[]).filter((column) => !required.includes(column));
  const shape = { required, optional, aliases: ALIASES, numeric: ["value"] as const };
  const text = await wholeText(input, "Split the plain table into several files, such as one for each country.");
  readTable<Column>(text, input.name, shape).map((row) => {
    const { place, cells } = row;
    const flags = flagLetters(cells.flag);
    return visit({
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
    const first = entryOf(earlier, name, () => row);
    const allowed = first.unit === row.unit ? 0 : sourceCheck("shortfall_share") * Math.abs(mwhOf(first));
    if (!(Math.abs(mwhOf(first) - mwhOf(row)) > allowed)) {
      if (first.cells.note === row.cells.note || first.unit !== row.unit || !(mwhOf(row) > 0)) return;
      const message = `${cell} stands on two rows with the same figure but other notes. It counts once: add them up if both count.`;
      return sink.finding(warning("repeated_row", message, row));
    }
    const cause = `${name} is ${row.amount} ${row.unit} here and ${first.amount} ${first.unit} on ${first.place}`;
    refuse(cause, "Keep one row for each cell; add the figures up if both count.");
  };
}
