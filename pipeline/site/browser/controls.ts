// The choices. They are made once and kept between views, so that focus and typing are never interrupted.

import type { SiteIndex } from "../../../schemas/site.ts";
import { BASES, CARRIERS, FACTOR_MEASURES, PARTS } from "../../../schemas/terms.ts";
import { partColumn } from "../../factors/stored.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { FACTOR_UNITS } from "../../factors/words/units.ts";
import { pluck } from "../../support/collections.ts";
import { capitalised } from "../../support/format.ts";
import { h } from "./dom.ts";
import { makeSearch } from "./search.ts";
import { choose, type State } from "./state.ts";
import { measureWords } from "./words.ts";

export interface Controls {
  readonly element: HTMLElement;
  show(state: State): void;
}

export function makeControls(index: SiteIndex): Controls {
  const selects = new Map<keyof State, HTMLSelectElement>();
  type Choice<K extends keyof State> = readonly State[K][];
  const field = <K extends keyof State>(
    key: K,
    label: string,
    choices: Choice<K>,
    textOf: (choice: State[K]) => string,
    lacking: Choice<K> = [],
  ) => {
    const change = (): void => choose(index, { [key]: choices[select.selectedIndex] });
    const options = choices.map((value) => h("option", { value, disabled: lacking.includes(value) }, textOf(value)));
    const select = h("select", { id: key, change }, options);
    selects.set(key, select);
    return h("div", { class: `field field-${key}` }, h("label", { for: key }, label), select);
  };

  const summary = h("span");
  const roomy = matchMedia("(min-width: 900px)");
  const fields = [
    field("carrier", "Carrier", CARRIERS, capitalised),
    field("basis", "Basis", BASES, capitalised),
    field(
      "measure",
      "Measure",
      FACTOR_MEASURES,
      (each) => measureWords(each).name,
      PARTS.filter((part) => !index.breakdownColumns.includes(partColumn(part))),
    ),
    field("unit", "Unit", FACTOR_UNITS, String),
    field("method", "Method", pluck(index.methods, "id"), String),
  ];
  const more = h("details", { class: "more", open: roomy.matches }, h("summary", {}, summary));
  more.append(h("div", { class: "fields" }, fields));
  roomy.addEventListener("change", () => more.toggleAttribute("open", roomy.matches));

  const search = makeSearch(index.countries, (geo) => choose(index, { geo }));
  const year = field("year", "Year", ["latest", ...index.years.toReversed()], (choice) => capitalised(`${choice}`));
  const first = h("div", { class: "fields" }, search.element, year);
  return {
    element: h("div", { class: "controls" }, first, more),
    show(state: State): void {
      search.show(state.geo);
      for (const [key, select] of selects) select.value = String(state[key]);
      const { measure, unit, method } = state;
      summary.textContent = [capitalised(energyWords(state)), measureWords(measure).name, unit, method].join(" · ");
    },
  };
}
