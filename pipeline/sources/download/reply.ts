// What a reply is, and whether it is whole: status 200 may bring data, a queue ticket, a fault or a web page.

import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import Papa from "papaparse";
import sax from "sax";
import { InputError } from "../../support/errors.ts";
import { oneLine } from "../../support/format.ts";
import { gunzip, packingOf, ZIP_END } from "../files/packed.ts";

export type Reply =
  /** SDMX-CSV or SDMX-ML. `edition` is Eurostat's LAST UPDATE. */
  | { readonly kind: "data"; readonly dataflow: string; readonly edition?: string }
  | { readonly kind: "ticket"; readonly id: string }
  | { readonly kind: "status"; readonly status: string }
  | { readonly kind: "fault"; readonly text: string }
  | { readonly kind: "other"; readonly what: string };

const HEAD_BYTES = 2 ** 14;
/** A zip's last record, with the longest comment. */
const ZIP_END_BYTES = 22 + 2 ** 16;

/** A server's words, fit for one line of a message. */
function excerpt(text: string): string {
  const line = oneLine(text);
  return line.length > 200 ? `${line.slice(0, 200)}...` : line;
}

/** Each element's text and `id` by its path, without prefixes or a SOAP envelope, up to the first fault or the cut. */
function elementsOf(xml: string) {
  const elements = new Map<string, { text: string; id?: string }>();
  const open: Array<{ path: string; text: string; id?: string }> = [];
  const parser = sax.parser(true);
  parser.onopentag = ({ name, attributes }) => {
    const path = `${open.at(-1)?.path ?? ""}/${name.replace(/.*:/, "")}`.replace(/^\/Envelope\/Body$/, "");
    open.push({ path, text: "", id: attributes.id as string | undefined });
  };
  parser.ontext = parser.oncdata = (text) => {
    const element = open.at(-1);
    if (element) element.text += text;
  };
  parser.onclosetag = () => {
    const element = open.pop();
    if (element) elements.set(element.path.replace(/^\/\w+Data\//, "/Data/"), element);
  };
  parser.onerror = (error) => {
    throw error;
  };
  try {
    parser.write(xml);
  } catch {}
  return elements;
}

function parseXml(xml: string): Reply {
  const elements = elementsOf(xml);
  const textAt = (path: string): string | undefined => elements.get(path)?.text.trim() || undefined;
  const dataflow = elements.get("/Data/Header/Structure/StructureUsage/Ref")?.id;
  if (dataflow) return { kind: "data", dataflow: excerpt(dataflow) };
  const id = textAt("/syncResponse/queued/id");
  // The id goes into a URL's path.
  if (id && /^\w[\w.-]{0,199}$/.test(id)) return { kind: "ticket", id };
  const status = textAt("/asyncResponse/status/status");
  if (status) return { kind: "status", status: excerpt(status) };
  const fault = textAt("/Fault/faultstring") ?? textAt("/Error/ErrorMessage/Text");
  return fault ? { kind: "fault", text: excerpt(fault) } : { kind: "other", what: "XML that is not understood" };
}

function parseTable(text: string): Reply {
  const [header = [], row = []] = Papa.parse<string[]>(text, { delimiter: ",", preview: 2 }).data;
  if (!["DATAFLOW", "TIME_PERIOD", "OBS_VALUE"].every((column) => header.includes(column)))
    return { kind: "other", what: `the text "${excerpt(text)}"` };
  if (row.join("") === "") return { kind: "fault", text: "NO_RESULTS: the table has no rows" };
  if (row.length !== header.length) return { kind: "other", what: "a table whose first row does not fit its header" };
  const cell = (column: string): string => excerpt(row[header.indexOf(column)] ?? "");
  return { kind: "data", dataflow: cell("DATAFLOW"), edition: cell("LAST UPDATE") || undefined };
}

/** `head` is the start of the body, unpacked. */
export function parseReply(head: string): Reply {
  const text = head.trimStart();
  if (text === "") return { kind: "other", what: "an empty body" };
  if (!text.startsWith("<")) return parseTable(text);
  if (!/<(!doctype html|html|head|title|h1|p)[\s>]/i.test(text)) return parseXml(text);
  const title = excerpt(/<title>([^<]*)/i.exec(text)?.[1] ?? "");
  return { kind: "other", what: title ? `a web page ("${title}")` : "a web page" };
}

export function describeReply(reply: Reply): string {
  if (reply.kind === "data") return `data of ${reply.dataflow}`;
  if (reply.kind === "ticket") return "a queue ticket";
  if (reply.kind === "status") return `the queue status ${reply.status}`;
  return reply.kind === "fault" ? `the fault "${reply.text}"` : reply.what;
}

/** `whole`: gzip whose checksum holds, a zip with its last record, or text that ends with its last line or SDMX tag. */
type End = "whole" | "mid-line" | "broken-gzip" | "too-large";

/** Reads a body through once: a source need not send its length, so only its end shows that it is whole. */
export async function inspectBody(file: string, mostBytes: number) {
  const gzip = packingOf(await buffer(createReadStream(file, { end: 3 }))) === "gzip";
  const served = createReadStream(file, { highWaterMark: 2 ** 18 });
  let [start, tail, bytes] = [Buffer.alloc(0), Buffer.alloc(0), 0];
  let end: End | undefined;
  try {
    for await (const chunk of gzip ? gunzip(served) : served) {
      if (bytes < HEAD_BYTES) start = Buffer.concat([start, chunk]);
      tail = Buffer.concat([tail, chunk.subarray(-ZIP_END_BYTES)]).subarray(-ZIP_END_BYTES);
      bytes += chunk.length;
      if (bytes <= mostBytes) continue;
      end = "too-large";
      break;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    end = "broken-gzip";
  }
  const zip = packingOf(start) === "zip";
  const head = start.toString("utf8", 0, HEAD_BYTES);
  const xml = /^\s*</.test(head);
  // The service may also break off inside a sound gzip.
  if (xml) end ??= /<\/[\w:]+Data>\s*$/.test(tail.toString("latin1")) ? "whole" : "mid-line";
  end ??= gzip || (zip ? tail.includes(ZIP_END) : tail.at(-1) === 0x0a) ? "whole" : "mid-line";
  return { gzip, zip, xml, head, end };
}

/** Retry-After holds seconds or a date. Zero if it holds neither. */
export function retryAfterMs(header: string | null, nowMs: number): number {
  const text = header?.trim() ?? "";
  const ms = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - nowMs;
  return ms > 0 ? Math.min(ms, Number.MAX_SAFE_INTEGER) : 0;
}
