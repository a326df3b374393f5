// factors.parquet: the electricity, heat and fuel factors as one table.

import { gzipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import type { FactorsJson } from "../../../schemas/factors-json.ts";
import { TABLES } from "../../../schemas/tables.ts";
import { factorColumn, MEASURES } from "../../../schemas/terms.ts";

/** Stored releases fill ch4_kg_per_mwh and n2o_kg_per_mwh for fuels only, and a program may rely on that. */
const partColumn = (name: string): string => name.replace("_kg_", "_mass_kg_");

/** Rows of fuels have the carrier `fuel`. They share the three factor columns; each kind leaves the other's empty. */
const COLUMNS = [
  ...["method", "carrier", "geo", "year", "basis", ...MEASURES.map(factorColumn), "flags", "fallback_share"],
  ...Object.keys(TABLES.fuels.row.shape).filter((name) => name !== "source"),
  ...["withheld_for", "tier", "anchor_year", "weak_for", "doubts_from", "source"],
  ...Object.keys(TABLES.breakdown.row.shape).map(partColumn),
  "default_partners",
  ...MEASURES.map((measure) => `nuclear_apart_${factorColumn(measure)}`),
  ...["provider", "link_ratio", "estimated_share", "inferred_share"],
];

/** A number has its unit in its name. */
const typeOf = (name: string) =>
  /year$/.test(name) ? "INT32" : /_per_|_(share|ratio)$/.test(name) ? "DOUBLE" : "STRING";

export function factorsParquet(document: FactorsJson): Uint8Array {
  const { factors, fuels, version, notices, format_version, breakdown_columns = [] } = document;
  const parts = breakdown_columns.map(partColumn);
  const rows: Record<string, unknown>[] = [...factors, ...fuels.map((fuel) => ({ carrier: "fuel", ...fuel }))];
  // A new field of factors.json becomes a last column.
  const names = new Set([...COLUMNS, ...parts]);
  for (const row of rows) for (const name in row) names.add(name);
  names.delete("breakdown");
  const columnData = [...names].map((name) => {
    const part = parts.indexOf(name);
    const cellOf = (row: Record<string, unknown>): unknown => {
      const cell = part >= 0 && row.breakdown ? (row.breakdown as unknown[])[part] : row[name];
      return Array.isArray(cell) ? cell.join(";") : (cell ?? null);
    };
    // Methods share many values, which a dictionary stores once.
    return { name, type: typeOf(name), encoding: "RLE_DICTIONARY", data: rows.map(cellOf) } as const;
  });
  const kvMetadata = [{ key: "grid_factors", value: JSON.stringify({ format_version, version, notices }) }];
  const compressors = { GZIP: (bytes: Uint8Array) => gzipSync(bytes, { mtime: 0 }) };
  return new Uint8Array(
    parquetWriteBuffer({ columnData, kvMetadata, rowGroupSize: 1_000_000, codec: "GZIP", compressors }),
  );
}
