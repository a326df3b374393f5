// A value on the page is a number, withheld or missing, and the three never look alike.

import type { JrcElectricity } from "../../../schemas/reference.ts";
import type { SiteFactor } from "../../../schemas/site.ts";
import { LATER_WITHHELD } from "../../factors/look-up.ts";
import { caveatsOf } from "../../factors/words/caveats.ts";
import { type Child, h, note } from "./dom.ts";
import type { Reading } from "./source.ts";
import type { Context, Scale } from "./state.ts";
import { tierNote } from "./tiers.ts";
import { exact, flagLabel, printed, rounded } from "./words.ts";

const data = (text: string, full: string): HTMLElement => h("data", { value: full, title: full }, text);

/** A figure of the CSV files, whichever unit is chosen. */
export const number = (value: number): HTMLElement => data(rounded(value), value.toFixed(6));

/** `value` is in the scale's unit. */
export const amount = (value: number, scale: Scale): HTMLElement =>
  data(printed(value, scale).replace("-", "−"), exact(value, scale));

export const withheld = (): HTMLElement => h("span", { class: "withheld" }, "withheld");

export function valueOrGap({ answer }: Reading): HTMLElement {
  if (answer.value !== null) return amount(answer.value, answer);
  return answer.cause === "withheld" ? withheld() : h("span", { class: "missing" }, "no data");
}

/** What goes under a value in a table: its flags by name, a large gap to the JRC, and the fallback share. */
export function rowNotes({ state }: Context, factor: SiteFactor | undefined, points: readonly JrcElectricity[]): Child {
  if (!factor) return undefined;
  const jrc = points.filter(({ geo }) => geo === factor.geo);
  const row = { ...factor, breakdown: undefined, fallbackShare: factor.steps?.fallback_share };
  const said = caveatsOf(row, { ...state, sample: false, jrc }).filter(({ topic }) =>
    ["gap", "fallback"].includes(topic),
  );
  return [
    factor.flags.length > 0 && note(factor.flags.map(flagLabel).join(" · ")),
    said.map(({ text, gap }) =>
      h(
        "span",
        { class: "note caution", title: gap && text },
        gap ? `Far from the JRC's figure: ${gap.figures}.` : text,
      ),
    ),
  ];
}

/** The same, after the kind of estimate and its error, which take the place of the flag `estimated`. */
export function readingNotes(context: Context, { answer, factor }: Reading, points: readonly JrcElectricity[]): Child {
  if (answer.value === null && answer.cause === "losses_unknown") return note("The grid losses are not known.");
  const flags = answer.flags.filter((flag) => flag !== "estimated");
  const isOutdated = answer.notes.some((text) => text.startsWith(LATER_WITHHELD));
  const outdated = isOutdated && h("span", { class: "note caution" }, `${LATER_WITHHELD}.`);
  return [outdated, tierNote(answer), rowNotes(context, factor && { ...factor, flags }, points)];
}
