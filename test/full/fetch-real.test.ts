// Fetch and update on the real statistics, served by the mock server.

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, expect, it, vi } from "vitest";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { updateDataset } from "../../pipeline/release/update.ts";
import { fetchSnapshots } from "../../pipeline/sources/fetch.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { startEurostat } from "../mock-servers/eurostat.ts";
import { startProxy } from "../mock-servers/proxy.ts";
import { closedAfterTest, entries, QUICK, serveEurostat, tablesOf, workIn } from "../sources/download/helpers.ts";

afterEach(() => vi.unstubAllEnvs());

function realCountries(...geos: string[]) {
  const wanted = new RegExp(`^(freq,|[^\t]*,(${geos.join("|")})\t).*\r?\n`, "gm");
  const files = entries(realData("eurostat")).map((name) => {
    const bytes = readFileSync(realData("eurostat", name));
    const text = (name.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
    return [name.replace(/\.gz$/, ""), text.match(wanted)?.join("")];
  });
  return scratch(Object.fromEntries(files));
}

describeWithRealData("all the real statistics", () => {
  const direct = scratch();
  let server: Awaited<ReturnType<typeof startEurostat>>;
  beforeAll(async () => {
    await buildDataset({ raw: [realData("eurostat")], out: direct });
    server = await startEurostat(realData("eurostat"));
  });
  afterAll(() => server.close());

  async function expectSameTables(stallMs: number) {
    await fetchSnapshots({ baseUrl: server.url, limits: { ...QUICK, stallMs } });
    await buildDataset();
    const [got, wanted] = [tablesOf("outputs/build"), tablesOf(direct)];
    expect(Object.keys(wanted).filter((name) => got[name] !== wanted[name])).toEqual([]);
  }

  it("give the tables of a build from the files, and no request is queued or refused", async () => {
    workIn();
    await expectSameTables(120_000);
    expect(
      server.requests.filter(
        (request) => !/\.TJ\.\?|(nrg_t[ie]_eh|nrg_cb_e|LOSS\.ZS)\?|owid_energy|UNDATA/.test(request),
      ),
    ).toEqual([]);
  });

  it("give them also through a proxy, the queue, an expired ticket, HTML, a cut and a stall", async () => {
    workIn();
    const proxy = await closedAfterTest(startProxy(server.address));
    vi.stubEnv("HTTP_PROXY", proxy.url);
    server.faults = ["expired", "ok", "queue", "ok", "ok", "ok", "html-200", "html-503", "ok", "cut", "stall"];
    await expectSameTables(15_000);
    expect([server.faults, proxy.seen.length > 0]).toEqual([[], true]);
  });
});

describeWithRealData("a few real countries", () => {
  it("give the three outcomes, and a release that its snapshot rebuilds", async () => {
    workIn();
    const server = await serveEurostat(realCountries("AT", "DE", "FR", "UK"));
    const update = () => updateDataset({ baseUrl: server.url });
    const first = await update();
    server.publish();
    const second = await update();
    server.publish(realCountries("AT", "DE", "FR"));
    const third = await update();
    expect([first, second, third].map(({ outcome }) => outcome)).toEqual(["released", "unchanged", "blocked"]);
    expect(third.notes.join()).toContain("United Kingdom");

    await buildDataset({ raw: first.snapshots, like: "./outputs/releases/1.0.0" });
    expect(tablesOf("outputs/build")).toEqual(tablesOf("outputs/releases/1.0.0"));
  });
});
