// raw/corrections.csv: fixes to single cells of the source data.

import type { Correction } from "../../../schemas/corrections.ts";
import { type Amount, CARRIER_PRODUCT, TOTAL, UNSPECIFIED_PARTNER } from "../../../schemas/statistics.ts";
import { countryNames, findCountry } from "../../reference/countries.ts";
import { flows } from "../../reference/shared-tables.ts";
import { ENERGY_UNITS, findEnergyUnit } from "../../reference/units.ts";
import { pluck } from "../../support/collections.ts";
import { refuse } from "../../support/errors.ts";
import { didYouMean, foldName } from "../../support/names.ts";
import { onceEach, readOwnTable, type SavedRow } from "../../support/table.ts";
import { balanceSlots } from "../cells/slots.ts";
import { LIMITS } from "../files/limits.ts";
import { yearNamed } from "../plain/names.ts";
import { correctedCell } from "./apply.ts";

const SHAPE = {
  required: ["table", "geo", "year", "unit", "expected", "corrected", "reason"],
  optional: ["flow", "product", "partner"],
  aliases: { flow: ["nrg_bal"], product: ["siec"], geo: ["country"] },
  numeric: ["expected", "corrected"],
} as const;

type Column = (typeof SHAPE)["required" | "optional"][number];
type Row = SavedRow<Column>;

/** The one of `choices` that the cell names, in any letter case. */
function choice<T extends string>(row: Row, column: Column, choices: readonly T[], remedy: string): T {
  const cell = row.cells[column];
  const cause = cell === "" ? "the cell is empty" : `"${cell}" cannot be used here`;
  const chosen = choices.find((name) => foldName(name) === foldName(cell));
  return chosen ?? row.refuse(column, cause, didYouMean(cell, choices) + remedy);
}

function country(text: string): string {
  return (
    findCountry(text)?.geo ??
    refuse(`"${text}" is not a country`, `${didYouMean(text, countryNames())}Give its code or English name.`)
  );
}

/** Only a cell that a build reads: a correction of any other would silently do nothing. */
function balanceCell(row: Row): Pick<Correction, "flow" | "product" | "partner"> {
  if (row.cells.partner) row.refuse("partner", "a balance has no partners", "Leave it empty, or change the table.");
  const flow = choice(row, "flow", pluck(flows(), "flow"), "Use a flow of raw/reference/flows.csv.");
  const read = [...(balanceSlots().byFlow.get(flow)?.byProduct.keys() ?? [])];
  const allowed =
    read.length > 2 ? "TOTAL and the detailed products of raw/reference/products.csv" : read.join(" and ");
  return { flow, product: choice(row, "product", read, `Of ${flow}, a build reads only ${allowed}.`), partner: "" };
}

function tradeCell(row: Row): Pick<Correction, "flow" | "product" | "partner"> {
  if (row.cells.flow) row.refuse("flow", "a trade table has no flows", "Leave it empty, or use the table balances.");
  if (row.cells.product) choice(row, "product", [CARRIER_PRODUCT.electricity], "Only trade in electricity is read.");
  const code = row.cells.partner.toUpperCase();
  const isGroup = code === TOTAL || code === UNSPECIFIED_PARTNER || /^[A-Z_]+_(OTH|NSP)$/.test(code);
  return { flow: "", product: "", partner: isGroup ? code : row.read("partner", country) };
}

function amount(row: Row, column: "expected" | "corrected"): Amount {
  const word = foldName(row.cells[column]);
  if (word === "missing" || word === "confidential") return word;
  if (word === "") row.refuse(column, "the cell holds no value", "Write a number, missing or confidential.");
  return row.number(column);
}

function toCorrection(row: Row): Correction {
  const table = choice(row, "table", ["balances", "imports", "exports"], "Use balances, imports or exports.");
  const { unit, reason } = row.cells;
  const fix = {
    table,
    geo: row.read("geo", country),
    year: row.read("year", yearNamed),
    ...(table === "balances" ? balanceCell(row) : tradeCell(row)),
    unit: findEnergyUnit(unit) ?? row.refuse("unit", `"${unit}" is not a unit`, `Use ${ENERGY_UNITS.join(", ")}.`),
    expected: amount(row, "expected"),
    corrected: amount(row, "corrected"),
    reason: reason.replace(/\s+/g, " ") || row.refuse("reason", "the cell is empty", "Say why the source is wrong."),
  };
  if (fix.expected === fix.corrected) row.refuse("corrected", "it equals the expected value", "Give the right value.");
  if (typeof fix.corrected === "number" && (fix.corrected < 0 || fix.corrected > LIMITS.amountMwh))
    row.refuse("corrected", `${fix.corrected} is no amount of energy`, "Inputs, exports and losses are positive too.");
  return fix;
}

export function readCorrections(file: string): Correction[] {
  const checkOnce = onceEach("corrected");
  return readOwnTable(file, SHAPE).map((row) => {
    const fix = toCorrection(row);
    checkOnce(correctedCell(fix), row);
    return fix;
  });
}
