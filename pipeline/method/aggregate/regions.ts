// regions.csv: totals and factors for LBNL's regions and for the whole build. A build rarely holds a whole region,
// so each row lists the countries that it covers.

import { from, op } from "arquero";
import type { Account, MethodResult, SubsectorEmissions } from "../../../schemas/accounts.ts";
import type { CountryGroup } from "../../../schemas/reference.ts";
import type { Row } from "../../../schemas/tables.ts";
import { isAggregate, SECTOR_SOURCES, type SectorSource } from "../../../schemas/terms.ts";
import { pluck, sumOf } from "../../support/collections.ts";
import { remembered } from "../../support/remembered.ts";
import { hasFactor } from "../account.ts";
import { sortedRows } from "../order.ts";

type BySource = Record<SectorSource, number>;
/** The tonnes that one country adds to a sector's rows; NaN leaves it out of a row. `plants` also have their MWh. */
type Part = BySource & Pick<SubsectorEmissions, "geo" | "year" | "sector"> & { readonly mwh?: Partial<BySource> };

const SUMS = Object.fromEntries(SECTOR_SOURCES.map((source) => [source, op.sum(source)]));

function sectorParts(subsectors: readonly SubsectorEmissions[]): Part[] {
  const parts: Part[] = [];
  // Not arquero's sum, which would pass over a withheld value. The rows come sorted, so a sector's rows are adjacent.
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
  const placed: Array<{ region: string; part: Part }> = [];
  for (const part of parts) for (const region of regionsOf(part.geo)) placed.push({ region, part });
  const sums = from(pluck(placed, "part"), ["year", "sector", ...SECTOR_SOURCES])
    .assign(from(placed, ["region", "part"]))
    .groupby("region", "year", "sector")
    .rollup({ ...SUMS, parts: op.array_agg("part") });
  const rows = (sums.objects() as Array<Part & { region: string; parts: Part[] }>).flatMap((sum) =>
    SECTOR_SOURCES.map((source) => {
      const { region, year, sector, [source]: co2_t } = sum;
      const covered = sum.parts.filter((part) => !Number.isNaN(part[source]));
      const [mwh, countries] = [sumOf(covered, (part) => part.mwh?.[source] ?? 0), pluck(covered, "geo").join(";")];
      return { region, year, sector, source, co2_t, co2_t_per_mwh: mwh > 0 ? co2_t / mwh : null, countries };
    }),
  );
  const filled = rows.filter((row) => row.countries !== "");
  return sortedRows("regions", filled);
}
