// What the requests of one download share: how long they wait, and how they fail.

import { setTimeout as sleep } from "node:timers/promises";
import type { SnapshotFile } from "../../../schemas/snapshot.ts";

const MINUTE_MS = 60_000;

/** Every wait and every size has a bound, so that a job that nobody watches ends. */
export const DEFAULT_LIMITS = {
  /** How long a server may send nothing. */
  stallMs: 45_000,
  /** Tries of one request. */
  attempts: 5,
  /** The first wait before a retry or a poll. Each later one is twice as long, up to `longestWaitMs`. */
  firstWaitMs: 1_000,
  longestWaitMs: 30_000,
  longestRetryAfterMs: 5 * MINUTE_MS,
  /** How long one request may stay in Eurostat's queue. */
  queueMs: 30 * MINUTE_MS,
  totalMs: 120 * MINUTE_MS,
  /** Of one reply. The largest real one, all balances, unpacks to under 2 GB. */
  servedBytes: 4e9,
  unpackedBytes: 8e9,
  /** Requests at once. Eurostat queues those who send many. */
  parallel: 1,
};
export type Limits = Readonly<typeof DEFAULT_LIMITS>;

export interface FetchContext {
  /** Without a closing slash. */
  readonly base: string;
  /** Where the replies are written. */
  readonly folder: string;
  readonly limits: Limits;
  /** Aborted when `totalMs` is up. */
  readonly signal: AbortSignal;
  readonly report: (line: string) => void;
  /** Whether to ask also for what only estimates need. */
  readonly forEstimates?: boolean;
  /** Whether a file that a build can do without is skipped if the answer is 404, as at a mirror of Eurostat alone. */
  readonly skipsAbsent?: boolean;
  /** The files that were kept so far. */
  readonly files: SnapshotFile[];
}

export interface Request {
  readonly url: string;
  /** Names the request in progress lines, and its file without the ending. */
  readonly label: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** The reply is kept if it is SDMX data of this dataflow. */
  readonly dataflow?: string;
  /** For any other table: the reply is kept if its start names this column, or if it is a zip. */
  readonly column?: string;
  /** What the manifest records in place of `url`. */
  readonly origin?: string;
  /** If a build can do without the file: what then follows, as a clause. */
  readonly without?: string;
}

/** Gzip, where the server offers it, also brings a checksum. */
export const AS_GZIP = { "Accept-Encoding": "gzip" };

/** A source that can be fetched. */
export interface Downloader {
  readonly title: string;
  readonly base: string;
  /** Where this source needs other limits than the default ones. */
  readonly limits?: Partial<Limits>;
  /** How to get the files without this program, line by line. By default the address of its one request. */
  readonly byHand?: readonly string[];
  /** A source that makes this one needless. The default download takes this one only if it does not get that one. */
  readonly replacedBy?: string;
  /** For files that name no edition: a small text after the base, and the pattern whose group finds the edition in it. */
  readonly edition?: { readonly path: string; readonly pattern: RegExp };
  /** Its one request, whose `url` follows the base; or a function that asks for several files. */
  readonly get: Request | ((context: FetchContext) => Promise<void>);
}

/** A request failed. The message says why, as a clause. */
export class RequestFault extends Error {
  constructor(
    readonly url: string,
    cause: string,
  ) {
    super(cause);
  }
}

/** A fault that may be gone at the next try. */
export class PassingFault extends RequestFault {
  constructor(
    url: string,
    cause: string,
    readonly retryAfterMs = 0,
  ) {
    super(url, cause);
  }
}

export function duration(ms: number): string {
  return ms < 2 * MINUTE_MS ? `${Number((ms / 1000).toFixed(2))} s` : `${Math.round(ms / MINUTE_MS)} minutes`;
}

export function outOfTime(context: FetchContext, url: string): RequestFault {
  return new RequestFault(url, `the download did not end within ${duration(context.limits.totalMs)}`);
}

/** The wait before retry or poll number `count`, from 1. */
export function backoffMs({ firstWaitMs, longestWaitMs }: Limits, count: number): number {
  return Math.min(firstWaitMs * 2 ** (count - 1), longestWaitMs);
}

export async function pause(context: FetchContext, url: string, ms: number): Promise<void> {
  await sleep(ms, undefined, { signal: context.signal }).catch(() => {
    throw outOfTime(context, url);
  });
}
