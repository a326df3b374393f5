// The Covenant's sectors, carriers, fuels and limits. Today's files say which names an inventory may use, and when to
// warn. Every figure that can move a result comes from the files that were frozen with the inventory's release.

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
import { gwpSetSchema } from "../../schemas/reference.ts";
import { type ReferenceReader, readReference, rowOf, thresholdsIn } from "../reference/table.ts";
import { indexBy, once } from "../support/collections.ts";

export const GREEN_ELECTRICITY = "green electricity";
export const WASTE_HEAT = "waste heat";
export const NUCLEAR = "nuclear";
/** The carriers that come through a network, and have a local factor rather than a fuel's. */
export const NETWORKS: readonly string[] = ["electricity", "heat", "cold"];

export const sectors = once(() => readReference("inventory-sectors.csv", sectorSchema, (row) => row.sector));
export const sectorNamed = (name: string): Sector => rowOf(sectors(), "sector", name, "inventory-sectors.csv");
/** The frozen rows, in today's order, with the rows that were added since. */
function withAdded<T>(read: ReferenceReader, file: string, schema: z.ZodType<T>, keyOf: (row: T) => string): T[] {
  return [...indexBy([...readReference(file, schema, keyOf), ...read(file, schema, keyOf)], keyOf).values()];
}

export function covenantData(read: ReferenceReader) {
  const carriers = once(() => withAdded(read, "inventory-carriers.csv", carrierSchema, (row) => row.carrier));
  const fuels = once(() => {
    // A unit may be added too: an amount in it was an error before.
    const litres = new Map(
      readReference("inventory-fuels.csv", fuelSchema).map((row) => [row.fuel, row.kwh_per_litre]),
    );
    const rows = withAdded(read, "inventory-fuels.csv", fuelSchema, (row) => row.fuel);
    return rows.map((row) => ({ ...row, kwh_per_litre: row.kwh_per_litre ?? litres.get(row.fuel) ?? null }));
  });
  const ruleSets = once(() => read("inventory-rules.csv", rulesSchema, (row) => row.rules));
  return {
    read,
    carriers,
    fuels,
    gwpSets: once(() => read("gwp100.csv", gwpSetSchema, (row) => row.set)),
    businessAsUsual: once(() =>
      read("com-east-2014-bau.csv", businessAsUsualSchema, (row) => `${row.geo} ${row.baseline_year}`),
    ),
    threshold: thresholdsIn("inventory-thresholds.csv", read),
    rulesNamed: (name: string): Rules => rowOf(ruleSets(), "rules", name, "inventory-rules.csv"),
    fuelNamed: (name: string): Fuel => rowOf(fuels(), "fuel", name, "inventory-fuels.csv"),
    /** The fuels that a name covers: itself if it is a fuel, else all those of that carrier. */
    fuelsCoveredBy(name: string): Fuel[] {
      const itself = fuels().filter((fuel) => fuel.fuel === name);
      return itself.length > 0 ? itself : fuels().filter((fuel) => fuel.carrier === name);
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
export const { carriers, fuels, fuelNamed, fuelOf, fuelsCoveredBy, threshold } = covenantData(readReference);

export function isOutOfScope(sector: unknown): boolean {
  return sectors().some((row) => row.sector === sector && row.kind === "outside");
}
