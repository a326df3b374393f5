import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:https";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { proxyFor } from "../../../pipeline/sources/download/http.ts";
import { takeSnapshot } from "../../../pipeline/sources/fetch.ts";
import { factors } from "../../helpers/cli.ts";
import { describeWithProgram } from "../../helpers/needs.ts";
import { scratch } from "../../helpers/scratch.ts";
import { startProxy } from "../../mock-servers/proxy.ts";
import { listen } from "../../mock-servers/server.ts";
import { closedAfterTest, QUICK, serveEurostat } from "./helpers.ts";

afterEach(() => vi.unstubAllEnvs());

function take(baseUrl: string, limits = {}) {
  const out = join(scratch(), "snapshot");
  return takeSnapshot([{ source: "eurostat", baseUrl }], {
    out,
    limits: { ...QUICK, ...limits },
    checkReadable: async () => {},
  });
}

it.each<[Record<string, string>, string | undefined]>([
  [{}, undefined],
  [{ HTTPS_PROXY: "http://proxy.test:3128" }, "http://proxy.test:3128/"],
  [{ https_proxy: "proxy.test:3128" }, "http://proxy.test:3128/"],
  [{ HTTP_PROXY: "http://proxy.test" }, undefined],
  [{ ALL_PROXY: "socks5://proxy.test:1080" }, "socks5://proxy.test:1080"],
  [{ HTTPS_PROXY: "proxy.test", NO_PROXY: "localhost, source.test" }, undefined],
  [{ HTTPS_PROXY: "proxy.test", no_proxy: ".Source.test:443" }, undefined],
  [{ HTTPS_PROXY: "proxy.test", NO_PROXY: "*" }, undefined],
  [{ HTTPS_PROXY: "proxy.test", NO_PROXY: "rce.test,source.test:80," }, "http://proxy.test/"],
])("reads %j as curl does", (environment, proxy) => {
  expect(proxyFor(new URL("https://data.source.test/api"), environment)?.href).toBe(proxy);
});

it("refuses a proxy that is no address, without showing its password", () => {
  const read = () => proxyFor(new URL("https://source.test"), { HTTPS_PROXY: "http://me:secret@" });
  expect(read).toThrow(/^HTTPS_PROXY is not the address of a proxy\n[^@]*$/);
});

it("sends every request through the proxy, unless NO_PROXY names the host", async () => {
  const server = await serveEurostat();
  const proxy = await closedAfterTest(startProxy(server.address));
  server.faults = ["queue", "ok", "ok", "redirect"];
  vi.stubEnv("HTTP_PROXY", proxy.url);
  await take(server.url);
  const through = server.requests.map((path) => `GET ${server.url}${path}`);
  expect(proxy.seen).toEqual(through);

  vi.stubEnv("NO_PROXY", "127.0.0.1");
  await take(server.url);
  expect(proxy.seen).toEqual(through);
});

it("names a proxy that does not listen", async () => {
  const server = await serveEurostat();
  const proxy = await startProxy(server.address);
  await proxy.close();
  vi.stubEnv("HTTP_PROXY", `http://me:secret@${proxy.address}`);
  await expect(take(server.url)).rejects.toThrow(`refused, by way of the proxy ${proxy.address} (tried`);
});

it("hangs up on a proxy that never opens the tunnel", async () => {
  const server = await serveEurostat();
  const mute = createHttpServer();
  const hungUp = once(mute, "connect").then(([, socket]) => once(socket.resume(), "end"));
  vi.stubEnv("HTTPS_PROXY", (await closedAfterTest(listen(mute))).url);
  await expect(take(`https://${server.address}`, { stallMs: 500, attempts: 1 })).rejects.toThrow("sent nothing");
  await hungUp;
});

describeWithProgram("openssl")("https", () => {
  it("goes through HTTPS_PROXY by a tunnel, and checks the certificate", async () => {
    const [key, cert] = ["key.pem", "cert.pem"].map((name) => join(scratch(), name)) as [string, string];
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost";
    const names = ["-addext", "subjectAltName=IP:127.0.0.1,DNS:localhost"];
    execFileSync("openssl", [...request.split(" "), ...names, "-keyout", key, "-out", cert], { stdio: "ignore" });
    const server = await serveEurostat();
    const tls = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (...exchange) =>
      server.server.emit("request", ...exchange),
    );
    const { address } = await closedAfterTest(listen(tls));
    const proxy = await closedAfterTest(startProxy(address));
    vi.stubEnv("HTTPS_PROXY", proxy.url);

    await expect(take(`https://${address}`)).rejects.toThrow("NODE_EXTRA_CA_CERTS");
    expect(server.requests).toEqual([]);

    const run = await factors(["fetch", "--base-url", `https://${address}`], { env: { NODE_EXTRA_CA_CERTS: cert } });
    expect(run).toMatchObject({ code: 0, stdout: expect.stringContaining("Snapshot of eurostat") });
    expect(proxy.seen).toEqual(Array(server.requests.length + 1).fill(`CONNECT ${address}`));
  });
});
