// How values are written, and what must be said beside them.

import type { DescribedMethod } from "../../../schemas/factors-json.ts";
import type { JrcElectricity } from "../../../schemas/reference.ts";
import type { CountryFactor, SiteFactor, SiteIndex } from "../../../schemas/site.ts";
import type { Measure } from "../../../schemas/terms.ts";
import { type Caveat, caveatsOf, HEAT_NOTICE } from "../../dataset/words/caveats.ts";
import { jrcSeries } from "../../dataset/words/jrc-tables.ts";
import { energyWords, MEASURE_WORDS } from "../../dataset/words/labels.ts";
import { unitText } from "../../dataset/words/units.ts";
import { describeMethod } from "../../reference/own-figures.ts";
import { grouped } from "../../support/format.ts";
import type { Context, State } from "./state.ts";

/** With the gases' subscripts. */
export function measureWords(measure: Measure): { name: string; unit: string; meaning: string } {
  const set = (text: string): string => text.replaceAll("2", "₂").replaceAll("4", "₄");
  const { name, meaning } = MEASURE_WORDS[measure];
  return { name: set(name), unit: set(unitText("t/MWh", measure)), meaning: set(meaning) };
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

/** The JRC's points that compare with the chosen series. It publishes only electricity consumed. */
export function comparablePoints({ state }: Context, points: readonly JrcElectricity[]): JrcElectricity[] {
  if (state.carrier !== "electricity" || state.basis !== "consumption") return [];
  return jrcSeries(points, state.method).filter(({ measure }) => measure === state.measure);
}

function methodOf({ methods }: SiteIndex, id: string): DescribedMethod | undefined {
  const recipe = methods.find((method) => method.id === id);
  return recipe && describeMethod(recipe);
}

/** All of a value's caveats, or those on some topics. */
export function caveats(
  { index, state: { measure } }: Context,
  factor: CountryFactor,
  points: readonly JrcElectricity[],
  ...topics: Caveat["topic"][]
): Caveat[] {
  const jrc = points.filter(({ geo }) => geo === factor.geo);
  const all = caveatsOf(
    { ...factor, range: factor.ranges?.[measure], ownSources: methodOf(index, factor.method)?.own_sources },
    { measure, unit: "t/MWh", sample: index.sample, jrc },
  );
  return all.filter(({ topic }) => topics.length === 0 || topics.includes(topic));
}

export function heatNote({ carrier }: Pick<State, "carrier">): string | undefined {
  return carrier === "heat" ? HEAT_NOTICE : undefined;
}

/** One paragraph that stands on its own in a report, so it carries its caveats with it. */
export function citation(
  context: Context,
  factor: SiteFactor,
  value: number,
  points: readonly JrcElectricity[],
): string {
  const { index, state } = context;
  const { unit, meaning } = measureWords(state.measure);
  const gwp = state.measure !== "co2" && methodOf(index, state.method)?.gwp;
  const terms = [meaning, gwp && `GWP ${gwp}`, `method ${state.method}`].filter(Boolean).join("; ");
  const sentences = [
    `${nameOf(index, factor.geo)}, ${factor.year}: ${exact(value)} ${unit} of ${energyWords(state)} (${terms}).`,
    `Source: grid-factors, ${datasetName(index)}, calculated from ${index.basedOn}.`,
    ...caveats(context, factor, points).map(({ weight, text }) => weight !== "light" && text),
  ];
  return sentences.filter(Boolean).join(" ");
}
