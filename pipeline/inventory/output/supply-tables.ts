// The Covenant template's tables C and D: local electricity, and local heat and cold.

import type { InventoryResult, PlantResult, YearResult } from "../../../schemas/inventory-result.ts";
import { spelled } from "./codes.ts";
import { FACTOR_DECIMALS, type ResultTable, tonnesUnit, type Value } from "./tables.ts";

function columnsFor(result: InventoryResult): ResultTable["columns"] {
  const figures = [
    ["MWh", 0],
    ["fuel, MWh", 0],
    [tonnesUnit(result), 0],
    ["t/MWh", FACTOR_DECIMALS],
  ] as const;
  return [["supply"], ["from"], ...figures, ["remark"]];
}

function row(name: string, mwh: number, t: number, remark = ""): Value[] {
  return [name, null, mwh, null, t, mwh === 0 ? null : t / mwh, remark];
}

function plantRow(plant: PlantResult, output: NonNullable<PlantResult["heat"]>, remark: string): Value[] {
  const { output_mwh: mwh, fuel_mwh: fuelMwh, emissions_t: t } = output;
  return [plant.name, plant.energy_from.join(", "), mwh, fuelMwh || null, t, t / mwh, remark];
}

export function electricityTable(result: InventoryResult, year: YearResult): ResultTable {
  const { consumption_mwh: usedMwh, green_mwh: greenMwh, green_t: greenT } = year.local_electricity;
  const { production_mwh: madeMwh, production_t: madeT } = year.local_electricity;
  const factor = year.electricity_factor_t_per_mwh ?? 0;
  const gridMwh = usedMwh - madeMwh - greenMwh;
  const plants = year.plants
    .filter((plant) => plant.electricity_mwh > 0)
    .map((plant): Value[] =>
      plant.electricity
        ? plantRow(plant, plant.electricity, `counts: ${plant.reason}`)
        : [plant.name, plant.energy_from.join(", "), null, null, null, null, `does not count: ${plant.reason}`],
    );
  const balance =
    gridMwh >= 0
      ? row("national grid", gridMwh, gridMwh * (year.national_electricity_factor_t_per_mwh ?? 0))
      : row("surplus", gridMwh, usedMwh * factor - madeT - greenT, "more than is consumed");
  const rows = [...plants, ...(greenMwh > 0 ? [row("green purchases", greenMwh, greenT)] : []), balance];
  return {
    title: `${year.year}: local electricity`,
    columns: columnsFor(result),
    rows:
      usedMwh > 0 || rows.length > 1 ? [...rows, row("consumption", usedMwh, usedMwh * factor, spelled("EFE"))] : [],
    hasTotal: true,
  };
}

/** Without rows if the town neither makes nor uses any. */
export function networkTable(result: InventoryResult, year: YearResult, carrier: "heat" | "cold"): ResultTable {
  const balance = year[`local_${carrier}`];
  const [usedMwh, factor] = [balance.consumption_mwh, year[`${carrier}_factor_t_per_mwh`] ?? 0];
  const chp = ({ heat_share: share }: PlantResult): string =>
    share === null ? "" : `${spelled("CHP")}: heat and cold take ${(share * 100).toFixed(1)}% of its fuel`;
  const rows = [
    ...year.plants.flatMap((plant) => (plant[carrier] ? [plantRow(plant, plant[carrier], chp(plant))] : [])),
    ...(balance.imports_mwh > 0 ? [row("imports", balance.imports_mwh, balance.imports_t)] : []),
    ...(balance.exports_mwh > 0 ? [row("exports", -balance.exports_mwh, -balance.exports_t)] : []),
  ];
  const lostMwh = balance.production_mwh + balance.imports_mwh - balance.exports_mwh - usedMwh;
  if (rows.length > 0 && Math.abs(lostMwh) >= 0.5) {
    rows.push([lostMwh > 0 ? "losses" : "unexplained", null, -lostMwh, null, null, null, "supply against consumption"]);
  }
  const used = row(
    "consumption",
    usedMwh,
    usedMwh * factor,
    carrier === "heat" ? spelled("EFH") : "local emission factor for cold",
  );
  return {
    title: `${year.year}: local ${carrier}`,
    columns: columnsFor(result),
    rows: usedMwh > 0 || rows.length > 0 ? [...rows, used] : [],
    hasTotal: true,
  };
}
