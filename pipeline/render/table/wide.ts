// The wide form: a line for each country and measure, with the years across.

import type { TableResultRow } from "../../../schemas/factor-table.ts";
import { TIER_TERMS } from "../../../schemas/terms.ts";
import type { AnsweredTable } from "../../factors/table/query.ts";
import { groupBy } from "../../support/collections.ts";
import { yearRanges } from "../../support/format.ts";

/** A row for each year of the question, in its order. None is missing, since an absent value is a row too. */
export type YearsAcross = readonly [TableResultRow, ...TableResultRow[]];

export function yearsAcross({ table }: AnsweredTable): YearsAcross[] {
  return [...groupBy(table.rows, ({ geo, measure }) => `${geo} ${measure}`).values()];
}

/** Latest years differ by country, so they share one column and another names the year. */
export const isLatest = ({ years }: AnsweredTable): boolean => years[0] === "latest";

/** `balance (2018-2019); carried-forward (2020)`. A word that holds for every year stands alone. */
export function wordsByYear(line: YearsAcross, wordsOf: (row: TableResultRow) => readonly string[]): string {
  const uses = line.flatMap((row) => wordsOf(row).map((word) => ({ word, year: row.year })));
  return [...groupBy(uses, ({ word }) => word)]
    .map(([word, all]) =>
      all.length === line.length ? word : `${word} (${yearRanges(all.flatMap(({ year }) => year ?? []))})`,
    )
    .join("; ");
}

export const flagsByYear = (line: YearsAcross): string =>
  wordsByYear(line, ({ flags, cause }) => flags.filter((flag) => flag !== cause));

const MARKS = Object.values(TIER_TERMS).flatMap(({ mark, from }) => (mark ? `${mark} is ${from}` : []));
export const MARKS_NOTICE = `An estimate has a mark: ${MARKS.join("; ")}.`;

export const hasEstimates = ({ table }: AnsweredTable): boolean => table.rows.some(({ estimate }) => estimate);
