import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Dataset, Descriptor } from "../../schemas/datapackage.ts";
import { repoRoot } from "../helpers/cli.ts";

export const RECIPE = JSON.parse(readFileSync(join(repoRoot, "raw/methods/com-2024.json"), "utf8"));
const KEY = { method: "com-2024", carrier: "electricity", geo: "DE", year: 2019, basis: "consumption" };
const measures = (value: number | null) => ({ co2_t_per_mwh: value, ghg_t_per_mwh: value, lca_t_per_mwh: value });

/** A row of electricity.csv or heat.csv: Germany's in 2019 under com-2024, unless `other` says otherwise. */
export const factor = (value: number | null, other = {}) => ({
  ...KEY,
  ...measures(value),
  flags: "",
  tier: "balance",
  ...other,
});
export const term = (kind: string, item: string, value: number) => ({ ...KEY, kind, item, ...measures(value) });
export const tonnes = (lca_t: number) => ({ ...KEY, lca_t });
export const fuel = (item: string, name: string, value: number) => ({
  fuel_set: "ipcc-2006",
  gwp: "AR6",
  kind: "product",
  item,
  name,
  co2_t_per_mwh: value,
});

/** A dataset that holds just these rows. */
export function dataset(tables: Record<string, object[]>, record = {}, descriptor = {}): Dataset {
  const grid_factors = { code_version: "1.0.0", recipes: [RECIPE], parameters: [], corrections: [], ...record };
  return {
    name: "a dataset",
    folder: "",
    descriptor: { sources: [], resources: [], grid_factors, ...descriptor } as unknown as Descriptor,
    rows: (table, only) =>
      (tables[table] ?? []).filter((row) => !only || ("geo" in row && row.geo === only.geo)) as never,
  };
}
