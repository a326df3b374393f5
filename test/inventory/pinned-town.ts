// A French town that is pinned to release 1.0.0, and invented statistics from which another 1.0.0 can be made.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sha256 } from "../../pipeline/support/hash.ts";
import { GAS, GAS_CO2, simple } from "../helpers/countries.ts";
import { eurostatFiles } from "../helpers/eurostat-tsv.ts";

export const PINNED_TOWN = {
  name: "Invented town",
  country: "France",
  measure: "co2",
  year: 2019,
  population: 10_000,
  release: "1.0.0",
  method: "com-2024",
  consumption: [{ sector: "residential", carrier: "electricity", amount: 50_000, unit: "MWh" }],
} as const;

export const RELEASED_FRANCE_T = 3368;
export const OTHER_FRANCE = eurostatFiles([simple("FR", GAS, 100, 40)]);
export const OTHER_FRANCE_T = (50_000 * GAS_CO2 * 100) / 40;

export const hashOf = (release: string) => sha256(readFileSync(join(release, "datapackage.json")));
