// The report's charts. Positions are percentages and labels are ordinary text, so they fit any width with no script.

import type { InventoryResult, TargetResult } from "../../../schemas/inventory-result.ts";
import { type Html, html } from "../../render/html.ts";
import { grouped } from "../../support/format.ts";
import type { ResultTable } from "./tables.ts";
import { targetDecimals, targetUnit } from "./words.ts";

const BASELINE_COLOUR = "#9aa8b8";
const LATEST_COLOUR = "#1f5f99";

function legend(entries: readonly (readonly [style: string, label: string])[]): Html {
  return html`<p class="legend">${entries.map(([style, label]) => html`<span><i style="${style}"></i>${label}</span>`)}</p>`;
}

/** The baseline beside the latest year, largest first. */
export function barChart(table: ResultTable): Html {
  const shown = [...new Set([1, table.columns.length - 1])];
  const colour = (column: number): string => (column === shown.at(-1) ? LATEST_COLOUR : BASELINE_COLOUR);
  const rows = table.rows
    .slice(0, -1)
    .map((row) => ({ name: String(row[0]), values: shown.map((column) => Number(row[column] ?? 0)) }))
    .sort((a, b) => Math.max(...b.values) - Math.max(...a.values));
  const largest = Math.max(1e-9, ...rows.flatMap(({ values }) => values.map(Math.abs)));
  const bars = rows.map(({ name, values }) => {
    const each = values.map((value, at) => {
      const paint = colour(shown[at] ?? 0);
      const fill = value < 0 ? `outline:1px dashed ${paint}` : `background:${paint}`;
      const width = (Math.abs(value) / largest).toFixed(4);
      return html`<div class="bar"><i style="width:calc((100% - 5.5em) * ${width});${fill}"></i>${grouped(value)}</div>`;
    });
    return html`<div class="name">${name}</div><div>${each}</div>`;
  });
  const years = shown.map((column) => [`background:${colour(column)}`, table.columns[column]?.[0] ?? ""] as const);
  return html`<figure>${legend(years)}<div class="bars">${bars}</div></figure>`;
}

export function targetChart(result: InventoryResult, target: TargetResult): Html {
  const [unit, decimals] = [targetUnit(result, target), targetDecimals(target)];
  const { baseline_value: start, target_value: goal, progress } = target;
  const bau =
    target.k === null || target.reduction_percent === 100 ? undefined : goal / (1 - target.reduction_percent / 100);
  const measured = [{ year: result.year, value: start }, ...progress];
  const lastYear = Math.max(target.year, ...progress.map(({ year }) => year));
  const top = Math.max(1e-9, goal, bau ?? 0, ...measured.map(({ value }) => value));
  const [height, floor] = [230, 200];
  const x = (year: number): string => `${(10 + (80 * (year - result.year)) / (lastYear - result.year)).toFixed(2)}%`;
  const y = (value: number): number => Math.round(floor - (170 * value) / top);
  type Point = { year: number; value: number };
  const line = (from: Point, to: Point, kind: string): Html =>
    html`<line class="${kind}" x1="${x(from.year)}" y1="${y(from.value)}" x2="${x(to.year)}" y2="${y(to.value)}"/>`;
  const label = ({ year, value }: Point, isAbove: boolean): Html =>
    html`<text x="${x(year)}" y="${y(value) + (isAbove || y(value) > floor - 25 ? -11 : 21)}">${grouped(value, decimals)}</text>`;
  const dot = ({ year, value }: Point, kind: string): Html =>
    html`<circle class="${kind}" cx="${x(year)}" cy="${y(value)}" r="5"/>`;
  const tick = (year: number): Html => html`<text x="${x(year)}" y="${floor + 20}">${year}</text>`;

  const origin = { year: result.year, value: start };
  const end = { year: target.year, value: goal };
  const latest = progress.at(-1);
  const growth = bau === undefined ? undefined : { year: target.year, value: bau };
  // Only the latest year is labelled, and its year only where it has room; the table below has them all.
  const hasRoom = (year: number): boolean =>
    Math.min(year - result.year, Math.abs(target.year - year)) / (lastYear - result.year) > 0.15;
  const isLatestAbove = latest !== undefined && latest.value > latest.path_value;
  return html`<figure>${legend([
    [`background:${LATEST_COLOUR}`, `Inventories, ${unit}`],
    ["background:#2b7a4b", "Straight path to the target"],
    ...(growth ? [[`background:${BASELINE_COLOUR}`, "Business as usual"] as const] : []),
  ])}<svg width="100%" height="${height}" role="img" aria-label="Emissions against the target; the table below has the figures">
<line class="axis" x1="0" y1="${floor}" x2="100%" y2="${floor}"/><text class="zero" x="0" y="${floor - 5}">0</text>
${growth && [line(origin, growth, "growth"), dot(growth, "growth"), label(growth, true)]}${line(origin, end, "goal")}
${progress.map((point, at) => line(measured[at] ?? origin, point, "measured"))}
${dot(end, "goal")}${measured.map((point) => dot(point, "measured"))}
${label(origin, true)}${label(end, growth === undefined && !(isLatestAbove && !hasRoom(latest.year)))}
${latest && label(latest, isLatestAbove)}
${tick(result.year)}${tick(target.year)}${latest && hasRoom(latest.year) && tick(latest.year)}
</svg></figure>`;
}
