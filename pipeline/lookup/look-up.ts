// One factor, with all that its reader should know.

import type { Factor, FactorRange, FactorUnit, JrcFigure } from "../../schemas/answers.ts";
import { DEFAULT_METHOD, FLAG_MEANINGS, factorColumn, HEAT_NOTICE, LARGE_FALLBACK_SHARE } from "../../schemas/terms.ts";
import { percent, yearRanges } from "../support/format.ts";
import { jrcFigures, quoteJrc } from "./jrc-tables.ts";
import { noValue, SAMPLE_NOTICE } from "./no-value.ts";
import { checkQuery, type Question, type TypedQuery } from "./query.ts";
import type { FactorSource, StoredFactor } from "./source.ts";
import { inUnit, optionalInUnit, valueText } from "./units.ts";

function rangeIn(range: FactorRange, unit: FactorUnit): FactorRange {
  const [low, high] = [inUnit(range.low, unit), inUnit(range.high, unit)];
  return { low, high, chp_low: optionalInUnit(range.chp_low, unit), chp_high: optionalInUnit(range.chp_high, unit) };
}

function rangeNote({ low, high, chp_low, chp_high }: FactorRange, unit: FactorUnit): string {
  const span = (from: number, to: number): string => `${valueText(from, unit)} to ${valueText(to, unit)}`;
  const chp = chp_low === null || chp_high === null ? "" : `; the four CHP rules, ${span(chp_low, chp_high)}`;
  return (
    `The IPCC's bounds for fuels give ${span(low, high)}${chp}. This is not the whole uncertainty: ` +
    "errors in the statistics are not covered, and the choice of method often matters more."
  );
}

function latestNote(row: StoredFactor, series: readonly StoredFactor[]): string {
  const later = series.map(({ year }) => year).filter((year) => year > row.year);
  return `${row.year} is the latest year with a value${later.length > 0 ? `; withheld: ${yearRanges(later)}` : ""}.`;
}

/** A large fallback share always has the JRC's figure beside it, from the nearest year if need be. */
function comparisonNotes(share: number | null, jrc: readonly JrcFigure[], year: number, question: Question): string[] {
  if (share !== null && share > LARGE_FALLBACK_SHARE) {
    const warning = `${percent(share)} of the CO2 behind this value rests on stand-in factors for imports.`;
    return [[warning, ...quoteJrc(jrc, year, question)].join(" ")];
  }
  return jrc.some((figure) => figure.year === year) ? quoteJrc(jrc, year, question) : [];
}

/** Throws a NoValueError rather than give an empty value that arithmetic would take for zero. */
export function lookUp(source: FactorSource, query: TypedQuery): Factor {
  const question = checkQuery(query, source);
  const { geo, method, carrier, basis, measure, unit } = question;
  const column = factorColumn(measure);
  const rows = source.factors(carrier, geo);
  const series = rows.filter((row) => row.method === method && row.basis === basis).sort((a, b) => a.year - b.year);
  const row =
    question.year === "latest"
      ? (series.findLast((each) => each[column] !== null) ?? series.at(-1))
      : series.find(({ year }) => year === question.year);
  const value = row?.[column];
  if (!row || typeof value !== "number") throw noValue(question, source, rows, row);

  const jrc = basis === "consumption" ? jrcFigures(source.jrc(geo), question) : [];
  const fallbackShare = source.fallbackShare(row);
  const stored = source.range(row, measure);
  const range = stored && rangeIn(stored, unit);
  return {
    format_version: 1,
    dataset: source.name,
    sample: source.sample,
    ...question,
    year: row.year,
    value: inUnit(value, unit),
    flags: row.flags,
    fallback_share: fallbackShare,
    range,
    jrc: jrc.find(({ year }) => year === row.year) ?? null,
    notes: [
      ...(source.sample ? [SAMPLE_NOTICE] : []),
      ...(query.method === undefined && method !== DEFAULT_METHOD
        ? [`The dataset has no ${DEFAULT_METHOD}, so this is ${method}.`]
        : []),
      ...(question.year === "latest" ? [latestNote(row, series)] : []),
      ...(carrier === "heat" ? [HEAT_NOTICE] : []),
      ...comparisonNotes(fallbackShare, jrc, row.year, question),
      ...row.flags.map((flag) => `${flag}: ${FLAG_MEANINGS[flag] ?? "A flag from a later version of grid-factors."}`),
      ...(range ? [rangeNote(range, unit)] : []),
    ],
  };
}
