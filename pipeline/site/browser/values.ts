// A value on the page is a number, withheld or missing, and the three never look alike. An estimate differs from a
// balance by a sign, a pattern and a kind of line, never by colour.

import type { Factor } from "../../../schemas/answers.ts";
import type { CaveatCode, MeasuredError } from "../../../schemas/factor-record.ts";
import { isGas, isPart, TIER_TERMS, TIERS, type Tier } from "../../../schemas/terms.ts";
import { errorText, lowErrorText } from "../../factors/words/estimates.ts";
import { gapFigures } from "../../factors/words/jrc.ts";
import { inUnit, unitParts, valueText } from "../../factors/words/units.ts";
import { WITHHELD_PAINT } from "./colours.ts";
import type { Reading } from "./data.ts";
import { type Child, h, note, swatch } from "./dom.ts";
import type { Scale } from "./state.ts";
import type { Band } from "./table.ts";
import { flagLabel } from "./words.ts";

/** As `factors get` prints it. */
export const printed = (value: number, { measure, unit }: Scale): string => valueText(value, unit, measure);

/** With every decimal that the CSV files have. */
const exact = (value: number, { measure, unit }: Scale): string =>
  value.toFixed(unitParts(unit).decimals + (isGas(measure) ? 8 : 2));

/** A number that also holds its `full` figure, for a program or a pointer. */
export const figure = (text: string, full: string, title = full): HTMLElement =>
  h("data", { value: full, title }, text.replace("-", "−"));

/** `value` is in the scale's unit. */
export const amount = (value: number, scale: Scale): HTMLElement => figure(printed(value, scale), exact(value, scale));

export const withheld = (): HTMLElement =>
  h("span", { class: "withheld" }, swatch(WITHHELD_PAINT.background), "withheld");

export function valueOrGap({ answer }: Reading): HTMLElement {
  if (answer.value !== null) return amount(answer.value, answer);
  return answer.cause === "withheld" ? withheld() : h("span", { class: "missing" }, "no data");
}

/** A span of no width would claim certainty. */
export function spanNote(label: string, ends: Band | null | undefined, scale: Scale): Child {
  const [low, high] = ends ? [printed(ends.low, scale), printed(ends.high, scale)] : [];
  return low !== high && note(`${label}: ${low} to ${high}`);
}

const tierSign = (tier: Tier): HTMLElement => h("span", { class: `sign ${TIER_TERMS[tier].look.symbol}` });
export const tierLabel = (tier: Tier): Child => [tierSign(tier), TIER_TERMS[tier].name];

/** Those among the answers that have a value, the best first. */
export function tiersIn(readings: readonly Reading[]): Tier[] {
  return TIERS.filter((tier) => readings.some(({ answer }) => answer.value !== null && answer.tier === tier));
}

/** The error that `factors get` quotes. It is not known for a gas or a scope. */
export function errorOf({ answer }: Reading): Partial<MeasuredError> {
  return (answer.value !== null && !isPart(answer.measure) && answer.estimate) || {};
}

/** An error is a share of the true value, so the band reaches further up than down. From 100% it has no upper end. */
export function errorBand(reading: Reading, which: "median_error" | "p90_error" = "p90_error"): Band | undefined {
  const [{ value, unit }, { error, error_t_per_mwh: low }] = [reading.answer, errorOf(reading)];
  const [share, reach] = [error?.[which], low && inUnit(low[which], unit)];
  if (value !== null && reach) return { low: Math.max(0, value - reach), high: value + reach };
  if (value === null || share === undefined || share >= 1) return undefined;
  return { low: value / (1 + share), high: value / (1 - share) };
}

export const hasBand = (reading: Reading): boolean => errorBand(reading) !== undefined;
export const bandNote = (reading: Reading): Child =>
  spanNote("Error band, 9 in 10", errorBand(reading), reading.answer);

/** Nothing for a balance, or where there is no value. */
export function tierNote(reading: Reading): HTMLElement | undefined {
  const [{ answer }, { error: relative, error_t_per_mwh: low }] = [reading, errorOf(reading)];
  const [error, text] = low ? [low, lowErrorText] : [relative, errorText];
  if (answer.value === null || !answer.estimate) return undefined;
  const anchor = TIER_TERMS[answer.tier].continuesBalance && answer.estimate.anchor_year;
  const size = error
    ? `median error ${text(error.median_error)}, 9 in 10 within ${text(error.p90_error)}`
    : "error not known";
  return h("span", { class: "note tier" }, tierLabel(answer.tier), anchor ? ` from ${anchor}` : "", `: ${size}`);
}

/** A table says these in its own way: for the whole page, as the tier, or by the flag's name. */
const SHOWN_APART: readonly CaveatCode[] = ["sample", "heat", "estimate", "flag", "withheld"];

/** The other cautions of a value in a table. The longest have a short form, with the whole text as its title. */
export function cautionNotes(value: Pick<Factor, "caveats" | "method" | "geo" | "year" | "unit">): Child {
  const cautions = value.caveats.filter(({ code, weight }) => weight === "heavy" && !SHOWN_APART.includes(code));
  return cautions.map((caveat) => {
    const short =
      caveat.code === "jrc_gap"
        ? `Far from the JRC's figure: ${gapFigures(caveat.data, value)}.`
        : caveat.code === "outdated" && "Later years are withheld.";
    return h("span", { class: "note caution", title: short && caveat.text }, short || caveat.text);
  });
}

/** What goes under a value in a table. The kind of estimate and its error take the place of the flag `estimated`. */
export function readingNotes(reading: Reading): Child {
  const { answer } = reading;
  if (answer.value === null && answer.cause === "losses_unknown") return note("The grid losses are not known.");
  const flags = answer.flags.filter((flag) => flag !== "estimated").map(flagLabel);
  return [
    tierNote(reading),
    flags.length > 0 && note(flags.join(" · ")),
    answer.value !== null && cautionNotes(answer),
  ];
}
