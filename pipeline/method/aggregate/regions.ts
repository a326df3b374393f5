// regions.csv: totals and factors for LBNL's regions and for the whole build. A build rarely holds a whole region,
// so each row lists the countries that it covers.

import { from, op } from "arquero";
import type { Account, MethodResult, SubsectorEmissions } from "../../../schemas/accounts.ts";
import type { CountryGroup } from "../../../schemas/reference.ts";
import type { Row } from "../../../schemas/tables.ts";
import { EU27, SECTOR_SOURCES } from "../../../schemas/terms.ts";
import { hasFactor } from "../account.ts";
import { sortedRows } from "../order.ts";

/** What one country adds to a row. `mwh` is the factor's denominator, on the plants' rows. */
type Part = Pick<Row<"regions">, "year" | "sector" | "source" | "co2_t"> & {
  readonly geo: string;
  readonly mwh: number;
};

/** A country with a withheld subsector is left out of that sector's row. */
function sectorParts(subsectors: readonly SubsectorEmissions[]): Part[] {
  const rows = subsectors.map(({ geo, year, sector, co2T }) => ({ geo, year, sector, ...co2T }));
  const sectors = from(rows, ["geo", "year", "sector", ...SECTOR_SOURCES]).groupby("geo", "year", "sector");
  return SECTOR_SOURCES.flatMap((source) => {
    const sums = sectors.rollup({ co2_t: op.sum(source), withheld: op.invalid(source) }).objects() as Array<
      Part & { withheld: number }
    >;
    return sums.flatMap(({ geo, year, sector, co2_t, withheld }) =>
      withheld > 0 ? [] : { geo, year, sector, source, co2_t, mwh: 0 },
    );
  });
}

function plantParts(accounts: readonly Account[]): Part[] {
  return accounts
    .filter((account) => account.basis === "consumption" && account.geo !== EU27 && hasFactor(account))
    .map(({ geo, year, carrier: source, tonnes, energyMwh: mwh }) => {
      return { geo, year, sector: "plants", source, co2_t: tonnes.co2, mwh };
    });
}

export function regionRows(
  { accounts }: MethodResult,
  subsectors: readonly SubsectorEmissions[],
  groups: readonly CountryGroup[],
): Row<"regions">[] {
  const parts = [...sectorParts(subsectors), ...plantParts(accounts)];
  const everyCountry = { group: "ALL", members: parts.map(({ geo }) => geo) };
  const rows = [everyCountry, ...groups.filter(({ kind }) => kind === "region")].flatMap(
    ({ group: region, members }) => {
      const geos = new Set(members);
      const own = parts.filter(({ geo }) => geos.has(geo));
      const sums = from(own, ["geo", "year", "sector", "source", "co2_t", "mwh"])
        .groupby("year", "sector", "source")
        .rollup({ co2_t: op.sum("co2_t"), mwh: op.sum("mwh"), covered: op.array_agg("geo") });
      return (sums.objects() as Array<Part & { covered: string[] }>).map(({ mwh, covered, ...sum }) => {
        return { region, ...sum, co2_t_per_mwh: mwh > 0 ? sum.co2_t / mwh : null, countries: covered.join(";") };
      });
    },
  );
  return sortedRows("regions", rows);
}
