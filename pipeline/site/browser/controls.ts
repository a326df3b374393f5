// The choices. They are made once and kept between views, so that focus and typing in a list are never interrupted.

import type { SiteIndex } from "../../../schemas/site.ts";
import { BASES, CARRIERS, MEASURES } from "../../../schemas/terms.ts";
import { energyWords } from "../../dataset/words/labels.ts";
import { h } from "./dom.ts";
import { choose, type State } from "./state.ts";
import { capitalised, measureWords } from "./words.ts";

export interface Controls {
  readonly element: HTMLElement;
  show(state: State): void;
}

export function makeControls(index: SiteIndex): Controls {
  const selects = new Map<keyof State, HTMLSelectElement>();
  const field = <K extends keyof State>(key: K, label: string, choices: Array<[State[K], string]>): HTMLElement => {
    const change = (): void => choose(index, { [key]: choices[select.selectedIndex]?.[0] });
    const options = choices.map(([value, text]) => h("option", { value }, text));
    const select = h("select", { id: key, change }, options);
    selects.set(key, select);
    return h("div", { class: `field field-${key}` }, h("label", { for: key }, label), select);
  };

  const summary = h("span");
  const roomy = matchMedia("(min-width: 900px)");
  const more = h(
    "details",
    { class: "more", open: roomy.matches },
    h("summary", {}, summary),
    h(
      "div",
      { class: "fields" },
      field(
        "carrier",
        "Carrier",
        CARRIERS.map((carrier) => [carrier, capitalised(carrier)]),
      ),
      field(
        "basis",
        "Basis",
        BASES.map((basis) => [basis, capitalised(basis)]),
      ),
      field(
        "measure",
        "Measure",
        MEASURES.map((measure) => [measure, measureWords(measure).name]),
      ),
      field(
        "method",
        "Method",
        index.methods.map(({ id }) => [id, id]),
      ),
    ),
  );
  roomy.addEventListener("change", () => more.toggleAttribute("open", roomy.matches));

  const countries = index.countries.map(({ geo, name }): [string, string] => [geo, name]);
  const years = index.years.map((year): [number, string] => [year, String(year)]).reverse();
  const first = h(
    "div",
    { class: "fields" },
    field("geo", "Country", [["", "Choose a country"], ...countries]),
    field("year", "Year", [["latest", "Latest"], ...years]),
  );
  return {
    element: h("div", { class: "controls" }, first, more),
    show(state: State): void {
      for (const [key, select] of selects) select.value = String(state[key]);
      summary.textContent = `${capitalised(energyWords(state))} · ${measureWords(state.measure).name} · ${state.method}`;
    },
  };
}
