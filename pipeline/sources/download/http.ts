// One HTTP request, with its body written to a file exactly as served.

import { createHash } from "node:crypto";
import { open } from "node:fs/promises";
import fetch, { type Response } from "node-fetch";
import { ProxyAgent } from "proxy-agent";
import { fileSize } from "../../support/format.ts";
import { codeVersion } from "../../support/paths.ts";
import { duration, type FetchContext, NotFound, outOfTime, PassingFault, RequestFault } from "./context.ts";
import { proxyFor } from "./proxy.ts";

const MOST_REDIRECTS = 10;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const REPORT_EVERY_MS = 1000;

export interface Request {
  readonly url: string;
  /** Names the request in progress lines. */
  readonly label: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** The answer 404 then throws `NotFound` at once, whatever its body. */
  readonly mayBeAbsent?: boolean;
}

export interface Transfer {
  readonly status: number;
  readonly retryAfter: string | null;
  readonly bytes: number;
  readonly hash: string;
}

const CONNECTION_FAULTS: Readonly<Record<string, string>> = {
  ECONNREFUSED: "the connection was refused",
  ECONNRESET: "the connection broke off",
  ERR_STREAM_PREMATURE_CLOSE: "the connection broke off",
  ENOTFOUND: "the host name is unknown",
  EAI_AGAIN: "the host name could not be looked up",
  ETIMEDOUT: "the connection timed out",
};

function connectionFault(url: string, error: unknown): RequestFault {
  const { code = "", message } = error as NodeJS.ErrnoException;
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code)) {
    const hint = "behind a proxy that inspects traffic, name its certificate in NODE_EXTRA_CA_CERTS";
    return new RequestFault(url, `the server's certificate is not trusted (${code}); ${hint}`);
  }
  const proxy = proxyFor(new URL(url));
  const cause = CONNECTION_FAULTS[code] ?? `the connection failed: ${message.replace(/^.*reason: /s, "").trim()}`;
  return new PassingFault(url, proxy ? `${cause}, by way of the proxy ${proxy.host}` : cause);
}

function redirectTarget(url: string, from: URL, location: string): URL {
  const to = URL.canParse(location, from) ? new URL(location, from) : undefined;
  if (to && !to.username && !to.password && ["https:", from.protocol].includes(to.protocol)) return to;
  throw new RequestFault(url, `the server redirects to ${location}, which is not safe to follow`);
}

type Guard = <T>(step: Promise<T>) => Promise<T>;

async function follow({ url, headers }: Request, signal: AbortSignal, guard: Guard): Promise<Response> {
  let target = new URL(url);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const proxy = proxyFor(target)?.href ?? "";
    const response = await guard(
      fetch(target, {
        // The signal also closes a socket to a proxy that never answers, which would keep the process alive.
        agent: new ProxyAgent({ getProxyForUrl: () => proxy, ...(proxy ? { signal } : {}) }),
        headers: { "User-Agent": `grid-factors/${codeVersion()}`, ...headers },
        // node-fetch's own gunzip forgives a body that is cut short.
        compress: false,
        redirect: "manual",
        signal,
      }),
    );
    response.body?.on("error", () => {});
    const location = response.headers.get("location");
    if (!REDIRECTS.has(response.status) || location === null) return response;
    response.body?.resume();
    target = redirectTarget(url, target, location);
  }
  throw new RequestFault(url, `the server redirects more than ${MOST_REDIRECTS} times`);
}

export async function transfer(context: FetchContext, request: Request, file: string): Promise<Transfer> {
  const { url, label } = request;
  const { stallMs, servedBytes } = context.limits;
  const connection = new AbortController();
  const hangUp = (): void => connection.abort();

  /** Awaits one step on the network. Faults of the disk do not pass through here, so they keep their own message. */
  const guard: Guard = async (step) => {
    const timer = setTimeout(hangUp, stallMs);
    try {
      return await step;
    } catch (error) {
      if (context.signal.aborted) throw outOfTime(context, url);
      if (connection.signal.aborted) throw new PassingFault(url, `the server sent nothing for ${duration(stallMs)}`);
      throw connectionFault(url, error);
    } finally {
      clearTimeout(timer);
    }
  };

  if (context.signal.aborted) throw outOfTime(context, url);
  const output = await open(file, "w");
  context.signal.addEventListener("abort", hangUp);
  try {
    const response = await follow(request, connection.signal, guard);
    if (response.status === 404 && request.mayBeAbsent) throw new NotFound(url);
    const chunks = (response.body as AsyncIterable<Buffer>)[Symbol.asyncIterator]();
    const hash = createHash("sha256");
    let bytes = 0;
    let reportedAt = Date.now();
    for (let chunk = await guard(chunks.next()); !chunk.done; chunk = await guard(chunks.next())) {
      bytes += chunk.value.length;
      if (bytes > servedBytes)
        throw new RequestFault(url, `the reply is larger than the limit of ${fileSize(servedBytes)}`);
      hash.update(chunk.value);
      await output.appendFile(chunk.value);
      if (Date.now() - reportedAt < REPORT_EVERY_MS) continue;
      reportedAt = Date.now();
      context.report(`${label}: ${fileSize(bytes)} so far`);
    }
    const retryAfter = response.headers.get("retry-after");
    return { status: response.status, retryAfter, bytes, hash: `sha256:${hash.digest("hex")}` };
  } finally {
    context.signal.removeEventListener("abort", hangUp);
    hangUp();
    await output.close();
  }
}
