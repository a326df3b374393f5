// raw/corrections.csv: fixes to single cells of the source data. They are laid over the statistics, which stay as read.

import type { Correction } from "../../schemas/corrections.ts";
import {
  type Amount,
  type Balance,
  CARRIER_PRODUCT,
  countryYear,
  type GeoYear,
  orZero,
  type Statistics,
  TOTAL,
  type TradeReport,
  UNSPECIFIED_PARTNER,
} from "../../schemas/statistics.ts";
import { countryHint, findCountry } from "../reference/countries.ts";
import { flows } from "../reference/shared-tables.ts";
import { ENERGY_UNITS, findEnergyUnit, MWH_PER_UNIT } from "../reference/units.ts";
import { compareText, groupBy, pluck, sumOf } from "../support/collections.ts";
import { InputError, type Problem, refuse } from "../support/errors.ts";
import { didYouMean, foldName } from "../support/names.ts";
import { onceEach, readOwnTable, type SavedRow } from "../support/table.ts";
import { balanceSlots } from "./cells/grid.ts";
import { withAmounts } from "./cells/models.ts";
import { LIMITS } from "./files/limits.ts";
import { yearNamed } from "./plain/names.ts";

const SHAPE = {
  required: ["table", "geo", "year", "unit", "expected", "corrected", "reason"],
  optional: ["flow", "product", "partner"],
  aliases: { flow: ["nrg_bal"], product: ["siec"], geo: ["country"] },
  numeric: ["expected", "corrected"],
} as const;

type Column = (typeof SHAPE)["required" | "optional"][number];
type Row = SavedRow<Column>;
type CellCodes = Pick<Correction, "flow" | "product" | "partner">;

/** The one of `choices` that the cell names, in any letter case. */
function choice<T extends string>(row: Row, column: Column, choices: readonly T[], remedy: string): T {
  const cell = row.cells[column];
  const cause = cell === "" ? "the cell is empty" : `"${cell}" cannot be used here`;
  const chosen = choices.find((name) => foldName(name) === foldName(cell));
  return chosen ?? row.refuse(column, cause, didYouMean(cell, choices) + remedy);
}

function country(text: string): string {
  return (
    findCountry(text)?.geo ?? refuse(`"${text}" is not a country`, `${countryHint(text)}Give its code or English name.`)
  );
}

/** Only a cell that a build reads: a correction of any other would silently do nothing. */
function balanceCell(row: Row): CellCodes {
  if (row.cells.partner) row.refuse("partner", "a balance has no partners", "Leave it empty, or change the table.");
  const flow = choice(row, "flow", pluck(flows(), "flow"), "Use a flow of raw/reference/flows.csv.");
  const read = [...(balanceSlots().byFlow.get(flow)?.byProduct.keys() ?? [])];
  const allowed =
    read.length > 2 ? "TOTAL and the detailed products of raw/reference/products.csv" : read.join(" and ");
  return { flow, product: choice(row, "product", read, `Of ${flow}, a build reads only ${allowed}.`), partner: "" };
}

function tradeCell(row: Row): CellCodes {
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

/** Sources give three decimals, in units up to the ktoe. So one cell differs by this much between downloads. */
const ROUNDING_MWH = 0.001 * MWH_PER_UNIT.ktoe;

/** `DE 2019 TI_EHG_MAPE_E G3000`, `DE 2019 imports FR` */
export function correctedCell({ table, geo, year, flow, product, partner }: Correction): string {
  return `${geo} ${year} ${table === "balances" ? `${flow} ${product}` : `${table} ${partner}`}`;
}

function mwhPerUnit({ unit }: Correction): number {
  const known = findEnergyUnit(unit);
  return MWH_PER_UNIT[known ?? refuse(`a correction has the unknown unit "${unit}"`, "Use TJ, GWh or ktoe.")];
}

function inMwh(fix: Correction, side: "expected" | "corrected"): Amount {
  const value = fix[side];
  return typeof value === "number" ? value * mwhPerUnit(fix) : value;
}

function distance(a: Amount, b: Amount): number {
  if (typeof a === "number" && typeof b === "number") return Math.abs(a - b);
  return a === b ? 0 : Number.POSITIVE_INFINITY;
}

function holdsExpected(fix: Correction, held: Amount): boolean {
  const gap = distance(held, inMwh(fix, "expected"));
  return gap <= ROUNDING_MWH && gap < distance(held, inMwh(fix, "corrected"));
}

function outdated(fix: Correction, held: Amount, file: string | undefined): Problem {
  const shown = (value: Amount): string => (typeof value === "number" ? `${value} ${fix.unit}` : value);
  const now = typeof held === "number" ? Number((held / mwhPerUnit(fix)).toFixed(6)) : held;
  return {
    file,
    place: `the correction of ${correctedCell(fix)}`,
    cause: `it expects ${shown(fix.expected)}, but the source now holds ${shown(now)}`,
    remedy: "Remove this correction. If the new value is wrong too, put it under `expected`.",
  };
}

type Part = readonly [code: string, amount: Amount];
/**
 * The new amounts within one flow or trade report. A TOTAL that was the sum of its parts held the same error, and
 * moves with them. Any other TOTAL stays, and so does one whose part only becomes known or unknown.
 */
function newAmounts(
  fixes: readonly Correction[],
  parts: readonly Part[],
  held: (code: string) => Amount,
): Map<string, Amount> {
  const amounts = new Map(fixes.map((fix) => [fix.product || fix.partner, inMwh(fix, "corrected")]));
  const total = held(TOTAL);
  const gap = distance(total, sumOf(pluck(parts, 1), orZero));
  if (amounts.has(TOTAL) || gap > (ROUNDING_MWH / 2) * (parts.length + 1)) return amounts;
  const shift = sumOf(amounts, ([code, amount]) =>
    typeof amount === "number" && held(code) !== "confidential" ? amount - orZero(held(code)) : 0,
  );
  const moved = orZero(total) + shift;
  // Rounding must not leave a total just below zero.
  return amounts.set(TOTAL, moved < 0 && moved >= -gap ? 0 : moved);
}

function correctBalance(balance: Balance, fixes: readonly Correction[]): Balance {
  const flows = new Map<string, Map<string, Amount>>();
  for (const [flow, own] of groupBy(fixes, (fix) => fix.flow)) {
    const held = (product: string): Amount => balance.amount(flow, product);
    flows.set(flow, newAmounts(own, balance.products(flow), held));
  }
  return withAmounts(balance, flows);
}

function correctReport(report: TradeReport, fixes: readonly Correction[]): TradeReport {
  const amounts = newAmounts(fixes, report.partners, (partner) => report.amount(partner));
  const partners = [...new Map<string, Amount>([...report.partners, ...amounts])]
    .map(([partner, amount]) => [partner, orZero(amount)] as const)
    .filter(([partner, mwh]) => partner !== TOTAL && mwh > 0)
    .sort(([a], [b]) => compareText(a, b));
  return { ...report, partners, amount: (code) => amounts.get(code) ?? report.amount(code) };
}

/** Undefined if the input has no place for the cell. */
function heldAmount({ balances, trade }: Statistics, fix: Correction): Amount | undefined {
  const matches = ({ geo, year }: Balance | TradeReport): boolean => geo === fix.geo && year === fix.year;
  if (fix.table !== "balances")
    return trade.find((report) => report.direction === fix.table && matches(report))?.amount(fix.partner);
  const balance = balances.find(matches);
  return balance?.absentFlows.has(fix.flow) ? undefined : balance?.amount(fix.flow, fix.product);
}

/**
 * Throws if a cell holds another value than its correction expects. `file` is named in that error.
 * A correction whose cell is not in the input is skipped.
 */
export function applyCorrections(statistics: Statistics, corrections: readonly Correction[], file?: string) {
  const applied: Correction[] = [];
  const skipped: Correction[] = [];
  const problems: Problem[] = [];
  for (const fix of corrections) {
    const held = heldAmount(statistics, fix);
    if (held !== undefined && holdsExpected(fix, held)) applied.push(fix);
    else if (held === undefined || held === "missing") skipped.push(fix);
    else problems.push(outdated(fix, held, file));
  }
  if (problems.length > 0) throw new InputError(problems);

  const byPlace = groupBy(applied, (fix) => `${fix.table} ${countryYear(fix)}`);
  const corrected = <T extends GeoYear>(table: string, one: T, correct: (one: T, fixes: Correction[]) => T): T => {
    const fixes = byPlace.get(`${table} ${countryYear(one)}`);
    return fixes ? correct(one, fixes) : one;
  };
  const balances = statistics.balances.map((balance) => corrected("balances", balance, correctBalance));
  const trade = statistics.trade.map((report) => corrected(report.direction, report, correctReport));
  return { statistics: { ...statistics, balances, trade }, applied, skipped };
}
