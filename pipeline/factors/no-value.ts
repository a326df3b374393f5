// Saying that there is no value: why not, and where to turn.

import type { NoFactor, NoValueCause } from "../../schemas/answers.ts";
import {
  DEFAULT_METHOD,
  type FactorMeasure,
  isAggregate,
  isPart,
  isWeaker,
  measuresIn,
  needsLossShare,
} from "../../schemas/terms.ts";
import { pluck } from "../support/collections.ts";
import { RefusedError } from "../support/errors.ts";
import { listed, yearRanges } from "../support/format.ts";
import { jrcFigures, quoteJrc } from "./jrc-figures.ts";
import type { Question } from "./query.ts";
import { assess } from "./record.ts";
import { type FactorSource, type StoredFactor, tPerMwhOf } from "./source.ts";
import { SAMPLE_NOTICE } from "./words/caveats.ts";
import { amountText } from "./words/units.ts";

const FLOW_TRACED = "flow-traced";

/** The dataset has no such value, or withholds it. `answer` says why, with the JRC's figure if there is one. */
export class NoValueError extends RefusedError {
  /** Its `measure` is that of the query, so a program that asks for parts reads it as `NoFactor<FactorMeasure>`. */
  readonly answer: NoFactor;

  constructor(cause: string, answer: NoFactor<FactorMeasure>) {
    super({ cause, remedy: answer.notes.join("\n  ") });
    this.answer = answer as NoFactor;
  }
}

function whyWithheld(
  row: StoredFactor,
  rows: readonly StoredFactor[],
  question: Question,
  source: FactorSource,
): string[] {
  const { measure, unit } = question;
  const notes = assess(source, row, question).caveats.map(({ text }) => text);
  const traced = rows.find((r) => r.method.startsWith(FLOW_TRACED) && r.year === row.year && r.basis === row.basis);
  const value = traced && tPerMwhOf(source, traced, measure);
  if (!traced || typeof value !== "number") return notes;
  return [...notes, `The method ${traced.method} gives ${amountText(value, unit, measure)}.`];
}

function whatThereIs(rows: readonly StoredFactor[], question: Question, source: FactorSource): string[] {
  const { country, carrier, method, basis, year, measure } = question;
  const valued = rows.filter((row) => tPerMwhOf(source, row, measure) !== null);
  if (valued.length === 0) {
    const scope = carrier === "heat" && source.factors("electricity", question.geo).length > 0 ? "heat " : "";
    const kind = rows.some(measuresIn) ? `${measure} ` : scope;
    return [`It has no ${kind}factor for ${country} in any year.`];
  }
  const years = valued.filter((row) => row.method === method && row.basis === basis).map((row) => row.year);
  const sameYear = valued.filter((row) => year === "latest" || row.year === year);
  const methods = [...new Set(sameYear.filter((row) => row.basis === basis).map((row) => row.method))];
  const otherBasis = sameYear.find((row) => row.method === method && row.basis !== basis)?.basis;
  return [
    years.length > 0 ? `Its years for ${country} are ${yearRanges(years)}.` : `It has none for ${country} in any year.`,
    ...(methods.length > 0 ? [`These methods have one: ${listed(methods)}.`] : []),
    ...(otherBasis ? [`There is one on the ${otherBasis} basis.`] : []),
  ];
}

type Details = Pick<NoFactor, "cause" | "notes"> & Partial<Pick<NoFactor, "year" | "tier" | "flags" | "jrc">>;

function refusal(message: string, question: Question, source: FactorSource, details: Details): NoValueError {
  const { cause, notes, year = question.year, tier = null, flags = [], jrc = null } = details;
  return new NoValueError(message, {
    format_version: 1,
    dataset: source.name,
    sample: source.sample,
    ...question,
    year,
    value: null,
    reason: cause === "withheld" ? "withheld" : "no_data",
    cause,
    tier,
    flags: [...flags],
    jrc,
    notes,
  });
}

/** Refuses a gas or a scope that no country has in any year. */
export function checkHasParts(question: Question, source: FactorSource): void {
  const { measure, method, basis } = question;
  if (!isPart(measure)) return;
  const refuse = (cause: NoValueCause, message: string, ...notes: string[]): never => {
    throw refusal(message, question, source, { cause, notes });
  };
  if (needsLossShare(measure) && basis === "generation") {
    const remedy = "Grid losses arise between the plant and the user. Ask on the consumption basis.";
    refuse("not_on_generation_basis", `the measure ${measure} does not apply on the generation basis`, remedy);
  }
  if (!source.hasBreakdown) {
    refuse(
      "not_in_release",
      `${source.name} has no measure ${measure}: it was made before factors were split by gas and by scope`,
      "It has co2, ghg and lca. On the consumption basis they include grid losses.",
      "Use a later release, or build a dataset: `factors fetch`, then `factors build`.",
    );
  }
  if (!source.hasParts(method)) {
    const others = source.methods.filter(source.hasParts);
    refuse(
      "method_has_no_parts",
      `the method ${method} has no measure ${measure}: its rounded fuel factors have no gases or scopes`,
      others.length > 0 ? `These methods have it: ${listed(others)}.` : `Build with the method ${DEFAULT_METHOD}.`,
    );
  }
}

function whyNoLosses(
  row: StoredFactor,
  rows: readonly StoredFactor[],
  question: Question,
  source: FactorSource,
): string[] {
  const { geo, method, basis, carrier, measure } = question;
  const known = rows.filter(
    (each) => each.method === method && each.basis === basis && tPerMwhOf(source, each, measure) !== null,
  );
  const whose = isAggregate(geo) ? "at least one of its countries" : "the country";
  const year = source.steps(row)?.anchor_year ?? row.year;
  const when = year === row.year ? year : `${year}, the year that this estimate rests on`;
  return [
    `The statistics of ${whose} give no usable figure for the losses of ${carrier} in ${when}: it is blank or confidential.`,
    "The measure ghg has a value. It includes the losses, so do not add a loss factor to it.",
    ...(known.length > 0 ? [`The losses are known for ${yearRanges(pluck(known, "year"))}.`] : []),
  ];
}

/** `rows` are the country's, for the question's carrier and tiers. `found` is the one asked for, if it is empty or refused. */
export function noValue(
  question: Question,
  source: FactorSource,
  rows: readonly StoredFactor[],
  found: StoredFactor | undefined,
): NoValueError {
  const { country, method, carrier, basis, measure } = question;
  const refused = found && isWeaker(found.tier, question.tier) ? found : undefined;
  const empty = refused ? undefined : found;
  const figures = jrcFigures(source.jrc(question.geo), question);
  const year = empty?.year ?? question.year;
  const jrcYear = year === "latest" ? (figures.at(-1)?.year ?? 0) : year;
  const what = `${method} ${isPart(measure) ? `${measure} ` : ""}factor${refused ? ` of the tier ${question.tier}` : ""} for ${carrier} ${basis} in ${country}${year === "latest" ? "" : `, ${year}`}`;
  const details = { year, tier: found?.tier, flags: empty?.flags, jrc: figures.find((each) => each.year === jrcYear) };
  const sample = source.sample ? [SAMPLE_NOTICE] : [];
  if (empty && measuresIn(empty)) {
    const notes = [...whyNoLosses(empty, rows, question, source), ...sample];
    const message = `${source.name} has no ${what}: the grid losses are not known`;
    return refusal(message, question, source, { ...details, cause: "losses_unknown", notes });
  }
  if (empty) {
    const notes = whyWithheld(empty, rows, question, source);
    return refusal(`${source.name} withholds the ${what}`, question, source, { ...details, cause: "withheld", notes });
  }
  const notes = [
    ...(refused
      ? [`For ${refused.year} it has only an estimate (${refused.tier}), which the tier ${question.tier} refuses.`]
      : []),
    ...(refused && rows.length === 0 ? [] : whatThereIs(rows, question, source)),
    ...quoteJrc(figures, jrcYear, question),
    ...sample,
  ];
  const cause = refused ? "tier_refused" : "no_data";
  return refusal(`${source.name} has no ${what}`, question, source, { ...details, cause, notes });
}
