// regions.csv: totals and factors for LBNL's regions and for the whole build. A build rarely holds a whole region,
// so each row lists the countries that it covers, and those whose value is withheld.

import type { MethodResult, SubsectorEmissions } from "../../../schemas/accounts.ts";
import type { CountryGroup } from "../../../schemas/reference.ts";
import type { Row } from "../../../schemas/tables.ts";
import { CARRIERS, SECTOR_SOURCES, type SectorSource } from "../../../schemas/terms.ts";
import { covers } from "../../reference/groups.ts";
import { entryOf, flatMapped, groupBy, indexBy, pluck, remembered, sumOf } from "../../support/collections.ts";
import { accountKey, hasFactor } from "../account.ts";

type BySource = Record<SectorSource, number>;
type Key = Pick<SubsectorEmissions, "geo" | "year" | "sector">;
/** The tonnes that one country adds to a sector's rows; NaN is withheld. `plants` also have their MWh. */
type Part = Key & Partial<BySource> & { readonly mwh?: number };

function sectorParts(subsectors: readonly SubsectorEmissions[]): Part[] {
  const parts: (Key & BySource)[] = [];
  // A withheld value makes its sum NaN. The rows come sorted, so a sector's rows are adjacent.
  for (const { geo, year, sector, co2T } of subsectors) {
    const last = parts.at(-1);
    if (last?.geo !== geo || last.year !== year || last.sector !== sector)
      parts.push({ geo, year, sector, direct: co2T.direct, electricity: co2T.electricity, heat: co2T.heat });
    else for (const source of SECTOR_SOURCES) last[source] += co2T[source];
  }
  return parts;
}

function plantParts({ recipe, generation, accounts }: MethodResult, groups: readonly CountryGroup[]): Part[] {
  const isCovered = covers(recipe.countries, groups);
  const withFactor = indexBy(accounts.filter(hasFactor), accountKey);
  const plants = flatMapped(CARRIERS, (carrier) => pluck(generation, carrier)).filter(({ geo }) => isCovered(geo));
  return flatMapped(plants, (made) => {
    const { geo, year, carrier } = made;
    const used = withFactor.get(accountKey({ carrier, geo, year, basis: "consumption" }));
    if (!used && made.generationMwh === 0) return [];
    return { geo, year, sector: "plants", [carrier]: used?.tonnes.co2 ?? Number.NaN, mwh: used?.energyMwh };
  });
}

export function regionRows(
  result: MethodResult,
  subsectors: readonly SubsectorEmissions[],
  groups: readonly CountryGroup[],
): Row<"regions">[] {
  const parts = [...sectorParts(subsectors), ...plantParts(result, groups)];
  const formers = groups.filter(({ kind }) => kind === "successors");
  const regions = groups.filter(({ kind }) => kind === "region");
  const regionsOf = remembered((geo) => [
    "ALL",
    ...regions.flatMap((one) => (one.members.includes(geo) ? one.group : [])),
  ]);
  const placed = [...groupBy(parts, ({ sector }) => sector)].flatMap(([sector, ofSector]) =>
    [...groupBy(ofSector, ({ year }) => year)].flatMap(([year, same]) => {
      const byRegion = new Map<string, Part[]>();
      for (const part of same) for (const region of regionsOf(part.geo)) entryOf(byRegion, region, () => []).push(part);
      return [...byRegion].map(([region, parts]) => ({ region, year, sector, parts }));
    }),
  );
  const rows = placed.flatMap(({ region, year, sector, parts }) =>
    SECTOR_SOURCES.map((source) => {
      const all = parts.filter((part) => part[source] !== undefined);
      const hasValue = (part: Part): boolean => !Number.isNaN(part[source]);
      // A former country's value holds those of the successors that already report.
      const whole = formers.filter(({ group }) => all.some((part) => part.geo === group && hasValue(part)));
      const distinct = all.filter(({ geo }) => !whole.some(({ members }) => members.includes(geo)));
      const [covered, lacking] = [distinct.filter(hasValue), distinct.filter((part) => !hasValue(part))];
      const [co2_t, mwh] = [sumOf(covered, (part) => part[source] ?? 0), sumOf(covered, (part) => part.mwh ?? 0)];
      const names = { countries: pluck(covered, "geo").join(";"), withheld: pluck(lacking, "geo").join(";") };
      return { region, year, sector, source, co2_t, co2_t_per_mwh: mwh > 0 ? co2_t / mwh : null, ...names };
    }),
  );
  return rows.filter((row) => row.countries !== "");
}
