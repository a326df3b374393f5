// The caveats of `get`, gathered over a table: each kind once, with the countries and years that it applies to.

import type { TableResultRow } from "../../../schemas/factor-table.ts";
import type { FactorMeasure } from "../../../schemas/terms.ts";
import { groupBy, pluck } from "../../support/collections.ts";
import { listed, yearRanges } from "../../support/format.ts";
import { outdatedCaveats } from "../look-up.ts";
import { assess } from "../record.ts";
import { hasKey } from "../source.ts";
import type { Caveat } from "../words/caveats.ts";
import { USE_ANY_YEAR } from "../words/jrc.ts";
import type { AnsweredTable } from "./query.ts";

interface Said {
  readonly row: TableResultRow;
  readonly topic: Caveat["topic"] | "absent" | "remedy";
  readonly weight: Caveat["weight"];
  readonly text: string;
  readonly kind: string;
  readonly gap?: Caveat["gap"];
}

/** Every one of these countries, in each of these years and measures. */
export interface Extent {
  readonly geos: readonly string[];
  readonly years: string;
  readonly measures: readonly FactorMeasure[];
}

export interface Remark {
  readonly text: string;
  readonly extents: readonly Extent[];
  /** The values that it casts doubt on, beyond their being estimates. */
  readonly doubted: readonly TableResultRow[];
}

/** One country has fewer, so a workbook lists them all. */
const MOST_GAPS = 40;

/** In this order. How to use the JRC's figures comes right after the gaps to them. */
const FIRST_TOPICS: ReadonlyArray<Said["topic"]> = ["absent", "estimate", "gap", "remedy"];

/** The table's own notes have these. */
const OF_WHOLE_TABLE: ReadonlyArray<Said["topic"]> = ["sample", "heat"];

/** Caveats of one kind differ only in their figures. Heavy ones also add details, but start with the same words. */
function kindOf({ topic, weight, text, gap }: Caveat, row: TableResultRow): string {
  if (gap) return gap.cause;
  if (topic === "method") return text;
  if (topic === "estimate") return `${row.tier} ${row.estimate?.error === null}`;
  return weight === "heavy" ? `${topic} ${text.slice(0, text.search(/[:\d]|$/))}` : text.replace(/[\d.]+/g, "");
}

function saidOf(row: TableResultRow, { source, years }: AnsweredTable, weights: readonly string[]): Said[] {
  const isStored = row.cause === null || row.cause === "withheld";
  const stored = isStored && source.factors(row.carrier, row.geo).find(hasKey({ ...row, year: row.year ?? 0 }));
  const caveats = stored ? assess(source, stored, row).caveats : [];
  if (row.cause === null) {
    // A recipe with an id of its own shows its own figures nowhere else in a table.
    const isWanted = ({ topic, weight }: Caveat): boolean =>
      weights.includes(weight) || (topic === "method" && weight !== "light");
    const outdated = stored && years[0] === "latest" ? outdatedCaveats(source, stored, row) : [];
    const wanted = [...outdated, ...caveats].filter(
      (caveat) => isWanted(caveat) && !OF_WHOLE_TABLE.includes(caveat.topic),
    );
    const said = wanted.map((caveat) => ({ ...caveat, row, kind: kindOf(caveat, row) }));
    const remedy: Said = { row, topic: "remedy", weight: "medium", text: USE_ANY_YEAR, kind: "remedy" };
    return wanted.some(({ gap }) => gap) ? [...said, remedy] : said;
  }
  // Only the reasons matter of a value that is not shown.
  const reasons = caveats.filter(({ topic }) => topic === "withheld");
  const text = row.notes.filter((note) => !caveats.some((each) => each.text === note && !reasons.includes(each)));
  const kind = [row.cause, ...reasons.map((reason) => kindOf(reason, row))].join();
  return [{ row, topic: "absent", weight: "heavy", text: text.join(" "), kind }];
}

/** For choosing the worst case of a kind. */
function sizeOf({ row, topic }: Said): number {
  if (topic === "estimate") return row.estimate?.error?.median_error ?? 0;
  return topic === "fallback" ? (row.fallback_share ?? 0) : 0;
}

/** Each pair of figures once, since several years may be judged by the same printed year. */
function gapWords(group: readonly Said[], cause: string): string {
  const namesMeasure = group.some(({ row }) => row.measure !== group[0]?.row.measure);
  const pairs = group.map(({ row, gap }) => `${row.geo} ${namesMeasure ? `${row.measure} ` : ""}${gap?.figures}`);
  return `Far from the JRC's 2024 tables, ours first: ${listed([...new Set(pairs)], MOST_GAPS)}. ${cause}`;
}

/** Where the words differ, those of one value stand for all: the worst, else the first. */
function wordsFor(group: readonly Said[]): string {
  if (group[0]?.gap) return gapWords(group, group[0].gap.cause);
  // Of equal estimates, the longer text also says that the error of a gas or a scope is not known.
  const isWorse = (a: Said, b: Said): boolean =>
    (sizeOf(a) - sizeOf(b) || (a.topic === "estimate" ? a.text.length - b.text.length : 0)) > 0;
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
  const weights = depth === "full" ? ["heavy", "medium"] : ["heavy"];
  const said = answered.table.rows.flatMap((row) => saidOf(row, answered, weights));
  const detail = ({ row, topic, weight }: Said): unknown =>
    depth === "full" && weight === "heavy" && (topic === "estimate" ? row.estimate?.anchor_year : row.geo);
  const rank = ({ topic, weight }: Said): number =>
    FIRST_TOPICS.includes(topic) ? FIRST_TOPICS.indexOf(topic) : FIRST_TOPICS.length + Number(weight !== "heavy");
  const kinds = [...groupBy(said, ({ kind }) => kind).values()].sort(([a], [b]) => rank(a) - rank(b));
  return kinds.flatMap((kind) => {
    // Countries of which the same is said stay together.
    const parts = [...groupBy(kind, detail).values()];
    const alike = groupBy(parts, (part) => [...new Set(pluck(part, "text"))].join());
    return [...alike.values()].map((each) => {
      const group = each.flat();
      const [rows, [{ topic, weight }]] = [pluck(group, "row"), kind];
      const isDoubt = weight === "heavy" && topic !== "estimate" && topic !== "absent";
      return { text: wordsFor(group), extents: extentsOf(rows), doubted: isDoubt ? rows : [] };
    });
  });
}
