// Splits the former USSR and Yugoslavia: before a successor's first data, it takes its share of the successors' total
// in the first year in which all of them report.

import type { SubsectorEmissions } from "../../../schemas/accounts.ts";
import type { CountryGroup } from "../../../schemas/reference.ts";
import type { Finding } from "../../../schemas/tables.ts";
import { SECTOR_SOURCES, type SectorSource } from "../../../schemas/terms.ts";
import { compareText, groupBy, sumOf } from "../../support/collections.ts";
import { yearRanges } from "../../support/format.ts";

type Rows = readonly SubsectorEmissions[];

const nameOf = ({ sector, subsector }: SubsectorEmissions): string => `${sector} ${subsector}`;
const totalT = (rows: Rows): number => sumOf(rows, (row) => sumOf(SECTOR_SOURCES, (source) => row.co2T[source] || 0));

/** By the share of the same subsector and source; of all emissions where the successors have none there, or withhold some. */
function partFinder(geo: string, baseYear: Rows): (former: SubsectorEmissions) => SubsectorEmissions {
  const subsectors = groupBy(baseYear, nameOf);
  const overallShare = totalT(baseYear.filter((row) => row.geo === geo)) / totalT(baseYear);
  return (former) => {
    const peers = subsectors.get(nameOf(former)) ?? [];
    const part = (source: SectorSource): number => {
      const allT = sumOf(peers, (peer) => peer.co2T[source]);
      const ownT = peers.find((peer) => peer.geo === geo)?.co2T[source] ?? 0;
      return former.co2T[source] * (allT > 0 ? ownT / allT : overallShare);
    };
    return { ...former, geo, co2T: { direct: part("direct"), electricity: part("electricity"), heat: part("heat") } };
  };
}

/** The rows that replace the predecessor's, or undefined if there is no year to take the shares from. */
function split(former: Rows, own: Rows, members: readonly string[]): Rows | undefined {
  const years = [...groupBy(own, (row) => row.year)].sort(([a], [b]) => a - b);
  const base = years.find(
    ([, rows]) => new Set(rows.map((row) => row.geo)).size === members.length && totalT(rows) > 0,
  );
  if (!base) return undefined;
  return members.flatMap((geo) => {
    const [firstYear] = years.find(([, rows]) => rows.some((row) => row.geo === geo)) ?? base;
    return former.filter((row) => row.year < firstYear).map(partFinder(geo, base[1]));
  });
}

export function splitFormerCountries(
  sectors: Rows,
  groups: readonly CountryGroup[],
): { rows: Rows; findings: Finding[] } {
  let rows = sectors;
  const findings: Finding[] = [];
  for (const { group: geo, members } of groups.filter((group) => group.kind === "successors")) {
    const former = rows.filter((row) => row.geo === geo);
    const [first] = former;
    if (!first) continue;
    const own = rows.filter((row) => members.includes(row.geo));
    const shares = split(former, own, members);
    if (shares)
      rows = [...rows.filter((row) => row.geo !== geo), ...shares].sort(
        (a, b) => compareText(a.geo, b.geo) || a.year - b.year,
      );
    const outcome = shares
      ? "are estimates, split among its successors"
      : "stay unsplit: there is no year in which all its successors report";
    const message = `Its sector emissions for ${yearRanges(former.map((row) => row.year))} ${outcome} (${members.join(", ")}).`;
    findings.push({ severity: "info", geo, year: first.year, check: "former_country", message });
  }
  return { rows, findings };
}
