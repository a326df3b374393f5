// All of UNSD's real statistics, served by the mock server in each of the service's forms.

import { afterAll, beforeAll, expect, it } from "vitest";
import { buildDataset } from "../../pipeline/dataset/build.ts";
import { fetchSnapshots } from "../../pipeline/sources/fetch.ts";
import { describeWithRealData, realData } from "../helpers/needs.ts";
import { scratch } from "../helpers/scratch.ts";
import { startEurostat } from "../mock-servers/eurostat.ts";
import { startUnsd } from "../mock-servers/unsd.ts";
import { closedAfterTest, QUICK, tablesOf, workIn } from "../sources/download/helpers.ts";

const methods = ["com-2024"];

function differingTables(direct: string) {
  const [got, wanted] = [tablesOf("outputs/build"), tablesOf(direct)];
  // Outside Eurostat's countries, so only UNSD has this balance.
  expect(wanted["electricity.csv"]).toMatch(/^com-2024,TH,2019,generation,0\.\d.*,balance$/m);
  return Object.keys(wanted).filter((name) => got[name] !== wanted[name]);
}

describeWithRealData("UNSD's real statistics", () => {
  const direct = scratch();
  let server: Awaited<ReturnType<typeof startUnsd>>;
  beforeAll(async () => {
    await buildDataset({ raw: [realData("unsd")], out: direct, methods });
    server = await startUnsd(realData("unsd/DF_UNDATA_ENERGY.csv.gz"));
  });
  afterAll(() => server.close());

  it.each([
    ["plain", "unsd-energy.csv"],
    ["xml", "unsd-energy.xml.gz"],
  ] as const)("give the tables of a build from the file, when served as %s", async (form, name) => {
    workIn();
    server.always = form;
    const [snapshot] = await fetchSnapshots({ source: "unsd", baseUrl: `${server.url}/ws/rest`, limits: QUICK });
    await buildDataset({ methods });
    expect([snapshot?.manifest.files[0]?.name, differingTables(direct)]).toEqual([name, []]);
  });
});

describeWithRealData("the default download of all the real statistics", () => {
  it("gives the tables of a build from the files", async () => {
    workIn();
    const folders = ["eurostat", "unsd", "estimates"].map((name) => realData(name));
    const server = await closedAfterTest(startEurostat(folders));
    await fetchSnapshots({ baseUrl: server.url, limits: { ...QUICK, stallMs: 120_000 }, out: "all" });
    await buildDataset({ raw: ["all"], methods });
    const forEstimates = ["owid_energy.csv", "estat_nrg_cb_e.tsv"].map((name) => realData("estimates", name));
    await buildDataset({ raw: [...folders.slice(0, 2), ...forEstimates], out: "direct", methods });
    expect([differingTables("direct"), server.requests.filter((path) => path.includes("LOSS"))]).toEqual([[], []]);
  });
});
