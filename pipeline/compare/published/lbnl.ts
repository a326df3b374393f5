// A dataset against LBNL's published factors and world totals, and LBNL's own check of the allocation to sectors.

import type { Dataset } from "../../../schemas/datapackage.ts";
import type { Row } from "../../../schemas/tables.ts";
import { CARRIERS, type Carrier, WORLD } from "../../../schemas/terms.ts";
import type { AllocationCheck, LbnlComparison, WorldComparison, WorldFigure } from "../../../schemas/verification.ts";
import { lbnlFactors, lbnlWorld } from "../../reference/shared-tables.ts";
import { MWH_PER_TJ } from "../../reference/units.ts";
import { distinct, groupBy, pluck, sumOf } from "../../support/collections.ts";
import { gapWithin, sharedRows } from "../pairs.ts";

const METHOD = "lbnl-2015";
const T_PER_GT = 1e9;

const sectorMethod = ({ descriptor }: Dataset) => descriptor.grid_factors.recipes.find((recipe) => recipe.sectors)?.id;

/** A withheld value counts as further off than any other. */
const sizeOf = (country: LbnlComparison["countries"][number]): number => Math.abs(country.relative_gap ?? Infinity);

/** LBNL's Appendix C against our `lbnl-2015` from balances, for each carrier. */
export function compareWithLbnl(dataset: Dataset, lowTPerMwh: number): LbnlComparison[] {
  return CARRIERS.map((carrier) => {
    const rows = dataset
      .rows(carrier)
      .filter((row) => row.method === METHOD && row.basis === "consumption" && row.tier === "balance");
    const countries = sharedRows(lbnlFactors(), rows, ["geo", "year"]).flatMap(([theirs, ours]) => {
      const published =
        carrier === "heat" ? (theirs.heat_t_per_tj ?? 0) / MWH_PER_TJ : theirs.electricity_g_per_kwh / 1000;
      // No gap can be relative to zero.
      if (published === 0) return [];
      const { geo, year, co2_t_per_mwh: value } = ours;
      const relative_gap = value === null ? null : value / published - 1;
      return { geo, year, published_t_per_mwh: Number(published.toFixed(6)), ours_t_per_mwh: value, relative_gap };
    });
    const notLow = countries.filter((country) => country.published_t_per_mwh >= lowTPerMwh);
    const medianOf = (some: typeof countries) => ({ median_relative_gap: gapWithin(some.map(sizeOf), 0.5) });
    return {
      carrier,
      method: METHOD,
      ...medianOf(countries),
      without_low: { under_t_per_mwh: lowTPerMwh, countries: notLow.length, ...medianOf(notLow) },
      countries: countries.sort((a, b) => sizeOf(b) - sizeOf(a) || 0),
    };
  });
}

/** The countries that regions.csv holds in full. One without bunkers is whole, so only the first sector must list it. */
function heldInFull(rows: readonly Row<"regions">[], firstSector: string): string[] {
  const lists = rows.filter(({ sector }) => sector === firstSector).map(({ countries }) => countries.split(";"));
  const withheld = rows.flatMap((row) => row.withheld.split(";"));
  return distinct(lists.flat()).filter((geo) => lists.every((list) => list.includes(geo)) && !withheld.includes(geo));
}

/** Only balances count as cover: a world that is mostly estimated would not test LBNL's method. */
export function compareWorld(dataset: Dataset, required_share: number): WorldComparison {
  const method = sectorMethod(dataset) ?? null;
  const theirs = distinct(pluck(lbnlFactors(), "geo"));
  const figures = (method ? lbnlWorld() : []).map(({ name, year, sectors, co2_t_per_tj, co2_gt }): WorldFigure => {
    const isFactor = sectors.length === 0;
    const isWanted = ({ sector, source }: Row<"regions">): boolean =>
      isFactor ? sector === "plants" && source === "electricity" : sectors.includes(sector);
    const rows = dataset.rows("regions").filter((row) => row.region === "ALL" && row.year === year && isWanted(row));
    const covered = heldInFull(rows, sectors[0] ?? "plants");
    const lacking = theirs.filter((geo) => !covered.includes(geo));
    const isOurs = (row: Pick<Row<"electricity">, "method" | "year" | "basis">): boolean =>
      row.method === method && row.year === year && row.basis === "consumption";
    const plants = dataset.rows("emissions").filter((row) => isOurs(row) && row.carrier === "electricity");
    const co2T = (geos: string[]): number => sumOf(plants, (row) => (geos.includes(row.geo) ? (row.co2_t ?? 0) : 0));
    const world_share = co2T([WORLD]) > 0 ? co2T(covered) / co2T([WORLD]) : null;
    const lbnl_countries_share = 1 - lacking.length / theirs.length;
    // A build without estimates has no WORLD row.
    const world = dataset.rows("electricity").find((row) => isOurs(row) && row.geo === WORLD) ?? rows[0];
    const value = isFactor ? (world?.co2_t_per_mwh ?? null) : sumOf(rows, (row) => row.co2_t) / T_PER_GT;
    const ours = (world_share ?? lbnl_countries_share) >= required_share ? value : null;
    const published = isFactor ? Number(((co2_t_per_tj ?? 0) / MWH_PER_TJ).toFixed(6)) : (co2_gt ?? 0);
    const cover = { countries: covered.length, world_share, lbnl_countries_share, lacking };
    const relative_gap = ours === null ? null : ours / published - 1;
    return { name, year, unit: isFactor ? "t/MWh" : "Gt", published, ours, relative_gap, ...cover };
  });
  return { method, required_share, figures };
}

/** Tonnes of each carrier by country and year, leaving out the country-years with a withheld part. */
function totals<R extends Pick<Row<"sectors">, "geo" | "year" | "co2_t">>(rows: readonly R[], carrierColumn: keyof R) {
  return [...groupBy(rows, ({ geo, year }) => `${geo} ${year}`).values()].flatMap((same) => {
    if (same.some((row) => row.co2_t === null)) return [];
    const tonnes = (carrier: Carrier) => sumOf(same, (row) => (row[carrierColumn] === carrier ? (row.co2_t ?? 0) : 0));
    return { geo: same[0].geo, year: same[0].year, electricity: tonnes("electricity"), heat: tonnes("heat") };
  });
}

/** It is near 1 for a country that trades little, and far from it for a large importer or exporter. */
export function checkAllocation(dataset: Dataset): AllocationCheck[] {
  const method = sectorMethod(dataset);
  const generated = dataset.rows("emissions").filter((row) => row.method === method && row.basis === "generation");
  const bought = dataset.rows("sectors").filter((row) => row.source !== "direct");
  const pairs = sharedRows(totals(bought, "source"), totals(generated, "carrier"), ["geo", "year"]);
  const checks = pairs.flatMap(([{ geo, year, ...indirect }, plants]) => {
    const [indirect_co2_t, plants_co2_t] = [indirect.electricity + indirect.heat, plants.electricity + plants.heat];
    if (plants_co2_t === 0) return [];
    const ratioOf = (carrier: Carrier) => (plants[carrier] > 0 ? indirect[carrier] / plants[carrier] : null);
    const byCarrier = { electricity_ratio: ratioOf("electricity"), heat_ratio: ratioOf("heat") };
    return { geo, year, indirect_co2_t, plants_co2_t, ratio: indirect_co2_t / plants_co2_t, ...byCarrier };
  });
  return [...groupBy(checks, ({ geo }) => geo).values()].map((years) => ({
    ...(years.at(-1) ?? years[0]),
    lowest_ratio: Math.min(...pluck(years, "ratio")),
    highest_ratio: Math.max(...pluck(years, "ratio")),
  }));
}
