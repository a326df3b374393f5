import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { describeReply, inspectBody, parseReply, retryAfterMs } from "../../../pipeline/sources/download/reply.ts";
import { fuzzRuns } from "../../helpers/needs.ts";
import { scratch } from "../../helpers/scratch.ts";
import { fault, statusXml, ticketXml } from "../../mock-servers/eurostat.ts";

const numRuns = fuzzRuns(300);
const TABLE = "DATAFLOW,LAST UPDATE,geo,TIME_PERIOD,OBS_VALUE\r\nESTAT:X(1.0),15/01/26 23:00:00,AT,2019,1.5\r\n";
const REPLIES = [ticketXml("a-1"), statusXml("a-1", "AVAILABLE"), `${fault(400, "NO_RESULTS").body}`, TABLE];

const insertion = fc.oneof(
  fc.string({ unit: "binary", maxLength: 8 }),
  fc.constantFrom("<", "</", '"', "\n", "../", "<![CDATA[", "<!DOCTYPE a [", "&a;", "<__proto__>", "<a>".repeat(4000)),
);
const damaged = fc
  .tuple(fc.constantFrom(...REPLIES), fc.array(fc.tuple(fc.nat(400), fc.nat(12), insertion), { maxLength: 4 }))
  .map(([reply, edits]) =>
    edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), reply),
  );

it("knows each kind of reply, also after a byte-order mark", () => {
  expect(REPLIES.map((reply) => parseReply(`\uFEFF${reply}`))).toEqual([
    { kind: "ticket", id: "a-1" },
    { kind: "status", status: "AVAILABLE" },
    { kind: "fault", text: "NO_RESULTS" },
    { kind: "data", dataflow: "ESTAT:X(1.0)", edition: "15/01/26 23:00:00" },
  ]);
  expect(parseReply(ticketXml("../../other")).kind).toBe("other");
});

it("describes any reply in one short line, and never takes markup for data", () => {
  const property = fc.property(fc.oneof(damaged, fc.string({ unit: "binary" })), (text) => {
    const reply = parseReply(text);
    expect(describeReply(reply)).toMatch(/^\P{Cc}{1,260}$/u);
    if (reply.kind === "ticket") expect(encodeURIComponent(reply.id)).toBe(reply.id);
    if (reply.kind === "data") expect(text).not.toMatch(/^\s*</);
  });
  fc.assert(property, { numRuns });
});

it("takes no cut or damaged gzip for whole", async () => {
  const file = join(scratch(), "body");
  const packed = gzipSync(TABLE);
  // Past the ten bytes of the gzip header, most of which nothing checks.
  const place = fc.integer({ min: 10, max: packed.length - 1 });
  const property = fc.asyncProperty(place, fc.nat(255), async (at, mask) => {
    writeFileSync(file, mask % 2 ? packed.subarray(0, at) : packed.map((byte, i) => (i === at ? byte ^ mask : byte)));
    const { end, head } = await inspectBody(file, 1e6);
    if (mask % 2 || head !== TABLE) expect(end).toBe("broken-gzip");
  });
  await fc.assert(property, { numRuns });
});

it("reads Retry-After as seconds or a date, and anything else as a finite wait", () => {
  const now = Date.UTC(2026, 0, 1);
  const headers = ["120", "Thu, 01 Jan 2026 00:00:30 GMT", "Wed, 31 Dec 2025 00:00:00 GMT", "soon", null];
  expect(headers.map((header) => retryAfterMs(header, now))).toEqual([120_000, 30_000, 0, 0, 0]);
  const property = fc.property(fc.oneof(fc.string(), fc.constant("9".repeat(400))), (header) => {
    const ms = retryAfterMs(header, now);
    return Number.isFinite(ms) && ms >= 0;
  });
  fc.assert(property, { numRuns });
});
