// The page asks the look-up of `factors get` itself, over a data file, so that values, caveats and refusals cannot differ.

import type { Factor, NoFactor } from "../../../schemas/answers.ts";
import type { FactorStore } from "../../../schemas/factor-record.ts";
import {
  type CountryData,
  inSeries,
  type Series,
  type SiteFactor,
  type SiteIndex,
  type ViewData,
} from "../../../schemas/site.ts";
import { answerTo } from "../../factors/look-up.ts";
import { hasKey, listedRows } from "../../factors/stored.ts";
import { describeMethod } from "../../reference/own-figures.ts";
import { indexBy } from "../../support/collections.ts";
import type { Context, State } from "./state.ts";
import { datasetName } from "./words.ts";

/** An answer, and the row behind it if there is one. */
export interface Reading {
  readonly answer: Factor | NoFactor;
  readonly factor?: SiteFactor;
}

export function seriesOf({ factors }: ViewData, series: Series): SiteFactor[] {
  return factors.filter((factor) => inSeries(factor, series));
}

export function siteStore(
  index: SiteIndex,
  { factors, jrc, partners = {} }: ViewData & Partial<CountryData>,
): FactorStore {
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
