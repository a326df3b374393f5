// raw/corrections.csv: fixes to single cells of the source data.

import type { Correction } from "../../../schemas/corrections.ts";
import { type Amount, CARRIER_PRODUCT, TOTAL, UNSPECIFIED_PARTNER } from "../../../schemas/statistics.ts";
import { countryNames, findCountry } from "../../reference/countries.ts";
import { flows, products } from "../../reference/shared-tables.ts";
import { ENERGY_UNITS, findEnergyUnit } from "../../reference/units.ts";
import { pluck } from "../../support/collections.ts";
import { InputError } from "../../support/errors.ts";
import { didYouMean, foldName } from "../../support/names.ts";
import { type CsvRow, parseSavedTable, readOwnTable } from "../files/saved-table.ts";
import { correctedCell } from "./apply.ts";

const SHAPE = {
  required: ["table", "geo", "year", "unit", "expected", "corrected", "reason"],
  optional: ["flow", "product", "partner"],
  aliases: { flow: ["nrg_bal"], product: ["siec"], geo: ["country"] },
  numeric: ["expected", "corrected"],
} as const;

/** Beyond the world's yearly energy use in any unit. */
const MAX_AMOUNT = 1e15;

type Column = (typeof SHAPE)["required" | "optional"][number];
type Row = CsvRow<Column> & { readonly file: string };

function refuse({ file, place }: Row, column: Column, cause: string, remedy: string): never {
  throw new InputError({ file, place: `${place}, column ${column}`, cause, remedy });
}

/** The one of `choices` that the cell names, in any letter case. */
function choice<T extends string>(row: Row, column: Column, choices: readonly T[], remedy: string): T {
  const cell = row.cells[column];
  const cause = cell === "" ? "the cell is empty" : `"${cell}" cannot be used here`;
  return (
    choices.find((name) => foldName(name) === foldName(cell)) ??
    refuse(row, column, cause, didYouMean(cell, choices) + remedy)
  );
}

function country(row: Row, column: "geo" | "partner"): string {
  const cell = row.cells[column];
  const remedy = `${didYouMean(cell, countryNames())}Give its code or English name.`;
  return findCountry(cell)?.geo ?? refuse(row, column, `"${cell}" is not a country`, remedy);
}

/** Only a cell that a build reads: a correction of any other would silently do nothing. */
function balanceCell(row: Row): Pick<Correction, "flow" | "product" | "partner"> {
  if (row.cells.partner) refuse(row, "partner", "a balance has no partners", "Leave it empty, or change the table.");
  const flow = choice(row, "flow", pluck(flows(), "flow"), "Use a flow of raw/reference/flows.csv.");
  const read = {
    all: [TOTAL, ...products().flatMap(({ product, kind }) => (kind === "detailed" ? [product] : []))],
    total: [TOTAL],
    carriers: Object.values(CARRIER_PRODUCT),
  }[flows().find((known) => known.flow === flow)?.products ?? "all"];
  const allowed =
    read.length > 2 ? "TOTAL and the detailed products of raw/reference/products.csv" : read.join(" and ");
  return { flow, product: choice(row, "product", read, `Of ${flow}, a build reads only ${allowed}.`), partner: "" };
}

function tradeCell(row: Row): Pick<Correction, "flow" | "product" | "partner"> {
  if (row.cells.flow) refuse(row, "flow", "a trade table has no flows", "Leave it empty, or use the table balances.");
  if (row.cells.product) choice(row, "product", [CARRIER_PRODUCT.electricity], "Only trade in electricity is read.");
  const code = row.cells.partner.toUpperCase();
  const isGroup = code === TOTAL || code === UNSPECIFIED_PARTNER || /^[A-Z_]+_(OTH|NSP)$/.test(code);
  return { flow: "", product: "", partner: isGroup ? code : country(row, "partner") };
}

function amount(row: Row, column: "expected" | "corrected"): Amount {
  const word = foldName(row.cells[column]);
  if (word === "missing" || word === "confidential") return word;
  if (word === "") refuse(row, column, "the cell holds no value", "Write a number, missing or confidential.");
  return row.number(column);
}

function toCorrection(row: Row): Correction {
  const table = choice(row, "table", ["balances", "imports", "exports"], "Use balances, imports or exports.");
  const year = /^(\d{4})(?:[.,]0+)?$/.exec(row.cells.year)?.[1];
  const { unit, reason } = row.cells;
  const fix = {
    table,
    geo: country(row, "geo"),
    year: Number(year ?? refuse(row, "year", `"${row.cells.year}" is not a year`, "Write one year, such as 2019.")),
    ...(table === "balances" ? balanceCell(row) : tradeCell(row)),
    unit: findEnergyUnit(unit) ?? refuse(row, "unit", `"${unit}" is not a unit`, `Use ${ENERGY_UNITS.join(", ")}.`),
    expected: amount(row, "expected"),
    corrected: amount(row, "corrected"),
    reason: reason.replace(/\s+/g, " ") || refuse(row, "reason", "the cell is empty", "Say why the source is wrong."),
  };
  if (fix.expected === fix.corrected) refuse(row, "corrected", "it equals the expected value", "Give the right value.");
  if (typeof fix.corrected === "number" && (fix.corrected < 0 || fix.corrected > MAX_AMOUNT))
    refuse(row, "corrected", `${fix.corrected} is no amount of energy`, "Inputs, exports and losses are positive too.");
  return fix;
}

export function readCorrections(file: string): Correction[] {
  const places = new Map<string, string>();
  return parseSavedTable(readOwnTable(file), file, SHAPE).rows.map((row) => {
    const fix = toCorrection({ ...row, file });
    const cell = correctedCell(fix);
    const cause = `${cell} is corrected on ${places.get(cell)} already`;
    if (places.has(cell)) throw new InputError({ file, place: row.place, cause, remedy: "Keep one." });
    places.set(cell, row.place);
    return fix;
  });
}
