// The invented town that the templates hold.

import type { Descriptor } from "../../../schemas/datapackage.ts";
import { INVENTORY_FORMAT_VERSION, type Inventory } from "../../../schemas/inventory.ts";
import { mainMethod } from "../../../schemas/terms.ts";
import { datasetHash } from "../../dataset/descriptor.ts";
import { pluck } from "../../support/collections.ts";
import { counted } from "../../support/format.ts";
import type { Log } from "../log.ts";
import { type Town, yearsOf } from "../model.ts";

const NAME = "Example town";
/** Marks each row, so that one left in by mistake can be found. */
const note = "example";

type YearFigures = NonNullable<Inventory["monitoring"]>[number];

/** Sector, carrier, unit, the amounts of 2010 and 2019, and further fields. */
const CONSUMPTION = [
  ["municipal buildings", "electricity", "MWh", 6000, 5200],
  ["municipal buildings", "heat", "MWh", 12_000, 9000, { space_heating_percent: 85 }],
  ["tertiary", "electricity", "MWh", 42_000, 44_000],
  ["tertiary", "natural gas", "TJ", 144, 126, { space_heating_percent: 80 }],
  ["residential", "electricity", "MWh", 48_000, 46_000],
  ["residential", "heat", "MWh", 58_000, 52_000, { space_heating_percent: 75 }],
  ["residential", "natural gas", "MWh", 110_000, 105_000, { space_heating_percent: 75 }],
  ["residential", "coal", "t", 14_000, 6000, { fuel: "other bituminous coal", space_heating_percent: 90 }],
  ["residential", "wood", "t", 4000, 6500, { sustainable: true, space_heating_percent: 90 }],
  ["public lighting", "electricity", "MWh", 4000, 2100],
  ["municipal fleet", "diesel", "l", 120_000, 95_000, { sustainable: true, biofuel_percent: 5 }],
] as const;

function consumption(year: 0 | 1): YearFigures["consumption"] {
  return CONSUMPTION.map(([sector, carrier, unit, first, later, more]) => {
    return { sector, carrier, amount: year === 0 ? first : later, unit, ...more, note };
  });
}

function roads(gasolinePercent: number, litresPerKm: readonly [number, number, number]): YearFigures["road_transport"] {
  const [gasoline, diesel, bus] = litresPerKm;
  const bio = { sustainable: true, biofuel_percent: 5, note };
  return [
    { vehicle: "cars", carrier: "gasoline", share_percent: gasolinePercent, litres_per_km: gasoline, note },
    { vehicle: "cars and vans", carrier: "diesel", share_percent: 99 - gasolinePercent, litres_per_km: diesel, ...bio },
    { vehicle: "buses", carrier: "diesel", share_percent: 1, litres_per_km: bus, sector: "public transport", ...bio },
  ];
}

function chp(electricity_mwh: number, heat_mwh: number, gasMwh: number): NonNullable<YearFigures["plants"]>[number] {
  const fuels = [{ carrier: "natural gas", amount: gasMwh, unit: "MWh", note }];
  return { name: "Riverside CHP", capacity_mw: 18, electricity_mwh, heat_mwh, ets: false, fuels, note };
}

const supplier = { name: "Paper mill", unit: "MWh", factor: 0.25, source: "The mill's yearly statement", note };

export function exampleTown(release: string | undefined, method: string): Inventory {
  return {
    format_version: INVENTORY_FORMAT_VERSION,
    name: NAME,
    country: "Poland",
    measure: "ghg",
    rules: "com-2010",
    factors: "release",
    release,
    method,
    year: 2010,
    population: 50_000,
    road_mileage_km: 180_000_000,
    heating_degree_days: 3850,
    average_heating_degree_days: 3450,
    consumption: consumption(0),
    plants: [chp(30_000, 54_000, 100_000)],
    heat_imports: [{ ...supplier, amount: 25_000 }],
    road_transport: roads(60, [0.085, 0.075, 0.29]),
    non_energy: [{ sector: "waste", gas: "CH4", tonnes: 300, note }],
    monitoring: [
      {
        year: 2019,
        population: 51_500,
        green_electricity_mwh: 5000,
        green_electricity_source: "wind",
        road_mileage_km: 195_000_000,
        heating_degree_days: 3100,
        consumption: consumption(1),
        plants: [
          chp(30_000, 54_000, 98_000),
          { name: "Solar roofs", source: "photovoltaic", capacity_mw: 6, electricity_mwh: 5800, note },
        ],
        heat_imports: [{ ...supplier, amount: 14_000 }],
        road_transport: roads(52, [0.072, 0.066, 0.27]),
        non_energy: [{ sector: "waste", gas: "CH4", tonnes: 170, note }],
        note,
      },
    ],
    targets: [{ year: 2030, reduction_percent: 40, type: "absolute", note }],
  };
}

export function pinnedExample(descriptor: Descriptor): Inventory {
  const town = exampleTown(descriptor.version, mainMethod(pluck(descriptor.grid_factors.recipes, "id")));
  return { ...town, release_hash: descriptor.version && datasetHash(descriptor) };
}

export function warnOnExampleRows(town: Town, log: Log): void {
  if (town.name === NAME) return;
  const rows = yearsOf(town).flatMap((year) => Object.values(year).filter(Array.isArray).flat() as { note?: string }[]);
  const left = rows.filter((row) => row.note === note).length;
  if (left > 0)
    log.warn(`${counted(left, "row")} still with the note "${note}": are they the template's figures?`, "heavy");
}
