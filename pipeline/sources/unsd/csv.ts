// The UN Statistics Division's Energy Statistics, as the CSV of its SDMX service.

import type { GeoYear } from "../../../schemas/statistics.ts";
import { findCountry, findCountryByNumber } from "../../reference/countries.ts";
import { MWH_PER_TJ, MWH_PER_UNIT } from "../../reference/units.ts";
import { entryOf, groupBy, indexBy, once, pluck } from "../../support/collections.ts";
import { refuse, warning, within } from "../../support/errors.ts";
import { yearRanges } from "../../support/format.ts";
import { findHeader, type HeaderOf } from "../../support/header.ts";
import { isBlank, type NumberReader } from "../../support/numbers.ts";
import type { Sink } from "../cells/sink.ts";
import { periodOf } from "../eurostat/table.ts";
import type { TextRow } from "../files/text/row.ts";
import { numbersIn, scanRows } from "../files/text/rows.ts";
import type { Reader } from "../provider.ts";
import { countryYear } from "../withhold.ts";
import { balanceOf } from "./balance.ts";
import { settleCalorificValues } from "./calorific-values.ts";
import { type UnsdCommodity, unsdAreas, unsdCommodities, unsdTransactionCodes } from "./codes.ts";
import { AreaYear, type UnsdFigure } from "./figures.ts";
import { ALL_PLANTS, COMMODITY } from "./flows.ts";

const COLUMNS = {
  required: ["REF_AREA", "COMMODITY", "TRANSACTION", "TIME_PERIOD", "OBS_VALUE"],
  optional: ["UNIT_MEASURE", "CONVERSION_FACTOR", "OBS_STATUS"],
} as const;
type Layout = HeaderOf<typeof COLUMNS>;

/** For rows without a conversion factor. */
const TJ_PER_UNIT = new Map([
  ["TJ", 1],
  ["GWHR", MWH_PER_UNIT.GWh / MWH_PER_TJ],
]);
/** UNSD's subtractions leave specks such as -7.5e-12. */
const SPECK = 1e-6;
const MUNICIPAL_WASTE = "6200";

const commodities = once(() => indexBy(unsdCommodities(), (row) => row.commodity));
const transactions = once(() => new Set(unsdTransactionCodes()));

/** Without the label that the service may add after a colon, or the `.0` of a program that took it for a number. */
const codeIn = (row: TextRow, column: number): string =>
  row
    .text(column)
    .replace(/:.*|\.0$/s, "")
    .toUpperCase();

interface Selection {
  readonly geo: string;
  readonly code: string;
  readonly commodity: UnsdCommodity | undefined;
  readonly transaction: string;
}

/** A finding of one year. A country's years with the same text are told together. */
type Note = GeoYear & { readonly check: string; readonly text: string };

export const unsdCsv: Reader<Layout> = {
  format: "unsd-csv",
  recognise: ({ head }) => findHeader(head, COLUMNS),

  async read(input, sink, layout) {
    const { at } = layout;
    if (at.CONVERSION_FACTOR < 0)
      return sink.passOver("it has no CONVERSION_FACTOR, so it is not UNSD's Energy Statistics (DF_UNDATA_ENERGY)");
    const numbers = numbersIn(input.head, layout, [at.OBS_VALUE, at.CONVERSION_FACTOR]);
    const areas = new Map<string, AreaYear>();
    const notes: Note[] = [];

    await scanRows<Selection>(input, layout, {
      keyCells: 1 + Math.max(at.REF_AREA, at.COMMODITY, at.TRANSACTION),
      leastCells: 1 + Math.max(...COLUMNS.required.map((name) => at[name]), at.CONVERSION_FACTOR),
      select(row) {
        // A spreadsheet drops leading zeros. No code that is used here becomes another by losing one.
        const typed = codeIn(row, at.TRANSACTION);
        if (!/^\w*$/.test(typed) && /^\d/.test(codeIn(row, at.COMMODITY)))
          refuse(`"${typed}" is not a transaction's code`, "Use the file as UNSD gives it.");
        const transaction = [typed, `0${typed}`].find((code) => transactions().has(code));
        const code = codeIn(row, at.COMMODITY).replace(/^\d{3}$/, "0$&");
        const commodity = commodities().get(code);
        if (!transaction || commodity?.role === "unused") return undefined;
        if (!commodity && !transaction.startsWith(ALL_PLANTS)) return undefined;
        const geo = geoOf(codeIn(row, at.REF_AREA), sink);
        return geo ? { geo, code, commodity, transaction } : undefined;
      },
      use(row, selection) {
        const figure = figureIn(row, at, numbers, selection);
        const year = periodOf(row.text(at.TIME_PERIOD));
        if (typeof year !== "number") refuse(`"${year}" is not a year`, "Download the yearly figures (FREQ A).");
        if (!figure) return;
        const area = entryOf(areas, selection.geo + year, () => new AreaYear(selection.geo, year));
        keep(area, selection, figure);
        if (!Number.isNaN(figure.tj) || Number.isNaN(figure.quantity)) return;
        const fault = figure.quantity < 0 ? "a negative amount" : "no conversion factor";
        const text = `UNSD's commodity ${selection.code} has ${fault}`;
        notes.push({ geo: area.geo, year, check: "source_incomplete", text });
      },
    });
    report([...notes, ...putAreas([...areas.values()], sink)], sink);
  },
};

function report(notes: readonly Note[], sink: Sink): void {
  for (const same of groupBy(notes, ({ geo, text }) => `${geo} ${text}`).values()) {
    const [[{ geo, check, text }], years] = [same, pluck(same, "year")];
    const withholds = check === "source_incomplete";
    const message = `${text} (${yearRanges(years)})${withholds ? ", so what rests on it is withheld" : ""}.`;
    sink.finding({ severity: withholds ? "warning" : "info", geo, year: Math.min(...years), check, message });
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
function figureIn(row: TextRow, at: Layout["at"], numbers: NumberReader, selection: Selection): UnsdFigure | undefined {
  const status = codeIn(row, at.OBS_STATUS);
  const provisional = status === "E" || status === "P";
  if (isBlank(row.text(at.OBS_VALUE))) {
    return status === "C" ? { quantity: Number.NaN, tj: Number.NaN, provisional } : undefined;
  }
  const quantity = row.number(at.OBS_VALUE, numbers);
  if (Math.abs(quantity) < SPECK) return selection.commodity && { quantity: 0, tj: 0, provisional };
  if (!selection.commodity) {
    const cause = `plants take in the commodity "${selection.code}", which is not known`;
    refuse(cause, "Map it to a product in raw/reference/unsd-commodities.csv.");
  }
  const given = isBlank(row.text(at.CONVERSION_FACTOR)) ? 0 : row.number(at.CONVERSION_FACTOR, numbers);
  const factor = given > 0 ? given : (TJ_PER_UNIT.get(codeIn(row, at.UNIT_MEASURE)) ?? Number.NaN);
  // One area's impossible figure should cost that area's factor, not the world's.
  const isImpossible = quantity < 0 && selection.transaction.startsWith("0") && selection.transaction[1] !== "9";
  const tj = isImpossible ? Number.NaN : quantity * factor * selection.commodity.net_per_reported;
  return { quantity, tj, provisional };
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

function putAreas(areas: readonly AreaYear[], sink: Sink): Note[] {
  if (areas.length > 0 && !areas.some((area) => area.figures.has(COMMODITY.electricity)))
    refuse(
      `the file has no electricity (commodity ${COMMODITY.electricity}), and an area's commodities must be read together`,
      "Download every commodity and transaction of an area in one request, or join the files into one.",
    );
  return areas.flatMap((area) => {
    const { geo, year } = area;
    const notes = settleCalorificValues(area).map((text) => ({ geo, year, check: "calorific_value", text }));
    const { cells, doubts } = balanceOf(area);
    within({ place: countryYear(area) }, () => cells.putInto(sink, area));
    for (const { plants, reason } of doubts) sink.withhold(area, plants, reason);
    const burnsWaste = [...(area.figures.get(MUNICIPAL_WASTE)?.values() ?? [])].some(({ tj }) => tj > 0);
    const text = "UNSD does not split municipal waste, so half of it is taken as biogenic";
    return burnsWaste ? [...notes, { geo, year, check: "municipal_waste_split", text }] : notes;
  });
}
