// Eurostat's bulk TSV files as tables that a key selects from.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";

export interface Table {
  name: string;
  header: string;
  dimensions: string[];
  years: string[];
  /** For each dimension, the codes that occur. */
  codes: Set<string>[];
  lines: string[];
}

const keyOf = (line: string) => line.slice(0, line.indexOf("\t")).split(",");

function readTable(name: string, bytes: Buffer): Table {
  const text = (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString();
  const [header = "", ...lines] = text.split(/\r?\n/).filter(Boolean);
  const dimensions = keyOf(header).map((dimension) => dimension.replace(/\\.*/, ""));
  const codes = dimensions.map(() => new Set<string>());
  for (const line of lines) for (const [at, code] of keyOf(line).entries()) codes[at]?.add(code);
  return { name, header, dimensions, years: header.split(/\s+/).slice(1).filter(Boolean), codes, lines };
}

/** By dataset, which each file's name must hold. */
export function readTables(folder: string) {
  const tables = new Map<string, Table>();
  for (const file of readdirSync(folder)) {
    const name = /^(?:estat_)?(\w+)\.tsv(?:\.gz)?$/.exec(file)?.[1];
    if (name) tables.set(name, readTable(name, readFileSync(join(folder, file))));
  }
  return tables;
}

/** `selection` has the wanted codes of each dimension; none means all. */
export function select({ lines }: Table, selection: string[][]) {
  return lines.filter((line) =>
    keyOf(line).every((code, at) => !selection[at]?.length || selection[at].includes(code)),
  );
}

export function* asTsv({ header }: Table, lines: string[]) {
  for (const line of [header, ...lines]) yield `${line}\r\n`;
}

/** A cell with neither value nor flag has no row. */
export function* asSdmxCsv({ name, dimensions, years }: Table, lines: string[], edition: string) {
  yield `DATAFLOW,LAST UPDATE,${dimensions},TIME_PERIOD,OBS_VALUE,OBS_FLAG,CONF_STATUS\r\n`;
  for (const line of lines) {
    const [key, ...cells] = line.split("\t");
    const start = `ESTAT:${name.toUpperCase()}(1.0),${edition},${key},`;
    let rows = "";
    for (const [at, cell] of cells.entries()) {
      const [value = "", marks = ""] = cell.trim().split(" ");
      if (value === ":" && marks === "") continue;
      const [flags, status = ""] = marks.split("@");
      rows += `${start}${years[at]},${value === ":" ? "" : value},${flags},${status}\r\n`;
    }
    yield rows;
  }
}
