import wrap from "word-wrap";
import type { Factor } from "../../schemas/answers.ts";
import type { Caveat } from "../../schemas/factor-record.ts";
import type { FuelAnswer } from "../../schemas/fuel-answer.ts";
import { MEASURE_TERMS, providerClause, type Weight } from "../../schemas/terms.ts";
import { energyWords } from "../factors/words/labels.ts";
import { unitText, valueText } from "../factors/words/units.ts";
import { counted, listed } from "../support/format.ts";

const WIDTH = 100;
/** `get` leaves out lighter notes to stay within this. It never leaves out a caution. */
const MOST_LINES = 12;

/** Breaks between words. Later lines start with `hang`. */
export function wrapped(text: string, indent = "", hang = indent, lineWidth = WIDTH): string[] {
  const width = lineWidth - Math.max(indent.length, hang.length);
  return wrap(text, { width, indent, newline: `\n${hang}`, trim: true }).split("\n");
}

/** With an empty line between those that have any text. */
export function paragraphs(parts: ReadonlyArray<readonly string[]>): string {
  return parts.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n");
}

export function headlines(factor: Factor): string[] {
  const { country, geo, year, measure, method, unit, dataset, tier, provider } = factor;
  return [
    `${valueText(factor.value, unit, measure)} ${unitText(unit, measure)}: ${energyWords(factor)} in ${country} (${geo}), ${year}${tier === "balance" ? "" : " (estimate)"}`,
    `Method ${method}, measure ${measure} (${MEASURE_TERMS[measure].meaning}), tier ${tier}${providerClause(provider)}, from ${dataset}`,
  ];
}

/** A caution is marked with `!`. */
export function noteLines(notes: ReadonlyArray<{ readonly text: string; readonly weight?: Weight }>): string[] {
  return notes.flatMap(({ text, weight }) => wrapped(text, weight === "heavy" ? "! " : "- ", "  "));
}

function leftOutNote(caveats: readonly Caveat[]): Array<{ text: string }> {
  const flags = caveats.flatMap((caveat) => (caveat.code === "flag" ? caveat.data.flag : []));
  const about = flags.length > 0 ? ` (${listed(flags)})` : "";
  return caveats.length > 0
    ? [{ text: `${counted(caveats.length, "more note")}${about}: see explain or --json.` }]
    : [];
}

export function factorText(factor: Factor): string {
  const { caveats, cautions } = factor;
  const linesWith = (shown: number): string[] => [
    ...headlines(factor),
    ...noteLines([...caveats.slice(0, shown), ...leftOutNote(caveats.slice(shown))]),
  ];
  let shown = caveats.length;
  while (shown > cautions.length && linesWith(shown).length > MOST_LINES) shown--;
  return linesWith(shown).join("\n");
}

export function fuelText({ value, unit, measure, kind, item, name, gwp, dataset, source, notes }: FuelAnswer): string {
  const weighted = measure === "ghg" || measure === "lca" ? `, GWP set ${gwp}` : "";
  return [
    `${valueText(value, unit, measure)} ${unitText(unit, measure)}: ${name} (${kind === "secap" ? "SECAP carrier " : ""}${item})`,
    `Measure ${measure} (${MEASURE_TERMS[measure].meaning})${weighted}, from ${dataset}`,
    ...wrapped(`Source: ${source}`, "", "  "),
    ...noteLines(notes.map((text) => ({ text }))),
  ].join("\n");
}
