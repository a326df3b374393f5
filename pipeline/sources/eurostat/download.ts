// The requests for Eurostat's balances and trade tables, each followed through the queue if it is put there.
// All ask for SDMX-CSV, the one format that names its edition.

import { rm } from "node:fs/promises";
import { join } from "node:path";
import pLimit from "p-limit";
import { flows } from "../../reference/shared-tables.ts";
import { pluck } from "../../support/collections.ts";
import { ask, type Kept } from "../download/ask.ts";
import type { Request } from "../download/context.ts";
import { backoffMs, duration, type FetchContext, pause, RequestFault } from "../download/context.ts";
import type { Reply } from "../download/reply.ts";
import { BALANCES, TRADE, TRADE_TOTALS } from "./mapper.ts";

/** Four flows in one unit, for every product, country and year, stay under the 500,000 cells that go unqueued. */
const FLOWS_PER_REQUEST = 4;
/** The smallest of the three units, so its three decimals hold the most. */
const UNIT = "TJ";
const MOST_STARTS = 3;
const MOST_TICKETS = 3;

/** Asking again would not help, but asking for something else may. */
interface Refusal {
  readonly isTooBig: boolean;
  readonly url: string;
  readonly cause: string;
}

type Result = Kept | Refusal;
type LostTicket = { readonly lost: string };

const isRefusal = (result: Result): result is Refusal => "cause" in result;
const faultText = (reply: Reply): string => (reply.kind === "fault" ? reply.text : "");

function refusal(reply: Reply, status: number, url: string): Refusal | undefined {
  const text = faultText(reply);
  const isTooBig = status === 413 || text.startsWith("EXTRACTION_TOO_BIG");
  const cause = `the server refuses the request (${text || `HTTP ${status}`})`;
  return isTooBig || /^(INVALID_QUERY|NO_RESULTS)/.test(text) ? { isTooBig, url, cause } : undefined;
}

/** The state of a ticket that an answer of the queue reports. */
function ticketState(reply: Reply): "waiting" | LostTicket | undefined {
  const word = reply.kind === "status" ? reply.status : faultText(reply);
  if (/^(SUBMITTED|PROCESSING|DATA_NOT_YET_AVAILABLE)/.test(word)) return "waiting";
  const ends =
    reply.kind === "status" ? /^(EXPIRED|UNKNOWN_REQUEST|ERROR)$/ : /^(EXPIRED|UNKNOWN_REQUEST|ERR_NOT_FOUND)/;
  const lost = ends.exec(word)?.[0];
  return lost ? { lost } : undefined;
}

async function redeem(
  context: FetchContext,
  { url, label, dataflow }: Request,
  id: string,
): Promise<Result | LostTicket> {
  const poll = { url: `${context.base}/1.0/async/status/${id}`, label };
  const collect = { url: `${context.base}/1.0/async/data/${id}`, label, dataflow, origin: url };
  const { queueMs } = context.limits;
  const deadline = Date.now() + queueMs;
  for (let count = 1; Date.now() < deadline; count++) {
    const waitMs = backoffMs(context.limits, count);
    context.report(`${label}: in Eurostat's queue; asking again in ${duration(waitMs)}`);
    await pause(context, poll.url, waitMs);
    const state = await ask(context, poll, (reply) =>
      reply.kind === "status" && reply.status === "AVAILABLE" ? "ready" : ticketState(reply),
    );
    const result =
      state === "ready"
        ? await ask(context, collect, (reply, status) => ticketState(reply) ?? refusal(reply, status, url))
        : state;
    if (result !== "waiting") return result;
  }
  throw new RequestFault(poll.url, `the request is still in the queue after ${duration(queueMs)}`);
}

/** `path` is a dataset's code, with or without a key after it. */
async function requestData(context: FetchContext, path: string, label: string, without?: string): Promise<Result> {
  const url = `${context.base}/sdmx/2.1/data/${path}?format=SDMX-CSV&compressed=true`;
  const request = { url, label, dataflow: path.split("/")[0], without };
  for (let count = 1; ; count++) {
    const first = await ask(context, request, (reply, status) =>
      reply.kind === "ticket" ? reply : refusal(reply, status, url),
    );
    const result = "id" in first ? await redeem(context, request, first.id) : first;
    if (!("lost" in result)) return result;
    if (count === MOST_TICKETS)
      throw new RequestFault(url, `the queue dropped the request ${count} times, last with the status ${result.lost}`);
    context.report(`${label}: the queue says ${result.lost}; starting the request again`);
  }
}

/** The prepared file of a whole dataset. */
async function requestWhole(context: FetchContext, dataset: string, without?: string): Promise<void> {
  const result = await requestData(context, dataset, dataset, without);
  if (isRefusal(result)) throw new RequestFault(result.url, result.cause);
}

/** Products and countries stay open in the key, since one code that Eurostat has dropped would fail the request. */
async function requestFlows(context: FetchContext, codes: readonly string[], label: string): Promise<Result[]> {
  const result = await requestData(context, `${BALANCES}/A.${codes.join("+")}..${UNIT}.`, label);
  if (!isRefusal(result) || !result.isTooBig || codes.length === 1) return [result];
  context.report(`${label}: too big for the server; asking in halves`);
  const half = Math.ceil(codes.length / 2);
  const first = await requestFlows(context, codes.slice(0, half), `${label}a`);
  return first.some(isRefusal) ? first : [...first, ...(await requestFlows(context, codes.slice(half), `${label}b`))];
}

/** Every flow that a build reads. Starts no further request after a failure, a refusal or a change of edition. */
async function requestPieces(context: FetchContext) {
  const codes = pluck(flows(), "flow");
  const count = Math.ceil(codes.length / FLOWS_PER_REQUEST);
  const editions = new Set<string | undefined>();
  let refused: Refusal | undefined;
  const failures: unknown[] = [];
  await pLimit(context.limits.parallel).map(Array(count).keys(), async (at) => {
    if (failures.length > 0 || refused || editions.size > 1) return;
    const group = codes.slice(at * FLOWS_PER_REQUEST, (at + 1) * FLOWS_PER_REQUEST);
    const label = `${BALANCES}-${String(at + 1).padStart(2, "0")}-of-${count}`;
    // Caught, so that no request is still writing when the folder is removed.
    const results = await requestFlows(context, group, label).catch((error) => void failures.push(error));
    for (const result of results ?? []) {
      if (isRefusal(result)) refused ??= result;
      else editions.add(result.edition);
    }
  });
  if (failures.length > 0) throw failures[0];
  return { refused, editions };
}

async function requestBalances(context: FetchContext): Promise<void> {
  const url = `${context.base}/sdmx/2.1/data/${BALANCES}`;
  for (let start = 1; ; start++) {
    const { refused, editions } = await requestPieces(context);
    if (!refused && editions.size === 1) return;
    for (const { name } of context.files.splice(0)) await rm(join(context.folder, name));
    if (refused) {
      context.report(`${BALANCES}: ${refused.cause}; taking the whole dataset instead`);
      return requestWhole(context, BALANCES);
    }
    const change = `the edition changed between the pieces (${[...editions].join(", then ")})`;
    if (start === MOST_STARTS) throw new RequestFault(url, `${change}, in each of ${start} tries`);
    context.report(`${BALANCES}: ${change}; starting this dataset again`);
    await pause(context, url, backoffMs(context.limits, start));
  }
}

export async function downloadEurostat(context: FetchContext): Promise<void> {
  await requestBalances(context);
  for (const dataset of Object.keys(TRADE)) await requestWhole(context, dataset);
  if (context.forEstimates)
    await requestWhole(context, TRADE_TOTALS, "estimates carry trade forward from the last balance");
}
