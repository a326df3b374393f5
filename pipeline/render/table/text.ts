// The table for a terminal, and the caveats that go below it or beside a file.

import type { TableResultRow } from "../../../schemas/factor-table.ts";
import { TIER_TERMS } from "../../../schemas/terms.ts";
import type { AnsweredTable } from "../../factors/table/query.ts";
import { type Extent, type Remark, remarksOn } from "../../factors/table/remarks.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { unitText, valueText } from "../../factors/words/units.ts";
import { groupBy, pluck } from "../../support/collections.ts";
import { columns, counted, grouped, listed } from "../../support/format.ts";
import { noteLines, paragraphs } from "../answer.ts";
import { flagsByYear, hasEstimates, isLatest, MARKS_NOTICE, yearsAcross } from "./wide.ts";

const MOST_COUNTRIES = 15;
const MOST_EXTENTS = 4;

export function tableTitle({ choices, table }: AnsweredTable): string {
  return `Factors for ${energyWords(choices)}, by the method ${choices.method} (GWP set ${table.gwp}), from ${table.dataset}`;
}

/** `73 values from release 1.0.0; 2 absent (2 withheld)` */
export function countText({ table }: AnsweredTable, datasetName: string): string {
  const causes = table.rows.flatMap(({ cause }) => cause ?? []);
  const each = [...groupBy(causes, String)].map(([cause, { length }]) => `${grouped(length)} ${cause}`);
  const absent = causes.length > 0 ? `${grouped(causes.length)} absent (${listed(each)})` : "none absent";
  return `${counted(table.rows.length - causes.length, "value")} from ${datasetName}; ${absent}.`;
}

/** `AT, BE 2021-2025; LT 2023 (losses)`, or a count if that would be long. */
function whereText(extents: readonly Extent[], answered: AnsweredTable): string {
  const geos = [...new Set(extents.flatMap((extent) => extent.geos))];
  if (extents.length > MOST_EXTENTS) return `Some values of ${listed(geos, MOST_COUNTRIES)}`;
  const text = ({ geos, years, measures }: Extent): string => {
    const some = measures.length < answered.measures.length ? ` (${listed(measures)})` : "";
    return `${listed(geos, MOST_COUNTRIES)}${years && ` in ${years}`}${some}`;
  };
  return extents.map(text).join("; ");
}

const remarkText = ({ text, extents }: Remark, answered: AnsweredTable): string =>
  `${whereText(extents, answered)}. ${text}`;

/** The cautions on one value of each country and year, since its other measures share them. */
export function valueCautions(answered: AnsweredTable): string[] {
  const { table, choices } = answered;
  const valued = table.rows.flatMap((row, at) =>
    row.value === null ? [] : { row, caveats: answered.caveats[at] ?? [] },
  );
  const firsts = [...groupBy(valued, ({ row }) => `${row.geo} ${row.year}`).values()].map(([first]) => first);
  const [rows, caveats] = [pluck(firsts, "row"), pluck(firsts, "caveats")];
  const few = { ...answered, table: { ...table, rows }, caveats, measures: [] };
  const remarks = remarksOn(few, "brief").filter(({ weight }) => weight === "heavy");
  return [...table.notes, ...remarks.map((remark) => `Factors for ${choices.carrier}: ${remarkText(remark, few)}`)];
}

export function caveatLines(answered: AnsweredTable): string[] {
  const remarks = remarksOn(answered, "brief").map((remark) => remarkText(remark, answered));
  const more = remarks.length > 0 ? ["`factors get` and --json have all the notes of each value."] : [];
  return noteLines([...answered.table.notes, ...remarks, ...more].map((text) => ({ text })));
}

/** Writes a value and its mark, padded so that the decimal points of a column are in line. */
function numberWriter({ table }: AnsweredTable, isMarked: boolean): (row: TableResultRow) => string {
  const plain = ({ value, unit, measure, tier }: TableResultRow): string =>
    value === null
      ? ""
      : `${valueText(value, unit, measure)} ${isMarked ? TIER_TERMS[tier ?? "balance"].mark : ""}`.trim();
  const tail = (text: string): number => text.length - text.indexOf(".");
  const longest = table.rows.reduce((most, row) => Math.max(most, tail(plain(row))), 0);
  return (row) => {
    const text = plain(row);
    return text && text + " ".repeat(longest - tail(text));
  };
}

function longLines(answered: AnsweredTable): string[] {
  const numberText = numberWriter(answered, false);
  const cells = answered.table.rows.map((row) => {
    const { geo, country, year, measure, unit, tier, flags } = row;
    const key = [geo, country, `${year ?? ""}`, measure, unitText(unit, measure)];
    return [...key, numberText(row), tier ?? "", flags.join("; ")];
  });
  return columns([["geo", "country", "year", "measure", "unit", "value", "tier", "flags"], ...cells], "lllllr", "");
}

function wideLines(answered: AnsweredTable): string[] {
  const isMarked = hasEstimates(answered);
  const numberText = numberWriter(answered, isMarked);
  const yearCell = (year: unknown): string[] => (isLatest(answered) ? [`${year ?? ""}`] : []);
  const keys = ["geo", "country", "measure", "unit", ...yearCell("year")];
  const cells = yearsAcross(answered).map((line) => {
    const [{ geo, country, measure, unit, year }] = line;
    const values = line.map((row) => row.cause ?? numberText(row));
    return [geo, country, measure, unitText(unit, measure), ...yearCell(year), ...values, flagsByYear(line)];
  });
  const header = [...keys, ...answered.years.map(String), "flags"];
  const align = "l".repeat(keys.length) + "r".repeat(answered.years.length);
  return [...columns([header, ...cells], align, ""), ...(isMarked ? ["", MARKS_NOTICE] : [])];
}

/** The title has what is the same in every row. */
export function tableText(answered: AnsweredTable, wide: boolean): string {
  return paragraphs([[tableTitle(answered)], (wide ? wideLines : longLines)(answered), caveatLines(answered)]);
}
