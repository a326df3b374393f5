// The cells that a release's two workbooks share.

import type { PublishedFactor } from "../../../schemas/factors-json.ts";
import type { Tier } from "../../../schemas/terms.ts";
import { isLargeFallback } from "../../dataset/words/caveats.ts";
import { TIER_MARKS } from "../../dataset/words/estimates.ts";
import type { OutputSheet, StyledCell } from "../../support/write-workbook.ts";

export type TitledSheet = OutputSheet & { readonly title: string };

export const DOUBT_MARK = "!";

export const restsOnFallback = (factor: PublishedFactor): boolean => isLargeFallback(factor.fallback_share);

export const bold = (value: string): StyledCell => ({ value, fontWeight: "bold" });

/** In the place of a number, since a formula would take an empty cell for zero. */
export const wordCell = (value: string): StyledCell => ({ value, align: "right", textColor: "#666666" });

/** The marks are part of the number's format, so the cell stays a number and a grey print still shows them. */
export function markedCell(value: number, format: string, tier: Tier, isDoubtful: boolean): StyledCell {
  const marks = TIER_MARKS[tier] + (isDoubtful ? DOUBT_MARK : "");
  return { value, format: format + (marks && `" ${marks}"`), ...(tier !== "balance" && { fontStyle: "italic" }) };
}
