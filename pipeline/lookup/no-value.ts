// Saying that there is no value: why not, and where to turn.

import type { NoFactor } from "../../schemas/answers.ts";
import { factorColumn, isWeaker } from "../../schemas/terms.ts";
import { SAMPLE_NOTICE } from "../dataset/words/caveats.ts";
import { jrcFigures, quoteJrc } from "../dataset/words/jrc-tables.ts";
import { inUnit, unitText, valueText } from "../dataset/words/units.ts";
import { RefusedError } from "../support/errors.ts";
import { listed, yearRanges } from "../support/format.ts";
import type { Question } from "./query.ts";
import { assess, type FactorSource, type StoredFactor } from "./source.ts";

const FLOW_TRACED = "flow-traced";

/** The dataset has no such value, or withholds it. `answer` says why, with the JRC's figure if there is one. */
export class NoValueError extends RefusedError {
  readonly answer: NoFactor;

  constructor(cause: string, answer: NoFactor) {
    super({ cause, remedy: answer.notes.join("\n  ") });
    this.answer = answer;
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
  const value = traced?.[factorColumn(measure)];
  if (!traced || typeof value !== "number") return notes;
  const figure = `${valueText(inUnit(value, unit), unit)} ${unitText(unit, measure)}`;
  return [...notes, `The method ${traced.method} gives ${figure}.`];
}

function whatThereIs(rows: readonly StoredFactor[], question: Question, source: FactorSource): string[] {
  const { country, carrier, method, basis, year } = question;
  const valued = rows.filter((row) => row.co2_t_per_mwh !== null);
  if (valued.length === 0) {
    const scope = carrier === "heat" && source.factors("electricity", question.geo).length > 0 ? "heat " : "";
    return [`It has no ${scope}factor for ${country} in any year.`];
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

/** `rows` are the country's, for the question's carrier and tiers. `found` is the one asked for, if it is empty or refused. */
export function noValue(
  question: Question,
  source: FactorSource,
  rows: readonly StoredFactor[],
  found: StoredFactor | undefined,
): NoValueError {
  const { country, method, carrier, basis } = question;
  const refused = found && isWeaker(found.tier, question.tier) ? found : undefined;
  const withheld = refused ? undefined : found;
  const figures = jrcFigures(source.jrc(question.geo), question);
  const year = withheld?.year ?? question.year;
  const jrcYear = year === "latest" ? (figures.at(-1)?.year ?? 0) : year;
  const notes = withheld
    ? whyWithheld(withheld, rows, question, source)
    : [
        ...(refused
          ? [`For ${refused.year} it has only an estimate (${refused.tier}), which the tier ${question.tier} refuses.`]
          : []),
        ...(refused && rows.length === 0 ? [] : whatThereIs(rows, question, source)),
        ...quoteJrc(figures, jrcYear, question),
        ...(source.sample ? [SAMPLE_NOTICE] : []),
      ];
  const what = `${method} factor${refused ? ` of the tier ${question.tier}` : ""} for ${carrier} ${basis} in ${country}${year === "latest" ? "" : `, ${year}`}`;
  return new NoValueError(withheld ? `${source.name} withholds the ${what}` : `${source.name} has no ${what}`, {
    format_version: 1,
    dataset: source.name,
    sample: source.sample,
    ...question,
    year,
    value: null,
    reason: withheld ? "withheld" : "no_data",
    tier: found?.tier ?? null,
    flags: withheld?.flags ?? [],
    jrc: figures.find((figure) => figure.year === jrcYear) ?? null,
    notes,
  });
}
