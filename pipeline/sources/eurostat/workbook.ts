// Eurostat's balance workbooks: one country, a sheet for each year, a row of product codes and a column of flow codes.

import { findCountry } from "../../reference/countries.ts";
import { productCodes } from "../../reference/shared-tables.ts";
import { findEnergyUnit } from "../../reference/units.ts";
import { entryOf } from "../../support/collections.ts";
import { locate, refuse } from "../../support/errors.ts";
import { NumberReader } from "../../support/numbers.ts";
import { type Cell, cellPlace, type Sheet, type SheetRow, textOf } from "../../support/sheet.ts";
import { balanceSlots } from "../cells/grid.ts";
import { type EurostatFormat, type ObservationSeries, parseCell } from "./table.ts";

const isProduct = (cell: Cell): boolean => productCodes().has(textOf(cell).toUpperCase());
const isFlow = (cell: Cell): boolean => balanceSlots().byFlow.has(textOf(cell).toUpperCase());
const isYear = (cell: Cell): boolean => /^(19|20)\d\d$/.test(textOf(cell));

/** By column. */
type FlowSeries = Array<ObservationSeries | undefined>;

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
  return refuse(cause, remedy, { place: `sheet "${sheet.name}"` });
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

export const eurostatWorkbook: EurostatFormat<boolean> = {
  format: "eurostat-balance-workbook",
  recognise: ({ sheets }) => sheets?.some(findGrid),

  parse({ sheets = [] }, sink, _, open) {
    const grids = sheets.map(findGrid);
    const cover = grids[0] ? [] : (sheets[0]?.rows.flatMap((row) => row.cells()) ?? []);
    const numbers = new NumberReader([]);
    // The years share their series, unless a sheet has another country, unit or order of products.
    const known = new Map<string, Map<Cell, FlowSeries>>();

    for (const grid of grids.filter((grid) => grid !== undefined)) {
      const { sheet, productCells, firstProductColumn, flowColumn } = grid;
      const [year, geo] = [yearOf(grid), countryOf(grid, cover)];
      const unit = grid.corner.map(textOf).filter(findEnergyUnit).slice(0, 1);
      const select = open({ dataset: "nrg_bal_c", dimensions: ["nrg_bal", "siec", "geo", ...unit.map(() => "unit")] });
      const byFlow = entryOf(known, [geo, unit, productCells].join("\n"), () => new Map<Cell, FlowSeries>());

      for (const row of sheet.rows) {
        const flow = row.cells(flowColumn + 1)[flowColumn];
        if (!isFlow(flow)) continue;
        const cells = row.cells();
        let column = flowColumn;
        try {
          const series = entryOf(byFlow, flow, () =>
            productCells.map((product, at) =>
              at < firstProductColumn || !product ? undefined : select?.([textOf(flow), textOf(product), geo, ...unit]),
            ),
          );
          for (column = firstProductColumn; column < series.length; column++) {
            const cell = cells[column];
            if (typeof cell === "number") series[column]?.observe(year, cell, "");
            else if (cell !== undefined && cell !== "Z" && series[column]) {
              // A flag may stand alone: `Z` is not applicable.
              const { amount, flags } = parseCell(/^[cz]$/i.test(cell) ? `: ${cell}` : cell, numbers);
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
