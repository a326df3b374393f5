// The XML of a workbook's parts.

export const SCHEMAS = "http://schemas.openxmlformats.org";
export const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
export const NAMESPACES = `xmlns="${SCHEMAS}/spreadsheetml/2006/main" xmlns:r="${RELATIONS}"`;

const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Without the characters that XML cannot hold. */
export const xmlText = (text: string): string =>
  text.replace(/[&<>"\uFFFE\uFFFF]|[^\P{Cc}\t\n]/gu, (char) => ESCAPES[char] ?? "");

/** An attribute that is undefined is left out. `inner` is XML. */
export function element(name: string, attributes: Readonly<Record<string, unknown>>, inner = ""): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const start = name + given.map(([key, value]) => ` ${key}="${xmlText(String(value))}"`).join("");
  return inner ? `<${start}>${inner}</${name}>` : `<${start}/>`;
}

/** Nothing if it is empty, since Excel refuses an empty list. */
export const listOf = (name: string, items: readonly string[]): string =>
  items.length > 0 ? element(name, { count: items.length }, items.join("")) : "";

export const part = (root: string, inner: string): string => `${DECLARATION}<${root} ${NAMESPACES}>${inner}</${root}>`;
