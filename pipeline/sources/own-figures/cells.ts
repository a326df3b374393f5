// What the files of national factors and of changed parameters have in common.

import { parse } from "node:path";
import { loadParameters } from "../../reference/parameters.ts";
import { InputError, locate } from "../../support/errors.ts";
import { listed, oneLine } from "../../support/format.ts";
import { didYouMean, foldName } from "../../support/names.ts";
import { findCode } from "../eurostat/labels.ts";
import { type CsvRow, type CsvShape, parseSavedTable, readOwnTable } from "../files/saved-table.ts";

/** Far beyond any fuel's figure in its unit, and any GWP. */
const MAX_FIGURE = 1e7;
const MAX_NAME_LENGTH = 40;

/** The file's name without its ending, as it can stand in a method's id. */
export function suffixOf(file: string): string {
  const plain = parse(file).name.normalize("NFKD").replace(/\p{M}/gu, "");
  return (
    plain
      .replace(/[^\w.-]+/g, "-")
      .slice(0, MAX_NAME_LENGTH)
      .replace(/^-+|-+$/g, "") || "own"
  );
}

export function figureRows<C extends string>(file: string, shape: CsvShape<C>): CsvRow<C>[] {
  const { rows } = parseSavedTable(readOwnTable(file), file, { ...shape, noOtherFigures: true });
  if (rows.length > 0) return rows;
  throw new InputError({ file, cause: "it has no rows", remedy: "Add a row under the header, or leave the file out." });
}

/** Reads one cell, and gives any error the file, the line and the column. */
export function cellReader<C extends string>(
  file: string,
  row: CsvRow<C>,
): <T>(column: C, read: (text: string) => T) => T {
  return (column, read) => {
    try {
      return read(row.cells[column]);
    } catch (error) {
      throw locate(error, { file, place: `${row.place}, column ${column}` });
    }
  };
}

export function checkedFigure(value: number): number {
  if (value >= 0 && value <= MAX_FIGURE) return value + 0;
  const remedy = "Give a figure of zero or more, in the unit that the name of the parameter has.";
  throw new InputError({ cause: `${value} cannot be such a figure`, remedy });
}

export function sourceText(text: string): string {
  if (/[\p{L}\p{N}]/u.test(text)) return oneLine(text);
  throw new InputError({
    cause: "the source is missing",
    remedy: "Say where the figure comes from: answers quote it.",
  });
}

/** The code of a detailed product, from that code, Eurostat's name or the IPCC's. */
export function productCode(text: string): string {
  const { products, secapProducts } = loadParameters();
  const folded = foldName(text);
  const code = findCode("siec", text) ?? [...secapProducts].find(([name]) => name && foldName(name) === folded)?.[1];
  if (code && products.has(code)) return code;
  const remedy = "Use the code or name of a detailed product in raw/reference/products.csv.";
  if (code)
    throw new InputError({ cause: `"${text}" is a group of fuels`, remedy: `Give each fuel by itself. ${remedy}` });
  const all = [...products.values()];
  const holding = all.filter(({ name }) => folded.length > 2 && foldName(name).includes(folded));
  const hint =
    holding.length > 0
      ? `Did you mean ${listed(
          holding.map(({ product, name }) => `"${name}" (${product})`),
          4,
        )}? `
      : didYouMean(
          text,
          all.flatMap(({ product, name }) => [product, name]),
        );
  throw new InputError({
    cause: text === "" ? "the cell is empty" : `"${text}" is not a product`,
    remedy: hint + remedy,
  });
}
