// The data file of the explorer's page "What changed". This file imports types alone, so that the page can use it.

import type { Diff, MeasuredMove } from "./diff.ts";
import type { JrcElectricity } from "./reference.ts";
import type { DataName, SiteFactor } from "./site.ts";

export interface ShownMove extends Omit<MeasuredMove, "causes"> {
  readonly factor: SiteFactor;
  readonly causes: string;
  /** Too small to be called one of the largest, even if there is no larger one. */
  readonly slight: boolean;
}

type AsStored = "old" | "counts" | "countries" | "new_countries" | "empty_rows" | "method" | "rounding_t_per_mwh";

/** A release's diff, partly put into words. These name every country, where the diff has its code. */
export interface ChangesData extends Pick<Diff, AsStored> {
  readonly accepted: ReadonlyArray<{
    readonly reason: string;
    readonly summary: string;
    readonly cases: readonly string[];
  }>;
  readonly inputs: readonly string[];
  readonly fuels: readonly string[];
  readonly replaced: readonly string[];
  /** Largest first. */
  readonly moves: readonly ShownMove[];
  /** The moves that changes.json did not keep. */
  readonly movesLeftOut: number;
  readonly jrc: readonly JrcElectricity[];
}

export const CHANGES_DATA = "changes" as DataName<ChangesData>;
