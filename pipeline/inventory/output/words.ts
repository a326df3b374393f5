// A result's codes, abbreviations, units and targets, in words for a reader who is no specialist.

import type { InventoryResult, NationalUsed, TargetResult, YearResult } from "../../../schemas/inventory-result.ts";
import { MEASURE_TERMS, type Measure } from "../../../schemas/terms.ts";
import { countryName } from "../../reference/countries.ts";
import { gwpSets } from "../../reference/shared-tables.ts";
import { grouped } from "../../support/format.ts";
import { isEstimate } from "../model.ts";

const ABBREVIATIONS = {
  CH4: "methane",
  CHP: "combined heat and power",
  CO2: "carbon dioxide",
  CO2e: "carbon dioxide equivalent",
  EFE: "local emission factor for electricity",
  EFH: "local emission factor for heat",
  ETS: "Emissions Trading System of the European Union",
  GWP: "global warming potential",
  IPCC: "Intergovernmental Panel on Climate Change",
  JRC: "Joint Research Centre of the European Commission",
  LPG: "liquefied petroleum gas",
  MW: "megawatts",
  MWh: "megawatt hours",
  N2O: "nitrous oxide",
  NCV: "net calorific value",
  SEAP: "Sustainable Energy Action Plan, here the guidebook for such plans",
} as const;

type Short = keyof typeof ABBREVIATIONS;

/** `methane (CH4)` */
export const spelled = (short: Short): string => `${ABBREVIATIONS[short]} (${short})`;

/**
 * For each part of an output, a line that explains the abbreviations that stand there first, or "". Caveats and
 * sources are written elsewhere, and bring abbreviations that no label here can spell out.
 */
export function keysFor(parts: readonly string[]): string[] {
  const keys = parts.map((): string[] => []);
  for (const [short, words] of Object.entries(ABBREVIATIONS)) {
    const first = parts.findIndex((part) => new RegExp(`\\b${short}s?\\b`).test(part));
    if (!parts[first]?.toLowerCase().includes(words.toLowerCase())) keys[first]?.push(`${short}: ${words}.`);
  }
  return keys.map((key) => key.join(" "));
}

function measureWords(measure: Measure): string {
  const { name, meaning } = MEASURE_TERMS[measure];
  const inFull = meaning.replace(/\w+/g, (word) =>
    Object.hasOwn(ABBREVIATIONS, word) ? spelled(word as Short) : word,
  );
  return `${measure} = ${name.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase())}: ${inFull}`;
}

const PUBLICATIONS = new Map([
  ["com-2010", "the Covenant of Mayors guidebook of 2010"],
  ["com-east-2014", "the Covenant of Mayors guidebook of 2014 for the Eastern Partnership and Central Asia"],
  ["jrc-2024", `the 2024 report of the ${spelled("JRC")}`],
]);
const JRC_AUTHORS = "Bastos, Monforti-Ferrario and Melica (2024), JRC136272, doi:10.2760/014585";

const METHODS = new Map([
  ["com-2024", "national factors by the Covenant of Mayors method of 2024"],
  ["com-2024-published", "national factors by rules inferred from the Covenant of Mayors tables of 2024"],
  ["flow-traced", "national factors in which a country's own electricity and its imports mix before any is exported"],
  ["lbnl-2015", "national factors for a country's own plants, by Lawrence Berkeley National Laboratory (2015)"],
  ["no-trade", "national factors that divide a country's own emissions by its consumption, without imports or exports"],
]);

function gwpWords(set: string): string {
  const source = gwpSets().find((row) => row.set === set)?.source ?? "method's own figures";
  return `${set} = the ${spelled("GWP")} that turns each gas into CO2e, from the ${source.replace("IPCC", "IPCC's")}`;
}

function factorsWords({ factors, release, release_hash, workbook_release: own }: InventoryResult): string {
  const dataset = `grid-factors ${/^\d/.test(release ?? "") ? "release " : ""}${release}`;
  if (factors === "release") return dataset;
  const table = own
    ? `the electricity factors of grid-factors release ${own.version}, method ${own.method}, which are not official; for fuels, ${PUBLICATIONS.get("jrc-2024")}`
    : `the tables of ${PUBLICATIONS.get(factors) ?? `this workbook of the ${spelled("JRC")}`}`;
  // A workbook has no hash, so one shows that a release was opened as well.
  const hasHeat = own ? Boolean(release_hash) : release !== null;
  return `${factors} = ${table}${hasHeat ? `; for heat, ${dataset}` : ""}`;
}

/** `2019`, or `2022 (estimate)` */
export const factorYearText = (factor: NationalUsed): string =>
  `${factor.year ?? "undated"}${isEstimate(factor) ? " (estimate)" : ""}`;

/** The factors that a reader would not expect for `year`: estimates, and another year's. Empty if there is none. */
export function unusualFactors(used: readonly NationalUsed[] = [], year?: number): string {
  const unusual = used.filter((factor) => isEstimate(factor) || (factor.year ?? year) !== year);
  return unusual.map((factor) => `the national ${factor.carrier} factor of ${factorYearText(factor)}`).join(" and ");
}

/** The same for the main result of a year, by default the baseline. */
export const mainFactors = (result: InventoryResult, { year, national_factors: used }: YearResult = result): string =>
  unusualFactors(used, result.monitoring_factors === "baseline" ? result.year : year);

/** The date of the data, its licences and its credits, for the files that are passed on. */
export function credits({ factors, dataset, release, workbook_release: own }: InventoryResult): [string, string][] {
  const readMe = own ? ", whose sheet Read me has its date, licence and credits" : "";
  const table = PUBLICATIONS.get(factors) ?? `the workbook ${factors}${readMe}`;
  const [licence, authors] = ["com-2010", "com-east-2014"].includes(factors)
    ? ["The guidebook's own terms apply.", "the JRC"]
    : ["The JRC's figures: Creative Commons Attribution 4.0.", JRC_AUTHORS];
  const text = (ofTable: string, more: readonly unknown[] = []): string =>
    [factors !== "release" && ofTable, ...more].filter(Boolean).join(" ") || "Not recorded.";
  const made = dataset?.date && `Release ${release} was made on ${dataset.date}.`;
  return [
    ["Date of data", text(`The factors are those of ${table}.`, [made, ...(dataset?.editions ?? [])])],
    ["Licence", text(licence, dataset?.licences)],
    ["Credits", text(`Fuel factors: ${authors}, after the IPCC's 2006 Guidelines, Vol. 2.`, dataset?.credits)],
  ];
}

/** What the result rests on: each code as the town's file has it, and what it means. */
export function basis(result: InventoryResult): [label: string, text: string][] {
  const { measure, gwp, rules, method, monitoring } = result;
  const isHeld = result.monitoring_factors === "baseline";
  const factors = isHeld ? "the baseline's national factors" : "current national factors";
  const ownMethod = "national factors by a method of that dataset's maker";
  const facts: [string, string | false][] = [
    ["Measure", measureWords(measure)],
    ["GWP set", gwp !== null && gwpWords(gwp)],
    ["Rules", `${rules} = ${PUBLICATIONS.get(rules)}`],
    ["Factors", factorsWords(result)],
    ["Method", method !== null && `${method} = ${METHODS.get(method) ?? ownMethod}`],
    ["Monitoring", monitoring.length > 0 && `with ${factors}`],
  ];
  return facts.filter((fact): fact is [string, string] => fact[1] !== false);
}

export const tonnesUnit = (result: InventoryResult): string => (result.measure === "co2" ? "t CO2" : "t CO2e");
export const heading = (result: InventoryResult): string => `${result.name}, ${countryName(result.country)}`;

export const targetDecimals = ({ unit }: TargetResult): number => (unit === "t" ? 0 : 2);
export const targetUnit = (result: InventoryResult, { unit }: TargetResult): string =>
  tonnesUnit(result) + (unit === "t" ? "" : " per head");
export const targetText = (result: InventoryResult, target: TargetResult, value: number): string =>
  `${grouped(value, targetDecimals(target))} ${targetUnit(result, target)}`;

/** `40% below 2010` */
export function pledge(result: InventoryResult, { reduction_percent, k, unit }: TargetResult): string {
  const growth = `business as usual (the emissions of ${result.year} times the growth coefficient K = ${k})`;
  return `${reduction_percent}% below ${k === null ? result.year : growth}${unit === "t" ? "" : ", per head"}`;
}
