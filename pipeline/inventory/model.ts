// An inventory once it is read: names are as the reference files spell them, and each row knows where it came from.

import type { Inventory, NotationKey } from "../../schemas/inventory.ts";
import { groupBy } from "../support/collections.ts";

/** The way to a value in the JSON form. A workbook's reader turns it into a sheet and a cell. */
export type Path = readonly (string | number)[];

/** With its place, and with a number for each amount. A year and a plant list the amounts that they give as keys. */
type Located<T> = T extends (infer Item)[]
  ? Located<Item>[]
  : T extends object
    ? { [Field in keyof T]: Located<T[Field]> } & { readonly at: Path; readonly keyed?: KeyedAmount[] }
    : Exclude<T, NotationKey>;

type RowOf<T extends unknown[] | undefined> = NonNullable<T>[number];

/** An amount that is given as a notation key. It counts as zero, and a row that has no other amount is left out. */
export interface KeyedAmount {
  readonly key: NotationKey;
  /** The list that its row is in; none for a year's own field. */
  readonly list?: string;
  readonly field: string;
  readonly row: Partial<Record<"sector" | "carrier" | "fuel" | "gas" | "name" | "vehicle" | "note", string>>;
}

export type Town = Located<Inventory>;
/** The baseline or a monitoring year. */
export type Year = RowOf<Town["monitoring"]>;
export type Consumption = RowOf<Year["consumption"]>;
export type TownPlant = RowOf<Year["plants"]>;
export type EnergyUse = RowOf<TownPlant["fuels"]>;
export type RoadTransport = RowOf<Year["road_transport"]>;
export type NonEnergy = RowOf<Year["non_energy"]>;
export type Override = RowOf<Year["overrides"]>;
export type Target = RowOf<Town["targets"]>;
export type Recalculation = RowOf<Town["recalculations"]>;

/** What a row says of its energy, apart from the amount. */
export type FuelChoice = Pick<EnergyUse, "at" | "carrier" | "fuel" | "sustainable" | "biofuel" | "biofuel_percent">;

export const yearsOf = (town: Town): Year[] => [town, ...(town.monitoring ?? []).toSorted((a, b) => a.year - b.year)];

/** Energy of one carrier, with its emissions. */
export interface Part {
  readonly carrier: string;
  readonly mwh: number;
  readonly t: number;
}

/** The items whose key an earlier one has. */
export const repeated = <T>(items: readonly T[], keyOf: (item: T) => unknown): T[] =>
  [...groupBy(items, keyOf).values()].flatMap((same) => same.slice(1));

export const isEstimate = ({ tier }: { readonly tier?: string | null }): boolean => (tier ?? "balance") !== "balance";
