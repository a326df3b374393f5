// regions.csv: totals and factors for LBNL's regions and for the whole build. A build rarely holds a whole region,
// so each row lists the countries that it covers.

import type { Account, MethodResult, SubsectorEmissions } from "../../../schemas/accounts.ts";
import type { CountryGroup } from "../../../schemas/reference.ts";
import type { Row } from "../../../schemas/tables.ts";
import { CARRIERS, EU27, SECTOR_SOURCES } from "../../../schemas/terms.ts";
import { groupBy, sumOf } from "../../support/collections.ts";
import { hasFactor } from "../account.ts";
import { sortedRows } from "../order.ts";

type Heading = Pick<Row<"regions">, "year" | "sector" | "source">;

/** What each country, in the order of the codes, brings to the regional rows under one heading. */
interface Slice extends Heading {
  /** `mwh` is the factor's denominator, on the plants' rows. */
  readonly parts: ReadonlyArray<{ readonly geo: string; readonly co2T: number; readonly mwh: number }>;
}

/** A country with a withheld subsector is left out of that sector's row. */
function sectorSlices(year: number, subsectors: readonly SubsectorEmissions[]): Slice[] {
  return [...groupBy(subsectors, (row) => row.sector)].flatMap(([sector, rows]) => {
    const countries = [...groupBy(rows, (row) => row.geo).values()];
    return SECTOR_SOURCES.map((source) => {
      const parts = countries.map((own) => ({ geo: own[0].geo, co2T: sumOf(own, (row) => row.co2T[source]), mwh: 0 }));
      return { year, sector, source, parts: parts.filter((part) => !Number.isNaN(part.co2T)) };
    });
  });
}

function plantSlices(year: number, accounts: readonly Account[]): Slice[] {
  return CARRIERS.map((source) => {
    const own = accounts.filter((account) => account.carrier === source);
    return {
      year,
      sector: "plants",
      source,
      parts: own.map(({ geo, tonnes, energyMwh }) => ({ geo, co2T: tonnes.co2, mwh: energyMwh })),
    };
  });
}

function regionRow(region: string, { parts, ...heading }: Slice): Row<"regions"> {
  const [co2_t, mwh] = [sumOf(parts, (part) => part.co2T), sumOf(parts, (part) => part.mwh)];
  const countries = parts.map((part) => part.geo).join(";");
  return { region, ...heading, co2_t, co2_t_per_mwh: mwh > 0 ? co2_t / mwh : null, countries };
}

export function regionRows(
  { accounts }: MethodResult,
  subsectors: readonly SubsectorEmissions[],
  groups: readonly CountryGroup[],
): Row<"regions">[] {
  const consumed = accounts.filter(
    (account) => account.basis === "consumption" && account.geo !== EU27 && hasFactor(account),
  );
  const slices = [
    ...[...groupBy(subsectors, (row) => row.year)].flatMap(([year, rows]) => sectorSlices(year, rows)),
    ...[...groupBy(consumed, (account) => account.year)].flatMap(([year, rows]) => plantSlices(year, rows)),
  ];
  const regional = groups
    .filter((group) => group.kind === "region")
    .flatMap(({ group, members }) => {
      const geos = new Set(members);
      return slices.map((slice) =>
        regionRow(group, { ...slice, parts: slice.parts.filter(({ geo }) => geos.has(geo)) }),
      );
    });
  const rows = [...slices.map((slice) => regionRow("ALL", slice)), ...regional];
  return sortedRows(
    "regions",
    rows.filter((row) => row.countries !== ""),
  );
}
