// What the writer and the reader of a release's jrc-layout.xlsx agree on. Released files never change, so a change
// here needs a new format version, and the reader must keep the old one.

import type { FactorEstimate } from "../../../schemas/factor-record.ts";
import type { Measure, Tier } from "../../../schemas/terms.ts";
import { compareText } from "../../support/collections.ts";
import { sha256 } from "../../support/hash.ts";

export const LAYOUT_VERSION = 1;

/** Each kind of remark, with the weight of its caveats. */
export const REMARK_WEIGHTS = { Withheld: "heavy", Caution: "heavy", Note: "medium" } as const;

export interface LayoutRemark {
  readonly kind: keyof typeof REMARK_WEIGHTS;
  readonly text: string;
}

export interface LayoutFigure {
  readonly geo: string;
  readonly year: number;
  readonly measure: Measure;
  /** Null if withheld. */
  readonly tPerMwh: number | null;
  readonly tier: Tier;
  readonly estimate: FactorEstimate | null;
  readonly remarks: readonly LayoutRemark[];
}

export interface ReleaseLayout {
  readonly version: string;
  readonly method: string;
  readonly gwp: string;
  readonly figures: readonly LayoutFigure[];
}

export const [WITHHELD, NO_DATA] = ["withheld", "no data"];

/** The labels of the Read me's last lines. */
export const LAYOUT_LABELS = {
  version: "Release",
  method: "Method",
  gwp: "GWP set",
  format: "Format version",
  checksum: "Checksum",
} as const;

export const REMARK_COLUMNS = ["Code", "Country", "Years", "Measures", "Kind", "Text"] as const;
export const ESTIMATE_COLUMNS = [
  "Code",
  "Country",
  "Years",
  "Tier",
  "Balance of",
  "Median error",
  "9 in 10 within",
  "Cases",
  "Compared with",
] as const;

/** In the first cell of every sheet. */
export const ownMark = (version: string): string => `grid-factors release ${version}, not the JRC's figures`;
export const OWN_MARK = /grid-factors release (\S+), not the JRC's figures/;

/** Of the content and not of the bytes, so that it holds after a spreadsheet has saved the file again. */
export function layoutChecksum({ version, method, gwp, figures }: ReleaseLayout): string {
  const lines = figures.map(({ geo, year, measure, tPerMwh, tier, estimate, remarks }) => {
    const { median_error, p90_error, cases, against } = estimate?.error ?? {};
    // A spreadsheet keeps only 15 digits.
    const numbers = [tPerMwh, median_error, p90_error].map((value) => value?.toFixed(9));
    const said = remarks.map(({ kind, text }) => `${kind} ${text}`).sort(compareText);
    return JSON.stringify([geo, year, measure, tier, estimate?.anchor_year, cases, against, numbers, said]);
  });
  // The UK is in both sets of tables.
  return sha256([version, method, gwp, ...[...new Set(lines)].sort(compareText)].join("\n"));
}
