// Figures that are allowed, but are probably in the wrong unit or there by mistake. They get a warning and still count.

import type { Fuel } from "../../../schemas/inventory-reference.ts";
import type { YearResult } from "../../../schemas/inventory-result.ts";
import { groupBy, sumOf } from "../../support/collections.ts";
import { grouped } from "../../support/format.ts";
import type { Log } from "../log.ts";
import type { Consumption, Part, TownPlant, Year } from "../model.ts";
import { sectorNamed, threshold } from "../reference.ts";

const HOURS_IN_LEAP_YEAR = 366 * 24;
const CHECK_UNIT = "Check the unit.";

const figure = (value: number): string => (value >= 100 ? grouped(value) : String(Number(value.toPrecision(2))));

export function warnOnPlant(year: number, plant: TownPlant, inputs: readonly Part[], log: Log): void {
  const { name, capacity_mw: capacity, electricity_mwh: electricity = 0, heat_mwh: heat = 0 } = plant;
  const fuelMwh = sumOf(inputs, (part) => part.mwh);
  const burns = inputs.length > 0 && inputs.every((part) => part.carrier !== "electricity");
  const ratedMwh = burns ? fuelMwh : electricity;
  if (capacity !== undefined && ratedMwh > capacity * HOURS_IN_LEAP_YEAR) {
    const said = `${burns ? "burns" : "makes"} ${grouped(ratedMwh)} MWh, more than ${capacity} MW can in a year`;
    log.warn(`${year}: ${name} ${said}. ${CHECK_UNIT}${burns ? " Its capacity is that of its fuel input." : ""}`);
  }
  const isLarge = capacity !== undefined && capacity > threshold("small_plant_mw") && !plant.ets;
  if (isLarge && electricity > 0 && electricity + heat < capacity * threshold("least_full_load_hours")) {
    log.warn(`${year}: ${name} makes only ${grouped(electricity)} MWh with ${capacity} MW. Is its capacity in kW?`);
  }
  const most = threshold(burns ? "most_output_per_input" : "most_heat_per_electricity");
  const outputMwh = electricity + heat + (plant.cold_mwh ?? 0);
  const isOdd = electricity + heat > fuelMwh * most || outputMwh < fuelMwh * threshold("least_output_per_input");
  if (inputs.length > 0 && isOdd) {
    log.warn(`${year}: ${name} makes ${grouped(outputMwh)} MWh of ${grouped(fuelMwh)} MWh of fuel. ${CHECK_UNIT}`);
  }
}

export function warnPerHead(year: number, population: number | undefined, lines: YearResult["lines"], log: Log): void {
  if (population === undefined) {
    log.note(`${year} has no population, so its amounts are not checked against the usual use per head.`);
    return;
  }
  const tooFar = (what: string, perHead: string, usual: string): void =>
    log.warn(`${year}: ${what} comes to ${perHead} per head, ${usual}. Check the unit and the population.`);
  for (const { sector, carrier, uncorrected_mwh: mwh, emissions_t: t } of lines) {
    const usual = sectorNamed(sector).usual_mwh_per_head;
    if (usual === null && t / population > threshold("most_non_energy_t_per_head")) {
      tooFar(sector, `${figure(t / population)} t`, "far above the usual");
    } else if (usual !== null && mwh / population > usual * threshold("most_times_usual")) {
      const about = `where about ${usual} is usual for the sector`;
      tooFar(`${carrier} in ${sector}`, `${figure(mwh / population)} MWh`, about);
    }
  }
  const homes = lines.filter((line) => line.sector === "residential");
  const power = homes.filter((line) => line.carrier === "electricity");
  const perHead = sumOf(power.length > 0 ? power : homes, (line) => line.uncorrected_mwh) / population;
  if (perHead > 0 && perHead < threshold("least_residential_mwh_per_head")) {
    const what = `${power.length > 0 ? "electricity" : "energy"} in residential`;
    tooFar(what, `${figure(perHead)} MWh`, "far below the usual");
  }
}

export function warnOnFactor(year: number, what: string, tPerMwh: number | undefined, log: Log): void {
  if (what === "electricity" && tPerMwh && tPerMwh < threshold("least_factor_t_per_mwh")) {
    log.warn(`${year}: the factor for ${what}, ${tPerMwh} t/MWh, is lower than nearly any country's. Is it per kWh?`);
  }
  if (tPerMwh === undefined || tPerMwh <= threshold("most_factor_t_per_mwh")) return;
  log.warn(`${year}: the factor for ${what}, ${tPerMwh} t/MWh, is higher than any usual one. Is it in g/kWh?`);
}

/** `standardKwh` is zero where the fuel has no standard value in this unit. */
export function warnOnCalorificValue(fuel: Fuel, unit: string, kwh: number, standardKwh: number, log: Log): void {
  const isGas = unit === "m3" && ["natural gas", "biogas"].includes(fuel.fuel);
  const isFar = standardKwh > 0 && Math.max(kwh / standardKwh, standardKwh / kwh) > threshold("most_calorific_ratio");
  if (!isFar && !(isGas && kwh > threshold("most_gas_kwh_per_m3"))) return;
  log.warn(`${kwh} kWh per ${unit} is far from the usual for ${fuel.fuel}. Is kwh_per_unit in MJ or MWh?`);
}

/** `ownMwh` is the electricity that the authority itself uses. */
export function warnOnGreen({ year, green_electricity_mwh: greenMwh = 0 }: Year, ownMwh: number, log: Log): void {
  if (ownMwh === 0 || greenMwh <= ownMwh * threshold("most_green_per_own_use")) return;
  log.warn(
    `${year}: the authority buys ${grouped(greenMwh)} MWh of green electricity, but uses ${grouped(ownMwh)}. ${CHECK_UNIT}`,
  );
}

function warnOnRoads({ year, population, road_mileage_km: km, road_transport: rows = [] }: Year, log: Log): void {
  if (km && km < (population ? population * threshold("least_road_km_per_head") : threshold("least_road_km"))) {
    log.warn(`${year}: ${grouped(km)} km of road mileage is far below the usual. Is it in millions?`);
  }
  for (const { vehicle, carrier, litres_per_km: litres = 0, kwh_per_km: kwh = 0 } of rows) {
    if (litres <= threshold("most_litres_per_km") && kwh <= threshold("most_kwh_per_km")) continue;
    const use = litres > 0 ? `${litres} litres` : `${kwh} kWh`;
    log.warn(`${year}: ${vehicle ?? carrier} at ${use} per km is too high. Is it per 100 km?`);
  }
}

/** `rows` are the year's consumption in scope, with that from road mileage. */
export function warnOnRows(year: Year, rows: readonly Consumption[], log: Log): void {
  for (const row of [...(year.heat_imports ?? []), ...(year.heat_exports ?? [])]) {
    warnOnFactor(year.year, row.name ?? `traded ${row.carrier ?? "heat"}`, row.factor, log);
  }
  warnOnRoads(year, log);
  for (const row of rows) {
    for (const field of ["biofuel_percent", "space_heating_percent", "space_cooling_percent"] as const) {
      const value = row[field] ?? 0;
      if (value === 0 || value >= 1) continue;
      log.warn(`${year.year}: ${field} of ${row.carrier} in ${row.sector} is read as ${value}%. Is it a fraction?`);
    }
  }
  for (const [first, second] of groupBy(rows, (row) => JSON.stringify({ ...row, at: null })).values()) {
    if (!second || first.amount === 0) continue;
    log.warn(`${year.year}: the same row of ${first.carrier} in ${first.sector} is given twice; both are counted.`);
  }
}
