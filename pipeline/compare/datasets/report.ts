// The diff in words: for a terminal, and as Markdown.

import type {
  CountryChange,
  Diff,
  FuelChange,
  InputChange,
  LargestMove,
  MethodPair,
  Move,
  ReasonCount,
  Replaced,
  TableChange,
} from "../../../schemas/diff.ts";
import { isLargeFallback, LARGE_FALLBACK_SHARE } from "../../factors/stored.ts";
import { HEAT_NOTICE, RESTS_ON_FALLBACK } from "../../factors/words/caveats.ts";
import { errorsText } from "../../factors/words/estimates.ts";
import { countryName } from "../../reference/countries.ts";
import { asMarkdown, asText, type Block } from "../../render/document.ts";
import { distinct, groupBy, pluck, sortedGroups } from "../../support/collections.ts";
import { counted, grouped, listed, percent, signed, yearRanges } from "../../support/format.ts";
import { largestMoves, rankedMoves } from "./moves.ts";
import {
  addedSentences,
  CHANGE_WORDS,
  COUNTING,
  countriesText,
  decimalsFor,
  emptyWords,
  estimatesWord,
  largestText,
  majorReasons,
  REASON_WORDS,
  reasonText,
  toldCounts,
} from "./words.ts";

/** How many of each thing a report shows. `stories` are the lines for the countries with one kind of change. More
 * countries than `names` are counted, and not named. */
type Limits = Readonly<Record<"lines" | "stories" | "names" | "moves" | "causes" | "cases", number>>;

const ALL = Number.POSITIVE_INFINITY;
const SCREEN: Limits = { lines: 4, stories: 2, names: 12, moves: 6, causes: 2, cases: 2 };
/** Short enough for the text of a pull request. */
const PAGE: Limits = { lines: 40, stories: 15, names: 40, moves: 40, causes: 4, cases: 20 };
const EVERYTHING: Limits = { lines: ALL, stories: ALL, names: ALL, moves: ALL, causes: ALL, cases: ALL };

const LEVEL_WORDS = {
  major: "This is a major change: values of other countries were lost, withheld or fell to a weaker tier.",
  minor: "This is a minor change: coverage was added, or a better tier replaced estimates.",
  patch: "This is a patch: values were revised.",
  none: "No value changed.",
};

function levelLine(diff: Diff): string {
  const { level, counts, fuels, geo } = diff;
  const reasons = majorReasons(diff);
  if (reasons.length > 0) return `This is a major change: ${reasons.join(", and ")}.`;
  const onlyRounding = !geo && counts.rounding > 0 && counts.revised + counts.reflagged + fuels.length === 0;
  if (level === "patch" && onlyRounding) return "This is a patch: the factors differ only by rounding.";
  return LEVEL_WORDS[level];
}

export function capped(lines: readonly string[], most: number, where = "factors diff --all"): string[] {
  if (lines.length <= most + 1) return [...lines];
  return [...lines.slice(0, most), `and ${grouped(lines.length - most)} more (see ${where})`];
}

function list(heading: string, lines: readonly string[], most = ALL): Block {
  return { heading, list: capped(lines, most) };
}

function countsLine(diff: Diff): string {
  const { geo, rounding_t_per_mwh } = diff;
  const { revised, added, lost, withheld, upgraded, downgraded, reflagged, rounding, unchanged, ...empty } =
    toldCounts(diff);
  const parts = [`${grouped(revised)} revised`, `${grouped(added)} added`, `${grouped(lost)} lost`];
  parts.push(`${grouped(withheld)} newly withheld`);
  if (upgraded > 0) parts.push(`${grouped(upgraded)} on a better tier`);
  if (downgraded > 0) parts.push(`${grouped(downgraded)} on a weaker tier`);
  if (reflagged > 0) parts.push(`${grouped(reflagged)} with other flags`);
  if (empty.emptyAdded > 0) parts.push(`${counted(empty.emptyAdded, "empty row")} added`);
  if (empty.emptyLost > 0) parts.push(`${counted(empty.emptyLost, "empty row")} removed`);
  if (rounding > 0) parts.push(`${grouped(rounding)} by rounding only (under ${rounding_t_per_mwh} t/MWh)`);
  return `Factors${geo ? ` of ${geo}` : ""}: ${parts.join(", ")}, ${grouped(unchanged)} unchanged.`;
}

/** A file of national factors can give one recipe hundreds of differences. */
export function shortDetail({ detail }: InputChange, most = SCREEN.lines): string {
  return capped(detail.split("; "), most).join("; ");
}

const KIND_WORDS: Partial<Record<InputChange["kind"], string>> = { columns: "table", parameter: "parameter file" };

/** Without the recipes of paired methods, which have lines of their own. */
export function inputLines({ inputs, paired }: Diff, most: number): string[] {
  const own = inputs.filter(({ kind, name }) => kind !== "recipe" || !paired.some(({ old }) => old === name));
  return own.map((input) => {
    const what = `${KIND_WORDS[input.kind] ?? input.kind} ${input.name} ${input.change}`;
    return input.detail ? `${what}: ${shortDetail(input, most)}` : what;
  });
}

/** Methods that differ in the same way share a line. */
export function pairLines({ paired }: Diff, most: number): string[] {
  const differing = ({ differences }: MethodPair): string => capped(differences, most).join("; ") || "the same rules";
  return [...groupBy(paired, differing)].map(
    ([differences, pairs]) => `${listed(pairs.map((pair) => `${pair.old} with ${pair.new}`))}: ${differences}`,
  );
}

export function fuelLine({ fuel, change, columns }: FuelChange): string {
  const steps = columns.map(({ column, old, new: next }) => `${column} ${old ?? "empty"} to ${next ?? "empty"}`);
  return `${fuel}: ${change === "revised" ? listed(steps) : change}`;
}

/** `provisional removed: AT 2019; DE 2018-2019` */
function flagLines({ countries, method }: Diff, { moves: most, names }: Limits): string[] {
  const all = countries.flatMap(({ geo, flag_changes = [] }) => flag_changes.map((flag) => ({ ...flag, geo })));
  const years = (some: typeof all): string => yearRanges(some.flatMap((flag) => flag.years));
  return sortedGroups(all, ({ flag, change }) => `${flag} ${change}`).map(([kind, same]) => {
    const methods = distinct(same.flatMap((flag) => flag.methods ?? []));
    const what = methods.length === 0 || methods.includes(method) ? kind : `${kind} (only under ${listed(methods)})`;
    const geos = distinct(pluck(same, "geo"));
    if (geos.length > most)
      return `${what} in some of ${years(same)}: ${geos.length > names ? countriesText(geos) : listed(geos)}`;
    return `${what}: ${geos.map((geo) => `${geo} ${years(same.filter((flag) => flag.geo === geo))}`).join("; ")}`;
  });
}

/** Those with the same story share a line; if the stories are too many, they all do. */
function countryLines({ countries, empty_rows }: Diff, limits: Limits): string[] {
  const story = (country: CountryChange): string => {
    const { change, years, flags, carriers } = country;
    const estimates = change === "added" ? estimatesWord(country) : undefined;
    const reasons = change === "withheld" ? flags : [];
    const notes =
      change === "revised" ? [] : [...(carriers.length === 1 ? carriers : []), estimates ?? [], ...reasons].flat();
    return `${yearRanges(years)}${notes.length > 0 ? ` (${notes.join(", ")})` : ""}`;
  };
  const names = (group: readonly CountryChange[]): string =>
    group.length > limits.names
      ? countriesText(pluck(group, "geo"))
      : listed(group.map(({ geo, name }) => (limits === SCREEN && group.length > 3 ? geo : `${name} (${geo})`)));
  // The list of flags names the countries in which only flags changed.
  const changed = countries.filter(({ change }) => change !== "reflagged");
  const kinds = [...groupBy(changed, ({ change }) => CHANGE_WORDS[change]), ...groupBy(empty_rows, emptyWords)];
  return kinds.flatMap(([words, all]) => {
    const stories = [...groupBy(all, story)].sort(([, a], [, b]) => b.length - a.length);
    if (stories.length <= limits.stories) return stories.map(([text, group]) => `${words} ${text}: ${names(group)}`);
    return `${words} in some of ${yearRanges(all.flatMap(({ years }) => years))}: ${names(all)}`;
  });
}

const tableName = ({ table }: TableChange): string => table.replace(/-json$/, ".json");

function tableLines(tables: readonly TableChange[]): string[] {
  const explaining = tables.filter(({ rows }) => !rows).map(tableName);
  const results = tables.flatMap(({ table, rows }) => {
    if (!rows) return [];
    const rounding = rows.rounding > 0 ? `, ${grouped(rows.rounding)} by rounding only` : "";
    return `${table}: ${counted(rows.revised, "row")} revised, ${grouped(rows.added)} added, ${grouped(rows.removed)} removed${rounding}`;
  });
  return explaining.length > 0
    ? [...results, `new or changed, and not compared by row: ${listed(explaining)}`]
    : results;
}

/** `revised statistics: lignite +0.0110, imports from CZ -0.0020` */
export function describeCauses(
  move: Move,
  most = PAGE.causes,
  decimals = decimalsFor([move.change_t_per_mwh]),
): string {
  const { causes, change_t_per_mwh, energy_change, basis, reason } = move;
  const shown = causes.slice(0, most).filter((cause) => Math.abs(cause.change_t_per_mwh) >= 0.5 * 10 ** -decimals);
  const parts = shown.map((cause) => `${cause.label} ${signed(cause.change_t_per_mwh, decimals)}`);
  const rest = shown.reduce((left, cause) => left - cause.change_t_per_mwh, change_t_per_mwh);
  if (Math.abs(rest) >= 10 ** -decimals)
    parts.push(`${shown.length < causes.length ? "others" : "rounding"} ${signed(rest, decimals)}`);
  // A revised denominator moves every term, with no change in any fuel.
  return `${reason ? `${REASON_WORDS[reason]}: ` : ""}${energy_change ? `${basis} ${signed(energy_change * 100, 1)}%; ` : ""}${parts.join(", ")}`;
}

export function tierNote({ tier, old_tier = tier }: Move): string {
  if (tier === "balance") return old_tier === tier ? "" : " (was an estimate)";
  return old_tier === "balance" ? " (now an estimate)" : " (estimate)";
}

const reasonLine = (count: ReasonCount): string =>
  `${reasonText(count)}. For example ${countryName(count.largest.geo)}, ${largestText(count.largest)}`;

/** Each country once, by its largest move of any kind. One under the diff's own method comes first. */
export function countryMoves({ countries, method }: Diff, most = ALL): Block {
  const size = ({ old_t_per_mwh, new_t_per_mwh }: LargestMove): number => Math.abs(new_t_per_mwh - old_t_per_mwh);
  const moves = countries.flatMap(({ largest }) => largest ?? []);
  moves.sort((a, b) => Number(b.method === method) - Number(a.method === method) || size(b) - size(a));
  const lines = [...groupBy(moves, ({ geo }) => geo)].map(
    ([geo, [move]]) => `${countryName(geo)} (${geo}): ${largestText(move)}, from ${REASON_WORDS[move.reason]}`,
  );
  return list("Each country's largest move", lines, most);
}

function movesBlocks(diff: Diff, limits: Limits): Block[] {
  const ranked = rankedMoves(diff);
  const shown = largestMoves(ranked, limits.moves);
  if (shown.length === 0) return [];
  const measures = distinct(pluck(shown, "measure"));
  const count = diff.ranked_count ?? diff.move_count;
  const decimals = limits === EVERYTHING ? 6 : decimalsFor(pluck(shown, "change_t_per_mwh"));
  const rows = shown.map((move) => {
    const values = `${grouped(move.old_t_per_mwh, decimals)} to ${grouped(move.new_t_per_mwh, decimals)}`;
    const factor = `${move.geo} ${move.year} ${move.carrier} ${move.basis}${tierNote(move)}`;
    const name = measures.length > 1 ? `${factor}, ${move.measure}` : factor;
    return [name, values, signed(move.change_t_per_mwh, decimals), describeCauses(move, limits.causes, decimals)];
  });
  const isSpread = shown.some((move, at) => move !== ranked[at]);
  const part = `${shown.length} of ${grouped(count)}${isSpread ? ", spread over countries and tiers" : ""}`;
  const heading = `Largest moves under ${diff.method}, ${measures.join(" or ")} in t/MWh${shown.length < count ? ` (${part})` : ""}`;
  const table = { header: ["Factor", "Value", "Move", "Causes"], rows, align: "llrl", hidesHeader: true };
  const shaky = shown.filter((move) => isLargeFallback(move.fallback_share)).map(({ geo, year }) => `${geo} ${year}`);
  const fallback = `Over ${percent(LARGE_FALLBACK_SHARE)} ${RESTS_ON_FALLBACK} in ${listed([...new Set(shaky)], 5)}: see factors explain.`;
  const hasHeat = shown.some(({ carrier }) => carrier === "heat");
  return [{ heading, list: [table] }, shaky.length > 0 && fallback, hasHeat && HEAT_NOTICE];
}

export function replacedLine({ method, tier, basis, cases, median_error, p90_error, ...judged }: Replaced): string {
  const line = `${tier}, ${basis} (${method}): ${grouped(cases)} off by ${errorsText(median_error ?? 0, p90_error ?? 0)}`;
  if (judged.with_known_error === 0) return line;
  return `${line}; ${judged.beyond_error} of ${judged.with_known_error} beyond their stated error`;
}

function gateBlocks({ gates }: Diff, limits: Limits, released: boolean): Block[] {
  if (gates.length === 0) return ["No gate tripped."];
  return gates.map(({ gate, needs, summary, cases }) => {
    const state = released ? "accepted, see below" : `needs --${needs}`;
    return list(`Gate ${gate} tripped (${state}): ${summary}`, cases, limits.cases);
  });
}

function blocksOf(diff: Diff, limits: Limits, released = false): Block[] {
  const roomy = limits !== SCREEN;
  const findings = diff.new_findings.map(
    ({ severity, geo, year, message }) => `${severity} ${geo} ${year ?? ""}: ${message}`,
  );
  const others = [
    ...(diff.fuels.length > 0 ? [counted(diff.fuels.length, "fuel")] : []),
    ...diff.tables.map(tableName),
    ...(findings.length > 0 ? [counted(findings.length, "new finding")] : []),
  ];
  const details = [
    list("Fuels", diff.fuels.map(fuelLine), limits.lines),
    list("Other tables", tableLines(diff.tables), limits.lines),
    list("New findings", findings, limits.lines),
  ];
  return [
    countsLine(diff),
    roomy && COUNTING,
    addedSentences(diff).join(" "),
    list("Why values moved, under any method", diff.reasons.map(reasonLine)),
    ...movesBlocks(diff, limits),
    diff.old !== null && levelLine(diff),
    list("Paired methods", pairLines(diff, limits.lines)),
    ...(diff.old ? gateBlocks(diff, limits, released) : []),
    list("What differs between the builds", inputLines(diff, limits.lines), limits.lines),
    list("Countries and years, under any method", countryLines(diff, limits)),
    list("Flags, under any method", flagLines(diff, limits), limits.lines),
    list("The replaced estimates, against their new co2 values", diff.replaced.map(replacedLine), limits.lines),
    ...(roomy ? details : [others.length > 0 && `Also changed: ${listed(others)}.`]),
    roomy && !released && countryMoves(diff, limits.names),
  ];
}

function titleOf(diff: Diff): string {
  return diff.old ? `Changes from ${diff.old.name} to ${diff.new.name}` : `The first release: ${diff.new.name}`;
}

/** The body of a release's CHANGES.md. A release has accepted every gate that tripped. */
export function diffBlocks(diff: Diff): Block[] {
  return blocksOf(diff, PAGE, true);
}

/** One screen; more for one country; everything with `all`. */
export function diffAsText(diff: Diff, { all = false } = {}): string {
  const limits = all ? EVERYTHING : diff.geo ? PAGE : SCREEN;
  return asText([titleOf(diff), ...blocksOf(diff, limits)]);
}

export function diffAsMarkdown(diff: Diff, { all = false } = {}): string {
  return asMarkdown(titleOf(diff), blocksOf(diff, all ? EVERYTHING : PAGE));
}
