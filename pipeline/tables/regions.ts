// regions.csv: totals and factors for LBNL's regions and for the whole build. A build rarely holds a whole region,
// so each row lists the countries that it covers.

import { from, op } from "arquero";
import type { MethodResult } from "../../schemas/accounts.ts";
import type { CountryGroup } from "../../schemas/reference.ts";
import type { Row } from "../../schemas/tables.ts";
import { EU27 } from "../../schemas/terms.ts";
import { compareText } from "../common/collections.ts";
import { hasFactor } from "../common/measures.ts";
import { sortedRows } from "./order.ts";

/** One country's part of a regional row. */
interface Part extends Pick<Row<"sectors">, "geo" | "year" | "sector" | "source"> {
  co2_t: number;
  /** The factor's denominator, on the plants' rows. */
  readonly mwh: number;
}

/** A country with a withheld subsector is left out of that sector's row. The rows come sorted. */
function sectorParts(rows: readonly Row<"sectors">[]): Part[] {
  const parts: Part[] = [];
  let open: Part[] = [];
  for (const { geo, year, sector, source, co2_t } of rows) {
    if (open[0]?.sector !== sector || open[0].year !== year || open[0].geo !== geo) open = [];
    let part = open.find((candidate) => candidate.source === source);
    if (!part) {
      part = { geo, year, sector, source, co2_t: 0, mwh: 0 };
      open.push(part);
      parts.push(part);
    }
    part.co2_t += co2_t ?? Number.NaN;
  }
  return parts.filter((part) => !Number.isNaN(part.co2_t));
}

function plantParts({ accounts }: MethodResult): Part[] {
  return accounts
    .filter((account) => account.basis === "consumption" && account.geo !== EU27 && hasFactor(account))
    .map(({ geo, year, carrier, tonnes, energyMwh }) => ({
      geo,
      year,
      sector: "plants",
      source: carrier,
      co2_t: tonnes.co2,
      mwh: energyMwh,
    }));
}

export function regionRows(
  result: MethodResult,
  sectors: readonly Row<"sectors">[],
  groups: readonly CountryGroup[],
): Row<"regions">[] {
  const parts = [...sectorParts(sectors), ...plantParts(result)];
  if (parts.length === 0) return [];
  const everyone = { group: "ALL", members: [...new Set(parts.map((part) => part.geo))] };
  const regions = [everyone, ...groups.filter((group) => group.kind === "region")];
  const membership = regions.flatMap(({ group, members }) => members.map((geo) => ({ region: group, geo })));
  const totals = from(parts)
    .join(from(membership), "geo")
    .groupby("region", "year", "sector", "source")
    .rollup({ co2_t: op.sum("co2_t"), mwh: op.sum("mwh"), geos: op.array_agg("geo") })
    .objects() as Array<Omit<Part, "geo"> & { region: string; geos: string[] }>;
  const rows = totals.map(({ mwh, geos, ...row }) => ({
    ...row,
    co2_t_per_mwh: mwh > 0 ? row.co2_t / mwh : null,
    countries: geos.sort(compareText).join(";"),
  }));
  return sortedRows("regions", rows);
}
