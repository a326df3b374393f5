// "What changed": a release's own changes.json, cut to a size that a page can show.

import { join } from "node:path";
import type { Dataset } from "../../schemas/dataset.ts";
import { CHANGES_FILE, type Diff, diffSchema } from "../../schemas/diff.ts";
import { releaseDescriptorSchema } from "../../schemas/release.ts";
import { type ChangesData, inSeries, type SiteFactor } from "../../schemas/site.ts";
import { largestMoves } from "../release/diff/moves.ts";
import { describeCauses, inputLine } from "../release/diff/report.ts";
import { grouped } from "../support/format.ts";
import { readJsonFile } from "../support/json-file.ts";
import { jrcBeside } from "./factor-data.ts";

const MOST_MOVES = 40;
const MOST_LINES = 40;

/** Undefined for a build, and for a first release. */
export function changesOf({ descriptor, folder }: Dataset): Diff | undefined {
  if (!descriptor.resources.some(({ path }) => path === CHANGES_FILE)) return undefined;
  const diff = readJsonFile(join(folder, CHANGES_FILE), diffSchema, "Get the release again, or upgrade grid-factors.");
  return diff.old ? diff : undefined;
}

function capped(lines: readonly string[]): string[] {
  const more = lines.length - MOST_LINES;
  return more > 0 ? [...lines.slice(0, MOST_LINES), `and ${grouped(more)} more, in ${CHANGES_FILE}`] : [...lines];
}

export function changesData({ descriptor }: Dataset, diff: Diff, factors: readonly SiteFactor[]): ChangesData {
  const { method, measure } = diff;
  const moves = largestMoves(diff.moves, MOST_MOVES).flatMap((move) => {
    const factor = factors.find(
      (row) => row.geo === move.geo && row.year === move.year && inSeries(row, { ...move, method }),
    );
    return factor
      ? { factor, oldTPerMwh: move.old_t_per_mwh, newTPerMwh: move.new_t_per_mwh, causes: describeCauses(move) }
      : [];
  });
  return {
    previous: diff.old?.name ?? "",
    counts: diff.counts,
    accepted: releaseDescriptorSchema.safeParse(descriptor).data?.grid_factors.release.accepted ?? [],
    inputs: capped(diff.inputs.map(inputLine)),
    fuels: capped(diff.fuels.map(({ fuel, change }) => `${fuel}: ${change}`)),
    tables: diff.tables.map(({ table }) => table),
    countries: diff.countries,
    method,
    measure,
    moveCount: diff.move_count,
    moves,
    jrc: jrcBeside(moves.map(({ factor }) => factor)),
  };
}
