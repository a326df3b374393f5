// One factor, with all that its reader should know.

import type { Factor } from "../../schemas/answers.ts";
import { DEFAULT_METHOD, type FactorMeasure, isWeaker, measuresIn } from "../../schemas/terms.ts";
import { pluck } from "../support/collections.ts";
import { yearRanges } from "../support/format.ts";
import { jrcFigures } from "./jrc-figures.ts";
import { checkHasParts, noValue } from "./no-value.ts";
import { checkQuery, type TypedQuery } from "./query.ts";
import { assess } from "./record.ts";
import { type FactorSource, type StoredFactor, tPerMwhOf } from "./source.ts";
import type { Caveat, Shown } from "./words/caveats.ts";
import { inUnit, unitText, valueText } from "./words/units.ts";

function latestNote(row: StoredFactor, series: readonly StoredFactor[], refusesSome: boolean): string {
  const later = series.filter(({ year }) => year > row.year);
  const years = (why: string, rows: readonly StoredFactor[]): string =>
    rows.length > 0 ? `; ${why}: ${yearRanges(pluck(rows, "year"))}` : "";
  const withheld = years(
    "withheld",
    later.filter((each) => !measuresIn(each)),
  );
  const unknown = years("grid losses not known", later.filter(measuresIn));
  return `${row.year} is the latest year with a value${refusesSome ? " of the tier asked for" : ""}${withheld}${unknown}.`;
}

export const LATER_WITHHELD = "Later years are withheld";

/** For the year `latest`, which a reader takes for a recent one. The generation basis shows how far things have moved. */
export function outdatedCaveats(
  source: FactorSource,
  row: StoredFactor,
  { measure, unit }: Pick<Shown, "measure" | "unit">,
): Caveat[] {
  const later = source
    .factors(row.carrier, row.geo)
    .filter(({ method, year }) => method === row.method && year > row.year);
  const last = later.filter(({ basis }) => basis === row.basis).sort((a, b) => b.year - a.year)[0];
  if (!last || measuresIn(last)) return [];
  const generated = later.find(({ basis, year }) => basis === "generation" && year === last.year);
  const tPerMwh = generated && tPerMwhOf(source, generated, measure);
  const recent =
    typeof tPerMwh === "number"
      ? ` For ${last.year}, the generation basis gives ${valueText(inUnit(tPerMwh, unit, measure), unit, measure)} ${unitText(unit, measure)}.`
      : "";
  return [
    {
      topic: "withheld",
      weight: "heavy",
      text: `${LATER_WITHHELD}, so this value of ${row.year} may be far from today's.${recent}`,
    },
  ];
}

/** Throws a NoValueError rather than give an empty value that arithmetic would take for zero. */
export function lookUp(source: FactorSource, query: TypedQuery): Factor<FactorMeasure> {
  const question = checkQuery(query, source);
  const { geo, method, carrier, basis, measure, unit } = question;
  checkHasParts(question, source);
  const rows = source.factors(carrier, geo);
  const all = rows.filter((row) => row.method === method && row.basis === basis).sort((a, b) => a.year - b.year);
  const isAccepted = ({ tier }: StoredFactor): boolean => !isWeaker(tier, question.tier);
  const find = (among: readonly StoredFactor[]): StoredFactor | undefined =>
    question.year === "latest"
      ? (among.findLast((each) => tPerMwhOf(source, each, measure) !== null) ??
        among.findLast(measuresIn) ??
        among.at(-1))
      : among.find(({ year }) => year === question.year);
  const series = all.filter(isAccepted);
  const row = find(series);
  const value = row && tPerMwhOf(source, row, measure);
  if (!row || typeof value !== "number") throw noValue(question, source, rows.filter(isAccepted), row ?? find(all));

  const jrc = basis === "consumption" ? jrcFigures(source.jrc(geo), question) : [];
  const { fallbackShare = null, range = null, estimate = null, caveats } = assess(source, row, question);
  const cautions = [
    ...(query.method === undefined && method !== DEFAULT_METHOD
      ? [`The dataset has no ${DEFAULT_METHOD}, so this is ${method}.`]
      : []),
    ...(question.year === "latest" ? pluck(outdatedCaveats(source, row, question), "text") : []),
    ...caveats.flatMap(({ weight, text }) => (weight === "heavy" ? text : [])),
  ];
  return {
    format_version: 1,
    dataset: source.name,
    sample: source.sample,
    ...question,
    year: row.year,
    value: inUnit(value, unit, measure),
    tier: row.tier,
    estimate,
    flags: [...row.flags],
    fallback_share: fallbackShare,
    range,
    jrc: jrc.find(({ year }) => year === row.year) ?? null,
    cautions,
    notes: [
      ...cautions,
      ...(question.year === "latest" ? [latestNote(row, series, series.length < all.length)] : []),
      ...caveats.flatMap(({ weight, text }) => (weight === "heavy" ? [] : text)),
    ],
  };
}
