// The Covenant's sectors, carriers, fuels and limits, from raw/reference/.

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
import { type GwpSet, thresholdSchema } from "../../schemas/reference.ts";
import { gwpSets } from "../reference/published.ts";
import { readReference } from "../reference/table.ts";
import { once } from "../support/collections.ts";
import { InputError } from "../support/errors.ts";

export const GREEN_ELECTRICITY = "green electricity";
export const WASTE_HEAT = "waste heat";
export const NUCLEAR = "nuclear";
/** The carriers that come through a network, and have a local factor rather than a fuel's. */
export const NETWORKS: readonly string[] = ["electricity", "heat", "cold"];

export const sectors = once(() => readReference("inventory-sectors.csv", sectorSchema, (row) => row.sector));
export const carriers = once(() => readReference("inventory-carriers.csv", carrierSchema, (row) => row.carrier));
export const fuels = once(() => readReference("inventory-fuels.csv", fuelSchema, (row) => row.fuel));
export const businessAsUsual = once(() =>
  readReference("com-east-2014-bau.csv", businessAsUsualSchema, (row) => `${row.geo} ${row.baseline_year}`),
);
const ruleSets = once(() => readReference("inventory-rules.csv", rulesSchema, (row) => row.rules));
const thresholds = once(() => readReference("inventory-thresholds.csv", thresholdSchema, (row) => row.name));

/** A row that the code or another reference file relies on. */
function rowOf<T>(rows: readonly T[], column: keyof T, name: string, file: string): T {
  const row = rows.find((each) => each[column] === name);
  if (row) return row;
  throw new InputError({ file: `raw/reference/${file}`, cause: `it has no row "${name}"`, remedy: "Add the row." });
}

export const sectorNamed = (name: string): Sector => rowOf(sectors(), "sector", name, "inventory-sectors.csv");
export const fuelNamed = (name: string): Fuel => rowOf(fuels(), "fuel", name, "inventory-fuels.csv");
export const rulesNamed = (name: string): Rules => rowOf(ruleSets(), "rules", name, "inventory-rules.csv");
export const gwpNamed = (name: string): GwpSet => rowOf(gwpSets(), "set", name, "gwp100.csv");
export const threshold = (name: string): number => rowOf(thresholds(), "name", name, "inventory-thresholds.csv").value;

/** The fuels that a name covers: itself if it is a fuel, else all those of that carrier. */
export function fuelsCoveredBy(name: string): Fuel[] {
  const itself = fuels().filter((fuel) => fuel.fuel === name);
  return itself.length > 0 ? itself : fuels().filter((fuel) => fuel.carrier === name);
}

/** The fuel that a row means; none for a network, or for a carrier that has no default. */
export function fuelOf(row: { readonly carrier: string; readonly fuel?: string }): Fuel | undefined {
  const name = row.fuel ?? (carriers().find(({ carrier }) => carrier === row.carrier)?.default_fuel || row.carrier);
  return fuels().find((fuel) => fuel.fuel === name);
}

export function isOutOfScope(sector: unknown): boolean {
  return sectors().some((row) => row.sector === sector && row.kind === "outside");
}
