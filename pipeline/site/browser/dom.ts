// Building the page. Strings always become text nodes, so nothing in the data can become markup.

export type Child = Node | string | false | null | undefined | readonly Child[];
type Attributes = Readonly<Record<string, string | number | boolean | undefined | ((event: Event) => void)>>;

function nodesOf(child: Child): Array<Node | string> {
  if (!child) return [];
  return typeof child === "string" || child instanceof Node ? [child] : child.flatMap(nodesOf);
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...nodesOf(children));
}

/** An element. An attribute whose value is a function listens for the event of that name. */
export function h<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, children);
  return element;
}

export function section(id: string, title: string, ...children: Child[]): HTMLElement {
  return h("section", { id, "aria-labelledby": `${id}-title` }, h("h2", { id: `${id}-title` }, title), children);
}

export function small(...children: Child[]): HTMLElement {
  return h("p", { class: "small" }, children);
}

export const note = (text: Child): HTMLElement => h("span", { class: "note" }, text);
export const caution = (text: string | false | undefined): Child => text && h("p", { class: "caution" }, text);

export function list(items: readonly Child[], className = "plain"): Child {
  const entries = items.map((item) => h("li", {}, item));
  return items.length > 0 && h("ul", { class: className }, entries);
}

export interface TableColumn<T> {
  readonly title: Child;
  readonly cell: (row: T) => Child;
  readonly class?: string;
  readonly sorted?: "ascending" | "descending";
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

export interface BarLook {
  /** A CSS background. */
  readonly paint: string;
  readonly band?: { readonly low: number; readonly high: number };
}

/** Draws bars on one axis that holds zero and all of `values`. The number always stands beside its bar. */
export function barScale(values: readonly number[]): (value: number, look: BarLook) => HTMLElement {
  const least = Math.min(0, ...values);
  const span = Math.max(0, ...values) - least || 1;
  const percent = (part: number): string => `${((100 * part) / span).toFixed(2)}%`;
  const from = (low: number, high: number): string => `left:${percent(low - least)};width:${percent(high - low)}`;
  return (value, { paint, band }) =>
    h(
      "span",
      { class: "bar", "aria-hidden": "true" },
      h("span", { style: `${from(Math.min(0, value), Math.max(0, value))};background:${paint}` }),
      band && h("span", { class: "whisker", style: from(band.low, band.high) }),
    );
}

/** An entry in a chart's key. */
export function keyEntry(look: string, label: Child, paint?: string): HTMLElement {
  return h("span", {}, h("span", { class: `swatch ${look}`, style: paint && `background:${paint}` }), label);
}

/** A link to another site. An address that is not a web address stays text. */
export function outward(address: unknown, text: string): Child {
  return /^https?:\/\//.test(`${address}`) ? h("a", { href: `${address}`, rel: "noreferrer" }, text) : text;
}

/** A box whose chart is drawn at the box's width, so that text and patterns keep their size on a phone. `size` is CSS. */
export function fitted(size: string, draw: (width: number, height: number) => Element): HTMLElement {
  const box = h("div", { class: "chart", style: size });
  const observer = new ResizeObserver(() => {
    if (box.clientWidth > 0) fill(box, draw(box.clientWidth, box.clientHeight));
    // Drawn once and now gone. Before that, it may still be waiting for the rest of its page.
    else if (!box.isConnected && box.hasChildNodes()) observer.disconnect();
  });
  observer.observe(box);
  return box;
}
