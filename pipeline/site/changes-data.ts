// "What changed": a release's own changes.json, cut to a size that a page can show.

import type { Dataset } from "../../schemas/datapackage.ts";
import { CHANGES_FILE, type Diff, diffSchema } from "../../schemas/diff.ts";
import { releaseDescriptorSchema } from "../../schemas/release.ts";
import { inSeries, type SiteFactor } from "../../schemas/site.ts";
import type { ChangesData } from "../../schemas/site-changes.ts";
import { readJsonResource } from "../dataset/open.ts";
import { largestMoves, rankedMoves } from "../release/diff/moves.ts";
import { capped, describeCauses, fuelLine, inputLines, pairLines } from "../release/diff/report.ts";
import { jrcBeside } from "./factor-data.ts";

const MOST_MOVES = 40;
const MOST_LINES = 40;

/** Undefined for a build, and for a first release. */
export function changesOf(dataset: Dataset): Diff | undefined {
  const resource = dataset.descriptor.resources.find(({ path }) => path === CHANGES_FILE);
  const diff = resource && readJsonResource(dataset, resource, diffSchema);
  return diff?.old ? diff : undefined;
}

export function changesData({ descriptor }: Dataset, diff: Diff, factors: readonly SiteFactor[]): ChangesData {
  const { new_findings: _, gates: __, ...shown } = diff;
  const { method } = diff;
  const moves = largestMoves(rankedMoves(diff), MOST_MOVES).flatMap((move) => {
    const factor = factors.find(
      (row) => row.geo === move.geo && row.year === move.year && inSeries(row, { ...move, method }),
    );
    return factor ? { ...move, factor, causes: describeCauses(move) } : [];
  });
  const pairs = pairLines(diff, MOST_LINES).map((line) => `paired methods ${line}`);
  return {
    ...shown,
    accepted: releaseDescriptorSchema.safeParse(descriptor).data?.grid_factors.release.accepted ?? [],
    inputs: capped([...pairs, ...inputLines(diff, MOST_LINES)], MOST_LINES, CHANGES_FILE),
    fuels: capped(diff.fuels.map(fuelLine), MOST_LINES, CHANGES_FILE),
    moves,
    other_moves: [],
    jrc: jrcBeside(moves.map(({ factor }) => factor)),
  };
}
