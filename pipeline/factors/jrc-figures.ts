// Which of the JRC's figures to quote beside one of ours.

import type { FactorQuery, JrcFigure } from "../../schemas/answers.ts";
import type { JrcElectricity } from "../../schemas/reference.ts";
import type { FactorMeasure } from "../../schemas/terms.ts";
import { baseId } from "../../schemas/terms.ts";
import { JRC_SETS, type JrcSet, jrcSetOf } from "../reference/jrc-gaps.ts";
import { nearestYear } from "../support/collections.ts";
import { inUnit, jrcValueText, unitText } from "./words/units.ts";

type Question = Required<Pick<FactorQuery<FactorMeasure>, "method" | "carrier" | "measure" | "unit">>;

/** Another GWP set moves a factor far less than any gap that is worth a warning. */
export const withoutGwp = (method: string): string => method.replace(/\+gwp=[^+]*/, "");

/** One figure for each year and measure. The UK is in both sets: the one that fits the method comes first. */
export function jrcSeries(figures: readonly JrcElectricity[], method: string): JrcElectricity[] {
  const preferred: JrcSet = baseId(method) === JRC_SETS.other.method ? "other" : "eu";
  const first = figures.filter((figure) => jrcSetOf(figure) === preferred);
  const rest = figures.filter((figure) => !first.some(({ year }) => year === figure.year));
  return [...first, ...rest].sort((a, b) => a.year - b.year);
}

/** The JRC's figures in the question's measure and unit, by year. It has none for heat, or for a gas or a scope. */
export function jrcFigures(figures: readonly JrcElectricity[], question: Question): JrcFigure[] {
  if (question.carrier !== "electricity") return [];
  return jrcSeries(figures, question.method)
    .filter(({ measure }) => measure === question.measure)
    .map(({ year, t_per_mwh, source, warning }) => ({
      year,
      value: inUnit(t_per_mwh, question.unit),
      source,
      warning,
    }));
}

export const quoteLead = (year: number): string => `The JRC's figure for ${year} is`;

/** `0.387 t CO2e/MWh consumed (JRC 2024 Table 8)` */
export function figureText(
  { value, source }: JrcFigure,
  { unit, measure }: Pick<Question, "unit" | "measure">,
): string {
  return `${jrcValueText(value, unit)} ${unitText(unit, measure)} consumed (${source})`;
}

/** Where we have no value to compare: its figure for the year, else for the nearest year that it prints, if any. */
export function quoteJrc(
  figures: readonly JrcFigure[],
  year: number,
  shown: Pick<Question, "unit" | "measure">,
): string[] {
  const nearest = nearestYear(figures, year);
  if (!nearest) return [];
  const figure = figureText(nearest, shown);
  const quote =
    nearest.year === year
      ? `${quoteLead(year)} ${figure}.`
      : `The JRC's report prints no figure for ${year}; its nearest, for ${nearest.year}, is ${figure}.`;
  return [nearest.warning === "" ? quote : `${quote} Warning: ${nearest.warning}`];
}
