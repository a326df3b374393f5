// What Eurostat's formats have in common. A format's parser knows no dataset: it hands any table to an `OpenTable`.

import type { Amount } from "../../../schemas/statistics.ts";
import { InputError, refuse } from "../../support/errors.ts";
import { isBlank, type NumberReader } from "../../support/numbers.ts";
import type { Figures } from "../cells/series.ts";
import type { Sink } from "../cells/sink.ts";
import type { Input } from "../files/input.ts";
import type { Reader } from "../provider.ts";

export interface TableHead {
  /** The dataset's code or title, where the file gives it. */
  readonly dataset?: string;
  /** The codes or labels of the dimensions other than time. */
  readonly dimensions: readonly string[];
}

export interface ObservationSeries {
  /** `period` is a year, or else the text as it stands, such as `2018-01`. */
  observe(period: number | string, amount: Amount, flags: string): void;
  /** As `CellSeries.putMany`. */
  observeMany?(figures: Figures, from: number, to: number): number;
}

/** Takes a code or label for each dimension, and does not keep the list. Undefined if the series is not wanted. */
export type SelectSeries = (values: readonly string[]) => ObservationSeries | undefined;

/** Undefined if the table is not wanted. */
export type OpenTable = (head: TableHead) => SelectSeries | undefined;

export interface EurostatFormat<Layout = unknown> extends Omit<Reader<Layout>, "read"> {
  parse(input: Input, sink: Sink, layout: Layout, open: OpenTable): void | Promise<void>;
}

export function periodOf(text: string): number | string {
  if (/^\d\.\d{3}0*e\+?0?3$/i.test(text)) return Number(text);
  const year = /^(\d)[,.' \u00a0\u202f]?(\d{3})(?:[.,]0+)?(?: ?: ?\d{4}|-01-01)?$/.exec(text.trim());
  return year ? Number(`${year[1]}${year[2]}`) : text.trim();
}

/** What a cell without a value is. The flag was `c` until 2025 and is `@C` since. */
export function absentAmount(flags: string): "missing" | "confidential" {
  return /c/i.test(flags) ? "confidential" : "missing";
}

const FLAG_WORDS = Object.entries({ confidential: "c", provisional: "p", estimated: "e" });

/** Flags as letters, from letters, `letters:label` or a label. Of labels only those are kept that a build acts on. */
export function flagLetters(text: string): string {
  const letters = /^([bcdefimnprsuz@|]{1,8})(?: ?:.*)?$/i.exec(text)?.[1];
  if (letters !== undefined) return letters;
  if (/^\d/.test(text)) {
    const remedy = "Write numbers with a decimal point, or put quotes round those with a comma.";
    refuse(`the flag column holds "${text}", as if a number had been split at its comma`, remedy);
  }
  return FLAG_WORDS.map(([word, letter]) => (text.toLowerCase().includes(word) ? letter : "")).join("");
}

/** A cell of the TSV or the data browser: `12.5`, `12.5 ep`, `:`, `: m`, `: @C`, or empty. `beside` are flags in other cells. */
export function parseCell(text: string, numbers: NumberReader, beside = ""): { amount: Amount; flags: string } {
  if (text === ":" && beside === "") return { amount: "missing", flags: "" };
  const flagged = /[\d:\s](\(?[bcdefimnprsuz]{0,8}(?:\|?@[a-z]|\|[a-z])?\)?)$/i.exec(text.slice(-16))?.[1] ?? "";
  const value = text.slice(0, text.length - flagged.length).trim();
  const flags = flagged.replace(/[()]/g, "") + beside;
  if (value === ":" || isBlank(value)) return { amount: absentAmount(flags), flags };
  try {
    return { amount: numbers.read(value), flags };
  } catch (error) {
    // Name the whole cell, not what was left of it.
    if (error instanceof InputError && flagged) numbers.read(text);
    throw error;
  }
}
