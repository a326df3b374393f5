// What the fields of one row must have to do with each other.

import { pluck } from "../../support/collections.ts";
import { listed } from "../../support/format.ts";
import type { EnergyUse, FuelChoice, Town, TownPlant } from "../model.ts";
import { fuelNamed, fuelOf, fuelsCoveredBy, NETWORKS, NUCLEAR } from "../reference.ts";
import { isAmbiguousVolume, unitNamed } from "../units.ts";

type Fault = readonly [field: string, cause: string, remedy: string];

const namesOf = (carrier: string): string => listed(pluck(fuelsCoveredBy(carrier), "fuel"));

function* fuelOfCarrier({ carrier, fuel }: { carrier: string; fuel?: string }): Generator<Fault> {
  if (fuel === undefined || fuel === carrier || fuelNamed(fuel).carrier === carrier) return;
  yield ["fuel", `${fuel} is not a kind of ${carrier}`, `Its carrier is ${fuelNamed(fuel).carrier}.`];
}

function* fuelChoice(row: FuelChoice): Generator<Fault> {
  const { carrier, biofuel, biofuel_percent: percent } = row;
  const fuel = fuelOf(row);
  yield* fuelOfCarrier(row);
  if (!fuel && !NETWORKS.includes(carrier)) {
    yield ["fuel", `${carrier} has several fuels, with different factors`, `Name one: ${namesOf(carrier)}.`];
  } else if (percent && fuel?.kind !== "fossil") {
    yield ["biofuel_percent", `${carrier} is not a fossil fuel, so it is no blend`, "Leave this empty."];
  } else if (percent && !biofuel && !fuel?.blended_with) {
    yield ["biofuel", `nothing says which biofuel is in this ${carrier}`, "Name it, such as wood."];
  }
  if (biofuel && percent === undefined) yield ["biofuel_percent", `nothing says how much is ${biofuel}`, "Give it."];
}

function* energyUse(row: EnergyUse): Generator<Fault> {
  const { carrier, kwh_per_unit: own } = row;
  const [fuel, unit] = [fuelOf(row), unitNamed(row.unit)];
  yield* fuelChoice(row);
  if (unit.mwh && own !== undefined)
    yield ["kwh_per_unit", `${unit.name} is an energy unit already`, "Leave this empty."];
  if (NETWORKS.includes(carrier) || fuel?.ipcc_fuel === "") {
    const remedy = `If the amount is that of a fuel, make the fuel its carrier. If not, give the ${carrier} that was metered.`;
    if (!unit.mwh) yield ["unit", `${carrier} cannot be measured in ${unit.name}`, "Use an energy unit, such as MWh."];
    else if (unit.isGross) yield ["unit", `${carrier} is not burnt, so it has no gross calorific value`, remedy];
  } else if (fuel && (unit.mwh || own !== undefined)) {
    if (!unit.isGross || fuel.net_per_gross) return;
    const remedy =
      "Multiply by your supplier's ratio of net to gross value and write net, or give the amount in tonnes.";
    yield ["unit", `${fuel.fuel} has no standard ratio of net to gross calorific value`, remedy];
  } else if (fuel && !unit.tonnes) {
    const isKnown = (unit.litres && fuel.kwh_per_litre) || (unit.normalM3 && fuel.kwh_per_normal_m3);
    if (isKnown && !isAmbiguousVolume(unit, fuel)) return;
    const litres = fuel.kwh_per_litre ? "litres of liquid, " : "";
    const remedy = `Give its net calorific value as kwh_per_unit, or the amount in ${litres}kg, tonnes or an energy unit.`;
    yield ["unit", `${fuel.fuel} has no standard energy content in ${unit.name}`, remedy];
  }
}

function* exactlyOne<T>(row: T, first: keyof T & string, second: keyof T & string): Generator<Fault> {
  if ((row[first] === undefined) !== (row[second] === undefined)) return;
  const cause = `${row[first] === undefined ? `neither ${first} nor` : `both ${first} and`} ${second}`;
  yield [first, `the row has ${cause}`, "Give one of them."];
}

type Lists = Required<Town & Pick<TownPlant, "fuels">>;
type Check<List> = List extends (infer Row)[] ? (row: Row) => Iterable<Fault> : never;

/** By the name of the list that the row is in. */
export const ROW_CHECKS: { readonly [List in keyof Lists]?: Check<Lists[List]> } = {
  *consumption(row) {
    yield* energyUse(row);
    if ((row.space_heating_percent ?? 0) + (row.space_cooling_percent ?? 0) > 100) {
      yield ["space_cooling_percent", "space heating and cooling come to more than 100%", "Lower one of them."];
    }
  },

  *plants(row) {
    const { name, source, fuels = [], electricity_mwh: electricity, heat_mwh: heat, cold_mwh: cold } = row;
    if ([electricity, heat, cold].every((output) => output === undefined)) {
      yield ["electricity_mwh", `the plant "${name}" has no output`, "Give electricity_mwh, heat_mwh or cold_mwh."];
    }
    if (electricity && row.capacity_mw === undefined && !row.ets && source !== NUCLEAR) {
      const remedy = "Give it in MW: of fuel input if the plant burns fuel, else of electric output.";
      yield ["capacity_mw", `whether the plant "${name}" counts depends on its capacity`, remedy];
    }
    if (source !== undefined && fuels.length > 0) {
      yield ["source", `the plant "${name}" has both a source and fuels`, "List its two parts as two plants."];
    }
    if (source !== undefined && fuelOf({ carrier: source })?.kind === "renewable electricity" && (heat || cold)) {
      yield ["source", `${source} makes only electricity`, "List the heat or cold as a plant of its own."];
    }
    if (electricity && fuels.some(({ carrier }) => carrier === "electricity")) {
      const remedy = "Give its electricity output net of what it uses, or list its heat pumps as a plant of their own.";
      yield ["electricity_mwh", `the plant "${name}" both makes and runs on electricity`, remedy];
    }
  },

  *fuels(row) {
    yield* energyUse(row);
    if (row.carrier === "heat" || row.carrier === "cold" || fuelOf(row)?.ipcc_fuel === "") {
      const remedy = "Give it as the plant's source, or under heat_imports.";
      yield ["carrier", `a plant does not burn ${row.carrier}`, remedy];
    }
  },

  *road_transport(row) {
    yield* fuelChoice(row);
    yield* exactlyOne(row, "share_percent", "mileage_km");
    yield* exactlyOne(row, "litres_per_km", "kwh_per_km");
    if (row.litres_per_km !== undefined && !fuelOf(row)?.kwh_per_litre) {
      yield ["litres_per_km", `${row.carrier} has no standard energy content in litres`, "Give kwh_per_km instead."];
    }
  },

  overrides: fuelOfCarrier,

  *recalculations(row) {
    const kinds = ["closed_plant_t", "change_t", "factor", "previous_total_t"] as const;
    const [first, second] = kinds.filter((field) => row[field] !== undefined);
    if (second) yield [second, `the row has both ${first} and ${second}`, "Give each change a row of its own."];
    if (row.factor === undefined && row.carrier === undefined) return;
    for (const field of ["carrier", "factor", "source"] as const) {
      if (row[field] === undefined) yield [field, `a better factor needs its ${field}`, "Give it."];
    }
    if (row.sector) yield ["sector", "a better factor holds for all sectors", "Leave this empty."];
    if (row.carrier) yield* fuelOfCarrier({ carrier: row.carrier, fuel: row.fuel });
  },

  *targets(row) {
    if (row.k === undefined || row.type?.startsWith("business as usual")) return;
    const remedy = 'Set type to "business as usual", or leave k empty.';
    yield ["k", "k belongs to a target against business as usual", remedy];
  },
};
