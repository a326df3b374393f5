// A report as plain blocks of text, laid out for a terminal or as Markdown.

import { columns } from "../common/format.ts";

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

function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

/** Lines longer than `width` are cut. */
export function asText(blocks: readonly Block[], width = Number.POSITIVE_INFINITY): string {
  const fit = (line: string): string => (line.length > width ? `${line.slice(0, width - 3)}...` : line);
  const lines = blocks.flatMap((block) => {
    if ("paragraph" in block) return [oneLine(block.paragraph)];
    const rows = "list" in block ? block.list.map((item) => [item]) : block.rows;
    const cells = rows.map((row) => row.map(oneLine));
    return [`${oneLine(block.heading)}:`, ...columns(cells, "align" in block ? block.align : "").map(fit)];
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
