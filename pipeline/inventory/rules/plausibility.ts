// Figures that are allowed, but are probably in the wrong unit or there by mistake. They get a warning and still count.

import type { PlantResult, YearResult } from "../../../schemas/inventory-result.ts";
import { distinct, groupBy, pluck, sumOf, timesApart } from "../../support/collections.ts";
import { grouped, listed } from "../../support/format.ts";
import type { Calculation, FactorBook } from "../factors/book.ts";
import type { Consumption, EnergyUse, Part, RoadTransport, TownPlant, Year } from "../model.ts";
import { yearsOf } from "../model.ts";
import { sectorNamed, threshold } from "../reference.ts";
import { unitNamed } from "../units.ts";
import { toMwh } from "./energy.ts";
import { HEAT_TRADE, tradeGroup } from "./notation.ts";
import { outputsOf } from "./year-rows.ts";

const HOURS_IN_LEAP_YEAR = 366 * 24;
const CHECK_UNIT = "Check the unit and the decimal mark.";

const figure = (value: number): string => (value >= 100 ? grouped(value) : String(Number(value.toPrecision(2))));

export function warnOnPlant(plant: TownPlant, inputs: readonly Part[], { year, log }: FactorBook): void {
  const { name, capacity_mw: capacity, electricity_mwh: electricity = 0, heat_mwh: heat = 0 } = plant;
  const doubt = (finding: string, advice: string): void => log.doubtIn(year, `${name} ${finding}. ${advice}`);
  const fuelMwh = sumOf(inputs, (part) => part.mwh);
  const burns = inputs.length > 0 && inputs.every((part) => part.carrier !== "electricity");
  const ratedMwh = burns ? fuelMwh : electricity;
  const hours = plant.source === "photovoltaic" ? threshold("most_solar_full_load_hours") : HOURS_IN_LEAP_YEAR;
  if (capacity !== undefined && ratedMwh > capacity * hours) {
    const advice = `${CHECK_UNIT}${burns ? " Its capacity is that of its fuel input." : ""}`;
    doubt(`${burns ? "burns" : "makes"} ${grouped(ratedMwh)} MWh, more than ${capacity} MW can in a year`, advice);
  }
  // A small plant that burns fuel may be a reserve that seldom runs.
  const shouldRun = capacity !== undefined && !plant.ets && (capacity > threshold("small_plant_mw") || plant.source);
  if (shouldRun && electricity > 0 && electricity + heat < capacity * threshold("least_full_load_hours"))
    doubt(`makes only ${figure(electricity)} MWh with ${capacity} MW`, "Is its capacity in kW, or its output in GWh?");
  const most = threshold(burns ? "most_output_per_input" : "most_heat_per_electricity");
  const outputMwh = electricity + heat + (plant.cold_mwh ?? 0);
  const isOdd = electricity + heat > fuelMwh * most || outputMwh < fuelMwh * threshold("least_output_per_input");
  if (inputs.length > 0 && isOdd)
    doubt(`makes ${grouped(outputMwh)} MWh of ${grouped(fuelMwh)} MWh of fuel`, CHECK_UNIT);
}

function warnPerHead(lines: YearResult["lines"], population: number, { year, log }: FactorBook): void {
  const advice = "Check the unit, the decimal mark and the population.";
  const tooFar = (what: string, total: number, unit: string, usual: string): void =>
    log.doubtIn(year, `${what} comes to ${figure(total / population)} ${unit} per head, ${usual}. ${advice}`);
  for (const { sector, carrier, uncorrected_mwh: mwh, emissions_t: t } of lines) {
    const usual = sectorNamed(sector).usual_mwh_per_head;
    const times = threshold(sector === "residential" ? "most_times_usual_at_home" : "most_times_usual");
    if (usual === null && t / population > threshold("most_non_energy_t_per_head"))
      tooFar(sector, t, "t", "far above the usual");
    else if (usual !== null && mwh / population > usual * times)
      tooFar(`${carrier} in ${sector}`, mwh, "MWh", `where about ${usual} is usual for the sector`);
  }
  const homes = lines.filter((line) => line.sector === "residential");
  const power = homes.filter((line) => line.carrier === "electricity");
  const mwh = sumOf(power.length > 0 ? power : homes, (line) => line.uncorrected_mwh);
  if (mwh > 0 && mwh / population < threshold("least_residential_mwh_per_head"))
    tooFar(`${power.length > 0 ? "electricity" : "energy"} in residential`, mwh, "MWh", "far below the usual");
}

const AUTHORITY_SECTORS = ["municipal buildings", "public lighting", "municipal fleet", "public transport"];

/** `rows` are the year's consumption in scope, with that from road mileage. `lines` are all its rows, worked out. */
export function warnOnYear(rows: readonly Consumption[], lines: YearResult["lines"], book: FactorBook): void {
  const { town, year, log } = book;
  const { population, road_mileage_km: km, green_electricity_mwh: greenMwh = 0 } = year;
  if (km && km < (population ? population * threshold("least_road_km_per_head") : threshold("least_road_km")))
    log.doubtIn(year, `${grouped(km)} km of road mileage is far below the usual. Is it in millions?`);
  for (const row of rows) {
    for (const field of ["biofuel_percent", "space_heating_percent", "space_cooling_percent"] as const) {
      const value = row[field] ?? 0;
      if (value === 0 || value >= 1) continue;
      log.warnIn(year, `${field} of ${row.carrier} in ${row.sector} is read as ${value}%. Is it a fraction?`);
    }
  }
  const own = lines.filter(({ sector, carrier }) => carrier === "electricity" && AUTHORITY_SECTORS.includes(sector));
  const ownMwh = sumOf(own, (line) => line.uncorrected_mwh);
  const buys = `the authority buys ${grouped(greenMwh)} MWh of green electricity`;
  if (ownMwh > 0 && greenMwh > ownMwh * threshold("most_green_per_own_use"))
    log.doubtIn(year, `${buys}, but uses ${grouped(ownMwh)}. ${CHECK_UNIT}`);
  const people = population ?? yearsOf(town).find((each) => each.population)?.population;
  if (people) warnPerHead(lines, people, book);
  else log.note(`${year.year} has no population, so its amounts are not checked against the usual use per head.`);
}

/** A plant's fuel is counted through its heat and electricity, so it is no final consumption. A supplier lists both. */
export function warnOnPlantFuel(rows: readonly Consumption[], plants: readonly PlantResult[], book: FactorBook): void {
  const { year, covenant, log } = book;
  const sized = (row: EnergyUse, owner: string) => {
    // The same figure may be marked as gross in only one of the rows.
    const [mwh, typed] = [toMwh(row, book), row.amount * (unitNamed(row.unit).mwh ?? 0)];
    return { owner, note: row.note, carrier: covenant.fuelOf(row)?.carrier ?? row.carrier, mwh, typed };
  };
  type Sized = ReturnType<typeof sized>[];
  const counted = (year.plants ?? []).filter((_, at) => plants[at] && outputsOf(plants[at]).length > 0);
  const inputs = counted.flatMap(({ name, fuels = [] }) => fuels.map((row) => sized(row, name)));
  const total = (some: Sized, size: "mwh" | "typed" = "mwh"): number => sumOf(some, (row) => row[size]);
  const owners = (some: Sized): string => listed([...new Set(pluck(some, "owner"))]);
  // Either side may be split: it is one row, those of a sector or a plant, or all of the carrier.
  const sums = (all: Sized): Sized[] => [...all.map((one) => [one]), ...groupBy(all, (row) => row.owner).values(), all];
  for (const [carrier, burnt] of groupBy(inputs, (row) => row.carrier)) {
    const uses = rows.map((row) => sized(row, row.sector)).filter((row) => row.carrier === carrier && row.mwh > 0);
    for (const used of sums(uses)) {
      const isNear = (some: Sized, size?: "typed"): boolean =>
        timesApart(total(used, size), total(some, size)) <= threshold("most_misfit_of_same_fuel");
      const twins = sums(burnt).find((some) => isNear(some) || isNear(some, "typed"));
      if (!twins) continue;
      const both = `${carrier} in ${owners(used)} (${grouped(total(used))} MWh) is as much as the fuel of the plant ${owners(twins)}`;
      const text = `${both}, and both are counted. If it is the same, take it out of consumption in every year.`;
      if (used.every((row) => row.note && twins.every(({ note }) => note && note !== row.note))) log.warnIn(year, text);
      else log.doubtIn(year, `${text} If not, give each row its own note.`);
    }
  }
}

/** Equal rows count twice, since two sources may well be equal. Those that each have their own note are meant. */
export function warnOnDoubles({ town, log }: Calculation): void {
  /** `nameOf` gives nothing for a row that counts for nothing. */
  function check<Row extends { note?: string }>(year: Year, rows: Row[] | undefined, nameOf: (row: Row) => unknown) {
    for (const same of groupBy(rows ?? [], (row) => JSON.stringify({ ...row, at: null, note: null })).values()) {
      const name = nameOf(same[0]);
      if (!name || same.length <= Math.max(1, distinct(same.flatMap((row) => row.note ?? [])).length)) continue;
      const often = same.length === 2 ? "twice" : `${same.length} times`;
      const remedy = "Keep one, or give each its own note if all are meant.";
      log.doubtIn(year, `the same row of ${name} is given ${often}, and each is counted. ${remedy}`);
    }
  }
  const vehicles = (row: RoadTransport): string => `${row.vehicle ?? "vehicles"} on ${row.carrier}`;
  for (const year of yearsOf(town)) {
    check(year, year.consumption, (row) => row.amount && `${row.carrier} in ${row.sector}`);
    check(year, year.non_energy, (row) => row.tonnes && `${row.gas} in ${row.sector}`);
    check(year, year.road_transport, (row) => (row.share_percent || row.mileage_km) && vehicles(row));
    for (const list of HEAT_TRADE) check(year, year[list], (row) => row.amount && tradeGroup(list, row.carrier));
    for (const { name, fuels } of year.plants ?? [])
      check(year, fuels, (row) => row.amount && `${row.carrier} in the plant ${name}`);
  }
  check(town, town.recalculations, (row) => (row.closed_plant_t ?? row.change_t) && "recalculations");
}
