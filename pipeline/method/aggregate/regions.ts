// regions.csv: totals and factors for LBNL's regions and for the whole build. A build rarely holds a whole region,
// so each row lists the countries that it covers.

import type { Account, MethodResult, SubsectorEmissions } from "../../../schemas/accounts.ts";
import type { CountryGroup } from "../../../schemas/reference.ts";
import type { Row } from "../../../schemas/tables.ts";
import { isAggregate, SECTOR_SOURCES, type SectorSource } from "../../../schemas/terms.ts";
import { entryOf, pluck, remembered, sumOf } from "../../support/collections.ts";
import { hasFactor } from "../account.ts";

type BySource = Record<SectorSource, number>;
/** The tonnes that one country adds to a sector's rows; NaN leaves it out of a row. `plants` also have their MWh. */
type Part = BySource & Pick<SubsectorEmissions, "geo" | "year" | "sector"> & { readonly mwh?: Partial<BySource> };

function sectorParts(subsectors: readonly SubsectorEmissions[]): Part[] {
  const parts: Part[] = [];
  // A withheld value makes its sum NaN. The rows come sorted, so a sector's rows are adjacent.
  for (const { geo, year, sector, co2T } of subsectors) {
    const last = parts.at(-1);
    if (last?.geo !== geo || last.year !== year || last.sector !== sector) parts.push({ geo, year, sector, ...co2T });
    else for (const source of SECTOR_SOURCES) last[source] += co2T[source];
  }
  return parts;
}

function plantPart({ geo, year, carrier, tonnes, energyMwh }: Account): Part {
  const none = { direct: NaN, electricity: NaN, heat: NaN };
  return { geo, year, sector: "plants", ...none, [carrier]: tonnes.co2, mwh: { [carrier]: energyMwh } };
}

export function regionRows(
  { accounts }: MethodResult,
  subsectors: readonly SubsectorEmissions[],
  groups: readonly CountryGroup[],
): Row<"regions">[] {
  const consumed = accounts.filter((one) => one.basis === "consumption" && !isAggregate(one.geo) && hasFactor(one));
  const parts = [...sectorParts(subsectors), ...consumed.map(plantPart)];
  const regions = groups.filter(({ kind }) => kind === "region");
  const regionsOf = remembered((geo) => [
    "ALL",
    ...regions.flatMap((one) => (one.members.includes(geo) ? one.group : [])),
  ]);
  const placed = new Map<string, { region: string; year: number; sector: Part["sector"]; parts: Part[] }>();
  for (const part of parts) {
    const { geo, year, sector } = part;
    for (const region of regionsOf(geo))
      entryOf(placed, `${region} ${year} ${sector}`, () => ({ region, year, sector, parts: [] })).parts.push(part);
  }
  const rows = [...placed.values()].flatMap(({ region, year, sector, parts }) =>
    SECTOR_SOURCES.map((source) => {
      const covered = parts.filter((part) => !Number.isNaN(part[source]));
      const co2_t = sumOf(covered, (part) => part[source]);
      const [mwh, countries] = [sumOf(covered, (part) => part.mwh?.[source] ?? 0), pluck(covered, "geo").join(";")];
      return { region, year, sector, source, co2_t, co2_t_per_mwh: mwh > 0 ? co2_t / mwh : null, countries };
    }),
  );
  return rows.filter((row) => row.countries !== "");
}
