// The result as one HTML file, with no script and no request to anywhere.

import type { InventoryResult, YearResult } from "../../../schemas/inventory-result.ts";
import { Html, html } from "../../render/html.ts";
import { pluck } from "../../support/collections.ts";
import { grouped, signed } from "../../support/format.ts";
import { doubtsAbout } from "../log.ts";
import { barChart, targetChart } from "./charts.ts";
import { cellsOf, factorsTable, type ResultTable, summaryTables, yearTables } from "./tables.ts";
import { type TownVerdict, verdictOf } from "./verdict.ts";
import { basis, credits, heading, keysFor, mainFactors, targetDecimals, targetUnit, tonnesUnit } from "./words.ts";

/** By this a later run knows a report as its own, and may replace it. */
export const REPORT_MARK = '<meta name="generator" content="grid-factors inventory report';

const STYLE = `
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 1.5rem 1rem 3rem; max-width: 58rem; color: #1c2530; background: #fff;
  font: 16px/1.45 system-ui, "Segoe UI", Roboto, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 1.9rem; line-height: 1.2; }
h2 { margin: 2.2rem 0 .7rem; padding-bottom: .25rem; border-bottom: 2px solid #1f5f99; font-size: 1.25rem; }
h3 { margin: 1.4rem 0 .4rem; font-size: 1rem; }
header p, dt, .card span { color: #525e6b; }
header p { margin: 0 0 .2rem; }
dl { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: .1rem 1rem; font-size: .9rem; }
dd { margin: 0; }
.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(10rem, 1fr)); gap: .7rem; margin: 1.2rem 0; }
.card { padding: .7rem .9rem; border-radius: 6px; background: #eef3f8; }
.card b { display: block; font-size: 1.6rem; line-height: 1.25; }
.card span { display: block; font-size: .85rem; }
.verdict { margin: 1rem 0; padding: .7rem 1rem .3rem; border-left: 4px solid #1f5f99; background: #eef3f8; }
.verdict.good { border-color: #2b7a4b; background: #edf6f0; }
.verdict.bad { border-color: #b3362b; background: #fbf0ee; }
.verdict h2 { margin: 0; padding: 0; border: 0; font-size: 1.5rem; line-height: 1.25; }
.verdict p { margin: .5rem 0; }
.stressed { font-weight: 600; }
.key { margin: .4rem 0; color: #525e6b; font-size: .8rem; }
.warnings { margin: .7rem 0 0; padding: .1rem 1rem; border-left: 4px solid #b7700a; background: #fdf5e6; }
.warnings h2 { margin: .7rem 0 0; border: 0; font-size: 1rem; }
.warnings li + li { margin-top: .4rem; }
ul { margin: .4rem 0 .8rem; padding-left: 1.2rem; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: .875rem; font-variant-numeric: tabular-nums; }
th, td { padding: .3rem .5rem; border-bottom: 1px solid #dde3ea; text-align: left; vertical-align: top; }
thead th { background: #eef3f8; vertical-align: bottom; }
tbody th { font-weight: 400; }
.number { text-align: right; }
.short { white-space: nowrap; }
.sub { padding-left: 1.5rem; }
.total > * { border-top: 1px solid #1c2530; font-weight: 700; }
figure { margin: .6rem 0 1rem; }
.legend { display: flex; flex-wrap: wrap; gap: .1rem 1rem; margin: 0 0 .5rem; font-size: .85rem; }
.legend i { display: inline-block; width: .8em; height: .8em; margin-right: .35em; }
.bars { display: grid; grid-template-columns: 14rem minmax(0, 1fr); gap: .45rem .8rem; align-items: center; font-size: .85rem; }
.bars .name { text-align: right; }
.bar { display: flex; align-items: center; gap: .4em; font-size: .8rem; line-height: 1.25; white-space: nowrap; }
.bar i { flex: none; min-width: 1px; height: .95em; }
svg { display: block; overflow: visible; font-size: 13px; text-anchor: middle; }
svg text { fill: #1c2530; }
svg line { stroke-width: 2; }
svg .zero { text-anchor: start; }
svg .axis { stroke: #9aa8b8; stroke-width: 1; }
svg .measured { stroke: #1f5f99; fill: #1f5f99; }
svg .goal { stroke: #2b7a4b; fill: #2b7a4b; }
svg .growth { stroke: #9aa8b8; fill: #9aa8b8; }
svg line.goal, svg line.growth { stroke-dasharray: 6 5; }
@media screen and (max-width: 34rem) {
  .bars { grid-template-columns: minmax(0, 1fr); gap: 0; }
  .bars .name { margin-top: .5rem; text-align: left; }
  table { font-size: .78rem; }
  th, td { padding: .3rem .25rem; }
  .wide { min-width: 36rem; }
  .wide tr > :first-child { position: sticky; left: 0; max-width: 8rem; box-shadow: 1px 0 #dde3ea; }
  .wide tbody th { background: #fff; }
}
@page { margin: 16mm; }
@media print {
  html { font-size: 13px; }
  body { max-width: none; padding: 0; font-size: 1rem; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
  .scroll { overflow: visible; }
  th, td { padding: .2rem .3rem; }
  .columns-8 { font-size: .72rem; }
  .columns-12 { font-size: .58rem; }
  .columns-16, .columns-20 { font-size: .46rem; }
  h2, h3, h2 + p { break-after: avoid; }
  figure, .scroll, tr { break-inside: avoid; }
}
`;

function tableHtml(table: ResultTable): Html {
  const kind = (column: number): string => (table.columns[column]?.[1] === undefined ? "text" : "number");
  const texts = cellsOf(table).map((row) => pluck(row, "text"));
  const rows = texts.map(([label = "", ...cells], row) => {
    const isTotal = table.hasTotal && row === table.rows.length - 1;
    const data = cells.map((text, at) => html`<td class="${kind(at + 1)}${text.length < 12 && " short"}">${text}</td>`);
    return html`<tr${isTotal && html` class="total"`}><th scope="row"${label.startsWith(" ") && html` class="sub"`}>${label.trim()}</th>${data}</tr>\n`;
  });
  const head = table.columns.map(([name], at) => html`<th scope="col" class="${kind(at)}">${name}</th>`);
  const widest = Math.max(...texts.map((row) => row.join().length));
  const size = `${widest > 55 && table.columns.length > 4 ? "wide" : "narrow"} columns-${Math.floor(table.columns.length / 4) * 4}`;
  return html`<div class="scroll" tabindex="0" role="group" aria-label="${table.title}"><table class="${size}">
<thead><tr>${head}</tr></thead><tbody>\n${rows}</tbody></table></div>\n`;
}

const titled = (table: ResultTable) => table.rows.length > 0 && html`<h3>${table.title}</h3>${tableHtml(table)}`;

function section(table: ResultTable, chart?: Html): Html | false {
  return table.rows.length > 0 && html`<section><h2>${table.title}</h2>${chart}${tableHtml(table)}</section>\n`;
}

function cards(result: InventoryResult): Html {
  const card = (label: string, figure: string, below: string): Html =>
    html`<div class="card"><span>${label}</span><b>${figure}</b><span>${below}</span></div>`;
  const unit = tonnesUnit(result);
  const withFactors = (text: string, year: YearResult): string =>
    [text, mainFactors(result, year)].filter(Boolean).join(", with ");
  const latest = result.monitoring.at(-1);
  const isSound = latest && doubtsAbout(result.doubts ?? [], [result.year, latest.year]).length === 0;
  const change = isSound && latest.change_percent !== null ? `, ${signed(latest.change_percent, 1)}%` : "";
  const baseline = `Baseline ${result.year}${result.recalculations.length > 0 ? ", recalculated" : ""}`;
  const later =
    latest && card(`Monitoring ${latest.year}`, grouped(latest.total_t), withFactors(unit + change, latest));
  const targets = result.targets.map((target) =>
    card(`Target ${target.year}`, grouped(target.target_value, targetDecimals(target)), targetUnit(result, target)),
  );
  return html`<div class="cards">${card(baseline, grouped(result.total_t), withFactors(unit, result))}${later}${targets}</div>`;
}

const list = (items: readonly string[]): Html => html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;

function verdictHtml({ headline, tone, paragraphs }: TownVerdict): Html {
  const below = paragraphs.map(({ text, isStressed }) => html`<p${isStressed && html` class="stressed"`}>${text}</p>`);
  return html`<section class="verdict ${tone}"><h2>${headline}</h2>${below}</section>\n`;
}

function warningsHtml(title: string, items: readonly string[]): Html | false {
  return items.length > 0 && html`<section class="warnings"><h2>${title}</h2>${list(items)}</section>\n`;
}

/** Each part, followed by the abbreviations that stand in it first. */
function withKeys(parts: readonly (Html | false)[]): Html {
  const keys = keysFor(parts.map((part) => (part ? part.markup : "")));
  return html`${parts.map((part, at) => [part, keys[at] && html`<p class="key">${keys[at]}</p>\n`])}`;
}

/** The text of an HTML report, with charts by sector, by carrier and against each target. */
export function inventoryReport(result: InventoryResult): string {
  const { notes } = result;
  const verdict = verdictOf(result);
  const { overview, targets, breakdowns, remarks } = summaryTables(result);
  const weather = html`<p>Final energy and emissions are corrected for the weather; local supply is as delivered.</p>`;
  const details = yearTables(result).map(({ year, isCorrected, ...tables }, at) => {
    const title = html`<h2>${at === 0 ? "Baseline" : "Monitoring"} year ${year}</h2>`;
    return html`<section>${title}\n${isCorrected && weather}\n${Object.values(tables).flat().map(titled)}</section>\n`;
  });
  const parts = [
    verdictHtml(verdict),
    html`${verdict.alerts.map(({ title, items }) => warningsHtml(title, items))}`,
    cards(result),
    html`<dl>${basis(result).map(([label, value]) => html`<dt>${label}</dt><dd>${value}</dd>`)}</dl>\n`,
    warningsHtml("Warnings", verdict.otherWarnings),
    section(overview),
    ...targets.map((table) => section(table, targetChart(result, table.target))),
    ...breakdowns.map((table) => section(table, barChart(table))),
    ...remarks.map((table) => section(table)),
    ...details,
    section(factorsTable(result)),
    notes.length > 0 && html`<section><h2>Notes</h2>${list(notes)}</section>\n`,
    html`<section><h2>Data, licence and credits</h2>${credits(result).map(([label, text]) => html`<h3>${label}</h3><p class="key">${text}</p>`)}</section>\n`,
  ];
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${new Html(REPORT_MARK)}, format ${result.format_version}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>Emission inventory of ${heading(result)}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<header><p>Emission inventory by the Covenant of Mayors rules</p><h1>${heading(result)}</h1></header>
<main>
${withKeys(parts)}</main>
</body>
</html>
`.markup;
}
