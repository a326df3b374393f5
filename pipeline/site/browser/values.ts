// A value on the page is a number, withheld or missing, and the three never look alike.

import type { JrcElectricity } from "../../../schemas/reference.ts";
import type { SiteFactor } from "../../../schemas/site.ts";
import type { Measure } from "../../../schemas/terms.ts";
import { type Child, h, note } from "./dom.ts";
import type { Context } from "./state.ts";
import { caveats, exact, flagLabel, rounded } from "./words.ts";

export function number(value: number): HTMLElement {
  return h("data", { value: exact(value), title: exact(value) }, rounded(value));
}

/** For a column of parts, in which a small one matters less than even digits. */
export function partNumber(value: number): HTMLElement {
  const element = number(value);
  if (value > 0 && value < 0.001) element.textContent = "<0.001";
  return element;
}

/** Null is withheld; undefined is missing. */
export function valueOrGap(value: number | null | undefined): HTMLElement {
  if (value === undefined) return h("span", { class: "missing" }, "no data");
  return value === null ? h("span", { class: "withheld" }, "withheld") : number(value);
}

export function measured(factor: SiteFactor | undefined, measure: Measure): number | null | undefined {
  return factor && (factor.tPerMwh?.[measure] ?? null);
}

/** What goes under a value in a table: its flags by name, a large gap to the JRC, and the fallback share. */
export function rowNotes(context: Context, factor: SiteFactor | undefined, points: readonly JrcElectricity[]): Child {
  if (!factor) return undefined;

  return [
    factor.flags.length > 0 && note(factor.flags.map(flagLabel).join(" · ")),
    caveats(context, factor, points, "gap", "fallback").map(({ text, gap }) =>
      h(
        "span",
        { class: "note caution", title: gap && text },
        gap ? `Far from the JRC's figure: ${gap.figures}.` : text,
      ),
    ),
  ];
}
