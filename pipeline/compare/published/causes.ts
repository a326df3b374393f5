// Sorts each compared cell: matched, explained by an experiment, traced to a revision, or unexplained.

import type { KnownCause } from "../../../schemas/jrc-gaps.ts";
import { MEASURES, type Measure } from "../../../schemas/terms.ts";
import type {
  CellCounts,
  ComparedCell,
  JrcComparison,
  SortedCells,
  SortedMiss,
} from "../../../schemas/verification.ts";
import { KNOWN_CAUSES, knownCause } from "../../reference/jrc-gaps.ts";

const OUTCOMES = { experiment: "explained", revision: "revised" } as const;

function countsOf(matched: number, misses: readonly SortedMiss[]): CellCounts {
  const count = (wanted: SortedMiss["outcome"]): number => misses.filter(({ outcome }) => outcome === wanted).length;
  return { matched, explained: count("explained"), revised: count("revised"), unexplained: count("unexplained") };
}

/** No experiment explains a withheld value. */
const causeOf = ({ geo, year, ours_t_per_mwh: ours }: ComparedCell): KnownCause | undefined =>
  ours === null ? undefined : knownCause(geo, year);

/** `all` are the cells that are not matched. A known cause never turns one into a match. */
export function sortCells(
  { matched, by_measure }: Pick<JrcComparison, "matched" | "by_measure">,
  all: readonly ComparedCell[],
): SortedCells {
  const misses = all.map((cell): SortedMiss => {
    const known = causeOf(cell);
    return { ...cell, outcome: known ? OUTCOMES[known.kind] : "unexplained", cause: known?.cause ?? null };
  });
  const inMeasure = (measure: Measure): CellCounts =>
    countsOf(
      by_measure.find((part) => part.measure === measure)?.matched ?? 0,
      misses.filter((cell) => cell.measure === measure),
    );
  return {
    ...countsOf(matched, misses),
    by_measure: MEASURES.map((measure) => ({ measure, ...inMeasure(measure) })),
    misses,
    causes: KNOWN_CAUSES.map((cause) => ({
      ...cause,
      cells: all.filter((cell) => causeOf(cell) === cause).length,
    })).filter(({ cells }) => cells > 0),
  };
}
