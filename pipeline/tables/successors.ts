// Splits the former USSR and Yugoslavia: before a successor's first data, it takes its share of the successors' total
// in the first year in which all of them report.

import type { CountryGroup } from "../../schemas/reference.ts";
import type { Finding, Row } from "../../schemas/tables.ts";
import { groupBy, sumOf } from "../common/collections.ts";
import { yearRanges } from "../common/format.ts";
import { sortedRows } from "./order.ts";

type SectorRow = Row<"sectors">;

const cellOf = ({ sector, subsector, source }: SectorRow): string => `${sector} ${subsector} ${source}`;
const totalT = (rows: readonly SectorRow[]): number => sumOf(rows, (row) => row.co2_t ?? 0);

/** Of the same subsector and source; of all emissions where the successors have none there, or withhold some. */
function shareFinder(baseYear: readonly SectorRow[]): (successor: string, row: SectorRow) => number {
  const cells = groupBy(baseYear, cellOf);
  return (successor, row) => {
    const cell = cells.get(cellOf(row)) ?? [];
    const peers = totalT(cell) > 0 && cell.every((peer) => peer.co2_t !== null) ? cell : baseYear;
    return totalT(peers.filter((peer) => peer.geo === successor)) / totalT(peers);
  };
}

/** The rows that replace the predecessor's, or undefined if there is no year to take the shares from. */
function split(
  former: readonly SectorRow[],
  own: readonly SectorRow[],
  members: readonly string[],
): SectorRow[] | undefined {
  const years = [...groupBy(own, (row) => row.year)].sort(([a], [b]) => a - b);
  const base = years.find(
    ([, rows]) => new Set(rows.map((row) => row.geo)).size === members.length && totalT(rows) > 0,
  );
  if (!base) return undefined;
  const shareOf = shareFinder(base[1]);
  return members.flatMap((geo) => {
    const [firstYear] = years.find(([, rows]) => rows.some((row) => row.geo === geo)) ?? base;
    const earlier = former.filter((row) => row.year < firstYear);
    return earlier.map((row) => ({ ...row, geo, co2_t: row.co2_t === null ? null : row.co2_t * shareOf(geo, row) }));
  });
}

export function splitFormerCountries(
  sectors: readonly SectorRow[],
  groups: readonly CountryGroup[],
): { rows: readonly SectorRow[]; findings: Finding[] } {
  let rows = sectors;
  const findings: Finding[] = [];
  for (const { group: geo, members } of groups.filter((group) => group.kind === "successors")) {
    const former = rows.filter((row) => row.geo === geo);
    const [first] = former;
    if (!first) continue;
    const shares = split(
      former,
      rows.filter((row) => members.includes(row.geo)),
      members,
    );
    if (shares) rows = sortedRows("sectors", [...rows.filter((row) => row.geo !== geo), ...shares]);
    const outcome = shares
      ? "are estimates, split among its successors"
      : "stay unsplit: there is no year in which all its successors report";
    const message = `Its sector emissions for ${yearRanges(former.map((row) => row.year))} ${outcome} (${members.join(", ")}).`;
    findings.push({ severity: "info", geo, year: first.year, check: "former_country", message });
  }
  return { rows, findings };
}
