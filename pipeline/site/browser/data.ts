// Data files are loaded as classic scripts, once each, when a view needs them. The page then asks the look-up of
// `factors get` itself, so that values, caveats and refusals cannot differ.

import { inflateSync, strFromU8, strToU8 } from "fflate";
import type { Factor, NoFactor } from "../../../schemas/answers.ts";
import type { FactorStore } from "../../../schemas/factor-record.ts";
import {
  type CountryData,
  DATA_CALLBACK,
  type DataFile,
  type DataName,
  inSeries,
  type Series,
  type SiteFactor,
  type SiteIndex,
  type ViewData,
} from "../../../schemas/site.ts";
import { answerTo } from "../../factors/look-up.ts";
import { hasKey, listedRows } from "../../factors/stored.ts";
import { describeMethod } from "../../reference/own-figures.ts";
import { entryOf, indexBy } from "../../support/collections.ts";
import type { Context, State } from "./state.ts";
import { datasetName } from "./words.ts";

const stamp = document.documentElement.dataset.stamp;
const requested = new Map<string, Promise<unknown>>();
const delivered = new WeakMap<Element, DataFile>();

Object.assign(window, {
  [DATA_CALLBACK]: (file: DataFile): void => {
    if (document.currentScript) delivered.set(document.currentScript, file);
  },
});

async function request(name: string): Promise<unknown> {
  const script = document.createElement("script");
  script.src = `data/${name}.js?${stamp}`;
  await new Promise((settle) => {
    script.addEventListener("load", settle);
    script.addEventListener("error", settle);
    document.head.append(script);
  });
  script.remove();
  const file = delivered.get(script);
  if (file && file.stamp === stamp) return JSON.parse(strFromU8(inflateSync(strToU8(atob(file.packed), true))));
  requested.delete(name);
  if (file) throw new Error("The site has been updated since this page was opened. Reload the page.");
  const remedy = "Check the connection, or that the whole folder was copied, and reload the page.";
  throw new Error(`The file data/${name}.js did not load. ${remedy}`);
}

export const load = <T>(name: DataName<T>): Promise<T> => entryOf(requested, name, () => request(name)) as Promise<T>;

/** An answer, and the row behind it if there is one. */
export interface Reading {
  readonly answer: Factor | NoFactor;
  readonly factor?: SiteFactor;
}

export const seriesOf = ({ factors }: ViewData, series: Series): SiteFactor[] =>
  factors.filter((factor) => inSeries(factor, series));

export function siteStore(index: SiteIndex, data: ViewData & Partial<CountryData>): FactorStore {
  const { factors, jrc, partners = {} } = data;
  const others = Object.entries(partners).map(([geo, name]) => ({ geo, name, aliases: [] }));
  const countries = indexBy([...others, ...index.countries], ({ geo }) => geo);
  return {
    ...index,
    name: datasetName(index),
    methods: index.methods.map(describeMethod),
    accuracy: () => index.accuracy,
    countries: () => index.countries,
    findCountry: (geo) => countries.get(geo),
    range: (row: SiteFactor, measure) => row.ranges?.[measure] ?? null,
    ...listedRows(factors, jrc),
  };
}

export type Ask = (change?: Partial<State>) => Reading;

/** Answers the reader's choices, with some changed. Only a country's file holds all that an answer's notes need. */
export function askerOf({ index, state }: Context, data: ViewData): Ask {
  const store = siteStore(index, data);
  return (change) => {
    const { geo, year, method, carrier, basis, measure, unit } = { ...state, ...change };
    const answer = answerTo({ geo, year, method, carrier, basis, measure, unit }, store);
    const key = { ...answer, year: Number(answer.year) };
    return { answer, factor: answer.tier ? store.factors(carrier, geo).find(hasKey(key)) : undefined };
  };
}
