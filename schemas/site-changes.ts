// The data file of the explorer's page "What changed". This file imports types alone, so that the page can use it.

import type { Diff, Move } from "./diff.ts";
import type { JrcElectricity } from "./reference.ts";
import type { ReleaseRecord } from "./release.ts";
import type { DataName, SiteFactor } from "./site.ts";

/** A release's diff, cut to a size that a page can show, and partly put into words. */
export interface ChangesData extends Omit<Diff, "inputs" | "fuels" | "moves" | "new_findings" | "gates"> {
  readonly accepted: ReleaseRecord["accepted"];
  readonly inputs: readonly string[];
  readonly fuels: readonly string[];
  readonly moves: ReadonlyArray<Omit<Move, "causes"> & { readonly factor: SiteFactor; readonly causes: string }>;
  readonly jrc: readonly JrcElectricity[];
}

export const CHANGES_DATA = "changes" as DataName<ChangesData>;
