import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { openFolder } from "../../pipeline/dataset/open.ts";
import { flows } from "../../pipeline/reference/shared-tables.ts";
import { fetchSnapshots } from "../../pipeline/sources/fetch.ts";
import { repoRoot } from "../helpers/cli.ts";
import { startUnsd } from "../mock-servers/unsd.ts";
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

const co2 = (geo: string) =>
  openFolder("outputs/build")
    .rows("electricity", { geo })
    .find(({ method, year, basis }) => method === "com-2024" && year === 2019 && basis === "generation")?.co2_t_per_mwh;

it.each([
  ["made-up statistics, in pieces", eurostatFolder()],
  ["the sample", join(repoRoot, "raw/sample")],
])("gives the tables of the files that were served: %s", async (_, folder) => {
  workIn();
  const [snapshot] = await fetchSnapshots({ baseUrl: (await serveEurostat(folder)).url, limits: QUICK });
  await buildDataset();
  await buildDataset({ raw: [folder], out: "direct" });
  expect(contents("outputs/build", FACTOR_TABLES)).toEqual(contents("direct", FACTOR_TABLES));
  const [source] = openFolder("outputs/build").descriptor.sources;
  expect(source?.snapshot).toBe(snapshot?.hash);
  expect(source?.files[0]?.edition).toMatch(/2026-01-15|15\/01\/26/);
});

it("fetches and builds every listed source from its own address, where it must be", async () => {
  const [eurostat, unsd] = [await serveEurostat(), await closedAfterTest(startUnsd(unsdFile()))];
  workIn(sourcesJson({ fetcher: "eurostat", base_url: eurostat.url }, { fetcher: "unsd", base_url: `${unsd.url}/` }));
  await fetchSnapshots({ limits: QUICK });
  await buildDataset();
  expect(openFolder("outputs/build").descriptor.sources.map(({ id }) => id)).toEqual(["eurostat", "unsd"]);
  // 9,000 TJ net at 56.1 t/TJ, over 1,000,000 MWh. Chile's gas is 10,000 TJ gross.
  expect([co2("AT"), co2("CL")]).toEqual([0.5049, 0.5049]);
  unsd.always = { status: 404, body: "" };
  await expect(fetchSnapshots()).rejects.toMatchObject({ exitCode: 3 });
});

it("makes no snapshot of data that a build cannot read", async () => {
  workIn();
  const { url } = await serveEurostat(eurostatFolder({ AT: Number.POSITIVE_INFINITY }));
  await expect(fetchSnapshots({ baseUrl: url, limits: QUICK })).rejects.toMatchObject({
    exitCode: 3,
    message: expect.stringMatching(/^http.*TI_EHG_MAPE_E.*cannot be read.*Infinity/),
  });
  expect(entries("raw/snapshots")).toEqual([]);
});

it("makes no snapshot whose trade table a build would pass over", async () => {
  workIn();
  const server = await serveEurostat();
  const body = "DATAFLOW,reporter,TIME_PERIOD,OBS_VALUE\nESTAT:NRG_TI_EH(2.0),AT,2019,1\n";
  server.faults = [...Array(Math.ceil(flows().length / 4)).fill("ok"), { body }];
  await expect(fetchSnapshots({ baseUrl: server.url })).rejects.toThrow(/^http.*nrg_ti_eh.*cannot be read/);
});

it("leaves a snapshot that a build refuses once it is changed", async () => {
  workIn();
  await fetchSnapshots({ baseUrl: (await serveEurostat()).url, out: "kept" });
  appendFileSync("kept/nrg_ti_eh.csv.gz", "\0");
  await expect(buildDataset({ raw: ["kept"] })).rejects.toThrow(/nrg_ti_eh.csv.gz.*manifest/s);
});

it("suggests a source's name", async () => {
  const { url } = await serveEurostat();
  await expect(fetchSnapshots({ source: "eurostats", baseUrl: url })).rejects.toThrow('Did you mean "eurostat"?');
});
