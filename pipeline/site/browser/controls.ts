// The choices. They are made once and kept between views, so that focus and typing are never interrupted.

import type { SiteIndex } from "../../../schemas/site.ts";
import { BASES, CARRIERS, FACTOR_MEASURES, PARTS } from "../../../schemas/terms.ts";
import { partColumn } from "../../factors/stored.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { FACTOR_UNITS } from "../../factors/words/units.ts";
import { pluck } from "../../support/collections.ts";
import { capitalised } from "../../support/format.ts";
import { div, folded, h } from "./dom.ts";
import { makeSearch } from "./search.ts";
import { choose, type State } from "./state.ts";
import { measureName } from "./words.ts";

export function makeControls(index: SiteIndex): { element: HTMLElement; show(state: State): void } {
  const selects = new Map<keyof State, HTMLSelectElement>();
  const lacking: unknown[] = PARTS.filter((part) => !index.breakdownColumns.includes(partColumn(part)));
  const field = <K extends keyof State>(key: K, choices: readonly State[K][], textOf: (choice: State[K]) => string) => {
    const change = (): void => choose(index, { [key]: choices[select.selectedIndex] });
    const isLacking = (value: unknown): boolean => key === "measure" && lacking.includes(value);
    const options = choices.map((value) => h("option", { value, disabled: isLacking(value) }, textOf(value)));
    const select = h("select", { id: key, change }, options);
    selects.set(key, select);
    return div(`field field-${key}`, h("label", { for: key }, capitalised(key)), select);
  };

  const summary = h("span");
  const roomy = matchMedia("(min-width: 900px)");
  const fields = [
    field("carrier", CARRIERS, capitalised),
    field("basis", BASES, capitalised),
    field("measure", FACTOR_MEASURES, measureName),
    field("unit", FACTOR_UNITS, String),
    field("method", pluck(index.methods, "id"), String),
  ];
  const more = folded(summary, div("fields", fields), { class: "more", open: roomy.matches });
  roomy.addEventListener("change", () => more.toggleAttribute("open", roomy.matches));

  const search = makeSearch(index.countries, (geo) => choose(index, { geo }));
  const year = field("year", ["latest", ...index.years.toReversed()], (choice) => capitalised(`${choice}`));
  return {
    element: div("controls", div("fields", search.element, year), more),
    show(state: State): void {
      search.show(state.geo);
      for (const [key, select] of selects) select.value = String(state[key]);
      const { measure, unit, method } = state;
      summary.textContent = [capitalised(energyWords(state)), measureName(measure), unit, method].join(" · ");
    },
  };
}
