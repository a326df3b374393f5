// The card that answers the question: one factor with its unit, year, caveats and citation.

import { type CountryData, type CountryFactor, factorIn, inSeries, type Series } from "../../../schemas/site.ts";
import type { Caveat } from "../../dataset/words/caveats.ts";
import { energyWords } from "../../dataset/words/labels.ts";
import { yearRanges } from "../../support/format.ts";
import { type Child, caution, h, list, small } from "./dom.ts";
import { type Context, linkTo } from "./state.ts";
import { number } from "./values.ts";
import { caveats, citation, measureWords, nameOf } from "./words.ts";

export function seriesOf(country: CountryData, series: Series): CountryFactor[] {
  return country.factors.filter((factor) => inSeries(factor, series));
}

function citationBox(text: string): HTMLElement {
  const quote = h("p", { id: "citation" }, text);
  const status = h("span", { class: "small", role: "status" });
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      status.textContent = "Copied.";
    } catch {
      // Browsers keep the clipboard from a page on plain http.
      getSelection()?.selectAllChildren(quote);
      status.textContent = "Selected: copy it with Ctrl+C or ⌘C.";
    }
  };
  const button = h("button", { id: "copy", type: "button", class: "primary", click: copy }, "Copy citation");
  return h("div", { class: "citation" }, quote, h("div", { class: "actions" }, button, status));
}

function missing(context: Context, country: CountryData): Child {
  const { state } = context;
  const years = seriesOf(country, state).map(({ year }) => year);
  const others = context.index.methods.filter(({ id }) =>
    factorIn(seriesOf(country, { ...state, method: id }), state.year),
  );
  const links = others.map(({ id }, at) => [at > 0 && ", ", h("a", { href: linkTo(context, { method: id }) }, id)]);
  return [
    h("p", { class: "figure" }, h("span", { class: "missing" }, "No data")),
    h(
      "p",
      {},
      `For ${energyWords(state)}, ${state.method} has ${years.length > 0 ? yearRanges(years) : "no year"} here.`,
    ),
    links.length > 0 && h("p", {}, "Other methods have it: ", links, "."),
  ];
}

function caveatList(all: readonly Caveat[], ...more: Child[]): Child {
  const texts = (isHeavy: boolean): string[] =>
    all.filter(({ weight }) => (weight === "heavy") === isHeavy).map(({ text }) => text);
  return [texts(true).map(caution), list([...more, ...texts(false)].filter(Boolean), "notes")];
}

function withheld(context: Context, factor: CountryFactor, { jrc }: CountryData): Child {
  const method = "flow-traced";
  const traced = factor.flags.includes("negative") && context.index.methods.some(({ id }) => id === method);
  return [
    h("p", { class: "figure" }, h("span", { class: "withheld" }, "Withheld")),
    caveatList(caveats(context, factor, jrc)),
    traced && h("p", {}, h("a", { href: linkTo(context, { method }) }, "Show the flow-traced factor")),
  ];
}

function given(context: Context, factor: CountryFactor, value: number, country: CountryData): Child {
  const { state } = context;
  const { jrc } = country;
  const later = seriesOf(country, state)
    .map(({ year }) => year)
    .filter((year) => year > factor.year);
  const passedOver =
    state.year === "latest" &&
    later.length > 0 &&
    `This is the latest year with a value. Withheld: ${yearRanges(later)}.`;
  const { unit, meaning } = measureWords(state.measure);

  return [
    h("p", { class: "figure" }, number(value), " ", h("span", { class: "unit" }, unit)),
    h("p", { class: "meaning" }, `of ${energyWords(state)}, counting ${meaning}`),
    caveatList(caveats(context, factor, jrc), passedOver),
    citationBox(citation(context, factor, value, jrc)),
  ];
}

export function answerCard(context: Context, country: CountryData, ...footer: Child[]): HTMLElement {
  const { index, state } = context;
  const factor = factorIn(seriesOf(country, state), state.year);
  const year = factor?.year ?? (state.year === "latest" ? undefined : state.year);
  const value = factor?.tPerMwh?.[state.measure];
  const body = (): Child => {
    if (!factor) return missing(context, country);
    return value === undefined ? withheld(context, factor, country) : given(context, factor, value, country);
  };
  const title = h("h2", {}, [nameOf(index, state.geo), year].filter(Boolean).join(", "));
  return h("section", { id: "answer", class: "card" }, title, body(), footer);
}

export function emptyCard({ index, state }: Context): HTMLElement {
  const method = index.methods.find(({ id }) => id === state.method);
  return h(
    "section",
    { id: "answer", class: "card empty" },
    h("h2", {}, "Choose a country"),
    h("p", {}, "You get its factor, unit and year, and a citation to copy."),
    method && small(`Method ${method.id}: ${method.title}`),
  );
}
