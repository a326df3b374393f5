// The search for a country, after the ARIA pattern "combobox". It takes only what `factors get` would take: a whole
// name or code. Anything else is a guess, which is offered, and which the reader must choose.

import type { Country } from "../../../schemas/factor-record.ts";
import type { SiteIndex } from "../../../schemas/site.ts";
import { pluck } from "../../support/collections.ts";
import { foldName, misspeltCountries } from "../../support/names.ts";
import { div, fill, h } from "./dom.ts";
import { choose, finderOf, pickedGeos } from "./state.ts";

/** The best first: the start of a name, then a part. With none, the slips of typing. */
function guessesOf(countries: readonly Country[], typed: string): Country[] {
  const text = foldName(typed);
  const names = ({ name, aliases }: Country): string[] => [name, ...aliases].map(foldName);
  const similar = [
    ...countries.filter(({ name }) => foldName(name).startsWith(text)),
    ...countries.filter((country) => names(country).some((name) => name.startsWith(text))),
    ...countries.filter((country) => text.length > 2 && names(country).some((name) => name.includes(text))),
  ];
  return similar.length > 0 ? similar : misspeltCountries(typed, countries);
}

/** Enter in the empty field chooses no country. On the page of downloads, a choice is added to those before. */
export function makeSearch(index: SiteIndex): { element: HTMLElement; show(geo: string): void } {
  const { countries } = index;
  let [chosenName, offers, active] = ["", [] as readonly Country[], -1];
  const typed = (): string => input.value.trim();

  const mark = (at: number): void => {
    active = at;
    for (const [place, option] of [...options.children].entries()) option.ariaSelected = String(place === at);
    const option = options.children[at];
    if (option) input.setAttribute("aria-activedescendant", option.id);
    else input.removeAttribute("aria-activedescendant");
    option?.scrollIntoView({ block: "nearest" });
  };
  const offer = (found: readonly Country[], first: number): void => {
    offers = found;
    const option = (country: Country): HTMLElement => {
      const attributes = { id: `geo-${country.geo}`, role: "option", click: () => take(country) };
      return h("li", attributes, country.name, h("span", {}, country.geo));
    };
    fill(options, found.map(option));
    options.hidden = found.length === 0;
    input.ariaExpanded = String(found.length > 0);
    fill(status);
    mark(first);
  };
  const close = (): void => {
    input.value = chosenName;
    offer([], -1);
  };
  const take = (country?: Country): void => {
    const geo = country?.geo ?? "";
    choose(index, (state) => {
      const isAdded = state.page === "download";
      chosenName = (!isAdded && country?.name) || "";
      return isAdded ? { geo: "", geos: [...pickedGeos(state), geo].filter(Boolean).join() } : { geo };
    });
    close();
    // The next letter starts a new search.
    if (document.activeElement === input) input.select();
  };
  const unknown = (): string => `No country here is called "${typed()}".`;
  const search = (): void => {
    const named = finderOf(index)(typed());
    const guesses = typed() ? guessesOf(countries, typed()) : countries;
    offer([...new Set(named ? [named, ...guesses] : guesses)], named ? 0 : -1);
    if (offers.length === 0) fill(status, unknown());
  };
  const enter = (): void => {
    if (offers[active] || !typed()) take(offers[active]);
    else if (offers.length > 0) fill(status, `${unknown()} If you mean one of these, choose it.`);
  };
  const blur = (): void => {
    // The reader has only gone to another window.
    if (document.activeElement === input) return;
    const [text, marked] = [typed(), offers[active]];
    // "Ch" is Switzerland's code, but it is also how China begins.
    const isStart = (other: Country): boolean => other !== marked && foldName(other.name).startsWith(foldName(text));
    const isHalfTyped = active === 0 && /^\w[a-z]{1,2}$/.test(text) && finderOf(index)(text) && offers.some(isStart);
    if (marked && !isHalfTyped) take(marked);
    else if (text === "" || text === chosenName) close();
    else {
      close();
      fill(
        status,
        `"${text}" is not a country's whole name here.`,
        chosenName && ` The page still shows ${chosenName}.`,
      );
    }
  };
  const offerAll = (): void => offer(countries, pluck(countries, "name").indexOf(input.value));
  const move = (by: number): void => {
    if (offers.length > 0) mark((Math.max(active, by < 0 ? 0 : -1) + by + offers.length) % offers.length);
    else if (input.value === chosenName) offerAll();
  };
  const keys: Readonly<Record<string, () => void>> = {
    ArrowDown: () => move(1),
    ArrowUp: () => move(-1),
    Enter: enter,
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
    ...{ input: search, keydown, click, blur },
  });
  // A press on the list must not take the focus from the field, which would close the list before the click.
  const mousedown = (event: Event): void => event.preventDefault();
  const listbox = { id: "geo-options", role: "listbox", "aria-label": "Matches" };
  const options = h("ul", { ...listbox, tabindex: -1, hidden: true, mousedown });
  const status = h("p", { id: "geo-status", class: "small", role: "status" });
  return {
    element: div("field field-geo", h("label", { for: "geo" }, "Country"), input, div("popup", status, options)),
    show(geo: string): void {
      const name = countries.find((country) => country.geo === geo)?.name ?? "";
      fill(status);
      if (name === chosenName) return;
      chosenName = name;
      close();
    },
  };
}
