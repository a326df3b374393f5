// "What changed": the countries and years, by kind of change and by flag.

import type { Change, CountryChange } from "../../../schemas/diff.ts";
import type { SiteIndex } from "../../../schemas/site.ts";
import type { ChangesData } from "../../../schemas/site-changes.ts";
import { flagTerms } from "../../../schemas/terms.ts";
import {
  CHANGE_WORDS,
  countriesText,
  emptyWords,
  estimatesWord,
  largestText,
  REASON_WORDS,
} from "../../compare/datasets/words.ts";
import { compareText, distinct, groupBy, pluck } from "../../support/collections.ts";
import { capitalised, counted, yearRanges } from "../../support/format.ts";
import { type Child, folded, h, list, note, section, small } from "./dom.ts";
import { countryView, link } from "./state.ts";
import { flagLabel } from "./words.ts";

/** A list of more is folded. */
const FEW = 5;
const LOSSES: readonly Change[] = ["lost", "withheld", "downgraded"];

export function listSection(id: string, title: string, items: readonly Child[], noun: string): Child {
  const all = list(items, "ruled");
  return items.length > 0 && section(id, title, items.length > FEW ? folded(counted(items.length, noun), all) : all);
}

/** A country that is lost has no page any more. Earlier files name no example, so its year and series are chosen here. */
function countryLink(index: SiteIndex, country: CountryChange): Child {
  const { geo, name, years, carriers, methods, change, example } = country;
  if (!index.countries.some((known) => known.geo === geo)) return name;
  const usual = countryView(index);
  if (change === "lost") return link(usual, { geo }, name);
  const method = methods.find((id) => id === usual.state.method) ?? methods[0] ?? usual.state.method;
  const series = example ?? { method, year: Math.max(...years), carrier: carriers[0] ?? "electricity" };
  return link(usual, { geo, ...series }, name);
}

const byName = (a: CountryChange, b: CountryChange): number => a.name.localeCompare(b.name, "en");

function countryList(index: SiteIndex, countries: readonly CountryChange[], more: typeof seriesText): Child {
  const entry = (country: CountryChange): Child => [
    countryLink(index, country),
    note(`${yearRanges(country.years)} · ${more(index, country)}`),
  ];
  return list(countries.toSorted(byName).map(entry), "country-list");
}

function methodsText(index: SiteIndex, { methods }: CountryChange): string {
  return index.methods.every(({ id }) => methods.includes(id)) ? "every method" : methods.join(", ");
}

function seriesText(index: SiteIndex, country: CountryChange): string {
  const reasons = country.change === "withheld" ? country.flags.map(flagLabel) : [];
  const { largest } = country;
  const move = largest
    ? [
        `${counted(country.factors, "factor")}, and the largest move is ${largestText(largest)}, from ${REASON_WORDS[largest.reason]}`,
      ]
    : [];
  return [country.carriers.join(" and "), methodsText(index, country), ...reasons, ...move].join(" · ");
}

/** A line for each of a few countries, or one folded list. A loss is unfolded from the start. */
function groupEntries(index: SiteIndex, group: CountryChange[], words: string, remark = "", open = false): Child[] {
  const line = (one: CountryChange): Child => [
    countryLink(index, one),
    ` ${capitalised(words)}: ${yearRanges(one.years)}`,
    note(seriesText(index, one)),
  ];
  if (group.length <= FEW) return group.toSorted(byName).map(line);
  const when = yearRanges(group.flatMap(({ years }) => years));
  const isAlike = group.every(({ years }) => yearRanges(years) === when);
  const heading = `${capitalised(words)}: ${countriesText(pluck(group, "geo"))}${remark}`;
  return [
    folded([heading, note(`In ${isAlike ? "" : "some of "}${when}`)], countryList(index, group, seriesText), { open }),
  ];
}

export function changedCountries(index: SiteIndex, changes: ChangesData): Child {
  const title = (country: CountryChange): string => {
    const estimates = country.change === "added" && estimatesWord(country);
    return `${CHANGE_WORDS[country.change]}${estimates ? ` (${estimates})` : ""}`;
  };
  const isNew = ({ change, geo }: CountryChange): boolean => change === "added" && changes.new_countries.includes(geo);
  // The section on flags names the countries in which only flags changed.
  const changed = changes.countries.filter(({ change }) => change !== "reflagged");
  const entries = [
    ...[...groupBy(changed, (country) => `${title(country)} ${isNew(country)}`).values()].flatMap((group) =>
      groupEntries(index, group, title(group[0]), isNew(group[0]) ? ", all new" : "", LOSSES.includes(group[0].change)),
    ),
    ...[...groupBy(changes.empty_rows, emptyWords)].flatMap(([words, group]) => groupEntries(index, group, words)),
  ];
  return entries.length > 0 && section("changed-countries", "Countries and years", list(entries, "ruled"));
}

/** Earlier releases did not record whether a flag came or went, except that those of a withheld value came. */
function flagsOf(country: CountryChange): Array<{ flag: string; way: string; country: CountryChange }> {
  const { change, flags, flag_changes } = country;
  if (flag_changes)
    return flag_changes.map(({ flag, change: way, ...where }) => ({ flag, way, country: { ...country, ...where } }));
  if (change === "added" || change === "lost") return [];
  return flags.map((flag) => ({ flag, way: change === "withheld" ? "added" : "added or removed", country }));
}

export function changedFlags(index: SiteIndex, changes: ChangesData): Child {
  const groups = groupBy(changes.countries.flatMap(flagsOf), ({ flag, way }) => `Flag ${way}: ${flagLabel(flag)}`);
  const entries = [...groups]
    .sort(([a], [b]) => compareText(a, b))
    .map(([title, same]) => {
      const [{ flag, way }] = same;
      // A country has an entry for each kind of change.
      const merged = [...groupBy(pluck(same, "country"), ({ geo }) => geo).values()].map((own) => ({
        ...own.reduce((a, b) => (Math.max(...b.years) > Math.max(...a.years) ? b : a)),
        years: own.flatMap(({ years }) => years),
        methods: distinct(own.flatMap(({ methods }) => methods)),
      }));
      const lead = way === "removed" ? "This no longer applies to these years. It meant: " : "The flag means: ";
      return folded(
        [title, " ", h("span", { class: "small" }, `(${countriesText(pluck(merged, "geo"))})`)],
        [small(lead, flagTerms(flag).meaning), countryList(index, merged, methodsText)],
      );
    });
  return listSection("changed-flags", "Flags of earlier values", entries, "change");
}
