// The result as tables of plain values. The summary, the workbook and the report each lay them out in their own way.

import { KEY_MEANINGS } from "../../../schemas/inventory.ts";
import type { InventoryResult, PlantResult, TargetResult, YearResult } from "../../../schemas/inventory-result.ts";
import type { Carrier } from "../../../schemas/terms.ts";
import { compareText, groupBy, pluck, sumOf } from "../../support/collections.ts";
import { grouped, percent } from "../../support/format.ts";
import { otherFactorsOf } from "../rules/monitoring.ts";
import { statusOf } from "../rules/targets.ts";
import { factorYearText, pledge, spelled, targetDecimals, targetUnit, tonnesUnit } from "./words.ts";

type Value = string | number | null;

export interface ResultTable {
  readonly title: string;
  /** A column of numbers has its count of decimals. */
  readonly columns: readonly (readonly [name: string, decimals?: number])[];
  readonly rows: readonly (readonly Value[])[];
  /** For a table whose rows, not its columns, differ in kind. */
  readonly rowDecimals?: readonly number[];
  /** Whether the last row sums up the others. */
  readonly hasTotal?: boolean;
}

const FACTOR_DECIMALS = 4;

/** Each value with its text, and with its count of decimals if its column holds numbers. */
export function cellsOf(table: ResultTable): { value: Value; text: string; decimals?: number }[][] {
  return table.rows.map((values, row) =>
    values.map((value, column) => {
      const ofColumn = table.columns[column]?.[1];
      const decimals = ofColumn === undefined ? undefined : (table.rowDecimals?.[row] ?? ofColumn);
      const text = typeof value === "number" && decimals !== undefined ? grouped(value, decimals) : String(value ?? "");
      return { value, text, decimals };
    }),
  );
}

export const allYears = (result: InventoryResult): YearResult[] => [result, ...result.monitoring];

/** One column for each year. Rows that are empty in every year are left out. */
function overviewTable(result: InventoryResult): ResultTable {
  const unit = tonnesUnit(result);
  const years = allYears(result);
  const { monitoring } = result;
  const other = otherFactorsOf(result.monitoring_factors);
  const beside = other === "current" ? monitoring : [];
  const yearOf = (carrier: Carrier, lists: YearResult["national_factors"][]): Value[] =>
    lists.map((used) => used?.filter((factor) => factor.carrier === carrier).map(factorYearText)[0] ?? null);
  const [used, usedBeside] = [pluck(years, "national_factors"), [[], ...pluck(beside, "other_national_factors")]];
  const rows: [string, number, Value[]][] = [
    [`Emissions, ${unit}`, 0, years.map((year) => year.total_t)],
    ["  change from the baseline, %", 1, [null, ...monitoring.map((year) => year.change_percent)]],
    [`  with ${other} factors, ${unit}`, 0, [null, ...monitoring.map((year) => year[`total_with_${other}_factors_t`])]],
    [`  per head, ${unit}`, 2, years.map((year) => year.total_t_per_capita)],
    ["Final energy, MWh", 0, years.map((year) => year.energy_mwh)],
    ["National electricity factor, t/MWh", FACTOR_DECIMALS, pluck(years, "national_electricity_factor_t_per_mwh")],
    ["  year of that factor", 0, yearOf("electricity", used)],
    ["  current, t/MWh", FACTOR_DECIMALS, [null, ...pluck(beside, "current_national_electricity_factor_t_per_mwh")]],
    ["  year of the current factor", 0, yearOf("electricity", usedBeside)],
    ["Local electricity factor, t/MWh", FACTOR_DECIMALS, years.map((year) => year.electricity_factor_t_per_mwh)],
    ["Heat factor, t/MWh", FACTOR_DECIMALS, years.map((year) => year.heat_factor_t_per_mwh)],
    ["  year of the national factor", 0, yearOf("heat", used)],
    ["  year of the current one", 0, yearOf("heat", usedBeside)],
    ["Cold factor, t/MWh", FACTOR_DECIMALS, years.map((year) => year.cold_factor_t_per_mwh)],
    ["Weather correction of heating", 3, years.map((year) => year.heating_correction?.ratio ?? null)],
    ["Weather correction of cooling", 3, years.map((year) => year.cooling_correction?.ratio ?? null)],
  ];
  const filled = rows.filter(([, , values]) => values.some((value) => value !== null));
  return {
    title: "Overview",
    columns: [[""], ...years.map((year, at) => [at === 0 ? `${year.year} baseline` : `${year.year}`, 0] as const)],
    rows: filled.map(([label, , values]) => [label, ...years.map((_, at) => values[at] ?? null)]),
    rowDecimals: filled.map(([, decimals]) => decimals),
  };
}

/** Emissions by sector or by carrier, with one column for each year. */
function breakdownTable(result: InventoryResult, by: "sector" | "carrier"): ResultTable {
  const years = allYears(result);
  const tonnes = years.map((year) => {
    const rows = by === "sector" ? year.by_sector : year.by_carrier;
    return new Map(rows.map((row) => ["sector" in row ? row.sector : row.carrier, row.emissions_t]));
  });
  const names = [...new Set(tonnes.flatMap((year) => [...year.keys()]))];
  return {
    title: `Emissions by ${by}, ${tonnesUnit(result)}`,
    columns: [[by], ...years.map(({ year }) => [`${year}`, 0] as const)],
    rows: [
      ...names.map((name) => [name, ...tonnes.map((year) => year.get(name) ?? null)]),
      ["total", ...years.map((year) => year.total_t)],
    ],
    hasTotal: true,
  };
}

/** The Covenant template's tables A and B: sectors down, carriers across. */
function matrixTable(result: InventoryResult, year: YearResult, field: "energy_mwh" | "emissions_t"): ResultTable {
  const isEnergy = field === "energy_mwh";
  const carriers = year.by_carrier.filter((row) => !isEnergy || row.energy_mwh > 0);
  const sectors = year.by_sector.filter((row) => !isEnergy || row.energy_mwh > 0);
  const cell = (sector: string, carrier: string): Value =>
    year.by_sector_and_carrier.find((each) => each.sector === sector && each.carrier === carrier)?.[field] ?? null;
  return {
    title: `${year.year}: ${isEnergy ? "final energy, MWh" : `emissions, ${tonnesUnit(result)}`}`,
    columns: [["sector"], ...carriers.map(({ carrier }) => [carrier, 0] as const), ["total", 0]],
    rows: [
      ...sectors.map((row) => [row.sector, ...carriers.map(({ carrier }) => cell(row.sector, carrier)), row[field]]),
      ["total", ...carriers.map((row) => row[field]), sumOf(sectors, (row) => row[field])],
    ],
    hasTotal: true,
  };
}

const LOCAL_FACTORS = { electricity: spelled("EFE"), heat: spelled("EFH"), cold: "local emission factor for cold" };

function supplyRow(name: string, mwh: number, t: number, remark = ""): Value[] {
  return [name, null, mwh, null, t, mwh === 0 ? null : t / mwh, remark];
}

function plantRow({ name, energy_from }: PlantResult, output: PlantResult["heat"], remark: string): Value[] {
  const { output_mwh: mwh = null, fuel_mwh: fuelMwh = 0, emissions_t: t = null } = output ?? {};
  return [name, energy_from.join(", "), mwh, fuelMwh || null, t, mwh && Number(t) / mwh, remark];
}

function electricityRows(year: YearResult): Value[][] {
  const { consumption_mwh: usedMwh, production_mwh, production_t, green_mwh, green_t } = year.local_electricity;
  const why = (plant: PlantResult): string => `${plant.electricity ? "counts" : "does not count"}: ${plant.reason}`;
  const makers = year.plants.filter((plant) => plant.electricity_mwh > 0);
  const rows = makers.map((plant) => plantRow(plant, plant.electricity, why(plant)));
  if (green_mwh > 0) rows.push(supplyRow("green purchases", green_mwh, green_t));
  const gridMwh = usedMwh - production_mwh - green_mwh;
  const surplusT = usedMwh * (year.electricity_factor_t_per_mwh ?? 0) - production_t - green_t;
  const gridT = gridMwh * (year.national_electricity_factor_t_per_mwh ?? 0);
  if (gridMwh < 0) rows.push(supplyRow("surplus", gridMwh, surplusT, "more than is consumed"));
  else if (usedMwh > 0 || rows.length > 0) rows.push(supplyRow("national grid", gridMwh, gridT));
  return rows;
}

function networkRows(year: YearResult, carrier: "heat" | "cold"): Value[][] {
  const balance = year[`local_${carrier}`];
  const chp = ({ heat_share: share }: PlantResult): string =>
    share === null ? "" : `${spelled("CHP")}: heat and cold take ${percent(share, 1)} of its fuel`;
  const makers = year.plants.filter((plant) => plant[carrier]);
  const rows = makers.map((plant) => plantRow(plant, plant[carrier], chp(plant)));
  if (balance.imports_mwh > 0) rows.push(supplyRow("imports", balance.imports_mwh, balance.imports_t));
  if (balance.exports_mwh > 0) rows.push(supplyRow("exports", -balance.exports_mwh, -balance.exports_t));
  const { national_mwh: restMwh = 0, consumption_mwh: usedMwh } = balance;
  const restT =
    usedMwh * (year.heat_factor_t_per_mwh ?? 0) - balance.production_t - balance.imports_t + balance.exports_t;
  if (restMwh > 0) rows.push(supplyRow("other supply", restMwh, restT, "at the national factor"));
  const lostMwh = balance.production_mwh + balance.imports_mwh - balance.exports_mwh + restMwh - usedMwh;
  if (rows.length > 0 && Math.abs(lostMwh) >= 0.5)
    rows.push([lostMwh > 0 ? "losses" : "unexplained", null, -lostMwh, null, null, null, "supply against consumption"]);
  return rows;
}

/** The Covenant template's tables C and D. Without rows if the town neither makes nor uses any. */
function supplyTable(result: InventoryResult, year: YearResult, carrier: keyof typeof LOCAL_FACTORS): ResultTable {
  const [usedMwh, factor] = [year[`local_${carrier}`].consumption_mwh, year[`${carrier}_factor_t_per_mwh`] ?? 0];
  const rows = carrier === "electricity" ? electricityRows(year) : networkRows(year, carrier);
  const used = supplyRow("consumption", usedMwh, usedMwh * factor, LOCAL_FACTORS[carrier]);
  const figures = ["MWh", "fuel, MWh", tonnesUnit(result)].map((name) => [name, 0] as const);
  return {
    title: `${year.year}: local ${carrier}`,
    columns: [["supply"], ["from"], ...figures, ["t/MWh", FACTOR_DECIMALS], ["remark"]],
    rows: usedMwh > 0 || rows.length > 0 ? [...rows, used] : [],
    hasTotal: true,
  };
}

/** The Covenant template's four tables for each year, and whether that year is corrected for the weather. */
export function yearTables(result: InventoryResult) {
  return allYears(result).map((year) => ({
    year: year.year,
    isCorrected: (year.heating_correction ?? year.cooling_correction) !== null,
    energy: matrixTable(result, year, "energy_mwh"),
    emissions: matrixTable(result, year, "emissions_t"),
    electricity: supplyTable(result, year, "electricity"),
    heat: [supplyTable(result, year, "heat"), supplyTable(result, year, "cold")],
  }));
}

export function factorsTable(result: InventoryResult): ResultTable {
  const uses = allYears(result).flatMap(({ year, factors_used: used }) => used.map((factor) => ({ ...factor, year })));
  const place = ({ item, unit }: (typeof uses)[number]): string => `${unit === "t/MWh" ? 0 : 1} ${item.toLowerCase()}`;
  const rows = [...groupBy(uses, ({ year, ...factor }) => JSON.stringify(factor)).values()]
    .sort(([a], [b]) => compareText(place(a), place(b)))
    .map((same) => [same[0].item, same[0].value, same[0].unit, same[0].source, pluck(same, "year").join(", ")]);
  return { title: "Each factor used", columns: [["factor"], ["value", 6], ["unit"], ["source"], ["used for"]], rows };
}

function recalculationsTable(result: InventoryResult): ResultTable {
  const unit = tonnesUnit(result);
  return {
    title: "Recalculations of the baseline",
    columns: [["reason"], ["change"], [`before, ${unit}`, 0], [`after, ${unit}`, 0]],
    rows: result.recalculations.map((step) => [step.reason, step.change, step.before_t, step.after_t]),
  };
}

function notationTable({ notation_keys: keys = [] }: InventoryResult): ResultTable {
  return {
    title: "Notation keys, counted as no emissions",
    columns: [["year"], ["amount"], ["key"], ["note"]],
    rows: keys.map(({ year, item, key, note }) => [year, item, `${key} (${KEY_MEANINGS[key]})`, note]),
  };
}

function targetTable(result: InventoryResult, target: TargetResult): ResultTable {
  const [unit, decimals] = [targetUnit(result, target), targetDecimals(target)];
  const steps = target.progress.map((step) => {
    const judged = statusOf(step, step.year, target.year) + (step.within_error ? ", within the error" : "");
    const held = step.without_overrides ? `; ${step.without_overrides} without overrides` : "";
    const status = step.in_doubt ? "in doubt: see the warnings" : judged + held;
    return [step.year, step.value, step.path_value, step.reduction_percent, step.progress_percent, status];
  });
  return {
    title: `Target for ${target.year}: ${pledge(result, target)}`,
    columns: [["year"], [unit, decimals], ["on the path", decimals], ["cut, %", 1], ["of target, %", 0], ["status"]],
    rows: [
      [result.year, target.baseline_value, null, null, null, "baseline"],
      ...steps,
      [target.year, target.target_value, null, target.reduction_percent, 100, "target"],
    ],
  };
}

/** What the terminal, the report and the workbook's first sheet all show. */
export function summaryTables(result: InventoryResult) {
  return {
    overview: overviewTable(result),
    breakdowns: [breakdownTable(result, "sector"), breakdownTable(result, "carrier")],
    targets: result.targets.map((target) => ({ ...targetTable(result, target), target })),
    remarks: [recalculationsTable(result), notationTable(result)],
  };
}
