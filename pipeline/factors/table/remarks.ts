// The caveats of `get`, gathered over a table: each kind once, with the countries and years that it applies to.

import type { WordedCaveat } from "../../../schemas/answers.ts";
import type { CaveatCode } from "../../../schemas/factor-record.ts";
import type { TableResultRow } from "../../../schemas/factor-table.ts";
import { type FactorMeasure, providerName, type Weight } from "../../../schemas/terms.ts";
import { knownCause } from "../../reference/jrc-gaps.ts";
import { groupBy, pluck } from "../../support/collections.ts";
import { listed, yearRanges } from "../../support/format.ts";
import { gapCause, gapFigures, USE_ANY_YEAR } from "../words/jrc.ts";
import type { AnsweredTable } from "./query.ts";

/** One thing that is said of one row. Those of one kind differ only in their figures. */
interface RowNote {
  readonly row: TableResultRow;
  readonly code: CaveatCode | "absent" | "remedy" | "provider";
  readonly weight: Weight;
  readonly text: string;
  readonly kind: string;
  /** For a gap to the JRC, whose `kind` is its cause. */
  readonly figures?: string;
}

/** Every one of these countries, in each of these years and measures. */
export interface Extent {
  readonly geos: readonly string[];
  readonly years: string;
  readonly measures: readonly FactorMeasure[];
}

export interface Remark {
  readonly text: string;
  readonly weight: Weight;
  readonly extents: readonly Extent[];
  /** The values that it casts doubt on, beyond their being estimates. */
  readonly doubted: readonly TableResultRow[];
}

/** One country has fewer, so a workbook lists them all. */
const MOST_GAPS = 40;

/** In this order. How to use the JRC's figures comes right after the gaps to them. */
const FIRST_CODES: ReadonlyArray<RowNote["code"]> = ["absent", "estimate", "jrc_gap", "remedy"];

/** The table's own notes and columns have these. */
const OF_WHOLE_TABLE: readonly CaveatCode[] = ["sample", "heat", "latest"];

function kindOf(caveat: WordedCaveat, { geo, year, tier, measure }: TableResultRow): string {
  switch (caveat.code) {
    case "flag":
    case "withheld":
      return `${caveat.code} ${caveat.data.flag} ${caveat.weight}`;
    case "estimate":
      return `${tier} ${caveat.data.error === null} ${"error_t_per_mwh" in caveat.data}`;
    case "jrc":
      return `jrc ${geo} ${knownCause(geo, year ?? 0)?.cause}`;
    case "measure":
      return measure;
    case "own_figures":
      return `own_figures ${caveat.data.sources}`;
    default:
      return `${caveat.code} ${caveat.weight}`;
  }
}

/** Only the reasons matter of a value that is not shown. */
export function whyAbsent({ notes }: TableResultRow, caveats: readonly WordedCaveat[]): string {
  const others = caveats.filter(({ code }) => code !== "withheld");
  return notes.filter((note) => !others.some((other) => other.text === note)).join(" ");
}

function notesOn(row: TableResultRow, caveats: readonly WordedCaveat[], weights: readonly Weight[]): RowNote[] {
  if (row.cause !== null) {
    const reasons = caveats.flatMap((caveat) => (caveat.code === "withheld" ? caveat.data.flag : []));
    return [{ row, code: "absent", weight: "heavy", text: whyAbsent(row, caveats), kind: `${row.cause} ${reasons}` }];
  }
  // A recipe with an id of its own shows its own figures nowhere else in a table.
  const wanted = caveats.filter(
    ({ code, weight }) => (weights.includes(weight) || code === "own_figures") && !OF_WHOLE_TABLE.includes(code),
  );
  const text = `The statistics are those of ${providerName(row.provider ?? "")}.`;
  const source: RowNote[] = row.provider ? [{ row, code: "provider", weight: "medium", text, kind: text }] : [];
  const others = wanted.flatMap((caveat): RowNote[] => {
    if (caveat.code !== "jrc_gap") return [{ ...caveat, row, kind: kindOf(caveat, row) }];
    const value = { ...row, year: row.year ?? 0 };
    return [
      { ...caveat, row, kind: gapCause(caveat.data, value), figures: gapFigures(caveat.data, value) },
      { row, code: "remedy", weight: "medium", text: USE_ANY_YEAR, kind: "remedy" },
    ];
  });
  return [...others, ...source];
}

/** For choosing the worst case of a kind. */
function sizeOf({ row, code }: RowNote): number {
  if (code === "estimate") return row.estimate?.error?.median_error ?? 0;
  return code === "fallback" ? (row.fallback_share ?? 0) : 0;
}

/** Each pair of figures once, since several years may be judged by the same printed year. */
function gapWords(group: readonly RowNote[], cause: string): string {
  const namesMeasure = group.some(({ row }) => row.measure !== group[0]?.row.measure);
  const pairs = group.map(({ row, figures }) => `${row.geo} ${namesMeasure ? `${row.measure} ` : ""}${figures}`);
  return `Far from the JRC's 2024 tables, ours first: ${listed([...new Set(pairs)], MOST_GAPS)}. ${cause}`;
}

/** Where the words differ, those of one value stand for all: the worst, else the first. */
function wordsFor(group: readonly RowNote[]): string {
  if (group[0]?.code === "jrc_gap") return gapWords(group, group[0].kind);
  // Of equal estimates, the longer text also says that the error of a gas or a scope is not known.
  const isWorse = (a: RowNote, b: RowNote): boolean =>
    (sizeOf(a) - sizeOf(b) || (a.code === "estimate" ? a.text.length - b.text.length : 0)) > 0;
  const worst = group.reduce((found, each) => (isWorse(each, found) ? each : found));
  const { row, text } = worst;
  const lead = group.some((each) => sizeOf(each) < sizeOf(worst)) ? "At worst" : "For example";
  const example = `${lead}, ${[row.geo, row.year, row.measure].filter(Boolean).join(" ")}: `;
  return `${row.cause ? `No value (${row.cause}). ` : ""}${group.every((each) => each.text === text) ? "" : example}${text}`;
}

function extentsOf(rows: readonly TableResultRow[]): Extent[] {
  const series = [...groupBy(rows, ({ geo, measure }) => `${geo} ${measure}`).values()].map((all) => {
    return { geo: all[0].geo, measure: all[0].measure, years: yearRanges(all.flatMap(({ year }) => year ?? [])) };
  });
  const countries = [...groupBy(series, ({ geo, years }) => `${geo} ${years}`).values()].map((all) => {
    return { ...all[0], measures: pluck(all, "measure") };
  });
  return [...groupBy(countries, ({ years, measures }) => `${years} ${measures}`).values()].map((all) => {
    return { geos: pluck(all, "geo"), years: all[0].years, measures: all[0].measures };
  });
}

/** `brief` has only the heavy caveats. `full` adds how the values were made, and gives each country its own figures. */
export function remarksOn(answered: AnsweredTable, depth: "brief" | "full"): Remark[] {
  const weights: Weight[] = depth === "full" ? ["heavy", "medium"] : ["heavy"];
  const notes = answered.table.rows.flatMap((row, at) => notesOn(row, answered.caveats[at] ?? [], weights));
  const detail = ({ row, code, weight }: RowNote): unknown =>
    depth === "full" && weight === "heavy" && (code === "estimate" ? row.estimate?.anchor_year : row.geo);
  const rank = ({ code, weight }: RowNote): number =>
    FIRST_CODES.includes(code) ? FIRST_CODES.indexOf(code) : FIRST_CODES.length + Number(weight !== "heavy");
  const kinds = [...groupBy(notes, ({ kind }) => kind).values()].sort(([a], [b]) => rank(a) - rank(b));
  return kinds.flatMap((kind) => {
    // Countries of which the same is said stay together.
    const parts = [...groupBy(kind, detail).values()];
    const alike = groupBy(parts, (part) => [...new Set(pluck(part, "text"))].join());
    return [...alike.values()].map((each) => {
      const group = each.flat();
      const [rows, [{ code, weight }]] = [pluck(group, "row"), kind];
      const isDoubt = weight === "heavy" && code !== "estimate" && code !== "absent";
      return { text: wordsFor(group), weight, extents: extentsOf(rows), doubted: isDoubt ? rows : [] };
    });
  });
}
