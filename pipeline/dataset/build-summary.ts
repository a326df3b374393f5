// What a build tells its maker.

import type { SourceFile, SourceRecord } from "../../schemas/datapackage.ts";
import type { ReadResult } from "../../schemas/statistics.ts";
import type { Finding, Row } from "../../schemas/tables.ts";
import {
  type Flag,
  factorColumn,
  isAggregate,
  MEASURES,
  mainMethod,
  splitFlags,
  TIERS,
  type Tier,
} from "../../schemas/terms.ts";
import { distinct, groupBy, indexBy, pluck, sortedGroups } from "../support/collections.ts";
import { columns, counted, grouped, listed, yearRanges } from "../support/format.ts";
import type { BuiltTables } from "./tables/all.ts";
import type { Provenance } from "./write.ts";

const MOST_WARNINGS = 5;
const EXAMPLES = 5;

interface Reach {
  readonly countries: readonly string[];
  readonly years: readonly number[];
  readonly country_years: number;
}

/** Its countries and years are those of the balances. */
export interface BuildSummary extends Reach {
  readonly folder: string;
  /** Whether the build holds invented countries. */
  readonly sample: boolean;
  readonly sources: readonly SourceRecord[];
  readonly passed_over: ReadResult["passedOver"];
  /** For each tier of estimate that the build has. */
  readonly estimates: ReadonlyArray<Reach & { readonly tier: Tier }>;
  readonly methods: readonly string[];
  /** A few electricity factors of the main method. */
  readonly examples: readonly Row<"electricity">[];
  /** How many rows of electricity.csv and heat.csv carry each flag. */
  readonly flags: Readonly<Record<string, number>>;
  /** The balances that give no electricity or heat factor under some method because of a fault, as `DE 2019`. */
  readonly withheld: readonly string[];
  readonly findings: readonly Finding[];
}

function countsOf(names: readonly string[]): Record<string, number> {
  return Object.fromEntries(sortedGroups(names, String).map(([name, all]) => [name, all.length]));
}

function reachOf(rows: ReadonlyArray<{ readonly geo: string; readonly year: number }>): Reach {
  const country_years = new Set(rows.map(({ geo, year }) => `${geo} ${year}`)).size;
  return { countries: distinct(pluck(rows, "geo")), years: distinct(pluck(rows, "year")), country_years };
}

/** The latest year of a few countries, spread over the alphabet, and of EU27 and WORLD. Each tier is among them. */
function examples(rows: readonly Row<"electricity">[], method: string | undefined): Row<"electricity">[] {
  const ofMethod = rows.filter((row) => row.method === method);
  const basis = ofMethod.some((row) => row.basis === "consumption") ? "consumption" : "generation";
  const series = ofMethod.filter((row) => row.basis === basis);
  const latest = [...indexBy(series, (row) => row.geo).values()];
  const step = Math.ceil(latest.length / EXAMPLES);
  const spread = latest.filter((row, at) => at % step === 0 || isAggregate(row.geo));
  const lacking = TIERS.filter((tier) => !spread.some((row) => row.tier === tier && !isAggregate(row.geo)));
  return [...lacking.flatMap((tier) => series.findLast((row) => row.tier === tier) ?? []), ...spread];
}

function isFaulty({ geo, tier, flags, co2_t_per_mwh }: Row<"electricity">): boolean {
  const has = (flag: Flag): boolean => splitFlags(flags).includes(flag);
  return (
    has("balance_replaced") || (co2_t_per_mwh === null && tier === "balance" && !isAggregate(geo) && !has("negative"))
  );
}

export function summarise(folder: string, provenance: Provenance, read: ReadResult, tables: BuiltTables): BuildSummary {
  const methods = pluck(provenance.recipes, "id");
  const flagged = [...tables.electricity, ...tables.heat].filter((row) => row.flags !== "");
  const estimates = tables.electricity.filter((row) => row.tier !== "balance" && !isAggregate(row.geo));
  const byTier = TIERS.map((tier) => ({ tier, ...reachOf(estimates.filter((row) => row.tier === tier)) }));
  return {
    folder,
    sample: provenance.sample,
    sources: read.sources,
    passed_over: read.passedOver,
    ...reachOf(read.balances),
    estimates: byTier.filter(({ country_years }) => country_years > 0),
    methods,
    examples: examples(tables.electricity, mainMethod(methods)),
    flags: countsOf(flagged.flatMap((row) => splitFlags(row.flags))),
    withheld: distinct(flagged.filter(isFaulty).map(({ geo, year }) => `${geo} ${year}`)),
    findings: tables.findings,
  };
}

function sourceLines({ title, files }: SourceRecord): string[] {
  const about = ({ content, edition }: SourceFile): string =>
    `${content.join(", ")}; edition ${edition ?? "not stated (see --edition)"}`;
  const lines = [...groupBy(files, about)].map(([text, same]) => `  ${listed(pluck(same, "name"), 2)} (${text})`);
  return [`Source: ${title}`, ...lines];
}

function exampleLines({ examples: rows }: BuildSummary): string[] {
  const [first] = rows;
  if (!first) return [];
  const shown = (value: number | null): string => (value === null ? "withheld" : grouped(value, 3));
  const values = (row: Row<"electricity">): string[] => MEASURES.map((measure) => shown(row[factorColumn(measure)]));
  const table = rows.map((row) => [row.geo, `${row.year}`, ...values(row), row.tier, row.flags]);
  return [
    `Electricity in t/MWh (${first.method}, ${first.basis}):`,
    ...columns([["", "", ...MEASURES], ...table], "llrrrll"),
  ];
}

/** The findings that say what the build left out, with countries that share a message on one line. */
function leftOutLines(findings: readonly Finding[]): string[] {
  const leftOut = findings.filter(({ check }) => check === "rows_left_out" || check === "correction_skipped");
  const messages = groupBy(leftOut, ({ message }) => message.replace(/ for [\d, -]+:/, ":"));
  return [...messages].map(
    ([message, same]) => `Left out for ${listed([...new Set(same.map(({ geo }) => geo))], 8)}: ${message}`,
  );
}

/** These are about what the maintainer gave, so they are said during the build, however many others there are. */
export const isAboutSettings = ({ check }: Finding): boolean =>
  ["other_parameters", "edited_reference", "unread_reference", "unusual_figure", "unused_figure"].includes(check);

/** A few warnings are shown at once; a long list is for findings.csv. */
function warningLines(findings: readonly Finding[]): string[] {
  const serious = findings.filter(
    (one) => one.severity !== "info" && one.check !== "rows_left_out" && !isAboutSettings(one),
  );
  if (serious.length > MOST_WARNINGS)
    return [`  Read them in findings.csv: ${listed([...new Set(serious.map(({ check }) => check))])}.`];
  return serious.map(
    ({ severity, geo, year, message }) => `  ${[severity, geo, year].filter(Boolean).join(" ")}: ${message}`,
  );
}

function countsLine(counts: Readonly<Record<string, number>>): string {
  return listed(Object.entries(counts).map(([name, count]) => `${name} ${grouped(count)}`)) || "none";
}

export function summaryText(summary: BuildSummary): string {
  const { findings, withheld } = summary;
  const coverage = ({ countries, years, country_years }: Reach): string =>
    `${counted(countries.length, "country", "countries")}, ${yearRanges(years)} (${counted(country_years, "country-year")})`;
  const lines = [
    summary.sample && "This is the SAMPLE: its countries are invented. For real ones, run `make fetch factors`.",
    ...summary.sources.flatMap(sourceLines),
    ...summary.passed_over.map(({ file, reason }) => `Passed over ${file}: ${reason}`),
    `Balances: ${summary.country_years > 0 ? coverage(summary) : "none"}`,
    ...summary.estimates.map((some) => `Estimates, ${some.tier}: ${coverage(some)}`),
    `Methods: ${summary.methods.join(", ")}`,
    ...exampleLines(summary),
    ...leftOutLines(findings),
    withheld.length > 0 && `Withheld in whole or in part, for a fault in the statistics: ${listed(withheld, 12)}`,
    `Flags: ${countsLine(summary.flags)}`,
    `Findings: ${countsLine(countsOf(findings.map((finding) => finding.severity)))}`,
    ...warningLines(findings),
    `The tables are in ${summary.folder}; start with electricity.csv and heat.csv.`,
  ];
  return lines.filter(Boolean).join("\n");
}
