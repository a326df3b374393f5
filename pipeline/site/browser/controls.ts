// The choices. They are made once and kept between views, so that focus and typing are never interrupted.

import type { SiteIndex } from "../../../schemas/site.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { capitalised } from "../../support/format.ts";
import { div, folded, h } from "./dom.ts";
import { makeSearch } from "./search.ts";
import { type Context, choicesIn, choose, isOffered, type State } from "./state.ts";
import { measureName } from "./words.ts";

const PAGES_WITH_CONTROLS: ReadonlyArray<State["page"]> = ["factors", "country", "download"];

export function makeControls(index: SiteIndex): { element: HTMLElement; show(state: State): void } {
  const shows: Array<(context: Context) => void> = [];
  const field = <K extends keyof ReturnType<typeof choicesIn>>(
    key: K,
    textOf: (choice: State[K]) => string = String,
  ) => {
    const choices: readonly State[K][] = choicesIn(index)[key];
    const change = (): void => choose(index, () => ({ [key]: choices[select.selectedIndex] }));
    const options = choices.map((value) => h("option", { value }, textOf(value)));
    const select = h("select", { id: key, change }, options);
    shows.push((context) => {
      select.value = String(context.state[key]);
      for (const [at, option] of options.entries()) option.disabled = !isOffered(context, { [key]: choices[at] });
    });
    return div(`field field-${key}`, h("label", { for: key }, capitalised(key)), select);
  };

  const summary = h("span");
  const roomy = matchMedia("(min-width: 900px)");
  const measure = field("measure", measureName);
  const fields = [field("carrier", capitalised), field("basis", capitalised), measure, field("unit"), field("method")];
  const more = folded(summary, div("fields", fields), { class: "more", open: roomy.matches });
  roomy.addEventListener("change", () => more.toggleAttribute("open", roomy.matches));

  const search = makeSearch(index);
  const year = field("year", (choice) => capitalised(`${choice}`));
  const element = div("controls", div("fields", search.element, year), more);
  return {
    element,
    show(state: State): void {
      // A download has its own lists of countries and measures.
      measure.hidden = state.page === "download";
      element.hidden = !PAGES_WITH_CONTROLS.includes(state.page);
      search.show(measure.hidden ? "" : state.geo);
      for (const show of shows) show({ index, state });
      const chosen = [
        capitalised(energyWords(state)),
        !measure.hidden && measureName(state.measure),
        state.unit,
        state.method,
      ];
      summary.textContent = chosen.filter(Boolean).join(" · ");
    },
  };
}
