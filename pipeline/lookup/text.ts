import type { Factor } from "../../schemas/answers.ts";
import type { Measure } from "../../schemas/terms.ts";
import { unitText, valueText } from "./units.ts";

const WIDTH = 100;

const MEASURE_NAMES: Readonly<Record<Measure, string>> = {
  co2: "co2 (fossil CO2)",
  ghg: "ghg (CO2, CH4 and N2O)",
  lca: "lca (with the supply chain)",
};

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

export function headlines(factor: Factor): string[] {
  const { country, geo, year, carrier, basis, measure, method, unit, dataset } = factor;
  const energy = `${carrier} ${basis === "consumption" ? "consumed" : "generated"}`;
  return [
    `${valueText(factor.value, unit)} ${unitText(unit, measure)}: ${energy} in ${country} (${geo}), ${year}`,
    `Method ${method}, measure ${MEASURE_NAMES[measure]}, from ${dataset}`,
  ];
}

export function noteLines(notes: readonly string[]): string[] {
  return notes.flatMap((note) => wrapped(note, "- ", "  "));
}

export function factorText(factor: Factor): string {
  return [...headlines(factor), ...noteLines(factor.notes)].join("\n");
}
