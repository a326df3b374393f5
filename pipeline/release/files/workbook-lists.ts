// The sheets of factors.xlsx that are lists: fuels, flags, fallbacks and the errors of the estimates.

import type { FactorsJson } from "../../../schemas/factors-json.ts";
import { TABLES } from "../../../schemas/tables.ts";
import { factorColumn, MEASURES } from "../../../schemas/terms.ts";
import { isMeasured } from "../../factors/stored.ts";
import { headerCell, type OutputCell } from "../../render/workbook.ts";
import { groupBy } from "../../support/collections.ts";
import { yearRanges } from "../../support/format.ts";
import { bold, ERRORS_NOTE, noteCell, restsOnFallback, type TitledSheet } from "./workbook-cells.ts";

export function fuelSheet({ fuels }: FactorsJson): TitledSheet {
  const columns = TABLES.fuels.row.keyof().options;
  const isText = (column: (typeof columns)[number]): boolean => typeof fuels[0]?.[column] === "string";
  const widthOf = (column: (typeof columns)[number]): number =>
    2 + Math.max(column.length, ...fuels.map((fuel) => Math.min(45, String(fuel[column]).length)));
  return {
    name: "Fuels",
    title: "Factors for fuels, per MWh of net calorific value; each column names its unit",
    rows: [
      [
        "The rows Electricity and Heat are zero as inputs of other plants. Their own factors are on the national sheets.",
      ],
      columns.map((column) => headerCell(column, isText(column) ? "left" : "right")),
      ...fuels.map((fuel) =>
        columns.map((column) => ({ value: fuel[column], format: column.includes("_kg_") ? "0.00000" : "0.000" })),
      ),
    ],
    widths: columns.map(widthOf),
    frozenRows: 2,
  };
}

export function flagSheet({ factors, flag_meanings }: FactorsJson): TitledSheet {
  const flagged = factors.flatMap(({ method, carrier, geo, basis, year, flags }) =>
    flags.map((flag) => ({ cells: [method, carrier, geo, basis, flag], flag, year })),
  );
  const rows = [...groupBy(flagged, ({ cells }) => cells.join()).values()].map((group) => {
    const [{ cells, flag }] = group;
    return [...cells, { value: yearRanges(group.map(({ year }) => year)), wrap: true }, flag_meanings[flag]];
  });
  const header = ["Method", "Carrier", "Code", "Basis", "Flag", "Years", "Meaning"].map((title) => headerCell(title));
  const title = "Which values carry a flag, and why some are withheld";
  return { name: "Flags", title, rows: [header, ...rows], widths: [21, 11, 7, 13, 27, 45, 100], frozenRows: 1 };
}

export function fallbackSheet({ factors, jrc: figures }: FactorsJson): TitledSheet {
  const published = groupBy(figures, ({ geo, year, measure }) => `${geo} ${year} ${measure}`);
  const rows = factors.filter(restsOnFallback).map((factor): OutputCell[] => {
    const { method, carrier, geo, year, basis, fallback_share } = factor;
    // The UK is in both sets of tables; the first is the one with trade.
    const jrc = MEASURES.map(
      (measure) => published.get(`${geo} ${year} ${measure}`)?.toSorted((a, b) => a.table - b.table)[0],
    );
    const pairs = MEASURES.flatMap((measure, at) => [factor[factorColumn(measure)], jrc[at]?.t_per_mwh]);
    const values = pairs.map((value) => ({ value, format: "0.000" }));
    const warning = jrc.find((row) => row?.warning)?.warning;
    return [method, carrier, geo, basis, year, { value: fallback_share, format: "0%" }, ...values, warning];
  });
  const labels = MEASURES.flatMap((measure) => [measure.toUpperCase(), `JRC ${measure.toUpperCase()}`]);
  const header = [
    ...["Method", "Carrier", "Code", "Basis"].map((title) => headerCell(title)),
    ...["Year", "Fallback", ...labels].map((title) => headerCell(title, "right")),
    headerCell("Note on the JRC's"),
  ];
  const title = "The shaded values in t/MWh, with the share that rests on a fallback and the JRC's figure";
  const widths = [21, 11, 7, 13, 7, 10, ...labels.map(() => 10), 40];
  return { name: "Fallbacks", title, rows: [header, ...rows], widths, frozenRows: 1 };
}

/** None for a release without estimates. */
export function estimateSheets({ accuracy = [], factors }: FactorsJson): TitledSheet[] {
  if (factors.every(({ tier }) => tier === "balance")) return [];
  const header = [
    ...["Tier", "Compared with"].map((title) => headerCell(title)),
    ...["Years ahead", "Cases", "Median error", "9 in 10 within"].map((title) => headerCell(title, "right")),
  ];
  const rows = accuracy.map(({ tier, against, years_ahead, cases, median_error, p90_error }): OutputCell[] => [
    tier,
    against,
    years_ahead,
    cases,
    ...[median_error, p90_error].map((value) => (isMeasured(cases) ? { value, format: "0.0%" } : "not known")),
  ]);
  const title = "How far off the estimates have been";
  const widths = [18, 24, 13, 8, 14, 15];
  const note = noteCell(ERRORS_NOTE, widths);
  return [{ name: "Estimates", title, rows: [[bold(title)], header, ...rows, [], [note]], widths }];
}
