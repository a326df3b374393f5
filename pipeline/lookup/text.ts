import type { Factor } from "../../schemas/answers.ts";
import type { FactorMeasure } from "../../schemas/terms.ts";
import { energyWords, MEASURE_WORDS } from "../dataset/words/labels.ts";
import { unitText, valueText } from "../dataset/words/units.ts";

const WIDTH = 100;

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

export function noteLines(notes: readonly string[]): string[] {
  return notes.flatMap((note) => wrapped(note, "- ", "  "));
}

export function factorText(factor: Factor<FactorMeasure>): string {
  return [...headlines(factor), ...noteLines(factor.notes)].join("\n");
}
