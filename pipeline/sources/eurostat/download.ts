// The requests for Eurostat's balances and trade tables, each followed through the queue if it is put there.
// All ask for SDMX-CSV, the one format that names its edition.

import { rm } from "node:fs/promises";
import { join } from "node:path";
import pLimit from "p-limit";
import { flows } from "../../reference/shared-tables.ts";
import { pluck } from "../../support/collections.ts";
import { ask, type Kept } from "../download/ask.ts";
import { backoffMs, duration, type FetchContext, pause, type Request, RequestFault } from "../download/context.ts";
import type { Reply } from "../download/reply.ts";
import { BALANCES, TRADE, TRADE_TOTALS } from "./mapper.ts";

/** Four flows in one unit, for every product, country and year, stay under the 500,000 cells that go unqueued. */
const FLOWS_PER_REQUEST = 4;
/** The smallest of the three units, so its three decimals hold the most. */
const UNIT = "TJ";
const MOST_STARTS = 3;
const MOST_TICKETS = 3;

/** Asking again would not help, but asking for something else may. */
class Refusal extends RequestFault {}
class TooBig extends Refusal {}

type LostTicket = { readonly lost: string };

const faultText = (reply: Reply): string => (reply.kind === "fault" ? reply.text : "");

function throwIfRefused(reply: Reply, status: number, url: string): undefined {
  const text = faultText(reply);
  const cause = `the server refuses the request (${text || `HTTP ${status}`})`;
  if (status === 413 || text.startsWith("EXTRACTION_TOO_BIG")) throw new TooBig(url, cause);
  if (/^(INVALID_QUERY|NO_RESULTS)/.test(text)) throw new Refusal(url, cause);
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

async function redeem(context: FetchContext, request: Request, id: string): Promise<Kept | LostTicket> {
  const { url, label, dataflow } = request;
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
        ? await ask(context, collect, (reply, status) => ticketState(reply) ?? throwIfRefused(reply, status, url))
        : state;
    if (result !== "waiting") return result;
  }
  throw new RequestFault(poll.url, `the request is still in the queue after ${duration(queueMs)}`);
}

/** `path` is a dataset's code with a key after it, or alone for the prepared file of the whole dataset. */
async function requestData(context: FetchContext, path: string, label = path, without?: string): Promise<Kept> {
  const url = `${context.base}/sdmx/2.1/data/${path}?format=SDMX-CSV&compressed=true`;
  const request = { url, label, dataflow: path.split("/")[0], without };
  for (let count = 1; ; count++) {
    const first = await ask(context, request, (reply, status) =>
      reply.kind === "ticket" ? reply : throwIfRefused(reply, status, url),
    );
    const result = "id" in first ? await redeem(context, request, first.id) : first;
    if (!("lost" in result)) return result;
    if (count === MOST_TICKETS)
      throw new RequestFault(url, `the queue dropped the request ${count} times, last with the status ${result.lost}`);
    context.report(`${label}: the queue says ${result.lost}; starting the request again`);
  }
}

/** Products and countries stay open in the key, since one code that Eurostat has dropped would fail the request. */
async function requestFlows(context: FetchContext, codes: readonly string[], label: string): Promise<Kept[]> {
  try {
    return [await requestData(context, `${BALANCES}/A.${codes.join("+")}..${UNIT}.`, label)];
  } catch (error) {
    if (!(error instanceof TooBig) || codes.length === 1) throw error;
  }
  context.report(`${label}: too big for the server; asking in halves`);
  const half = Math.ceil(codes.length / 2);
  const first = await requestFlows(context, codes.slice(0, half), `${label}a`);
  return [...first, ...(await requestFlows(context, codes.slice(half), `${label}b`))];
}

/** Every flow that a build reads. Starts no further request after a failure, a refusal or a change of edition. */
async function requestPieces(context: FetchContext) {
  const codes = pluck(flows(), "flow");
  const count = Math.ceil(codes.length / FLOWS_PER_REQUEST);
  const editions = new Set<string | undefined>();
  const failures: unknown[] = [];
  await pLimit(context.limits.parallel).map(Array(count).keys(), async (at) => {
    if (failures.length > 0 || editions.size > 1) return;
    const group = codes.slice(at * FLOWS_PER_REQUEST, (at + 1) * FLOWS_PER_REQUEST);
    const label = `${BALANCES}-${String(at + 1).padStart(2, "0")}-of-${count}`;
    // Caught, so that no request is still writing when the folder is removed.
    const results = await requestFlows(context, group, label).catch((error) => void failures.push(error));
    for (const { edition } of results ?? []) editions.add(edition);
  });
  for (const failure of failures) if (!(failure instanceof Refusal)) throw failure;
  return { refused: failures.find((failure) => failure instanceof Refusal), editions };
}

async function requestBalances(context: FetchContext): Promise<void> {
  const url = `${context.base}/sdmx/2.1/data/${BALANCES}`;
  for (let start = 1; ; start++) {
    const { refused, editions } = await requestPieces(context);
    if (!refused && editions.size === 1) return;
    for (const { name } of context.files.splice(0)) await rm(join(context.folder, name));
    if (refused) {
      context.report(`${BALANCES}: ${refused.message}; taking the whole dataset instead`);
      return void (await requestData(context, BALANCES));
    }
    const change = `the edition changed between the pieces (${[...editions].join(", then ")})`;
    if (start === MOST_STARTS) throw new RequestFault(url, `${change}, in each of ${start} tries`);
    context.report(`${BALANCES}: ${change}; starting this dataset again`);
    await pause(context, url, backoffMs(context.limits, start));
  }
}

export async function downloadEurostat(context: FetchContext): Promise<void> {
  await requestBalances(context);
  for (const dataset of Object.keys(TRADE)) await requestData(context, dataset);
  if (context.forEstimates)
    await requestData(context, TRADE_TOTALS, TRADE_TOTALS, "estimates carry trade forward from the last balance");
}
