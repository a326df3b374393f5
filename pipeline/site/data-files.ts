// Every file under the site's data/: a dataset's tables, regrouped by view, by country and by series. They are small
// and many, so that no view's weight grows with the dataset.

import type { Dataset } from "../../schemas/datapackage.ts";
import type { FactorStore, StoredFactor } from "../../schemas/factor-record.ts";
import {
  type CountryData,
  type DataName,
  dataName,
  type Series,
  type SiteFactor,
  type SiteIndex,
  type StoredTerm,
  type TermsData,
  type ViewData,
} from "../../schemas/site.ts";
import { CHANGES_DATA } from "../../schemas/site-changes.ts";
import type { Row } from "../../schemas/tables.ts";
import {
  BASES,
  CARRIERS,
  FACTOR_MEASURES,
  factorColumn,
  MEASURES,
  type SectorSource,
  splitFlags,
} from "../../schemas/terms.ts";
import { factorKey, storeOf } from "../dataset/store.ts";
import { comparedYears, jrcCaveat, jrcSeries } from "../factors/jrc-comparison.ts";
import { isLargeFallback, tPerMwhOf } from "../factors/stored.ts";
import { termNamer } from "../factors/words/labels.ts";
import { countryName } from "../reference/countries.ts";
import { entryOf, groupBy, indexBy, nearestYear, pluck, sumOf } from "../support/collections.ts";
import { changesData, changesOf, explained } from "./changes-data.ts";
import { sourceCiter } from "./cited-sources.ts";
import type { SiteAssets } from "./compile/assets.ts";
import { aboutData } from "./description.ts";
import { worldData } from "./world-data.ts";

/** In whole tonnes. A sum that lacks a withheld part would pass for the whole, so it is withheld too. */
function totalOf(rows: readonly Row<"sectors">[], source: SectorSource): number | null {
  const parts = rows.filter((row) => row.source === source);
  return parts.some(({ co2_t }) => co2_t === null) ? null : Math.round(sumOf(parts, ({ co2_t }) => co2_t ?? 0));
}

function sectorData(rows: readonly Row<"sectors">[]): CountryData["sectors"] {
  return [...groupBy(rows, ({ year }) => year)].map(([year, ofYear]) => ({
    year,
    totals: [...groupBy(ofYear, ({ sector }) => sector)].map(([sector, parts]) => ({
      sector,
      direct: totalOf(parts, "direct"),
      electricity: totalOf(parts, "electricity"),
      heat: totalOf(parts, "heat"),
    })),
  }));
}

const seriesKey = ({ method, carrier, basis }: Series): string => `${method} ${carrier} ${basis}`;

function partnersIn({ default_partners = "", doubts_from = "" }: StoredFactor): string[] {
  return [...splitFlags(default_partners), ...splitFlags(doubts_from).map((doubt) => doubt.replace(/.*:/, ""))];
}

function countryData(dataset: Dataset, geo: string, factors: readonly SiteFactor[]): CountryData {
  const store = storeOf(dataset);
  const withRanges = (row: SiteFactor) => {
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
function countryInView(store: FactorStore, rows: readonly StoredFactor[]): ViewData {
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
function viewData(store: FactorStore, factors: readonly StoredFactor[], year: number | "latest"): ViewData {
  const countries = [...groupBy(factors, ({ geo }) => geo).values()].map((series) =>
    countryInView(store, year === "latest" ? latestRows(store, series) : series.filter((row) => row.year === year)),
  );
  return { factors: countries.flatMap((each) => each.factors), jrc: countries.flatMap((each) => each.jrc) };
}

const cellsOf = (row: Row<"contributions">): number[] => MEASURES.map((measure) => row[factorColumn(measure)]);

function termsData(dataset: Dataset, geo: string, factors: readonly StoredFactor[]): TermsData {
  const termName = termNamer(dataset.rows("fuels"), countryName);
  const contributions = groupBy(dataset.rows("contributions", { geo }), factorKey);
  const workings = indexBy(dataset.rows("workings", { geo }), factorKey);
  const [names, lists, places]: [Record<string, string>, StoredTerm[][], Map<string, number>] = [{}, [], new Map()];
  const rows = factors.map((factor) => {
    const own = contributions.get(factorKey(factor)) ?? [];
    for (const row of own) names[row.item] ??= termName(row);
    const terms = own.map((row): StoredTerm => [row.kind, row.item, row.mwh_per_mwh, ...cellsOf(row)]);
    const list = entryOf(places, JSON.stringify(terms), () => lists.push(terms) - 1);
    const { unknown_share, inferred_partners } = workings.get(factorKey(factor)) ?? {};
    return { list, unknownShare: unknown_share || undefined, inferred: inferred_partners || undefined };
  });
  return { names, lists, rows };
}

type File = [name: string, data: unknown];

/** Lets the compiler check that each name gets the data that the page expects under it. */
const file = <T>(name: DataName<T>, data: NoInfer<T>): File => [name, data];

export function* dataFiles(dataset: Dataset, index: SiteIndex, { maps }: SiteAssets): Generator<File> {
  yield file(dataName.index, index);
  yield file(dataName.about, aboutData(dataset));
  for (const frame of index.frames) yield file(dataName.map(frame), maps[frame]);

  const store = storeOf(dataset);
  const cite = sourceCiter(dataset, pluck(index.countries, "geo"));
  const [everyFactor, sectors] = [[] as StoredFactor[], new Map<string, CountryData["sectors"]>()];
  for (const { geo } of index.countries) {
    const factors = CARRIERS.flatMap((carrier) => store.factors(carrier, geo));
    const terms = termsData(dataset, geo, factors);
    const cited = factors.map((row, at) => {
      const { list = -1, inferred = "" } = terms.rows[at] ?? {};
      const partners = terms.lists[list]?.flatMap(([kind, item]) => (kind === "import" ? item : [])) ?? [];
      return { ...row, restsOn: cite(row, partners, splitFlags(inferred)) };
    });
    const country = countryData(dataset, geo, cited);
    everyFactor.push(...factors);
    sectors.set(geo, country.sectors);
    yield file(dataName.country(geo), country);
    yield file(dataName.terms(geo), terms);
  }
  if (index.hasWorld) yield file(dataName.world, worldData(dataset, sectors));

  const diff = changesOf(dataset);
  if (diff) yield file(CHANGES_DATA, changesData(dataset, explained(dataset, diff)));

  // Also the empty views: a file that is not there must mean a fault, never "no data".
  const bySeries = groupBy(everyFactor, seriesKey);
  for (const { id: method } of index.methods)
    for (const series of CARRIERS.flatMap((carrier) => BASES.map((basis) => ({ method, carrier, basis }))))
      for (const year of ["latest" as const, ...index.years])
        yield file(dataName.view(index, series, year), viewData(store, bySeries.get(seriesKey(series)) ?? [], year));
}
