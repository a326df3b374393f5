// One HTTP request, with its body written to a file exactly as served.

import { createHash } from "node:crypto";
import { once } from "node:events";
import { open } from "node:fs/promises";
import type { Agent } from "node:http";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";
import { SocksProxyAgent } from "socks-proxy-agent";
import { refuse } from "../../support/errors.ts";
import { fileSize } from "../../support/format.ts";
import { codeVersion } from "../../support/paths.ts";
import { duration, type FetchContext, PassingFault, type Request, RequestFault } from "./context.ts";

const MOST_REDIRECTS = 10;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const REPORT_EVERY_MS = 1000;

const CONNECTION_FAULTS: Readonly<Record<string, string>> = {
  ECONNREFUSED: "the connection was refused",
  ECONNRESET: "the connection broke off",
  ERR_STREAM_PREMATURE_CLOSE: "the connection broke off",
  ENOTFOUND: "the host name is unknown",
  EAI_AGAIN: "the host name could not be looked up",
  ETIMEDOUT: "the connection timed out",
};

function isExempt(url: URL, list: string): boolean {
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  const names = [url.hostname, `${url.hostname}:${port}`, url.hostname.replace(/^\[|\]$/g, "")];
  const entries = list.toLowerCase().split(/[\s,]+/);
  return entries.some((entry) => {
    const domain = entry.replace(/^\*?\./, "");
    return entry === "*" || (domain !== "" && names.some((name) => name === domain || name.endsWith(`.${domain}`)));
  });
}

/**
 * The proxy that a request for `url` goes through, if any, as curl chooses it. proxy-from-env differs in two ways that
 * users trip over: it takes `proxy:8080` for an https proxy, and `NO_PROXY=europa.eu` does not cover `ec.europa.eu`.
 */
export function proxyFor(url: URL, environment = process.env): URL | undefined {
  const variable = (name: string): string => (environment[name.toLowerCase()] || environment[name] || "").trim();
  const name = [url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY", "ALL_PROXY"].find(variable);
  if (!name || isExempt(url, variable("NO_PROXY"))) return undefined;
  const value = variable(name);
  const address = value.includes("://") ? value : `http://${value}`;
  if (URL.canParse(address) && /^(https?|socks(4a?|5h?)?):\/\//i.test(address)) return new URL(address);
  // The value is not shown: it may hold a password.
  return refuse(`${name} is not the address of a proxy`, "Set it to http://HOST:PORT.");
}

/** False for a direct connection. `signal` closes the socket to a proxy that never answers. */
function agentFor(url: URL, signal: AbortSignal): Agent | false {
  const proxy = proxyFor(url);
  if (!proxy) return false;
  if (proxy.protocol.startsWith("socks")) return new SocksProxyAgent(proxy);
  return new (url.protocol === "https:" ? HttpsProxyAgent : HttpProxyAgent)(proxy, { signal });
}

function connectionFault(url: string, error: unknown): RequestFault {
  const { code = "", message } = error as NodeJS.ErrnoException;
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code)) {
    const hint = "behind a proxy that inspects traffic, name its certificate in NODE_EXTRA_CA_CERTS";
    return new RequestFault(url, `the server's certificate is not trusted (${code}); ${hint}`);
  }
  const proxy = proxyFor(new URL(url));
  const cause = CONNECTION_FAULTS[code] ?? `the connection failed: ${message.trim()}`;
  return new PassingFault(url, proxy ? `${cause}, by way of the proxy ${proxy.host}` : cause);
}

function redirectTarget(url: string, from: URL, location: string): URL {
  const to = URL.canParse(location, from) ? new URL(location, from) : undefined;
  if (to && !to.username && !to.password && ["https:", from.protocol].includes(to.protocol)) return to;
  throw new RequestFault(url, `the server redirects to ${location}, which is not safe to follow`);
}

type Guard = <T>(step: Promise<T>) => Promise<T>;

async function follow({ url, headers }: Request, signal: AbortSignal, guard: Guard): Promise<IncomingMessage> {
  let target = new URL(url);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const request = (target.protocol === "https:" ? https : http).get(target, {
      agent: agentFor(target, signal),
      headers: { "User-Agent": `grid-factors/${codeVersion()}`, Accept: "*/*", ...headers },
      signal,
    });
    // A fault after the headers is also the body's, and is told there.
    request.on("error", () => {});
    const [response] = (await guard(once(request, "response", { signal }))) as [IncomingMessage];
    const { location } = response.headers;
    if (!REDIRECTS.has(response.statusCode ?? 0) || location === undefined) return response;
    response.destroy();
    target = redirectTarget(url, target, location);
  }
  throw new RequestFault(url, `the server redirects more than ${MOST_REDIRECTS} times`);
}

export async function transfer(context: FetchContext, request: Request, file: string) {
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
      if (connection.signal.aborted) throw new PassingFault(url, `the server sent nothing for ${duration(stallMs)}`);
      throw connectionFault(url, error);
    } finally {
      clearTimeout(timer);
    }
  };

  const output = await open(file, "w");
  context.signal.addEventListener("abort", hangUp);
  try {
    context.signal.throwIfAborted();
    const response = await follow(request, connection.signal, guard);
    const { statusCode: status = 0, headers } = response;
    const chunks = response[Symbol.asyncIterator]();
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
    return { status, retryAfter: headers["retry-after"] ?? null, bytes, hash: `sha256:${hash.digest("hex")}` };
  } finally {
    context.signal.removeEventListener("abort", hangUp);
    hangUp();
    await output.close();
  }
}
