// CO2 by end-use sector for the world and LBNL's regions. A row of regions.csv sums only the countries that have a
// figure, so each year is held against what the others had in their nearest year: a gap must not read as a fall.

import type { Dataset } from "../../schemas/datapackage.ts";
import type { CountryData, RegionYear, WorldData } from "../../schemas/site.ts";
import type { Row } from "../../schemas/tables.ts";
import { SECTOR_SOURCES, type SectorSource } from "../../schemas/terms.ts";
import { criterion } from "../compare/published/jrc.ts";
import { compareWorld } from "../compare/published/lbnl.ts";
import { countryName } from "../reference/countries.ts";
import { groupBy, nearestYear, oncePer, pluck, sumOf } from "../support/collections.ts";

const MOST_NAMED = 3;

/** As `factors verify` judges it. */
export const coversWorld = oncePer((dataset: Dataset): boolean =>
  compareWorld(dataset, criterion("least_world_share")).figures.some(({ ours }) => ours !== null),
);

type Sectors = ReadonlyMap<string, CountryData["sectors"]>;
type Gap = { readonly geo: string; readonly source: SectorSource; readonly t: number };

function gapsOf(geo: string, sectors: Sectors, year: number): Gap[] {
  return SECTOR_SOURCES.flatMap((source) => {
    const whole = sectors.get(geo)?.filter(({ totals }) => totals.every((total) => total[source] !== null));
    const nearest = nearestYear(whole, year);
    return nearest && nearest.year !== year
      ? { geo, source, t: sumOf(nearest.totals, (total) => total[source] ?? 0) }
      : [];
  });
}

const tonnesFrom = (rows: readonly Row<"regions">[], sources: readonly SectorSource[]): number =>
  sumOf(rows, ({ source, co2_t }) => (sources.includes(source) ? co2_t : 0));

/** `rows` are one region's in one year. `isCovered` is false for a year that only some providers have reached. */
function regionYear(
  year: number,
  rows: readonly Row<"regions">[],
  gaps: readonly Gap[],
): RegionYear & { isCovered: boolean } {
  const ofSectors = rows.filter(({ sector }) => sector !== "plants");
  const shareLacking = (...sources: SectorSource[]): number => {
    const t = sumOf(gaps, (gap) => (sources.includes(gap.source) ? gap.t : 0));
    return t && t / (t + tonnesFrom(ofSectors, sources));
  };
  const isCovered = (source: SectorSource): boolean => 1 - shareLacking(source) >= criterion("least_world_share");
  const share = shareLacking(...SECTOR_SOURCES);
  const isMarked = share > criterion("most_unmarked_share");
  const largest = new Set(
    pluck(
      gaps.toSorted((a, b) => b.t - a.t),
      "geo",
    ),
  );
  const countries = [...largest].slice(0, MOST_NAMED).map(countryName);
  const plants = rows.find(({ sector, source }) => sector === "plants" && source === "electricity");
  return {
    year,
    sectors: [...groupBy(ofSectors, ({ sector }) => sector)].map(([sector, same]) => ({
      sector,
      direct: Math.round(tonnesFrom(same, ["direct"])),
      indirect: Math.round(tonnesFrom(same, ["electricity", "heat"])),
    })),
    lacking: isMarked ? { share, countries } : undefined,
    co2TPerMwh: (!isMarked && isCovered("electricity") ? plants?.co2_t_per_mwh : null) ?? null,
    isCovered: isCovered("direct"),
  };
}

/** `sectors` are each country's. */
export function worldData(dataset: Dataset, sectors: Sectors): WorldData {
  if (!coversWorld(dataset)) return [];
  const regions = [...groupBy(dataset.rows("regions"), ({ region }) => region)].map(([region, rows]) => {
    const named = rows.filter(({ sector, source }) => sector !== "plants" && source === "direct");
    const geos = [...new Set(named.flatMap(({ countries }) => countries.split(";")))];
    const years = [...groupBy(rows, ({ year }) => year)].map(([year, same]) =>
      regionYear(
        year,
        same,
        geos.flatMap((geo) => gapsOf(geo, sectors, year)),
      ),
    );
    return { region, years };
  });
  // The table is sorted, so ALL is first.
  const covered = pluck(regions[0]?.years.filter((year) => year.isCovered) ?? [], "year");
  return regions.map(({ region, years }) => ({ region, years: years.filter(({ year }) => covered.includes(year)) }));
}
