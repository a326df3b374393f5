// From an amount in any unit to MWh, and from a fuel, a blend or tonnes of a gas to emissions.

import type { Fuel } from "../../../schemas/inventory-reference.ts";
import { findEnergyUnit, MWH_PER_UNIT } from "../../reference/units.ts";
import type { FactorBook } from "../factors/book.ts";
import type { EnergyUse, FuelChoice, NonEnergy, Part } from "../model.ts";
import { warnOnCalorificValue } from "./plausibility.ts";

export const TONNES_PER_UNIT: Readonly<Record<string, number>> = { t: 1, kt: 1000, kg: 0.001 };
export const LITRES_PER_UNIT: Readonly<Record<string, number>> = { l: 1, m3: 1000 };

/** For an amount that is known to be in an energy unit. */
export function energyMwh({ amount, unit }: { readonly amount: number; readonly unit: string }): number {
  return amount * MWH_PER_UNIT[findEnergyUnit(unit) ?? "MWh"];
}

export function toMwh(row: EnergyUse, book: FactorBook): number {
  const fuel = book.covenant.fuelOf(row);
  if (findEnergyUnit(row.unit) || !fuel) return energyMwh(row);
  const item = `energy in ${fuel.fuel}`;
  const [litres, tonnes] = [LITRES_PER_UNIT[row.unit], TONNES_PER_UNIT[row.unit]];
  const combustion = book.settings.table.combustion.get(fuel.ipcc_fuel);
  if (row.kwh_per_unit !== undefined) {
    const standardKwh =
      (litres ?? 0) * (fuel.kwh_per_litre ?? 0) + (tonnes ?? 0) * (combustion?.ncv_mwh_per_t ?? 0) * 1000;
    warnOnCalorificValue(fuel, row.unit, row.kwh_per_unit, standardKwh, book.log);
    return (row.amount * book.use(item, row.kwh_per_unit, `kWh/${row.unit}`, "The town's own")) / 1000;
  }
  if (litres !== undefined && fuel.kwh_per_litre !== null) {
    return (row.amount * litres * book.use(item, fuel.kwh_per_litre, "kWh/l", fuel.source)) / 1000;
  }
  if (tonnes !== undefined && combustion?.ncv_mwh_per_t) {
    return row.amount * tonnes * book.use(item, combustion.ncv_mwh_per_t, "MWh/t", combustion.source);
  }
  const cause = `${book.settings.table.title} has no calorific value for ${fuel.fuel}`;
  book.log.problem([...row.at, "unit"], cause, "Give kwh_per_unit, or the amount in an energy unit.");
  return 0;
}

/** One part for a plain fuel, two for a blend. */
export function burn(row: FuelChoice, fuel: Fuel, mwh: number, book: FactorBook): Part[] {
  if (row.fuel === undefined && fuel.fuel !== row.carrier) {
    book.log.note(`Where no fuel is named, ${row.carrier} is taken as ${fuel.fuel}.`);
  }
  const part = (each: Fuel, share: number): Part => ({
    carrier: each.carrier,
    mwh: mwh * share,
    t: mwh * share * book.fuel(each, row.sustainable, [...row.at, "carrier"]),
  });
  const bioShare = (row.biofuel_percent ?? 0) / 100;
  if (bioShare === 0) return [part(fuel, 1)];
  return [part(fuel, 1 - bioShare), part(book.covenant.fuelNamed(row.biofuel ?? fuel.blended_with), bioShare)];
}

export function nonEnergyTonnes({ at, sector, gas, tonnes, fossil }: NonEnergy, book: FactorBook): number {
  const { measure, gwp } = book.settings;
  if (measure === "co2") {
    const remedy = "Set measure to ghg or lca, or take the row out.";
    const isWaste = book.covenant.sectorNamed(sector).kind === "waste";
    if (isWaste) book.log.problem([...at, "sector"], `${sector} cannot be counted under the measure co2`, remedy);
    else if (gas !== "CO2") book.log.problem([...at, "gas"], `${gas} cannot be counted under the measure co2`, remedy);
  }
  if (gas === "CO2" || gas === "CO2e") return tonnes;
  const methane: [string, number] = fossil ? ["fossil CH4", gwp.ch4_fossil] : ["non-fossil CH4", gwp.ch4_non_fossil];
  const [name, potential] = gas === "CH4" ? methane : [gas, gwp.n2o];
  return tonnes * book.use(`GWP of ${name}`, potential, "t CO2e/t", gwp.source);
}
