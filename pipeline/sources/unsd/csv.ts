// The UN Statistics Division's Energy Statistics, as the CSV of its SDMX service.

import type { Finding } from "../../../schemas/tables.ts";
import { findCountry, findCountryByNumber } from "../../reference/countries.ts";
import { MWH_PER_TJ, MWH_PER_UNIT } from "../../reference/units.ts";
import { entryOf, groupBy, indexBy, once } from "../../support/collections.ts";
import { InputError, locate } from "../../support/errors.ts";
import { yearRanges } from "../../support/format.ts";
import { findColumn, findHeaderRow, type HeaderRow } from "../../support/header.ts";
import type { NumberReader } from "../../support/numbers.ts";
import { periodOf } from "../eurostat/table.ts";
import { isBlank, numbersIn } from "../files/text/layout.ts";
import type { TextRow } from "../files/text/row.ts";
import { scanRows } from "../files/text/rows.ts";
import type { Reader, Sink } from "../reader.ts";
import { type GeoYear, withhold } from "../withhold.ts";
import { balanceOf } from "./balance.ts";
import { settleCalorificValues } from "./calorific-values.ts";
import { type UnsdCommodity, unsdAreas, unsdCommodities, unsdTransactionCodes } from "./codes.ts";
import { AreaYear, type Figure } from "./figures.ts";
import { COMMODITY } from "./output.ts";
import { ALL_PLANTS } from "./use.ts";

const NEEDED = ["REF_AREA", "COMMODITY", "TRANSACTION", "TIME_PERIOD", "OBS_VALUE"] as const;
const COLUMNS = [...NEEDED, "UNIT_MEASURE", "CONVERSION_FACTOR", "OBS_STATUS"] as const;
type Columns = Readonly<Record<(typeof COLUMNS)[number], number>>;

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

const unsdLayout = (head: string): HeaderRow | undefined =>
  findHeaderRow(head, (cells) => NEEDED.every((name) => findColumn(cells, name) >= 0));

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
type Note = GeoYear & Pick<Finding, "severity" | "check"> & { readonly text: string; readonly outcome?: string };

export const unsdCsv: Reader = {
  format: "unsd-csv",
  recognises: (input) => unsdLayout(input.head) !== undefined,

  async read(input, sink) {
    const layout = unsdLayout(input.head) as HeaderRow;
    const at = Object.fromEntries(COLUMNS.map((name) => [name, findColumn(layout.titles, name)])) as Columns;
    if (at.CONVERSION_FACTOR < 0) {
      sink.passOver("it has no CONVERSION_FACTOR, so it is not UNSD's Energy Statistics (DF_UNDATA_ENERGY)");
      return;
    }
    const numbers = numbersIn(input.head, layout, [at.OBS_VALUE, at.CONVERSION_FACTOR]);
    const areas = new Map<string, AreaYear>();
    const unusable: Note[] = [];

    await scanRows<Selection>(input, layout, {
      keyCells: 1 + Math.max(at.REF_AREA, at.COMMODITY, at.TRANSACTION),
      leastCells: 1 + Math.max(...NEEDED.map((name) => at[name]), at.CONVERSION_FACTOR),
      select(row) {
        // A spreadsheet drops leading zeros. No code that is used here becomes another by losing one.
        const typed = codeIn(row, at.TRANSACTION);
        if (!/^\w*$/.test(typed) && /^\d/.test(codeIn(row, at.COMMODITY))) {
          const cause = `"${typed}" is not a transaction's code`;
          throw new InputError({ cause, remedy: "Use the file as UNSD gives it." });
        }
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
        if (typeof year !== "number") {
          throw new InputError({ cause: `"${year}" is not a year`, remedy: "Download the yearly figures (FREQ A)." });
        }
        if (!figure) return;
        const area = entryOf(areas, selection.geo + year, () => new AreaYear(selection.geo, year));
        keep(area, selection, figure);
        if (Number.isNaN(figure.tj) && !Number.isNaN(figure.quantity)) {
          const fault = figure.quantity < 0 ? "a negative amount" : "no conversion factor";
          const [text, outcome] = [
            `UNSD's commodity ${selection.code} has ${fault}`,
            ", so what rests on it is withheld",
          ];
          unusable.push({ geo: area.geo, year, severity: "warning", check: "source_incomplete", text, outcome });
        }
      },
    });
    putAreas([...areas.values()], sink);
    report(unusable, sink);
  },
};

function report(notes: readonly Note[], sink: Sink): void {
  for (const same of groupBy(notes, ({ geo, text }) => `${geo} ${text}`).values()) {
    const years = same.map(({ year }) => year);
    const [{ geo, severity, check, text, outcome = "" }] = same;
    sink.finding({
      severity,
      geo,
      year: Math.min(...years),
      check,
      message: `${text} (${yearRanges(years)})${outcome}.`,
    });
  }
}

function geoOf(area: string, sink: Sink): string | undefined {
  const listed = unsdAreas().find((row) => row.area === area.padStart(3, "0"));
  const geo = listed ? listed.geo : (findCountryByNumber(area) ?? findCountry(area))?.geo;
  if (geo) return geo;
  const message = listed
    ? `UNSD's area ${area}, ${listed.name}, has no country code and was left out.`
    : `UNSD's area "${area}" is not known and was left out. To use it, add it to raw/reference/unsd-areas.csv.`;
  sink.finding({ severity: listed ? "info" : "warning", geo: "", year: null, check: "unknown_code", message });
  return undefined;
}

/** TJ is the value times the conversion factor. `UNIT_MULT` only says that tonnes are thousands, as the factor expects. */
function figureIn(row: TextRow, at: Columns, numbers: NumberReader, selection: Selection): Figure | undefined {
  const status = codeIn(row, at.OBS_STATUS);
  const provisional = status === "E" || status === "P";
  if (isBlank(row.text(at.OBS_VALUE))) {
    return status === "C" ? { quantity: Number.NaN, tj: Number.NaN, provisional } : undefined;
  }
  const quantity = row.number(at.OBS_VALUE, numbers);
  if (Math.abs(quantity) < SPECK) return selection.commodity && { quantity: 0, tj: 0, provisional };
  if (!selection.commodity) {
    const cause = `plants take in the commodity "${selection.code}", which is not known`;
    throw new InputError({ cause, remedy: "Map it to a product in raw/reference/unsd-commodities.csv." });
  }
  const given = isBlank(row.text(at.CONVERSION_FACTOR)) ? 0 : row.number(at.CONVERSION_FACTOR, numbers);
  const factor = given > 0 ? given : (TJ_PER_UNIT.get(codeIn(row, at.UNIT_MEASURE)) ?? Number.NaN);
  // One area's impossible figure should cost that area's factor, not the world's.
  const isImpossible = quantity < 0 && selection.transaction.startsWith("0") && selection.transaction[1] !== "9";
  const tj = isImpossible ? Number.NaN : quantity * factor * selection.commodity.net_per_reported;
  return { quantity, tj, provisional };
}

function keep(area: AreaYear, { code, transaction }: Selection, figure: Figure): void {
  const figures = area.figures.get(code) ?? new Map<string, Figure>();
  const earlier = figures.get(transaction);
  if (earlier && !Object.is(earlier.tj, figure.tj)) {
    const cause = `commodity ${code}, transaction ${transaction} has two values for ${area.geo} ${area.year}`;
    throw new InputError({ cause, remedy: "Keep one download of each area." });
  }
  area.figures.set(code, figures.set(transaction, figure));
}

function putAreas(areas: readonly AreaYear[], sink: Sink): void {
  if (areas.length > 0 && !areas.some((area) => area.figures.has(COMMODITY.electricity))) {
    throw new InputError({
      cause: `the file has no electricity (commodity ${COMMODITY.electricity}), and an area's commodities must be read together`,
      remedy: "Download every commodity and transaction of an area in one request, or join the files into one.",
    });
  }
  const notes: Note[] = [];
  for (const area of areas) {
    const { geo, year } = area;
    for (const text of settleCalorificValues(area))
      notes.push({ geo, year, severity: "info", check: "calorific_value", text });
    const { cells, doubts } = balanceOf(area);
    try {
      for (const [flow, product, amount, provisional] of cells) {
        sink.balance({ geo, flow, product, unit: "TJ" })?.put(year, amount, provisional);
      }
    } catch (error) {
      throw locate(error, { place: `${geo} ${year}` });
    }
    for (const { plants, reason } of doubts) withhold(sink, area, plants, reason);
    const waste = [...(area.figures.get(MUNICIPAL_WASTE)?.values() ?? [])];
    const text = "UNSD does not split municipal waste, so half of it is taken as biogenic";
    if (waste.some(({ tj }) => tj > 0))
      notes.push({ geo, year, severity: "info", check: "municipal_waste_split", text });
  }
  report(notes, sink);
}
