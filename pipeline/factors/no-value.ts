// Saying that there is no value: why not, and where to turn.

import type { NoFactor, NoValueCause } from "../../schemas/answers.ts";
import type { FactorStore, StoredFactor } from "../../schemas/factor-record.ts";
import {
  DEFAULT_METHOD,
  isAggregate,
  isPart,
  isWeaker,
  MEASURES,
  measuresIn,
  needsGrid,
  PARTS,
} from "../../schemas/terms.ts";
import { nearestYear, pluck } from "../support/collections.ts";
import { RefusedError } from "../support/errors.ts";
import { listed, yearRanges } from "../support/format.ts";
import { jrcFigures } from "./jrc-comparison.ts";
import type { Question } from "./query.ts";
import { recordOf } from "./record.ts";
import { partColumn, tPerMwhOf } from "./stored.ts";
import { SAMPLE_NOTICE, wordedCaveats } from "./words/caveats.ts";
import { quoteJrc } from "./words/jrc.ts";
import { amountText, figureInUnit } from "./words/units.ts";

const FLOW_TRACED = "flow-traced";

/** The dataset has no such value, or withholds it. `answer` says why, with the JRC's figure if there is one. */
export class NoValueError extends RefusedError {
  readonly answer: NoFactor;

  constructor(cause: string, answer: NoFactor) {
    super({ cause, remedy: answer.notes.join("\n  ") });
    this.answer = answer;
  }
}

function yearsWithValue(rows: readonly StoredFactor[], question: Question, store: FactorStore): number[] {
  const series = rows.filter(({ method, basis }) => method === question.method && basis === question.basis);
  return series.flatMap((row) => (tPerMwhOf(store, row, question.measure) === null ? [] : row.year));
}

function whatThereIs(rows: readonly StoredFactor[], question: Question, store: FactorStore): string[] {
  const { country, carrier, method, basis, year, measure } = question;
  const valued = rows.filter((row) => tPerMwhOf(store, row, measure) !== null);
  if (valued.length === 0) {
    const scope = carrier === "heat" && store.factors("electricity", question.geo).length > 0 ? "heat " : "";
    const kind = rows.some(measuresIn) ? `${measure} ` : scope;
    return [`It has no ${kind}factor for ${country} in any year.`];
  }
  const years = yearsWithValue(valued, question, store);
  const sameYear = valued.filter((row) => year === "latest" || row.year === year);
  const methods = [...new Set(sameYear.filter((row) => row.basis === basis).map((row) => row.method))];
  const otherBasis = sameYear.find((row) => row.method === method && row.basis !== basis)?.basis;
  return [
    years.length > 0 ? `Its years for ${country} are ${yearRanges(years)}.` : `It has none for ${country} in any year.`,
    ...(methods.length > 0 ? [`These methods have one: ${listed(methods)}.`] : []),
    ...(otherBasis ? [`There is one on the ${otherBasis} basis.`] : []),
  ];
}

type Details = Pick<NoFactor, "cause" | "notes"> &
  Partial<Pick<NoFactor, "year" | "tier" | "flags" | "jrc" | "caveats">>;

function refusal(message: string, question: Question, store: FactorStore, details: Details): NoValueError {
  const { cause, notes, year = question.year, tier = null, flags = [], jrc = null, caveats = [] } = details;
  const asked = { format_version: 1, dataset: store.name, sample: store.sample, ...question, year } as const;
  return new NoValueError(message, { ...asked, value: null, cause, tier, flags: [...flags], jrc, notes, caveats });
}

/** Refuses a gas or a scope that no country has in any year. */
export function checkHasParts(question: Question, store: FactorStore): void {
  const { measure, method, basis } = question;
  if (!isPart(measure)) return;
  const refuse = (cause: NoValueCause, message: string, ...notes: string[]): never => {
    throw refusal(message, question, store, { cause, notes });
  };
  if (needsGrid(measure) && basis === "generation") {
    const remedy = "Grid losses arise between the plant and the user. Ask on the consumption basis.";
    refuse("not_on_generation_basis", `the measure ${measure} does not apply on the generation basis`, remedy);
  }
  const parts = PARTS.filter((part) => store.breakdownColumns.includes(partColumn(part)));
  if (!parts.includes(measure)) {
    refuse(
      "not_in_release",
      `${store.name} has no measure ${measure}: it was made before that measure was added`,
      `Its measures are ${listed([...MEASURES, ...parts])}. On the consumption basis, co2, ghg and lca include grid losses.`,
      "Use a later release, or build a dataset: `factors fetch`, then `factors build`.",
    );
  }
  const others = store.methodsWithParts;
  if (!others.includes(method)) {
    refuse(
      "method_has_no_parts",
      `the method ${method} has no measure ${measure}: its rounded fuel factors have no gases or scopes`,
      others.length > 0 ? `These methods have it: ${listed(others)}.` : `Build with the method ${DEFAULT_METHOD}.`,
    );
  }
}

/** `known` are the years in which the losses are known. */
function whyNoLosses(row: StoredFactor, known: readonly number[]): string[] {
  const { geo, carrier } = row;
  const whose = isAggregate(geo) ? "some of its countries" : "the country";
  const year = row.anchor_year ?? row.year;
  const when = year === row.year ? year : `${year}, the year that this estimate rests on`;
  return [
    `The statistics of ${whose} give no usable figure for the losses of ${carrier} in ${when}: it is blank or confidential.`,
    "The measure ghg has a value. It is per MWh consumed, so do not add a loss factor to it.",
    ...(known.length > 0 ? [`The losses are known for ${yearRanges(known)}.`] : []),
  ];
}

/** `rows` are the country's, for the question's carrier and tiers. `found` is the one asked for, if it is empty or refused. */
export function noValue(
  question: Question,
  store: FactorStore,
  rows: readonly StoredFactor[],
  found: StoredFactor | undefined,
): NoValueError {
  const { country, method, carrier, basis, measure, unit } = question;
  const refused = found && isWeaker(found.tier, question.tier) ? found : undefined;
  const empty = refused ? undefined : found;
  const figures = jrcFigures(store.jrc(question.geo), question);
  const year = empty?.year ?? question.year;
  const jrcYear = year === "latest" ? (figures.at(-1)?.year ?? 0) : year;
  const what = `${method} ${isPart(measure) ? `${measure} ` : ""}factor${refused ? ` of the tier ${question.tier}` : ""} for ${carrier} ${basis} in ${country}${year === "latest" ? "" : `, ${year}`}`;
  const nearest = nearestYear(figures, jrcYear);
  const jrc = nearest?.year === jrcYear ? figureInUnit(nearest, unit) : null;
  const details = { year, tier: found?.tier, flags: empty?.flags, jrc };
  const sample = store.sample ? [SAMPLE_NOTICE] : [];
  if (empty && measuresIn(empty)) {
    const notes = [...whyNoLosses(empty, yearsWithValue(rows, question, store)), ...sample];
    const message = `${store.name} has no ${what}: the grid losses are not known`;
    return refusal(message, question, store, { ...details, cause: "losses_unknown", notes });
  }
  if (empty) {
    const caveats = wordedCaveats(recordOf(store, empty, measure), unit);
    const notes = pluck(caveats, "text");
    // Flow tracing gives a value where the JRC's formula goes below zero.
    const traced = rows.find((row) => row.method.startsWith(FLOW_TRACED) && row.year === year && row.basis === basis);
    const value = tPerMwhOf(store, traced, measure);
    if (value !== null) notes.push(`The method ${traced?.method} gives ${amountText(value, unit, measure)}.`);
    const message = `${store.name} withholds the ${what}`;
    return refusal(message, question, store, { ...details, cause: "withheld", notes, caveats });
  }
  const notes = [
    ...(refused
      ? [`For ${refused.year} it has only an estimate (${refused.tier}), which the tier ${question.tier} refuses.`]
      : []),
    ...(refused && rows.length === 0 ? [] : whatThereIs(rows, question, store)),
    ...(nearest ? [quoteJrc(nearest, jrcYear, unit)] : []),
    ...sample,
  ];
  const cause = refused ? "tier_refused" : "no_data";
  return refusal(`${store.name} has no ${what}`, question, store, { ...details, cause, notes });
}
