// How values are written, and what must be said beside them.

import { type Factor, type JrcPoint, nearestPoints, type SiteIndex } from "../../../schemas/site.ts";
import { type Basis, FLAG_MEANINGS, type Flag, HEAT_NOTICE, type Measure } from "../../../schemas/terms.ts";
import { grouped, percent } from "../../support/format.ts";
import type { Context, State } from "./state.ts";

export const MEASURE_WORDS: Readonly<Record<Measure, { name: string; unit: string; meaning: string }>> = {
  co2: { name: "CO₂ only", unit: "t CO₂/MWh", meaning: "fossil CO₂" },
  ghg: { name: "Greenhouse gases", unit: "t CO₂e/MWh", meaning: "CO₂, CH₄ and N₂O" },
  lca: { name: "Life cycle", unit: "t CO₂e/MWh", meaning: "life-cycle greenhouse gases" },
};

const BASIS_WORDS: Readonly<Record<Basis, string>> = { generation: "generated", consumption: "consumed" };

export const SAMPLE_NOTICE = "This is a sample with invented countries: do not use its numbers.";

export const RANGE_NOTICE =
  "This is not the whole uncertainty: errors in the statistics are not covered, and the choice of method often matters more.";

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Three decimals, as the JRC gives them; more where three would make a small value look like zero. */
export function rounded(value: number): string {
  const tiny = value !== 0 && Math.abs(value) < 0.001;
  return grouped(value, tiny ? Math.min(6, 1 - Math.floor(Math.log10(Math.abs(value)))) : 3).replace("-", "−");
}

/** As in the CSV files. */
export function exact(value: number): string {
  return value.toFixed(6);
}

/** `electricity consumed` */
export function energyWords({ carrier, basis }: Pick<State, "carrier" | "basis">): string {
  return `${carrier} ${BASIS_WORDS[basis]}`;
}

export function datasetName({ version, sample }: SiteIndex): string {
  if (sample) return "sample build";
  return version === null ? "unreleased build" : `release ${version}`;
}

export function nameOf(index: SiteIndex, geo: string): string {
  return index.countries.find((country) => country.geo === geo)?.name ?? geo;
}

export function flagLabel(flag: string): string {
  return flag.replaceAll("_", " ").replace("chp", "CHP");
}

/** A later version of the code may have written a flag that this one does not know. */
export function flagMeaning(flag: Flag): string {
  return FLAG_MEANINGS[flag] ?? `Flagged ${flag}.`;
}

/** The JRC's points that compare with the chosen series. It publishes only electricity consumed. */
export function comparablePoints({ index, state }: Context, points: readonly JrcPoint[]): JrcPoint[] {
  if (state.carrier !== "electricity" || state.basis !== "consumption") return [];
  const withTrade = index.methods.find(({ id }) => id === state.method)?.withTrade;
  const measured = points.filter(({ measure }) => measure === state.measure);
  const alike = measured.filter((point) => point.withTrade === withTrade);
  return alike.length > 0 ? alike : measured;
}

function nearestPoint(context: Context, factor: Factor, points: readonly JrcPoint[]): JrcPoint | undefined {
  const nearest = nearestPoints(
    points.filter(({ geo }) => geo === factor.geo),
    factor.year,
  );
  return comparablePoints({ ...context, state: { ...context.state, method: factor.method } }, nearest)[0];
}

export function jrcPointFor(context: Context, factor: Factor, points: readonly JrcPoint[]): JrcPoint | undefined {
  return nearestPoint(
    context,
    factor,
    points.filter(({ year }) => year === factor.year),
  );
}

export function jrcSentence({ tPerMwh, year, source, warning }: JrcPoint): string {
  return `The JRC publishes ${rounded(tPerMwh)} for ${year} (${source}). ${warning}`.trim();
}

/** Goes wherever a value with a large fallback share does. */
export function fallbackNote(context: Context, factor: Factor, points: readonly JrcPoint[]): string | undefined {
  if (factor.fallbackShare === undefined || !factor.tPerMwh) return undefined;
  const point = nearestPoint(context, factor, points);
  const beside = point ? jrcSentence(point) : "The JRC publishes no figure to compare.";
  return `${percent(factor.fallbackShare)} of the CO₂ behind this value rests on stand-in factors for imports. ${beside}`;
}

export function heatNote({ carrier }: Pick<State, "carrier">): string | undefined {
  return carrier === "heat" ? HEAT_NOTICE : undefined;
}

/** One paragraph that stands on its own in a report, so it carries its caveats with it. */
export function citation(context: Context, factor: Factor, value: number, points: readonly JrcPoint[]): string {
  const { index, state } = context;
  const { unit, meaning } = MEASURE_WORDS[state.measure];
  const gwp = state.measure !== "co2" && index.methods.find(({ id }) => id === state.method)?.gwp;
  const terms = [meaning, gwp && `GWP ${gwp}`, `method ${state.method}`].filter(Boolean).join("; ");
  const sentences = [
    `${nameOf(index, factor.geo)}, ${factor.year}: ${exact(value)} ${unit} of ${energyWords(state)} (${terms}).`,
    `Source: grid-factors, ${datasetName(index)}, calculated from ${index.basedOn}.`,
    heatNote(state),
    fallbackNote(context, factor, points),
    index.sample && SAMPLE_NOTICE,
  ];
  return sentences.filter(Boolean).join(" ");
}
