// Eurostat's SDMX-CSV, an observation a row: 1.0 with codes, labels or both, and 2.0 with a label column after each code.

import { remembered } from "../../support/collections.ts";
import { findColumn, findHeader, type HeaderOf } from "../../support/header.ts";
import type { Sink } from "../cells/sink.ts";
import type { Input } from "../files/input.ts";
import type { TextRow } from "../files/text/row.ts";
import { numbersIn, scanRows } from "../files/text/rows.ts";
import { codePart, findCode, foreignLabels, LANGUAGE_REMEDY } from "./labels.ts";
import {
  type EurostatFormat,
  flagLetters,
  type ObservationSeries,
  type OpenTable,
  parseCell,
  periodOf,
} from "./table.ts";

const COLUMNS = {
  required: ["geo", "TIME_PERIOD", "OBS_VALUE"],
  optional: ["DATAFLOW", "LAST UPDATE", "OBS_FLAG", "CONF_STATUS"],
  aliases: { DATAFLOW: ["STRUCTURE_ID"], OBS_FLAG: ["OBS_STATUS"] },
  nameIn: codePart,
} as const;
type Layout = HeaderOf<typeof COLUMNS>;

/** `06/06/21 23:00:00` as `2021-06-06T23:00:00`, in Brussels time. */
const isoDate = (text: string): string => text.replace(/^(\d\d)\/(\d\d)\/(\d\d) (\d\d:\d\d:\d\d)$/, "20$3-$2-$1T$4");

/** Each known dimension's first column, which in 2.0 is its code. */
function dimensionColumns(header: readonly string[]): number[] {
  const known = header.map((title) => findCode("dimension", title));
  const byCode = (name: string): number => findColumn(header, name);
  return [...new Set(known)].flatMap((name) =>
    name === undefined ? [] : [byCode(name) < 0 ? known.indexOf(name) : byCode(name)],
  );
}

async function parse(input: Input, sink: Sink, layout: Layout, open: OpenTable): Promise<void> {
  const { DATAFLOW: dataset, "LAST UPDATE": updated, TIME_PERIOD: time, OBS_VALUE: value } = layout.at;
  const { OBS_FLAG: flag, CONF_STATUS: confidentiality } = layout.at;
  const header = layout.titles.map(codePart);
  const columns = dimensionColumns(header);
  const dimensions = columns.map((column) => header[column] ?? "");
  const numbers = numbersIn(input.head, layout, [value]);
  const codes = columns.map(() => "");
  // Files that were joined hold several datasets.
  const tableOf = remembered((name) => open({ dataset: name || undefined, dimensions }));
  const noteEdition = remembered((text) => sink.edition(isoDate(text)));

  function select(row: TextRow): ObservationSeries | undefined {
    for (let at = 0; at < columns.length; at++) codes[at] = row.text(columns[at] as number);
    const series = tableOf(row.text(dataset))?.(codes);
    if (series) noteEdition(row.text(updated));
    return series;
  }

  function use(row: TextRow, series: ObservationSeries): void {
    const year = row.plainNumber(time, numbers);
    const period = year >= 1000 && year < 10_000 ? year : periodOf(row.text(time));
    const plain = row.plainNumber(value, numbers);
    let flags = row.isEmpty(flag) ? "" : flagLetters(row.text(flag));
    if (!row.isEmpty(confidentiality) && /^(c|confidential.*|c ?:.*)$/i.test(row.text(confidentiality))) flags += "@C";
    if (!Number.isNaN(plain)) series.observe(period, plain, flags);
    else {
      const cell = parseCell(row.text(value), numbers, flags);
      series.observe(period, cell.amount, cell.flags);
    }
  }

  // In 2.0 the last dimension's label stands before the year.
  const keyCells = Math.max(dataset, updated, ...columns, Math.min(time, value) - 1) + 1;
  const flagsInKey = [flag, confidentiality].some((column) => column >= 0 && column < keyCells);
  await scanRows(input, layout, {
    keyCells,
    leastCells: Math.max(keyCells, time + 1, value + 1),
    select,
    use,
    bulk: {
      yearColumn: time,
      valueColumn: value,
      numbers,
      // A flag to the left of the year is part of the key, where the quick way would not see it.
      take: (figures, count, series) => (flagsInKey ? 0 : (series.observeMany?.(figures, 0, count) ?? 0)),
    },
  });
  const fault = foreignLabels(input.head);
  if (fault) sink.passOver(`${fault}. ${LANGUAGE_REMEDY.slice(0, -1)}`);
}

export const eurostatSdmxCsv: EurostatFormat<Layout> = {
  format: "eurostat-sdmx-csv",
  recognise: ({ head }) => findHeader(head, COLUMNS),
  parse,
};
