// A verification in words: the report of `factors verify`, and the verdict that a release prints.

import { DEFAULT_METHOD } from "../../../schemas/terms.ts";
import type {
  Agreement,
  CellCounts,
  JrcComparison,
  LbnlComparison,
  SortedCells,
  Verdict,
  Verification,
} from "../../../schemas/verification.ts";
import { errorText } from "../../factors/words/estimates.ts";
import { yearsOfCause } from "../../reference/jrc-gaps.ts";
import { asText, type Block } from "../../render/document.ts";
import { groupBy, pluck } from "../../support/collections.ts";
import { counted, grouped, listed, percent, signed, yearRanges } from "../../support/format.ts";

const WORST_OTHERS_SHOWN = 3;
const CHECKS_PER_LINE = 3;

/** Rounded down, so that a share just short of the limit never reads as reaching it. */
function shareText({ matched, cells }: Pick<Verdict, "cells" | "matched">): string {
  return cells === 0 ? "-" : percent(Math.floor((1000 * matched) / cells) / 1000, 1);
}

/** `950 of 1,000 cells of the EU tables (95.0%) are within 0.005 t/MWh under com-2024-published; 85% must be` */
export function agreementText(verdict: Verdict): string {
  const { method, cells, matched, tolerance_t_per_mwh, required_share } = verdict;
  if (cells === 0) return `no row of ${method} can be compared with the JRC's EU tables`;
  const found = `${grouped(matched)} of ${counted(cells, "cell")} of the EU tables (${shareText(verdict)})`;
  return `${found} are within ${tolerance_t_per_mwh} t/MWh under ${method}; ${percent(required_share)} must be`;
}

export function verdictLine(verdict: Verdict): string {
  const { passed, cells, default_matched: matched } = verdict;
  if (cells === 0) return `Not verified: ${agreementText(verdict)}.`;
  const line = `Verification against the JRC's figures ${passed ? "passed" : "failed"}: ${agreementText(verdict)}. That method imitates those tables, and some of its rules were inferred from them.`;
  if (matched === undefined) return line;
  return `${line} The default method, ${DEFAULT_METHOD}, matches ${grouped(matched)} (${shareText({ matched, cells })}).`;
}

/** A row for each measure that has cells, and one for all. */
function measureRows<T>(
  all: T & { readonly by_measure: readonly (T & { readonly measure: string })[] },
  cellsOf: (part: T) => string[],
  { by_measure }: JrcComparison,
): string[][] {
  const parts = all.by_measure.filter((_, at) => by_measure[at]?.cells);
  return [...parts.map((part) => [part.measure, ...cellsOf(part)]), ["all", ...cellsOf(all)]];
}

function causeBlocks(sorted: SortedCells, comparison: JrcComparison): Block[] {
  if (sorted.misses.length === 0) return [];
  const header = ["", "matched", "explained by an experiment", "traced to a revision", "unexplained"];
  const counts = (part: CellCounts): string[] =>
    [part.matched, part.explained, part.revised, part.unexplained].map((count) => grouped(count));
  const causes = sorted.causes.map((cause) => {
    const where = `${cause.geo} ${yearRanges(yearsOfCause(cause))}, ${counted(cause.cells, "cell")}`;
    const likely = cause.likely && ` Likely, but not shown: ${cause.likely}`;
    return `${where}. Shown, to ${cause.within_co2_t_per_mwh} t CO2/MWh: ${cause.shown}${likely}`;
  });
  const left = sorted.misses.filter(({ outcome }) => outcome === "unexplained");
  const places = [...groupBy(left, ({ geo }) => geo)].map(([geo, own]) => `${geo} ${yearRanges(pluck(own, "year"))}`);
  const table = { header, rows: measureRows(sorted, counts, comparison), align: "lrrrr" };
  return [
    { heading: "The cells by cause", list: [table, left.length > 0 && `Unexplained: ${places.join("; ")}.`] },
    { heading: "Known causes, from tests on Eurostat's balances of June 2021", list: causes },
  ];
}

function jrcBlocks(comparison: JrcComparison, tolerance: number, worstShown = WORST_OTHERS_SHOWN): Block[] {
  const { title, method, countries, years, withheld, not_covered, left_out, refused, sorted } = comparison;
  const places = [...new Set(left_out.map(({ geo, year }) => `${geo} ${year}`))];
  const leftOut =
    left_out.length > 0 &&
    `Left out, for lack of that year's trade tables or a partner's balance: ${counted(left_out.length, "cell")} (${listed(places, 10)}).`;
  const figures = (part: Agreement): string[] => [
    ...[grouped(part.cells), grouped(part.matched), shareText(part)],
    ...[part.median_gap_t_per_mwh, part.p90_gap_t_per_mwh].map((gap) => gap?.toFixed(4) ?? "-"),
  ];
  const header = ["", "cells", `within ${tolerance}`, "share", "median gap", "9 in 10"];
  const worst = comparison.worst.slice(0, worstShown).map((cell) => {
    const gap = cell.gap_t_per_mwh === null ? "" : signed(cell.gap_t_per_mwh, 4);
    const ours = cell.ours_t_per_mwh?.toFixed(4) ?? "withheld";
    return [`${cell.geo} ${cell.year} ${cell.measure}`, ours, cell.published_t_per_mwh.toFixed(3), gap];
  });
  const misses = comparison.misses_by_country.map(({ geo, misses }) => `${geo} ${misses}`);
  const found = [
    `${counted(countries.length, "country", "countries")}; ${yearRanges(years)}; gaps in t/MWh`,
    { header, rows: measureRows(comparison, figures, comparison), align: "lrrrrr" },
    withheld > 0 && `Withheld, and counted as misses: ${counted(withheld, "cell")}.`,
    not_covered > 0 && `No such row in the dataset, so not compared: ${counted(not_covered, "published cell")}.`,
    leftOut,
    misses.length > 0 && `Misses by country: ${listed(misses, 10)}.`,
    worst.length > 0 && { header: ["Worst cells", "ours", "JRC", "gap"], rows: worst, align: "lrrr" },
    ...comparison.warnings.map(({ countries, warning }) => `Warning for ${listed(countries)}: ${warning}`),
  ];
  const nothing = leftOut || `Nothing to compare: the dataset has no ${method} row for them.`;
  const reasons = [...new Set(pluck(refused, "reason"))];
  return [
    { heading: `${title}, against ${method}`, list: comparison.cells > 0 ? found : [nothing] },
    ...(sorted ? causeBlocks(sorted, comparison) : []),
    { heading: `Refused, and not compared (${counted(refused.length, "published cell")})`, list: reasons },
  ];
}

function defaultBlock({ default_method: own, tolerance_t_per_mwh: tolerance }: Verification): Block {
  if (!own?.cells) return undefined;
  const count = (part: Agreement): string => `${grouped(part.matched)} of ${grouped(part.cells)} (${shareText(part)})`;
  const co2 = own.by_measure.find(({ measure, cells }) => measure === "co2" && cells > 0);
  const line = `Within ${tolerance} t/MWh: ${count(own)}${co2 ? `; for co2, ${count(co2)}` : ""}.`;
  return { heading: `The default method, ${own.method}, against the same tables`, list: [line] };
}

function lbnlLines({ carrier, method, countries, median_relative_gap, without_low: rest }: LbnlComparison): string[] {
  if (countries.length === 0) return [`${carrier}: nothing to compare; the dataset has no ${method} row for them.`];
  const largest = countries
    .slice(0, WORST_OTHERS_SHOWN)
    .map(({ geo, relative_gap: gap }) => `${geo} ${gap === null ? "withheld" : `${signed(gap * 100, 0)}%`}`);
  const median = (gap: number | null, count: number): string =>
    `median gap ${gap === null ? "unknown" : percent(gap, 1)} in ${counted(count, "country", "countries")}`;
  return [
    `${carrier}: ${median(median_relative_gap, countries.length)}; largest ${listed(largest)}`,
    `${carrier}, without factors under ${rest.under_t_per_mwh} t/MWh: ${median(rest.median_relative_gap, rest.countries)}`,
  ];
}

function allocationBlock({ allocation }: Verification): Block {
  const heading = "LBNL's own check: the sectors' indirect CO2 over the plants' CO2";
  if (allocation.length === 0) return { heading, list: ["Nothing to check: the dataset has no sectors."] };
  const cells = allocation.map(({ geo, year, ratio, electricity_ratio, heat_ratio }) => [
    `${geo} ${year}`,
    ...[ratio, electricity_ratio, heat_ratio].map((value) => value?.toFixed(2) ?? "-"),
  ]);
  const lines = [...groupBy(cells, (own) => Math.floor(cells.indexOf(own) / CHECKS_PER_LINE)).values()];
  const header = cells.slice(0, CHECKS_PER_LINE).flatMap(() => ["", "both", "elec.", "heat", ""]);
  const rows = lines.map((line) => line.flatMap((own) => [...own, ""]));
  const meaning = "In each country's last year with emissions. Net imports raise it above 1; net exports lower it.";
  return { heading, list: [meaning, { header, rows, align: "lrrrl".repeat(CHECKS_PER_LINE) }] };
}

function estimateParts({ estimates, tolerance_t_per_mwh: tolerance }: Verification): Block[][] {
  if (!estimates) return [];
  const rows = estimates.accuracy.map(({ tier, years_ahead, against, cases, median_error, p90_error }) => [
    `${tier}${years_ahead === null ? "" : `, ${counted(years_ahead, "year")} ahead`}`,
    against,
    grouped(cases),
    ...[median_error, p90_error].map((error) => (error === null ? "-" : errorText(error))),
  ]);
  const errors = { header: ["", "against", "cases", "median", "9 in 10"], rows, align: "llrrr" };
  const compared = [estimates.eu, estimates.other].filter(({ cells }) => cells > 0);
  return [
    ...compared.map((one) => jrcBlocks({ ...one, title: `Estimates. ${one.title}`, refused: [] }, tolerance)),
    [{ heading: "Estimates. The errors that the build measured, for co2", list: [errors] }],
  ];
}

function verdictBlocks(result: Verification): Block[] {
  const { eu, passed, sample } = result;
  if (eu.cells > 0) return [`${passed ? "Passed" : "Failed"}: ${agreementText({ ...result, ...eu })}.`];
  return [
    `Not verified: ${sample ? "the sample's countries are invented" : "there is no cell of the EU tables to compare"}.`,
    `Verify a release, or a build from real balances and trade tables that includes ${eu.method}.`,
  ];
}

export function verificationText(result: Verification): string {
  const { dataset, sample, notes = [], eu, other, lbnl, estimates, tolerance_t_per_mwh: tolerance } = result;
  const apart = estimates ? " Estimates are compared apart, at the end." : "";
  const parts = [
    [`Verifying ${dataset}${sample ? ", a SAMPLE of invented countries" : ""}`, ...notes],
    jrcBlocks(eu, tolerance, eu.worst.length),
    [`The rest is for information and does not decide the result.${apart}`],
    [defaultBlock(result)],
    jrcBlocks(other, tolerance),
    [
      {
        heading: "LBNL 2015 Appendix C: CO2 per MWh consumed in 2010, against lbnl-2015",
        list: lbnl.flatMap(lbnlLines),
      },
    ],
    [allocationBlock(result)],
    ...estimateParts(result),
    verdictBlocks(result),
  ];
  return parts.map(asText).filter(Boolean).join("\n\n");
}
