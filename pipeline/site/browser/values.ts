// A value on the page is a number, withheld or missing, and the three never look alike.

import type { Factor, WordedCaveat } from "../../../schemas/answers.ts";
import type { CaveatCode } from "../../../schemas/factor-record.ts";
import { gapFigures } from "../../factors/words/jrc.ts";
import { type Child, h, note } from "./dom.ts";
import type { Reading } from "./source.ts";
import type { Scale } from "./state.ts";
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

/** A table says these in its own way: for the whole page, as the tier, or by the flag's name. */
const SAID_APART: readonly CaveatCode[] = ["sample", "heat", "estimate", "flag", "withheld"];

/** The other cautions of a value in a table. The longest have a short form, with the whole text as its title. */
export function cautionNotes(
  caveats: readonly WordedCaveat[],
  value: Pick<Factor, "method" | "geo" | "year" | "unit">,
): Child {
  const cautions = caveats.filter(({ code, weight }) => weight === "heavy" && !SAID_APART.includes(code));
  return cautions.map((caveat) => {
    const short =
      caveat.code === "jrc_gap"
        ? `Far from the JRC's figure: ${gapFigures(caveat.data, value)}.`
        : caveat.code === "outdated" && "Later years are withheld.";
    return h("span", { class: "note caution", title: short && caveat.text }, short || caveat.text);
  });
}

/** What goes under a value in a table. The kind of estimate and its error take the place of the flag `estimated`. */
export function readingNotes({ answer }: Reading): Child {
  if (answer.value === null && answer.cause === "losses_unknown") return note("The grid losses are not known.");
  const flags = answer.flags.filter((flag) => flag !== "estimated");
  return [
    tierNote(answer),
    flags.length > 0 && note(flags.map(flagLabel).join(" · ")),
    answer.value !== null && cautionNotes(answer.caveats, answer),
  ];
}
