// The result as tables of plain values. The summary, the workbook and the report each lay them out in their own way.

import { KEY_MEANINGS } from "../../../schemas/inventory.ts";
import type { InventoryResult, TargetProgress, TargetResult, YearResult } from "../../../schemas/inventory-result.ts";
import { countryName } from "../../reference/countries.ts";
import { compareText, pluck, sumOf } from "../../support/collections.ts";
import { grouped } from "../../support/format.ts";
import { otherFactorsOf } from "../rules/monitoring.ts";
import { statusOf } from "../rules/targets.ts";

export type Value = string | number | null;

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

export const FACTOR_DECIMALS = 4;

/** The sheets of the result workbook, in their order. */
export const RESULT_SHEETS = {
  summary: "Summary",
  energy: "Final energy",
  emissions: "Emissions",
  electricity: "Local electricity",
  heat: "Local heat and cold",
  factors: "Factors",
  remarks: "Warnings and notes",
} as const;

/** Undefined for a column of text. */
export function decimalsAt(table: ResultTable, row: number, column: number): number | undefined {
  const decimals = table.columns[column]?.[1];
  return decimals === undefined ? undefined : (table.rowDecimals?.[row] ?? decimals);
}

export function textRows(table: ResultTable): string[][] {
  return table.rows.map((cells, row) =>
    cells.map((value, column) => {
      const decimals = decimalsAt(table, row, column);
      return typeof value === "number" && decimals !== undefined ? grouped(value, decimals) : String(value ?? "");
    }),
  );
}

export const tonnesUnit = (result: InventoryResult): string => (result.measure === "co2" ? "t CO2" : "t CO2e");
export const allYears = (result: InventoryResult): YearResult[] => [result, ...result.monitoring];
export const heading = (result: InventoryResult): string => `${result.name}, ${countryName(result.country)}`;

/** One column for each year. Rows that are empty in every year are left out. */
export function overviewTable(result: InventoryResult): ResultTable {
  const unit = tonnesUnit(result);
  const years = allYears(result);
  const { monitoring } = result;
  const other = otherFactorsOf(result.monitoring_factors);
  const current =
    other === "current" ? monitoring.map((year) => year.current_national_electricity_factor_t_per_mwh) : [];
  const rows: [string, number, (number | null)[]][] = [
    [`Emissions, ${unit}`, 0, years.map((year) => year.total_t)],
    ["  change from the baseline, %", 1, [null, ...monitoring.map((year) => year.change_percent)]],
    [`  with ${other} factors, ${unit}`, 0, [null, ...monitoring.map((year) => year[`total_with_${other}_factors_t`])]],
    [`  per head, ${unit}`, 2, years.map((year) => year.total_t_per_capita)],
    ["Final energy, MWh", 0, years.map((year) => year.energy_mwh)],
    ["National electricity factor, t/MWh", FACTOR_DECIMALS, pluck(years, "national_electricity_factor_t_per_mwh")],
    ["  current, t/MWh", FACTOR_DECIMALS, [null, ...current]],
    ["Local electricity factor, t/MWh", FACTOR_DECIMALS, years.map((year) => year.electricity_factor_t_per_mwh)],
    ["Heat factor, t/MWh", FACTOR_DECIMALS, years.map((year) => year.heat_factor_t_per_mwh)],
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
export function breakdownTable(result: InventoryResult, by: "sector" | "carrier"): ResultTable {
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
export function matrixTable(
  result: InventoryResult,
  year: YearResult,
  field: "energy_mwh" | "emissions_t",
): ResultTable {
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

export function factorsTable(result: InventoryResult): ResultTable {
  const years = new Map<string, { row: Value[]; years: number[] }>();
  for (const year of allYears(result)) {
    for (const { item, value, unit, source } of year.factors_used) {
      const key = JSON.stringify([item, value, unit, source]);
      years.set(key, { row: [item, value, unit, source], years: [...(years.get(key)?.years ?? []), year.year] });
    }
  }
  return {
    title: "Each factor used",
    columns: [["factor"], ["value", 6], ["unit"], ["source"], ["used for"]],
    rows: [...years.values()]
      .sort(
        (a, b) =>
          Number(b.row[2] === "t/MWh") - Number(a.row[2] === "t/MWh") ||
          compareText(`${a.row[0]}`.toLowerCase(), `${b.row[0]}`.toLowerCase()),
      )
      .map((each) => [...each.row, each.years.join(", ")]),
  };
}

export function recalculationsTable(result: InventoryResult): ResultTable {
  const unit = tonnesUnit(result);
  return {
    title: "Recalculations of the baseline",
    columns: [["reason"], ["change"], [`before, ${unit}`, 0], [`after, ${unit}`, 0]],
    rows: result.recalculations.map((step) => [step.reason, step.change, step.before_t, step.after_t]),
  };
}

export function notationTable({ notation_keys: keys = [] }: InventoryResult): ResultTable {
  return {
    title: "Notation keys, counted as no emissions",
    columns: [["year"], ["amount"], ["key"], ["note"]],
    rows: keys.map(({ year, item, key, note }) => [year, item, `${key} (${KEY_MEANINGS[key]})`, note]),
  };
}

export function targetUnit(result: InventoryResult, target: TargetResult): { unit: string; decimals: number } {
  return target.unit === "t"
    ? { unit: tonnesUnit(result), decimals: 0 }
    : { unit: `${tonnesUnit(result)} per head`, decimals: 2 };
}

/** `40% below 2010` */
export function pledge(result: InventoryResult, { reduction_percent, k, unit }: TargetResult): string {
  const reference =
    k === null
      ? `${result.year}`
      : `business as usual (the emissions of ${result.year} times the growth coefficient K = ${k})`;
  return `${reduction_percent}% below ${reference}${unit === "t" ? "" : ", per head"}`;
}

export function targetTable(result: InventoryResult, target: TargetResult): ResultTable {
  const { unit, decimals } = targetUnit(result, target);
  const status = (step: TargetProgress): string =>
    step.in_doubt ? "in doubt: see the warnings" : statusOf(step, step.year, target.year);
  return {
    title: `Target for ${target.year}: ${pledge(result, target)}`,
    columns: [["year"], [unit, decimals], ["on the path", decimals], ["cut, %", 1], ["of target, %", 0], ["status"]],
    rows: [
      [result.year, target.baseline_value, null, null, null, "baseline"],
      ...target.progress.map((step) => [
        step.year,
        step.value,
        step.path_value,
        step.reduction_percent,
        step.progress_percent,
        status(step),
      ]),
      [target.year, target.target_value, null, target.reduction_percent, 100, "target"],
    ],
  };
}

/** What the terminal and the workbook's first sheet both show. */
export function summaryTables(result: InventoryResult): ResultTable[] {
  return [
    overviewTable(result),
    breakdownTable(result, "sector"),
    breakdownTable(result, "carrier"),
    ...result.targets.map((target) => targetTable(result, target)),
    recalculationsTable(result),
    notationTable(result),
  ];
}
