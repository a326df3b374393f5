import type {
  Agreement,
  CellCounts,
  JrcComparison,
  LbnlComparison,
  Verification,
} from "../../../schemas/verification.ts";
import { errorText } from "../../factors/words/estimates.ts";
import { yearsOfCause } from "../../reference/jrc-gaps.ts";
import { wrapped } from "../../render/answer.ts";
import { distinct, groupBy, pluck } from "../../support/collections.ts";
import { columns, counted, grouped, listed, percent, signed, yearRanges } from "../../support/format.ts";
import { agreementText, shareText } from "./verdict.ts";

const WORST_OTHERS_SHOWN = 3;
const CHECKS_PER_LINE = 3;

function refusedLines({ refused = [] }: JrcComparison): string[] {
  if (refused.length === 0) return [];
  const heading = `  Refused, and not compared: ${counted(refused.length, "published cell")}.`;
  return [heading, ...[...new Set(refused.map(({ reason }) => reason))].map((reason) => `    ${reason}`)];
}

function leftOutLines({ left_out: cells = [] }: JrcComparison): string[] {
  const names = [...new Set(cells.map(({ geo, year }) => `${geo} ${year}`))];
  const why = "the dataset lacks the trade tables, or a partner's balance, for that year";
  return cells.length > 0 ? [`  Left out, since ${why}: ${counted(cells.length, "cell")} (${listed(names, 10)}).`] : [];
}

function sortedLines({ sorted, by_measure }: JrcComparison): string[] {
  if (!sorted || sorted.misses.length === 0) return [];
  const row = (name: string, { matched, explained, revised, unexplained }: CellCounts): string[] => [
    name,
    ...[matched, explained, revised, unexplained].map((count) => grouped(count)),
  ];
  const counts = [
    ["", "matched", "explained by an experiment", "traced to a revision", "unexplained"],
    ...sorted.by_measure.filter((_, at) => by_measure[at]?.cells).map((part) => row(part.measure, part)),
    row("all", sorted),
  ];
  const causes = sorted.causes.flatMap((cause) => {
    const where = `${cause.geo} ${yearRanges(yearsOfCause(cause))}, ${counted(cause.cells, "cell")}`;
    const likely = cause.likely && ` Likely, but not shown: ${cause.likely}`;
    return wrapped(
      `${where}. Shown, to ${cause.within_co2_t_per_mwh} t CO2/MWh: ${cause.shown}${likely}`,
      "    ",
      "      ",
    );
  });
  const left = groupBy(
    sorted.misses.filter(({ outcome }) => outcome === "unexplained"),
    ({ geo }) => geo,
  );
  const unexplained = [...left].map(([geo, cells]) => `${geo} ${yearRanges(distinct(pluck(cells, "year")))}`);
  return [
    ...columns(counts, "lrrrr"),
    ...(causes.length > 0 ? ["  Known causes, from tests on Eurostat's balances of June 2021:", ...causes] : []),
    ...(left.size > 0 ? wrapped(`Unexplained: ${unexplained.join("; ")}.`, "  ", "    ") : []),
  ];
}

function defaultLines({ default_method: own, tolerance_t_per_mwh: tolerance }: Verification): string[] {
  if (!own?.cells) return [];
  const co2 = own.by_measure.filter(({ measure, cells }) => measure === "co2" && cells > 0);
  const count = (part: Agreement): string => `${grouped(part.matched)} of ${grouped(part.cells)} (${shareText(part)})`;
  const found = [count(own), ...co2.map((part) => `for co2, ${count(part)}`)].join("; ");
  return [`The default method, ${own.method}, against the same tables`, `  Within ${tolerance} t/MWh: ${found}.`];
}

function jrcLines(comparison: JrcComparison, tolerance: number, worstShown: number): string[] {
  const { title, method, countries, years, worst, withheld, not_covered } = comparison;
  const heading = `${title}, against ${method}`;
  const leftOut = leftOutLines(comparison);
  if (comparison.cells === 0)
    return [heading, leftOut[0] ?? `  Nothing to compare: the dataset has no ${method} row for them.`];
  const row = (name: string, part: Agreement): string[] => {
    const gaps = [part.median_gap_t_per_mwh, part.p90_gap_t_per_mwh].map((gap) => gap?.toFixed(4) ?? "-");
    return [name, grouped(part.cells), grouped(part.matched), shareText(part), ...gaps];
  };
  const summary = [
    ["", "cells", `within ${tolerance}`, "share", "median gap", "9 in 10"],
    ...comparison.by_measure.filter(({ cells }) => cells > 0).map((part) => row(part.measure, part)),
    row("all", comparison),
  ];
  const cells = worst.slice(0, worstShown).map((cell) => {
    const gap = cell.gap_t_per_mwh === null ? "" : signed(cell.gap_t_per_mwh, 4);
    const ours = cell.ours_t_per_mwh?.toFixed(4) ?? "withheld";
    return [`${cell.geo} ${cell.year} ${cell.measure}`, ours, cell.published_t_per_mwh.toFixed(3), gap];
  });
  const misses = comparison.misses_by_country.map(({ geo, misses }) => `${geo} ${misses}`);
  return [
    heading,
    `  ${counted(countries.length, "country", "countries")}; ${yearRanges(years)}; gaps in t/MWh`,
    ...columns(summary, "lrrrrr"),
    ...(withheld > 0 ? [`  Withheld, and counted as misses: ${counted(withheld, "cell")}.`] : []),
    ...(not_covered > 0
      ? [`  No such row in the dataset, so not compared: ${counted(not_covered, "published cell")}.`]
      : []),
    ...leftOut,
    ...(misses.length > 0 ? [`  Misses by country: ${listed(misses, 10)}.`] : []),
    ...(cells.length > 0 ? columns([["Worst cells", "ours", "JRC", "gap"], ...cells], "lrrr") : []),
    ...sortedLines(comparison),
    ...comparison.warnings.map(({ countries, warning }) => `  Warning for ${listed(countries)}: ${warning}`),
  ];
}

function lbnlLines({ carrier, method, countries, median_relative_gap, without_low }: LbnlComparison): string[] {
  if (countries.length === 0) return [`  ${carrier}: nothing to compare; the dataset has no ${method} row for them.`];
  const largest = countries
    .slice(0, WORST_OTHERS_SHOWN)
    .map(({ geo, relative_gap: gap }) => `${geo} ${gap === null ? "withheld" : `${signed(gap * 100, 0)}%`}`);
  const median = (gap: number | null, count: number): string =>
    `median gap ${gap === null ? "unknown" : percent(gap, 1)} in ${counted(count, "country", "countries")}`;
  return [
    `  ${carrier}: ${median(median_relative_gap, countries.length)}; largest ${listed(largest)}`,
    `    without factors under ${without_low.under_t_per_mwh} t/MWh: ${median(without_low.median_relative_gap, without_low.countries)}`,
  ];
}

function allocationLines({ allocation }: Verification): string[] {
  const heading = "LBNL's own check: the sectors' indirect CO2 over the plants' CO2";
  if (allocation.length === 0) return [heading, "  Nothing to check: the dataset has no sectors."];
  const cells = allocation.map(({ geo, year, ratio, electricity_ratio, heat_ratio }) => [
    `  ${geo} ${year}`,
    ...[ratio, electricity_ratio, heat_ratio].map((value) => value?.toFixed(2) ?? "-"),
  ]);
  const header = cells.slice(0, CHECKS_PER_LINE).flatMap(() => ["", "both", "elec.", "heat"]);
  const rows = Array.from({ length: Math.ceil(cells.length / CHECKS_PER_LINE) }, (_, line) =>
    cells.slice(line * CHECKS_PER_LINE, (line + 1) * CHECKS_PER_LINE).flat(),
  );
  return [
    heading,
    "  In each country's last year with emissions. Net imports raise it above 1; net exports lower it.",
    ...columns([header, ...rows], "lrrr".repeat(CHECKS_PER_LINE), ""),
  ];
}

function estimateSections({ estimates, tolerance_t_per_mwh: tolerance }: Verification): string[][] {
  if (!estimates) return [];
  const errors = estimates.accuracy.map(({ tier, years_ahead, against, cases, median_error, p90_error }) => [
    `${tier}${years_ahead === null ? "" : `, ${counted(years_ahead, "year")} ahead`}`,
    against,
    grouped(cases),
    ...[median_error, p90_error].map((error) => (error === null ? "-" : errorText(error))),
  ]);
  const compared = [estimates.eu, estimates.other].filter(({ cells }) => cells > 0);
  return [
    ...compared.map((one) => jrcLines({ ...one, title: `Estimates. ${one.title}` }, tolerance, WORST_OTHERS_SHOWN)),
    [
      "Estimates. The errors that the build measured, for co2",
      ...columns([["", "against", "cases", "median", "9 in 10"], ...errors], "llrrr"),
    ],
  ];
}

function verdict(result: Verification): string {
  const { eu, passed, sample } = result;
  if (eu.cells === 0) {
    const why = sample ? "the sample's countries are invented" : "there is no cell of the EU tables to compare";
    return `Not verified: ${why}.\n  Verify a release, or a build from real balances and trade tables that includes ${eu.method}.`;
  }
  return `${passed ? "Passed" : "Failed"}: ${agreementText({ ...result, ...eu })}.`;
}

export function verificationText(result: Verification): string {
  const tolerance = result.tolerance_t_per_mwh;
  const sections = [
    [`Verifying ${result.dataset}${result.sample ? ", a SAMPLE of invented countries" : ""}`, ...(result.notes ?? [])],
    [...jrcLines(result.eu, tolerance, result.eu.worst.length), ...refusedLines(result.eu)],
    [
      `The rest is for information and does not decide the result.${result.estimates ? " Estimates are compared apart, at the end." : ""}`,
    ],
    defaultLines(result),
    [...jrcLines(result.other, tolerance, WORST_OTHERS_SHOWN), ...refusedLines(result.other)],
    ["LBNL 2015 Appendix C: CO2 per MWh consumed in 2010, against lbnl-2015", ...result.lbnl.flatMap(lbnlLines)],
    allocationLines(result),
    ...estimateSections(result),
    [verdict(result)],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}
