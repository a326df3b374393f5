// One factor, with all that its reader should know.

import type { Factor, NoFactor } from "../../schemas/answers.ts";
import type { Caveat, FactorStore, StoredFactor } from "../../schemas/factor-record.ts";
import { DEFAULT_METHOD, isWeaker, measuresIn } from "../../schemas/terms.ts";
import { pluck } from "../support/collections.ts";
import { capitalised } from "../support/format.ts";
import { jrcFigures } from "./jrc-comparison.ts";
import { checkHasParts, NoValueError, noValue } from "./no-value.ts";
import { checkQuery, type Question, type TypedQuery } from "./query.ts";
import { recordOf } from "./record.ts";
import { rowAt, tPerMwhOf } from "./stored.ts";
import { wordedCaveats } from "./words/caveats.ts";
import { figureInUnit, inUnit, optionalInUnit } from "./words/units.ts";

/** For the year `latest`, which a reader takes for a recent one. `series` has every tier, and its years rise. */
function latestCaveats(
  store: FactorStore,
  row: StoredFactor,
  series: readonly StoredFactor[],
  asked: Question,
): Caveat[] {
  const accepted = series.filter(({ tier }) => !isWeaker(tier, asked.tier));
  const later = accepted.filter(({ year }) => year > row.year);
  const data = {
    withheld: later.flatMap((each) => (measuresIn(each) ? [] : each.year)),
    losses_unknown: pluck(later.filter(measuresIn), "year"),
    tier_refused: accepted.length < series.length,
  };
  const latest: Caveat = { code: "latest", weight: "medium", data };
  const last = series.at(-1);
  if (!last || measuresIn(last)) return [latest];
  const generation_t_per_mwh = tPerMwhOf(store, rowAt(store, { ...last, basis: "generation" }), asked.measure);
  return [{ code: "outdated", weight: "heavy", data: { last_year: last.year, generation_t_per_mwh } }, latest];
}

/** Throws a NoValueError rather than give an empty value that arithmetic would take for zero. */
export function lookUp(store: FactorStore, query: TypedQuery): Factor {
  const question = checkQuery(query, store);
  const { geo, method, carrier, basis, measure, unit } = question;
  checkHasParts(question, store);
  const rows = store.factors(carrier, geo);
  const series = rows.filter((row) => row.method === method && row.basis === basis).sort((a, b) => a.year - b.year);
  const isAccepted = ({ tier }: StoredFactor): boolean => !isWeaker(tier, question.tier);
  const find = (among: readonly StoredFactor[]): StoredFactor | undefined =>
    question.year === "latest"
      ? (among.findLast((each) => tPerMwhOf(store, each, measure) !== null) ??
        among.findLast(measuresIn) ??
        among.at(-1))
      : among.find(({ year }) => year === question.year);
  const row = find(series.filter(isAccepted));
  const record = row && recordOf(store, row, measure);
  if (!row || !record || record.tPerMwh === null)
    throw noValue(question, store, rows.filter(isAccepted), row ?? find(series));

  // These follow from the question, and not from the row.
  const asked = question.year === "latest" ? latestCaveats(store, row, series, question) : [];
  if (query.method === undefined && method !== DEFAULT_METHOD)
    asked.unshift({ code: "other_method", weight: "heavy", data: { lacking: DEFAULT_METHOD } });
  const caveats = wordedCaveats({ ...record, caveats: [...asked, ...record.caveats] }, unit);
  const cautions = caveats.filter(({ weight }) => weight === "heavy");
  const ordered = [...cautions, ...caveats.filter(({ weight }) => weight !== "heavy")];

  const { range, year } = record;
  const figures = basis === "consumption" ? jrcFigures(store.jrc(geo), question) : [];
  const jrc = figures.find((figure) => figure.year === year);
  return {
    format_version: 1,
    dataset: store.name,
    sample: store.sample,
    ...question,
    year,
    value: inUnit(record.tPerMwh, unit, measure),
    tier: record.tier,
    provider: record.provider,
    estimate: record.estimate,
    flags: [...record.flags],
    fallback_share: record.fallbackShare,
    range: range && {
      low: inUnit(range.low, unit),
      high: inUnit(range.high, unit),
      chp_low: optionalInUnit(range.chp_low, unit),
      chp_high: optionalInUnit(range.chp_high, unit),
    },
    jrc: jrc ? figureInUnit(jrc, unit) : null,
    cautions: pluck(cautions, "text"),
    notes: pluck(ordered, "text"),
    caveats: ordered,
  };
}

/** For tables and pages, in which an absent value is an answer too. Its first note is then the cause. */
export function answerTo(query: TypedQuery, store: FactorStore): Factor | NoFactor {
  try {
    return lookUp(store, query);
  } catch (error) {
    if (!(error instanceof NoValueError)) throw error;
    const causes = error.problems.map(({ cause }) => `${capitalised(cause)}.`);
    return { ...error.answer, notes: [...causes, ...error.answer.notes] };
  }
}
