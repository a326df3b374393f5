// The Covenant's sectors, carriers, fuels and limits. Every figure and every name's meaning comes from the files that
// were frozen with the inventory's release. Today's files only add names, and say when to warn.

import type { z } from "zod";
import {
  businessAsUsualSchema,
  carrierSchema,
  type Fuel,
  fuelSchema,
  type Rules,
  rulesSchema,
  type Sector,
  sectorSchema,
} from "../../schemas/inventory-reference.ts";
import { gwpSetSchema, ipccFuelSchema, jrcElectricitySchema } from "../../schemas/reference.ts";
import { fuelAdditions } from "../dataset/frozen.ts";
import { type ReferenceReader, readReference, rowOf, thresholdsIn } from "../reference/table.ts";
import { MWH_PER_TJ } from "../reference/units.ts";
import { indexBy, once } from "../support/collections.ts";

export const GREEN_ELECTRICITY = "green electricity";
export const WASTE_HEAT = "waste heat";
export const NUCLEAR = "nuclear";
/** The carriers that come through a network, and have a local factor rather than a fuel's. */
export const NETWORKS: readonly string[] = ["electricity", "heat", "cold"];
/** In the place of a carrier, for tonnes that come from no energy use. */
export const NON_ENERGY = "non-energy";
/** In the place of a carrier, and of a sector where none is named. */
export const RECALCULATION = "recalculation";
export const DEFAULT_ROAD_SECTOR = "private and commercial transport";

type Conversion = "kwh_per_litre" | "kwh_per_normal_m3" | "net_per_gross";

/** `added` gives the sectors, carriers and fuels that came later. */
export function covenantData(read: ReferenceReader, added: ReferenceReader = readReference) {
  /** In today's order. A frozen row wins. */
  const withAdded = <T>(file: string, schema: z.ZodType<T>, keyOf: (row: T) => string): T[] => [
    ...indexBy([...added(file, schema, keyOf), ...read(file, schema, keyOf)], keyOf).values(),
  ];
  const sectors = once(() => withAdded("inventory-sectors.csv", sectorSchema, (row) => row.sector));
  const carriers = once(() => withAdded("inventory-carriers.csv", carrierSchema, (row) => row.carrier));
  const own = once(() => read("inventory-fuels.csv", fuelSchema, (row) => row.fuel));
  const later = once(() => added("inventory-fuels.csv", fuelSchema, (row) => row.fuel));
  /** The first row that has a fuel or a conversion decides it. */
  const fuelRows = once(() => [...own(), ...fuelAdditions(), ...later()]);
  const fuels = once(() => [...indexBy([...later(), ...fuelRows().toReversed()], (row) => row.fuel).values()]);
  /** A carrier of several fuels stays one, also if a later fuel takes its name. */
  const isGroup = (name: string): boolean =>
    own().some((row) => row.carrier === name) && !own().some((row) => row.fuel === name);
  const ruleSets = once(() => read("inventory-rules.csv", rulesSchema, (row) => row.rules));
  const ipccFuels = once(() => indexBy(read("ipcc-2006-stationary.csv", ipccFuelSchema), (row) => row.fuel));
  return {
    read,
    sectors,
    carriers,
    fuels,
    ipccFuels,
    gwpSets: once(() => read("gwp100.csv", gwpSetSchema, (row) => row.set)),
    jrcElectricity: once(() => read("jrc-2024-electricity.csv", jrcElectricitySchema)),
    businessAsUsual: once(() =>
      read("com-east-2014-bau.csv", businessAsUsualSchema, (row) => `${row.geo} ${row.baseline_year}`),
    ),
    threshold: thresholdsIn("inventory-thresholds.csv", read),
    rulesNamed: (name: string): Rules => rowOf(ruleSets(), "rules", name, "inventory-rules.csv"),
    sectorNamed: (name: string): Sector => rowOf(sectors(), "sector", name, "inventory-sectors.csv"),
    secapCategoryOf: ({ carrier }: Fuel) => carriers().find((row) => row.carrier === carrier)?.secap_category,
    isOutOfScope: (name: unknown): boolean => sectors().some((row) => row.sector === name && row.kind === "outside"),
    fuelNamed: (name: string): Fuel => rowOf(fuels(), "fuel", name, "inventory-fuels.csv"),
    /** The IPCC's default, fossil or biogenic; zero where nothing is burnt. */
    burntCo2TPerMwh: (fuel: Fuel): number => (ipccFuels().get(fuel.ipcc_fuel)?.co2_kg_per_tj ?? 0) / 1000 / MWH_PER_TJ,
    /** One that the release lacks may be added: an amount in that unit was an error before. */
    conversion({ fuel }: Fuel, column: Conversion): { value: number; source: string } | undefined {
      const row = fuelRows().find((each) => each.fuel === fuel && each[column] !== null);
      const value = row?.[column];
      return row && value ? { value, source: row.source } : undefined;
    },
    /** The fuels that a name covers: itself if it is a fuel, else all those of that carrier. */
    fuelsCoveredBy(name: string): Fuel[] {
      const itself = fuels().filter((fuel) => fuel.fuel === name);
      return itself.length > 0 && !isGroup(name) ? itself : fuels().filter((fuel) => fuel.carrier === name);
    },
    /** The fuel that a row means; none for a network, or for a carrier that has no default. */
    fuelOf(row: { readonly carrier: string; readonly fuel?: string }): Fuel | undefined {
      const name = row.fuel ?? (carriers().find(({ carrier }) => carrier === row.carrier)?.default_fuel || row.carrier);
      return fuels().find((fuel) => fuel.fuel === name);
    },
  };
}
export type CovenantData = ReturnType<typeof covenantData>;

/** Today's, for reading names and for warnings only. */
export const TODAY = covenantData(readReference);
export const { sectors, sectorNamed, carriers, fuelNamed, fuelOf, fuelsCoveredBy, threshold } = TODAY;
