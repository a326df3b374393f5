// One country's rows of sectors.csv, summed by year and sector.

import type { CountryData } from "../../schemas/site.ts";
import type { Row } from "../../schemas/tables.ts";
import type { SectorSource } from "../../schemas/terms.ts";
import { groupBy, sumOf } from "../support/collections.ts";

/** In whole tonnes. A sum that lacks a withheld part would pass for the whole, so it is withheld too. */
function totalOf(rows: readonly Row<"sectors">[], source: SectorSource): number | null {
  const parts = rows.filter((row) => row.source === source);
  return parts.some(({ co2_t }) => co2_t === null) ? null : Math.round(sumOf(parts, ({ co2_t }) => co2_t ?? 0));
}

export function sectorData(rows: readonly Row<"sectors">[]): CountryData["sectors"] {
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
