// Tables, and the bars in their cells.

import { type Attributes, type Child, h } from "./dom.ts";

export interface TableColumn<T> {
  readonly title: Child;
  readonly cell: (row: T) => Child;
  readonly class?: string;
  readonly sorted?: "ascending" | "descending" | false;
}

/** The first column names the row. */
export function table<T>(
  label: string,
  columns: ReadonlyArray<TableColumn<T>>,
  rows: readonly T[],
  rowAttributes: (row: T) => Attributes = () => ({}),
): HTMLElement {
  const head = columns.map(({ title, sorted, class: className }) =>
    h("th", { scope: "col", class: className, "aria-sort": sorted }, title),
  );
  const cells = (row: T): Child =>
    columns.map((column, at) =>
      h(at === 0 ? "th" : "td", { class: column.class, scope: at === 0 && "row" }, column.cell(row)),
    );
  const body = rows.map((row) => h("tr", rowAttributes(row), cells(row)));
  return h("table", { "aria-label": label }, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body));
}

export type Band = { readonly low: number; readonly high: number };

/** Draws bars on one axis that holds zero and all of `values`. The number always stands beside its bar. */
export function barScale(values: readonly number[]): (value: number, background: string, band?: Band) => HTMLElement {
  const least = Math.min(0, ...values);
  const span = Math.max(0, ...values) - least || 1;
  const percent = (part: number): string => `${((100 * part) / span).toFixed(2)}%`;
  const from = (low: number, high: number): string => `left:${percent(low - least)};width:${percent(high - low)}`;
  return (value, background, band) => {
    const bar = h("span", { style: `${from(Math.min(0, value), Math.max(0, value))};background:${background}` });
    const whisker = band && h("span", { class: "whisker", style: from(band.low, band.high) });
    return h("span", { class: "bar", "aria-hidden": "true" }, bar, whisker);
  };
}
