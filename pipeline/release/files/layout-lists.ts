// The sheets after the six tables of jrc-layout.xlsx, which say what stands behind each mark.

import { MEASURES } from "../../../schemas/terms.ts";
import {
  ESTIMATE_COLUMNS,
  type LayoutFigure,
  ownMark,
  REMARK_COLUMNS,
  REMARK_WEIGHTS,
  type ReleaseLayout,
} from "../../compare/jrc-workbook/layout-format.ts";
import { headerCell, type OutputCell, rowHeight } from "../../render/workbook.ts";
import { groupBy, pluck } from "../../support/collections.ts";
import { yearRanges } from "../../support/format.ts";
import { layoutName } from "./layout-tables.ts";
import { bold, DOUBT_MARK, ERRORS_NOTE, noteCell, type TitledSheet, wordCell } from "./workbook-cells.ts";

const [YEARS_WIDTH, TEXT_WIDTH] = [24, 110];

const yearsOf = (figures: readonly LayoutFigure[]): string => yearRanges(pluck(figures, "year"));

function listSheet(
  version: string,
  sheet: Omit<TitledSheet, "widths"> & { readonly widths: readonly number[] },
): TitledSheet {
  const { name, title, rows, widths } = sheet;
  const heading = bold(`${name}: ${ownMark(version)}`);
  return {
    ...sheet,
    rows: [[heading], [noteCell(title, widths)], ...rows],
    frozenRows: 3,
    page: "landscape",
    pagesWide: 1,
  };
}

/** A row for each text, with the years and measures that share it. */
export function remarkSheet({ version, figures }: ReleaseLayout): TitledSheet {
  const kinds = Object.keys(REMARK_WEIGHTS);
  const rows = [...groupBy(figures, ({ geo }) => geo)].flatMap(([geo, own]) => {
    const said = own
      .flatMap((figure) => figure.remarks.map((remark) => ({ ...figure, ...remark })))
      .sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
    return [...groupBy(said, ({ kind, text }) => `${kind} ${text}`).values()].flatMap((same) => {
      const { kind, text } = same[0];
      const yearsUnder = (measure: string): string => yearsOf(same.filter((each) => each.measure === measure));
      return [...groupBy(MEASURES.filter(yearsUnder), yearsUnder)].map(([years, measures]) => {
        const height = Math.max(rowHeight(text, TEXT_WIDTH), rowHeight(years, YEARS_WIDTH));
        const cells = [geo, layoutName(geo), years, measures.join(", ").toUpperCase(), kind, text];
        return cells.map((value): OutputCell => ({ value, wrap: true, alignVertical: "top", height }));
      });
    });
  });
  return listSheet(version, {
    name: "Cautions",
    title: `Why a value is withheld, or marked "${DOUBT_MARK}". A caution may change whether you should use the value. A note says how it was made, and has no mark. Table numbers from 7 to 12 are those of the JRC's report of 2024.`,
    rows: [REMARK_COLUMNS.map((title) => headerCell(title)), ...rows],
    widths: [8, 32, YEARS_WIDTH, 16, 10, TEXT_WIDTH],
  });
}

/** None if no value is an estimate. */
export function estimateListSheets({ version, figures }: ReleaseLayout): TitledSheet[] {
  const estimates = figures.filter(({ estimate }) => estimate);
  const groups = groupBy(estimates, ({ geo, tier, estimate }) => JSON.stringify([geo, tier, estimate]));
  const rows = [...groups.values()].map((same): OutputCell[] => {
    const { geo, tier, estimate } = same[0];
    const { median_error, p90_error, cases, against } = estimate?.error ?? {};
    const errors = [median_error, p90_error].map((value) =>
      value === undefined ? wordCell("not known") : { value, format: "0.0%" },
    );
    const compared = against && { value: against, align: "left" as const, indent: 1 };
    return [geo, layoutName(geo), yearsOf(same), tier, estimate?.anchor_year, ...errors, cases, compared];
  });
  const header = ESTIMATE_COLUMNS.map((title, at) =>
    title === "Compared with" ? { ...headerCell(title), indent: 1 } : headerCell(title, at < 4 ? "left" : "right"),
  );
  const sheet = listSheet(version, {
    name: "Estimates",
    title: `Which values are estimates, and how far off such estimates have been. ${ERRORS_NOTE}`,
    rows: [header, ...rows],
    widths: [8, 32, YEARS_WIDTH, 17, 12, 14, 15, 8, 26],
  });
  return rows.length > 0 ? [sheet] : [];
}
