// Lists of countries, years and measures as people type them, checked and completed.

import type { WordedCaveat } from "../../../schemas/answers.ts";
import type { FactorStore } from "../../../schemas/factor-record.ts";
import type { TableQuery, TableResult } from "../../../schemas/factor-table.ts";
import { EU27, FACTOR_MEASURES, type FactorMeasure } from "../../../schemas/terms.ts";
import { distinct } from "../../support/collections.ts";
import { refuse } from "../../support/errors.ts";
import { didYouMean, foldName } from "../../support/names.ts";
import { checkQuery, measureOf, type Question, refuseStrayField } from "../query.ts";

/** A query before it is checked: the command line and plain JavaScript may give anything. */
export type TypedTableQuery = { readonly [Field in keyof TableQuery]?: unknown };

export interface TableQuestion {
  readonly geos: readonly string[];
  readonly years: ReadonlyArray<number | "latest">;
  readonly measures: readonly FactorMeasure[];
  readonly choices: Pick<Question, "method" | "carrier" | "basis" | "unit" | "tier">;
}

/** A table, with what its layouts need to know. */
export interface AnsweredTable extends TableQuestion {
  readonly table: TableResult;
  readonly store: FactorStore;
  /** In the order of the rows. */
  readonly caveats: ReadonlyArray<readonly WordedCaveat[]>;
}

/** What `all` stands for. It is worked out only if it is asked for. */
export type Coverage = () => { readonly geos: readonly string[]; readonly years: readonly number[] };

const FIELDS = ["geo", "years", "measure", "method", "carrier", "basis", "unit", "tier"];
const MOST_WORDS_IN_NAME = 10;
/** A longer range is a typing mistake, and would fill the memory with absent rows. */
const MOST_YEARS_IN_RANGE = 100;
const YEAR_FORMS = 'Give a year, a range or a list, such as 2019 or 2015,2019-2021; or "latest", or "all".';

const isWord = (item: string, word: string): boolean => item.toLowerCase() === word;
const unique = <T>(items: readonly T[]): T[] => [...new Set(items)];

/** An empty list is refused, since an unset shell variable must not ask for everything. */
function itemsOf(typed: unknown, what: string, example: string): string[] {
  const parts = [typed].flat().flatMap((each) => String(each).split(","));
  const items = parts.map((item) => item.trim()).filter(Boolean);
  if (items.length > 0) return items;
  return refuse(`the list of ${what} is empty`, `Give one or more, such as ${example}.`);
}

/** Joins each longest run of items that is one name, as in "Korea, Republic of". But PE,RU is not Peru. */
function wholeNames(parts: readonly string[], store: FactorStore): string[] {
  const [items, { findCountry: find }] = [parts.map((part) => part.trim()).filter(Boolean), store];
  const names: string[] = [];
  while (items.length > 0) {
    const run = items.slice(0, MOST_WORDS_IN_NAME);
    const isList = (): boolean => run.every((item) => find(item)) && run.some(({ length }) => length <= 3);
    while (run.length > 1 && (!find(run.join(" ")) || isList())) run.pop();
    if (run.length > 1 && run.every((item) => foldName(find(item)?.name ?? "-") === foldName(item))) {
      const [one, ...all] = [run.join(" "), ...run].map((name) => find(name)?.geo);
      refuse(`"${run.join(", ")}" may be one country or two`, `Write ${one} for one, or ${all} for both.`);
    }
    names.push(items.splice(0, run.length).join(" "));
  }
  return names;
}

/** Words that the shell has split are joined first, so Korea,South Sudan are two. No name goes beyond its quotes. */
function countriesIn(typed: unknown, store: FactorStore): string[] {
  const marked = [typed].flat().map((each) => (/\s/.test(String(each)) ? `\0${each}\0` : each));
  const partsOf = (list: string): string[] => list.split(",").flatMap((part) => wholeNames(part.split("\t"), store));
  const lists = marked.join("\t").split("\0");
  return lists.flatMap((list) => wholeNames(partsOf(list), store));
}

function yearsIn(item: string): number[] {
  const [, from, to = from] = /^([12]\d{3})(?:\s*[-–]\s*([12]\d{3}))?$/.exec(item) ?? [];
  const refuseItem = (cause: string, guess = ""): never => refuse(`"${item}" ${cause}`, guess + YEAR_FORMS);
  if (from === undefined) {
    const [, century, first, last] = /^(19|20)(\d\d)\D+(?:19|20)?(\d\d)$/.exec(item) ?? [];
    const range = century && `${century}${first}-${Number(last) < Number(first) ? 20 : century}${last}`;
    const guess = range ? `Did you mean "${range}"? ` : didYouMean(item, ["latest", "all"]);
    refuseItem("is not a year or a range", guess);
  }
  const length = Number(to) - Number(from) + 1;
  if (length < 1) refuseItem("ends before it starts", `Did you mean "${to}-${from}"? `);
  if (length > MOST_YEARS_IN_RANGE) refuseItem(`is a range of over ${MOST_YEARS_IN_RANGE} years`);
  return Array.from({ length }, (_, at) => Number(from) + at);
}

function yearsOf(typed: unknown, coverage: Coverage): TableQuestion["years"] {
  const items = itemsOf(typed, "years", "2019");
  if (items.every((item) => isWord(item, "latest"))) return ["latest"];
  if (items.some((item) => isWord(item, "latest")))
    refuse('"latest" differs by country, so it cannot stand beside other years', YEAR_FORMS);
  return distinct(items.flatMap((item) => (isWord(item, "all") ? coverage().years : yearsIn(item))));
}

/** Countries and measures keep the order in which they are given, each once. Years rise. */
export function checkTableQuery(query: TypedTableQuery, store: FactorStore, coverage: Coverage): TableQuestion {
  refuseStrayField(query, FIELDS);
  const { geo = "all", years = "latest", measure = "ghg", ...others } = query;
  // Each name is checked as `get` checks it, in a question whose other parts are sound.
  const check = (part: object): Question => checkQuery({ geo: EU27, year: "latest", ...others, ...part }, store);
  const { method, carrier, basis, unit, tier } = check({});
  const names = itemsOf(countriesIn(geo, store), "countries", "DE,FR");
  const measures = itemsOf(measure, "measures", "co2,ghg");
  return {
    geos: unique(names.flatMap((geo) => (isWord(geo, "all") ? coverage().geos : check({ geo }).geo))),
    years: yearsOf(years, coverage),
    measures: unique(measures.flatMap((measure) => (isWord(measure, "all") ? FACTOR_MEASURES : measureOf(measure)))),
    choices: { method, carrier, basis, unit, tier },
  };
}
