// One sheet as XML, a row at a time, after ECMA-376, part 1, 18.3.

import { entryOf, sumOf } from "../../support/collections.ts";
import { columnLetter } from "../../support/sheet.ts";
import { asStyled, type ColumnStyle, type LaidOutSheet, rowHeight, type Style } from "./sheet.ts";
import type { Numbering, styleTable } from "./styles.ts";
import { DECLARATION, element, listOf, NAMESPACES, xmlText } from "./xml.ts";

const LAST_DROP_DOWN_ROW = 1000;
/** In characters. More would print too small to read. */
const PAGE_WIDTH = 260;
const NO_COLUMN: ColumnStyle = {};

/** What the sheets of a workbook share. */
interface SharedParts {
  readonly texts: Numbering;
  readonly styles: ReturnType<typeof styleTable>;
}

function opening({ widths, headerRow: ySplit, frozenColumns: xSplit }: LaidOutSheet): string {
  const topLeftCell = `${columnLetter(xSplit ?? 0)}${ySplit + 1}`;
  const activePane = xSplit ? "bottomRight" : "bottomLeft";
  const pane =
    xSplit === undefined ? "" : element("pane", { xSplit, ySplit, topLeftCell, activePane, state: "frozen" });
  const columns = widths.map((width, at) => element("col", { min: at + 1, max: at + 1, width, customWidth: 1 }));
  const view = `<sheetViews>${element("sheetView", { workbookViewId: 0 }, pane)}</sheetViews>`;
  return `<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>${view}<cols>${columns.join("")}</cols>`;
}

function printing({ widths, frozenColumns, isPortrait, footer }: LaidOutSheet): string {
  const pages = frozenColumns ? Math.ceil(sumOf(widths, Number) / PAGE_WIDTH) : 1;
  // In a footer, "&" starts a code: here for the left side and 8 points.
  const foot = footer && element("oddFooter", {}, xmlText(`&L&8 ${footer.replaceAll("&", "&&")}`));
  return `<pageMargins left="0.5" right="0.5" top="0.5" bottom="0.8" header="0.3" footer="0.3"/><pageSetup paperSize="9" orientation="${isPortrait ? "portrait" : "landscape"}" fitToWidth="${pages}" fitToHeight="0"/>${foot ? element("headerFooter", {}, foot) : ""}`;
}

/** It offers names and refuses none: the reader knows other spellings too, and explains better. */
const dropDown = (sqref: string, choices: string): string =>
  element("dataValidation", { type: "list", allowBlank: 1, sqref }, element("formula1", {}, xmlText(choices)));

/** A style is worked out once for each column's plain cells, and once for each style or styled cell that stands in many rows. */
function styleFinder({ styles }: SharedParts, isWrapped: boolean) {
  const known = new Map<ColumnStyle, Map<Style | boolean, number>>();
  return (column: ColumnStyle, own: Style | undefined, isText: boolean): number => {
    const ofColumn = entryOf(known, column, () => new Map<Style | boolean, number>());
    return entryOf(ofColumn, own ?? isText, () =>
      styles.idOf({ ...column, ...own, ...(isText && { format: "" }) }, isWrapped),
    );
  };
}

export function* sheetXml(sheet: LaidOutSheet, shared: SharedParts, isCompact: boolean): Generator<string> {
  const [merges, lists] = [[] as string[], [] as string[]];
  const letters = sheet.widths.map((_, at) => columnLetter(at));
  const [plainStyle, wrappedStyle] = [styleFinder(shared, false), styleFinder(shared, true)];
  yield `${DECLARATION}<worksheet ${NAMESPACES}>${opening(sheet)}<sheetData>`;
  for (const [above, { cells, columns }] of sheet.rows.entries()) {
    const [row, height] = [above + 1, rowHeight(cells, sheet.widths)];
    let next = 0;
    const written = cells.map((cell, at) => {
      const [own, column, address] = [asStyled(cell), columns[at] ?? NO_COLUMN, `${letters[at]}${row}`];
      const { value, columnSpan = 1, choices } = own;
      if (columnSpan > 1) merges.push(`<mergeCell ref="${address}:${columnLetter(at + columnSpan - 1)}${row}"/>`);
      const below = row === sheet.headerRow && `${letters[at]}${row + 1}:${letters[at]}${LAST_DROP_DOWN_ROW}`;
      if (choices) lists.push(dropDown(below || address, choices));
      if (value === null || value === undefined) return "";
      const isText = typeof value === "string";
      const style = (height > 0 ? wrappedStyle : plainStyle)(
        column,
        own === cell ? (own.shared ?? own) : undefined,
        isText,
      );
      // A cell without an address follows the one before it.
      const start = isCompact && at === next ? `<c s="${style}"` : `<c r="${address}" s="${style}"`;
      next = at + 1;
      if (isText) return value === "" ? `${start}/>` : `${start} t="s"><v>${shared.texts.of(value)}</v></c>`;
      if (!Number.isFinite(value)) throw new RangeError(`A workbook cannot hold ${value}`);
      const formula = own.formula?.(row);
      return `${start}>${formula ? `<f>${xmlText(formula)}</f>` : ""}<v>${value}</v></c>`;
    });
    yield `<row r="${row}"${height > 0 ? ` ht="${height.toFixed(2)}" customHeight="1"` : ""}>${written.join("")}</row>`;
  }
  yield `</sheetData>${listOf("mergeCells", merges)}${listOf("dataValidations", lists)}${printing(sheet)}</worksheet>`;
}
