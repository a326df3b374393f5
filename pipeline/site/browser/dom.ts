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

/** Draws bars on one axis that holds zero and all of `values`. The number always stands beside its bar. */
export function barScale(values: readonly number[]): (value: number, colour: string) => HTMLElement {
  const least = Math.min(0, ...values);
  const span = Math.max(0, ...values) - least || 1;
  const percent = (part: number): string => `${((100 * part) / span).toFixed(2)}%`;
  return (value, colour) => {
    const bar = h("span");
    Object.assign(bar.style, {
      marginLeft: percent(Math.min(0, value) - least),
      width: percent(Math.abs(value)),
      background: colour,
    });
    return h("span", { class: "bar", "aria-hidden": "true" }, bar);
  };
}

/** A box of fixed height whose chart is drawn at the box's width, so that its text keeps its size on a phone. */
export function fitted(height: number, draw: (width: number, height: number) => Element): HTMLElement {
  const box = h("div", { class: "chart" });
  box.style.height = `${height}px`;
  const observer = new ResizeObserver(() => {
    if (box.clientWidth > 0) fill(box, draw(box.clientWidth, height));
    // Drawn once and now gone. Before that, it may still be waiting for the rest of its page.
    else if (!box.isConnected && box.hasChildNodes()) observer.disconnect();
  });
  observer.observe(box);
  return box;
}
