// What the site says of the dataset as a whole: its countries, years and methods, its files, sources and licences.

import { statSync } from "node:fs";
import { join } from "node:path";
import type { Citation } from "../../schemas/citation.ts";
import type { Dataset } from "../../schemas/datapackage.ts";
import type { AboutData, Frame, SiteIndex, TierReach } from "../../schemas/site.ts";
import { CARRIERS, type Carrier, eachCarrier, isAggregate, measuresIn, TIERS, WORLD } from "../../schemas/terms.ts";
import { DESCRIPTOR_FILE } from "../dataset/descriptor.ts";
import { storeOf } from "../dataset/store.ts";
import { releaseOf } from "../factors/table/table.ts";
import { countriesOf } from "../reference/countries.ts";
import { correctedCell } from "../sources/corrections.ts";
import { providerNamed } from "../sources/providers.ts";
import { compareText, distinct, pluck } from "../support/collections.ts";
import { foldName } from "../support/names.ts";
import { changesOf } from "./changes-data.ts";
import { citedSource } from "./cited-sources.ts";
import type { SiteAssets } from "./compile/assets.ts";
import { coversWorld } from "./world-data.ts";

/** What most readers come for. */
const FIRST_FILES = [
  "electricity.csv",
  "heat.csv",
  "fuels.csv",
  "factors.xlsx",
  "jrc-layout.xlsx",
  "factors.json",
  "factors.parquet",
];

/** The frames that these countries need, the one that suits most of them first. */
export function framesFor(geos: ReadonlySet<string>, inEurope: SiteAssets["inEurope"]): Frame[] {
  const drawn = [...geos].flatMap((geo) => inEurope[geo] ?? []);
  const europeans = drawn.filter(Boolean).length;
  if (europeans === drawn.length) return europeans > 0 ? ["europe"] : [];
  return europeans > drawn.length / 2 ? ["europe", "world"] : ["world", "europe"];
}

/** Of the values under any method and on either basis. */
function reachOf(dataset: Dataset, carrier: Carrier): TierReach[] {
  const valued = dataset.rows(carrier).filter((row) => !isAggregate(row.geo) && measuresIn(row));
  return TIERS.flatMap((tier) => {
    const rows = valued.filter((row) => row.tier === tier);
    if (rows.length === 0) return [];
    const years = distinct(pluck(rows, "year"));
    const [firstYear, lastYear] = [Math.min(...years), Math.max(...years)];
    const since = (first: number): number => new Set(rows.flatMap(({ geo, year }) => (year >= first ? geo : []))).size;
    return { carrier, tier, firstYear, lastYear, countries: since(firstYear), countriesInLastYear: since(lastYear) };
  });
}

export function siteIndex(dataset: Dataset, { inEurope }: SiteAssets, citation?: Citation): SiteIndex {
  const { version, sources, grid_factors } = dataset.descriptor;
  const rows = CARRIERS.flatMap((carrier) => dataset.rows(carrier));
  const { breakdownColumns, methodsWithParts } = storeOf(dataset);
  const frames = framesFor(new Set(pluck(rows, "geo")), inEurope);
  const carriers = eachCarrier((carrier) => {
    const valued = dataset.rows(carrier).filter(measuresIn);
    const [map = frames[0] ?? "europe"] = framesFor(new Set(pluck(valued, "geo")), inEurope);
    return { years: distinct(pluck(valued, "year")), map };
  });

  return {
    version: version ?? null,
    release: releaseOf(dataset),
    citation,
    sample: grid_factors.sample,
    basedOn: sources.map(citedSource).join("; "),
    methods: grid_factors.recipes,
    countries: countriesOf(rows).sort((a, b) => compareText(foldName(a.name), foldName(b.name))),
    years: distinct(rows.map(({ year }) => year)),
    frames,
    carriers,
    hasChanges: changesOf(dataset) !== undefined,
    hasWorld: rows.some(({ geo }) => geo === WORLD) || coversWorld(dataset),
    breakdownColumns,
    methodsWithParts,
    accuracy: dataset.rows("accuracy"),
    reach: CARRIERS.flatMap((carrier) => reachOf(dataset, carrier)),
  };
}

/** Those that the descriptor lists, and itself: whatever else lies in the folder is not ours to publish. */
function datasetFiles({ folder, descriptor }: Dataset): AboutData["downloads"] {
  const listed = descriptor.resources.map(({ path, title, bytes }) => ({ name: path, title: `${title ?? ""}`, bytes }));
  const rank = (name: string): number => (FIRST_FILES.includes(name) ? FIRST_FILES.indexOf(name) : FIRST_FILES.length);
  const { size } = statSync(join(folder, DESCRIPTOR_FILE));
  return [
    ...listed.sort((a, b) => rank(a.name) - rank(b.name)),
    { name: DESCRIPTOR_FILE, title: "Columns, hashes, recipes and sources, as a Data Package", bytes: size },
  ];
}

export function aboutData(dataset: Dataset): AboutData {
  const { descriptor } = dataset;
  const corrections = descriptor.grid_factors.corrections.map(
    (fix) => `${correctedCell(fix)}: ${fix.expected} becomes ${fix.corrected} (${fix.unit}). ${fix.reason}`,
  );
  const sources = descriptor.sources.map((source) => ({
    ...source,
    licence: descriptor.grid_factors.sample ? undefined : providerNamed(source.provider)?.licence,
  }));
  return { descriptor, downloads: datasetFiles(dataset), corrections, sources };
}
