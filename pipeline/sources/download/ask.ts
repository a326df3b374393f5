// One request, tried until its reply is whole and is one that the caller can use.

import { randomUUID } from "node:crypto";
import { rename, rm } from "node:fs/promises";
import { join } from "node:path";
import pRetry from "p-retry";
import { fileSize } from "../../support/format.ts";
import {
  backoffMs,
  type Downloader,
  duration,
  type FetchContext,
  outOfTime,
  PassingFault,
  pause,
  type Request,
  RequestFault,
} from "./context.ts";
import { transfer } from "./http.ts";
import { describeReply, inspectBody, parseReply, type Reply, retryAfterMs } from "./reply.ts";

/** The reply is a file of the snapshot, unless it was skipped. */
export interface Kept {
  readonly edition?: string;
}

/** What a reply that is not kept means, or nothing if it is of no use. */
type Interpret<T> = (reply: Reply, status: number, head: string) => T | undefined;

function mayPass(status: number, reply: Reply): boolean {
  if (reply.kind === "fault" && /^(ERR_NOT_FOUND|NO_RESULTS|INVALID_QUERY|EXTRACTION_TOO_BIG)/.test(reply.text))
    return false;
  return status < 300 || status >= 500 || status === 408 || status === 429;
}

/** Only a body that is kept stays on disk. */
export function ask<T = never>(context: FetchContext, request: Request, interpret?: Interpret<T>): Promise<Kept | T> {
  const { url, label, dataflow, column, origin = url, without } = request;
  const { unpackedBytes } = context.limits;
  const part = join(context.folder, `.${randomUUID()}.part`);

  async function attempt(): Promise<Kept | T> {
    const { status, retryAfter, bytes, hash } = await transfer(context, request, part);
    if (status === 404 && without) {
      if (!context.skipsAbsent) throw new RequestFault(url, "the server answered HTTP 404: it has no such file");
      const effect = `Unless an earlier snapshot gives it, ${without}.`;
      context.report(`Warning: ${url} is skipped, since the server answered HTTP 404. ${effect}`);
      return {};
    }
    const { gzip, zip, xml, head, end } = await inspectBody(part, unpackedBytes);
    if (end === "too-large") throw new RequestFault(url, `the reply unpacks to more than ${fileSize(unpackedBytes)}`);
    const reply = parseReply(head);
    const data = reply.kind === "data" ? reply : undefined;
    const isData = dataflow !== undefined && data?.dataflow.toUpperCase().includes(dataflow.toUpperCase());
    const isTable = column !== undefined && (zip || (head.includes(column) && !xml));
    if (status === 200 && (end === "broken-gzip" || (end === "mid-line" && (data || isTable))))
      throw new PassingFault(url, `the reply is cut short or damaged after ${fileSize(bytes)}`);
    if (status === 200 && (isData || isTable)) {
      const name = `${label}${zip ? ".zip" : xml ? ".xml" : ".csv"}${gzip ? ".gz" : ""}`;
      await rename(part, join(context.folder, name));
      context.report(`${label}: ${fileSize(bytes)}`);
      context.files.push({ name, url: origin, fetched_at: new Date().toISOString(), bytes, hash });
      return { edition: data?.edition };
    }
    const result = interpret?.(reply, status, head);
    if (result !== undefined) return result;

    const cause = `the server answered HTTP ${status} with ${describeReply(reply)}`;
    if (mayPass(status, reply)) throw new PassingFault(url, cause, retryAfterMs(retryAfter, Date.now()));
    throw new RequestFault(url, status === 407 ? `${cause}; put the proxy's user and password in its address` : cause);
  }

  return withRetries(context, request, attempt).finally(() => rm(part, { force: true }));
}

/** Records the edition with the files that were kept. They are of use without it, so it is asked for once and may fail. */
export async function askEdition(
  context: FetchContext,
  { path, pattern }: Required<Downloader>["edition"],
): Promise<void> {
  const url = context.base + path;
  const once = { ...context, limits: { ...context.limits, attempts: 1 } };
  const { edition } = await ask(once, { url, label: "edition" }, (_, status, head) => ({
    edition: status === 200 ? pattern.exec(head)?.[1] : undefined,
  })).catch((error: unknown): Kept => {
    if (error instanceof RequestFault) return {};
    throw error;
  });
  if (edition) for (const file of context.files) file.edition = edition;
  else context.report(`Warning: ${url} gave no date, so the edition is not stated. The figures are not affected.`);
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
