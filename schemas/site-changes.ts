// The data file of the explorer's page "What changed". This file imports types alone, so that the page can use it.

import type { WordedCaveat } from "./answers.ts";
import type { Diff, MeasuredMove } from "./diff.ts";
import type { DataName } from "./site.ts";

export interface ShownMove extends Omit<MeasuredMove, "causes"> {
  readonly caveats: readonly WordedCaveat[];
  readonly causes: string;
  /** Whether it was or is an estimate, in brackets. */
  readonly tiers: string;
  /** Too small to be called one of the largest, even if there is no larger one. */
  readonly slight: boolean;
}

type AsStored =
  "old" | "counts" | "reasons" | "countries" | "new_countries" | "empty_rows" | "method" | "rounding_t_per_mwh";

/** A release's diff, partly put into words. These name every country, where the diff has its code. */
export interface ChangesData extends Pick<Diff, AsStored> {
  readonly accepted: ReadonlyArray<{
    readonly reason: string;
    readonly summary: string;
    readonly cases: readonly string[];
  }>;
  /** What is new, in sentences. */
  readonly news: readonly string[];
  /** The kinds of rule that changed in any recipe. */
  readonly rules: readonly string[];
  readonly recipes: readonly string[];
  readonly inputs: readonly string[];
  readonly fuels: readonly string[];
  readonly replaced: readonly string[];
  /** Largest first. */
  readonly moves: readonly ShownMove[];
  /** With those that changes.json did not keep. */
  readonly moveCount: number;
  /** The rows of gases and scopes that moved, which the diff counts and does not rank. */
  readonly revisedParts: number;
}

export const CHANGES_DATA = "changes" as DataName<ChangesData>;
