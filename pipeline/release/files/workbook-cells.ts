// The cells that a release's two workbooks share.

import type { PublishedFactor } from "../../../schemas/factors-json.ts";
import type { Tier } from "../../../schemas/terms.ts";
import { isLargeFallback } from "../../factors/stored.ts";
import { type OutputSheet, rowHeight, type StyledCell } from "../../render/workbook.ts";
import { sumOf } from "../../support/collections.ts";

export type TitledSheet = OutputSheet & { readonly title: string };

export const DOUBT_MARK = "!";

export const ERRORS_NOTE =
  "The errors are measured over many countries, for CO2 factors that are not near zero, so the error in one country may be larger. For carried-forward they are those of the factor per MWh generated: trade and losses add to them.";

export const restsOnFallback = (factor: PublishedFactor): boolean => isLargeFallback(factor.fallback_share);

export const bold = (value: string): StyledCell => ({ value, fontWeight: "bold" });

/** Text across columns of these widths, since one long line would run out of sight. */
export function noteCell(value: string, widths: readonly number[]): StyledCell {
  const height = rowHeight(
    value,
    sumOf(widths, (width) => width),
  );
  return { value, columnSpan: widths.length, wrap: true, alignVertical: "top", height };
}

/** In the place of a number, since a formula would take an empty cell for zero. */
export const wordCell = (value: string): StyledCell => ({ value, align: "right", textColor: "#666666" });

/** The marks are part of the number's format, so the cell stays a number and a grey print still shows them. */
export function markedCell(value: number, format: string, tier: Tier, isDoubtful: boolean): StyledCell {
  const marks = TIER_MARKS[tier] + (isDoubtful ? DOUBT_MARK : "");
  return { value, format: format + (marks && `" ${marks}"`), ...(tier !== "balance" && { fontStyle: "italic" }) };
}
