// Matching the names that people type. Free of Node modules, so that it also runs in a browser.

import { distance } from "fastest-levenshtein";
import type { Country } from "../../schemas/factor-record.ts";
import { InputError } from "./errors.ts";

/** A name without its letter case, accents, punctuation and spacing. */
export function foldName(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replaceAll("&", "and")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The candidate that `typed` is probably a misspelling of. */
export function closestName(typed: string, candidates: Iterable<string>): string | undefined {
  const folded = foldName(typed);
  let best: string | undefined;
  let limit = Math.max(1, Math.floor(folded.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(folded, foldName(candidate));
    if (edits < limit) [best, limit] = [candidate, edits];
  }
  return best;
}

/** `Did you mean "X"? `, or nothing: the start of a remedy. */
export function didYouMean(typed: string, candidates: Iterable<string>): string {
  const name = closestName(typed, candidates);
  return name === undefined ? "" : `Did you mean "${name}"? `;
}

/** Finds a country by any of its codes or names. */
export function countryFinder(countries: readonly Country[]): (text: string) => Country | undefined {
  const byName = new Map<string, Country>();
  for (const country of countries) for (const alias of country.aliases) byName.set(foldName(alias), country);
  // A country's own name and code win over another's alias.
  for (const country of countries) byName.set(foldName(country.name), country).set(foldName(country.geo), country);
  return (text) => byName.get(foldName(text));
}

/** The choice that `typed` names, in any letter case. `what` completes "is not ...". */
export function chooseName<T extends string>(typed: unknown, choices: readonly T[], what: string, file?: string): T {
  const text = String(typed);
  const choice = choices.find((each) => each === text) ?? choices.find((each) => foldName(each) === foldName(text));
  if (choice !== undefined) return choice;
  const remedy = `${didYouMean(text, choices)}Choose from ${choices.join(", ")}.`;
  throw new InputError({ file, cause: `"${text}" is not ${what}`, remedy });
}
