// Values as a CSV file: the long form of `factors table`, and then the errors and cautions that the page shows.

import { LONG_COLUMNS } from "../../../schemas/factor-table.ts";
import { dataName, type YearChoice } from "../../../schemas/site.ts";
import type { FactorMeasure } from "../../../schemas/terms.ts";
import { BYTE_ORDER_MARK, cell, csvCell, csvOf, rowOf } from "../../factors/table/rows.ts";
import { oneLine } from "../../support/format.ts";
import { askerOf, load, type Reading } from "./data.ts";
import { div, fill, h } from "./dom.ts";
import { type Context, link } from "./state.ts";
import { errorBand, errorOf } from "./values.ts";

/** The file has a row for each country, year and measure. */
export interface Picks {
  readonly geos: readonly string[];
  readonly years: readonly YearChoice[];
  readonly measures: readonly FactorMeasure[];
}

const MOST_NAMED_COUNTRIES = 6;

const rangeEnd =
  (end: "low" | "high") =>
  ({ answer }: Reading) =>
    answer.value === null ? null : answer.range?.[end];
const bandEnd = (end: "low" | "high") => (reading: Reading) => errorBand(reading)?.[end].toFixed(6);

/** An error is a share of the true value, or in t/MWh near zero. The bands and ranges are in the row's unit. */
const MORE_COLUMNS: Readonly<Record<string, (reading: Reading) => string | number | null | undefined>> = {
  median_error: (reading) => errorOf(reading).error?.median_error,
  p90_error: (reading) => errorOf(reading).error?.p90_error,
  median_error_t_per_mwh: (reading) => errorOf(reading).error_t_per_mwh?.median_error,
  p90_error_t_per_mwh: (reading) => errorOf(reading).error_t_per_mwh?.p90_error,
  error_band_low: bandEnd("low"),
  error_band_high: bandEnd("high"),
  fuel_range_low: rangeEnd("low"),
  fuel_range_high: rangeEnd("high"),
  cautions: ({ answer }) => (answer.value === null ? null : oneLine(answer.cautions.join(" "))),
};

/** `grid-factors-3.0.0_DE-FR_2019-2025_electricity_consumption_com-2024_ghg-scope2_t-per-MWh.csv` */
export function fileName({ index, state }: Context, { geos, years, measures }: Picks): string {
  const places = geos.length > MOST_NAMED_COUNTRIES ? `${geos.length}-countries` : geos.join("-");
  const [first, last] = [years[0], years.at(-1)];
  const when = first === last ? first : `${first}-${last}`;
  const { carrier, basis, method, unit } = state;
  const parts = [
    `grid-factors-${index.release}`,
    places,
    when,
    carrier,
    basis,
    method,
    measures.join("-"),
    unit.replace("/", "-per-"),
  ];
  return `${parts.join("_").replace(/[^\w.+=-]/g, "-")}.csv`;
}

async function csvText(context: Context, { geos, years, measures }: Picks): Promise<string> {
  const cells = (reading: Reading): string[] => {
    const row = rowOf(reading.answer, context.index.release);
    const more = Object.values(MORE_COLUMNS).map((value) => csvCell(value(reading) ?? null));
    return [...LONG_COLUMNS.map((column) => cell(row, column)), ...more];
  };
  const ofCountry = async (geo: string): Promise<string[][]> => {
    const ask = askerOf(context, await load(dataName.country(geo)));
    return years.flatMap((year) => measures.map((measure) => cells(ask({ geo, year, measure }))));
  };
  const rows = (await Promise.all(geos.map(ofCountry))).flat();
  return csvOf([[...LONG_COLUMNS, ...Object.keys(MORE_COLUMNS)], ...rows]);
}

export function csvButton(context: Context, picks: Picks): HTMLElement {
  const status = h("span", { class: "small", role: "status" });
  const save = (csv: string): void => {
    const href = URL.createObjectURL(new Blob([BYTE_ORDER_MARK, csv], { type: "text/csv;charset=utf-8" }));
    h("a", { href, download: fileName(context, picks) }).click();
    // The browser may read it after the click has returned.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    fill(status);
  };
  const click = (): void => {
    fill(status, "Preparing the file…");
    csvText(context, picks).then(save, (error: Error) => fill(status, error.message));
  };
  const isTable = context.state.page !== "download";
  const label = isTable ? "Download this table as CSV" : "Download as CSV";
  return div("actions", [
    h("button", { id: "download", type: "button", click, disabled: picks.geos.length === 0 }, label),
    isTable &&
      link(context, { page: "download", geos: "", measures: "", until: "" }, "Pick countries and measures", {
        class: "small",
      }),
    status,
  ]);
}
