// The card that answers the question, with all that `factors get` says, and a citation.

import type { Factor, NoFactor } from "../../../schemas/answers.ts";
import { MEASURE_TERMS, providerName, TIER_TERMS } from "../../../schemas/terms.ts";
import { isMarked } from "../../factors/record.ts";
import { SAMPLE_NOTICE } from "../../factors/words/caveats.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { describeMethod } from "../../reference/own-figures.ts";
import { authorName, citedLink } from "../../render/citation.ts";
import { counted } from "../../support/format.ts";
import { copyButtons } from "./clipboard.ts";
import type { Ask } from "./data.ts";
import { type Child, caution, folded, h, list, note, paragraph } from "./dom.ts";
import { type Context, link } from "./state.ts";
import { amount, bandNote, printed, tierNote, valueOrGap } from "./values.ts";
import { datasetName, measureMeaning, measureName, unitWords } from "./words.ts";

/** Short enough for a footnote. It says that there are cautions, which the longer form then gives. */
function citation({ index }: Context, answer: Factor, restsOn = index.basedOn): string {
  const { country, year, value, measure, method, tier, cautions } = answer;
  const recipe = index.methods.find(({ id }) => id === method);
  const gwp =
    MEASURE_TERMS[measure].substance === "CO2e" &&
    measure !== "upstream" &&
    recipe &&
    `GWP ${describeMethod(recipe).gwp}`;
  const terms = [
    measureName(measure),
    gwp,
    `method ${method}`,
    tier !== "balance" && TIER_TERMS[tier].name.toLowerCase(),
  ];
  const marked = answer.caveats.filter(isMarked).length;
  if (marked > 0) terms.push(`with ${counted(marked, "caution")}`);
  const claim = `${printed(value, answer)} ${unitWords(answer)} of ${energyWords(answer)} (${terms.filter(Boolean).join("; ")})`;
  const { citation: of } = index;
  const work = `${of ? `${of.authors.map(authorName).join("; ")} (${of.date.slice(0, 4)}), ` : ""}grid-factors, ${datasetName(index)}`;
  const sample = cautions.includes(SAMPLE_NOTICE) && SAMPLE_NOTICE;
  return [`${country}, ${year}: ${claim}.`, sample, `${work}, from ${restsOn}.`, of && citedLink(of)]
    .filter(Boolean)
    .join(" ");
}

/** Both forms, and a button for each. */
function citations(short: string, { notes }: Factor, { citation: of }: Context["index"]) {
  const quote = (id: string, ...text: string[]) => h("p", { id, class: "quote", tabindex: 0 }, text.join(" "));
  const brief = quote("citation", short);
  const whole = quote(
    "long-citation",
    short,
    ...notes.filter((text) => text !== SAMPLE_NOTICE),
    ...(of ? [`Licence: ${of.licence.title}.`] : []),
  );
  const button = copyButtons({ id: "copy-long", label: "Copy with notes", shownIn: whole });
  return {
    brief,
    both: [h("h3", {}, "Citation"), brief, folded("With every caution and note", [whole, button], { class: "small" })],
  };
}

function absent(context: Context, answer: NoFactor, ask: Ask): Child {
  const [reason, ...notes] = answer.notes;
  // The methods that have such heat count its power as zero.
  const methods = answer.flags.includes("no_electric_input") ? [] : context.index.methods;
  const others = methods.filter(({ id }) => ask({ method: id }).answer.value !== null);
  const links = others.map(({ id }, at) => [at > 0 && ", ", link(context, { method: id }, id)]);
  return [
    h("p", { class: "figure" }, valueOrGap({ answer })),
    caution(reason),
    list(notes, "notes"),
    links.length > 0 && paragraph("Show it under ", links, "."),
  ];
}

function given(context: Context, answer: Factor, restsOn?: string): Child {
  const { cautions, notes, measure, provider } = answer;
  const value = amount(answer.value, answer);
  const { brief, both } = citations(citation(context, answer, restsOn), answer, context.index);
  return [
    h("p", { class: "figure" }, value, " ", h("span", { class: "unit" }, unitWords(answer))),
    h("p", { class: "meaning" }, `of ${energyWords(answer)}. ${measureName(measure)}: ${measureMeaning(measure)}.`),
    provider && note(`It rests on the statistics of ${providerName(provider)}.`),
    tierNote({ answer }),
    bandNote({ answer }),
    copyButtons(
      { id: "copy-value", label: "Copy value", shownIn: value },
      { id: "copy", label: "Copy citation", shownIn: brief },
    ),
    cautions.map(caution),
    list(notes.slice(cautions.length), "notes"),
    both,
  ];
}

export function answerCard(context: Context, ask: Ask, onward?: Child): HTMLElement {
  const { answer, factor } = ask();
  const title = h("h2", {}, answer.year === "latest" ? answer.country : `${answer.country}, ${answer.year}`);
  const body = answer.value === null ? absent(context, answer, ask) : given(context, answer, factor?.restsOn);
  return h("section", { id: "answer", class: "card", tabindex: -1 }, title, body, onward);
}
