// All that the reader has chosen lives in the address, after the #, where every host and file:// leave it alone.

import type { FactorUnit } from "../../../schemas/answers.ts";
import type { Frame, Series, SiteIndex, YearChoice } from "../../../schemas/site.ts";
import {
  BASES,
  baseId,
  CARRIERS,
  DEFAULT_METHOD,
  FACTOR_MEASURES,
  type FactorMeasure,
  mainMethod,
} from "../../../schemas/terms.ts";
import { FACTOR_UNITS } from "../../factors/words/units.ts";
import { pluck } from "../../support/collections.ts";
import { countryFinder } from "../../support/names.ts";
import { h } from "./dom.ts";

const PAGES = ["factors", "country", "changes", "data"] as const;
const SORTS = ["name", "-name", "year", "-year", "value", "-value"] as const;

export interface State extends Series {
  readonly page: (typeof PAGES)[number];
  /** Empty until a country is chosen. */
  readonly geo: string;
  readonly year: YearChoice;
  readonly measure: FactorMeasure;
  readonly unit: FactorUnit;
  readonly sort: (typeof SORTS)[number];
  readonly map: Frame;
}

export type Scale = Pick<State, "measure" | "unit">;

/** What every part of a page is drawn from. */
export interface Context {
  readonly index: SiteIndex;
  readonly state: State;
}

/** What the reader can choose from, apart from the country. */
export const choicesIn = (index: SiteIndex): { [K in Exclude<keyof State, "geo">]: readonly State[K][] } => ({
  page: PAGES,
  year: ["latest", ...index.years.toReversed()],
  method: pluck(index.methods, "id"),
  carrier: CARRIERS,
  basis: BASES,
  measure: FACTOR_MEASURES,
  unit: FACTOR_UNITS,
  sort: SORTS,
  map: index.frames,
});

function defaults({ methods, frames }: SiteIndex): State {
  const ids = pluck(methods, "id");
  const variant = ids.includes(DEFAULT_METHOD) ? undefined : ids.find((id) => baseId(id) === DEFAULT_METHOD);
  return {
    page: "factors",
    geo: "",
    year: "latest",
    method: variant ?? mainMethod(ids),
    carrier: "electricity",
    basis: "consumption",
    measure: "ghg",
    unit: "t/MWh",
    sort: "name",
    map: frames[0] ?? "europe",
  };
}

/** A country's page under the defaults, for links that have nothing to do with what the reader has chosen. */
export const countryView = (index: SiteIndex): Context => ({ index, state: { ...defaults(index), page: "country" } });

/** `ignored` lists what the address asks for and the dataset lacks: the page must say that it shows something else. */
export function readState(index: SiteIndex, hash: string): { state: State; ignored: string[] } {
  const state = defaults(index);
  const choices = new Map<string, readonly unknown[]>(Object.entries(choicesIn(index)));
  const ignored: string[] = [];
  // Method ids hold "+", and nothing holds a space.
  const asked = new URLSearchParams(hash.replace(/^#/, "").replaceAll("+", "%2B"));
  for (const key of new Set(asked.keys())) {
    const text = asked.get(key) ?? "";
    const found =
      key === "geo" ? countryFinder(index.countries)(text)?.geo : choices.get(key)?.find((each) => `${each}` === text);
    if (found !== undefined) Object.assign(state, { [key]: found });
    else if (text || !Object.hasOwn(state, key)) ignored.push(`${key} "${text}"`);
  }
  return { state: state.page === "country" && !state.geo ? { ...state, page: "factors" } : state, ignored };
}

/** The address of this view with some choices changed. Defaults are left out. */
export function linkTo({ index, state }: Context, change: Partial<State>): string {
  const fallback = defaults(index);
  const chosen = Object.entries({ ...state, ...change }).filter(
    ([key, value]) => value !== fallback[key as keyof State],
  );
  // A bare # would make the browser jump to the top.
  return `#${String(new URLSearchParams(chosen.map(([key, value]) => [key, String(value)]))) || "page=factors"}`;
}

export const link = (context: Context, change: Partial<State>, text: string, attributes = {}): HTMLElement =>
  h("a", { href: linkTo(context, change), ...attributes }, text);

/** Starts from the address, not from the drawn view, so that a choice made while data loads is kept. */
export function choose(index: SiteIndex, change: Partial<State>): void {
  location.hash = linkTo({ index, state: readState(index, location.hash).state }, change);
}
