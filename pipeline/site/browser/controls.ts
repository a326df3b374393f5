// The choices. They are made once and kept between views, so that focus and typing are never interrupted.

import type { Country } from "../../../schemas/factor-record.ts";
import type { SiteIndex } from "../../../schemas/site.ts";
import { PARTS } from "../../../schemas/terms.ts";
import { partColumn } from "../../factors/stored.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { pluck } from "../../support/collections.ts";
import { capitalised } from "../../support/format.ts";
import { countryFinder, foldName, misspeltCountries } from "../../support/names.ts";
import { div, fill, folded, h } from "./dom.ts";
import { choicesIn, choose, type State } from "./state.ts";
import { measureName } from "./words.ts";

/** The best first: a whole code or name, then the start of one, then a part. With none, the slips of typing. */
function matchesOf(countries: readonly Country[], typed: string): Country[] {
  const text = foldName(typed);
  const names = ({ name, aliases }: Country): string[] => [name, ...aliases];
  const find = countryFinder(countries);
  const matches = new Set([
    ...[find(typed) ?? []].flat(),
    ...countries.filter(({ name }) => foldName(name).startsWith(text)),
    ...countries.filter((country) => names(country).some((name) => foldName(name).startsWith(text))),
    ...countries.filter((country) => text.length > 2 && names(country).some((name) => foldName(name).includes(text))),
  ]);
  return matches.size > 0 ? [...matches] : misspeltCountries(typed, countries);
}

/** A text field with a list of matches, after the ARIA pattern "combobox". Enter in the empty field chooses no country. */
function makeSearch(index: SiteIndex) {
  const { countries } = index;
  let [chosenName, matches, active] = ["", [] as readonly Country[], -1];

  const mark = (at: number): void => {
    active = at;
    for (const [place, option] of [...options.children].entries()) option.ariaSelected = String(place === at);
    const option = options.children[at];
    if (option) input.setAttribute("aria-activedescendant", option.id);
    else input.removeAttribute("aria-activedescendant");
    option?.scrollIntoView({ block: "nearest" });
  };
  const offer = (found: readonly Country[], first: number, message = ""): void => {
    matches = found;
    const option = (country: Country): HTMLElement => {
      const attributes = { id: `geo-${country.geo}`, role: "option", click: () => take(country) };
      return h("li", attributes, country.name, h("span", {}, country.geo));
    };
    fill(options, found.map(option));
    options.hidden = found.length === 0;
    input.ariaExpanded = String(found.length > 0);
    status.textContent = message;
    mark(first);
  };
  const close = (): void => {
    input.value = chosenName;
    offer([], -1);
  };
  const take = (country?: Country): void => {
    chosenName = country?.name ?? "";
    close();
    // The next letter starts a new search.
    input.select();
    choose(index, { geo: country?.geo ?? "" });
  };
  const offerAll = (): void => offer(countries, pluck(countries, "name").indexOf(input.value));
  const search = (): void => {
    const typed = input.value.trim();
    const found = typed ? matchesOf(countries, typed) : countries;
    offer(found, typed ? 0 : -1, found.length === 0 ? `No country here matches "${typed}".` : "");
  };
  const move = (by: number): void => {
    if (matches.length > 0) mark((Math.max(active, by < 0 ? 0 : -1) + by + matches.length) % matches.length);
    else if (input.value === chosenName) offerAll();
  };
  const keys: Readonly<Record<string, () => void>> = {
    ArrowDown: () => move(1),
    ArrowUp: () => move(-1),
    Enter: () => (matches[active] || input.value.trim() === "") && take(matches[active]),
    Escape: close,
  };
  const keydown = (event: Event): void => {
    const { key, isComposing } = event as KeyboardEvent;
    if (isComposing || !Object.hasOwn(keys, key)) return;
    event.preventDefault();
    keys[key]?.();
  };
  const click = (): void => {
    if (!options.hidden || input.value !== chosenName) return;
    input.select();
    offerAll();
  };

  const input = h("input", {
    ...{ id: "geo", type: "text", placeholder: "Search by name or code", autocomplete: "off", spellcheck: "false" },
    ...{ role: "combobox", "aria-autocomplete": "list", "aria-controls": "geo-options", "aria-expanded": "false" },
    ...{ input: search, keydown, click, blur: close },
  });
  // A press on the list must not take the focus from the field, which would close the list before the click.
  const mousedown = (event: Event): void => event.preventDefault();
  const listbox = { id: "geo-options", role: "listbox", "aria-label": "Matches" };
  const options = h("ul", { ...listbox, tabindex: -1, hidden: true, mousedown });
  const status = h("p", { id: "geo-status", class: "small", role: "status" });
  return {
    element: div("field field-geo", h("label", { for: "geo" }, "Country"), input, options, status),
    show(geo: string): void {
      const name = countries.find((country) => country.geo === geo)?.name ?? "";
      if (name === chosenName) return;
      chosenName = name;
      close();
    },
  };
}

export function makeControls(index: SiteIndex): { element: HTMLElement; show(state: State): void } {
  const selects = new Map<keyof State, HTMLSelectElement>();
  const lacking: unknown[] = PARTS.filter((part) => !index.breakdownColumns.includes(partColumn(part)));
  const field = <K extends keyof ReturnType<typeof choicesIn>>(
    key: K,
    textOf: (choice: State[K]) => string = String,
  ) => {
    const choices: readonly State[K][] = choicesIn(index)[key];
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
    field("carrier", capitalised),
    field("basis", capitalised),
    field("measure", measureName),
    field("unit"),
    field("method"),
  ];
  const more = folded(summary, div("fields", fields), { class: "more", open: roomy.matches });
  roomy.addEventListener("change", () => more.toggleAttribute("open", roomy.matches));

  const search = makeSearch(index);
  const year = field("year", (choice) => capitalised(`${choice}`));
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
