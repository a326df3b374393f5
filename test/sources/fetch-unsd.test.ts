// Fetching UNSD's balances beside Eurostat's, and doing without them.

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { openFolder } from "../../pipeline/dataset/open.ts";
import { describeUpdate, updateDataset } from "../../pipeline/release/update.ts";
import { fetchSnapshots } from "../../pipeline/sources/fetch.ts";
import { contentsOf } from "../helpers/folder-contents.ts";
import { asSdmxMl, startUnsd } from "../mock-servers/unsd.ts";
import {
  closedAfterTest,
  contents,
  entries,
  eurostatFolder,
  FACTOR_TABLES,
  QUICK,
  serveEurostat,
  sourcesJson,
  unsdFile,
  workIn,
} from "./download/helpers.ts";
import { openDataFolder } from "./open-data-files.ts";

const methods = ["com-2024"];
const NOT_THERE = { status: 404, body: "" };

async function serveAll(unsd = unsdFile()) {
  const server = await serveEurostat([eurostatFolder(), dirname(unsd), openDataFolder()]);
  const lines: string[] = [];
  const onProgress = (line: string) => void lines.push(line);
  const asked = (part: string) => server.requests.filter((path) => path.includes(part)).length;
  const options = { baseUrl: server.url, limits: { ...QUICK, attempts: 2 }, onProgress };
  return Object.assign(server, { options, lines, asked });
}

const stored = () => entries("raw/snapshots").map((name) => name.replace(/^.*Z-|-\w{4}$/g, ""));
const co2 = (geo: string) =>
  openFolder("outputs/build")
    .rows("electricity", { geo })
    .find(({ year, basis, tier }) => year === 2019 && basis === "generation" && tier === "balance")?.co2_t_per_mwh;

it("takes UNSD by default and then not the World Bank, in separate snapshots or in one", async () => {
  workIn();
  const { options, asked, lines } = await serveAll();
  await fetchSnapshots(options);
  const [all] = await fetchSnapshots({ ...options, out: "all" });
  expect([stored().sort(), asked("LOSS"), all?.manifest.format_version]).toEqual([["eurostat", "owid", "unsd"], 0, 2]);

  await buildDataset({ methods, onProgress: options.onProgress });
  // 10,000 TJ gross are 9,000 TJ net, at 56.1 t/TJ, over 1,000,000 MWh.
  expect([co2("CL"), lines.filter((line) => line.startsWith("Warning"))]).toEqual([0.5049, []]);
  const { sources } = await buildDataset({ raw: ["all"], out: "from-one", methods });
  expect(sources.map(({ id }) => id)).toEqual(["eurostat", "unsd", "owid"]);
  expect(contents("from-one", FACTOR_TABLES)).toEqual(contents("outputs/build", FACTOR_TABLES));

  const [named] = await fetchSnapshots({ ...options, source: "world-bank" });
  expect(named?.manifest.source).toBe("world-bank");
});

// Belgium burns 7,200 TJ by Eurostat, and 9,000 TJ by UNSD.
it.each([
  [["world-bank", "eurostat", "unsd"], 0.40392],
  [["world-bank", "unsd", "eurostat"], 0.5049],
])("keeps the precedence of the list %j in one snapshot", async (list, factor) => {
  const { options, asked } = await serveAll(unsdFile("056"));
  workIn(sourcesJson(...list.map((fetcher) => ({ fetcher }))));
  await fetchSnapshots({ ...options, out: "all" });
  await buildDataset({ raw: ["all"], methods });
  expect([co2("BE"), asked("LOSS")]).toEqual([factor, 0]);
});

it.each([undefined, "raw/snapshots/all"])("takes the World Bank's file at a mirror without UNSD (%s)", async (out) => {
  workIn();
  const server = await serveAll();
  server.faultsAt = { UNDATA: NOT_THERE };
  await fetchSnapshots({ ...server.options, out });
  const { sources } = await buildDataset({ methods, onProgress: server.options.onProgress });
  expect([sources.map(({ id }) => id), server.asked("UNDATA")]).toEqual([["eurostat", "owid", "world-bank"], 1]);
  expect(server.lines.filter((line) => line.startsWith("Warning"))).toEqual([
    expect.stringMatching(/DF_UNDATA_ENERGY.*404/),
    expect.stringContaining("factors fetch --source unsd"),
  ]);
});

it("fetches the other sources while UNSD is down, and then fails", async () => {
  workIn();
  const server = await serveAll();
  server.faultsAt = { UNDATA: "html-503" };
  const down = { exitCode: 3, message: expect.stringMatching(/DF_UNDATA_ENERGY.*503/) };
  await expect(fetchSnapshots({ ...server.options, out: "in/all" })).rejects.toMatchObject(down);
  await expect(fetchSnapshots(server.options)).rejects.toMatchObject(down);
  expect([entries("in"), stored().sort()]).toEqual([[], ["eurostat", "owid"]]);
  expect(server.lines.at(-1)).toMatch(/Snapshot of eurostat.*Snapshot of owid/s);
});

it("names UNSD, not Eurostat, when its part of one snapshot gives no balance", async () => {
  workIn();
  const server = await serveAll();
  server.faultsAt = { UNDATA: { body: "DATAFLOW,TIME_PERIOD,OBS_VALUE\nUNSD:DF_UNDATA_ENERGY(2.0),2019,1\n" } };
  await expect(fetchSnapshots({ ...server.options, out: "all" })).rejects.toThrow("No snapshot of UNSD");
});

it("releases nothing that has lost UNSD, whether it is down or a mirror lacks it", async () => {
  workIn();
  const server = await serveAll();
  expect((await updateDataset(server.options)).outcome).toBe("released");
  const before = contentsOf("outputs");

  server.faultsAt = { UNDATA: "html-503" };
  await expect(updateDataset(server.options)).rejects.toMatchObject({ exitCode: 3 });
  expect(contentsOf("outputs")).toEqual(before);

  server.faultsAt = { UNDATA: NOT_THERE };
  const result = await updateDataset(server.options);
  expect(describeUpdate(result)).toMatch(/does not have unsd.*--accept-loss.*outcome=blocked$/s);
  expect(readFileSync(result.changes, "utf8")).toMatch(/does not have unsd.*Chile/s);
  expect(entries("outputs/releases")).toEqual(["1.0.0"]);
});

it.each([
  ["ok", "unsd-energy.csv.gz"],
  ["plain", "unsd-energy.csv"],
  ["xml", "unsd-energy.xml.gz"],
  ["generic", "unsd-energy.xml.gz"],
] as const)("gets past the older path, an outage and a cut to a reply that is %s", async (form, name) => {
  workIn();
  const server = await closedAfterTest(startUnsd(unsdFile()));
  server.faults = ["html-200", "ok", "cut", "ok", form];
  const [snapshot] = await fetchSnapshots({ source: "unsd", baseUrl: `${server.url}/WS/rest`, limits: QUICK });
  expect([snapshot?.manifest.files[0]?.name, server.requests.at(-1)]).toEqual([
    name,
    "/legacy/ws/rest/data/UNSD,DF_UNDATA_ENERGY/A...",
  ]);
  await buildDataset({ methods });
  expect(co2("CL")).toBe(0.5049);
});

it("asks again after XML that is cut off, also inside a sound gzip, and gives up on XML without data", async () => {
  workIn();
  const file = unsdFile();
  const server = await closedAfterTest(startUnsd(file));
  const fetchIt = () => fetchSnapshots({ source: "unsd", baseUrl: server.url, limits: QUICK });
  const xml = [...asSdmxMl(readFileSync(file, "utf8").trim().split("\r\n"))].join("");
  const cut = xml.slice(0, xml.lastIndexOf("<Series"));
  server.faults = [{ body: `${xml.slice(0, xml.indexOf("<Series"))}\n` }, { body: gzipSync(cut) }, { body: xml }];
  expect((await fetchIt())[0]?.manifest.files).toMatchObject([{ name: "unsd-energy.xml", bytes: xml.length }]);

  server.always = { body: [...asSdmxMl([""])].join("") };
  await expect(fetchIt()).rejects.toThrow(/cannot be read.*no figure/s);
  server.always = { status: 404, body: "NoRecordsFound" };
  await expect(fetchIt()).rejects.toThrow(/404.*Accept: text\/csv.*--raw/s);
  expect(server.requests).toHaveLength(5);
});

it("the mock server answers in SDMX-ML unless CSV is asked for", async () => {
  const { url } = await closedAfterTest(startUnsd(unsdFile()));
  const start = async (query: string, headers = {}) =>
    (await (await fetch(`${url}/ws/rest/data/UNSD,DF_UNDATA_ENERGY,/.152.../${query}`, { headers })).text()).slice(
      0,
      5,
    );
  const starts = [await start(""), await start("?format=csv"), await start("", { Accept: "text/csv" })];
  expect(starts).toEqual(["<?xml", "DATAF", "DATAF"]);
});
