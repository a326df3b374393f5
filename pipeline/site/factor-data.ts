// A dataset's tables, regrouped into the small files that the page loads: by view, by country and by series.

import type { Dataset } from "../../schemas/datapackage.ts";
import type { FactorStore, StoredFactor } from "../../schemas/factor-record.ts";
import type {
  CountryData,
  Series,
  SiteFactor,
  StoredTerm,
  TermsData,
  ViewData,
  YearChoice,
} from "../../schemas/site.ts";
import type { Row } from "../../schemas/tables.ts";
import { FACTOR_MEASURES, factorColumn, MEASURES, splitFlags } from "../../schemas/terms.ts";
import { storeOf } from "../dataset/store.ts";
import { comparedYears, jrcCaveat, jrcSeries } from "../factors/jrc-comparison.ts";
import { isLargeFallback, tPerMwhOf } from "../factors/stored.ts";
import { termNamer } from "../factors/words/labels.ts";
import { countryName } from "../reference/countries.ts";
import { groupBy, indexBy, nearestYear } from "../support/collections.ts";
import { sectorData } from "./sector-data.ts";

export const seriesKey = ({ method, carrier, basis }: Series): string => `${method} ${carrier} ${basis}`;
const rowKey = (row: Series & { year: number }): string => `${seriesKey(row)} ${row.year}`;

function partnersIn({ default_partners = "", doubts_from = "" }: StoredFactor): string[] {
  return [...splitFlags(default_partners), ...splitFlags(doubts_from).map((doubt) => doubt.replace(/.*:/, ""))];
}

export function countryData(dataset: Dataset, geo: string, factors: readonly StoredFactor[]): CountryData {
  const store = storeOf(dataset);
  const withRanges = (row: StoredFactor): SiteFactor => {
    const ranges = MEASURES.map((measure) => [measure, store.range(row, measure) ?? undefined]);
    return { ...row, ranges: Object.fromEntries(ranges) };
  };
  return {
    factors: factors.map(withRanges),
    jrc: store.jrc(geo),
    partners: Object.fromEntries([...new Set(factors.flatMap(partnersIn))].map((code) => [code, countryName(code)])),
    sectors: sectorData(dataset.rows("sectors", { geo })),
  };
}

/** Every row of a country's series that "latest" may mean: that depends on the measure. The last row says if later years are withheld. */
function latestRows(store: FactorStore, series: readonly StoredFactor[]): StoredFactor[] {
  const last = FACTOR_MEASURES.map((measure) => series.findLast((row) => tPerMwhOf(store, row, measure) !== null));
  return series.filter((row) => last.includes(row) || row === series.at(-1));
}

/** One country's part of a view. A view must stay light, so it has the JRC's figures only where a caution needs them. */
function countryView(store: FactorStore, rows: readonly StoredFactor[]): ViewData {
  const factors = rows.map((row) => ({ ...row, compared_years: comparedYears(store, row) }));
  const needsJrc = (row: StoredFactor): boolean =>
    isLargeFallback(row.fallback_share) ||
    MEASURES.some((measure) => jrcCaveat(store, row, measure)?.code === "jrc_gap");
  if (!factors.some(needsJrc)) return { factors: rows, jrc: [] };
  const jrc = factors.flatMap(({ geo, method, year, compared_years }) => {
    const series = jrcSeries(store.jrc(geo), method);
    // The last figure says whether a year is judged at all.
    const years = [...compared_years, nearestYear(series, year), series.at(-1)].map((each) => each?.year);
    return series.filter((figure) => years.includes(figure.year));
  });
  return { factors, jrc: [...new Set(jrc)] };
}

/** `factors` are one series' rows, for every country. */
export function viewData(store: FactorStore, factors: readonly StoredFactor[], year: YearChoice): ViewData {
  const countries = [...groupBy(factors, ({ geo }) => geo).values()].map((series) =>
    countryView(store, year === "latest" ? latestRows(store, series) : series.filter((row) => row.year === year)),
  );
  return { factors: countries.flatMap((each) => each.factors), jrc: countries.flatMap((each) => each.jrc) };
}

function storedTerm(row: Row<"contributions">): StoredTerm {
  return [row.kind, row.item, row.mwh_per_mwh, ...MEASURES.map((measure) => row[factorColumn(measure)])];
}

/** The terms behind each series that a country has. */
export function termsData(dataset: Dataset, geo: string, factors: readonly StoredFactor[]): Array<[Series, TermsData]> {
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
