// A file of changed parameters: IPCC, life-cycle and GWP figures that apply in every country and year.

import { type ChangedParameter, FUEL_FIGURES, GWP_FIGURES, type OwnFigures } from "../../../schemas/own-figures.ts";
import { loadParameters } from "../../reference/parameters.ts";
import { compareText, pluck } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { chooseName, foldName } from "../../support/names.ts";
import type { CsvRow } from "../files/saved-table.ts";
import { cellReader, checkedFigure, figureRows, productCode, sourceText, suffixOf } from "./cells.ts";

const SHAPE = { required: ["item", "parameter", "value", "source"], numeric: ["value"] } as const;
type Column = (typeof SHAPE)["required"][number];

function parameterNamed(text: string, ofGwpSet: boolean): ChangedParameter["parameter"] {
  if (ofGwpSet) return chooseName(text, GWP_FIGURES, "a parameter of a GWP set");
  if (!/^(lca|lifecycle)/.test(foldName(text))) return chooseName(text, FUEL_FIGURES, "a parameter of a fuel");
  const remedy = "Give upstream_t_per_mwh: the life-cycle figure less the ghg figure.";
  throw new InputError({ cause: `"${text}" is not a parameter, since lca is the sum of ghg and upstream`, remedy });
}

/** One SECAP carrier is no product of Eurostat's, and goes by its IPCC fuel. */
function fuelNamed(text: string): string {
  const { jrcLocalEnergy, secapProducts } = loadParameters();
  const alone = pluck(jrcLocalEnergy, "ipcc_fuel").filter((fuel) => !secapProducts.has(fuel));
  return alone.find((fuel) => foldName(fuel) === foldName(text)) ?? productCode(text);
}

function changedParameter(file: string, row: CsvRow<Column>): ChangedParameter {
  const [cell, sets] = [cellReader(file, row), [...loadParameters().gwpSets.keys()]];
  const item = foldName(row.cells.item);
  const isOfSet = sets.some((set) => foldName(set) === item) || /^(ar\d|gwp)/.test(item);
  return {
    item: cell("item", (text) => (isOfSet ? chooseName(text, sets, "a GWP set") : fuelNamed(text))),
    parameter: cell("parameter", (text) => parameterNamed(text, isOfSet)),
    value: cell("value", () => checkedFigure(row.number("value"))),
    source: cell("source", sourceText),
  };
}

/** The plain upstream figure stands for those of both scopes. */
function figuresOf({ item, parameter }: ChangedParameter): string[] {
  const names =
    parameter === "upstream_t_per_mwh" ? FUEL_FIGURES.filter((name) => name.startsWith("upstream")) : [parameter];
  return names.map((name) => `${name} of ${item}`);
}

/** Sorted, so that the order of the file's rows makes no other recipe. */
export function readChangedParameters(file: string): NonNullable<OwnFigures["parameters"]> {
  const places = new Map<string, string>();
  const rows = figureRows(file, SHAPE).map((saved) => {
    const row = changedParameter(file, saved);
    for (const figure of figuresOf(row)) {
      const cause = `${figure} is changed on ${places.get(figure)} already`;
      if (places.has(figure)) throw new InputError({ file, place: saved.place, cause, remedy: "Keep one." });
      places.set(figure, saved.place);
    }
    return row;
  });
  return {
    name: suffixOf(file),
    rows: rows.sort((a, b) => compareText(a.item, b.item) || compareText(a.parameter, b.parameter)),
  };
}
