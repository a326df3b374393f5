// How every workbook shows a factor: a number with the marks for its tier and its cautions, and their legend.

import { TIER_TERMS, TIERS, type Tier } from "../../../schemas/terms.ts";
import { remembered } from "../../support/collections.ts";
import { type OutputCell, type OutputTable, STYLES, type Style, type StyledCell } from "./sheet.ts";

export const CAUTION_MARK = "!";

export interface ShownFactor {
  /** A word stands for an absent value, since a formula would take an empty cell for zero. */
  readonly value: number | string;
  readonly tier: Tier | null;
  readonly hasCaution: boolean;
}

const markOf = (tier: Tier | null): string => (tier ? TIER_TERMS[tier].mark : "");

/** The marks are part of the number's format, so the cell stays a number and a grey print still shows them. */
const styleOf = remembered((marks) =>
  remembered(
    (format): Style => ({
      format: format + (marks && `" ${marks}"`),
      ...(marks.replace(CAUTION_MARK, "") && STYLES.estimate),
      ...(marks.includes(CAUTION_MARK) && STYLES.caution),
    }),
  ),
);

export function factorCell({ value, tier, hasCaution }: ShownFactor, format: (value: number) => string): StyledCell {
  const marks = markOf(tier) + (hasCaution ? CAUTION_MARK : "");
  return { value, shared: typeof value === "string" ? STYLES.quiet : styleOf(marks)(format(value)) };
}

/** Explains only the marks that these factors have. `cautionsAt` says where to read their cautions. */
export function legend(factors: readonly ShownFactor[], cautionsAt: string): string[] {
  const numbers = factors.filter(({ value }) => typeof value === "number");
  const tiers = TIERS.filter((tier) => markOf(tier) && numbers.some((factor) => factor.tier === tier));
  const caution = `"${CAUTION_MARK}", shaded: the value has a caution. Read it ${cautionsAt} before use.`;
  return [
    ...tiers.map((tier) => `${markOf(tier)}: an estimate ${TIER_TERMS[tier].from} (${tier}).`),
    ...(numbers.some(({ hasCaution }) => hasCaution) ? [caution] : []),
  ];
}

/** Years across, after the columns that `titles` names. */
export function yearGrid(
  titles: readonly string[],
  years: ReadonlyArray<number | string>,
  rows: readonly OutputCell[][],
  titlesAfter: readonly string[] = [],
): OutputTable {
  return { header: [...titles, ...years.map((value) => ({ value, align: "right" }) as const), ...titlesAfter], rows };
}
