// Figures that are allowed, but are probably in the wrong unit or there by mistake. They get a warning and still count.

import type { YearResult } from "../../../schemas/inventory-result.ts";
import { groupBy, sumOf } from "../../common/collections.ts";
import { grouped } from "../../common/format.ts";
import type { Log } from "../log.ts";
import type { Plant, Year } from "../model.ts";
import { isOutOfScope, sectorNamed, threshold } from "../reference.ts";
import type { Part } from "./energy.ts";

const HOURS_IN_LEAP_YEAR = 366 * 24;
const CHECK_UNIT = "Check the unit.";

const figure = (value: number): string => (value >= 100 ? grouped(value) : String(Number(value.toPrecision(2))));

export function warnOnPlant(year: number, plant: Plant, inputs: readonly Part[], log: Log): void {
  const { name, capacity_mw: capacity, electricity_mwh: electricity = 0, heat_mwh: heat = 0 } = plant;
  const fuelMwh = sumOf(inputs, (part) => part.mwh);
  const burns = inputs.length > 0 && inputs.every((part) => part.carrier !== "electricity");
  const ratedMwh = burns ? fuelMwh : electricity;
  if (capacity !== undefined && ratedMwh > capacity * HOURS_IN_LEAP_YEAR) {
    const said = `${burns ? "burns" : "makes"} ${grouped(ratedMwh)} MWh, more than ${capacity} MW can in a year`;
    log.warn(`${year}: ${name} ${said}. ${CHECK_UNIT}${burns ? " Its capacity is that of its fuel input." : ""}`);
  }
  const isTooMuch = electricity + heat > fuelMwh * threshold("most_output_per_input");
  const outputMwh = electricity + heat + (plant.cold_mwh ?? 0);
  if (burns && (isTooMuch || outputMwh < fuelMwh * threshold("least_output_per_input"))) {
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
      tooFar(
        `${carrier} in ${sector}`,
        `${figure(mwh / population)} MWh`,
        `where about ${usual} is usual for the sector`,
      );
    }
  }
  const homes = lines.filter((line) => line.sector === "residential");
  const power = homes.filter((line) => line.carrier === "electricity");
  const perHead = sumOf(power.length > 0 ? power : homes, (line) => line.uncorrected_mwh) / population;
  if (perHead > 0 && perHead < threshold("least_residential_mwh_per_head")) {
    tooFar(
      `${power.length > 0 ? "electricity" : "energy"} in residential`,
      `${figure(perHead)} MWh`,
      "far below the usual",
    );
  }
}

export function warnOnFactor(year: number, what: string, tPerMwh: number | undefined, log: Log): void {
  if (tPerMwh === undefined || tPerMwh <= threshold("most_factor_t_per_mwh")) return;
  log.warn(`${year}: the factor for ${what}, ${tPerMwh} t/MWh, is higher than any usual one. Is it in g/kWh?`);
}

export function warnOnRows(year: Year, log: Log): void {
  const rows = (year.consumption ?? []).filter(({ sector }) => !isOutOfScope(sector));
  for (const row of [...(year.heat_imports ?? []), ...(year.heat_exports ?? [])]) {
    warnOnFactor(year.year, row.name ?? `traded ${row.carrier ?? "heat"}`, row.factor, log);
  }
  for (const { vehicle, carrier, litres_per_km: litres = 0 } of year.road_transport ?? []) {
    if (litres <= threshold("most_litres_per_km")) continue;
    log.warn(`${year.year}: ${vehicle ?? carrier} at ${litres} litres per km is too high. Is it per 100 km?`);
  }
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
