// All that the reader has chosen lives in the address, after the #, where every host and file:// leave it alone.

import type { FactorUnit } from "../../../schemas/answers.ts";
import type { Frame, Series, SiteIndex, YearChoice } from "../../../schemas/site.ts";
import {
  BASES,
  baseId,
  CARRIERS,
  type Carrier,
  DEFAULT_METHOD,
  FACTOR_MEASURES,
  type FactorMeasure,
  isPart,
  mainMethod,
} from "../../../schemas/terms.ts";
import { partColumn } from "../../factors/stored.ts";
import { FACTOR_UNITS } from "../../factors/words/units.ts";
import { oncePer, pluck } from "../../support/collections.ts";
import { countryFinder } from "../../support/names.ts";
import { h } from "./dom.ts";

const PAGES = ["factors", "country", "world", "changes", "download", "data"] as const;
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
  /** Those picked for a download, joined by commas. If empty, it is the one in `geo` or in `measure`. */
  readonly geos: string;
  readonly measures: string;
  /** The other end of a download's years. */
  readonly until: number | "";
}

export type Scale = Pick<State, "measure" | "unit">;

/** What every part of a page is drawn from. */
export interface Context {
  readonly index: SiteIndex;
  readonly state: State;
}

/** What the reader can choose from, apart from the countries and the picked measures. */
export const choicesIn = (
  index: SiteIndex,
): { [K in Exclude<keyof State, "geo" | "geos" | "measures">]: readonly State[K][] } => ({
  page: PAGES,
  year: ["latest", ...index.years.toReversed()],
  method: pluck(index.methods, "id"),
  carrier: CARRIERS,
  basis: BASES,
  measure: FACTOR_MEASURES,
  unit: FACTOR_UNITS,
  sort: SORTS,
  map: index.frames,
  until: index.years.toReversed(),
});

/** False for a measure that the dataset lacks, and for a year in which the chosen carrier has no value. */
export function isOffered({ index, state }: Context, { measure, year }: Partial<State>): boolean {
  if (measure && isPart(measure)) return index.breakdownColumns.includes(partColumn(measure));
  return typeof year !== "number" || index.carriers[state.carrier].years.includes(year);
}

function defaults({ methods, carriers }: SiteIndex, carrier: Carrier = "electricity"): State {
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
    map: carriers[carrier].map,
    geos: "",
    measures: "",
    until: "",
  };
}

/** A country's page under the defaults, for links that have nothing to do with what the reader has chosen. */
export const countryView = (index: SiteIndex): Context => ({ index, state: { ...defaults(index), page: "country" } });

/** By every name that `factors get` knows. */
export const finderOf = oncePer(({ countries }: SiteIndex) => countryFinder(countries));

/** The choice that a text in the address stands for. */
function chosen(index: SiteIndex, key: string, text: string): unknown {
  if (key === "geo") return finderOf(index)(text)?.geo;
  const choices = new Map<string, readonly unknown[]>(Object.entries(choicesIn(index)));
  if (key !== "geos" && key !== "measures") return choices.get(key)?.find((each) => `${each}` === text);
  const picks = text.split(",").map((each) => chosen(index, key.slice(0, -1), each));
  return picks.includes(undefined) ? undefined : picks.join();
}

/** `ignored` lists what the address asks for and the dataset lacks: the page must say that it shows something else. */
export function readState(index: SiteIndex, hash: string): { state: State; ignored: string[] } {
  // Method ids hold "+", and nothing holds a space.
  const asked = new URLSearchParams(hash.replace(/^#/, "").replaceAll("+", "%2B"));
  const state = defaults(
    index,
    CARRIERS.find((carrier) => carrier === asked.get("carrier")),
  );
  const ignored: string[] = [];
  for (const key of new Set(asked.keys())) {
    const text = asked.get(key) ?? "";
    const found = chosen(index, key, text);
    if (found !== undefined) Object.assign(state, { [key]: found });
    else if (text || !Object.hasOwn(state, key)) ignored.push(`${key} "${text}"`);
  }
  return { state: state.page === "country" && !state.geo ? { ...state, page: "factors" } : state, ignored };
}

/** The address of this view with some choices changed. Defaults are left out. */
export function linkTo({ index, state }: Context, change: Partial<State>): string {
  const { carrier = state.carrier } = change;
  const { years, map } = index.carriers[carrier];
  // Another carrier opens on a year and a map that have values.
  const opening = carrier !== state.carrier && {
    map,
    year: years.includes(Number(state.year)) ? state.year : "latest",
  };
  const fallback = defaults(index, carrier);
  const kept = Object.entries({ ...state, ...opening, ...change }).filter(
    ([key, value]) => value !== fallback[key as keyof State],
  );
  // A bare # would make the browser jump to the top.
  return `#${String(new URLSearchParams(kept.map(([key, value]) => [key, String(value)]))) || "page=factors"}`;
}

export const link = (context: Context, change: Partial<State>, text: string, attributes = {}): HTMLElement =>
  h("a", { href: linkTo(context, change), ...attributes }, text);

export const pickedGeos = ({ geos, geo }: State): string[] => splitPicks(geos || geo);
export const pickedMeasures = ({ measures, measure }: State) => splitPicks(measures || measure) as FactorMeasure[];
const splitPicks = (picks: string): string[] => [...new Set(picks.split(","))].filter(Boolean);

/** Starts from the address, not from the drawn view, so that a choice made while data loads is kept. */
export function choose(index: SiteIndex, change: (state: State) => Partial<State>): void {
  const { state } = readState(index, location.hash);
  location.hash = linkTo({ index, state }, change(state));
}
