// A dataset's tables, regrouped into the small files that the page loads: by view, by country and by series.

import type { Dataset } from "../../schemas/dataset.ts";
import {
  type CountryData,
  type CountryFactor,
  type Factor,
  factorIn,
  type JrcPoint,
  nearestPoints,
  type Series,
  type StoredTerm,
  type TermsData,
  type ViewData,
  type YearChoice,
} from "../../schemas/site.ts";
import type { Row } from "../../schemas/tables.ts";
import { CARRIERS, LARGE_FALLBACK_SHARE, type Measures, splitFlags } from "../../schemas/terms.ts";
import { jrcSetOf } from "../lookup/jrc-tables.ts";
import { products } from "../reference/codes.ts";
import { countryName } from "../reference/countries.ts";
import { jrcElectricity } from "../reference/published.ts";
import { groupBy, indexBy, once } from "../support/collections.ts";

export const seriesKey = ({ method, carrier, basis }: Series): string => `${method} ${carrier} ${basis}`;
const rowKey = (row: Series & { year: number }): string => `${seriesKey(row)} ${row.year}`;

const jrcByCountry = once(() => {
  const points = jrcElectricity().map(
    ({ geo, year, measure, t_per_mwh, table, source, warning }): JrcPoint => ({
      geo,
      year,
      measure,
      tPerMwh: t_per_mwh,
      withTrade: jrcSetOf({ table }) === "eu",
      source,
      warning,
    }),
  );
  return groupBy(points, ({ geo }) => geo);
});

function measuresOf({
  co2_t_per_mwh: co2,
  ghg_t_per_mwh: ghg,
  lca_t_per_mwh: lca,
}: Row<"electricity">): Measures | null {
  return co2 === null || ghg === null || lca === null ? null : { co2, ghg, lca };
}

/** One country's rows of electricity.csv and heat.csv, each series in the order of its years. */
export function factorsOf(dataset: Dataset, geo: string): Factor[] {
  const workings = indexBy(dataset.rows("workings", { geo }), rowKey);
  return CARRIERS.flatMap((carrier) =>
    dataset.rows(carrier, { geo }).map((row): Factor => {
      const key = { method: row.method, carrier, basis: row.basis, geo, year: row.year };
      const share = workings.get(rowKey(key))?.fallback_share ?? 0;
      const fallbackShare = share > LARGE_FALLBACK_SHARE ? share : undefined;
      return { ...key, tPerMwh: measuresOf(row), flags: splitFlags(row.flags), fallbackShare };
    }),
  );
}

export function countryData(dataset: Dataset, geo: string, factors: readonly Factor[]): CountryData {
  const uncertainty = groupBy(dataset.rows("uncertainty", { geo }), rowKey);
  const withRanges = (factor: Factor): CountryFactor => {
    const ranges = uncertainty.get(rowKey(factor))?.map((row) => [
      row.measure,
      {
        low: row.low_t_per_mwh,
        high: row.high_t_per_mwh,
        chpLow: row.chp_low_t_per_mwh,
        chpHigh: row.chp_high_t_per_mwh,
      },
    ]);
    return { ...factor, ranges: ranges && Object.fromEntries(ranges) };
  };
  return { factors: factors.map(withRanges), jrc: jrcByCountry().get(geo) ?? [] };
}

/** The JRC's points that must stand beside these values. */
export function jrcBeside(factors: readonly Factor[]): JrcPoint[] {
  const points = factors
    .filter(({ fallbackShare }) => fallbackShare !== undefined)
    .flatMap(({ geo, year }) => nearestPoints(jrcByCountry().get(geo) ?? [], year));
  return [...new Set(points)];
}

/** `factors` are one series' rows, for every country. */
export function viewData(factors: readonly Factor[], year: YearChoice): ViewData {
  const shown = [...groupBy(factors, ({ geo }) => geo).values()].flatMap((series) => factorIn(series, year) ?? []);
  return { factors: shown, jrc: jrcBeside(shown) };
}

const productNames = once(() => new Map(products().map(({ product, name }) => [product, name])));

function termName({ kind, item }: Row<"contributions">): string {
  return kind === "fuel" ? (productNames().get(item) ?? item) : countryName(item);
}

/** The terms behind each series that a country has. */
export function termsData(dataset: Dataset, geo: string, factors: readonly Factor[]): Array<[Series, TermsData]> {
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
        terms: rows.map(
          (row): StoredTerm => [
            row.kind,
            row.item,
            row.mwh_per_mwh,
            row.co2_t_per_mwh,
            row.ghg_t_per_mwh,
            row.lca_t_per_mwh,
          ],
        ),
        unknownShare: working?.unknown_share ?? null,
        defaultPartners: working?.default_partners.split(";").filter(Boolean) ?? [],
      };
    });
    return [series[0], { names, years }];
  });
}
