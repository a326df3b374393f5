// A dataset's tables, regrouped into the small files that the page loads: by view, by country and by series.

import type { Dataset } from "../../schemas/datapackage.ts";
import type { JrcElectricity } from "../../schemas/reference.ts";
import {
  BREAKDOWN_CELLS,
  type CountryData,
  type Series,
  type SiteFactor,
  type StoredTerm,
  type TermsData,
  type ViewData,
  type YearChoice,
} from "../../schemas/site.ts";
import type { Row } from "../../schemas/tables.ts";
import { CARRIERS, FACTOR_MEASURES, factorColumn, MEASURES, measuresIn, splitFlags } from "../../schemas/terms.ts";
import { newSource, rangeIn } from "../factors/get.ts";
import { jrcBesideOf } from "../factors/jrc-comparison.ts";
import { jrcSeries } from "../factors/jrc-figures.ts";
import { isLargeFallback } from "../factors/words/caveats.ts";
import { hasGap } from "../factors/words/jrc.ts";
import { termNamer } from "../factors/words/labels.ts";
import { countryName } from "../reference/countries.ts";
import { jrcElectricity } from "../reference/shared-tables.ts";
import { groupBy, indexBy, nearestYear, once, pluck } from "../support/collections.ts";
import { measured } from "./browser/source.ts";
import { sectorData } from "./sector-data.ts";

export const seriesKey = ({ method, carrier, basis }: Series): string => `${method} ${carrier} ${basis}`;
const rowKey = (row: Series & { year: number }): string => `${seriesKey(row)} ${row.year}`;

const jrcByCountry = once(() => groupBy(jrcElectricity(), ({ geo }) => geo));

function needsJrc(factor: SiteFactor): boolean {
  const jrc = jrcByCountry().get(factor.geo) ?? [];
  return isLargeFallback(factor.steps?.fallback_share) || MEASURES.some((measure) => hasGap(factor, { measure, jrc }));
}

/** The cells of workings.csv that the caveats read. */
const TOLD_STEPS = [
  "fallback_share",
  "default_partners",
  "withheld_for",
  "anchor_year",
  "weak_for",
  "doubts_from",
  ...MEASURES.map((measure) => `nuclear_apart_${factorColumn(measure)}` as const),
] as const;

function toldSteps(row: Partial<Row<"workings">> = {}): SiteFactor["steps"] {
  const isTold = (name: (typeof TOLD_STEPS)[number]): boolean =>
    name === "fallback_share" ? isLargeFallback(row[name]) : (row[name] ?? "") !== "";
  const cells = TOLD_STEPS.filter(isTold).map((name) => [name, row[name]]);
  return cells.length > 0 ? Object.fromEntries(cells) : undefined;
}

/** One country's rows of electricity.csv and heat.csv, each series in the order of its years. */
export function factorsOf(dataset: Dataset, geo: string): SiteFactor[] {
  const source = { ...newSource(dataset), jrc: () => jrcByCountry().get(geo) ?? [] };
  return CARRIERS.flatMap((carrier) =>
    source.factors(carrier, geo).map((row): SiteFactor => {
      const { method, basis, year, flags, tier } = row;
      const parts = source.breakdown(row);
      return {
        ...{ method, carrier, basis, geo, year, tPerMwh: measuresIn(row), flags, tier },
        steps: toldSteps(source.steps(row)),
        breakdown: parts && BREAKDOWN_CELLS.map((name) => parts[name]),
        beside: jrcBesideOf(source, row),
      };
    }),
  );
}

function partnersIn({ steps: { default_partners = "", doubts_from = "" } = {} }: SiteFactor): string[] {
  return [...splitFlags(default_partners), ...splitFlags(doubts_from).map((doubt) => doubt.replace(/.*:/, ""))];
}

export function countryData(dataset: Dataset, geo: string, factors: readonly SiteFactor[]): CountryData {
  const uncertainty = groupBy(dataset.rows("uncertainty", { geo }), rowKey);
  const withRanges = (factor: SiteFactor): SiteFactor => {
    const ranges = uncertainty.get(rowKey(factor))?.map((row) => [row.measure, rangeIn(row) ?? undefined]);
    return { ...factor, ranges: ranges && Object.fromEntries(ranges) };
  };
  return {
    factors: factors.map(withRanges),
    jrc: jrcByCountry().get(geo) ?? [],
    partners: Object.fromEntries([...new Set(factors.flatMap(partnersIn))].map((code) => [code, countryName(code)])),
    sectors: sectorData(dataset.rows("sectors", { geo })),
  };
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

/** Every row of a country's series that "latest" may mean: that depends on the measure. The last row says if later years are withheld. */
function latestRows(series: readonly SiteFactor[]): SiteFactor[] {
  const last = FACTOR_MEASURES.flatMap(
    (measure) => series.findLast((factor) => typeof measured(factor, measure) === "number") ?? [],
  );
  return series.filter((factor) => last.includes(factor) || factor === series.at(-1));
}

/** `factors` are one series' rows, for every country. */
export function viewData(factors: readonly SiteFactor[], year: YearChoice): ViewData {
  const shown =
    year === "latest"
      ? [...groupBy(factors, ({ geo }) => geo).values()].flatMap(latestRows)
      : factors.filter((factor) => factor.year === year);
  // A table says less than a card, and the first view must stay light.
  const lean = shown.map((factor) => (needsJrc(factor) ? factor : { ...factor, beside: undefined }));
  return { factors: lean, jrc: jrcBeside(shown) };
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
