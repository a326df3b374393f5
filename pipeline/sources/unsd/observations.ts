// From the observations of the UN Statistics Division's Energy Statistics, in any format, to balances.

import { countryYear } from "../../../schemas/statistics.ts";
import { interned } from "../../../schemas/terms.ts";
import { findCountry, findCountryByNumber } from "../../reference/countries.ts";
import { entryOf, indexBy, once, remembered } from "../../support/collections.ts";
import { refuse, warning, within } from "../../support/errors.ts";
import type { Sink } from "../cells/sink.ts";
import { withheldFinding } from "../withhold.ts";
import { fillBalance } from "./balance.ts";
import { converterFor, settleCalorificValues } from "./calorific-values.ts";
import { type UnsdCommodity, unsdAreas, unsdCommodities, unsdTransactionCodes } from "./codes.ts";
import { type Area, AreaYear, Cells, FigureSeries, type UnsdFigure } from "./figures.ts";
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
  /** Undefined for a blank. */
  number(field: Field): number | undefined;
  /** A year, or else the text as it stands. */
  period(): number | string;
}

/** UNSD's subtractions leave specks such as -7.5e-12. */
const SPECK = 1e-6;
const MUNICIPAL_WASTE = "6200";
const AS_GIVEN = "Use the file as UNSD gives it.";

const commodities = once(() => indexBy(unsdCommodities(), (row) => row.commodity));
const transactions = once(() => new Set(unsdTransactionCodes()));

/** Without the label that the service may add after a colon, or the `.0` of a program that took it for a number. */
const codeOf = (text: string): string => interned(text.replace(/:.*|\.0$/s, "").toUpperCase());
const [areaOf, statusOf, unitOf] = [remembered(codeOf), remembered(codeOf), remembered(codeOf)];
// A spreadsheet drops leading zeros. No code that is used here becomes another by losing one.
const commodityOf = remembered((text) => interned(codeOf(text).replace(/^\d{3}$/, "0$&")));
const transactionOf = remembered((text) => {
  const typed = codeOf(text);
  const code = [typed, `0${typed}`].find((one) => transactions().has(one));
  return { typed, isCode: /^\w*$/.test(typed), transaction: code && interned(code) };
});

export interface Selection {
  readonly area: Area;
  readonly code: string;
  readonly commodity: UnsdCommodity | undefined;
  readonly transaction: string;
  readonly series: FigureSeries;
  readonly convert: ReturnType<typeof converterFor>;
}

/** Gathers one file's observations. The balances are made at its end, since each needs all commodities of its area. */
export class Observations {
  private readonly areas = new Map<string, Area>();
  private readonly geoOf = remembered((area) => geoOf(area, this.sink));

  constructor(private readonly sink: Sink) {}

  /** The row's series, or undefined if no build uses it. Rows with the same key have the same answer. */
  select(row: Observation): Selection | undefined {
    const lacking = SERIES_KEY.find((field) => row.text(field) === "");
    // A row without a year is a note, not an observation.
    if (lacking && /^\d{4}$/.test(row.text("TIME_PERIOD"))) refuse(`an observation has no ${lacking}`, AS_GIVEN);
    const { typed, isCode, transaction } = transactionOf(row.text("TRANSACTION"));
    const code = commodityOf(row.text("COMMODITY"));
    if (!isCode && /^\d/.test(code)) refuse(`"${typed}" is not a transaction's code`, AS_GIVEN);
    const commodity = commodities().get(code);
    if (!transaction || commodity?.role === "unused") return undefined;
    if (!commodity && !transaction.startsWith(ALL_PLANTS)) return undefined;
    const geo = this.geoOf(areaOf(row.text("REF_AREA")));
    if (!geo) return undefined;
    const area = entryOf(this.areas, geo, () => ({ geo, years: new Set<number>(), series: new Map() }));
    const series = entryOf(
      entryOf(area.series, code, () => new Map()),
      transaction,
      () => new FigureSeries(),
    );
    return { area, code, commodity, transaction, series, convert: converterFor(code) };
  }

  add(row: Observation, selection: Selection): void {
    const { area, code, transaction, series } = selection;
    const { geo } = area;
    const figure = figureIn(row, selection);
    const year = row.period();
    if (typeof year !== "number") refuse(`"${year}" is not a year`, "Download the yearly figures (FREQ A).");
    if (!figure) return;
    const earlier = series.get(year);
    if (earlier && !Object.is(earlier.tj, figure.tj)) {
      const cause = `commodity ${code}, transaction ${transaction} has two values for ${geo} ${year}`;
      refuse(cause, "Keep one download of each area.");
    }
    series.set(year, figure);
    area.years.add(year);
    if (figure.fault) this.sink.finding(withheldFinding({ geo, year }, `UNSD's commodity ${code} has ${figure.fault}`));
  }

  finish(): void {
    const areas = [...this.areas.values()].filter(({ years }) => years.size > 0);
    const yearsOf = (area: Area): AreaYear[] => [...area.years].map((year) => new AreaYear(area, year));
    const hasElectricity = (year: AreaYear): boolean => year.transactions(COMMODITY.electricity).length > 0;
    if (areas.length > 0 && !areas.flatMap(yearsOf).some(hasElectricity))
      refuse(
        `the file has no electricity (commodity ${COMMODITY.electricity}), and an area's commodities must be read together`,
        "Download every commodity and transaction of an area in one request, or join the files into one.",
      );
    for (const area of areas) {
      const cells = new Cells(this.sink, area.geo);
      for (const year of yearsOf(area)) putYear(year, cells, this.sink);
    }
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
  const status = statusOf(row.text("OBS_STATUS"));
  const provisional = status === "E" || status === "P";
  const quantity = row.number("OBS_VALUE");
  if (quantity === undefined) return status === "C" ? { quantity: Number.NaN, tj: Number.NaN, provisional } : undefined;
  if (Math.abs(quantity) < SPECK) return selection.commodity && { quantity: 0, tj: 0, provisional };
  if (!selection.commodity) {
    const cause = `plants take in the commodity "${selection.code}", which is not known`;
    refuse(cause, "Map it to a product in raw/reference/unsd-commodities.csv.");
  }
  const given = row.number("CONVERSION_FACTOR") ?? 0;
  const { tjPerUnit, fault: ofFactor } = selection.convert(unitOf(row.text("UNIT_MEASURE")), given);
  // One area's impossible figure should cost that area's factor, not the world's.
  const isImpossible = quantity < 0 && selection.transaction.startsWith("0") && selection.transaction[1] !== "9";
  const fault = isImpossible ? "a negative amount" : ofFactor;
  const tj = fault ? Number.NaN : quantity * tjPerUnit * selection.commodity.net_per_reported;
  return { quantity, tj, provisional, fault };
}

function putYear(area: AreaYear, cells: Cells, sink: Sink): void {
  const note = (check: string, text: string): void =>
    sink.finding({ ...warning(check, `${text}.`, area), severity: "info" });
  for (const text of settleCalorificValues(area)) note("calorific_value", text);
  const doubts = fillBalance(area, cells);
  within({ place: countryYear(area) }, () => cells.store(area.year));
  for (const { plants, reason } of doubts) sink.withhold(area, plants, reason);
  if (area.transactions(MUNICIPAL_WASTE).some((one) => (area.get(MUNICIPAL_WASTE, one)?.tj ?? 0) > 0))
    note("municipal_waste_split", "UNSD does not split municipal waste, so half of it is taken as biogenic");
}
