// What a mock server answers for Our World in Data and the World Bank: their files in a folder, known by name.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import type { Served } from "./server.ts";

export const OWID_PATH = "/energy/owid_energy/owid_energy.csv";
export const OWID_MANIFEST_PATH = "/energy/owid_energy/manifest.json";
export const WORLD_BANK_PATH = "/v2/en/indicator/EG.ELC.LOSS.ZS?downloadformat=csv";

/** As the World Bank packs it: the data, and two files of notes. */
export function worldBankZip(data: string | Uint8Array, name = "API_EG.ELC.LOSS.ZS_DS2_en_csv_v2_1.csv") {
  const files = {
    [`Metadata_Indicator_${name}`]: Buffer.from('"INDICATOR_CODE","INDICATOR_NAME",\r\n"EG.ELC.LOSS.ZS","Losses",\r\n'),
    [name]: Buffer.from(data),
    [`Metadata_Country_${name}`]: Buffer.from('"Country Code","Region","TableName",\r\n"XA","Nowhere","XA",\r\n'),
  };
  return Buffer.from(zipSync(files, { mtime: "2026-01-15" }));
}

/** Some of the fields that `catalog_pages` in owid/etl writes. */
export const owidManifest = (version = "2026-01-10") =>
  JSON.stringify(
    { manifest_version: 1, short_name: "owid_energy", version, published_at: "2026-01-14T08:00:00Z", files: [] },
    null,
    2,
  );

/** By path and query. A file that the folder lacks has no entry. */
export function readOpenData(folder: string) {
  const served = new Map<string, Served>();
  for (const name of readdirSync(folder)) {
    const bytes = () => readFileSync(join(folder, name));
    if (/^owid[_-]energy.*\.csv(\.gz)?$/.test(name))
      served.set(OWID_PATH, { body: bytes() }).set(OWID_MANIFEST_PATH, { body: owidManifest() });
    if (/^API_EG\.ELC\.LOSS\.ZS.*\.(csv|zip)$/.test(name))
      served.set(WORLD_BANK_PATH, { body: name.endsWith(".zip") ? bytes() : worldBankZip(bytes(), name) });
  }
  return served;
}
