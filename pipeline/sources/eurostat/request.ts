// One data request to Eurostat, followed through the queue if it is put there.

import { type Answer, ask, type Piece } from "../download/ask.ts";
import { backoffMs, duration, type FetchContext, pause, RequestFault } from "../download/context.ts";

const MOST_TICKETS = 3;
const LOST = ["EXPIRED", "ERROR", "UNKNOWN_REQUEST"];

export interface DataRequest {
  readonly dataset: string;
  /** Empty for the prepared bulk file. */
  readonly key: string;
  /** The file's name without its ending. */
  readonly stem: string;
  readonly mayBeAbsent?: boolean;
}

/** Asking again would not help, but asking for something else may. */
export interface Refusal {
  readonly refused: "too-big" | "selection";
  readonly url: string;
  readonly cause: string;
}

interface Ticket {
  readonly ticket: string;
}

interface LostTicket {
  readonly lost: string;
}

type Take = (answer: Answer) => Promise<Piece | Refusal | undefined>;

function faultText({ reply }: Answer): string {
  return reply.kind === "fault" ? reply.text : "";
}

function refusal(answer: Answer, url: string): Refusal | undefined {
  const text = faultText(answer);
  const cause = `the server refuses the request (${text || `HTTP ${answer.status}`})`;
  if (answer.status === 413 || text.startsWith("EXTRACTION_TOO_BIG")) return { refused: "too-big", url, cause };
  return /^(INVALID_QUERY|NO_RESULTS)/.test(text) ? { refused: "selection", url, cause } : undefined;
}

/** The state of a ticket that an answer of the queue reports. */
function ticketState(answer: Answer): "waiting" | LostTicket | undefined {
  const { reply } = answer;
  const word = reply.kind === "status" ? reply.status : faultText(answer);
  if (/^(SUBMITTED|PROCESSING|DATA_NOT_YET_AVAILABLE)/.test(word)) return "waiting";
  if (reply.kind === "status") return LOST.includes(word) ? { lost: word } : undefined;
  const lost = /^(EXPIRED|UNKNOWN_REQUEST|ERR_NOT_FOUND)/.exec(word)?.[0];
  return lost ? { lost } : undefined;
}

async function redeem(
  context: FetchContext,
  label: string,
  id: string,
  take: Take,
): Promise<Piece | Refusal | LostTicket> {
  const poll = { url: `${context.base}/1.0/async/status/${id}`, label };
  const collect = { url: `${context.base}/1.0/async/data/${id}`, label };
  const { queueMs } = context.limits;
  const deadline = Date.now() + queueMs;
  for (let count = 1; Date.now() < deadline; count++) {
    const waitMs = backoffMs(context.limits, count);
    context.report(`${label}: in Eurostat's queue; asking again in ${duration(waitMs)}`);
    await pause(context, poll.url, waitMs);
    const state = await ask(context, poll, (answer) =>
      answer.reply.kind === "status" && answer.reply.status === "AVAILABLE" ? "ready" : ticketState(answer),
    );
    const result =
      state === "ready"
        ? await ask(context, collect, async (answer) => ticketState(answer) ?? (await take(answer)))
        : state;
    if (result !== "waiting") return result;
  }
  throw new RequestFault(poll.url, `the request is still in the queue after ${duration(queueMs)}`);
}

export async function requestData(
  context: FetchContext,
  { dataset, key, stem, mayBeAbsent }: DataRequest,
): Promise<Piece | Refusal> {
  const url = `${context.base}/sdmx/2.1/data/${dataset}${key && `/${key}`}?format=SDMX-CSV&compressed=true`;
  const take: Take = async (answer) => refusal(answer, url) ?? answer.keep(dataset, stem, url);
  for (let count = 1; ; count++) {
    const first = await ask<Piece | Refusal | Ticket>(context, { url, label: stem, mayBeAbsent }, (answer) =>
      answer.reply.kind === "ticket" ? { ticket: answer.reply.id } : take(answer),
    );
    const result = "ticket" in first ? await redeem(context, stem, first.ticket, take) : first;
    if (!("lost" in result)) return result;
    if (count === MOST_TICKETS)
      throw new RequestFault(url, `the queue dropped the request ${count} times, last with the status ${result.lost}`);
    context.report(`${stem}: the queue says ${result.lost}; starting the request again`);
  }
}
