// Eurostat's bulk TSV, new (`geo\TIME_PERIOD`) and from before 2023 (`geo\time`): a series a row, a period a column.

import { InputError } from "../../common/errors.ts";
import { findCode } from "../eurostat/labels.ts";
import { eurostatMapper } from "../eurostat/mapper.ts";
import { type ObservationSeries, type OpenTable, parseCell, periodOf } from "../eurostat/table.ts";
import { type Input, locate, type Reader } from "../reader.ts";
import { findLayout, type Layout, numbersIn } from "../text/layout.ts";
import type { Row } from "../text/row.ts";
import { scanRows } from "../text/rows.ts";

const TIME_SUFFIX = /\s*\\\s*time(?:[_ -]?period)?$/i;

function layoutOf(input: Input): Layout | undefined {
  const isPeriod = (cell: string): boolean => /^\d/.test(cell);
  return findLayout(input.head, (cells) => cells.some((cell) => TIME_SUFFIX.test(cell)) && cells.some(isPeriod));
}

export async function parseTsv(input: Input, open: OpenTable): Promise<void> {
  const layout = layoutOf(input);
  if (!layout) return;
  const columns = layout.header.map((title, column) => ({ title, column }));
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
  const numbers = numbersIn(
    input.head,
    layout,
    periods.map(({ column }) => column),
  );

  function select(row: Row): ObservationSeries | undefined {
    let values: string[] = [];
    for (const { column, names } of keys)
      values = values.concat(names.length > 1 ? row.text(column).split(",") : row.text(column));
    if (values.length === dimensions.length) return selectSeries?.(values);
    const hasFigures = periods.some(({ column }) => /^[\d:-]/.test(row.text(column)));
    if (!hasFigures || values.length === 1) return undefined;
    const cause = `the row starts with ${values.length} codes, but the header names ${dimensions.length}`;
    throw new InputError({ cause, remedy: `Give ${dimensions.join(",")}.` });
  }

  function use(row: Row, series: ObservationSeries): void {
    for (const { period, column } of periods) {
      try {
        const plain = row.plainNumber(column, numbers);
        if (!Number.isNaN(plain)) series.observe(period, plain, "");
        else if (row.text(column) === ":") series.observe(period, "missing", "");
        else {
          const { amount, flags } = parseCell(row.text(column), numbers);
          series.observe(period, amount, flags);
        }
      } catch (error) {
        throw locate(error, { place: `line ${row.line}, column ${period}` });
      }
    }
  }

  await scanRows(input, layout, {
    keyCells: 0,
    leastCells: (periods.at(-1)?.column ?? 0) + 1,
    select,
    use,
    // Eurostat puts a blank after every value. A last cell without one, after a cell with one, has lost its end.
    isCut: (text) =>
      /(?:[\d:] [a-z@]*|\\.*)\t[^\t ]*$/i.test(text.slice(-100)) ||
      (periods.length === 1 && / \r?\n/.test(input.head) && !/ [a-z@]*$/i.test(text.slice(-20))),
  });
}

export const eurostatTsv: Reader = {
  format: "eurostat-tsv",
  provider: "eurostat",
  recognises: (input) => layoutOf(input) !== undefined,
  read: (input, sink) => parseTsv(input, eurostatMapper(input, sink)),
};
