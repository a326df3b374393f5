// A verification in words: the report of `factors verify`, and the verdict that a release prints.

import { DEFAULT_METHOD } from "../../../schemas/terms.ts";
import type {
  Agreement,
  CellCounts,
  JrcComparison,
  LbnlComparison,
  Verdict,
  Verification,
  WorldComparison,
} from "../../../schemas/verification.ts";
import { accuracyLabel, errorText } from "../../factors/words/estimates.ts";
import { type JrcSet, yearsOfCause } from "../../reference/jrc-gaps.ts";
import { asText, type Block } from "../../render/document.ts";
import { groupBy, pluck } from "../../support/collections.ts";
import { counted, grouped, listed, percent, signed, yearRanges } from "../../support/format.ts";
import { EUROSTAT } from "./jrc.ts";

const LARGEST_SHOWN = 3;
const OWNERS: Record<string, string> = { [EUROSTAT]: "Eurostat's", iea: "the IEA's", unsd: "UNSD's" };
const STAND_IN = ". None rests on a balance of Eurostat, so the other balances are counted";

const balancesOf = (provider: string): string => `${OWNERS[provider] ?? provider} balances`;
const gapText = (gap: number | null, decimals = 0): string =>
  gap === null ? "withheld" : `${signed(gap * 100, decimals)}%`;

/** Rounded down, so that a share just short of the limit never reads as reaching it. */
function shareText({ matched, cells }: Pick<Verdict, "cells" | "matched">): string {
  return cells === 0 ? "-" : percent(Math.floor((1000 * matched) / cells) / 1000, 1);
}

/** `950 of 1,000 cells of the EU tables (95.0%) are within 0.005 t/MWh under com-2024-published; 85% must be` */
export function agreementText(verdict: Verdict): string {
  const { method, cells, matched, tolerance_t_per_mwh, required_share } = verdict;
  if (cells === 0) return `no row of ${method} can be compared with the JRC's EU tables`;
  const found = `${grouped(matched)} of ${counted(cells, "cell")} of the EU tables (${shareText(verdict)})`;
  const mark = `${percent(required_share)} must be${verdict.without_eurostat ? STAND_IN : ""}`;
  return `${found} are within ${tolerance_t_per_mwh} t/MWh under ${method}; ${mark}`;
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

function causeBlocks(comparison: JrcComparison): Block[] {
  const { sorted } = comparison;
  if (!sorted?.misses.length) return [];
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

const agreementHeader = (tolerance: number) => ["cells", `within ${tolerance} t/MWh`, "share", "median gap", "9 in 10"];
const agreementCells = (part: Agreement): string[] => [
  ...[grouped(part.cells), grouped(part.matched), shareText(part)],
  ...[part.median_gap_t_per_mwh, part.p90_gap_t_per_mwh].map((gap) => gap?.toFixed(4) ?? "-"),
];

/** The cells of one set of tables, apart by what they rest on. */
function partsOf({ by_provider, estimates }: Verification, set: JrcSet) {
  const parts = by_provider[set].map((part) => ({ ...part, restsOn: balancesOf(part.provider) }));
  const estimated = estimates ? [{ ...estimates[set], restsOn: "estimates" }] : [];
  return [...parts, ...estimated].filter(({ cells, left_out }) => cells + left_out.length > 0);
}

function leftOutText({ left_out }: JrcComparison): string | false {
  const places = [...new Set(left_out.map(({ geo, year }) => `${geo} ${year}`))];
  const cells = `${counted(left_out.length, "cell")} (${listed(places, 10)})`;
  return left_out.length > 0 && `Left out, for lack of that year's trade tables or a partner's balance: ${cells}.`;
}

function jrcSummary(result: Verification, set: JrcSet): Block {
  const { title, method, cells, matched, withheld, sorted, refused, warnings } = result[set];
  const parts = partsOf(result, set);
  const rows = parts.map((part) => [part.restsOn, grouped(part.countries.length), ...agreementCells(part)]);
  const header = ["Cells that rest on", "countries", ...agreementHeader(result.tolerance_t_per_mwh)];
  const own = set === "eu" && (result.default_method?.cells ?? 0) > 0 && result.default_method;
  const balances = set === "eu" && !result.without_eurostat ? balancesOf(EUROSTAT) : "balances";
  const known = sorted ? `; with a known cause: ${grouped(sorted.explained + sorted.revised)}` : "";
  const misses = `Misses on ${balances}: ${grouped(cells - matched)}${known}; withheld: ${grouped(withheld)}.`;
  const list = [
    rows.length > 0 && { header, rows, align: "lrrrrrr" },
    cells > 0 ? misses : `Nothing to compare on ${balances}: the dataset has no such ${method} row.`,
    own && `The default, ${own.method}, matches ${grouped(own.matched)} of ${grouped(own.cells)} (${shareText(own)}).`,
    leftOutText(result[set]),
    refused.length > 0 && `Refused as mistakes of the workbook, and not compared: ${counted(refused.length, "cell")}.`,
    ...warnings.map(({ countries, warning }) => `Warning for ${listed(countries, 10)}: ${warning}`),
  ];
  return { heading: `${title}, against ${method}`, list };
}

function jrcDetails(result: Verification, set: JrcSet): Block[] {
  const parts = partsOf(result, set).flatMap((part) => {
    const worst = part.worst.map((cell) => {
      const gap = cell.gap_t_per_mwh === null ? "" : signed(cell.gap_t_per_mwh, 4);
      const ours = cell.ours_t_per_mwh?.toFixed(4) ?? "withheld";
      return [`${cell.geo} ${cell.year} ${cell.measure}`, ours, cell.published_t_per_mwh.toFixed(3), gap];
    });
    const misses = part.misses_by_country.map(({ geo, misses }) => `${geo} ${misses}`);
    const header = ["", ...agreementHeader(result.tolerance_t_per_mwh)];
    const list = [
      part.cells > 0 && `${listed(part.countries)}; ${yearRanges(part.years)}`,
      { header, rows: measureRows(part, agreementCells, part), align: "lrrrrr" },
      leftOutText(part),
      misses.length > 0 && `Misses by country: ${listed(misses)}.`,
      worst.length > 0 && { header: ["Worst cells", "ours", "JRC", "gap"], rows: worst, align: "lrrr" },
    ];
    return [{ heading: `${part.title}, on ${part.restsOn}`, list }, ...causeBlocks(part)];
  });
  const { title, refused } = result[set];
  return [...parts, { heading: `${title}, refused`, list: [...new Set(pluck(refused, "reason"))] }];
}

function worldLines({ required_share, figures }: WorldComparison) {
  const [best] = figures.toSorted((a, b) => b.countries - a.countries);
  if (!best) return ["It cannot be compared: no method of the dataset has sectors. Build with lbnl-2015."];
  const share = (figure = best): string => percent(figure.world_share ?? figure.lbnl_countries_share, 1);
  const whole = best.world_share === null ? "LBNL's countries" : "the CO2 of the world's electricity";
  const cover = `of ${whole}; ${percent(required_share)} is needed`;
  const held = `the balances of ${best.year} cover ${counted(best.countries, "country", "countries")}`;
  if (figures.every(({ ours }) => ours === null))
    return [`It cannot be compared: ${held}, or ${share()} ${cover}. A build with UNSD's balances covers the world.`];
  const rows = figures.map(({ name, year, unit, ours, published, relative_gap: gap, countries }, at) => [
    ...[`${name} ${year}, ${unit}`, ours?.toPrecision(3) ?? "-", published.toPrecision(3)],
    ...[gap === null ? "-" : gapText(gap, 1), grouped(countries), share(figures[at])],
  ]);
  const meaning = `Totals are direct and indirect CO2. Cover is the share that the countries' balances hold ${cover}.`;
  return [{ header: ["", "ours", "LBNL", "gap", "countries", "cover"], rows, align: "lrrrrr" }, meaning];
}

function lbnlLines({ carrier, method, countries, median_relative_gap, without_low: rest }: LbnlComparison): string[] {
  if (countries.length === 0) return [`${carrier}: nothing to compare; the dataset has no ${method} row for them.`];
  const largest = countries.slice(0, LARGEST_SHOWN).map(({ geo, relative_gap }) => `${geo} ${gapText(relative_gap)}`);
  const median = (gap: number | null, count: number): string =>
    `median gap ${gap === null ? "unknown" : percent(gap, 1)} in ${counted(count, "country", "countries")}`;
  return [
    `${carrier}: ${median(median_relative_gap, countries.length)}; largest ${listed(largest)}`,
    `${carrier}, without factors under ${rest.under_t_per_mwh} t/MWh: ${median(rest.median_relative_gap, rest.countries)}`,
  ];
}

function lbnlDetails({ lbnl, lbnl_world, allocation }: Verification): Block[] {
  const partial = lbnl_world.figures.filter(({ ours, lacking }) => ours !== null && lacking.length > 0);
  const lacks = partial.map(({ name, year, lacking }) => `${name} ${year}: ${listed(lacking)}`);
  const factors = lbnl.flatMap(({ carrier, countries }) =>
    countries.map(({ geo, ours_t_per_mwh: ours, published_t_per_mwh: theirs, relative_gap: gap }) => {
      return [`${geo} ${carrier}`, ours?.toFixed(3) ?? "-", theirs.toFixed(3), gapText(gap)];
    }),
  );
  const ratios = allocation.map(({ geo, year, ratio, electricity_ratio, heat_ratio }) => [
    `${geo} ${year}`,
    ...[ratio, electricity_ratio, heat_ratio].map((value) => value?.toFixed(2) ?? "-"),
  ]);
  const table = (header: string[], rows: string[][]) => rows.length > 0 && { header, rows, align: "lrrr" };
  const meaning = "In each country's last year with emissions. Net imports raise it above 1; net exports lower it.";
  const check = [ratios.length > 0 && meaning, table(["", "both", "electricity", "heat"], ratios)];
  return [
    { heading: "LBNL's countries that a figure for the world does not hold in full", list: lacks },
    { heading: "LBNL's countries, in t/MWh", list: [table(["", "ours", "LBNL", "gap"], factors)] },
    { heading: "LBNL's own check: the sectors' indirect CO2 over the plants' CO2", list: check },
  ];
}

function accuracyBlock({ estimates }: Verification): Block {
  if (!estimates) return undefined;
  const rows = estimates.accuracy.map((row) => [
    accuracyLabel(row),
    row.against,
    grouped(row.cases),
    ...[row.median_error, row.p90_error].map((error) => (error === null ? "-" : errorText(error))),
  ]);
  const errors = { header: ["", "against", "cases", "median", "9 in 10"], rows, align: "llrrr" };
  return { heading: "The errors that the build measured, for co2 factors that are not near zero", list: [errors] };
}

function verdictBlocks(result: Verification): Block[] {
  const { eu, passed, sample, without_eurostat } = result;
  const rule = !without_eurostat && "Only the cells of the EU tables that rest on Eurostat's balances decide.";
  if (eu.cells > 0) return [rule, `${passed ? "Passed" : "Failed"}: ${agreementText({ ...result, ...eu })}.`];
  return [
    `Not verified: ${sample ? "the sample's countries are invented" : "there is no cell of the EU tables to compare"}.`,
    `Verify a release, or a build from real balances and trade tables that includes ${eu.method}.`,
  ];
}

export function verificationText(result: Verification, { details = false } = {}): string {
  const { dataset, sample, notes = [], lbnl, lbnl_world: world } = result;
  const hint = "Add --details for the countries, the worst cells, their causes and the errors of the estimates.";
  const blocks = [
    jrcSummary(result, "eu"),
    jrcSummary(result, "other"),
    { heading: `LBNL 2015: the world's CO2, against ${world.method ?? "lbnl-2015"}`, list: worldLines(world) },
    { heading: "LBNL 2015 Appendix C: CO2 per MWh consumed in 2010, against lbnl-2015", list: lbnl.flatMap(lbnlLines) },
    ...(details
      ? [...jrcDetails(result, "eu"), ...jrcDetails(result, "other"), ...lbnlDetails(result), accuracyBlock(result)]
      : [hint]),
  ];
  const opening = [`Verifying ${dataset}${sample ? ", a SAMPLE of invented countries" : ""}`, ...notes];
  return [opening, ...blocks.map((block) => [block]), verdictBlocks(result)].map(asText).filter(Boolean).join("\n\n");
}
