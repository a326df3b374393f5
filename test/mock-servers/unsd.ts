// A mock server for UNdata's SDMX service: serves one CSV file of the Energy Statistics by key, in SDMX-ML unless CSV
// is asked for. One reply may hold everything: public clients get all 130 MB of the CSV in one request.

import { readFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { gunzipSync, gzipSync } from "node:zlib";
import { type Served, startStandIn } from "./server.ts";

const DIMENSIONS = ["FREQ", "REF_AREA", "COMMODITY", "TRANSACTION"];
/** `xml` and `generic` ignore what is asked for, and answer in that form of SDMX-ML. */
export const UNSD_FAULTS = ["plain", "xml", "generic"] as const;
export type UnsdFault = (typeof UNSD_FAULTS)[number];

const SCHEMAS = "http://www.sdmx.org/resources/sdmxml/schemas/v2_1";

/** The lines of an SDMX-CSV, header first, as SDMX-ML 2.1 in pieces: all on one line, and with no line end. */
export function* asSdmxMl([header = "", ...lines]: readonly string[], generic = false) {
  const titles = header.split(",");
  const root = generic ? "message:GenericData" : "message:StructureSpecificData";
  const prefix = generic ? "generic:" : "";
  yield `<?xml version="1.0" encoding="utf-8"?><!--A mock--><${root} xmlns:message="${SCHEMAS}/message"` +
    ` xmlns:common="${SCHEMAS}/common" xmlns:generic="${SCHEMAS}/data/generic"><message:Header>` +
    '<message:ID>IREF1</message:ID><message:Sender id="UNSD" /><message:Structure dimensionAtObservation="TIME_PERIOD">' +
    '<common:StructureUsage><Ref agencyID="UNSD" id="DF_UNDATA_ENERGY" version="1.2" /></common:StructureUsage>' +
    '</message:Structure></message:Header><message:DataSet action="Information">';
  let open = "";
  for (const line of lines) {
    const cells = line.split(",");
    const cell = (name: string) => cells[titles.indexOf(name)];
    const each = (names: string[], write: (name: string) => string) => names.filter(cell).map(write).join("");
    const attributes = (...names: string[]) => each(names, (name) => ` ${name}="${cell(name)}"`);
    const values = (group: string, names: string[]) =>
      `<generic:${group}>${each(names, (name) => `<generic:Value id="${name}" value="${cell(name)}" />`)}</generic:${group}>`;
    const series = generic
      ? `<generic:Series>${values("SeriesKey", DIMENSIONS)}${values("Attributes", ["UNIT_MEASURE"])}`
      : `<Series${attributes(...DIMENSIONS, "UNIT_MEASURE")}>`;
    if (series !== open) yield (open && `</${prefix}Series>`) + series;
    open = series;
    const others = ["UNIT_MULT", "OBS_STATUS", "CONVERSION_FACTOR"];
    yield generic
      ? `<generic:Obs><generic:ObsDimension id="TIME_PERIOD" value="${cell("TIME_PERIOD")}" />` +
        `<generic:ObsValue value="${cell("OBS_VALUE")}" />${values("Attributes", others)}</generic:Obs>`
      : `<Obs${attributes("TIME_PERIOD", "OBS_VALUE", ...others)} />`;
  }
  yield `${open && `</${prefix}Series>`}</message:DataSet></${root}>`;
}

/** The whole world in XML would not fit one string. */
function bytesOf(pieces: Iterable<string>) {
  const buffers: Buffer[] = [];
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length < 2 ** 20) continue;
    buffers.push(Buffer.from(text));
    text = "";
  }
  return Buffer.concat([...buffers, Buffer.from(text)]);
}

/** The service is at `/legacy/ws/rest`, and also at the root, so that one mirror can have every source. */
export function unsdService(file: string) {
  const bytes = readFileSync(file);
  const text = (file.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
  const [header = "", ...lines] = text.split(/\r?\n/).filter(Boolean);
  const columns = DIMENSIONS.map((name) => header.split(",").indexOf(name));

  return (url: URL, { headers }: IncomingMessage, fault?: string): Served => {
    if (/^\/ws\/rest\//i.test(url.pathname))
      return {
        status: 302,
        headers: { Location: `/legacy${url.pathname.replace(/ws/i, "ws")}${url.search}` },
        body: "",
      };
    const path = /^(?:\/legacy\/ws\/rest)?\/data\/(?:UNSD,)?DF_UNDATA_ENERGY(?:,|,1\.2)?\/([^/]+)\/?$/;
    const key = path.exec(decodeURIComponent(url.pathname))?.[1]?.split(".");
    if (!key || key.length < DIMENSIONS.length) return { status: 404, body: "Could not find the dataflow or the key" };
    const rows = lines.filter((line) =>
      key.every((codes, at) => codes === "" || codes.split("+").includes(line.split(",")[columns[at] ?? 0] ?? "")),
    );
    if (rows.length === 0) return { status: 404, body: "NoRecordsFound" };

    const asksForCsv = /[/+]csv/.test(headers.accept ?? "") || url.searchParams.get("format") === "csv";
    const generic = fault === "generic" || headers.accept?.includes("genericdata");
    const isCsv = asksForCsv && fault !== "xml" && !generic;
    const table = [header].concat(rows);
    const body = bytesOf(isCsv ? table.map((line) => `${line}\r\n`) : asSdmxMl(table, generic));
    const xmlType = `application/vnd.sdmx.${generic ? "generic" : "structurespecific"}data+xml; version=2.1`;
    const type = { "Content-Type": `${isCsv ? "text/csv" : xmlType}; charset=utf-8` };
    if (fault === "plain" || !headers["accept-encoding"]?.includes("gzip")) return { headers: type, body };
    return { headers: { ...type, "Content-Encoding": "gzip" }, body: gzipSync(body, { level: 1 }) };
  };
}

export const startUnsd = (file: string, port?: number) => startStandIn<UnsdFault>(unsdService(file), port);
