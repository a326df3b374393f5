// The template as JSON with comments: every field under its meaning, and one row a line.

import type { Inventory } from "../../../schemas/inventory.ts";
import { type Field, type Fields, TOWN_FIELDS } from "../input/fields.ts";

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).map(([name, content]) => `"${name}": ${inline(content)}`);
  return `{ ${entries.join(", ")} }`;
}

/** Blocks of lines, indented, with a comma after each but the last. */
function joined(blocks: readonly string[][]): string[] {
  const lines = blocks.flatMap((block, at) => (at < blocks.length - 1 ? block.with(-1, `${block.at(-1)},`) : block));
  return lines.map((line) => line && `  ${line}`);
}

function comment({ description, columns = [], name }: Field): string[] {
  const isDescribedAbove = name === "monitoring";
  const own = isDescribedAbove ? [] : columns.map((column) => `//   ${column.name}: ${column.description}`);
  return ["", `// ${description}`, ...own];
}

function objectLines(record: Fields, fields: readonly Field[], withComments: boolean): string[] {
  const blocks = fields.flatMap((field) => {
    const { name, columns = [] } = field;
    const value = record[name];
    const above = withComments ? comment(field) : [];
    if (value === undefined) return withComments ? [[...above, `"${name}": ${field.isList ? "[]" : "null"}`]] : [];
    if (!Array.isArray(value)) return [[...above, `"${name}": ${inline(value)}`]];
    const rows = value.map((row: Fields) => (name === "monitoring" ? objectLines(row, columns, false) : [inline(row)]));
    return [[...above, `"${name}": [`, ...joined(rows), "]"]];
  });
  return ["{", ...joined(blocks), "}"];
}

export function jsonTemplate(town: Inventory): string {
  const intro = [
    "// An invented town. Replace its figures with yours, then run: factors inventory THIS-FILE",
    "// A field that is null or an empty list is not used. The figures at the top level are the baseline year's.",
  ];
  return `${[...intro, ...objectLines(town, TOWN_FIELDS, true)].join("\n")}\n`;
}
