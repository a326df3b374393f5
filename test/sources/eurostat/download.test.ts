import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, it, vi } from "vitest";
import { flows } from "../../../pipeline/reference/shared-tables.ts";
import { DEFAULT_LIMITS, type Limits } from "../../../pipeline/sources/download/context.ts";
import { type SnapshotOptions, takeSnapshot } from "../../../pipeline/sources/fetch.ts";
import { once } from "../../../pipeline/support/collections.ts";
import { InputError, SourceError } from "../../../pipeline/support/errors.ts";
import { sha256 } from "../../../pipeline/support/hash.ts";
import { scratch } from "../../helpers/scratch.ts";
import { fault, statusXml } from "../../mock-servers/eurostat.ts";
import { contents, entries, eurostatFolder, QUICK, serveEurostat } from "../download/helpers.ts";

type MockServer = Awaited<ReturnType<typeof serveEurostat>>;
type Faults = MockServer["faults"];

function take({ url }: { url: string }, limits: Partial<Limits> = {}, options: Partial<SnapshotOptions> = {}) {
  const out = join(scratch(), "snapshot");
  const checkReadable = async () => {};
  return takeSnapshot([{ source: "eurostat", baseUrl: url }], {
    out,
    checkReadable,
    limits: { ...QUICK, ...limits },
    ...options,
  });
}

/** Every observation in a snapshot, whatever its file. */
function rowsOf({ folder }: { folder: string }) {
  return entries(folder)
    .filter((name) => name !== "manifest.json")
    .map((name) => (name.endsWith(".gz") ? gunzipSync : Buffer.from)(readFileSync(join(folder, name))).toString())
    .flatMap((text) => text.trimEnd().split("\r\n").slice(1))
    .sort();
}

/** Two countries and two years: four products of each flow, and one row in each trade table. */
const ALL_ROWS = 2 * 2 * (4 * flows().length + 2);

describe("a snapshot of Eurostat", () => {
  it("holds every flow that a build reads and both trade tables, under a manifest", async () => {
    const server = await serveEurostat();
    const lines: string[] = [];
    const snapshot = await take(server, {}, { onProgress: (line) => lines.push(line) });
    const { folder, manifest } = snapshot;

    expect(new Set(rowsOf(snapshot)).size).toBe(ALL_ROWS);
    expect(rowsOf(snapshot)).toContain(
      "ESTAT:NRG_BAL_C(1.0),15/01/26 23:00:00,A,TI_EHG_MAPE_E,G3000,TJ,AT,2019,9000,,",
    );
    expect(entries(folder)).toEqual(["manifest.json", ...manifest.files.map(({ name }) => name)]);
    expect(snapshot.hash).toBe(sha256(readFileSync(join(folder, "manifest.json"))));
    for (const { name, url, hash, bytes } of manifest.files) {
      const served = Buffer.from(await (await fetch(url)).arrayBuffer());
      expect([hash, bytes, readFileSync(join(folder, name))]).toEqual([sha256(served), served.length, served]);
    }
    expect(lines).toContainEqual(expect.stringMatching(/^nrg_ti_eh: 0\.\d kB$/));
  });

  it("asks for at most four flows in one unit, with products and countries open, and for the trade tables whole", async () => {
    const server = await serveEurostat();
    await take(server);
    const paths = server.requests.map((request) => request.replace("?format=SDMX-CSV&compressed=true", ""));
    expect(paths.splice(-2)).toEqual(["/sdmx/2.1/data/nrg_ti_eh", "/sdmx/2.1/data/nrg_te_eh"]);
    for (const path of paths) expect(path).toMatch(/^\/sdmx\/2\.1\/data\/nrg_bal_c\/A\.\w+(\+\w+){0,3}\.\.TJ\.$/);
  });

  const cleanRows = once(async () => rowsOf(await take(await serveEurostat())));
  const notYet = fault(400, "DATA_NOT_YET_AVAILABLE: wait");
  it.each<[string, Faults, string]>([
    ["a queue ticket in gzip, PROCESSING, then AVAILABLE", ["queue"], "in Eurostat's queue"],
    ["an expired ticket", ["expired"], "the queue says EXPIRED"],
    ["a ticket that ends in ERROR", ["queue-error"], "the queue says ERROR"],
    ["a forgotten ticket", ["queue", { body: statusXml("1", "UNKNOWN_REQUEST") }], "says UNKNOWN_REQUEST"],
    ["data that is announced too early", ["queue", "ok", "ok", notYet], "in Eurostat's queue"],
    ["an outage while polling and collecting", ["queue", "html-200", "ok", "ok", "cut"], "cut short"],
    ["HTML with 200", ["html-200"], 'HTTP 200 with a web page ("Server temporarily unavailable")'],
    ["HTML with 503", ["html-503", "html-503"], "HTTP 503 with a web page"],
    ["HTML in gzip", [{ body: gzipSync("<html></html>") }], "HTTP 200 with a web page"],
    ["an empty reply", [{ body: "" }], "an empty body"],
    ["a fault of the server", [fault(500, "INTERNAL_ERROR")], 'HTTP 500 with the fault "INTERNAL_ERROR"'],
    ["another dataset", [{ body: "DATAFLOW,TIME_PERIOD,OBS_VALUE\nESTAT:X(1.0),2019,1\n" }], "data of ESTAT:X(1.0)"],
    ["a body cut short", ["ok", "cut"], "cut short"],
    ["plain text cut in a number", [{ body: "DATAFLOW,TIME_PERIOD,OBS_VALUE\nNRG_BAL_C,2019,90" }], "cut short"],
    ["a broken connection", ["reset"], "the connection broke off"],
    ["a stall in the body", ["stall"], "sent nothing for 0.5 s"],
    ["no answer at all", ["silent"], "sent nothing for 0.5 s"],
    ["redirects", ["redirect", "redirect"], "nrg_te_eh"],
    ["text where gzip was asked for", ["plain"], "nrg_te_eh"],
    ["413", ["too-big", "too-big"], "asking in halves"],
    ["413 for a single flow", ["too-big", "too-big", "too-big"], "taking the whole dataset"],
    ["a code that is no longer known", ["ok", fault(400, "INVALID_QUERY_DIMENSION_VALUE")], "taking the whole dataset"],
    ["no results for a piece", ["ok", fault(200, "NO_RESULTS")], "taking the whole dataset"],
  ])("is the same after %s", async (_, faults, said) => {
    const server = await serveEurostat();
    server.faults = [...faults];
    const lines: string[] = [];
    const snapshot = await take(server, { stallMs: 500 }, { onProgress: (line) => lines.push(line) });
    expect(rowsOf(snapshot)).toEqual(await cleanRows());
    expect(lines.join("\n")).toContain(said);
  });

  it("keeps its ticket when a poll fails", async () => {
    const server = await serveEurostat();
    server.faults = ["queue", "html-503"];
    await take(server);
    expect(server.requests.filter((request) => request === server.requests[0])).toHaveLength(1);
  });

  it("polls first within two seconds, then less and less often", async () => {
    expect(DEFAULT_LIMITS.firstWaitMs).toBeLessThan(2000);
    const server = await serveEurostat();
    server.faults = ["queue", ...Array(3).fill({ body: statusXml("1", "PROCESSING") })];
    const lines: string[] = [];
    await take(server, { firstWaitMs: 10, longestWaitMs: 40 }, { onProgress: (line) => lines.push(line) });
    const waits = lines.flatMap((line) => /asking again in (\S+) s/.exec(line)?.[1] ?? []);
    expect(waits).toEqual(["0.01", "0.02", "0.04", "0.04", "0.04"]);
  });

  it("waits as long as Retry-After says", async () => {
    const server = await serveEurostat();
    server.faults = [{ status: 429, headers: { "Retry-After": "0.05" }, body: "" }];
    const onProgress = vi.fn();
    await take(server, {}, { onProgress });
    expect(onProgress).toHaveBeenCalledWith(expect.stringMatching(/HTTP 429 .* trying again in 0.05 s/));
  });

  it("comes through the queue and the size limit when the server's limits are lower", async () => {
    const server = await serveEurostat();
    Object.assign(server.rules, { queuedFromCells: 1, refusedAboveCells: 2 * (4 * 2 * 2) });
    expect(rowsOf(await take(server, { parallel: 4 }))).toHaveLength(ALL_ROWS);
  });

  it.each([1, 3])("starts the balances again when the edition changes, %i at once", async (parallel) => {
    const server = await serveEurostat();
    server.faults = ["too-big", "ok", "ok", "ok", "new-edition"];
    const rows = rowsOf(await take(server, { parallel }));
    expect(rows).toHaveLength(ALL_ROWS);
    expect(new Set(rows.map((row) => row.split(",")[1]))).toEqual(new Set(["16/01/26 23:00:00"]));
  });

  it("never overwrites a snapshot", async () => {
    const server = await serveEurostat();
    const { folder } = await take(server);
    const before = contents(folder);
    await expect(take(server, {}, { out: folder })).rejects.toThrow("never overwritten");
    expect(contents(folder)).toEqual(before);
  });
});

describe("a broken source", () => {
  const redirect = (Location: string) => ({ status: 302, headers: { Location }, body: "" });
  it.each<[MockServer["always"], Partial<Limits>, string, number?]>([
    ["html-200", {}, 'HTTP 200 with a web page ("Server temporarily unavailable") (tried 5 times)', 5],
    ["html-503", { parallel: 3 }, "HTTP 503 with a web page", 15],
    ["cut", {}, "cut short", 5],
    ["stall", { stallMs: 30 }, "sent nothing for 0.03 s"],
    ["silent", { totalMs: 50 }, "did not end within 0.05 s"],
    ["queue-forever", { queueMs: 50 }, "still in the queue after 0.05 s"],
    ["expired", {}, "dropped the request 3 times, last with the status EXPIRED", 6],
    ["new-edition", {}, "the edition changed between the pieces", 6],
    ["too-big", {}, "EXTRACTION_TOO_BIG", 4],
    ["redirect", {}, "redirects more than 10 times", 11],
    [redirect("data:text/csv,1"), {}, "not safe to follow", 1],
    [fault(404, "ERR_NOT_FOUND_4: gone"), {}, "ERR_NOT_FOUND_4: gone", 1],
    [{ status: 403, body: "Forbidden" }, {}, 'HTTP 403 with the text "Forbidden"', 1],
    [{ status: 429, headers: { "Retry-After": "86400" }, body: "" }, {}, "asks to wait 1440 minutes", 1],
    ["ok", { servedBytes: 100 }, "larger than the limit of 0.1 kB", 1],
    [{ body: gzipSync(Buffer.alloc(2e6)) }, { unpackedBytes: 1e6 }, "unpacks to more than 1.0 MB", 1],
  ])(
    "%# ends with the URL, the cause and the way by hand, and leaves nothing",
    async (always, limits, cause, count) => {
      const server = await serveEurostat();
      server.always = always;
      const out = join(scratch(), "snapshot");
      const error = await take(server, limits, { out }).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(SourceError);
      expect(error.message.startsWith(`${server.url}/`)).toBe(true);
      for (const part of [cause, "nrg_te_eh?format=TSV", "factors build --raw"]) expect(error.message).toContain(part);
      expect(entries(dirname(out))).toEqual([]);
      if (count) expect(server.requests).toHaveLength(count);
    },
  );

  it("is named when nothing listens", async () => {
    const server = await serveEurostat(eurostatFolder({}));
    await server.close();
    await expect(take(server)).rejects.toThrow("the connection was refused (tried 5 times)");
  });

  it("gives no snapshot if a build could not read the files", async () => {
    const server = await serveEurostat();
    const out = join(scratch(), "snapshot");
    const checkReadable = async (folder: string) => {
      const file = join(folder, "nrg_ti_eh.csv.gz");
      throw new InputError({ file, place: "line 2", cause: "not a number", remedy: "Fix it." });
    };
    const error = await take(server, {}, { out, checkReadable }).catch((thrown) => thrown);
    expect(error.exitCode).toBe(3);
    expect(error.message).toMatch(/^http.*nrg_ti_eh\?.*, line 2: what was served cannot be read: not a number/);
    expect(entries(dirname(out))).toEqual([]);
  });

  it.each(["", "127.0.0.1:1", "ftp://127.0.0.1:1", "http://127.0.0.1:1/?a=1", "http://me:secret@127.0.0.1:1"])(
    "is not even asked under the base URL %j",
    async (url) => {
      const error = await take({ url }).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).not.toContain("secret");
    },
  );
});
