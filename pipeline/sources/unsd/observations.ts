// From the observations of the UN Statistics Division's Energy Statistics, in any format, to balances.

import { countryYear } from "../../../schemas/statistics.ts";
import { findCountry, findCountryByNumber } from "../../reference/countries.ts";
import { entryOf, indexBy, once } from "../../support/collections.ts";
import { refuse, warning, within } from "../../support/errors.ts";
import { isBlank } from "../../support/numbers.ts";
import type { Sink } from "../cells/sink.ts";
import { periodOf } from "../eurostat/table.ts";
import { withheldFinding } from "../withhold.ts";
import { balanceOf } from "./balance.ts";
import { conversionOf, settleCalorificValues } from "./calorific-values.ts";
import { type UnsdCommodity, unsdAreas, unsdCommodities, unsdTransactionCodes } from "./codes.ts";
import { AreaYear, type UnsdFigure } from "./figures.ts";
import { ALL_PLANTS, COMMODITY } from "./flows.ts";

export const SERIES_KEY = ["REF_AREA", "COMMODITY", "TRANSACTION"] as const;
export const FIELDS = {
  required: [...SERIES_KEY, "TIME_PERIOD", "OBS_VALUE"],
  optional: ["UNIT_MEASURE", "CONVERSION_FACTOR", "OBS_STATUS"],
} as const;
type Field = (typeof FIELDS)[keyof typeof FIELDS][number];

/** A row of the CSV, or an `Obs` of the XML with its series. A field that is not given is empty. */
export interface Observation {
  text(field: Field): string;
  number(field: Field): number;
}

/** UNSD's subtractions leave specks such as -7.5e-12. */
const SPECK = 1e-6;
const MUNICIPAL_WASTE = "6200";
const AS_GIVEN = "Use the file as UNSD gives it.";

const commodities = once(() => indexBy(unsdCommodities(), (row) => row.commodity));
const transactions = once(() => new Set(unsdTransactionCodes()));

/** Without the label that the service may add after a colon, or the `.0` of a program that took it for a number. */
const codeIn = (row: Observation, field: Field): string =>
  row
    .text(field)
    .replace(/:.*|\.0$/s, "")
    .toUpperCase();

export interface Selection {
  readonly geo: string;
  readonly code: string;
  readonly commodity: UnsdCommodity | undefined;
  readonly transaction: string;
}

/** Gathers one file's observations. The balances are made at its end, since each needs all commodities of its area. */
export class Observations {
  private readonly areas = new Map<string, AreaYear>();

  constructor(private readonly sink: Sink) {}

  /** The row's series, or undefined if no build uses it. Rows with the same key have the same answer. */
  select(row: Observation): Selection | undefined {
    const lacking = SERIES_KEY.find((field) => row.text(field) === "");
    // A row without a year is a note, not an observation.
    if (lacking && /^\d{4}$/.test(row.text("TIME_PERIOD"))) refuse(`an observation has no ${lacking}`, AS_GIVEN);
    // A spreadsheet drops leading zeros. No code that is used here becomes another by losing one.
    const typed = codeIn(row, "TRANSACTION");
    if (!/^\w*$/.test(typed) && /^\d/.test(codeIn(row, "COMMODITY")))
      refuse(`"${typed}" is not a transaction's code`, AS_GIVEN);
    const transaction = [typed, `0${typed}`].find((code) => transactions().has(code));
    const code = codeIn(row, "COMMODITY").replace(/^\d{3}$/, "0$&");
    const commodity = commodities().get(code);
    if (!transaction || commodity?.role === "unused") return undefined;
    if (!commodity && !transaction.startsWith(ALL_PLANTS)) return undefined;
    const geo = geoOf(codeIn(row, "REF_AREA"), this.sink);
    return geo ? { geo, code, commodity, transaction } : undefined;
  }

  add(row: Observation, selection: Selection): void {
    const figure = figureIn(row, selection);
    const year = periodOf(row.text("TIME_PERIOD"));
    if (typeof year !== "number") refuse(`"${year}" is not a year`, "Download the yearly figures (FREQ A).");
    if (!figure) return;
    const area = entryOf(this.areas, selection.geo + year, () => new AreaYear(selection.geo, year));
    keep(area, selection, figure);
    if (figure.fault)
      this.sink.finding(withheldFinding(area, `UNSD's commodity ${selection.code} has ${figure.fault}`));
  }

  finish(): void {
    putAreas([...this.areas.values()], this.sink);
  }
}

function geoOf(area: string, sink: Sink): string | undefined {
  const listed = unsdAreas().find((row) => row.area === area.padStart(3, "0"));
  const geo = listed ? listed.geo : (findCountryByNumber(area) ?? findCountry(area))?.geo;
  if (geo) return geo;
  if (!listed) return void sink.leaveOut(`UNSD's area "${area}"`, "unsd-areas.csv");
  const message = `UNSD's area ${area}, ${listed.name}, has no country code and was left out.`;
  return void sink.finding({ ...warning("unknown_code", message), severity: "info" });
}

/** TJ is the value times the conversion factor. `UNIT_MULT` only says that tonnes are thousands, as the factor expects. */
function figureIn(row: Observation, selection: Selection): UnsdFigure | undefined {
  const status = codeIn(row, "OBS_STATUS");
  const provisional = status === "E" || status === "P";
  if (isBlank(row.text("OBS_VALUE"))) {
    return status === "C" ? { quantity: Number.NaN, tj: Number.NaN, provisional } : undefined;
  }
  const quantity = row.number("OBS_VALUE");
  if (Math.abs(quantity) < SPECK) return selection.commodity && { quantity: 0, tj: 0, provisional };
  if (!selection.commodity) {
    const cause = `plants take in the commodity "${selection.code}", which is not known`;
    refuse(cause, "Map it to a product in raw/reference/unsd-commodities.csv.");
  }
  const given = isBlank(row.text("CONVERSION_FACTOR")) ? 0 : row.number("CONVERSION_FACTOR");
  const { tjPerUnit, fault: ofFactor } = conversionOf(selection.code, codeIn(row, "UNIT_MEASURE"), given);
  // One area's impossible figure should cost that area's factor, not the world's.
  const isImpossible = quantity < 0 && selection.transaction.startsWith("0") && selection.transaction[1] !== "9";
  const fault = isImpossible ? "a negative amount" : ofFactor;
  const tj = fault ? Number.NaN : quantity * tjPerUnit * selection.commodity.net_per_reported;
  return { quantity, tj, provisional, fault };
}

function keep(area: AreaYear, { code, transaction }: Selection, figure: UnsdFigure): void {
  const figures = entryOf(area.figures, code, () => new Map<string, UnsdFigure>());
  const earlier = figures.get(transaction);
  if (earlier && !Object.is(earlier.tj, figure.tj)) {
    const cause = `commodity ${code}, transaction ${transaction} has two values for ${area.geo} ${area.year}`;
    refuse(cause, "Keep one download of each area.");
  }
  figures.set(transaction, figure);
}

function putAreas(areas: readonly AreaYear[], sink: Sink): void {
  if (areas.length > 0 && !areas.some((area) => area.figures.has(COMMODITY.electricity)))
    refuse(
      `the file has no electricity (commodity ${COMMODITY.electricity}), and an area's commodities must be read together`,
      "Download every commodity and transaction of an area in one request, or join the files into one.",
    );
  for (const area of areas) {
    const note = (check: string, text: string): void =>
      sink.finding({ ...warning(check, `${text}.`, area), severity: "info" });
    for (const text of settleCalorificValues(area)) note("calorific_value", text);
    const { cells, doubts } = balanceOf(area);
    within({ place: countryYear(area) }, () => cells.putInto(sink, area));
    for (const { plants, reason } of doubts) sink.withhold(area, plants, reason);
    if ([...(area.figures.get(MUNICIPAL_WASTE)?.values() ?? [])].some(({ tj }) => tj > 0))
      note("municipal_waste_split", "UNSD does not split municipal waste, so half of it is taken as biogenic");
  }
}
