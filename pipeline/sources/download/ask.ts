// One request, tried until its reply is whole and is one that the caller can use.

import { randomUUID } from "node:crypto";
import { rename, rm } from "node:fs/promises";
import { join } from "node:path";
import pRetry from "p-retry";
import type { SnapshotFile } from "../../../schemas/snapshot.ts";
import { fileSize } from "../../support/format.ts";
import { backoffMs, duration, type FetchContext, outOfTime, PassingFault, pause, RequestFault } from "./context.ts";
import { type Request, transfer } from "./http.ts";
import { describeReply, inspectBody, parseReply, type Reply, retryAfterMs } from "./reply.ts";

/** A file of a snapshot. */
export interface Piece {
  readonly file: SnapshotFile;
  readonly edition: string | undefined;
}

export interface Answer {
  readonly status: number;
  readonly reply: Reply;
  /** Keeps the body as the snapshot's file `stem`, if it is data of `dataflow`. `url` is recorded as its origin. */
  keep(dataflow: string, stem: string, url: string): Promise<Piece | undefined>;
  /** The same for a file that is not SDMX: a CSV whose start names `column`, or a zip. */
  keepTable(column: string, stem: string): Promise<SnapshotFile | undefined>;
}

function mayPass(status: number, reply: Reply): boolean {
  if (reply.kind === "fault" && /^(ERR_NOT_FOUND|NO_RESULTS|INVALID_QUERY|EXTRACTION_TOO_BIG)/.test(reply.text))
    return false;
  return status < 300 || status >= 500 || status === 408 || status === 429;
}

/** `use` gives what the answer means, or nothing if it has no use for it. Only a body that it keeps stays on disk. */
export function ask<T>(
  context: FetchContext,
  request: Request,
  use: (answer: Answer) => T | undefined | Promise<T | undefined>,
): Promise<T> {
  const { url, label } = request;
  const { unpackedBytes } = context.limits;
  const part = join(context.folder, `.${randomUUID()}.part`);

  async function attempt(): Promise<T> {
    const { status, retryAfter, bytes, hash } = await transfer(context, request, part);
    const { gzip, zip, head, end } = await inspectBody(part, unpackedBytes);
    if (end === "too-large") throw new RequestFault(url, `the reply unpacks to more than ${fileSize(unpackedBytes)}`);
    const reply = parseReply(head);
    const cutShort = (): PassingFault =>
      new PassingFault(url, `the reply is cut short or damaged after ${fileSize(bytes)}`);
    if (status === 200 && (end === "broken-gzip" || (end === "mid-line" && reply.kind === "data"))) throw cutShort();

    async function store(stem: string, origin: string): Promise<SnapshotFile> {
      const name = `${stem}${zip ? ".zip" : ".csv"}${gzip ? ".gz" : ""}`;
      await rename(part, join(context.folder, name));
      context.report(`${label}: ${fileSize(bytes)}`);
      return { name, url: origin, fetched_at: new Date().toISOString(), bytes, hash };
    }
    const keep: Answer["keep"] = async (dataflow, stem, origin) => {
      if (status !== 200 || reply.kind !== "data" || !reply.dataflow.toUpperCase().includes(dataflow.toUpperCase()))
        return undefined;
      return { file: await store(stem, origin), edition: reply.edition };
    };
    const keepTable: Answer["keepTable"] = async (column, stem) => {
      if (status !== 200 || !(zip || (head.includes(column) && !/^\s*</.test(head)))) return undefined;
      if (end !== "whole") throw cutShort();
      return store(stem, url);
    };
    const result = await use({ status, reply, keep, keepTable });
    if (result !== undefined) return result;

    const cause = `the server answered HTTP ${status} with ${describeReply(reply)}`;
    if (mayPass(status, reply)) throw new PassingFault(url, cause, retryAfterMs(retryAfter, Date.now()));
    throw new RequestFault(url, status === 407 ? `${cause}; put the proxy's user and password in its address` : cause);
  }

  return withRetries(context, request, attempt).finally(() => rm(part, { force: true }));
}

function withRetries<T>(context: FetchContext, { url, label }: Request, attempt: () => Promise<T>): Promise<T> {
  const { limits, signal } = context;
  return pRetry(attempt, {
    retries: limits.attempts - 1,
    minTimeout: limits.firstWaitMs,
    maxTimeout: limits.longestWaitMs,
    signal,
    async onFailedAttempt({ error, attemptNumber, retriesLeft }) {
      if (!(error instanceof PassingFault) || signal.aborted) throw error;
      if (retriesLeft === 0) throw new RequestFault(url, `${error.message} (tried ${attemptNumber} times)`);
      const [askedMs, usualMs] = [error.retryAfterMs, backoffMs(limits, attemptNumber)];
      if (askedMs > limits.longestRetryAfterMs)
        throw new RequestFault(url, `${error.message}, and asks to wait ${duration(askedMs)}`);
      context.report(`${label}: ${error.message}; trying again in ${duration(Math.max(askedMs, usualMs))}`);
      if (askedMs > usualMs) await pause(context, url, askedMs - usualMs);
    },
  }).catch((error: unknown) => {
    throw signal.aborted ? outOfTime(context, url) : error;
  });
}
