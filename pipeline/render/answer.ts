import type { Factor } from "../../schemas/answers.ts";
import type { FactorMeasure } from "../../schemas/terms.ts";
import { energyWords, MEASURE_WORDS } from "../factors/words/labels.ts";
import { unitText, valueText } from "../factors/words/units.ts";
import { counted, listed } from "../support/format.ts";

const WIDTH = 100;
/** `get` leaves out lighter notes to stay within this. It never leaves out a caution. */
const MOST_LINES = 12;

/** Breaks between words. Later lines start with `hang`. */
export function wrapped(text: string, indent = "", hang = indent): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push((last === undefined ? indent : hang) + word);
  }
  return lines;
}

export function headlines(factor: Factor<FactorMeasure>): string[] {
  const { country, geo, year, measure, method, unit, dataset, tier } = factor;
  return [
    `${valueText(factor.value, unit, measure)} ${unitText(unit, measure)}: ${energyWords(factor)} in ${country} (${geo}), ${year}${tier === "balance" ? "" : " (estimate)"}`,
    `Method ${method}, measure ${measure} (${MEASURE_WORDS[measure].meaning}), tier ${tier}, from ${dataset}`,
  ];
}

/** Those among `cautions` are marked with `!`. */
export function noteLines(notes: readonly string[], cautions: readonly string[] = []): string[] {
  return notes.flatMap((note) => wrapped(note, cautions.includes(note) ? "! " : "- ", "  "));
}

function leftOutNote(notes: readonly string[], flags: readonly string[]): string[] {
  const named = flags.filter((flag) => notes.some((note) => note.startsWith(`${flag}:`)));
  const about = named.length > 0 ? ` (${listed(named)})` : "";
  return notes.length > 0 ? [`${counted(notes.length, "more note")}${about}: see explain or --json.`] : [];
}

export function factorText(factor: Factor<FactorMeasure>): string {
  const { notes, cautions, flags } = factor;
  const linesWith = (shown: number): string[] => [
    ...headlines(factor),
    ...noteLines([...notes.slice(0, shown), ...leftOutNote(notes.slice(shown), flags)], cautions),
  ];
  let shown = notes.length;
  while (shown > cautions.length && linesWith(shown).length > MOST_LINES) shown--;
  return linesWith(shown).join("\n");
}
