// Figures as others published them.

import { gwpSetSchema, jrcElectricitySchema, jrcLocalEnergySchema } from "../../schemas/reference.ts";
import { once } from "../support/collections.ts";
import { readReference } from "./table.ts";

export const gwpSets = once(() => readReference("gwp100.csv", gwpSetSchema, (row) => row.set));

/** Tables 7 to 9 (the EU, IS, NO, UK) and 10 to 12 (other countries, without trade). The UK is in both. */
export const jrcElectricity = once(() =>
  readReference("jrc-2024-electricity.csv", jrcElectricitySchema, (row) => `${row.table} ${row.geo} ${row.year}`),
);

/** Tables 4 to 6: the SECAP categories. */
export const jrcLocalEnergy = once(() =>
  readReference("jrc-2024-local-energy.csv", jrcLocalEnergySchema, (row) => `${row.category} ${row.ipcc_fuel}`),
);
