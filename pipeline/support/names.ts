// Matching the names that people type. Free of Node modules, so that it also runs in a browser.

import { distance } from "fastest-levenshtein";
import type { Country } from "../../schemas/factor-record.ts";
import { groupBy, pluck, remembered } from "./collections.ts";
import { InputError } from "./errors.ts";
import { listed } from "./format.ts";

/** A name without its letter case, accents, punctuation and spacing. */
export const foldName: (name: string) => string = remembered((name) =>
  name
    .normalize("NFKD")
    .toLowerCase()
    .replaceAll("&", "and")
    .replace(/[^\p{L}\p{N}]/gu, ""),
);

/** For a check that must notice even a badly misspelt title. Too loose for a suggestion: "charcoal" is near "hard coal". */
export function nearestName(typed: string, candidates: Iterable<string>): string | undefined {
  const folded = foldName(typed);
  let best: string | undefined;
  let limit = Math.max(1, Math.floor(folded.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(folded, foldName(candidate));
    if (edits < limit) [best, limit] = [candidate, edits];
  }
  return best;
}

export const undoubled = (text: string): string => text.replace(/(\p{L})\1/gu, "$1");

/** Letters swapped or wrongly doubled, or one wrong letter that is neither the first nor one of three: LNG is not LPG. */
function isSlip(folded: string, name: string): boolean {
  const meant = foldName(name);
  if (folded.length > 2 * meant.length) return false;
  const swaps = [...(folded.length === meant.length ? folded : "")].map(
    (letter, at) => folded.slice(0, at) + folded.charAt(at + 1) + letter + folded.slice(at + 2),
  );
  const mayBe = folded[0] === meant[0] && (folded.length > 3 || folded.length !== meant.length);
  return swaps.includes(meant) || (mayBe && (distance(folded, meant) <= 1 || undoubled(folded) === undoubled(meant)));
}

function slipsOf(typed: string, candidates: Iterable<string>): string[] {
  const folded = foldName(typed);
  return [...groupBy(candidates, foldName).values()].flatMap(([name]) => (isSlip(folded, name) ? name : []));
}

/** The candidate that `typed` is a plain slip of typing for, if there is only one. */
export function closestName(typed: string, candidates: Iterable<string>): string | undefined {
  const slips = slipsOf(typed, candidates);
  return slips.length === 1 ? slips[0] : undefined;
}

function hintAt(names: readonly string[], isSure = names.length === 1): string {
  const quoted = names.map((name) => `"${name}"`);
  if (isSure) return `Did you mean ${quoted}? `;
  return names.length > 0
    ? `${names.length > 1 ? "Similar names are" : "A similar name is"} ${listed(quoted, 6)}. `
    : "";
}

/** `Did you mean "X"? `, a list of similar names, or nothing: the start of a remedy. */
export const didYouMean = (typed: string, candidates: Iterable<string>): string => hintAt(slipsOf(typed, candidates));

/** The same for "Saint Lucia" and "St. Lucia", and for "Korea (the Republic of)" and "Korea, Rep.". */
const countryKey = (name: string): string =>
  foldName(name.replace(/\b(?:the|of)\b|\b(rep|dem)(?:ublic|ocratic)\b|\b(s)ain(t)(?=\W+\w)/gi, "$1$2$3"));

/** Lists that are sorted by name turn it round: "Congo, Republic of the". */
const countryKeys = (name: string): string[] => [
  foldName(name),
  ...[name, name.replace(/^(.+ of) (.+)/, "$2 $1")].map(countryKey),
];

/** Finds a country by any of its codes or names. An alias that two countries share finds neither. */
export function countryFinder(countries: readonly Country[]): (text: string) => Country | undefined {
  const byName = new Map<string, Country | undefined>();
  for (const country of countries)
    for (const key of new Set(country.aliases.flatMap(countryKeys)))
      byName.set(key, byName.has(key) ? undefined : country);
  // A country's own name and code win over another's alias.
  for (const country of countries)
    for (const key of [...countryKeys(country.name), foldName(country.geo)]) byName.set(key, country);
  return (text) => byName.get(foldName(text)) ?? byName.get(countryKey(text));
}

/** Every short text is near some code. */
const longNames = ({ name, aliases }: Country): string[] => [name, ...aliases].filter(({ length }) => length > 3);

export function misspeltCountries(typed: string, countries: readonly Country[]): Country[] {
  const folded = foldName(typed);
  return countries.filter((country) => longNames(country).some((name) => isSlip(folded, name)));
}

/** As `didYouMean`. A part of a name is never a sure sign: "Africa" is not South Africa. */
export function suggestCountry(typed: string, countries: readonly Country[]): string {
  const folded = foldName(typed);
  const holding = countries.filter(({ name }) => folded.length > 3 && foldName(name).includes(folded));
  const similar = [...new Set([...misspeltCountries(typed, countries), ...holding])];
  // One other letter may spell a country that the list lacks, as in Iceland and Ireland.
  const isSure = (name: string): boolean =>
    isSlip(folded, name) && (foldName(name).length !== folded.length || distance(folded, foldName(name)) > 1);
  return hintAt(pluck(similar, "name"), similar.length === 1 && similar.flatMap(longNames).some(isSure));
}

/** The choice that `typed` names, in any letter case. `what` completes "is not ...". */
export function chooseName<T extends string>(typed: unknown, choices: readonly T[], what: string, file?: string): T {
  const text = String(typed);
  const choice = choices.find((each) => each === text) ?? choices.find((each) => foldName(each) === foldName(text));
  if (choice !== undefined) return choice;
  const remedy = `${didYouMean(text, choices)}Choose from ${choices.join(", ")}.`;
  throw new InputError({ file, cause: `"${text}" is not ${what}`, remedy });
}

/** Numbers a name that is taken, by an earlier one or by `reserved`: `Notes (2)`. */
export function uniqueNames(wanted: readonly string[], reserved: readonly string[]): string[] {
  const taken = new Set(reserved);
  return wanted.map((title) => {
    let name = title;
    for (let copy = 2; taken.has(name); copy++) name = `${title} (${copy})`;
    taken.add(name);
    return name;
  });
}
