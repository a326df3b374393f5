// Eurostat's balance workbooks: one country, a sheet for each year, a row of product codes and a column of flow codes.

import type { Amount } from "../../../schemas/statistics.ts";
import { findCountry } from "../../reference/countries.ts";
import { flows } from "../../reference/shared-tables.ts";
import { findEnergyUnit } from "../../reference/units.ts";
import { once } from "../../support/collections.ts";
import { InputError, locate } from "../../support/errors.ts";
import { NumberReader } from "../../support/numbers.ts";
import { type Cell, cellPlace, type Sheet, type SheetRow, textOf } from "../../support/sheet.ts";
import { productCodes } from "../cells/slots.ts";
import { sheetsOf } from "../files/workbook/open.ts";
import type { Reader } from "../reader.ts";
import { eurostatMapper } from "./mapper.ts";
import { type ObservationSeries, parseCell } from "./table.ts";

const flowCodes = once(() => new Set(flows().map(({ flow }) => flow)));
const isProduct = (cell: Cell): boolean => productCodes().has(textOf(cell).toUpperCase());
const isFlow = (cell: Cell): boolean => flowCodes().has(textOf(cell).toUpperCase());
const isYear = (cell: Cell): boolean => /^(19|20)\d\d$/.test(textOf(cell));

interface Grid {
  readonly sheet: Sheet;
  readonly productCells: readonly Cell[];
  readonly firstProductColumn: number;
  readonly flowColumn: number;
  /** The cells above the table's rows and left of its columns, which name the country, the unit and the year. */
  readonly corner: readonly Cell[];
}

function findGrid(sheet: Sheet): Grid | undefined {
  const productRow = sheet.rows.find((row) => row.cells().filter(isProduct).length >= 2);
  if (!productRow) return undefined;
  const productCells = productRow.cells();
  const firstProductColumn = productCells.findIndex(isProduct);
  const flowColumnOf = (row: SheetRow): number => row.cells(firstProductColumn).findIndex(isFlow);
  const flowRow = sheet.rows.find((row) => row.number > productRow.number && flowColumnOf(row) >= 0);
  if (!flowRow) return undefined;
  const flowColumn = flowColumnOf(flowRow);
  const above = sheet.rows.filter(
    (row) => row.number < flowRow.number && row.cells(flowColumn + 1)[flowColumn] === undefined,
  );
  const corner = above.flatMap((row) => row.cells(firstProductColumn)).filter((cell) => cell !== undefined);
  return { sheet, productCells, firstProductColumn, flowColumn, corner };
}

function yearOf({ sheet, corner }: Grid): number {
  const [year, other] = new Set([sheet.name.trim(), ...corner].filter(isYear).map(Number));
  if (year !== undefined && other === undefined) return year;
  const cause = year === undefined ? "the balance names no year" : `the balance names two years, ${year} and ${other}`;
  const remedy = "Name the sheet after its year, and give the same year above the table.";
  throw new InputError({ place: `sheet "${sheet.name}"`, cause, remedy });
}

/** A name that is not known goes to the mapper, which knows the aggregates and refuses the rest. */
function countryOf({ corner }: Grid, cover: readonly Cell[]): string {
  const texts = (cells: readonly Cell[]): string[] =>
    cells.flatMap((cell) => (typeof cell === "string" && !findEnergyUnit(cell) ? [cell] : []));
  return [...texts(corner), ...texts(cover)].find(findCountry) ?? texts(corner)[0] ?? "";
}

/** The cover has the day of publication, as days since the end of 1899. */
function editionOf(cover: readonly Cell[]): string {
  const days = cover.find((cell) => typeof cell === "number" && cell > 36_526 && cell < 73_051);
  return days === undefined ? "" : new Date(Date.UTC(1899, 11, 30 + Number(days))).toISOString().slice(0, 10);
}

/** `Z` is not applicable. */
function textAmount(text: string, numbers: NumberReader): { amount: Amount; flags: string } {
  return /^[cz]$/i.test(text) ? parseCell(`: ${text}`, numbers) : parseCell(text, numbers);
}

export const eurostatWorkbook: Reader = {
  format: "eurostat-balance-workbook",
  recognises: async (input) => (await sheetsOf(input)).some(findGrid),

  async read(input, sink) {
    const sheets = await sheetsOf(input);
    const grids = sheets.map(findGrid);
    const cover = grids[0] ? [] : (sheets[0]?.rows.flatMap((row) => row.cells()) ?? []);
    const open = eurostatMapper(input, sink);
    const numbers = new NumberReader([]);
    // The years share their series, unless a sheet has another country, unit or order of products.
    const known = new Map<string, Map<Cell, (ObservationSeries | undefined)[]>>();

    for (const grid of grids.filter((grid) => grid !== undefined)) {
      const { sheet, productCells, firstProductColumn, flowColumn } = grid;
      const [year, geo] = [yearOf(grid), countryOf(grid, cover)];
      const unit = grid.corner.map(textOf).filter(findEnergyUnit).slice(0, 1);
      const select = open({ dataset: "nrg_bal_c", dimensions: ["nrg_bal", "siec", "geo", ...unit.map(() => "unit")] });
      const id = [geo, unit, productCells].join("\n");
      const byFlow = known.get(id) ?? new Map<Cell, (ObservationSeries | undefined)[]>();
      known.set(id, byFlow);

      for (const row of sheet.rows) {
        const flow = row.cells(flowColumn + 1)[flowColumn];
        if (!isFlow(flow)) continue;
        const cells = row.cells();
        let column = flowColumn;
        try {
          const series =
            byFlow.get(flow) ??
            productCells.map((product, at) =>
              at < firstProductColumn || !product ? undefined : select?.([textOf(flow), textOf(product), geo, ...unit]),
            );
          byFlow.set(flow, series);
          for (column = firstProductColumn; column < series.length; column++) {
            const cell = cells[column];
            if (typeof cell === "number") series[column]?.observe(year, cell, "");
            else if (cell !== undefined && cell !== "Z" && series[column]) {
              const { amount, flags } = textAmount(cell, numbers);
              series[column]?.observe(year, amount, flags);
            }
          }
        } catch (error) {
          throw locate(error, { place: cellPlace(sheet, row, column) });
        }
      }
      sink.passOver(`it gives no figure for a country (${geo}); aggregates are never inputs`);
    }
    sink.edition(editionOf(cover));
  },
};
