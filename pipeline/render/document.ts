// A report as plain blocks of text, laid out for a terminal or as Markdown.

import { columns, oneLine } from "../support/format.ts";
import { wrapped } from "./answer.ts";

interface Grid {
  readonly header: readonly string[];
  readonly rows: ReadonlyArray<readonly string[]>;
  /** `l` or `r` for each column. */
  readonly align: string;
  /** The rows explain themselves, so a terminal saves the header's line. */
  readonly hidesHeader?: boolean;
}

interface Section {
  readonly heading: string;
  /** Lines and tables. A section that has none is left out. */
  readonly list: ReadonlyArray<string | Grid | false | undefined>;
}

/** A string is a paragraph. What is false or undefined is left out, so that a condition can stand in the list. */
export type Block = string | Section | false | undefined;

function shown(blocks: readonly Block[]): Array<string | { heading: string; list: Array<string | Grid> }> {
  return blocks.flatMap((block): ReturnType<typeof shown> => {
    if (typeof block !== "object") return block ? [block] : [];
    const list = block.list.flatMap((item) => item || []);
    return list.length > 0 ? [{ heading: block.heading, list }] : [];
  });
}

const WIDTH = 120;

function textLines(item: string | Grid): string[] {
  if (typeof item === "string") return wrapped(oneLine(item), "  ", "    ", WIDTH);
  const rows = (item.hidesHeader ? item.rows : [item.header, ...item.rows]).map((row) => row.map(oneLine));
  // Only the last column wraps, under itself.
  return columns(rows, item.align).flatMap((line, at) => {
    const start = line.length - (rows[at]?.at(-1) ?? "").length;
    return line.length <= WIDTH ? line : wrapped(line.slice(start), line.slice(0, start), " ".repeat(start), WIDTH);
  });
}

export function asText(blocks: readonly Block[]): string {
  const lines = shown(blocks).flatMap((block) =>
    typeof block === "string" ? oneLine(block) : [`${oneLine(block.heading)}:`, ...block.list.flatMap(textLines)],
  );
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

function markdownLines(item: string | Grid): string[] {
  if (typeof item === "string") return [`- ${escapeMarkdown(item)}`];
  const row = (cells: readonly string[]): string => `| ${cells.map(escapeMarkdown).join(" | ")} |`;
  const rule = `|${item.header.map((_, at) => (item.align[at] === "r" ? "--:" : "---")).join("|")}|`;
  return [row(item.header), rule, ...item.rows.map(row)];
}

export function asMarkdown(title: string, blocks: readonly Block[]): string {
  const parts = shown(blocks).map((block) =>
    typeof block === "string"
      ? escapeMarkdown(block)
      : [`## ${escapeMarkdown(block.heading)}\n`, ...block.list.flatMap(markdownLines)].join("\n"),
  );
  return `${[`# ${escapeMarkdown(title)}`, ...parts].join("\n\n")}\n`;
}
