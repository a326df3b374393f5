// The explorer's data files: what `factors site` writes, and what the page loads when it needs it.
// Only the page written beside them reads them. This file imports types alone, so that the page can use it.

import type { Citation } from "./citation.ts";
import type { Descriptor, SourceRecord } from "./datapackage.ts";
import type { FactorRange, FactorStore, StoredFactor } from "./factor-record.ts";
import type { FactorsJson } from "./factors-json.ts";
import type { Recipe } from "./recipe.ts";
import type { JrcElectricity } from "./reference.ts";
import type { Row } from "./tables.ts";
import type { Carrier, Measure, SectorSource, Tier } from "./terms.ts";

/** Each data file is a classic script that calls this global, since a page on file:// can fetch nothing. */
export const DATA_CALLBACK = "gridFactorsData";

export const NOTICES_FILE = "third-party-notices.txt";

export interface DataFile {
  /** The same in the page and all its files, so that a cached page never shows another release's numbers. */
  readonly stamp: string;
  /** The data as JSON, deflated, in base64. */
  readonly packed: string;
}

/** A calendar year, or each country's own last year with a value. */
export type YearChoice = number | "latest";

export type Series = Pick<Row<"workings">, "method" | "carrier" | "basis">;

export interface SiteFactor extends StoredFactor {
  /** Only in a country's file. */
  readonly ranges?: Partial<Record<Measure, FactorRange | null>>;
  /** The same: the sources and editions that this row rests on, as a citation names them. */
  readonly restsOn?: string;
}

/** How far one tier reaches. */
export interface TierReach {
  readonly carrier: Carrier;
  readonly tier: Tier;
  readonly countries: number;
  readonly firstYear: number;
  readonly lastYear: number;
  readonly countriesInLastYear: number;
}

export const FRAMES = ["europe", "world"] as const;
export type Frame = (typeof FRAMES)[number];

export interface SiteIndex extends Pick<FactorStore, "methodsWithParts" | "breakdownColumns"> {
  /** Null for a build. */
  readonly version: string | null;
  /** As `factors table` names the dataset in its column `release`. */
  readonly release: string;
  readonly citation?: Citation;
  readonly sample: boolean;
  /** The sources and their editions, as a citation names them. */
  readonly basedOn: string;
  readonly methods: readonly Recipe[];
  readonly countries: FactorsJson["countries"];
  /** Rising. */
  readonly years: readonly number[];
  /** None if no country has a shape. */
  readonly frames: readonly Frame[];
  /** The years in which a carrier has values, and the map that shows most of them. */
  readonly carriers: Readonly<Record<Carrier, { readonly years: readonly number[]; readonly map: Frame }>>;
  readonly hasChanges: boolean;
  readonly hasWorld: boolean;
  readonly accuracy: ReadonlyArray<Row<"accuracy">>;
  readonly reach: readonly TierReach[];
}

/** Every country, for one series and year. */
export interface ViewData {
  readonly factors: readonly SiteFactor[];
  /** Those that must stand beside a value. */
  readonly jrc: readonly JrcElectricity[];
}

/** In t CO2, summed over its subsectors. Null if one of them is withheld. */
export type SectorTotal = { readonly sector: string } & Readonly<Record<SectorSource, number | null>>;

export interface CountryData extends ViewData {
  /** The names of the other countries that its caveats may name. */
  readonly partners: Readonly<Record<string, string>>;
  /** In the order of the years. */
  readonly sectors: ReadonlyArray<{ readonly year: number; readonly totals: readonly SectorTotal[] }>;
}

/** A row of contributions.csv. Without field names, since these are most of a site's bytes. */
export type StoredTerm = readonly [
  kind: "export" | "fuel" | "import",
  item: string,
  mwhPerMwh: number,
  ...tPerMwhByMeasure: number[],
];

/** The terms of one country's factors. */
export interface TermsData {
  /** Of the fuels and partners. */
  readonly names: Readonly<Record<string, string>>;
  /** Each list once, since methods share many. */
  readonly lists: ReadonlyArray<readonly StoredTerm[]>;
  /** In the order of the country's `factors`. `inferred` are the partners that no table names, joined by semicolons. */
  readonly rows: ReadonlyArray<{ readonly list: number; readonly unknownShare?: number; readonly inferred?: string }>;
}

export interface RegionYear {
  readonly year: number;
  /** In t CO2. */
  readonly sectors: ReadonlyArray<{ readonly sector: string; readonly direct: number; readonly indirect: number }>;
  /** Only if it matters: about how much of the CO2 is missing, and the countries that have most of that. */
  readonly lacking?: { readonly share: number; readonly countries: readonly string[] };
  /** Of electricity. Null if too much of it is missing. */
  readonly co2TPerMwh: number | null;
}

/** The world first, then LBNL's regions. None if the dataset's balances do not cover the world. */
export type WorldData = ReadonlyArray<{ readonly region: string; readonly years: readonly RegionYear[] }>;

export type Point = [x: number, y: number];

/** Shapes already projected and cut to the frame. */
export interface MapData {
  readonly width: number;
  readonly height: number;
  readonly shapes: ReadonlyArray<{
    /** Null for land that has no code. */
    readonly geo: string | null;
    readonly rings: Point[][];
    /** Where to mark a country that is too small to see. */
    readonly dot?: Point;
  }>;
}

export interface AboutData {
  readonly descriptor: Descriptor;
  readonly downloads: ReadonlyArray<{ readonly name: string; readonly title: string; readonly bytes: number }>;
  readonly corrections: readonly string[];
  /** The sample's invented sources have no licence. */
  readonly sources: ReadonlyArray<SourceRecord & { readonly licence?: Descriptor["licenses"][number] }>;
}

/** A file's name, with the type of what it holds. */
export type DataName<T> = string & { readonly holds?: T };

// A method goes by its place in the index: ids hold signs that hosts treat differently, and may differ by case alone.
function seriesName(index: SiteIndex, { method, carrier, basis }: Series): string {
  return `${index.methods.findIndex(({ id }) => id === method)}-${carrier}-${basis}`;
}

export const dataName = {
  index: "index" as DataName<SiteIndex>,
  about: "about" as DataName<AboutData>,
  map: (frame: Frame): DataName<MapData> => `maps/${frame}`,
  country: (geo: string): DataName<CountryData> => `countries/${geo}`,
  view: (index: SiteIndex, series: Series, year: YearChoice): DataName<ViewData> =>
    `views/${seriesName(index, series)}-${year}`,
  terms: (geo: string): DataName<TermsData> => `terms/${geo}`,
  world: "world" as DataName<WorldData>,
};

export function inSeries(row: Series, series: Series): boolean {
  return row.method === series.method && row.carrier === series.carrier && row.basis === series.basis;
}
