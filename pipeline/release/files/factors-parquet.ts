// factors.parquet: the electricity, heat and fuel factors as one table.

import { parquetWriteBuffer } from "hyparquet-writer";
import type { FactorsJson } from "../../../schemas/factors-json.ts";

/** Rows of fuels have the carrier `fuel`. They share the three factor columns; each kind leaves the other's empty. */
const COLUMNS = {
  method: "STRING",
  carrier: "STRING",
  geo: "STRING",
  year: "INT32",
  basis: "STRING",
  co2_t_per_mwh: "DOUBLE",
  ghg_t_per_mwh: "DOUBLE",
  lca_t_per_mwh: "DOUBLE",
  flags: "STRING",
  fallback_share: "DOUBLE",
  fuel_set: "STRING",
  gwp: "STRING",
  kind: "STRING",
  item: "STRING",
  name: "STRING",
  ipcc_fuel: "STRING",
  lca_global_t_per_mwh: "DOUBLE",
  biogenic_co2_t_per_mwh: "DOUBLE",
  ch4_kg_per_mwh: "DOUBLE",
  n2o_kg_per_mwh: "DOUBLE",
  ncv_mwh_per_t: "DOUBLE",
  withheld_for: "STRING",
  tier: "STRING",
  anchor_year: "INT32",
  weak_for: "STRING",
  doubts_from: "STRING",
  source: "STRING",
} as const satisfies Record<keyof (FactorsJson["factors"][number] & FactorsJson["fuels"][number]), string>;

export function factorsParquet({ factors, fuels, version, notices, format_version }: FactorsJson): Uint8Array {
  const rows: Record<string, string | number | null>[] = [
    ...factors.map((factor) => ({ ...factor, flags: factor.flags.join(";") })),
    ...fuels.map((fuel) => ({ ...fuel, carrier: "fuel" })),
  ];
  const columnData = Object.entries(COLUMNS).map(([name, type]) => {
    return { name, type, data: rows.map((row) => row[name] ?? null) };
  });
  const kvMetadata = [{ key: "grid_factors", value: JSON.stringify({ format_version, version, notices }) }];
  return new Uint8Array(parquetWriteBuffer({ columnData, kvMetadata, rowGroupSize: 100_000 }));
}
