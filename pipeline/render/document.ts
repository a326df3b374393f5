// A report as plain blocks of text, laid out for a terminal or as Markdown.

import { columns, oneLine } from "../support/format.ts";

export type Block =
  | { readonly paragraph: string }
  | { readonly heading: string; readonly list: readonly string[] }
  | {
      readonly heading: string;
      readonly header: readonly string[];
      readonly rows: ReadonlyArray<readonly string[]>;
      /** `l` or `r` for each column. */
      readonly align: string;
    };

const WIDTH = 120;

/** Breaks only after a comma or semicolon, so that a name stays with its number. */
function wrapped(line: string, indent: number): string[] {
  const lines = [line.slice(0, indent)];
  for (const [at, piece] of line
    .slice(indent)
    .split(/(?<=[,;] )/)
    .entries()) {
    const last = lines.pop() ?? "";
    if (at === 0 || (last + piece).trimEnd().length <= WIDTH) lines.push(last + piece);
    else lines.push(last.trimEnd(), " ".repeat(indent) + piece);
  }
  return lines;
}

export function asText(blocks: readonly Block[]): string {
  const lines = blocks.flatMap((block) => {
    if ("paragraph" in block) return [oneLine(block.paragraph)];
    const heading = `${oneLine(block.heading)}:`;
    if ("list" in block) return [heading, ...block.list.flatMap((item) => wrapped(`  ${oneLine(item)}`, 4))];
    const rows = block.rows.map((row) => row.map(oneLine));
    const lastColumnAt = (line: string, at: number): number => line.length - (rows[at]?.at(-1) ?? "").length;
    return [heading, ...columns(rows, block.align).flatMap((line, at) => wrapped(line, lastColumnAt(line, at)))];
  });
  return lines.join("\n");
}

/** Text that stays text: no emphasis, link, image, HTML, table cell, list or mention can come of it. */
function escapeMarkdown(text: string): string {
  return oneLine(text)
    .replace(/[\\`*[\]|~#$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\./giu, "\\$&")
    .replace(/^[-+](?=[\s-]|$)|(?<=^\d+)[.)](?=\s|$)/, "\\$&")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll("@", "@&#8203;");
}

export function asMarkdown(title: string, blocks: readonly Block[]): string {
  const tableRow = (cells: readonly string[]): string => `| ${cells.map(escapeMarkdown).join(" | ")} |`;
  const parts = blocks.map((block) => {
    if ("paragraph" in block) return escapeMarkdown(block.paragraph);
    const heading = `## ${escapeMarkdown(block.heading)}\n`;
    if ("list" in block) return [heading, ...block.list.map((item) => `- ${escapeMarkdown(item)}`)].join("\n");
    const rule = `|${block.header.map((_, at) => (block.align[at] === "r" ? "--:" : "---")).join("|")}|`;
    return [heading, tableRow(block.header), rule, ...block.rows.map(tableRow)].join("\n");
  });
  return `${[`# ${escapeMarkdown(title)}`, ...parts].join("\n\n")}\n`;
}
