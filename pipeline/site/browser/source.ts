// The page asks the look-up of `factors get` itself, over a data file, so that values, caveats and refusals cannot differ.

import type { Factor, NoFactor } from "../../../schemas/answers.ts";
import {
  BREAKDOWN_CELLS,
  type CountryData,
  inSeries,
  type Series,
  type SiteFactor,
  type SiteIndex,
  type ViewData,
} from "../../../schemas/site.ts";
import { eachMeasure, type FactorMeasure, factorCells, isPart } from "../../../schemas/terms.ts";
import { type FactorKey, type FactorSource, hasKey } from "../../factors/source.ts";
import { answerTo } from "../../factors/table/rows.ts";
import { namedBreakdown, partTPerMwh } from "../../factors/words/parts.ts";
import { describeMethod } from "../../reference/own-figures.ts";
import { groupBy, indexBy, pluck } from "../../support/collections.ts";
import type { Context, State } from "./state.ts";
import { datasetName } from "./words.ts";

/** An answer, and the row behind it if there is one. */
export interface Reading {
  readonly answer: Factor<FactorMeasure> | NoFactor<FactorMeasure>;
  readonly factor?: SiteFactor;
}

/** In t/MWh. Null if it is withheld, and undefined if there is no such value. */
export function measured(factor: SiteFactor | undefined, measure: FactorMeasure): number | null | undefined {
  if (!factor?.tPerMwh) return factor && null;
  if (!isPart(measure)) return factor.tPerMwh[measure];
  return partTPerMwh(namedBreakdown(BREAKDOWN_CELLS, factor.breakdown), measure) ?? undefined;
}

export function seriesOf({ factors }: ViewData, series: Series): SiteFactor[] {
  return factors.filter((factor) => inSeries(factor, series));
}

function siteSource(index: SiteIndex, { factors, jrc, partners = {} }: ViewData & Partial<CountryData>): FactorSource {
  const byCountry = groupBy(factors, ({ geo }) => geo);
  const rowAt = (key: FactorKey): SiteFactor | undefined => byCountry.get(key.geo)?.find(hasKey(key));
  const others = Object.entries(partners).map(([geo, name]) => ({ geo, name, aliases: [] }));
  const countries = indexBy([...others, ...index.countries], ({ geo }) => geo);
  const methods = index.methods.map(describeMethod);
  return {
    name: datasetName(index),
    sample: index.sample,
    methods: pluck(methods, "id"),
    hasBreakdown: index.hasBreakdown,
    hasParts: (method) => index.methodsWithParts.includes(method),
    method: (id) => methods.find((method) => method.id === id),
    breakdown: (key) => namedBreakdown(BREAKDOWN_CELLS, rowAt(key)?.breakdown),
    findCountry: (geo) => countries.get(geo),
    countries: () => index.countries,
    factors: (carrier, geo) =>
      (byCountry.get(geo) ?? [])
        .filter((factor) => factor.carrier === carrier)
        .map((factor) => ({ ...factor, ...factorCells(factor.tPerMwh ?? eachMeasure(() => null)) })),
    steps: (key) => rowAt(key)?.steps,
    accuracy: () => index.accuracy,
    range: (key, measure) => rowAt(key)?.ranges?.[measure] ?? null,
    jrc: (geo) => jrc.filter((figure) => figure.geo === geo),
  };
}

export type Ask = (change?: Partial<State>) => Reading;

/** Answers the reader's choices, with some changed. Only a country's file holds all that an answer's notes need. */
export function askerOf({ index, state }: Context, data: ViewData): Ask {
  const source = siteSource(index, data);
  return (change) => {
    const { geo, year, method, carrier, basis, measure, unit } = { ...state, ...change };
    const answer = answerTo({ geo, year, method, carrier, basis, measure, unit }, source);
    const isAnswered = (row: SiteFactor): boolean =>
      row.geo === geo && row.year === answer.year && inSeries(row, answer);
    return { answer, factor: answer.tier ? data.factors.find(isAnswered) : undefined };
  };
}
