// Wording and layout shared by messages and reports.

import { distinct } from "./collections.ts";

/** `1,108`, whatever the machine's language. */
export function grouped(value: number, decimals = 0): string {
  const [whole = "", fraction] = value.toFixed(decimals).split(".");
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ",");
  return (fraction === undefined ? digits : `${digits}.${fraction}`).replace(/^-(?=[0.]+$)/, "");
}

/** `+0.011`, `-0.002` */
export function signed(value: number, decimals: number): string {
  const text = grouped(value, decimals);
  return text.startsWith("-") ? text : `+${text}`;
}

export function percent(share: number, decimals = 0): string {
  return `${grouped(share * 100, decimals)}%`;
}

/** `1 country`, `40 countries` */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `1990-1993, 2005` */
export function yearRanges(years: Iterable<number>): string {
  const runs: [first: number, last: number][] = [];
  for (const year of distinct(years)) {
    const run = runs.at(-1);
    if (run && run[1] === year - 1) run[1] = year;
    else runs.push([year, year]);
  }
  return runs.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`)).join(", ");
}

/** `AT, BE and 3 more` */
export function listed(items: readonly string[], most = Number.POSITIVE_INFINITY): string {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** Lines of aligned columns. `align` has a letter for each column: `l` for left, `r` for right. */
export function columns(rows: ReadonlyArray<readonly string[]>, align = "", indent = "  "): string[] {
  const widths: number[] = [];
  for (const row of rows) for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, cell.length);
  const pad = (cell: string, at: number): string => cell[align[at] === "r" ? "padStart" : "padEnd"](widths[at] ?? 0);
  return rows.map((row) => (indent + row.map(pad).join("  ")).trimEnd());
}

export function fileSize(bytes: number): string {
  return bytes < 1e6 ? `${grouped(bytes / 1e3, 1)} kB` : `${grouped(bytes / 1e6, 1)} MB`;
}

/** Text from a file must not start a line of its own. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}
