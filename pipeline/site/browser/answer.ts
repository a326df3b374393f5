// The card that answers the question, with all that `factors get` says, and a citation.

import type { Factor, NoFactor } from "../../../schemas/answers.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { describeMethod } from "../../reference/own-figures.ts";
import { sourceText } from "./credits.ts";
import { type Child, caution, h, list, note } from "./dom.ts";
import type { Ask } from "./source.ts";
import { type Context, linkTo } from "./state.ts";
import { copyButtons } from "./take-away.ts";
import { errorBand, tierNote } from "./tiers.ts";
import { amount, valueOrGap } from "./values.ts";
import { exact, measureWords, printed, unitWords } from "./words.ts";

/** One paragraph that stands on its own in a report, so it carries its caveats with it. */
function citation({ index }: Context, answer: Factor): string {
  const { country, year, measure, method, tier, notes } = answer;
  const recipe = index.methods.find(({ id }) => id === method);
  const gwp = measure !== "co2" && recipe && `GWP ${describeMethod(recipe).gwp}`;
  const terms = [`${measure}: ${measureWords(measure).meaning}`, gwp, `method ${method}`, `tier ${tier}`];
  return [
    `${country}, ${year}: ${exact(answer.value, answer)} ${unitWords(answer)} of ${energyWords(answer)} (${terms.filter(Boolean).join("; ")}).`,
    ...notes,
    index.citation && `Licence: ${index.citation.licence.title}.`,
    `Source: ${sourceText(index)}`,
  ]
    .filter(Boolean)
    .join(" ");
}

function absent(context: Context, answer: NoFactor, ask: Ask): Child {
  const [reason, ...notes] = answer.notes;
  const others = context.index.methods.filter(({ id }) => ask({ method: id }).answer.value !== null);
  const links = others.map(({ id }, at) => [at > 0 && ", ", h("a", { href: linkTo(context, { method: id }) }, id)]);
  return [
    h("p", { class: "figure" }, valueOrGap({ answer })),
    caution(reason),
    list(notes, "notes"),
    links.length > 0 && h("p", { class: "others" }, "Show it under ", links, "."),
  ];
}

function given(context: Context, answer: Factor): Child {
  const { cautions, notes, measure } = answer;
  const value = amount(answer.value, answer);
  const quote = h("p", { id: "citation", class: "quote", tabindex: 0 }, citation(context, answer));
  const band = errorBand(answer);
  const { name, meaning } = measureWords(measure);
  return [
    h("p", { class: "figure" }, value, " ", h("span", { class: "unit" }, unitWords(answer))),
    h("p", { class: "meaning" }, `of ${energyWords(answer)}. ${name}: ${meaning}.`),
    tierNote(answer),
    band && note(`Error band, 9 in 10: ${printed(band.low, answer)} to ${printed(band.high, answer)}`),
    copyButtons(
      { id: "copy-value", label: "Copy value", shownIn: value },
      { id: "copy", label: "Copy citation", shownIn: quote },
    ),
    cautions.map(caution),
    list(notes.slice(cautions.length), "notes"),
    h("h3", {}, "Citation"),
    quote,
  ];
}

export function answerCard(context: Context, ask: Ask, onward?: Child): HTMLElement {
  const { answer } = ask();
  const title = h("h2", {}, answer.year === "latest" ? answer.country : `${answer.country}, ${answer.year}`);
  const body = answer.value === null ? absent(context, answer, ask) : given(context, answer);
  return h("section", { id: "answer", class: "card", tabindex: -1 }, title, body, onward);
}
