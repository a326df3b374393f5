// The proxy variables, read as curl reads them. proxy-from-env differs in two ways that users trip over:
// it takes `proxy:8080` for an https proxy, and `NO_PROXY=europa.eu` does not cover `ec.europa.eu`.

import type { Agent } from "node:http";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";
import { SocksProxyAgent } from "socks-proxy-agent";
import { InputError } from "../../support/errors.ts";

type Environment = Readonly<Record<string, string | undefined>>;

function variable(environment: Environment, name: string): string {
  return (environment[name.toLowerCase()] || environment[name] || "").trim();
}

function isExempt(url: URL, list: string): boolean {
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  const names = [url.hostname, `${url.hostname}:${port}`, url.hostname.replace(/^\[|\]$/g, "")];
  const entries = list.toLowerCase().split(/[\s,]+/);
  return entries.some((entry) => {
    const domain = entry.replace(/^\*?\./, "");
    return entry === "*" || (domain !== "" && names.some((name) => name === domain || name.endsWith(`.${domain}`)));
  });
}

/** The proxy that a request for `url` goes through, if any. */
export function proxyFor(url: URL, environment: Environment = process.env): URL | undefined {
  const name = [url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY", "ALL_PROXY"].find((candidate) =>
    variable(environment, candidate),
  );
  if (!name || isExempt(url, variable(environment, "NO_PROXY"))) return undefined;
  const value = variable(environment, name);
  const address = value.includes("://") ? value : `http://${value}`;
  if (URL.canParse(address) && /^(https?|socks(4a?|5h?)?):\/\//i.test(address)) return new URL(address);
  // The value is not shown: it may hold a password.
  throw new InputError({ cause: `${name} is not the address of a proxy`, remedy: "Set it to http://HOST:PORT." });
}

/** False for a direct connection. `signal` closes the socket to a proxy that never answers. */
export function agentFor(url: URL, signal: AbortSignal): Agent | false {
  const proxy = proxyFor(url);
  if (!proxy) return false;
  if (proxy.protocol.startsWith("socks")) return new SocksProxyAgent(proxy);
  return new (url.protocol === "https:" ? HttpsProxyAgent : HttpProxyAgent)(proxy, { signal });
}
