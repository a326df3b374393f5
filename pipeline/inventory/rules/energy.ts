// From an amount in any unit, or from road mileage, to MWh; and from a fuel, a blend or tonnes of a gas to emissions.

import type { Fuel } from "../../../schemas/inventory-reference.ts";
import { sumOf } from "../../support/collections.ts";
import { grouped } from "../../support/format.ts";
import type { FactorBook } from "../factors/book.ts";
import type { Consumption, EnergyUse, FuelChoice, NonEnergy, Part } from "../model.ts";
import { DEFAULT_ROAD_SECTOR } from "../reference.ts";
import { type Unit, unitNamed } from "../units.ts";
/** For an amount that is known to be in an energy unit. */
export const energyMwh = (row: Pick<EnergyUse, "amount" | "unit">): number =>
  row.amount * (unitNamed(row.unit).mwh ?? 1);

function netPerGross(fuel: Fuel, book: FactorBook): number {
  const ratio = book.covenant.conversion(fuel, "net_per_gross");
  if (!ratio) throw new Error(`A gross amount of ${fuel.fuel} passed the row's checks`);
  return book.use(`net per gross energy of ${fuel.fuel}`, ratio.value, "", ratio.source);
}

/** The net energy in one unit of mass or volume. */
function standardMwh(fuel: Fuel, unit: Unit, book: FactorBook): number | undefined {
  const item = `energy in ${fuel.fuel}`;
  const liquid = book.covenant.conversion(fuel, "kwh_per_litre");
  if (unit.litres && liquid) return (unit.litres * book.use(item, liquid.value, "kWh/l", liquid.source)) / 1000;
  const gas = book.covenant.conversion(fuel, "kwh_per_normal_m3");
  if (unit.normalM3 && gas) {
    book.log.note(
      `A volume of ${fuel.fuel} is taken at ${gas.value} kWh net per Nm3 (0 °C), and m3 as measured at 15 °C. Your gas may differ by a tenth or more: give its value as kwh_per_unit, in every year or in none.`,
    );
    return (unit.normalM3 * book.use(item, gas.value, "kWh/Nm3", gas.source)) / 1000;
  }
  const combustion = book.table.combustion.get(fuel.ipcc_fuel);
  if (!unit.tonnes || !combustion?.ncv_mwh_per_t) return undefined;
  return unit.tonnes * book.use(item, combustion.ncv_mwh_per_t, "MWh/t", combustion.source);
}

/** At net calorific value. */
export function toMwh(row: EnergyUse, book: FactorBook): number {
  const [fuel, unit] = [book.covenant.fuelOf(row), unitNamed(row.unit)];
  if (!fuel) return energyMwh(row);
  const net = (mwh: number): number => (unit.isGross ? mwh * netPerGross(fuel, book) : mwh);
  if (unit.mwh) return net(energyMwh(row));
  if (row.kwh_per_unit !== undefined) {
    const [count, of] = unit.multiple ?? [1, unit.name];
    const kwh = book.use(`energy in ${fuel.fuel}`, row.kwh_per_unit, `kWh/${of}`, "The town's own");
    return net((row.amount * count * kwh) / 1000);
  }
  const standard = standardMwh(fuel, unit, book);
  if (standard !== undefined) return row.amount * standard;
  const cause = `${book.table.title} has no calorific value for ${fuel.fuel}`;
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
    t: mwh * share * book.fuelFactor(each, row.sustainable, [...row.at, "carrier"]),
  });
  const bioShare = (row.biofuel_percent ?? 0) / 100;
  if (bioShare === 0) return [part(fuel, 1)];
  return [part(fuel, 1 - bioShare), part(book.covenant.fuelNamed(row.biofuel ?? fuel.blended_with), bioShare)];
}

export function nonEnergyTonnes({ at, sector, gas, tonnes, fossil }: NonEnergy, book: FactorBook): number {
  const { measure, gwp } = book;
  if (measure === "co2") {
    const remedy = "Take such rows out of every year. Or set measure to ghg or lca, which changes the baseline too.";
    const isWaste = book.covenant.sectorNamed(sector).kind === "waste";
    if (isWaste) book.log.problem([...at, "sector"], `${sector} cannot be counted under the measure co2`, remedy);
    else if (gas !== "CO2") book.log.problem([...at, "gas"], `${gas} cannot be counted under the measure co2`, remedy);
  }
  if (gas === "CO2" || gas === "CO2e") return tonnes;
  const methane: [string, number] = fossil ? ["fossil CH4", gwp.ch4_fossil] : ["non-fossil CH4", gwp.ch4_non_fossil];
  const [name, potential] = gas === "CH4" ? methane : [gas, gwp.n2o];
  return tonnes * book.use(`GWP of ${name}`, potential, "t CO2e/t", gwp.source);
}

function checkRoadShares({ year, covenant, log }: FactorBook): void {
  const shared = (year.road_transport ?? []).filter((row) => row.share_percent !== undefined);
  const [first] = shared;
  if (!first && year.road_mileage_km)
    log.doubtIn(year, "road_mileage_km is not used, since no vehicle has a share of it.");
  if (!first) return;
  if (year.road_mileage_km === undefined) {
    const cause = `vehicles have shares of the mileage in ${year.year}, but that mileage is not given`;
    log.problem([...year.at, "road_mileage_km"], cause, "Give road_mileage_km, or each row's own mileage_km.");
  }
  const sum = sumOf(shared, (row) => row.share_percent ?? 0);
  const tolerance = covenant.threshold("mileage_share_tolerance_percent");
  const cause = `the shares of road mileage add up to ${grouped(sum, 1)}%`;
  if (sum > 100 + tolerance) log.problem([...first.at, "share_percent"], cause, "Make them add up to 100.");
  if (sum < 100 - tolerance) log.doubtIn(year, `${cause}, so the rest of the mileage is not counted.`);
}

/** Road fuel = mileage x share x litres per km. It then counts like any other row of consumption. */
export function roadConsumption(book: FactorBook): Consumption[] {
  const { year, log } = book;
  checkRoadShares(book);
  return (year.road_transport ?? []).map((row) => {
    const { carrier, sector = DEFAULT_ROAD_SECTOR } = row;
    if (year.consumption?.some((other) => other.sector === sector && other.carrier === carrier))
      log.doubtIn(year, `${carrier} in ${sector} is given both as consumption and by mileage; both are counted.`);
    const km = row.mileage_km ?? ((year.road_mileage_km ?? 0) * (row.share_percent ?? 0)) / 100;
    const amount = km * (row.litres_per_km ?? row.kwh_per_km ?? 0);
    const note = [row.vehicle, row.note].filter(Boolean).join(": ") || undefined;
    return { ...row, sector, amount, unit: row.litres_per_km === undefined ? "kWh" : "l", note };
  });
}
