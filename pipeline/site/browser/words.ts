// How measures, countries, flags and the dataset are named on the page.

import type { SiteIndex } from "../../../schemas/site.ts";
import { type FactorMeasure, type Flag, flagTerms, MEASURE_TERMS } from "../../../schemas/terms.ts";
import { HEAT_NOTICE } from "../../factors/words/caveats.ts";
import { energyWords } from "../../factors/words/labels.ts";
import { unitText } from "../../factors/words/units.ts";
import { capitalised } from "../../support/format.ts";
import { type Child, caution, strong } from "./dom.ts";
import type { Scale, State } from "./state.ts";

const subscripted = (text: string): string =>
  text.replaceAll("CO2", "CO₂").replaceAll("CH4", "CH₄").replaceAll("N2O", "N₂O");

export const unitWords = ({ measure, unit }: Scale): string => subscripted(unitText(unit, measure));
export const measureName = (measure: FactorMeasure): string => subscripted(MEASURE_TERMS[measure].name);
export const measureMeaning = (measure: FactorMeasure): string => subscripted(MEASURE_TERMS[measure].meaning);

/** For headings, so that no number is called the factor without saying which: `Electricity consumed (Grid losses)` */
export const seriesName = (series: Pick<State, "carrier" | "basis" | "measure">): string =>
  `${capitalised(energyWords(series))} (${measureName(series.measure)})`;

export const datasetName = ({ version, sample }: SiteIndex): string =>
  sample ? "sample build" : version === null ? "unreleased build" : `release ${version}`;

export const nameOf = (index: SiteIndex, geo: string): string =>
  index.countries.find((country) => country.geo === geo)?.name ?? geo;

export const flagLabel = (flag: string): string => flag.replaceAll("_", " ").replace("chp", "CHP");
export const flagEntry = (flag: Flag): Child => [strong(`${capitalised(flagLabel(flag))}. `), flagTerms(flag).meaning];
export const heatCaution = ({ carrier }: State): Child => caution(carrier === "heat" && HEAT_NOTICE);
