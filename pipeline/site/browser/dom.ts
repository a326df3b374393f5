// Building the page. Strings always become text nodes, so nothing in the data can become markup.

export type Child = Node | string | false | null | undefined | readonly Child[];
export type Attributes = Readonly<Record<string, string | number | boolean | undefined | ((event: Event) => void)>>;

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

export const div = (className: string, ...children: Child[]): HTMLElement => h("div", { class: className }, children);
/** Sections that stay together in one column of a grid. */
export const stack = (...children: Child[]): HTMLElement => div("stack", children);
export const paragraph = (...children: Child[]): HTMLElement => h("p", {}, children);
export const small = (...children: Child[]): HTMLElement => h("p", { class: "small" }, children);
export const strong = (...children: Child[]): HTMLElement => h("strong", {}, children);
export const note = (text: Child): HTMLElement => h("span", { class: "note" }, text);
export const caution = (text: string | false | undefined): Child => text && h("p", { class: "caution" }, text);
export const download = (file: string): HTMLElement => h("a", { href: `downloads/${file}`, download: file }, file);

export const section = (id: string, title: string, ...children: Child[]): HTMLElement =>
  h("section", { id, "aria-labelledby": `${id}-title` }, h("h2", { id: `${id}-title` }, title), children);

export const folded = (summary: Child, content: Child, attributes: Attributes = {}): HTMLElement =>
  h("details", attributes, h("summary", {}, summary), content);

export function list(items: readonly Child[], className?: string): Child {
  const entries = items.map((item) => h("li", {}, item));
  return items.length > 0 && h("ul", { class: className }, entries);
}

export const swatch = (background: string): Child => h("span", { class: "swatch", style: `background:${background}` });

/** An entry in a chart's key. */
export const keyEntry = (background: string, ...label: Child[]): Child => h("span", {}, swatch(background), label);

/** A link to another site. An address that is not a web address stays text. */
export function outward(address: unknown, text: string): Child {
  return /^https?:\/\//.test(`${address}`) ? h("a", { href: `${address}`, rel: "noreferrer" }, text) : text;
}
