// How an estimate differs from a balance wherever it is shown: by a sign, a pattern and a kind of line, never by colour.

import type { EstimateError } from "../../../schemas/factor-record.ts";
import { isPart, TIERS, type Tier } from "../../../schemas/terms.ts";
import { errorText } from "../../factors/words/estimates.ts";
import { type Child, h } from "./dom.ts";
import type { Reading } from "./source.ts";

type Answer = Reading["answer"];

export const TIER_LOOKS = {
  balance: { name: "Balance", symbol: "circle", dashes: undefined },
  "carried-forward": { name: "Estimate, carried forward", symbol: "triangle", dashes: "6 3" },
  "generation-mix": { name: "Estimate, generation mix", symbol: "square", dashes: "1 4" },
} as const satisfies Record<Tier, unknown>;

/** Dots for a balance that is carried forward, and stripes for the generation mix, as a CSS background. */
export function tierPaint(tier: Tier, colour: string, ink: string): string {
  if (tier === "balance") return colour;
  return tier === "carried-forward"
    ? `radial-gradient(${ink} 1px, transparent 1.3px) 0 0 / 5px 5px, ${colour}`
    : `repeating-linear-gradient(135deg, ${ink} 0 1px, transparent 1px 5px), ${colour}`;
}

export const tierSign = (tier: Tier): HTMLElement => h("span", { class: `sign ${TIER_LOOKS[tier].symbol}` });

/** Those among the answers that have a value, the best first. */
export function tiersIn(readings: readonly Reading[]): Tier[] {
  return TIERS.filter((tier) => readings.some(({ answer }) => answer.value !== null && answer.tier === tier));
}

/** The error that `factors get` quotes. It is not known for a gas or a scope. */
function errorOf(answer: Answer): EstimateError | undefined {
  return answer.value === null || isPart(answer.measure) ? undefined : (answer.estimate?.error ?? undefined);
}

/** An error is a share of the true value, so the band reaches further up than down. From 100% it has no upper end. */
export function errorBand(
  answer: Answer,
  which: "median_error" | "p90_error" = "p90_error",
): { low: number; high: number } | undefined {
  const share = errorOf(answer)?.[which];
  if (answer.value === null || share === undefined || share >= 1) return undefined;
  return { low: answer.value / (1 + share), high: answer.value / (1 - share) };
}

/** Nothing for a balance, or where there is no value. */
export function tierText(answer: Answer): string | undefined {
  if (answer.value === null || !answer.estimate) return undefined;
  const [error, anchor] = [errorOf(answer), answer.estimate.anchor_year];
  const size = error
    ? `median error ${errorText(error.median_error)}, 9 in 10 within ${errorText(error.p90_error)}`
    : "error not known";
  return `${TIER_LOOKS[answer.tier].name}${anchor && answer.tier === "carried-forward" ? ` from ${anchor}` : ""}: ${size}`;
}

export function tierNote(answer: Answer): Child {
  const text = tierText(answer);
  return text && answer.tier && h("span", { class: "note tier" }, tierSign(answer.tier), text);
}
