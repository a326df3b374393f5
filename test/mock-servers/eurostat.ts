// A mock server for Eurostat's API: serves a folder of TSV files by its rules on keys, sizes and the queue.
// If the folder has the files of UNSD, Our World in Data and the World Bank, it serves those too.

import { randomUUID } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { readOpenData } from "./open-data.ts";
import { type Served, startStandIn } from "./server.ts";
import { asSdmxCsv, asTsv, readTables, select } from "./tsv-tables.ts";
import { unsdService } from "./unsd.ts";

/** The statuses that a ticket goes through; the last one stays. */
const QUEUES = {
  queue: ["PROCESSING", "AVAILABLE"],
  expired: ["EXPIRED"],
  "queue-error": ["SUBMITTED", "ERROR"],
  "queue-forever": ["PROCESSING"],
};
const OTHER_FAULTS = ["too-big", "plain", "new-edition"] as const;
type EurostatFault = keyof typeof QUEUES | (typeof OTHER_FAULTS)[number];
export const EUROSTAT_FAULTS = [...Object.keys(QUEUES), ...OTHER_FAULTS];

const envelope = (body: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<env:Envelope xmlns:env="http://schemas.xmlsoap.org/soap/envelope/"` +
  ` xmlns:ns0="urn:a" xmlns:ns1="urn:b"><env:Header/><env:Body>${body}</env:Body></env:Envelope>`;

export const ticketXml = (id: string) =>
  envelope(
    `<ns0:syncResponse><processingTime>12</processingTime><queued><id>${id}</id>` +
      "<status>SUBMITTED</status></queued></ns0:syncResponse>",
  );

export const statusXml = (id: string, status: string) =>
  envelope(
    `<ns0:asyncResponse><ns1:status><ns1:key>${id}</ns1:key><ns1:status>${status}</ns1:status>` +
      "</ns1:status></ns0:asyncResponse>",
  );

export const fault = (status: number, text: string): Served => ({
  status,
  body:
    '<?xml version="1.0" encoding="UTF-8"?><S:Fault xmlns:S="http://schemas.xmlsoap.org/soap/envelope/">' +
    `<faultcode>${status}</faultcode><faultstring>${text}</faultstring></S:Fault>`,
});

/** In members of a few megabytes, since all the balances would not fit one string. */
function gzipAll(parts: Iterable<string>) {
  const members: Buffer[] = [];
  let text = "";
  for (const part of parts) {
    if (text.length > 2 ** 25) {
      members.push(gzipSync(text, { level: 1 }));
      text = "";
    }
    text += part;
  }
  return Buffer.concat([...members, gzipSync(text, { level: 1 })]);
}

export async function startEurostat(folders: string | string[], port?: number) {
  const read = (all: string | string[]) => ({
    tables: new Map([all].flat().flatMap((folder) => [...readTables(folder)])),
    openData: new Map([all].flat().flatMap((folder) => [...readOpenData(folder)])),
    unsd: [all]
      .flat()
      .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
      .filter((file) => /(unsd|undata)[^/]*\.csv(\.gz)?$/i.test(file))
      .map(unsdService)[0],
  });
  let { tables, openData, unsd } = read(folders);
  let day = Date.UTC(2026, 0, 15);
  const rules = { queuedFromCells: 500_000, refusedAboveCells: 5_000_000 };
  const tickets = new Map<string, { statuses: string[]; data: Served }>();
  const prepared = new Map<string, Buffer>();

  const edition = () => `${new Date(day).toISOString().slice(2, 10).split("-").reverse().join("/")} 23:00:00`;

  /** A new LAST UPDATE, with the files of `next` or with the same values. */
  function publish(next?: string | string[]) {
    if (next) ({ tables, openData, unsd } = read(next));
    day += 24 * 3600 * 1000;
    prepared.clear();
  }

  function data(url: URL, dataset: string, key: string, asked?: EurostatFault): Served {
    const table = tables.get(dataset.toLowerCase());
    if (!table) return fault(404, `ERR_NOT_FOUND_4: ${dataset} is not available for dissemination.`);
    const format = url.searchParams.get("format");
    if (format !== "TSV" && format !== "SDMX-CSV") return fault(400, "INVALID_QUERY_FORMAT: TSV or SDMX-CSV only.");
    const selection = key ? key.split(".").map((codes) => codes.split("+").filter(Boolean)) : [];
    if (key && selection.length !== table.dimensions.length) return fault(400, "INVALID_QUERY_NB_FILTERS");
    const unknown = selection.flatMap((codes, at) => codes.filter((code) => !table.codes[at]?.has(code)));
    if (unknown.length > 0) return fault(400, `INVALID_QUERY_DIMENSION_VALUE: ${unknown} is not allowed.`);

    const sizes = table.codes.map((all, at) => selection[at]?.length || all.size);
    const cells = key ? sizes.reduce((a, b) => a * b, table.years.length) : 0;
    if (asked === "too-big" || cells > rules.refusedAboveCells) return fault(413, `EXTRACTION_TOO_BIG: ${cells} cells`);

    let packed = prepared.get(url.href);
    if (!packed) {
      const lines = select(table, selection);
      if (lines.length === 0) return fault(400, "NO_RESULTS: The query did not return any results.");
      packed = gzipAll(format === "TSV" ? asTsv(table, lines) : asSdmxCsv(table, lines, edition()));
      prepared.set(url.href, packed);
    }
    const compressed = url.searchParams.get("compressed") === "true" && asked !== "plain";
    const served = { body: compressed ? packed : gunzipSync(packed) };
    const queue = QUEUES[asked as keyof typeof QUEUES] ?? (cells >= rules.queuedFromCells ? QUEUES.queue : undefined);
    if (!queue) return served;
    const id = randomUUID();
    tickets.set(id, { statuses: [...queue], data: served });
    return { body: compressed ? gzipSync(ticketXml(id)) : ticketXml(id) };
  }

  function queued(step: string, id: string): Served {
    const ticket = tickets.get(id);
    if (!ticket) return step === "status" ? { body: statusXml(id, "UNKNOWN_REQUEST") } : fault(404, "UNKNOWN_REQUEST");
    const [status = "", ...later] = ticket.statuses;
    if (step === "data") return status === "AVAILABLE" ? ticket.data : fault(400, "DATA_NOT_YET_AVAILABLE");
    if (later.length > 0) ticket.statuses = later;
    return { body: statusXml(id, status) };
  }

  const server = await startStandIn<EurostatFault>((url, request, asked) => {
    if (asked === "new-edition") publish();
    const file = openData.get(url.pathname + url.search);
    if (file) return file;
    if (unsd && url.pathname.includes("DF_UNDATA_ENERGY")) return unsd(url, request, asked);
    const path = decodeURIComponent(url.pathname);
    const [, dataset, key = ""] = /^\/sdmx\/2\.1\/data\/(\w+)(?:\/([^/]*))?$/.exec(path) ?? [];
    const [, step, id = ""] = /^\/1\.0\/async\/(status|data)\/(.+)$/.exec(path) ?? [];
    if (dataset) return data(url, dataset, key, asked);
    return step ? queued(step, id) : fault(404, "ERR_NOT_FOUND_1: There is no such service.");
  }, port);
  return Object.assign(server, { rules, publish, edition });
}
