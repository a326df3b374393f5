// A dataset's tables, regrouped into the small files that the page loads: by view, by country and by series.

import type { Dataset } from "../../schemas/datapackage.ts";
import type { JrcElectricity } from "../../schemas/reference.ts";
import {
  type CountryData,
  type CountryFactor,
  factorIn,
  type Series,
  type SiteFactor,
  type StoredTerm,
  type TermsData,
  type ViewData,
  type YearChoice,
} from "../../schemas/site.ts";
import type { Row } from "../../schemas/tables.ts";
import { CARRIERS, factorColumn, MEASURES, measuresIn } from "../../schemas/terms.ts";
import { isLargeFallback } from "../dataset/words/caveats.ts";
import { hasGap } from "../dataset/words/jrc-gaps.ts";
import { jrcSeries } from "../dataset/words/jrc-tables.ts";
import { termNamer } from "../dataset/words/labels.ts";
import { factsOf } from "../lookup/assess.ts";
import { newSource, rangeIn } from "../lookup/get.ts";
import { countryName } from "../reference/countries.ts";
import { jrcElectricity } from "../reference/shared-tables.ts";
import { groupBy, indexBy, nearestYear, once, pluck } from "../support/collections.ts";

export const seriesKey = ({ method, carrier, basis }: Series): string => `${method} ${carrier} ${basis}`;
const rowKey = (row: Series & { year: number }): string => `${seriesKey(row)} ${row.year}`;

const jrcByCountry = once(() => groupBy(jrcElectricity(), ({ geo }) => geo));

function needsJrc(factor: SiteFactor): boolean {
  const jrc = jrcByCountry().get(factor.geo) ?? [];
  return factor.fallbackShare !== undefined || MEASURES.some((measure) => hasGap(factor, { measure, jrc }));
}

/** One country's rows of electricity.csv and heat.csv, each series in the order of its years. */
export function factorsOf(dataset: Dataset, geo: string): SiteFactor[] {
  const source = { ...newSource(dataset), jrc: () => jrcByCountry().get(geo) ?? [] };
  return CARRIERS.flatMap((carrier) =>
    source.factors(carrier, geo).map((row): SiteFactor => {
      const { method, basis, year, flags, tier } = row;
      const facts = factsOf(source, row, measuresIn);
      const fallbackShare = isLargeFallback(facts.fallbackShare) ? Number(facts.fallbackShare) : undefined;
      const factor = {
        method,
        carrier,
        basis,
        geo,
        year,
        tPerMwh: measuresIn(row),
        flags,
        tier,
        ...facts,
        fallbackShare,
      };
      return needsJrc(factor) || facts.beside?.years[0]?.year === year ? factor : { ...factor, beside: undefined };
    }),
  );
}

export function countryData(dataset: Dataset, geo: string, factors: readonly SiteFactor[]): CountryData {
  const uncertainty = groupBy(dataset.rows("uncertainty", { geo }), rowKey);
  const withRanges = (factor: SiteFactor): CountryFactor => {
    const ranges = uncertainty.get(rowKey(factor))?.map((row) => [row.measure, rangeIn(row) ?? undefined]);
    return { ...factor, ranges: ranges && Object.fromEntries(ranges) };
  };
  return { factors: factors.map(withRanges), jrc: jrcByCountry().get(geo) ?? [] };
}

/** The JRC's points that must stand beside these values. */
export function jrcBeside(factors: readonly SiteFactor[]): JrcElectricity[] {
  const points = factors.filter(needsJrc).flatMap(({ geo, year, method, beside }) => {
    const series = jrcSeries(jrcByCountry().get(geo) ?? [], method);
    const years = beside ? pluck(beside.years, "year") : [nearestYear(series, year)?.year];
    return series.filter((figure) => years.includes(figure.year));
  });
  return [...new Set(points)];
}

/** `factors` are one series' rows, for every country. */
export function viewData(factors: readonly SiteFactor[], year: YearChoice): ViewData {
  const shown = [...groupBy(factors, ({ geo }) => geo).values()].flatMap((series) => factorIn(series, year) ?? []);
  return { factors: shown, jrc: jrcBeside(shown) };
}

function storedTerm(row: Row<"contributions">): StoredTerm {
  return [row.kind, row.item, row.mwh_per_mwh, ...MEASURES.map((measure) => row[factorColumn(measure)])];
}

/** The terms behind each series that a country has. */
export function termsData(dataset: Dataset, geo: string, factors: readonly SiteFactor[]): Array<[Series, TermsData]> {
  const termName = termNamer(dataset.rows("fuels"), countryName);
  const contributions = groupBy(dataset.rows("contributions", { geo }), rowKey);
  const workings = indexBy(dataset.rows("workings", { geo }), rowKey);
  return [...groupBy(factors, seriesKey).values()].map((series) => {
    const names: Record<string, string> = {};
    const years = series.map((factor) => {
      const rows = contributions.get(rowKey(factor)) ?? [];
      for (const row of rows) names[row.item] ??= termName(row);
      const working = workings.get(rowKey(factor));
      return {
        year: factor.year,
        terms: rows.map(storedTerm),
        unknownShare: working?.unknown_share ?? null,
        defaultPartners: working?.default_partners.split(";").filter(Boolean) ?? [],
      };
    });
    return [series[0], { names, years }];
  });
}
