import type { Explanation, FactorQuery } from "../../../schemas/answers.ts";
import type { Dataset } from "../../../schemas/datapackage.ts";
import { type FactorMeasure, isPart, type Measure } from "../../../schemas/terms.ts";
import { setNames } from "../../reference/own-figures.ts";
import { sumOf } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { sourceOf } from "../get.ts";
import { lookUp } from "../look-up.ts";
import { partTPerMwh } from "../words/parts.ts";
import { inUnit } from "../words/units.ts";
import { chpSplits } from "./chp.ts";
import { derivationOf } from "./derivation.ts";
import { differences } from "./differences.ts";
import { jrcAccount } from "./jrc-account.ts";
import { scalingOf, type Working, workingsOf } from "./working.ts";

/** Above what rounding each term to six decimals can add up to. */
const SUM_TOLERANCE_T_PER_MWH = 1e-4;

/**
 * How a factor arises, and why the other methods and the JRC give another. It needs no source data.
 * @throws NoValueError if there is no such value or it is withheld, and InputError if the query is wrong.
 */
export function explainFactor<M extends FactorMeasure = Measure>(
  dataset: Dataset,
  query: FactorQuery<M>,
): Explanation<M | Measure>;
/** `ReturnType` and `Parameters` take the last signature, and older programs expect this one. */
export function explainFactor(dataset: Dataset, query: FactorQuery): Explanation;
export function explainFactor(dataset: Dataset, query: FactorQuery<FactorMeasure>): Explanation<FactorMeasure> {
  const source = sourceOf(dataset);
  const factor = lookUp(source, query);
  const { unit } = factor;
  const measure: FactorMeasure = factor.measure;
  const termsMeasure = isPart(measure) && measure !== "upstream" ? "ghg" : measure;
  const all = workingsOf(dataset, factor, termsMeasure);
  const ours = all.find(({ recipe }) => recipe.id === factor.method);
  const sum = sumOf(ours?.terms ?? [], (term) => term.emissions);
  const total = termsMeasure === measure ? factor.value : (ours?.value ?? 0);
  if (!ours?.values || Math.abs(sum - total) > inUnit(SUM_TOLERANCE_T_PER_MWH, factor.unit)) {
    throw new InputError({
      file: dataset.folder,
      place: `contributions, ${factor.method} ${factor.geo} ${factor.year}`,
      cause: "the terms do not add up to the factor",
      remedy: "Build it again, or get a fresh copy of the release.",
    });
  }
  const generation = ours.steps?.generation_mwh_per_mwh ?? null;
  const traded = sumOf(ours.terms, (term) => (term.kind === "fuel" ? 0 : term.energy));
  const breakdown = source.breakdown(factor);
  const valueUnder = ({ recipe, value }: Working): number | null => {
    if (!isPart(measure)) return value;
    const tPerMwh = partTPerMwh(source.breakdown({ ...factor, method: recipe.id }), measure);
    return tPerMwh === null ? null : inUnit(tPerMwh, unit, measure);
  };
  return {
    ...factor,
    values: ours.values,
    derivation:
      isPart(measure) && breakdown
        ? derivationOf({ measure, unit, gwp: setNames(ours.recipe).gwp }, ours.values, breakdown)
        : null,
    terms_measure: termsMeasure,
    terms_total: total,
    terms: ours.terms,
    chp: chpSplits(ours, factor.carrier),
    scaling: scalingOf(dataset, factor),
    generation,
    remainder: generation === null ? null : Number((generation + traded - 1).toFixed(6)),
    remainder_holds_trade:
      factor.carrier === "electricity" &&
      factor.basis === "consumption" &&
      !ours.countsTrade &&
      ours.recipe.denominator === "final-consumption",
    other_methods: all
      .filter((other) => other !== ours)
      .map((other) => ({
        method: other.recipe.id,
        values: other.values,
        value: valueUnder(other),
        flags: other.flags,
        differences: differences(ours, other),
      })),
    jrc_account: jrcAccount(factor, source.jrc(factor.geo), ours, all),
  };
}
