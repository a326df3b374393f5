// A file of national fuel factors: one country's figures for one product, in some or all years.

import { NATIONAL_FIGURES, type NationalFuelFactor, type OwnFigures } from "../../../schemas/own-figures.ts";
import { yearsText } from "../../reference/own-figures.ts";
import { compareText } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { listed } from "../../support/format.ts";
import type { CsvRow } from "../files/saved-table.ts";
import { geoNamed } from "../plain/names.ts";
import { cellReader, checkedFigure, figureRows, productCode, sourceText, suffixOf } from "./cells.ts";

const SHAPE = {
  required: ["geo", "first_year", "last_year", "product", "source"],
  optional: NATIONAL_FIGURES,
  aliases: { geo: ["country"], product: ["siec", "fuel"] },
  numeric: NATIONAL_FIGURES,
} as const;
type Column = (typeof SHAPE)["required" | "optional"][number];

function yearOrOpen(text: string): number | null {
  if (text === "") return null;
  const year = /^'?((?:19|20|21)\d\d)(?:[.,]0+)?$/.exec(text)?.[1];
  if (year) return Number(year);
  throw new InputError({
    cause: `"${text}" is not a year`,
    remedy: "Write four digits, or leave the cell empty for no limit.",
  });
}

function nationalFactor(file: string, row: CsvRow<Column>): NationalFuelFactor {
  const cell = cellReader(file, row);
  const figure = (column: Column): number | null =>
    cell(column, (text) => (text === "" ? null : checkedFigure(row.number(column))));
  const factor = {
    geo: cell("geo", geoNamed),
    first_year: cell("first_year", yearOrOpen),
    last_year: cell("last_year", yearOrOpen),
    product: cell("product", productCode),
    co2_kg_per_tj: figure("co2_kg_per_tj"),
    ch4_kg_per_tj: figure("ch4_kg_per_tj"),
    n2o_kg_per_tj: figure("n2o_kg_per_tj"),
    upstream_t_per_mwh: figure("upstream_t_per_mwh"),
    source: cell("source", sourceText),
  };
  const { place } = row;
  if (start(factor) > end(factor)) {
    const cause = `first_year ${factor.first_year} is after last_year ${factor.last_year}`;
    throw new InputError({ file, place, cause, remedy: "Swap them." });
  }
  if (NATIONAL_FIGURES.some((name) => factor[name] !== null)) return factor;
  throw new InputError({
    file,
    place,
    cause: "the row has no figure",
    remedy: `Give one of ${listed(NATIONAL_FIGURES)}.`,
  });
}

const start = ({ first_year }: NationalFuelFactor): number => first_year ?? 0;
const end = ({ last_year }: NationalFuelFactor): number => last_year ?? Number.POSITIVE_INFINITY;

/** Sorted, so that the order of the file's rows makes no other recipe. */
export function readNationalFactors(file: string): NonNullable<OwnFigures["national_factors"]> {
  const placed = figureRows(file, SHAPE)
    .map((row) => ({ ...nationalFactor(file, row), place: row.place }))
    .sort((a, b) => compareText(a.geo, b.geo) || compareText(a.product, b.product) || start(a) - start(b));
  for (const [at, row] of placed.entries()) {
    const before = placed[at - 1];
    if (before?.geo !== row.geo || before.product !== row.product || end(before) < start(row)) continue;
    const cause = `the row for ${row.product} in ${row.geo} ${yearsText(row)} overlaps ${before.place}, which applies ${yearsText(before)}`;
    const remedy = "Give each year one row: change first_year or last_year, or put the figures in one row.";
    throw new InputError({ file, place: row.place, cause, remedy });
  }
  return { name: suffixOf(file), rows: placed.map(({ place: _, ...row }) => row) };
}
