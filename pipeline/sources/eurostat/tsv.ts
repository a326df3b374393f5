// Eurostat's bulk TSV, new (`geo\TIME_PERIOD`) and from before 2023 (`geo\time`): a series a row, a period a column.

import { pluck } from "../../support/collections.ts";
import { locate, refuse } from "../../support/errors.ts";
import { counted } from "../../support/format.ts";
import { findHeaderRow, type HeaderRow } from "../../support/header.ts";
import type { Sink } from "../cells/sink.ts";
import type { Input } from "../files/input.ts";
import type { TextRow } from "../files/text/row.ts";
import { numbersIn, scanRows } from "../files/text/rows.ts";
import { findCode } from "./labels.ts";
import { type EurostatFormat, type ObservationSeries, type OpenTable, parseCell, periodOf } from "./table.ts";

const TIME_SUFFIX = /\s*\\\s*time(?:[_ -]?period)?$/i;

const isHeader = (titles: readonly string[]): boolean =>
  titles.some((title) => TIME_SUFFIX.test(title)) && titles.some((title) => /^\d/.test(title));

async function parse(input: Input, _: Sink, layout: HeaderRow, open: OpenTable): Promise<void> {
  const columns = layout.titles.map((title, column) => ({ title, column }));
  const periods = columns
    .filter(({ title }) => /^\d/.test(title))
    .map(({ title, column }) => ({ period: periodOf(title), column }));
  // The dimensions share the first cell, unless a spreadsheet has spread them over columns.
  const keys = columns
    .filter(({ title }) => TIME_SUFFIX.test(title) || findCode("dimension", title) !== undefined)
    .map(({ title, column }) => ({ column, names: title.replace(TIME_SUFFIX, "").split(",") }));
  const dimensions = keys.flatMap(({ names }) => names.map((name) => name.trim()));
  const selectSeries = open({ dimensions });
  if (!selectSeries) return;
  const numbers = numbersIn(input.head, layout, pluck(periods, "column"));

  function select(row: TextRow): ObservationSeries | undefined {
    const values =
      keys.length === 1
        ? row.codes(keys[0]?.column ?? 0)
        : keys.flatMap(({ column, names }) => (names.length > 1 ? row.codes(column) : row.text(column)));
    if (values.length === dimensions.length) return selectSeries?.(values);
    const hasFigures = periods.some(({ column }) => /^[\d:-]/.test(row.text(column)));
    if (!hasFigures || /^(totals?|sums?)?:?$/i.test(values.join())) return undefined;
    const cause = `the row starts with ${counted(values.length, "code")}, but the header names ${dimensions.length}`;
    return refuse(cause, `Give ${dimensions.join(",")}.`);
  }

  const figures = {
    years: Int32Array.from(periods, ({ period }) => (typeof period === "number" ? period : 0)),
    amounts: new Float64Array(periods.length),
  };
  const periodColumns = Int32Array.from(periods, ({ column }) => column);

  function use(row: TextRow, series: ObservationSeries): void {
    for (let at = 0; at < periods.length; at++)
      figures.amounts[at] = row.plainNumber(periodColumns[at] as number, numbers);
    for (let at = 0; at < periods.length; at++) {
      at = series.observeMany?.(figures, at, periods.length) ?? at;
      const left = periods[at];
      if (!left) continue;
      try {
        const { amount, flags } = parseCell(row.text(left.column), numbers);
        series.observe(left.period, amount, flags);
      } catch (error) {
        throw locate(error, { place: `line ${row.line}, column ${left.period}` });
      }
    }
  }

  await scanRows(input, layout, {
    keyCells: 0,
    numbers,
    leastCells: (periods.at(-1)?.column ?? 0) + 1,
    select,
    use,
    // Eurostat puts a blank after every value. A last cell without one, after a cell with one, has lost its end.
    isCut: (text) =>
      /(?:[\d:] [a-z@]*|\\.*)\t[^\t ]*$/i.test(text.slice(-100)) ||
      (periods.length === 1 && / \r?\n/.test(input.head) && !/ [a-z@]*$/i.test(text.slice(-20))),
  });
}

export const eurostatTsv: EurostatFormat<HeaderRow> = {
  format: "eurostat-tsv",
  recognise: ({ head }) => findHeaderRow(head, isHeader),
  parse,
};
