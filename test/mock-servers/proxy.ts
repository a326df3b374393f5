// A forward proxy that reaches one server on loopback and nothing else.

import { createServer, request as forward } from "node:http";
import { connect } from "node:net";
import { listen } from "./server.ts";

/** `upstream` is that server's `127.0.0.1:PORT`. */
export async function startProxy(upstream: string) {
  /** The method and target of each request. */
  const seen: string[] = [];
  const server = createServer((request, response) => {
    const { method, url = "", headers } = request;
    seen.push(`${method} ${url}`);
    if (!url.startsWith(`http://${upstream}/`)) return response.writeHead(403).end();
    forward(url, { headers }, (reply) => reply.pipe(response.writeHead(reply.statusCode ?? 502, reply.headers)))
      .on("error", () => response.destroy())
      .end();
  });
  server.on("connect", ({ url }, client) => {
    seen.push(`CONNECT ${url}`);
    if (url !== upstream) return client.end("HTTP/1.1 403 Forbidden\r\n\r\n");
    const tunnel = connect(Number(upstream.split(":")[1]), "127.0.0.1").on("error", () => client.destroy());
    client.write("HTTP/1.1 200 Connection established\r\n\r\n");
    client.pipe(tunnel).pipe(client);
  });
  return { ...(await listen(server)), seen };
}
