// factors.parquet: the electricity, heat and fuel factors as one table.

import { parquetWriteBuffer } from "hyparquet-writer";
import type { FactorsJson } from "../../../schemas/factors-json.ts";

type Stored = FactorsJson["factors"][number] & FactorsJson["fuels"][number] & Breakdown;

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
  ch4_mass_kg_per_mwh: "DOUBLE",
  n2o_mass_kg_per_mwh: "DOUBLE",
  ch4_co2e_t_per_mwh: "DOUBLE",
  n2o_co2e_t_per_mwh: "DOUBLE",
  other_co2e_t_per_mwh: "DOUBLE",
  scope2_t_per_mwh: "DOUBLE",
  losses_t_per_mwh: "DOUBLE",
  upstream_t_per_mwh: "DOUBLE",
  loss_share: "DOUBLE",
  default_partners: "STRING",
  nuclear_apart_co2_t_per_mwh: "DOUBLE",
  nuclear_apart_ghg_t_per_mwh: "DOUBLE",
  nuclear_apart_lca_t_per_mwh: "DOUBLE",
} as const satisfies Record<Exclude<keyof Stored, "breakdown"> | `${"ch4" | "n2o"}_mass_kg_per_mwh`, string>;

export function factorsParquet(document: FactorsJson): Uint8Array {
  const { factors, fuels, version, notices, format_version, breakdown_columns } = document;
  const rows: Record<string, string | number | null>[] = [
    ...factors.map(({ flags, breakdown, ...factor }) => {
      // Stored releases fill ch4_kg_per_mwh and n2o_kg_per_mwh for fuels only, and a program may rely on that.
      const {
        ch4_kg_per_mwh = null,
        n2o_kg_per_mwh = null,
        ...parts
      } = namedBreakdown(breakdown_columns, breakdown) ?? {};
      return {
        ...factor,
        ...parts,
        flags: flags.join(";"),
        ch4_mass_kg_per_mwh: ch4_kg_per_mwh,
        n2o_mass_kg_per_mwh: n2o_kg_per_mwh,
      };
    }),
    ...fuels.map((fuel) => ({ ...fuel, carrier: "fuel" })),
  ];
  const columnData = Object.entries(COLUMNS).map(([name, type]) => {
    return { name, type, data: rows.map((row) => row[name] ?? null) };
  });
  const kvMetadata = [{ key: "grid_factors", value: JSON.stringify({ format_version, version, notices }) }];
  return new Uint8Array(parquetWriteBuffer({ columnData, kvMetadata, rowGroupSize: 100_000 }));
}
