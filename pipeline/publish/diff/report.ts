// The diff in words: for a terminal, and as Markdown.

import type { CountryChange, Diff, InputChange, Move, TableChange } from "../../../schemas/diff.ts";
import { HEAT_NOTICE } from "../../../schemas/terms.ts";
import { groupBy } from "../../common/collections.ts";
import { counted, grouped, listed, signed, yearRanges } from "../../common/format.ts";
import { asMarkdown, asText, type Block } from "../document.ts";

/** How many of each thing a report shows. */
interface Limits {
  readonly lines: number;
  readonly moves: number;
  readonly causes: number;
  readonly cases: number;
}

const ALL = Number.POSITIVE_INFINITY;
const SCREEN: Limits = { lines: 4, moves: 8, causes: 2, cases: 2 };
const SCREEN_WIDTH = 140;
/** Short enough for the text of a pull request. */
const PAGE: Limits = { lines: 40, moves: 40, causes: 4, cases: 20 };
const EVERYTHING: Limits = { lines: ALL, moves: ALL, causes: ALL, cases: ALL };

const CHANGE_WORDS = {
  lost: "lost",
  withheld: "newly withheld",
  added: "added",
  revised: "revised",
  reflagged: "flags changed",
};
const LEVEL_WORDS = {
  major: "This is a major change: columns or recipes changed, or coverage was lost.",
  minor: "This is a minor change: coverage was added.",
  patch: "This is a patch: values were revised.",
  none: "No value changed.",
};

function capped(lines: readonly string[], most: number): string[] {
  if (lines.length <= most + 1) return [...lines];
  return [...lines.slice(0, most), `and ${grouped(lines.length - most)} more (--all shows them)`];
}

function list(heading: string, lines: readonly string[], most: number): Block[] {
  return lines.length > 0 ? [{ heading, list: capped(lines, most) }] : [];
}

function countsLine({ counts, geo }: Diff): string {
  const { revised, added, lost, withheld, reflagged, unchanged } = counts;
  const parts = [`${grouped(revised)} revised`, `${grouped(added)} added`, `${grouped(lost)} lost`];
  parts.push(`${grouped(withheld)} newly withheld`);
  if (reflagged > 0) parts.push(`${grouped(reflagged)} with other flags`);
  return `Factors${geo ? ` of ${geo}` : ""}: ${parts.join(", ")}, ${grouped(unchanged)} unchanged.`;
}

function inputLine({ kind, name, change, detail }: InputChange): string {
  return `${kind} ${name} ${change}${detail ? `: ${detail}` : ""}`;
}

/** Countries with the same story share a line. */
function countryLines(countries: readonly CountryChange[]): string[] {
  const story = ({ change, years, flags, carriers }: CountryChange): string => {
    const notes = change === "revised" ? [] : [...(carriers.length === 1 ? carriers : []), ...flags];
    return `${CHANGE_WORDS[change]} ${yearRanges(years)}${notes.length > 0 ? ` (${notes.join(", ")})` : ""}`;
  };
  return [...groupBy(countries, ({ change }) => change).values()].flatMap((ofKind) =>
    [...groupBy(ofKind, story)]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(
        ([text, group]) =>
          `${text}: ${listed(group.map(({ geo, name }) => (group.length > 3 ? geo : `${name} (${geo})`)))}`,
      ),
  );
}

function tableLine({ table, added, removed, revised }: TableChange): string {
  return `${table}: ${counted(revised, "row")} revised, ${grouped(added)} added, ${grouped(removed)} removed`;
}

/** `lignite +0.0110, imports from CZ -0.0020` */
export function describeCauses({ causes, change_t_per_mwh, energy_change, basis }: Move, most = PAGE.causes): string {
  const decimals = most === ALL ? 6 : decimalsFor(change_t_per_mwh);
  const shown = causes.slice(0, most).filter((cause) => Math.abs(cause.change_t_per_mwh) >= 0.5 * 10 ** -decimals);
  const parts = shown.map((cause) => `${cause.label} ${signed(cause.change_t_per_mwh, decimals)}`);
  const rest = shown.reduce((left, cause) => left - cause.change_t_per_mwh, change_t_per_mwh);
  if (Math.abs(rest) >= 10 ** -decimals)
    parts.push(`${shown.length < causes.length ? "others" : "rounding"} ${signed(rest, decimals)}`);
  // A revised denominator moves every term, with no change in any fuel.
  return `${energy_change ? `${basis} ${signed(energy_change * 100, 1)}%; ` : ""}${parts.join(", ")}`;
}

function decimalsFor(change: number): number {
  return Math.abs(change) < 0.0005 ? 6 : 4;
}

function movesBlocks(diff: Diff, limits: Limits): Block[] {
  if (diff.moves.length === 0) return [];
  // When not all fit, each country's largest comes first, so that one country does not hide the rest.
  const leaders = [...groupBy(diff.moves, ({ geo }) => geo).values()].map(([largest]) => largest);
  const picked = new Set([...new Set([...leaders, ...diff.moves])].slice(0, limits.moves));
  const shown = diff.moves.filter((move) => picked.has(move));
  const rows = shown.map((move) => {
    const decimals = limits.causes === ALL ? 6 : decimalsFor(move.change_t_per_mwh);
    const values = `${grouped(move.old_t_per_mwh, decimals)} to ${grouped(move.new_t_per_mwh, decimals)}`;
    const factor = `${move.geo} ${move.year} ${move.carrier} ${move.basis}`;
    return [factor, values, signed(move.change_t_per_mwh, decimals), describeCauses(move, limits.causes)];
  });
  const part = `${shown.length} of ${grouped(diff.move_count)}${diff.geo ? "" : ", each country's largest first"}`;
  const heading = `Largest moves under ${diff.method}, ${diff.measure} in t/MWh${shown.length < diff.move_count ? ` (${part})` : ""}`;
  const table = { heading, header: ["Factor", "Value", "Move", "Causes"], rows, align: "llrl" };
  return shown.some(({ carrier }) => carrier === "heat") ? [table, { paragraph: HEAT_NOTICE }] : [table];
}

function gateBlocks({ gates }: Diff, limits: Limits): Block[] {
  if (gates.length === 0) return [{ paragraph: "No gate tripped." }];
  return gates.flatMap(({ gate, needs, summary, cases }) =>
    list(`Gate ${gate} tripped (needs --${needs}): ${summary}`, cases, limits.cases),
  );
}

function blocksOf(diff: Diff, limits: Limits): Block[] {
  const roomy = limits !== SCREEN;
  const fuels = diff.fuels.map(({ fuel, change }) => `${change}: ${fuel}`);
  const findings = diff.new_findings.map(
    ({ severity, geo, year, message }) => `${severity} ${geo} ${year ?? ""}: ${message}`,
  );
  const others = [
    ...(diff.fuels.length > 0 ? [counted(diff.fuels.length, "fuel")] : []),
    ...diff.tables.map(({ table }) => table),
    ...(findings.length > 0 ? [counted(findings.length, "new finding")] : []),
  ];
  const details = roomy
    ? [
        ...list("Fuels", fuels, limits.lines),
        ...list("Other tables", diff.tables.map(tableLine), limits.lines),
        ...list("New findings", findings, limits.lines),
      ]
    : others.slice(0, 1).map(() => ({ paragraph: `Also changed: ${listed(others)}.` }));
  return [
    { paragraph: countsLine(diff) },
    ...(diff.old ? [{ paragraph: LEVEL_WORDS[diff.level] }, ...gateBlocks(diff, limits)] : []),
    ...list("What differs between the builds", diff.inputs.map(inputLine), limits.lines),
    ...list("Countries and years, under any method", countryLines(diff.countries), limits.lines),
    ...movesBlocks(diff, limits),
    ...details,
  ];
}

function titleOf(diff: Diff): string {
  return diff.old ? `Changes from ${diff.old.name} to ${diff.new.name}` : `The first release: ${diff.new.name}`;
}

/** The body of CHANGES.md. */
export function diffBlocks(diff: Diff): Block[] {
  return blocksOf(diff, PAGE);
}

/** One screen; more for one country; everything with `all`. */
export function diffAsText(diff: Diff, { all = false } = {}): string {
  const limits = all ? EVERYTHING : diff.geo ? PAGE : SCREEN;
  return asText([{ paragraph: titleOf(diff) }, ...blocksOf(diff, limits)], limits === SCREEN ? SCREEN_WIDTH : ALL);
}

export function diffAsMarkdown(diff: Diff, { all = false } = {}): string {
  return asMarkdown(titleOf(diff), blocksOf(diff, all ? EVERYTHING : PAGE));
}
