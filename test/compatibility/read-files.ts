// Reads the product's files as another program would, with none of its code.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { DuckDBInstance } from "@duckdb/node-api";
import { read } from "@e965/xlsx";
import Papa from "papaparse";
import { contentsOf } from "../helpers/folder-contents.ts";
import { readJson } from "./workplace.ts";

/** Each CSV table of a build or release, by name, with its cells typed as the datapackage.json says. */
export function tablesIn(folder: string) {
  const tables = readJson(folder, "datapackage.json").resources.filter(({ path }) => /\.csv(\.gz)?$/.test(path));
  return Object.fromEntries(
    tables.map(({ path, schema }) => {
      const bytes = readFileSync(join(folder, path));
      const text = String(path.endsWith(".gz") ? gunzipSync(bytes) : bytes);
      const isText = (column) => schema.fields.find(({ name }) => name === column).type === "string";
      const transform = (cell, column) => (isText(column) ? cell : cell === "" ? null : Number(cell));
      return [path.split(".")[0], Papa.parse(text, { header: true, skipEmptyLines: true, transform }).data];
    }),
  );
}

export const filesIn = (folder: string) => ({ files: readdirSync(folder).sort() });

export const fingerprint = (folder: string) =>
  createHash("sha256")
    .update(JSON.stringify(contentsOf(folder)))
    .digest("hex");

/** A workbook's sheets and its numbers, wherever they stand. */
export function workbookFacts(file: string) {
  const { SheetNames, Sheets } = read(readFileSync(file));
  const cells = Object.values(Sheets).flatMap((sheet) => Object.values(sheet));
  return { sheets: SheetNames, numbers: [...new Set(cells.filter((cell) => cell?.t === "n").map(({ v }) => v))] };
}

export async function parquetRows(file: string, where: string) {
  const database = await DuckDBInstance.create();
  const connection = await database.connect();
  const result = await connection.runAndReadAll(`select * from read_parquet(?) where ${where}`, [file]);
  for (const open of [connection, database]) open.closeSync();
  return result.getRowObjectsJson();
}
