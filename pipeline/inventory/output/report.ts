// The result as one HTML file, with no script and no request to anywhere.

import type { InventoryResult } from "../../../schemas/inventory-result.ts";
import { Html, html } from "../../render/html.ts";
import { grouped, signed } from "../../support/format.ts";
import { barChart, targetChart } from "./charts.ts";
import { basis, keysFor } from "./codes.ts";
import { REPORT_STYLE } from "./report-style.ts";
import {
  allYears,
  factorsTable,
  heading,
  isCorrected,
  type ResultTable,
  summaryTables,
  targetDecimals,
  targetUnit,
  textRows,
  tonnesUnit,
  yearTables,
} from "./tables.ts";
import { type TownVerdict, verdictOf } from "./verdict.ts";

/** By this a later run knows a report as its own, and may replace it. */
export const REPORT_MARK = '<meta name="generator" content="grid-factors inventory report';

function tableHtml(table: ResultTable): Html {
  const kind = (column: number): string => (table.columns[column]?.[1] === undefined ? "text" : "number");
  const rows = textRows(table).map(([label = "", ...cells], row) => {
    const isTotal = table.hasTotal && row === table.rows.length - 1;
    const data = cells.map((text, at) => html`<td class="${kind(at + 1)}${text.length < 12 && " short"}">${text}</td>`);
    return html`<tr${isTotal && html` class="total"`}><th scope="row"${label.startsWith(" ") && html` class="sub"`}>${label.trim()}</th>${data}</tr>\n`;
  });
  const head = table.columns.map(([name], at) => html`<th scope="col" class="${kind(at)}">${name}</th>`);
  const widest = Math.max(...textRows(table).map((row) => row.join().length));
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
  const latest = result.monitoring.at(-1);
  const change = typeof latest?.change_percent === "number" ? `, ${signed(latest.change_percent, 1)}%` : "";
  const baseline = `Baseline ${result.year}${result.recalculations.length > 0 ? ", recalculated" : ""}`;
  const later = latest && card(`Monitoring ${latest.year}`, grouped(latest.total_t), `${unit}${change}`);
  const targets = result.targets.map((target) =>
    card(`Target ${target.year}`, grouped(target.target_value, targetDecimals(target)), targetUnit(result, target)),
  );
  return html`<div class="cards">${card(baseline, grouped(result.total_t), unit)}${later}${targets}</div>`;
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
  const details = allYears(result).map(
    (year, at) => html`<section><h2>${at === 0 ? "Baseline" : "Monitoring"} year ${year.year}</h2>
${isCorrected(year) && html`<p>Final energy and emissions are corrected for the weather; local supply is as delivered.</p>`}
${Object.values(yearTables(result, year)).flat().map(titled)}</section>\n`,
  );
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
<style>${new Html(REPORT_STYLE)}</style>
</head>
<body>
<header><p>Emission inventory by the Covenant of Mayors rules</p><h1>${heading(result)}</h1></header>
<main>
${withKeys(parts)}</main>
</body>
</html>
`.markup;
}
