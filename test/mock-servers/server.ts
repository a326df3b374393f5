// What the mock servers share: a server on loopback, and the ways in which any server can misbehave.

import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";

export async function listen(server: Server, port = 0) {
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => sockets.add(socket.on("error", () => {})));
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const close = async () => {
    for (const socket of sockets) socket.destroy();
    await new Promise((resolve) => server.close(resolve));
  };
  return { address, url: `http://${address}`, close };
}

export interface Served {
  status?: number;
  headers?: Record<string, string>;
  body: string | Buffer;
}

/** Without Content-Length, as the real services answer. */
function send(response: ServerResponse, { status = 200, headers, body }: Served) {
  response.writeHead(status, headers).write(body);
  response.end();
}

const PAGE = "<!DOCTYPE html>\n<html><head><title>Server temporarily unavailable</title></head><body></body></html>";
const firstHalf = ({ body }: Served) => Buffer.from(body).subarray(0, Buffer.byteLength(body) / 2);

type Mishap = (response: ServerResponse, proper: () => Served, request: IncomingMessage) => void;

export const MISHAPS = {
  "html-200": (response) => send(response, { body: PAGE }),
  "html-503": (response) => send(response, { status: 503, body: PAGE }),
  "too-many": (response) => send(response, { status: 429, headers: { "Retry-After": "1" }, body: "" }),
  /** Half the body, in a reply that ends properly. */
  cut: (response, proper) => send(response, { body: firstHalf(proper()) }),
  reset: (response, proper) => response.write(firstHalf(proper()), () => response.destroy()),
  stall: (response, proper) => response.write(firstHalf(proper())),
  silent: () => {},
  redirect: (response, _, request) =>
    send(response, { status: 302, headers: { Location: `${request.url}` }, body: "" }),
} satisfies Record<string, Mishap>;

/** A mishap, a fault of one service, a reply given outright, or `ok`. */
export type Fault<Own> = keyof typeof MISHAPS | Own | Served | "ok";

export async function startStandIn<Own extends string>(
  answer: (url: URL, request: IncomingMessage, fault?: Own) => Served,
  port?: number,
) {
  const state = {
    /** Path and query of each request so far. */
    requests: [] as string[],
    /** One for each coming request. */
    faults: [] as Fault<Own>[],
    /** For every request whose path and query hold the key. These use up no `faults`. */
    faultsAt: {} as Record<string, Fault<Own>>,
    /** For every request once `faults` is used up. */
    always: "ok" as Fault<Own>,
  };
  const server = createServer((request, response) => {
    const url = new URL(request.url ?? "/", "http://127.0.0.1");
    state.requests.push(decodeURIComponent(url.pathname) + url.search);
    const placed = Object.entries(state.faultsAt).find(([part]) => request.url?.includes(part))?.[1];
    const fault = placed ?? state.faults.shift() ?? state.always;
    if (typeof fault === "object") send(response, fault);
    else if (fault in MISHAPS) MISHAPS[fault as keyof typeof MISHAPS](response, () => answer(url, request), request);
    else send(response, answer(url, request, fault === "ok" ? undefined : (fault as Own)));
  });
  return Object.assign(state, await listen(server, port), { server });
}
