// A mock server for UNdata's SDMX service: serves one CSV file of the Energy Statistics by key.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { startStandIn } from "./server.ts";

const DIMENSIONS = ["FREQ", "REF_AREA", "COMMODITY", "TRANSACTION"];
export const UNSD_FAULTS = ["plain"] as const;

export function startUnsd(file: string, port?: number) {
  const [header = "", ...lines] = readFileSync(file, "utf8").split(/\r?\n/).filter(Boolean);
  const columns = DIMENSIONS.map((name) => header.split(",").indexOf(name));
  return startStandIn<(typeof UNSD_FAULTS)[number]>((url, { headers }, fault) => {
    const key = /^\/data\/UNSD,DF_UNDATA_ENERGY\/([^/]+)$/.exec(decodeURIComponent(url.pathname))?.[1]?.split(".");
    if (key?.length !== DIMENSIONS.length) return { status: 404, body: "Could not find the dataflow or the key" };
    if (!headers.accept?.includes("text/csv")) return { body: '<?xml version="1.0"?><message:GenericData/>' };
    const rows = lines.filter((line) => {
      const cells = line.split(",");
      return key.every((codes, at) => codes === "" || codes.split("+").includes(cells[columns[at] ?? 0] ?? ""));
    });
    if (rows.length === 0) return { status: 404, body: "NoRecordsFound" };
    const body = `${[header, ...rows].join("\r\n")}\r\n`;
    const packs = headers["accept-encoding"]?.includes("gzip") && fault !== "plain";
    return packs ? { headers: { "Content-Encoding": "gzip" }, body: gzipSync(body) } : { body };
  }, port);
}
