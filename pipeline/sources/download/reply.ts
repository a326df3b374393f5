// What a reply is, told from its first bytes: status 200 may bring data, a queue ticket, a fault or a web page.

import { XMLParser } from "fast-xml-parser";
import Papa from "papaparse";
import { oneLine } from "../../support/format.ts";

export type Reply =
  /** SDMX-CSV. `edition` is Eurostat's LAST UPDATE. */
  | { readonly kind: "data"; readonly dataflow: string; readonly edition: string | undefined }
  | { readonly kind: "ticket"; readonly id: string }
  | { readonly kind: "status"; readonly status: string }
  | { readonly kind: "fault"; readonly text: string }
  | { readonly kind: "other"; readonly what: string };

const xml = new XMLParser({ removeNSPrefix: true, parseTagValue: false, processEntities: false });

/** A server's words, fit for one line of a message. */
function excerpt(text: string): string {
  const line = oneLine(text);
  return line.length > 200 ? `${line.slice(0, 200)}...` : line;
}

function textAt(tree: unknown, ...path: string[]): string | undefined {
  const leaf = path.reduce((node, name) => (node as Record<string, unknown> | undefined)?.[name], tree);
  return typeof leaf === "string" && leaf !== "" ? leaf : undefined;
}

function parseXml(text: string): Reply {
  let body: unknown;
  try {
    const tree = xml.parse(text);
    body = tree.Envelope?.Body ?? tree;
  } catch {}
  const id = textAt(body, "syncResponse", "queued", "id");
  // The id goes into a URL's path.
  if (id && /^\w[\w.-]{0,199}$/.test(id)) return { kind: "ticket", id };
  const status = textAt(body, "asyncResponse", "status", "status");
  if (status) return { kind: "status", status: excerpt(status) };
  const fault = textAt(body, "Fault", "faultstring") ?? textAt(body, "Error", "ErrorMessage", "Text");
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

/** Retry-After holds seconds or a date. Zero if it holds neither. */
export function retryAfterMs(header: string | null, nowMs: number): number {
  const text = header?.trim() ?? "";
  const ms = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - nowMs;
  return ms > 0 ? Math.min(ms, Number.MAX_SAFE_INTEGER) : 0;
}
